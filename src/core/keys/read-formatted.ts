import type { Finding } from '../finding';
import { count, list, quote } from '../words';
import { mergeHalves, withoutIssuers } from './distinct-keys';
import type { Notes } from './formats/format';
import { readAnyFormat } from './formats/formats';
import { isPrivate, type Key, type KeyReading } from './key';
import { damaged, KeyError } from './key-error';

type Outcome = Omit<KeyReading, 'text' | 'secretEncoding'>;

const MOST_LISTED = 10;

function mended({ slips }: Notes): Finding[] {
  if (slips.size === 0) return [];
  return [
    {
      code: 'key-mended',
      severity: 'info',
      title: 'The key was tidied up',
      message: `It was read although ${list([...slips].slice(0, MOST_LISTED))}. Many libraries refuse that, so check whether your code gets the same text.`,
    },
  ];
}

function passedOver({ skipped }: Notes): Finding[] {
  if (skipped.length === 0) return [];
  return [
    {
      code: 'key-skipped',
      severity: 'info',
      title: `${count(skipped.length, 'key')} could not be read`,
      message: 'The others were read. This matters only if the token needs one that was passed over.',
      details: skipped
        .slice(0, MOST_LISTED)
        .map(({ kid, finding }) => `${kid === undefined ? finding.title : quote(kid)}: ${finding.message}`),
    },
  ];
}

function chainShortened(dropped: number): Finding[] {
  if (dropped === 0) return [];
  return [
    {
      code: 'key-chain',
      severity: 'info',
      title: 'Only the end of the certificate chain is used',
      message: `The text also holds ${count(dropped, 'issuing certificate')}, whose keys sign certificates and not tokens. Whether the chain can be trusted was not checked.`,
    },
  ];
}

/** A private key and a public key that are given together are meant as a pair. */
function strangers(keys: readonly Key[], { isSet }: Notes): Finding[] {
  if (isSet || keys.length !== 2 || keys.filter(({ jwk }) => isPrivate(jwk)).length !== 1) return [];
  if (keys.some(({ kid, alg, use }) => (kid ?? alg ?? use) !== undefined)) return [];
  return [
    {
      code: 'key-mismatch',
      severity: 'warning',
      title: 'The private and the public key are not a pair',
      message:
        'Both were read, as two keys. What this private key signs will not verify with this public key or certificate.',
    },
  ];
}

async function read(text: string, notes: Notes): Promise<Outcome | null> {
  const found = await readAnyFormat(text, notes);
  if (!found) return null;
  if (found.length === 0)
    throw new KeyError(notes.skipped[0]?.finding ?? damaged('The text holds no key').finding);
  const ends = withoutIssuers(found);
  if (ends.length === 0) throw damaged('Each certificate here issued another, so the chain lacks its end');
  const keys = mergeHalves(ends);
  return {
    kind: notes.isSet || keys.length > 1 ? 'set' : 'key',
    keys,
    skippedKids: notes.skipped.flatMap(({ kid }) => kid ?? []),
    findings: [
      ...strangers(keys, notes),
      ...notes.findings.values(),
      ...mended(notes),
      ...passedOver(notes),
      ...chainShortened(found.length - ends.length),
    ],
  };
}

/** Null when the text is in no key format and resembles none, which makes it a secret. */
export async function readFormatted(text: string): Promise<Outcome | null> {
  try {
    return await read(text, { slips: new Set(), findings: new Map(), skipped: [], isSet: false });
  } catch (error) {
    if (!(error instanceof KeyError)) throw error;
    return { kind: 'unreadable', keys: [], findings: [error.finding] };
  }
}
