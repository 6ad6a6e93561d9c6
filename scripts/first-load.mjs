import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Bytes of gzipped JavaScript that Decode may need before it is usable. */
export const FIRST_LOAD_LIMIT = 110_000;

/**
 * The scripts that index.html names: its entry and, as preloads, all that the entry imports statically.
 * @param {string} [dist]
 * @returns {{ bytes: number, files: string[] }} Their total size, each gzipped at the default level.
 */
export function measureFirstLoad(dist = 'dist') {
  const html = readFileSync(join(dist, 'index.html'), 'utf8');
  const files = [...new Set(html.match(/(?<=\b(?:src|href)=")[^"]+\.js(?=")/g))];
  if (files.length === 0) throw new Error(`${dist}/index.html names no script.`);
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(dist, file))).length, 0);
  return { bytes, files };
}
