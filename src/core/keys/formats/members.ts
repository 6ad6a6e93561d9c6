import { KeyError } from '../key-error';
import type { FoundKey, Notes } from './format';

export interface Member {
  kid?: string;
  read(): Promise<FoundKey[] | null>;
}

/** One unusable member does not spoil a collection (RFC 7517 section 5), so it is noted and passed over. */
export async function readMembers(members: Iterable<Member>, notes: Notes): Promise<FoundKey[]> {
  const keys: FoundKey[] = [];
  for (const member of members) {
    try {
      for (const key of (await member.read()) ?? []) keys.push(key);
    } catch (error) {
      if (!(error instanceof KeyError)) throw error;
      notes.skipped.push({ kid: member.kid, finding: error.finding });
    }
  }
  return keys;
}
