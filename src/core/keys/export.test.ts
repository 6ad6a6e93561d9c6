import { createPrivateKey, createPublicKey } from 'node:crypto';
import { calculateJwkThumbprint } from 'jose';
import { describe, expect, test } from 'vitest';
import { KEY_TYPES, samplePair } from '../../testing/key-pairs';
import { formatJwk, formatJwks, thumbprint, toPem } from './export';
import { readKeys } from './read-keys';

describe.each(KEY_TYPES)('%s', (type) => {
  const pair = samplePair(type);

  test('is written as node:crypto writes it', async () => {
    expect(await toPem(pair.publicJwk)).toBe(pair.spki);
    const written = await toPem(pair.privateJwk);
    expect(createPrivateKey(written).export({ format: 'jwk' })).toEqual(pair.privateJwk);
    expect(createPublicKey(written).export({ format: 'jwk' })).toEqual(pair.publicJwk);
  });

  test('is read from PEM and JWK as node:crypto reads it', async () => {
    for (const [text, jwk] of [
      [pair.spki, pair.publicJwk],
      [pair.pkcs8, pair.privateJwk],
      [JSON.stringify(pair.publicJwk), pair.publicJwk],
      [JSON.stringify(pair.privateJwk), pair.privateJwk],
    ]) {
      const { kind, keys, findings } = await readKeys(text, 'text');
      expect({ kind, findings, jwks: keys.map((key) => key.jwk) }).toEqual({
        kind: 'key',
        findings: [],
        jwks: [jwk],
      });
    }
  });

  test("has jose's thumbprint, from either half", async () => {
    expect(await thumbprint(pair.privateJwk)).toBe(await calculateJwkThumbprint(pair.publicJwk));
  });
});

test('JWK output has labels, and nothing private', () => {
  const { privateJwk, publicJwk } = samplePair('RSA');
  const key = { jwk: privateJwk, format: 'JWK', kid: 'a', use: 'sig' };
  const secret = { jwk: { kty: 'oct', k: 'c2VjcmV0' }, format: 'JWK' };
  expect(JSON.parse(formatJwk(key))).toEqual({ ...publicJwk, kid: 'a', use: 'sig' });
  expect(JSON.parse(formatJwks([secret, key]))).toEqual({ keys: [{ ...publicJwk, kid: 'a', use: 'sig' }] });
  expect(formatJwk(secret)).toBe('');
});
