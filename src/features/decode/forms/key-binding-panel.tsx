import type { ReactNode } from 'react';
import type { KeyBinding } from '../../../core/forms/opened-token';
import { Badge } from '../../../ui/badge';
import { CopyButton } from '../../../ui/copy-button';
import { Panel } from '../../../ui/panel';
import { CaptionedContent } from './captioned-content';

interface KeyBindingPanelProps {
  keyBinding: KeyBinding;
  /** Whether the token that names the holder's key is itself valid. */
  isTrusted: boolean;
}

function Verdict({ keyBinding: { verdict }, isTrusted }: KeyBindingPanelProps): ReactNode {
  if (verdict === 'invalid') return <Badge tone="bad">Does not hold</Badge>;
  if (verdict === 'not-checked') return <Badge>Not checked</Badge>;
  return isTrusted ? <Badge tone="good">Holds</Badge> : <Badge>Matches an unverified token</Badge>;
}

export function KeyBindingPanel(props: KeyBindingPanelProps): ReactNode {
  const { text, header, payload } = props.keyBinding;
  return (
    <Panel
      title="Key binding"
      part="key"
      note={<Verdict {...props} />}
      actions={<CopyButton source={text} what="key-binding JWT" />}
    >
      <div className="grid grid-cols-1 gap-3 px-4 py-3 empty:hidden">
        <CaptionedContent caption="Header" content={header} part="header" />
        <CaptionedContent caption="Payload" content={payload} part="payload" />
      </div>
    </Panel>
  );
}
