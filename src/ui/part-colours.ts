import type { Part } from '../core/token/signed-token';

export const PART_TEXT: Readonly<Record<Part['role'], string>> = {
  header: 'text-header',
  payload: 'text-payload',
  signature: 'text-signature',
  key: 'text-key',
  other: 'text-muted',
};
