import { useEffect, useState } from 'react';
import { fetchKeys, type Outcome } from './fetch-keys';

/** `crashed`: the page's own code failed to load or run, which says nothing of the server. */
type Progress = Outcome | { kind: 'busy' } | { kind: 'crashed' };

interface Attempt {
  address: string;
  issuer: string | null;
  controller: AbortController;
  progress: Progress;
}

interface KeyFetch {
  /** Null until a request is made for this address and issuer. */
  progress: Progress | null;
  start: (url: URL) => void;
}

/** One request at a time, dropped when the address or the issuer changes. */
export function useKeyFetch(
  address: string,
  issuer: string | null,
  onKeys: (keySetText: string, host: string) => void,
): KeyFetch {
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  if (attempt && (attempt.address !== address || attempt.issuer !== issuer)) setAttempt(null);
  const running = attempt?.controller;
  useEffect(() => () => running?.abort(), [running]);

  async function run(url: URL): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    setAttempt({ address, issuer, controller, progress: { kind: 'busy' } });
    const progress = await fetchKeys(url, issuer, { signal, fetch }).catch((): Progress => ({
      kind: 'crashed',
    }));
    if (signal.aborted) return;
    setAttempt({ address, issuer, controller, progress });
    if (progress.kind === 'keys') onKeys(progress.text, progress.url.host);
  }

  return { progress: attempt?.progress ?? null, start: (url) => void run(url) };
}
