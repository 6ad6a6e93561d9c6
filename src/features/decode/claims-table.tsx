import type { ReactNode } from 'react';
import { explainMember } from '../../core/claims/glossary/glossary';
import { TIME_CLAIMS } from '../../core/claims/time';
import { describeMoment } from '../../core/claims/time-format';
import { type JsonMember, memberSpan } from '../../core/encoding/json';
import type { Span } from '../../core/encoding/span';
import type { ContentName } from '../../core/token/content';
import { count, shorten } from '../../core/words';
import { PART_TEXT } from '../../ui/part-colours';
import { RichText } from '../../ui/rich-text';
import { useClock } from '../../ui/use-clock';
import { VisibleText } from '../../ui/visible-text';

const MOST_ROWS = 200;
const LONGEST_VALUE = 400;

interface ClaimsTableProps {
  name: ContentName;
  text: string;
  members: readonly JsonMember[];
  onPoint: (span: Span | null) => void;
}

function Moment({ seconds }: { seconds: number }): ReactNode {
  return <p className="text-xs text-ink">{useClock((now) => describeMoment(seconds, now))}</p>;
}

export default function ClaimsTable({ name, text, members, onPoint }: ClaimsTableProps): ReactNode {
  return (
    <table className="w-full table-fixed text-left">
      <caption className="caption-bottom text-xs text-muted not-empty:border-t not-empty:py-2">
        {members.length > MOST_ROWS &&
          `The JSON view has ${count(members.length - MOST_ROWS, 'more claim')}.`}
      </caption>
      <thead className="text-xs text-muted">
        <tr className="*:py-1.5 *:font-medium">
          <th className="w-1/3 pl-4 sm:w-1/4">{name === 'header' ? 'Member' : 'Claim'}</th>
          <th className="px-4">Value and meaning</th>
        </tr>
      </thead>
      <tbody>
        {members.slice(0, MOST_ROWS).map((member) => {
          const { value } = member;
          const entry = explainMember(member.name, name);
          const point = (): void => onPoint(memberSpan(member));
          const leave = (): void => onPoint(null);
          return (
            <tr
              key={value.start}
              tabIndex={0}
              className="border-t align-baseline wrap-anywhere -outline-offset-2 hover:bg-sunken/50"
              onPointerEnter={point}
              onFocus={point}
              onPointerLeave={leave}
              onBlur={leave}
            >
              <th scope="row" className="py-2 pl-4 font-normal">
                <code className={`text-code ${PART_TEXT[name]}`}>
                  <VisibleText text={shorten(member.name, LONGEST_VALUE)} />
                </code>
                <p className="text-xs text-muted">{entry?.title}</p>
              </th>
              <td className="px-4 py-2">
                <code className="text-code">
                  <VisibleText text={shorten(text.slice(value.start, value.end), LONGEST_VALUE)} multiline />
                </code>
                {value.type === 'number' && TIME_CLAIMS.has(member.name) && <Moment seconds={value.value} />}
                <p className="text-xs text-muted">
                  <RichText
                    text={entry?.meaning ?? 'Not a standard name: the issuer decides what it means.'}
                  />
                </p>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
