import { GraduationCap, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { InspectedToken } from '../../core/report';
import type { TokenAndKey } from '../../core/token-and-key';
import { Button } from '../../ui/button';
import { PartsFooter } from '../../ui/parts-footer';
import { activeKey } from './decode-inputs';
import { useDecodeStore } from './decode-store';

export interface HandOvers {
  onEdit: (token: InspectedToken, handed: TokenAndKey) => void;
  onExplain: (handed: TokenAndKey) => void;
}

interface TokenFooterProps extends HandOvers {
  token: InspectedToken;
  isCurrent: boolean;
}

function handOver(token: InspectedToken): TokenAndKey {
  const { inputs } = useDecodeStore.getState();
  const { text: key, encoding: secretEncoding, origin } = activeKey(inputs);
  return {
    token: token.text,
    key,
    secretEncoding,
    isExampleKey: origin === 'example',
    detachedPayload: inputs.detachedPayload,
  };
}

export function TokenFooter({ token, isCurrent, onEdit, onExplain }: TokenFooterProps): ReactNode {
  return (
    <PartsFooter parts={token.parts}>
      {token.payload && (
        <Button
          look="plain"
          icon={Pencil}
          disabled={!isCurrent}
          onClick={() => onEdit(token, handOver(token))}
        >
          Edit
        </Button>
      )}
      <Button
        look="plain"
        icon={GraduationCap}
        disabled={!isCurrent}
        onClick={() => onExplain(handOver(token))}
      >
        Explain
      </Button>
    </PartsFooter>
  );
}
