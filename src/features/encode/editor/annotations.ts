import { type EditorState, type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { TIME_CLAIMS } from '../../../core/claims/time';
import { describeMoment } from '../../../core/claims/time-format';
import type { ParsedJson } from '../../../core/encoding/json';
import type { Span } from '../../../core/encoding/span';

/** What is drawn over the text: the JSON error, and a date at the end of each line that has a time claim. */
export interface Annotations {
  error: Span | null;
  moments: { at: number; name: string; note: string }[];
}

export function annotate({ root, error }: ParsedJson, now: number): Annotations {
  const members = root?.type === 'object' ? root.members : [];
  const moments = members.flatMap(({ name, value }) =>
    TIME_CLAIMS.has(name) && value.type === 'number'
      ? [{ at: value.start, name, note: describeMoment(value.value, now) }]
      : [],
  );
  return { error, moments };
}

function decorate({ doc }: EditorState, { error, moments }: Annotations): DecorationSet {
  const lineStart = (offset: number): number => doc.lineAt(Math.min(offset, doc.length)).from;
  const lines = new Map<number, Annotations['moments']>();
  for (const moment of moments)
    lines.set(lineStart(moment.at), [...(lines.get(lineStart(moment.at)) ?? []), moment]);
  const ranges: Range<Decoration>[] = [...lines].map(([from, onLine]) => {
    const notes = onLine.map(({ name, note }) => (onLine.length > 1 ? `${name}: ${note}` : note));
    return Decoration.line({ class: 'moment', attributes: { 'data-note': notes.join('; ') } }).range(from);
  });
  if (error) {
    ranges.push(Decoration.line({ class: 'json-error-line' }).range(lineStart(error.start)));
    // An error at the very end has no character of its own, so it marks the last one.
    const end = Math.min(doc.length, Math.max(error.end, error.start + 1));
    if (end > 0)
      ranges.push(Decoration.mark({ class: 'json-error' }).range(Math.min(error.start, end - 1), end));
  }
  return Decoration.set(ranges, true);
}

export const setAnnotations = StateEffect.define<Annotations>();

export const annotations: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (last, transaction) => {
    const effect = transaction.effects.find((candidate) => candidate.is(setAnnotations));
    return effect ? decorate(transaction.state, effect.value) : last.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
