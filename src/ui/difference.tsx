import { type ChangeObject, diffChars } from 'diff';
import type { ReactNode } from 'react';
import { VisibleText } from './visible-text';

// Past this many edits the values are no near miss, and comparing long ones would be slow.
const MOST_EDITS = 200;

function Row({ name, pieces }: { name: string; pieces: readonly ChangeObject<string>[] }): ReactNode {
  return (
    <>
      <dt className="text-muted">{name}</dt>
      <dd className="token-text text-ink">
        {pieces.map(({ value, added, removed }, index) =>
          added || removed ? (
            <mark key={index} className="bg-bad/20 font-bold text-ink underline decoration-bad decoration-2">
              <VisibleText text={value} />
            </mark>
          ) : (
            <VisibleText key={index} text={value} />
          ),
        )}
      </dd>
    </>
  );
}

/** Two nearly equal values, with the characters that differ marked. */
export default function Difference({ expected, actual }: { expected: string; actual: string }): ReactNode {
  const changes = diffChars(expected, actual, { maxEditLength: MOST_EDITS });
  if (!changes) return null;
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1 rounded-lg bg-sunken px-3 py-2 text-xs">
      <Row name="Expected" pieces={changes.filter(({ added }) => !added)} />
      <Row name="In the token" pieces={changes.filter(({ removed }) => !removed)} />
    </dl>
  );
}
