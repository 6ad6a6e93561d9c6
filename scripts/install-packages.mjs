// Installs the locked packages unless they are there, so that any script works in a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import { npm } from './run.mjs';

/** @type {(path: string) => string | null} */
const installedVersion = (path) =>
  existsSync(`${path}/package.json`)
    ? JSON.parse(readFileSync(`${path}/package.json`, 'utf8')).version
    : null;

/** @type {Record<string, { version: string, optional?: boolean }>} */
const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;
const isInstalled = Object.entries(locked).every(
  ([path, { version, optional }]) => path === '' || optional || installedVersion(path) === version,
);

if (!isInstalled) {
  console.error('Installing packages…');
  const flags = [
    // `prepare` would build, which is the caller's business.
    '--ignore-scripts',
    // Settings of an outer `npm install --global` or `npm pack --dry-run` reach us through the environment.
    '--global=false',
    '--location=project',
    '--dry-run=false',
    '--include=dev',
    '--no-audit',
    '--no-fund',
  ];
  // Standard output is left to `npm pack`, whose callers read it.
  if (!npm(['ci', ...flags], { stdio: ['ignore', 2, 2] })) process.exit(1);
}
