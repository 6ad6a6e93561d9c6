import type { ReactNode } from 'react';
import { sharedEnds } from '../core/encoding/shared-ends';
import { VisibleText } from './visible-text';

function Row({ name, text, other }: { name: string; text: string; other: string }): ReactNode {
  const [start, end] = sharedEnds(text, other);
  const middle = text.slice(start, text.length - end);
  // Where only case or single letters differ, the equal characters between them stay unmarked.
  const pieces = text.length === other.length ? middle.split('') : [middle];
  return (
    <>
      <dt className="text-muted">{name}</dt>
      <dd className="token-text text-ink">
        <VisibleText text={text.slice(0, start)} />
        {pieces.map((piece, index) =>
          piece === '' || piece === other[start + index] ? (
            piece
          ) : (
            <mark key={index} className="bg-bad/20 font-bold text-ink underline decoration-bad decoration-2">
              <VisibleText text={piece} />
            </mark>
          ),
        )}
        <VisibleText text={text.slice(text.length - end)} />
      </dd>
    </>
  );
}

/** Two nearly equal values, with the characters that differ marked. */
export default function Difference({ expected, actual }: { expected: string; actual: string }): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1 rounded-lg bg-sunken px-3 py-2 text-xs">
      <Row name="Expected" text={expected} other={actual} />
      <Row name="In the token" text={actual} other={expected} />
    </dl>
  );
}
