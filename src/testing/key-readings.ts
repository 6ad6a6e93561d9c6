import { readKeys } from '../core/keys/read-keys';

/** A reading, with its key material and finding codes picked out. */
export async function readingOf(text, encoding = 'text') {
  const reading = await readKeys(text, encoding);
  return {
    ...reading,
    jwks: reading.keys.map((key) => key.jwk),
    kids: reading.keys.map((key) => key.kid),
    codes: reading.findings.map((finding) => finding.code),
    says: reading.findings.map((finding) => `${finding.title}. ${finding.message}`).join(' '),
  };
}

export const base64 = (value) => Buffer.from(value).toString('base64');

export const pemBody = (pem) => pem.replace(/-----.*?-----|\s/g, '');
