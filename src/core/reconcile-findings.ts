import { type Finding, rankFindings } from './finding';
import type { TokenForm } from './token/found-token';

const DAMAGE: ReadonlySet<string> = new Set([
  'truncated',
  'signature-missing',
  'stray-character',
  'part-count',
]);
const SIZE_GUESSES: ReadonlySet<string> = new Set(['truncated', 'signature-too-long']);

const has = (findings: readonly Finding[], code: string): boolean =>
  findings.some((finding) => finding.code === code);

/** Ranks findings from different checks, leaving out a general one that a particular one explains. */
export function reconcile(findings: readonly Finding[]): Finding[] {
  const isRefreshToken = has(findings, 'keycloak-refresh');
  return rankFindings(findings.filter(({ code }) => !(isRefreshToken && code === 'kid-unknown')));
}

/** A proof replaces guesses from the signature's size; seen damage replaces guesses at a cause. */
export function withDiagnosis(
  findings: readonly Finding[],
  causes: readonly Finding[],
  form: TokenForm,
): Finding[] {
  if (!causes.some((cause) => cause.proven)) {
    return rankFindings(findings.some(({ code }) => DAMAGE.has(code)) ? findings : [...causes, ...findings]);
  }
  // A mended token is a compact JWS, so it cannot stand in for another form.
  const usable = causes.map((cause) =>
    form !== 'jws' && cause.fix?.change.token ? { ...cause, fix: undefined } : cause,
  );
  // A shortened payload is one way for the content to have changed.
  const keepsGuesses = has(causes, 'content-changed');
  return rankFindings([...usable, ...findings.filter(({ code }) => keepsGuesses || !SIZE_GUESSES.has(code))]);
}
