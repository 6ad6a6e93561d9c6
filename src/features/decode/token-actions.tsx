import { X } from 'lucide-react';
import { memo, type ReactNode, type RefObject } from 'react';
import type { Report } from '../../core/report';
import { Button } from '../../ui/button';
import { CopyMenu } from '../../ui/copy-button';
import { tokenCopyChoices } from '../../ui/token-copy-choices';
import { replaceText, useDecodeStore } from './decode-store';

export const TokenCopyMenu = memo(function TokenCopyMenu({ report }: { report: Report | null }): ReactNode {
  const text = report?.token?.text ?? '';
  const link = {
    name: 'Copy link',
    hint: 'Holds the token, and a public key at most',
    source: async (): Promise<string> =>
      (await import('./share-link')).shareLink(location.href, text, report?.key),
  };
  return <CopyMenu label="Copy" disabled={text === ''} choices={[...tokenCopyChoices(text), link]} />;
});

export const ClearButton = memo(function ClearButton({
  field,
}: {
  field: RefObject<HTMLElement | null>;
}): ReactNode {
  const isEmpty = useDecodeStore((state) => state.inputs.text === '');
  const clear = (): void => {
    replaceText('');
    field.current?.focus();
  };
  return (
    <Button
      icon={X}
      aria-label="Clear the token"
      title="Clear the token"
      disabled={isEmpty}
      onClick={clear}
    />
  );
});
