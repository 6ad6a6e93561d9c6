import { fromBase64 } from '../../encoding/base64';
import type { Notes } from './format';

const LINE_PREFIX = /^[ \t]*(?:(?:>[ \t]?)+|[#*]+[ \t]?|\/\/ )/gm;
const FILLER = /\\$|<br ?\/?>|[|\s\p{Cc}\p{Cf}]/gmu;

/** The base64 in text that starts inside a key, less what source code, e-mail or wrapping put between its lines. */
export function joinBody(text: string, slips: Notes['slips']): string {
  // It starts inside a string literal, if there is one, so every other stretch between quotes is code.
  const pieces = text.split(/["'`]/);
  const literals = pieces.filter((_, at) => at % 2 === 0);
  const lines = literals.join('\n');
  const unmarked = lines.replace(LINE_PREFIX, '');
  if (literals.slice(1).some((piece) => /\w/.test(piece))) slips.add('it is split over string literals');
  if (unmarked !== lines) slips.add('its lines start with comment or quotation marks');
  return unmarked.replace(FILLER, '');
}

/** For formats that know their own length: what follows the base64 is ignored. */
export function decodeAsFarAsItGoes(text: string): Uint8Array {
  const digits = /^[\w+/-]*/.exec(text)?.[0] ?? '';
  return fromBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits) ?? new Uint8Array();
}
