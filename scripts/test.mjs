// Runs every check, goes on after a failure, and closes with the counts.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFirefox } from './browser.mjs';
import { provideChromium } from './provide-chromium.mjs';
import { npm } from './run.mjs';

const reports = mkdtempSync(join(tmpdir(), 'jotscope-test-'));
const totals = { passed: 0, failed: 0, skipped: 0 };
/** @type {string[]} */
const summary = [];

/**
 * A step that fails with no failed test to show for it counts as one failure.
 * @type {(name: string, ok: boolean, counts?: typeof totals) => boolean}
 */
const record = (name, ok, { passed, failed, skipped } = { passed: 0, failed: 0, skipped: 0 }) => {
  totals.passed += passed;
  totals.failed += ok ? failed : Math.max(failed, 1);
  totals.skipped += skipped;
  const sign = passed === 0 && skipped > 0 ? '-' : '✓';
  summary.push(`${ok ? sign : '✗'} ${name}${skipped > 0 ? ` (${skipped} skipped)` : ''}`);
  return ok;
};

/** @type {(name: string, args?: string[], env?: Record<string, string>) => boolean} */
const script = (name, args = [], env = {}) => {
  console.log(`\n── ${name} ──`);
  return npm(['run', '--silent', name, '--', ...args], { env: { ...process.env, ...env } });
};

/** @returns {void} */
function testUnits() {
  const file = join(reports, 'unit.json');
  const ok = script('test:unit', ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`]);
  const report = existsSync(file) && JSON.parse(readFileSync(file, 'utf8'));
  const { numPassedTests: passed = 0, numFailedTests: failed = 0, numPendingTests: skipped = 0 } = report;
  record('unit tests', ok, { passed, failed, skipped });
}

/** @type {(project: string) => void} */
const testBrowser = (project) => {
  const file = join(reports, `${project}.json`);
  const args = [`--project=${project}`, '--reporter=dot,json', `--output=test-results/${project}`];
  const ok = script('test:browser', args, { PLAYWRIGHT_JSON_OUTPUT_FILE: file });
  const stats = existsSync(file) && JSON.parse(readFileSync(file, 'utf8')).stats;
  const { expected: passed = 0, unexpected: failed = 0, skipped = 0 } = stats;
  record(`browser tests in ${project}`, ok, { passed, failed, skipped });
};

/** @returns {void} */
function testBrowsers() {
  const advice = provideChromium();
  if (advice) record(`browser tests in chromium: ${advice}`, false);
  else testBrowser('chromium');

  const missing = 'browser tests in firefox: install firefox-esr, or set FIREFOX_PATH';
  if (findFirefox()) testBrowser('firefox');
  else record(missing, process.env.CI !== 'true', { passed: 0, failed: 0, skipped: 1 });
}

for (const name of ['format:check', 'lint', 'typecheck', 'unused']) record(name, script(name));
testUnits();
if (record('build', script('build'))) {
  record('size', script('size'));
  testBrowsers();
}
rmSync(reports, { recursive: true });

const { passed, failed, skipped } = totals;
console.log(`\n${summary.join('\n')}\n`);
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed > 0 ? 1 : 0;
