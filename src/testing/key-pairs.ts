import { generateKeyPairSync } from 'node:crypto';

export const KEY_TYPES = [
  'RSA',
  'P-256',
  'P-384',
  'P-521',
  'secp256k1',
  'Ed25519',
  'Ed448',
  'X25519',
  'X448',
];

function generate(type) {
  if (type === 'RSA') return generateKeyPairSync('rsa', { modulusLength: 2048 });
  return /^(Ed|X)/.test(type)
    ? generateKeyPairSync(type.toLowerCase())
    : generateKeyPairSync('ec', { namedCurve: type });
}

/** A new key pair from node:crypto, in the forms that it writes. */
export function samplePair(type) {
  const { publicKey, privateKey } = generate(type);
  return {
    publicKey,
    privateKey,
    spki: publicKey.export({ type: 'spki', format: 'pem' }),
    pkcs8: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    publicJwk: publicKey.export({ format: 'jwk' }),
    privateJwk: privateKey.export({ format: 'jwk' }),
  };
}
