import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rankFindings } from './finding';

it('docs/findings.md has a meaning and a remedy for each code in the source, and for no other', () => {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|^testing/.test(path))
    .map((path) => readFileSync(`src/${path}`, 'utf8'));
  const inSource = sources.flatMap((source) =>
    [...source.matchAll(/\bcode: '([a-z\d-]+)'/g)].map(([, code]) => code),
  );
  const rows = readFileSync('docs/findings.md', 'utf8').matchAll(
    /^\| `([a-z\d-]+)` +\| \S[^|]*\| \S[^|]*\|$/gm,
  );
  expect(inSource).toContain('secret-encoding');
  expect(new Set([...rows].map(([, code]) => code))).toEqual(new Set(inSource));
});

it('ranks a proof first, then by severity', () => {
  const findings = ['info', 'error', 'pass', 'warning'].map((severity) => ({ code: severity, severity }));
  const ranked = rankFindings([...findings, { code: 'proof', severity: 'error', proven: true }]);
  expect(ranked.map(({ code }) => code)).toEqual(['proof', 'error', 'warning', 'pass', 'info']);
});
