import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';

/** The way back after something other than typing changed the inputs. */
export interface Undo<Inputs> {
  /** What happened, as a sentence. */
  message: string;
  before: Inputs;
}

export function UndoBar({ undo, onUndo }: { undo: Undo<unknown> | null; onUndo: () => void }): ReactNode {
  if (!undo) return null;
  return (
    <div
      role="status"
      className="flex items-center gap-2 rounded-xl border border-dashed border-edge py-1.5 pr-2 pl-4"
    >
      <p className="flex-1 text-muted">{undo.message}</p>
      <Button look="plain" icon={Undo2} data-undo onClick={onUndo}>
        Undo
      </Button>
    </div>
  );
}
