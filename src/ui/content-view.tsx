import { memo, type ReactNode, useMemo, useState } from 'react';
import type { Span } from '../core/encoding/span';
import type { Content } from '../core/token/content';
import type { Part } from '../core/token/signed-token';
import { contentWindow } from './content-window';
import { cx } from './cx';
import { FOLD_FROM } from './fold';
import { JsonView } from './json-view';
import { PART_TEXT } from './part-colours';
import { ShowMore } from './show-more';
import { VisibleText } from './visible-text';

const FIRST_BUDGET = 3000;

interface ContentViewProps {
  content: Content;
  part: Part['role'];
  testId?: string;
  /** Told which span of the content's text is under the pointer or the focus. */
  onPoint?: (span: Span | null) => void;
  className?: string;
}

/** A header or payload exactly as it is: highlighted JSON, text or hex. Of a very long one, the start shows first. */
export const ContentView = memo(function ContentView({
  content,
  part,
  testId,
  onPoint,
  className,
}: ContentViewProps): ReactNode {
  const [wanted, setWanted] = useState({ content, budget: FIRST_BUDGET });
  const budget = wanted.content === content ? wanted.budget : FIRST_BUDGET;
  const { view, shown, total, unit } = useMemo(
    () => contentWindow(content, content.bytes.length > FOLD_FROM ? budget : Infinity),
    [content, budget],
  );
  const isText = typeof view === 'string';
  return (
    <div className={className}>
      <div
        data-testid={testId}
        translate="no"
        className={cx('font-mono text-code whitespace-pre-wrap wrap-anywhere', !isText && PART_TEXT[part])}
      >
        {isText ? <VisibleText text={view} multiline /> : <JsonView lines={view} onPoint={onPoint} />}
      </div>
      {shown < total && (
        <ShowMore
          shown={shown}
          total={total}
          unit={unit}
          onClick={() => setWanted({ content, budget: budget * 8 })}
        />
      )}
    </div>
  );
});
