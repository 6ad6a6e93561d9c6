/** What the user's server demands. Empty text or an empty list demands nothing. */
export interface Expectations {
  issuer: string;
  audience: string;
  algorithms: string[];
  /** Seconds of clock difference that are forgiven. */
  leeway: number;
}

export const NO_EXPECTATIONS: Expectations = { issuer: '', audience: '', algorithms: [], leeway: 0 };
