import type { ReactNode } from 'react';
import type { Lifetime } from '../../core/claims/time';
import { formatDuration } from '../../core/claims/time-format';
import { cx } from '../../ui/cx';
import { type Tone, TONE_TEXT } from '../../ui/tone';

// The share of the bar that a stretch before the start or after the end gets, whatever its length.
const OUTSIDE = 22;

interface LifetimeBarProps {
  lifetime: Lifetime;
  now: number;
  tone: Tone;
}

/** From `iat` (or `nbf`) to `exp`, with now on it. */
export function LifetimeBar({ lifetime: { iat, nbf, exp }, now, tone }: LifetimeBarProps): ReactNode {
  const start = iat ?? nbf;
  if (start === null || exp === null || exp <= start) return null;
  const from = now < start ? OUTSIDE : 0;
  const to = now > exp ? 100 - OUTSIDE : 100;
  const place = (moment: number): number =>
    Math.min(100, Math.max(0, ((moment - start) / (exp - start)) * 100));
  const passed = place(now);
  const length = formatDuration(exp - start);
  const lifespan = { marginLeft: `${from}%`, marginRight: `${100 - to}%` };
  return (
    <div
      data-testid="lifetime"
      className="col-span-full border-t px-4 pt-2 pb-2 text-xs text-muted max-lg:pt-1"
    >
      <div aria-hidden className={cx('relative mx-1.5 pt-5.5 forced-color-adjust-none', TONE_TEXT[tone])}>
        <div className="absolute inset-x-0 bottom-0.5 border-t-2 border-dotted border-edge" />
        <div className="relative h-1.5 overflow-hidden rounded-full bg-line" style={lifespan}>
          <div className="h-full bg-current opacity-70" style={{ width: `${passed}%` }} />
        </div>
        <div
          className="absolute -bottom-[3px] grid w-0 justify-center justify-items-center"
          style={{ left: `${passed}%` }}
        >
          <span className="font-medium">now</span>
          <span className="size-3 rounded-full border-2 border-surface bg-current" />
        </div>
      </div>
      <p className="mt-1.5 flex justify-between gap-2 px-1.5" style={lifespan}>
        <code>{iat === null ? 'nbf' : 'iat'}</code>
        <span>lifetime {length}</span>
        <code>exp</code>
      </p>
    </div>
  );
}
