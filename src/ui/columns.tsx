import type { ReactNode } from 'react';

const COLUMN = 'contents min-w-0 flex-col gap-3 lg:flex *:shrink-0';

interface ColumnsProps {
  left: ReactNode;
  right: ReactNode;
  /** The column that stays in view while the other scrolls. */
  pinned: 'left' | 'right';
}

/** Two columns that melt into one on a narrow screen, where `max-lg:order-*` on the children interleaves them. */
export function Columns({ left, right, pinned }: ColumnsProps): ReactNode {
  const pin = 'top-3 max-h-[calc(100dvh-1.5rem)] overflow-y-auto lg:sticky';
  return (
    <div className="flex flex-col gap-3 lg:grid lg:grid-cols-2 lg:items-start lg:gap-4">
      <div className={`${COLUMN} ${pinned === 'left' ? pin : ''}`}>{left}</div>
      <div className={`${COLUMN} ${pinned === 'right' ? pin : ''}`}>{right}</div>
    </div>
  );
}
