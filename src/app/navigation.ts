import { create } from 'zustand';
import type { Draft } from '../core/encode';
import type { TokenAndKey } from '../core/token-and-key';
import { loadToken, takeLooseText } from '../features/decode/decode-store';
import { readLink } from '../features/decode/read-link';
import { loadDraft } from '../features/encode/encode-store';

export const TABS = ['Decode', 'Encode', 'Learn'] as const;
export type Tab = (typeof TABS)[number];

interface Navigation {
  tab: Tab;
  /** What "Explain" last handed to Learn. */
  subject: TokenAndKey | null;
  /** Once it has, Learn stays mounted, which keeps its experiments as they were left. */
  hasShownLearn: boolean;
}

/** Kept out of the address, so that nothing reaches the history. */
export const useNavigation = create<Navigation>(() => ({
  tab: 'Decode',
  subject: null,
  hasShownLearn: false,
}));

export function showTab(tab: Tab): void {
  useNavigation.setState(({ hasShownLearn }) => ({ tab, hasShownLearn: hasShownLearn || tab === 'Learn' }));
}

/** The button that was pressed goes away with its tab, so the focus moves to the new tab. */
function handOverTo(tab: Tab): void {
  showTab(tab);
  scrollTo(0, 0);
  document.getElementById(`tab-${tab}`)?.focus();
}

export function editDraft(draft: Draft, isExampleKey: boolean): void {
  loadDraft(draft, isExampleKey);
  handOverTo('Encode');
}

export function decodeToken(handed: TokenAndKey): void {
  loadToken(handed, 'tab');
  handOverTo('Decode');
}

export function explainToken(subject: TokenAndKey): void {
  useNavigation.setState({ subject });
  handOverTo('Learn');
}

export function decodeLooseText(text: string): void {
  takeLooseText(text);
  showTab('Decode');
}

/** Loads a token from the address and takes it out of there. False when there is none. */
export function openLink(): boolean {
  const linked = readLink(location.hash);
  if (!linked) return false;
  history.replaceState(null, '', location.pathname + location.search);
  loadToken(linked, 'link');
  showTab('Decode');
  return true;
}
