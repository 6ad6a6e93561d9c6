import { type ClipboardEvent, type ReactNode, type RefObject, useLayoutEffect, useMemo, useRef } from 'react';
import type { Span } from '../core/encoding/span';
import { count } from '../core/words';
import { cx } from './cx';
import { applyEdit, FOLD_FROM, foldText, toShownOffset, toWholeOffset } from './fold';
import { type Mark, MarkedText } from './marked-text';

interface TextFieldProps {
  /** The exact accessible name. */
  label: string;
  value: string;
  onChange: (value: string) => void;
  placeholder?: string;
  /** Colours for stretches of the value. */
  marks?: readonly Mark[];
  /** Least and greatest height, as `min-h-*` and `max-h-*`, and the text's size and colour. */
  className?: string;
  ref?: RefObject<HTMLTextAreaElement | null>;
}

/** Keeps what is typed from spelling services, autofill and password managers. */
export const PRIVATE_INPUT = {
  spellCheck: false,
  autoComplete: 'off',
  autoCorrect: 'off',
  autoCapitalize: 'off',
  translate: 'no',
  'data-gramm': 'false',
  'data-1p-ignore': '',
  'data-lpignore': 'true',
} as const;

// Half a character to spare, so that rounding cannot wrap the two layers differently.
const LAYER = 'token-text col-start-1 row-start-1 py-3 pl-4 pr-[calc(0.75rem+mod(100%-1.75rem-0.5ch,1ch))]';

/** A growing text area, drawn over a coloured copy of its text. Very long text is folded, and stays whole. */
export function TextField({
  label,
  value,
  onChange,
  placeholder,
  marks = [],
  className,
  ref,
}: TextFieldProps): ReactNode {
  const ownRef = useRef<HTMLTextAreaElement>(null);
  const area = ref ?? ownRef;
  const caret = useRef<number | null>(null);
  // A text area turns every line break into a line feed. Offsets stay true if a return shows as a space.
  const fold = useMemo(() => {
    const { shown, hidden } = foldText(value);
    return { hidden, shown: shown.replace(/\r(\n)?/g, (_, feed) => (feed ? ' \n' : '\n')) };
  }, [value]);
  const isVerbatim = fold.shown === value;

  useLayoutEffect(() => {
    if (caret.current === null) return;
    const offset = toShownOffset(fold, caret.current, 'end');
    area.current?.setSelectionRange(offset, offset);
    caret.current = null;
  }, [area, fold]);

  const selection = ({ selectionStart, selectionEnd }: HTMLTextAreaElement): Span => ({
    start: toWholeOffset(fold, selectionStart),
    end: toWholeOffset(fold, selectionEnd),
  });
  const replace = ({ start, end }: Span, text: string): void => {
    const next = value.slice(0, start) + text + value.slice(end);
    if (next !== value) caret.current = start + text.length;
    onChange(next);
  };
  const paste = (event: ClipboardEvent<HTMLTextAreaElement>): void => {
    const text = event.clipboardData.getData('text/plain');
    if (text === '' || (isVerbatim && text.length <= FOLD_FROM && !text.includes('\r'))) return;
    event.preventDefault();
    replace(selection(event.currentTarget), text);
  };
  const copy = (event: ClipboardEvent<HTMLTextAreaElement>): void => {
    const span = selection(event.currentTarget);
    if (isVerbatim || span.start === span.end) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', value.slice(span.start, span.end));
    if (event.type === 'cut') replace(span, '');
  };
  const edit = ({ value: edited, selectionEnd }: HTMLTextAreaElement): void => {
    if (isVerbatim) return onChange(edited);
    const next = applyEdit(value, fold, edited, selectionEnd);
    caret.current = next.caret;
    return onChange(next.text);
  };

  const shownMarks = marks.map(({ start, end, className: look }) => ({
    start: toShownOffset(fold, start, 'start'),
    end: toShownOffset(fold, end, 'end'),
    className: look,
  }));
  if (fold.hidden) {
    shownMarks.push({
      start: fold.hidden.start,
      end: fold.hidden.start + 1,
      className: 'rounded-xs bg-ink text-surface!',
    });
  }

  return (
    <>
      <div
        data-field
        className={cx(
          'grid grid-cols-1 grid-rows-[minmax(max-content,1fr)] overflow-y-auto text-code',
          className,
        )}
      >
        <div aria-hidden className={cx(LAYER, 'forced-colors:invisible')}>
          <MarkedText text={`${fold.shown}\u200b`} marks={shownMarks} />
        </div>
        <textarea
          ref={area}
          aria-label={label}
          value={fold.shown}
          rows={1}
          placeholder={placeholder}
          onChange={(event) => edit(event.currentTarget)}
          onPaste={paste}
          onCopy={copy}
          onCut={copy}
          className={cx(
            LAYER,
            'resize-none overflow-hidden caret-ink outline-hidden -outline-offset-2 placeholder:font-sans placeholder:text-sm placeholder:break-normal placeholder:[line-break:auto] not-forced-colors:[-webkit-text-fill-color:transparent]',
          )}
          {...PRIVATE_INPUT}
        />
      </div>
      {fold.hidden && (
        <p className="border-t px-4 py-2 text-xs text-muted">
          {count(fold.hidden.end - fold.hidden.start, 'character')} in the middle are folded. They are read
          and copied with the rest.
        </p>
      )}
    </>
  );
}
