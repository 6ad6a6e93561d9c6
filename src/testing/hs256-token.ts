import { createHmac } from 'node:crypto';

export const NOW = 1_800_000_000;
export const SECRET = 'a-secret-of-thirty-two-bytes-or-more';
export const CLAIMS = { iss: 'https://issuer.test', aud: 'api', role: 'reader', exp: NOW + 600 };

export const part = (value: object | string) =>
  Buffer.from(typeof value === 'string' ? value : JSON.stringify(value)).toString('base64url');

export function hs256(
  payload: object | string = CLAIMS,
  header: object | string = { alg: 'HS256' },
  secret = SECRET,
) {
  const input = `${part(header)}.${part(payload)}`;
  return `${input}.${createHmac('sha256', secret).update(input).digest('base64url')}`;
}
