import { create } from 'zustand';
import type { Draft } from '../../core/encode';
import { exampleDraft } from '../../core/examples/first-example';
import type { TokenAndKey } from '../../core/token-and-key';
import { currentTime } from '../../ui/use-clock';

/** A ready-made token, explained as it stands, or a draft that is signed here. */
export type Source = TokenAndKey | Draft;

/** What the source started from. `inner` is the signed token inside the subject. */
export type Origin = 'example' | 'subject' | 'inner';

interface LearnState {
  /** What "Explain" last handed over. */
  subject: TokenAndKey | null;
  source: Source;
  origin: Origin;
  /** Counts fresh starts, so that nothing of the former token outlives one. */
  visit: number;
}

export const useLearnStore = create<LearnState>(() => ({
  subject: null,
  source: exampleDraft(currentTime()),
  origin: 'example',
  visit: 0,
}));

export function startOnSubject(subject: TokenAndKey): void {
  useLearnStore.setState(({ visit }) => ({ subject, source: subject, origin: 'subject', visit: visit + 1 }));
}

export function startOnInnerToken(token: string): void {
  useLearnStore.setState(({ source: { key, secretEncoding }, visit }) => ({
    source: { token, key, secretEncoding },
    origin: 'inner',
    visit: visit + 1,
  }));
}

export function startOnExample(): void {
  const source = exampleDraft(currentTime());
  useLearnStore.setState(({ visit }) => ({ source, origin: 'example', visit: visit + 1 }));
}

export function editSource(source: Source): void {
  useLearnStore.setState({ source });
}
