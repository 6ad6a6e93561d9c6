import type { Bytes } from '../encoding/bytes';
import { type Jwk, keyType } from '../keys/key';
import type { HashName } from './hash';

/** One way to sign. `sign` and `verify` take only keys that fit, and reject when the key is malformed. */
export interface Algorithm {
  /** The value of `alg`. */
  name: string;
  family: 'HMAC' | 'RSA' | 'RSA-PSS' | 'ECDSA' | 'EdDSA' | 'ML-DSA';
  /** Null where the scheme fixes its own hashing. */
  hash: HashName | null;
  /** The values of `keyType` that fit. */
  keyTypes: readonly string[];
  /** The sizes that a signature can have, in bytes. Empty for RSA, where the key decides. */
  signatureSizes: readonly number[];
  sign(jwk: Jwk, data: Bytes): Promise<Bytes>;
  verify(jwk: Jwk, data: Bytes, signature: Bytes): Promise<boolean>;
  /** A strong secret or private key. */
  generateKey(): Promise<Jwk>;
}

export function fits(algorithm: Algorithm, jwk: Jwk): boolean {
  return algorithm.keyTypes.includes(keyType(jwk));
}

export function usesSecret(algorithm: Algorithm): boolean {
  return algorithm.family === 'HMAC';
}

/** "a shared secret", "an RSA key", "a P-256 key". */
export function describeNeededKey(algorithm: Algorithm): string {
  if (usesSecret(algorithm)) return 'a shared secret';
  const types = algorithm.keyTypes.join(' or ');
  return `${/^[REM]/.test(types) ? 'an' : 'a'} ${types} key`;
}
