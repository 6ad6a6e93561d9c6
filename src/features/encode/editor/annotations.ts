import type { EditorState, Extension, Range } from '@codemirror/state';
import { Decoration, type DecorationSet, ViewPlugin } from '@codemirror/view';
import { TIME_CLAIMS } from '../../../core/claims/time';
import { describeMoment } from '../../../core/claims/time-format';
import { type JsonNode, type ParsedJson, parseJson } from '../../../core/encoding/json';
import type { Span } from '../../../core/encoding/span';
import { currentTime, onEachSecond } from '../../../ui/use-clock';

/** The dates to show at the end of each line that has a time claim, by the line's start. */
function lineNotes({ doc }: EditorState, root: JsonNode | null): Map<number, string> {
  const lines = new Map<number, { name: string; note: string }[]>();
  for (const { name, value } of root?.type === 'object' ? root.members : []) {
    if (!TIME_CLAIMS.has(name) || value.type !== 'number') continue;
    const { from } = doc.lineAt(value.start);
    if (!lines.has(from)) lines.set(from, []);
    lines.get(from)?.push({ name, note: describeMoment(value.value, currentTime()) });
  }
  return new Map(
    Array.from(lines, ([from, moments]) => [
      from,
      moments.map(({ name, note }) => (moments.length > 1 ? `${name}: ${note}` : note)).join('; '),
    ]),
  );
}

function errorMarks({ doc }: EditorState, error: Span): Range<Decoration>[] {
  const line = Decoration.line({ class: 'json-error-line' }).range(doc.lineAt(error.start).from);
  // An error at the very end has no character of its own, so it marks the last one.
  const end = Math.min(doc.length, Math.max(error.end, error.start + 1));
  return end > 0
    ? [line, Decoration.mark({ class: 'json-error' }).range(Math.min(error.start, end - 1), end)]
    : [line];
}

function decorate(
  state: EditorState,
  { error }: ParsedJson,
  notes: ReadonlyMap<number, string>,
): DecorationSet {
  const moments = Array.from(notes, ([from, note]) =>
    Decoration.line({ class: 'moment', attributes: { 'data-note': note } }).range(from),
  );
  return Decoration.set([...moments, ...(error ? errorMarks(state, error) : [])], true);
}

/** Marks the JSON error, and dates the time claims. */
export const annotations: Extension = ViewPlugin.define(
  (view) => {
    let parsed = parseJson(view.state.doc.toString());
    let notes = lineNotes(view.state, parsed.root);
    let decorations = decorate(view.state, parsed, notes);
    const destroy = onEachSecond(() => {
      const next = lineNotes(view.state, parsed.root);
      // The notes count in minutes, so most seconds change nothing.
      if (String([...next]) === String([...notes])) return;
      notes = next;
      decorations = decorate(view.state, parsed, notes);
      view.dispatch({});
    });
    return {
      destroy,
      decorations: () => decorations,
      update({ docChanged, state }): void {
        if (!docChanged) return;
        parsed = parseJson(state.doc.toString());
        notes = lineNotes(state, parsed.root);
        decorations = decorate(state, parsed, notes);
      },
    };
  },
  { decorations: (plugin) => plugin.decorations() },
);
