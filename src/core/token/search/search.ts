import type { Finding } from '../../finding';
import { LIMITS, tooLarge } from '../../limits';
import type { FoundToken, Search } from '../found-token';
import { otherFormat } from '../look-alikes/formats';
import { notAToken } from '../look-alikes/not-a-token';
import { unwrapped } from '../unwrapped';
import { readLayer, type Sighting } from './layer';
import { fragmentSighting, MOST_SIGHTINGS, sightings } from './sightings';

const MOST_TOKENS = 50;

const TOO_MANY: Finding = {
  code: 'many-tokens',
  severity: 'info',
  title: 'Only the first tokens are listed',
  message: `The search stops after ${MOST_TOKENS} different tokens, or a flood of repeats. To see a later one, paste only the part that has it.`,
};

function collect(seen: Iterable<Sighting>): Search {
  const tokens = new Map<string, FoundToken>();
  let [sighted, hasOversized, hasMore] = [0, false, false];
  for (const { text, form, describe } of seen) {
    hasOversized ||= text.length > LIMITS.token;
    const isNew = text.length <= LIMITS.token && !tokens.has(text);
    hasMore = ++sighted > MOST_SIGHTINGS || (isNew && tokens.size === MOST_TOKENS);
    if (hasMore) break;
    if (!isNew) continue;
    const { label, pieces, removed } = describe();
    tokens.set(text, { text, form, label, pieces, findings: unwrapped(removed) });
  }
  // One token's size must not fail another.
  const severity = tokens.size > 0 ? 'warning' : 'error';
  const refusal: Finding[] = hasOversized ? [{ ...tooLarge('A token', LIMITS.token), severity }] : [];
  return { tokens: [...tokens.values()], findings: [...refusal, ...(hasMore ? [TOO_MANY] : [])] };
}

/** The general search: whole tokens first, then other formats, then what is left of a token. */
export async function search(pasted: string): Promise<Search> {
  const layer = readLayer(pasted);
  const found = collect(sightings(layer));
  if (found.tokens.length > 0 || found.findings.length > 0) return found;

  // These formats hold base64 JSON too, so they would pass for fragments.
  const format = otherFormat(layer.plain.text);
  if (format) return { tokens: [], findings: [format] };
  const fragment = fragmentSighting(layer);
  return fragment
    ? collect([fragment])
    : { tokens: [], findings: [await notAToken(pasted, layer.plain.text)] };
}
