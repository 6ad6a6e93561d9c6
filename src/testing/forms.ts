import { inspect } from '../core/inspect';

export const NOW = 1_800_000_000;

export const jsonPart = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
export const octKey = (bytes, labels = {}) => ({ kty: 'oct', k: bytes.toString('base64url'), ...labels });

const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

/** Inspects a token with a key, each given as text or as an object, and flattens the report. */
export async function open(token, key = '', options = {}) {
  const report = await inspect(asText(token), asText(key), { now: NOW, ...options });
  const codes = report.findings.map(({ code }) => code);
  const finding = (code) => report.findings.find((each) => each.code === code);
  return { ...report.token, report, codes, finding };
}
