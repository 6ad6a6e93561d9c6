import type { FoundToken } from '../token/found-token';
import { openCompact } from './open-compact';
import type { OpenedToken, OpenOptions } from './opened-token';

/** Decodes, verifies and decrypts a token of any form. */
export function openToken({ text }: FoundToken, options: OpenOptions): Promise<OpenedToken> {
  return openCompact(text, options);
}
