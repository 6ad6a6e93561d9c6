import { type KeyReading, publicJwk } from '../../core/keys/key';

/** The public halves alone. A set stays a set, so that `kid` chooses as it did. */
function publicKeyText({ kind, keys }: KeyReading): string | null {
  const jwks = keys.flatMap(({ jwk, kid, alg, use }) => {
    const material = publicJwk(jwk);
    return material ? [{ kid, alg, use, ...material }] : [];
  });
  if (jwks.length === 0) return null;
  return JSON.stringify(kind === 'set' ? { keys: jwks } : jwks[0]);
}

/** A link that opens the token. It is all in the fragment, which browsers do not send to a server. */
export function shareLink(pageAddress: string, token: string, reading: KeyReading | undefined): string {
  const url = new URL(pageAddress);
  const key = reading && publicKeyText(reading);
  url.search = '';
  url.hash = `token=${encodeURIComponent(token)}${key ? `&key=${encodeURIComponent(key)}` : ''}`;
  return url.href;
}
