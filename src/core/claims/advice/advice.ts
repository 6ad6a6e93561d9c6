import type { JsonObject } from '../../encoding/json';
import type { Finding } from '../../finding';
import type { KeyReading } from '../../keys/key';
import type { Content } from '../../token/content';
import type { Expectations } from '../expectations';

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

export interface Subject extends ClaimsUnderReview {
  /** Null unless the claims are one whole JSON object. */
  root: JsonObject | null;
  /** Whether the moment has come. Advice reads the clock only so, which tells the review when it will change. */
  hasCome: (moment: number) => boolean;
}

export type Advice = (subject: Subject) => Iterable<Finding>;
