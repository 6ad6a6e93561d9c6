import { createHash, createHmac, generateKeyPairSync } from 'node:crypto';
import { EncryptJWT, SignJWT } from 'jose';

export const SECRET = 'a secret of more than thirty-two bytes, for tests';
export const CLAIMS = {
  iss: 'https://issuer.example/',
  sub: 'Zoë 🔑',
  scope: 'read?>>> write',
  exp: 2_000_000_000,
};

export const base64url = (data) => Buffer.from(data).toString('base64url');

export function hs256(claims = CLAIMS, header = {}) {
  return new SignJWT(claims)
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT', ...header })
    .sign(Buffer.from(SECRET));
}

export function rs256(modulusLength = 2048) {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength });
  return new SignJWT(CLAIMS).setProtectedHeader({ alg: 'RS256' }).sign(privateKey);
}

export function encrypted() {
  const key = createHash('sha512').update(SECRET).digest();
  return new EncryptJWT(CLAIMS).setProtectedHeader({ alg: 'dir', enc: 'A256CBC-HS512' }).encrypt(key);
}

/** Signs two parts exactly as they are written, which jose will not do. */
export function signAsWritten(header, payload, encoding = 'base64url') {
  return `${header}.${payload}.${createHmac('sha256', SECRET).update(`${header}.${payload}`).digest(encoding)}`;
}

/** In standard base64 with padding, as AWS load balancers sign. */
export const PADDED = signAsWritten(
  btoa('{"alg":"HS256" }'),
  Buffer.from(JSON.stringify(CLAIMS)).toString('base64'),
  'base64',
);

export function wrap(text, width, gap = '\n') {
  return text.match(new RegExp(`.{1,${width}}`, 'g')).join(gap);
}
