import { memo, type ReactNode } from 'react';
import { formatUtc } from '../../core/claims/time-format';
import { hasFault, type InspectedToken, type Report } from '../../core/report';
import { cx } from '../../ui/cx';
import { CARD } from '../../ui/panel';
import { TONE_TEXT, ToneIcon } from '../../ui/tone';
import { useClock } from '../../ui/use-clock';
import type { Latest } from '../../ui/use-latest';
import { VisibleText } from '../../ui/visible-text';
import { activeKey } from './decode-inputs';
import { useDecodeStore } from './decode-store';
import { chosenTime, useExpectationFields } from './expectations-store';
import { LifetimeBar } from './lifetime-bar';
import { DECRYPTION_WORDS, signatureWords, timeWords, type VerdictWords } from './verdict-words';

const WAITING: VerdictWords = {
  title: 'No token yet',
  detail: 'Its signature and expiry show here.',
  tone: 'neutral',
};
const UNREADABLE: VerdictWords = {
  title: 'Nothing to decode',
  detail: 'No token could be read from this text.',
  tone: 'neutral',
};
const BROKEN: VerdictWords = {
  title: 'No verdict',
  detail: 'Jotscope could not finish the check.',
  tone: 'warn',
};

const OUTCOME_LOOKS = {
  passes: {
    border: 'border-good/60',
    tint: 'bg-[color-mix(in_srgb,var(--color-good)_4%,var(--color-surface))]!',
  },
  fails: {
    border: 'border-bad/60',
    tint: 'bg-[color-mix(in_srgb,var(--color-bad)_4%,var(--color-surface))]!',
  },
};

const Cell = memo(function Cell({ title, detail, tone, wide }: VerdictWords & { wide?: boolean }): ReactNode {
  return (
    <div
      className={cx('flex min-w-0 gap-2 px-3 py-2.5 sm:gap-2.5 sm:px-4 sm:py-3.5', wide && 'col-span-full')}
    >
      <ToneIcon tone={tone} className="mt-0.5 size-4 sm:size-5" />
      <div className="min-w-0">
        <p className={cx('font-semibold sm:text-base', tone !== 'neutral' && TONE_TEXT[tone])}>{title}</p>
        <p className="text-xs wrap-anywhere text-muted tabular-nums sm:text-[0.8125rem]/5">
          <VisibleText text={detail} />
        </p>
      </div>
    </div>
  );
});

/** The only part of an idle page that renders every second. */
const Countdown = memo(function Countdown({ token }: { token: InspectedToken }): ReactNode {
  const asOf = useExpectationFields(chosenTime);
  const now = useClock((clock) => asOf ?? clock);
  const words = timeWords(token, now);
  return (
    <>
      <Cell {...words} detail={asOf === null ? words.detail : `${words.detail}, as of ${formatUtc(asOf)}`} />
      <LifetimeBar lifetime={token.lifetime} now={now} tone={words.tone} />
    </>
  );
});

/** Green only when everything holds: a well-signed token that has expired is not. */
function overall(report: Report | null): 'passes' | 'fails' | undefined {
  if (!report?.token) return undefined;
  if (hasFault(report)) return 'fails';
  return report.token.signature === 'valid' ? 'passes' : undefined;
}

export function VerdictCard({ value: report, status }: Latest<Report>): ReactNode {
  const key = useDecodeStore((state) => activeKey(state.inputs));
  const token = report?.token;
  const current = status === 'outdated' ? null : report;
  const state = status === 'done' ? report?.state : status === 'failed' ? 'unreadable' : 'busy';
  const blank = status === 'failed' ? BROKEN : report?.state === 'unreadable' ? UNREADABLE : WAITING;
  const outcome = overall(report);
  const decryption = token?.decryption && DECRYPTION_WORDS[token.decryption];
  const spoken = token ? [decryption, signatureWords(token, key), timeWords(token, report.now)] : [blank];
  return (
    <section
      aria-label="Verdict"
      data-testid="verdict"
      data-state={state}
      data-signature={current?.token?.signature}
      data-time={current?.token?.time ?? undefined}
      data-decryption={current?.token?.decryption}
      data-overall={overall(current)}
      className={cx(
        CARD,
        'relative z-10 max-lg:order-2 tall:sticky tall:top-2',
        outcome && OUTCOME_LOOKS[outcome].border,
      )}
    >
      <output className="sr-only">{spoken.map((words) => (words ? `${words.title}. ` : ''))}</output>
      {status === 'outdated' && (
        <p className="absolute inset-0 grid place-items-center text-muted">Checking…</p>
      )}
      <div
        className={cx(
          'relative grid grid-cols-2 rounded-xl bg-surface',
          outcome && OUTCOME_LOOKS[outcome].tint,
          status === 'outdated' && 'outdated',
        )}
      >
        {decryption && (
          <div className="col-span-full border-b">
            <Cell {...decryption} />
          </div>
        )}
        {token ? (
          <>
            <div className="border-r">
              <Cell {...signatureWords(token, key)} />
            </div>
            <Countdown token={token} />
          </>
        ) : (
          <Cell {...blank} wide />
        )}
      </div>
    </section>
  );
}
