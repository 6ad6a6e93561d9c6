import type { Finding } from '../finding';
import type { KeyReading } from '../keys/key';
import type { Failure, SignatureVerdict } from '../signature/check-signature';
import type { Content } from '../token/content';
import type { Part } from '../token/signed-token';

export type DecryptionVerdict = 'decrypted' | 'failed' | 'not-tried' | 'unsupported';

export interface OpenOptions {
  reading: KeyReading;
  /** The name that the token was found under. */
  label: string | null;
  detachedPayload: string;
  signal?: AbortSignal;
}

/** What every form of token comes down to. */
export interface OpenedToken {
  parts: Part[];
  /** The outermost protected header. */
  header: Content | null;
  /** The innermost payload. Null when it is missing, detached or still encrypted. */
  payload: Content | null;
  /** What time and advice are judged on: the payload, or an SD-JWT's with its disclosures put in. */
  claims: Content | null;
  /** True when the user has to supply the payload. */
  detached: boolean;
  /** For the token as a whole. */
  signature: SignatureVerdict;
  /** The `alg` of each signature, as its header spells it. */
  algorithms: string[];
  /** The indexes in `reading.keys` of the keys that verified or decrypted. */
  usedKeys: number[];
  findings: Finding[];
  failure: Failure | null;
  /** Only for a JWE. */
  decryption?: DecryptionVerdict;
}

export type Opener = (text: string, options: OpenOptions) => Promise<OpenedToken>;
