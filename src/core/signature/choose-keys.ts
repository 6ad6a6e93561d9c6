import { type Algorithm, describeNeededKey, fits, usesSecret } from '../algorithms/algorithm';
import type { Finding } from '../finding';
import { describeKey, type Key, type KeyReading } from '../keys/key';
import { list, quote } from '../words';

/** The keys to try, or else the finding that says why there is none. */
export interface KeyChoice {
  keys: Key[];
  findings: Finding[];
}

const MOST_KIDS_NAMED = 5;

function unfit(algorithm: Algorithm, { kind, keys }: KeyReading, offered: readonly Key[]): Finding {
  const needs = `${algorithm.name} needs ${describeNeededKey(algorithm)}`;
  if (kind === 'secret') {
    return {
      code: 'key-unreadable',
      severity: 'error',
      title: `${algorithm.name} cannot use the text given as the key`,
      message: `${needs}, but that text is in no key format, so it could only be a secret. Paste a PEM block (\`-----BEGIN …\`), a JWK or a key set.`,
    };
  }
  const types = list([...new Set(offered.map((key) => describeKey(key.jwk)))]);
  const holder = kind === 'set' && offered.length === keys.length ? 'the set holds only' : 'this one is';
  const reason = usesSecret(algorithm)
    ? ' A key pair is never used as a secret: anyone who has its public key could forge tokens.'
    : '';
  return {
    code: 'key-type',
    severity: 'error',
    title: `The key does not fit ${algorithm.name}`,
    message: `${needs}, but ${holder}: ${types}.${reason}`,
  };
}

function unknownKid(kid: string, keys: readonly Key[]): Finding {
  const known = keys.flatMap((key) => (key.kid === undefined ? [] : [quote(key.kid)]));
  const named = known.length > MOST_KIDS_NAMED ? [...known.slice(0, MOST_KIDS_NAMED), 'more'] : known;
  return {
    code: 'kid-unknown',
    severity: 'error',
    title: 'The key set lacks the key that the token names',
    message: `The token's \`kid\` is ${quote(kid)}, and the set has ${list(named) || 'no keys'}. The issuer may have rotated its keys, or the set is another issuer's. Get the current set.`,
  };
}

function skippedKid(kid: string): Finding {
  return {
    code: 'key-unreadable',
    severity: 'error',
    title: 'The key that the token names cannot be read',
    message: `The set has a key with the \`kid\` ${quote(kid)}, but it is damaged or of an unsupported kind. Get the set again from the issuer.`,
  };
}

function isLabelledFor({ name }: Algorithm, { alg = name, use = 'sig' }: Key): boolean {
  return alg === name && use === 'sig';
}

/** As a server would: the set's key that `kid` names, else each key that fits, those labelled for the job first. */
export function chooseKeys(algorithm: Algorithm, kid: string | undefined, reading: KeyReading): KeyChoice {
  let offered = reading.keys;
  if (reading.kind === 'set' && kid !== undefined) {
    const named = offered.filter((key) => key.kid === kid);
    if (named.length === 0 && reading.skippedKids?.includes(kid))
      return { keys: [], findings: [skippedKid(kid)] };
    offered = named.length > 0 ? named : offered.filter((key) => key.kid === undefined);
    if (offered.length === 0) return { keys: [], findings: [unknownKid(kid, reading.keys)] };
  }
  const keys = offered
    .filter((key) => fits(algorithm, key.jwk))
    .toSorted((a, b) => Number(isLabelledFor(algorithm, b)) - Number(isLabelledFor(algorithm, a)));
  return { keys, findings: keys.length > 0 ? [] : [unfit(algorithm, reading, offered)] };
}
