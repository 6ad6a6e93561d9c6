import type { Bytes } from '../encoding/bytes';
import type { JsonObject } from '../encoding/json';
import type { Span } from '../encoding/span';
import type { Finding } from '../finding';
import type { Content } from './content';

/** A stretch of the token's text. The role picks its colour. */
export interface Part extends Span {
  role: 'header' | 'payload' | 'signature' | 'key' | 'other';
  /** "Header", "Encrypted key", "Disclosure 2". */
  name: string;
}

/** One signature, with all that is needed to check it. */
export interface Signature {
  /** Null when the header is missing or is not a whole JSON object. In JSON forms, unprotected members too. */
  header: JsonObject | null;
  /** The two halves of the signing input, as they stand in the token. */
  encodedHeader: string;
  encodedPayload: string;
  signingInput: Bytes;
  /** The signature as written; empty when there is none. */
  encoded: string;
  /** Null when `encoded` is not base64. */
  bytes: Bytes | null;
  span: Span | null;
}

/** A compact JWS, taken apart as far as it goes. */
export interface SignedToken {
  parts: Part[];
  header: Content | null;
  /** Null when it is missing or detached. */
  payload: Content | null;
  /** The payload part is empty and travels apart from the token (RFC 7515 appendix F). */
  detached: boolean;
  /** Set for what is left of a JWE. */
  isEncrypted?: true;
  signature: Signature;
  findings: Finding[];
}
