import { readDotnetXml } from './dotnet';
import { readEncoded } from './encoded';
import { readEscaped } from './escaped';
import type { Format, FoundKey, Notes } from './format';
import { readJson } from './json';
import { readJwkLines } from './jwk-lines';
import { readOpenSsh } from './openssh';
import { readPem } from './pem';
import { refuseRemains } from './remains';

/** Every format, in the order in which they are tried. JSON undoes its own escapes, so it comes first. */
const FORMATS: readonly Format[] = [
  readJson,
  readEscaped,
  readDotnetXml,
  readOpenSsh,
  readPem,
  readJwkLines,
  readEncoded,
  refuseRemains,
];

const MOST_LAYERS = 8;

export async function readAnyFormat(text: string, notes: Notes, depth = 0): Promise<FoundKey[] | null> {
  if (depth > MOST_LAYERS) return null;
  for (const format of FORMATS) {
    const keys = await format(text, notes, (inner) => readAnyFormat(inner, notes, depth + 1));
    if (keys) return keys;
  }
  return null;
}
