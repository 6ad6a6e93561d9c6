import { type KeyboardEvent, useRef } from 'react';

const MOST_KEPT = 10;

interface Step {
  from: string;
  to: string;
}

export interface ReplacementHistory {
  record: (next: string) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * Undo and redo for changes that a field makes itself, which the browser's history does not hold.
 * A step applies only to the text that it left, so later typing is undone first, by the browser.
 */
export function useReplacementHistory(value: string, onChange: (value: string) => void): ReplacementHistory {
  const steps = useRef<{ undo: Step[]; redo: Step[] }>({ undo: [], redo: [] });
  return {
    record: (next) => {
      steps.current = {
        undo: [...steps.current.undo.slice(1 - MOST_KEPT), { from: next, to: value }],
        redo: [],
      };
    },
    onKeyDown: (event) => {
      const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
      if (key !== 'z' && key !== 'y') return;
      const { undo, redo } = steps.current;
      const [source, target] = key === 'z' && !event.shiftKey ? [undo, redo] : [redo, undo];
      const step = source.at(-1);
      if (step?.from !== value) return;
      event.preventDefault();
      source.pop();
      target.push({ from: step.to, to: step.from });
      onChange(step.to);
    },
  };
}
