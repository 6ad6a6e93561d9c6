import { type Finding, rankFindings } from './finding';
import type { TokenForm } from './token/found-token';

const DAMAGE: ReadonlySet<string> = new Set([
  'truncated',
  'signature-missing',
  'stray-character',
  'part-count',
  'signature-too-long',
]);
const SIZE_GUESSES: ReadonlySet<string> = new Set(['truncated', 'signature-too-long']);

const has = (findings: readonly Finding[], code: string): boolean =>
  findings.some((finding) => finding.code === code);

/** Ranks findings from different checks, leaving out a general one that a particular one explains. */
export function reconcile(findings: readonly Finding[], isEncrypted: boolean): Finding[] {
  const isRefreshToken = has(findings, 'keycloak-refresh');
  const isExplained = ({ code, severity }: Finding): boolean =>
    (isRefreshToken && code === 'kid-unknown') ||
    // The recipient's private key and the signer's public key are not meant as a pair.
    (isEncrypted && code === 'key-mismatch' && severity === 'warning');
  return rankFindings(findings.filter((finding) => !isExplained(finding)));
}

/** A proof replaces guesses from the signature's size; seen damage replaces guesses at a cause. */
export function withDiagnosis(
  findings: readonly Finding[],
  causes: readonly Finding[],
  form: TokenForm,
): Finding[] {
  if (!causes.some((cause) => cause.proven)) {
    return rankFindings(findings.some(({ code }) => DAMAGE.has(code)) ? findings : [...findings, ...causes]);
  }
  // A mended token is a compact JWS, so it cannot stand in for another form.
  const usable = causes.map((cause) =>
    form !== 'jws' && cause.fix?.change.token ? { ...cause, fix: undefined } : cause,
  );
  // A shortened payload is one way for the content to have changed.
  const keepsGuesses = has(causes, 'content-changed');
  return rankFindings([...usable, ...findings.filter(({ code }) => keepsGuesses || !SIZE_GUESSES.has(code))]);
}
