import { memo, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Fix } from '../../core/finding';
import type { InspectedToken } from '../../core/report';
import { Columns } from '../../ui/columns';
import { cx } from '../../ui/cx';
import { Disclosure } from '../../ui/disclosure';
import { FindingList } from '../../ui/finding-list';
import { onDemand } from '../../ui/on-demand';
import { CARD } from '../../ui/panel';
import { ErrorBoundary, LOAD_FAILED, Trouble } from '../../ui/trouble';
import { UndoBar } from '../../ui/undo-bar';
import { ContentPanel } from './content-panel';
import { applyFix, undoReplacement, useDecodeStore } from './decode-store';
import { useExpectationFields } from './expectations-store';
import { KeyPanel } from './key-panel';
import { pointAt } from './pointer-store';
import { type HandOvers, TokenFooter } from './token-footer';
import { TokenPanel } from './token-panel';
import { FormDetails, useReport } from './use-report';
import { VerdictCard } from './verdict-card';

const ExpectationsForm = onDemand(() => import('./expectations-form'));

const Decoded = memo(function Decoded({ token }: { token: InspectedToken }): ReactNode {
  return (
    <>
      {token.header && <ContentPanel name="header" content={token.header} />}
      {token.payload && <ContentPanel name="payload" content={token.payload} />}
      {token.form !== 'jws' && <FormDetails token={token} />}
    </>
  );
});

const ExpectationsPanel = memo(function ExpectationsPanel(): ReactNode {
  const fieldsSet = useExpectationFields((fields) => Object.values(fields).filter(Boolean).length);
  return (
    <Disclosure
      title="Expectations"
      note={fieldsSet > 0 ? `${fieldsSet} set` : 'Check it as your server would'}
      className={cx(CARD, 'max-lg:order-6')}
    >
      <ExpectationsForm />
    </Disclosure>
  );
});

export function DecodePage(handOvers: HandOvers): ReactNode {
  const { rerun, ...latest } = useReport();
  const { value: report, status } = latest;
  const undo = useDecodeStore((state) => state.undo);
  const token = report?.token ?? null;
  const isCurrent = status !== 'outdated';

  const fix = (offered: Fix): void => {
    if (!isCurrent) return;
    // The fix's button goes away with its finding, so the focus moves to the way back.
    flushSync(() => applyFix(offered, token));
    document.querySelector<HTMLElement>('[data-undo]')?.focus();
  };

  const inputs = (
    <>
      <TokenPanel
        report={report}
        isCurrent={isCurrent}
        footer={token && <TokenFooter token={token} {...handOvers} />}
      />
      <KeyPanel report={report} />
      <ExpectationsPanel />
    </>
  );
  const results = (
    <ErrorBoundary resetOn={report}>
      <VerdictCard {...latest} />
      <div className="grid grid-cols-1 gap-3 empty:hidden max-lg:order-3">
        {status === 'failed' && <Trouble message={LOAD_FAILED} onRetry={rerun} />}
        <UndoBar undo={undo} onUndo={undoReplacement} />
        <FindingList
          findings={report?.findings ?? []}
          onFix={fix}
          onPoint={pointAt}
          className={cx(CARD, !isCurrent && 'outdated')}
        />
      </div>
      {token && (
        <div className={cx('grid grid-cols-1 gap-3 max-lg:order-5', !isCurrent && 'outdated')}>
          <Decoded token={token} />
        </div>
      )}
    </ErrorBoundary>
  );
  return <Columns left={inputs} right={results} pinned="left" />;
}
