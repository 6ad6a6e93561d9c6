import { readDotnetXml } from './dotnet';
import type { Format, FoundKey, Notes } from './format';
import { readJson } from './json';
import { readPem } from './pem';

/** Every format, in the order in which they are tried. */
const FORMATS: readonly Format[] = [readJson, readDotnetXml, readPem];

const MOST_LAYERS = 8;

export async function readAnyFormat(text: string, notes: Notes, depth = 0): Promise<FoundKey[] | null> {
  if (depth > MOST_LAYERS) return null;
  for (const format of FORMATS) {
    const keys = await format(text, notes, (inner) => readAnyFormat(inner, notes, depth + 1));
    if (keys) return keys;
  }
  return null;
}
