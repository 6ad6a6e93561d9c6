import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { TIME_CLAIMS } from '../core/claims/time';
import { describeMoment } from '../core/claims/time-format';
import type { JsonLine, JsonPiece } from '../core/encoding/json-format';
import type { Span } from '../core/encoding/span';
import { cx } from './cx';
import { roveFocus } from './roving-focus';
import { useClock } from './use-clock';
import { VisibleText } from './visible-text';

const PIECE_LOOKS: Readonly<Record<JsonPiece['kind'], string>> = {
  name: '',
  punctuation: 'text-muted',
  string: 'text-ink',
  number: 'text-key',
  boolean: 'text-accent',
  null: 'text-accent',
};

/** Drawn by CSS, so that selecting and copying gives clean JSON. */
function Moment({ seconds }: { seconds: number }): ReactNode {
  const note = useClock((now) => describeMoment(seconds, now));
  return (
    <span
      data-note={note}
      className="indent-0 font-sans text-xs text-muted max-sm:-ml-4 max-sm:block sm:inline-block sm:pl-3 after:content-[attr(data-note)]"
    />
  );
}

/** `dir` keeps right-to-left text from reordering the punctuation around it; plain ASCII lays out faster without. */
function Line({ line: { depth, pieces, member } }: { line: JsonLine }): ReactNode {
  const moment = depth === 1 && member && TIME_CLAIMS.has(member.name) ? member.value : null;
  return (
    <>
      {'  '.repeat(depth)}
      {pieces.map(({ kind, text }, index) => (
        <span
          key={index}
          dir={/[^ -~]/.test(text) ? 'ltr' : undefined}
          className={PIECE_LOOKS[kind] || undefined}
        >
          <VisibleText text={text} />
        </span>
      ))}
      {moment?.type === 'number' && <Moment seconds={moment.value} />}
    </>
  );
}

interface JsonViewProps {
  lines: readonly JsonLine[];
  /** Told the source span of the line under the pointer or the focus. With it, the lines are one stop for Tab, and arrows move within. */
  onPoint?: (span: Span | null) => void;
}

/** Member names take the surrounding text colour. */
export function JsonView({ lines, onPoint }: JsonViewProps): ReactNode {
  const [focused, setFocused] = useState(1);
  const tabStop = Math.min(focused, lines.length - 1);

  return lines.map((line, index) => {
    const pointing = onPoint && {
      tabIndex: index === tabStop ? 0 : -1,
      onPointerEnter: (): void => onPoint(line.span),
      onPointerLeave: (): void => onPoint(null),
      onFocus: (): void => {
        setFocused(index);
        onPoint(line.span);
      },
      onBlur: (): void => onPoint(null),
      onKeyDown: (event: KeyboardEvent<HTMLElement>): void =>
        roveFocus(event, event.currentTarget.parentElement?.children ?? []),
    };
    // Wrapped lines hang under their own start.
    const hang = `${Math.min(line.depth, 8) * 2 + 2}ch`;
    return (
      <div
        key={index}
        className={cx(
          '-mx-2 rounded-sm border-transparent px-2 -outline-offset-1',
          onPoint && 'hover:bg-current/8 focus-visible:bg-current/8',
        )}
        style={{ paddingLeft: `calc(0.5rem + ${hang})`, textIndent: `-${hang}` }}
        {...pointing}
      >
        <Line line={line} />
      </div>
    );
  });
}
