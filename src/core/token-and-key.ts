import type { SecretEncoding } from './keys/key';

/** What one tab hands to another, and what an example consists of. */
export interface TokenAndKey {
  token: string;
  key: string;
  secretEncoding: SecretEncoding;
  detachedPayload?: string;
}
