import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findChromium } from './browser.mjs';
import { provideChromium } from './provide-chromium.mjs';

// Node stands in for a browser: it answers `--version`.
const WORKING = process.execPath;

function provide(present, ...outcomes) {
  let path = present;
  const sources = outcomes.map((outcome) => ({
    name: 'a mock',
    install: vi.fn(() => {
      path = outcome ?? path;
      return outcome !== null;
    }),
  }));
  const advice = provideChromium(sources, () => path);
  return { advice, tried: sources.map(({ install }) => install.mock.calls.length > 0) };
}

beforeEach(() => {
  vi.stubEnv('CHROMIUM_PATH', '');
  vi.spyOn(console, 'log').mockImplementation(() => {});
});
afterEach(() => vi.unstubAllEnvs());

test('installs nothing when a browser is there', () => {
  expect(provide(WORKING, WORKING, WORKING)).toEqual({ advice: null, tried: [false, false] });
});

test('stops at the first source that works', () => {
  expect(provide(undefined, WORKING, WORKING)).toEqual({ advice: null, tried: [true, false] });
});

test.each([
  ['is refused', null],
  ['does not start', 'no-such-program'],
])('goes on to the next source when a download %s', (_, outcome) => {
  expect(provide(undefined, outcome, WORKING)).toEqual({ advice: null, tried: [true, true] });
});

test('says what to do when no source works', () => {
  expect(provide(undefined, null, null).advice).toMatch(/Install Chrome or Chromium, or set CHROMIUM_PATH/);
});

test('takes CHROMIUM_PATH first, and does not work round a wrong one', () => {
  vi.stubEnv('CHROMIUM_PATH', 'no-such-program');
  expect(provide(findChromium(), WORKING)).toEqual({
    advice: expect.stringContaining('CHROMIUM_PATH is no-such-program'),
    tried: [false],
  });
});
