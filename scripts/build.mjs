// Builds the app into dist/ and the command into lib/, under the project or a given folder.
import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';

const [parent = '.'] = process.argv.slice(2);
// Any other value, left in the caller's shell, would bring in React's development build.
process.env.NODE_ENV = 'production';

/** @type {(mode: string, folder: string, emptyOutDir: boolean) => Promise<unknown>} */
const buildMode = (mode, folder, emptyOutDir) =>
  build({ mode, logLevel: 'warn', build: { outDir: resolve(parent, folder), emptyOutDir } });

// The single file comes first, so that the hosted build's service worker can store it.
await buildMode('single-file', 'dist', true);
await buildMode('production', 'dist', false);
await buildMode('cli', 'lib', true);
// npm does not set this when it finds the command's link already made.
chmodSync(resolve(parent, 'lib/jotscope.js'), 0o755);
console.error('Built dist/ and lib/.');
