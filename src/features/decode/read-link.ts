import type { TokenAndKey } from '../../core/token-and-key';

const TOKEN_PARAMETERS = new Set(['token', 'id_token', 'access_token']);

/** The token in an address's fragment. Several keep their names, which then label the choice between them. */
export function readLink(fragment: string): TokenAndKey | null {
  // A plus sign belongs to a token in standard base64; it is not a space.
  const parameters = new URLSearchParams(fragment.replace(/^#/, '').replaceAll('+', '%2B'));
  const tokens = [...parameters].filter(([name]) => TOKEN_PARAMETERS.has(name));
  if (tokens.length === 0) return null;
  const token = tokens.map(([name, value]) => (tokens.length > 1 ? `${name}=${value}` : value)).join('\n');
  return { token, key: parameters.get('key') ?? '', secretEncoding: 'text' };
}
