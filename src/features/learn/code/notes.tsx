import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { RichText } from '../../../ui/rich-text';
import { ToneIcon } from '../../../ui/tone';

export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    <p className="max-w-prose text-sm/6 text-muted">
      <RichText text={notes.join(' ')} />
    </p>
  );
}

/** Stands where code would, and says why there is none. */
export function NotCovered({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    <p className="flex gap-2 rounded-lg border bg-surface px-3 py-2.5 text-sm/6">
      <ToneIcon tone="neutral" className="mt-1 size-4" />
      <span className="min-w-0">
        <RichText text={notes.join(' ')} />
      </span>
    </p>
  );
}

export function KeyWarning({ holds }: { holds: string }): ReactNode {
  return (
    <p className="flex gap-2 text-xs/5 text-warn">
      <KeyRound aria-hidden className="mt-0.5 size-3.5 shrink-0" />
      {holds} Whoever has it can sign tokens, so keep a real one out of chats and version control.
    </p>
  );
}
