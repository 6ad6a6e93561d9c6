import fc from 'fast-check';
import { expect, test } from 'vitest';
import { highlight } from './highlight';

const textsOf = (code, wanted) =>
  highlight(code)
    .flat()
    .flatMap(({ kind, text }) => (kind === wanted ? [text] : []));

test('the pieces add up to the code', () => {
  const parts = [
    ...'\'"`\\\n\r #/a',
    '\u2028',
    'const',
    '-----BEGIN A-----',
    '-----END A-----',
    'x'.repeat(1300),
  ];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...parts), maxLength: 30 }), (code) => {
      const lines = highlight(code).map((line) => line.map(({ text }) => text).join(''));
      expect(lines.join('\n')).toBe(code);
    }),
  );
});

test('what stands in a string is neither comment nor keyword', () => {
  const code = String.raw`const a = 'it\'s // new'; // why`;
  expect(textsOf(code, 'keyword')).toEqual(['const']);
  expect(textsOf(code, 'string')).toEqual([String.raw`'it\'s // new'`]);
  expect(textsOf(code, 'comment')).toEqual(['// why']);
});

test('a PEM block is one string, and code goes on after it', () => {
  const code = "echo '-----BEGIN PUBLIC KEY-----\nif+/\n-----END PUBLIC KEY-----' > a\nopenssl";
  expect(textsOf(code, 'string').join('')).toBe("'-----BEGIN PUBLIC KEY-----if+/-----END PUBLIC KEY-----'");
  expect(textsOf(code, 'keyword')).toEqual(['openssl']);
});

test('only the ends of a huge line are drawn', () => {
  const code = `printf '${'a'.repeat(2_000_000)}' |`;
  expect(code.length - textsOf(code, 'folded')[0].length).toBeLessThan(1000);
});
