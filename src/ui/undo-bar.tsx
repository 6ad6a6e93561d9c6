import { Undo2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Button } from './button';

/** The way back after something other than typing changed the inputs. */
export interface Undo<Inputs> {
  /** What happened, as a sentence. */
  message: string;
  before: Inputs;
}

export function UndoBar({ undo, onUndo }: { undo: Undo<unknown> | null; onUndo: () => void }): ReactNode {
  if (!undo) return null;
  const takeBack = ({ currentTarget }: MouseEvent): void => {
    // The button goes away, so the focus moves to the nearest field.
    currentTarget
      .closest('details, [role=tabpanel]')
      ?.querySelector('textarea')
      ?.focus({ preventScroll: true });
    onUndo();
  };
  return (
    <div
      role="status"
      className="flex items-center gap-2 rounded-xl border border-dashed border-edge py-1.5 pr-2 pl-4"
    >
      <p className="flex-1 text-muted">{undo.message}</p>
      <Button look="plain" icon={Undo2} data-undo onClick={takeBack}>
        Undo
      </Button>
    </div>
  );
}
