import type { Search, TokenForm } from './found-token';

function formOf(text: string): TokenForm {
  if (text.startsWith('{')) return text.includes('"ciphertext"') ? 'jwe-json' : 'jws-json';
  if (text.includes('~')) return 'sd-jwt';
  return text.split('.').length === 5 ? 'jwe' : 'jws';
}

/** Finds the tokens in pasted text. Never rejects for bad input. */
export async function findTokens(pasted: string): Promise<Search> {
  const text = pasted.trim();
  if (!/^(?:e[wy]|\{)/.test(text)) {
    const message = 'A JWT is three base64url parts joined by dots, and nearly always starts with `eyJ`.';
    return {
      tokens: [],
      findings: [{ code: 'not-a-jwt', severity: 'error', title: 'This is not a JWT', message }],
    };
  }
  const start = pasted.indexOf(text);
  const pieces = [{ start, end: start + text.length }];
  return { tokens: [{ text, form: formOf(text), label: null, pieces, findings: [] }], findings: [] };
}
