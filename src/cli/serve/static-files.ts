import { readFile, realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, extname, join, sep } from 'node:path';
import { HOSTED_POLICY, NO_FRAMING, SINGLE_FILE } from './content-policy';

const TEXT = 'text/plain; charset=utf-8';
const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.txt', TEXT],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
  ['.webmanifest', 'application/manifest+json'],
]);

const HEADERS = {
  'Content-Security-Policy': `${HOSTED_POLICY}; ${NO_FRAMING}`,
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cache-Control': 'no-cache',
  'Content-Type': TEXT,
};

/** Null for a path that is malformed, names no file, or leads out of the root by `..` or by a link. */
async function readWithin(root: string, url: string): Promise<{ path: string; body: Buffer } | null> {
  try {
    const name = decodeURIComponent(url.replace(/[?#].*/s, ''));
    const path = await realpath(join(root, name === '/' ? 'index.html' : name));
    return path.startsWith(root + sep) ? { path, body: await readFile(path) } : null;
  } catch {
    return null;
  }
}

/** Answers one request from the files under `root`, which must be a real path. */
export async function serveFile(
  root: string,
  { method, url = '/' }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') {
    response.writeHead(405, { ...HEADERS, Allow: 'GET, HEAD' }).end('Method not allowed\n');
    return;
  }
  const file = await readWithin(root, url);
  if (!file) {
    response.writeHead(404, HEADERS).end('Not found\n');
    return;
  }
  response.writeHead(200, {
    ...HEADERS,
    'Content-Type': TYPES.get(extname(file.path)) ?? 'application/octet-stream',
    'Content-Length': file.body.length,
    // Policies add up, and the hosted one would stop the single file's inline code.
    ...(basename(file.path) === SINGLE_FILE && { 'Content-Security-Policy': NO_FRAMING }),
    // These names hold their content's hash.
    ...(file.path.startsWith(join(root, 'assets', sep)) && {
      'Cache-Control': 'max-age=31536000, immutable',
    }),
  });
  response.end(file.body);
}
