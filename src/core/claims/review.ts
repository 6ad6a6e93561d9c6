import type { Finding } from '../finding';
import type { KeyReading } from '../keys/key';
import type { Content } from '../token/content';
import type { Expectations } from './expectations';

/** A token's claims with what surrounds them, from Decode or from Encode. */
export interface ClaimsUnderReview {
  header: Content | null;
  /** Null when they cannot be read, as in a JWE that is still closed. */
  claims: Content | null;
  /** The `alg` of each signature, as the header spells it. Empty for a JWE with no signed token inside. */
  algorithms: string[];
  /** In characters. */
  tokenLength: number;
  reading: KeyReading;
  expectations: Expectations;
  /** Seconds since 1970. */
  now: number;
}

export interface Review {
  findings: Finding[];
  /** Moments at which the findings would change by the clock alone. */
  turningPoints: number[];
}

/** Advice on the claims, and how they meet the expectations. */
export function reviewClaims(_subject: ClaimsUnderReview): Review {
  return { findings: [], turningPoints: [] };
}
