import { type KeyReading, type SecretEncoding, secretJwk } from './key';
import { secretBytes } from './secret';

/** The one way from the Key field's text to keys. Never rejects for bad input. */
export async function readKeys(text: string, secretEncoding: SecretEncoding): Promise<KeyReading> {
  const reading = { text, secretEncoding, keys: [], findings: [] };
  if (text === '') return { ...reading, kind: 'empty' };
  const bytes = text.includes('-----BEGIN') ? null : secretBytes(text, secretEncoding);
  if (bytes) return { ...reading, kind: 'secret', keys: [{ jwk: secretJwk(bytes), format: secretEncoding }] };
  const message = `The key cannot be read as a ${secretEncoding} secret.`;
  return {
    ...reading,
    kind: 'unreadable',
    findings: [{ code: 'key-unreadable', severity: 'error', title: 'The key cannot be read', message }],
  };
}
