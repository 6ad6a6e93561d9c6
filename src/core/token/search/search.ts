import type { Finding } from '../../finding';
import { LIMITS, tooLarge } from '../../limits';
import type { FoundToken, Search } from '../found-token';
import { otherFormat } from '../look-alikes/formats';
import { notAToken } from '../look-alikes/not-a-token';
import { unwrapped } from '../unwrapped';
import { fragmentSighting, readLayer, type Sighting, sightings } from './layer';

const MOST_TOKENS = 50;

const TOO_MANY: Finding = {
  code: 'many-tokens',
  severity: 'info',
  title: `Only the first ${MOST_TOKENS} tokens are listed`,
  message: 'The text holds more than that. To see a later one, paste only the part that has it.',
};

function collect(seen: Iterable<Sighting>): Search {
  const tokens: FoundToken[] = [];
  const findings: Finding[] = [];
  for (const { text, form, describe } of seen) {
    if (text.length > LIMITS.token) {
      findings[0] = tooLarge('A token', LIMITS.token);
    } else if (!tokens.some((token) => token.text === text)) {
      if (tokens.length === MOST_TOKENS) return { tokens, findings: [...findings, TOO_MANY] };
      const { label, pieces, removed } = describe();
      tokens.push({ text, form, label, pieces, findings: unwrapped(removed) });
    }
  }
  return { tokens, findings };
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
