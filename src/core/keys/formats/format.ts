import type { Finding } from '../../finding';
import type { Key } from '../key';

/** A certificate's place in a chain. Names are in lower case and key identifiers in hex. */
export interface Lineage {
  subject: string;
  issuer: string;
  keyId: string | undefined;
  issuerKeyId: string | undefined;
}

export interface FoundKey extends Key {
  lineage?: Lineage;
}

/** What readers note on the way, beside the keys that they return. */
export interface Notes {
  /** What was mended, each as the end of "The key was read although …". */
  slips: Set<string>;
  findings: Map<string, Finding>;
  /** Members of a collection that could not be used. */
  skipped: { kid: string | undefined; finding: Finding }[];
  /** The text is a collection to choose from by `kid`, even if it has one key. */
  isSet: boolean;
}

/** Null when the text is not in this format. Throws a `KeyError` when it is, and gives no key. */
export type Reader = (text: string, notes: Notes) => Promise<FoundKey[] | null>;

/** `readInner` reads text that the format holds, such as a PEM inside JSON. */
export type Format = (text: string, notes: Notes, readInner: Reader) => Promise<FoundKey[] | null>;
