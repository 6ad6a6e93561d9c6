import { createHmac } from 'node:crypto';

export const SECRET = 'a-secret-for-the-benchmark-of-48-bytes-in-length';

/** @type {(value: object) => string} */
const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

let serial = 0;

/**
 * An HS256 token that no earlier one equals, so that nothing is served from a cache.
 * Its bulk is many short values, which cost more to parse and show than one long one.
 * @param {number} payloadBytes
 * @param {string} [secret]
 * @returns {{ token: string, subject: string }}
 */
export function freshToken(payloadBytes, secret = SECRET) {
  serial += 1;
  const iat = Math.floor(Date.now() / 1000);
  const subject = `user-${String(serial).padStart(6, '0')}`;
  const claims = { sub: subject, iss: 'https://login.example.com', aud: 'orders-api', iat, exp: iat + 3600 };
  const length = Math.round((payloadBytes - JSON.stringify(claims).length) / '"group-0000000",'.length);
  const groups = Array.from({ length }, (_, index) => `group-${String(index).padStart(7, '0')}`);
  const input = `${part({ alg: 'HS256', typ: 'JWT' })}.${part({ ...claims, groups })}`;
  return { token: `${input}.${createHmac('sha256', secret).update(input).digest('base64url')}`, subject };
}

/**
 * A server log with one token, on its last line.
 * @param {number} bytes
 * @returns {{ token: string, subject: string }}
 */
export function freshLog(bytes) {
  /** @type {(index: number) => string} */
  const line = (index) =>
    `2027-01-15T08:00:00.${String(index % 1000).padStart(3, '0')}Z INFO api.example.com GET /orders/${index}?q=a%20b 200 {"ms":12}\n`;
  const { token, subject } = freshToken(300);
  const lines = Array.from({ length: Math.round(bytes / line(10_000).length) }, (_, index) => line(index));
  return { token: `${lines.join('')}Authorization: Bearer ${token}\n`, subject };
}
