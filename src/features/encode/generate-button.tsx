import { Dices } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { findAlgorithm } from '../../core/algorithms/table';
import { generateKeyText } from '../../core/generate-key';
import { Button, type ButtonProps } from '../../ui/button';
import { replaceKey, useEncodeStore } from './encode-store';
import { headerAlg } from './use-encoding';

/** Makes a signing key for the header's algorithm. */
export function GenerateButton({ look, children }: Pick<ButtonProps, 'look' | 'children'>): ReactNode {
  const algorithm = useEncodeStore((state) => findAlgorithm(headerAlg(state.draft.header) ?? ''));
  const [failed, setFailed] = useState(false);
  const generate = (): void => {
    if (!algorithm) return;
    setFailed(false);
    generateKeyText(algorithm).then(
      (key) => replaceKey({ key, secretEncoding: 'text' }),
      () => setFailed(true),
    );
  };
  return (
    <>
      <Button look={look} icon={Dices} disabled={!algorithm} onClick={generate}>
        {children}
      </Button>
      {failed && (
        <p role="alert" className="order-last w-full text-bad">
          No key could be made: it needs Web Crypto, and a part that loads on demand.
        </p>
      )}
    </>
  );
}
