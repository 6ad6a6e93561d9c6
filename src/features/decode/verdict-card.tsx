import { memo, type ReactNode } from 'react';
import { formatUtc } from '../../core/claims/time-format';
import type { Finding } from '../../core/finding';
import { hasFault, type InspectedToken, type Report } from '../../core/report';
import { cx } from '../../ui/cx';
import { CARD } from '../../ui/panel';
import { useClock } from '../../ui/use-clock';
import type { Latest } from '../../ui/use-latest';
import { activeKey } from './decode-inputs';
import { useDecodeStore } from './decode-store';
import { chosenTime, useExpectationFields } from './expectations-store';
import { LifetimeBar } from './lifetime-bar';
import { Cell, Strip } from './verdict-cells';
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

/** The error that fails a token whose verdicts do not show it, such as an unmet expectation. */
function otherFault(report: Report | null): Finding | undefined {
  if (!report?.token || hasFault({ ...report, findings: [] })) return undefined;
  return report.findings.find(({ severity }) => severity === 'error');
}

export function VerdictCard({ value: report, status }: Latest<Report>): ReactNode {
  const key = useDecodeStore((state) => activeKey(state.inputs));
  const token = report?.token;
  const current = status === 'outdated' ? null : report;
  const state = status === 'done' ? report?.state : status === 'failed' ? 'unreadable' : 'busy';
  const blank = status === 'failed' ? BROKEN : report?.state === 'unreadable' ? UNREADABLE : WAITING;
  const outcome = overall(report);
  const decryption = token?.decryption && DECRYPTION_WORDS[token.decryption];
  const error = otherFault(report);
  const fault: VerdictWords | undefined = error && { title: error.title, detail: '', tone: 'bad' };
  const spoken = token
    ? [decryption, signatureWords(token, key), timeWords(token, report.now), fault]
    : [blank];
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
        // The ring hides what scrolls past the pinned card.
        'relative z-10 ring-8 ring-page max-lg:order-2 tall:sticky tall:top-2',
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
        {decryption && <Strip {...decryption} className="border-b" />}
        {token ? (
          <>
            <div className="border-r">
              <Cell {...signatureWords(token, key)} />
            </div>
            <Countdown token={token} />
            {fault && <Strip {...fault} className="border-t" />}
          </>
        ) : (
          <Cell {...blank} wide />
        )}
      </div>
    </section>
  );
}
