import type { SignatureVerdict } from '../core/signature/check-signature';
import type { Tone } from './tone';

export const SIGNATURE_WORDS: Readonly<Record<SignatureVerdict, { title: string; tone: Tone }>> = {
  valid: { title: 'Signature valid', tone: 'good' },
  invalid: { title: 'Signature invalid', tone: 'bad' },
  'not-checked': { title: 'Signature not checked', tone: 'neutral' },
  'bad-key': { title: 'Unfit key', tone: 'bad' },
  unsigned: { title: 'Unsigned', tone: 'warn' },
  unsupported: { title: 'Signature unsupported', tone: 'warn' },
};
