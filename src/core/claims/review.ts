import type { Finding } from '../finding';
import type { Advice, ClaimsUnderReview } from './advice/advice';
import { claimTypes } from './advice/claim-types';
import { clockDifference } from './advice/clock-difference';
import { expected } from './advice/expected';
import { keycloakRefresh } from './advice/keycloak-refresh';
import { missingExpiry } from './advice/missing-expiry';
import { sensitiveClaims } from './advice/sensitive-claims';
import { timeUnits } from './advice/time-units';
import { tokenSize } from './advice/token-size';
import { wrappedClaims } from './advice/wrapped-claims';

export interface Review {
  findings: Finding[];
  /** Moments at which the findings would change by the clock alone. */
  turningPoints: number[];
}

/** Within a severity, findings keep this order. */
const ADVICE: readonly Advice[] = [
  expected,
  keycloakRefresh,
  timeUnits,
  claimTypes,
  clockDifference,
  sensitiveClaims,
  missingExpiry,
  wrappedClaims,
  tokenSize,
];

/** Advice on the claims, and how they meet the expectations. */
export function reviewClaims(subject: ClaimsUnderReview): Review {
  const { claims, now } = subject;
  const root = claims?.kind === 'json' && claims.root?.type === 'object' ? claims.root : null;
  const turningPoints: number[] = [];
  function hasCome(moment: number): boolean {
    if (moment > now) turningPoints.push(moment);
    return moment <= now;
  }
  const findings = ADVICE.flatMap((advise) => [...advise({ ...subject, root, hasCome })]);
  return { findings, turningPoints };
}
