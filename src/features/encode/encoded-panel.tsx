import { GraduationCap, ScanSearch } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { toUtf8 } from '../../core/encoding/bytes';
import type { TokenAndKey } from '../../core/token-and-key';
import { count } from '../../core/words';
import { Button } from '../../ui/button';
import { CopyButton, CopyMenu } from '../../ui/copy-button';
import { cx } from '../../ui/cx';
import { MarkedText, partMarks } from '../../ui/marked-text';
import { Panel } from '../../ui/panel';
import { PartsFooter } from '../../ui/parts-footer';
import { tokenCopyChoices } from '../../ui/token-copy-choices';
import { compactParts, tokenTypeSize } from '../../ui/token-text';
import { WhileCurrent } from '../../ui/while-current';
import { useEncodeStore } from './encode-store';
import { GenerateButton } from './generate-button';

export interface HandOvers {
  onOpen: (handed: TokenAndKey) => void;
  onExplain: (handed: TokenAndKey) => void;
}

interface EncodedPanelProps extends HandOvers {
  /** While busy, the last one. */
  token: string | null;
  state: 'busy' | 'ready' | 'error';
  /** Another key would mend it. */
  needsKey: boolean;
}

// A longer token stays whole in the page, but only its start is laid out.
const MOST_LAID_OUT = 12_000;

function handOver(token: string): TokenAndKey {
  const { draft, isExampleKey } = useEncodeStore.getState();
  return { token, key: draft.key, secretEncoding: draft.secretEncoding, isExampleKey };
}

const CopyActions = memo(function CopyActions({ token }: { token: string }): ReactNode {
  return (
    <>
      <CopyButton what="token" source={token} />
      <CopyMenu label="Copy as" choices={tokenCopyChoices(token).slice(1)} />
    </>
  );
});

const Footer = memo(function Footer({ token, onOpen, onExplain }: HandOvers & { token: string }): ReactNode {
  return (
    <PartsFooter parts={token ? compactParts(token) : []}>
      <Button look="plain" icon={ScanSearch} onClick={() => onOpen(handOver(token))}>
        Open in decoder
      </Button>
      <Button look="plain" icon={GraduationCap} onClick={() => onExplain(handOver(token))}>
        Explain
      </Button>
    </PartsFooter>
  );
});

export function EncodedPanel({ token, state, needsKey, ...handOvers }: EncodedPanelProps): ReactNode {
  const text = token ?? '';
  const rest = text.slice(MOST_LAID_OUT);
  return (
    <Panel
      title="Encoded token"
      note={
        token && (
          <span className="text-xs text-muted tabular-nums">{count(toUtf8(token).length, 'byte')}</span>
        )
      }
      actions={
        <WhileCurrent isCurrent={state === 'ready'}>
          <CopyActions token={text} />
        </WhileCurrent>
      }
    >
      <section
        aria-label="Encoded token text"
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, so the keyboard must reach it
        tabIndex={token ? 0 : undefined}
        className="max-h-[42dvh] min-h-28 overflow-y-auto px-4 py-3 -outline-offset-2 lg:min-h-40"
      >
        <div
          data-testid="encoded"
          data-state={state}
          translate="no"
          className={cx('token-text text-code', tokenTypeSize(text), state === 'busy' && 'outdated')}
        >
          <MarkedText text={text.slice(0, MOST_LAID_OUT)} marks={partMarks(compactParts(text))} />
          {rest && <span hidden>{rest}</span>}
        </div>
        {token === null && (
          <div className={cx('flex flex-col items-start gap-3', state === 'busy' && 'invisible')}>
            <p className="text-muted">No token until the problem below is mended.</p>
            {needsKey && <GenerateButton look="plain">Make a key that fits</GenerateButton>}
          </div>
        )}
      </section>
      {rest && (
        <p className="border-t px-4 py-2 text-xs text-muted">
          {count(rest.length, 'more character')}. Copy takes all of it.
        </p>
      )}
      <WhileCurrent isCurrent={state === 'ready'}>
        <Footer token={text} {...handOvers} />
      </WhileCurrent>
    </Panel>
  );
}
