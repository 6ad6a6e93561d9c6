import { judgeTime } from '../claims/time';
import { formatRelative, formatUtc } from '../claims/time-format';
import { toBase64Url } from '../encoding/base64';
import { memberValue, stringMember } from '../encoding/json';
import type { InspectedToken } from '../report';
import { count, grouped, list, quote } from '../words';
import type { Construction, Ingredient } from './construction';

/** What the server has been told to accept. An empty issuer or audience is not checked. */
export interface ServerSettings {
  algorithm: string;
  issuer: string;
  audience: string;
}

export interface ServerCheck {
  name: 'structure' | 'algorithm' | 'signature' | 'time' | 'issuer' | 'audience';
  /** `skipped`: there is nothing to check. `unknown`: it has to be checked, and cannot be here. */
  outcome: 'pass' | 'fail' | 'skipped' | 'unknown';
  /** One or two sentences, in which backticks mark code. */
  reason: string;
  values: (readonly [label: string, value: string])[];
}

type Result = Omit<ServerCheck, 'name'>;

function claimValues({ claims }: InspectedToken, name: 'iss' | 'aud'): string[] {
  const node = memberValue(claims?.root, name);
  // RFC 7519 section 4.1.3: only the audience may be a list.
  const nodes = name === 'aud' && node?.type === 'array' ? node.items : [node];
  return nodes.flatMap((item) => (item?.type === 'string' ? [item.value] : []));
}

/** The settings of a server that this token was meant for. No server is meant to take `none`. */
export function settingsFor(token: InspectedToken, { algorithm }: Construction): ServerSettings {
  return {
    algorithm: algorithm && algorithm !== 'none' ? algorithm.name : 'HS256',
    issuer: claimValues(token, 'iss')[0] ?? '',
    audience: claimValues(token, 'aud')[0] ?? '',
  };
}

function contentFault({ role, content }: Ingredient): string | undefined {
  if (!content) return `The ${role} cannot be read.`;
  return content.kind === 'json' && content.root?.type === 'object'
    ? undefined
    : `The ${role} is not a JSON object.`;
}

function structure({ text }: InspectedToken, { header, payload, signature, flaws }: Construction): Result {
  const parts = text.split('.').length;
  const fault = [
    parts !== 3 && `It has ${count(parts, 'part')}, not three.`,
    /[^\w.-]/.test(text) && 'It has a character that base64url does not use, which strict servers refuse.',
    contentFault(header),
    contentFault(payload),
    flaws[0] && `${flaws[0].title}.`,
    !signature.bytes && 'The signature is not base64url.',
  ].find(Boolean);
  if (fault) return { outcome: 'fail', reason: fault, values: [] };
  const lengths = [header, payload, signature].map(({ encoded }) => grouped(encoded.length));
  const reason = `Three parts, of ${list(lengths)} characters. The first two hold JSON.`;
  return { outcome: 'pass', reason, values: [] };
}

function allowedAlgorithm({ signature, algorithm }: Construction, allowed: string): Result {
  const named = stringMember(signature.header, 'alg');
  const values = [['Token says', named ?? 'nothing'] as const, ['Server allows', allowed] as const];
  if (named === allowed) return { outcome: 'pass', reason: 'It is the one that the server allows.', values };
  const reason =
    algorithm === 'none'
      ? 'The token asks for no signature at all.'
      : 'It is not the one that the server allows.';
  return { outcome: 'fail', reason, values };
}

function genuineSignature({ verdict, signature, hmac }: Construction): Result {
  const values: Result['values'] = [['In the token', signature.encoded || 'nothing']];
  if (hmac) values.push(['Recomputed', toBase64Url(hmac.outerHash)]);
  const result = (outcome: Result['outcome'], reason: string): Result => ({ outcome, reason, values });
  if (verdict === 'valid')
    return result('pass', hmac ? 'The two are the same bytes.' : 'The public key confirms this signature.');
  if (signature.encoded === '' || verdict === 'unsigned') return result('fail', 'The token is not signed.');
  if (verdict === 'not-checked') return result('unknown', 'It cannot be checked without the key.');
  if (verdict === 'bad-key') return result('unknown', 'The key given above cannot check this token.');
  if (verdict === 'unsupported')
    return result('fail', 'The header asks for something that is not known here.');
  return result('fail', 'It does not match: the key is not the signer’s, or the token was changed.');
}

function inDate({ lifetime, time }: InspectedToken, now: number): Result {
  const values = (['nbf', 'exp'] as const).flatMap((name) => {
    const moment = lifetime[name];
    const label = name === 'nbf' ? 'Not before' : 'Expires';
    return moment === null ? [] : [[label, `${formatUtc(moment)} (${formatRelative(moment, now)})`] as const];
  });
  const result = (outcome: Result['outcome'], reason: string): Result => ({
    outcome,
    reason,
    values: [['Checked at', formatUtc(now)], ...values],
  });
  if (time === null) return result('unknown', 'The claims cannot be read.');
  switch (judgeTime(lifetime, now)) {
    case 'active':
      return result('pass', 'The token is in date.');
    case 'expired':
      return result('fail', 'The token has expired.');
    case 'not-yet-valid':
      return result('fail', 'The token is not valid yet.');
    case 'invalid':
      return result('fail', `${list(lifetime.malformed.map(quote))} must be a number of seconds.`);
    case 'no-expiry':
      return result('skipped', 'The token has no `exp`, so it never expires. Many servers refuse that.');
  }
}

function expectedName(found: readonly string[], wanted: string, noun: string): Result {
  const said = ['Token says', found.join(', ') || 'nothing'] as const;
  if (wanted === '')
    return {
      outcome: 'skipped',
      reason: `This server expects no ${noun}. A real one should.`,
      values: [said],
    };
  const values = [said, ['Server expects', wanted] as const];
  return found.includes(wanted)
    ? { outcome: 'pass', reason: `The token names the expected ${noun}.`, values }
    : {
        outcome: 'fail',
        reason: `The token does not name the expected ${noun}. Every character counts.`,
        values,
      };
}

/** In the order of RFC 7519 section 7.2 and RFC 8725 section 3. */
export function serverChecks(
  token: InspectedToken,
  construction: Construction,
  settings: ServerSettings,
  now: number,
): ServerCheck[] {
  return [
    { name: 'structure', ...structure(token, construction) },
    { name: 'algorithm', ...allowedAlgorithm(construction, settings.algorithm) },
    { name: 'signature', ...genuineSignature(construction) },
    { name: 'time', ...inDate(token, now) },
    { name: 'issuer', ...expectedName(claimValues(token, 'iss'), settings.issuer, 'issuer') },
    { name: 'audience', ...expectedName(claimValues(token, 'aud'), settings.audience, 'audience') },
  ];
}
