import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readingOf } from '../../../testing/key-readings';

const escape = (byte) => `\\x${byte.toString(16).padStart(2, '0')}`;
const asPython = (byte) =>
  /[ !#-&(-[\]-~]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : escape(byte);

describe.each([
  ['rsa', { modulusLength: 2048 }],
  ['ec', { namedCurve: 'P-256' }],
  ['ed25519', {}],
])('a public %s key', (type, options) => {
  const { publicKey } = generateKeyPairSync(type, options);
  const der = publicKey.export({ type: 'spki', format: 'der' });
  const pem = publicKey.export({ type: 'spki', format: 'pem' });
  const jwk = publicKey.export({ format: 'jwk' });

  test.each([
    ['a Buffer in JSON', JSON.stringify(der)],
    ['signed bytes', `[${Int8Array.from(der).join(', ')}]`],
    ['a Go slice', `[${der.join(' ')}]`],
    ['hex escapes', [...der].map(escape).join('')],
    ['Python bytes', `b'${[...der].map(asPython).join('')}'`],
    ['a PowerShell string', pem.replaceAll('\n', '`r`n')],
    ['a PEM with bars', pem.replaceAll('\n', '|')],
    [
      'rows of a JSON viewer',
      Object.entries(jwk)
        .map(([name, value]) => `${name}\t"${value}"`)
        .join('\n'),
    ],
    ['a Ruby hash', JSON.stringify(jwk).replaceAll('":', '"=>')],
  ])('is read as %s', async (_, text) => {
    expect((await readingOf(text)).jwks).toEqual([jwk]);
  });
});

test.each([`ED25519 Public-Key:\npub:\n    ${'5c:'.repeat(31)}5c`, `n: ${'xY3'.repeat(114)}\ne: AQAB`])(
  'a print-out of a key is no secret',
  async (text) => {
    expect((await readingOf(text)).kind).toBe('unreadable');
  },
);
