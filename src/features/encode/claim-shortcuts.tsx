import { memo, type ReactNode } from 'react';
import { randomBytes, toHex } from '../../core/encoding/bytes';
import { setMember } from '../../core/encoding/json-edit';
import { Button } from '../../ui/button';
import { Menu } from '../../ui/menu';
import { currentTime } from '../../ui/use-clock';
import { editJson, useEncodeStore } from './encode-store';

const EXPIRIES: readonly (readonly [name: string, seconds: number])[] = [
  ['in 1 minute', 60],
  ['in 5 minutes', 300],
  ['in 20 minutes', 1200],
  ['in 1 hour', 3600],
  ['in 1 day', 86_400],
  ['in 30 days', 30 * 86_400],
  ['1 hour ago', -3600],
];

function setClaim(name: string, value: string | number): void {
  const payload = setMember(useEncodeStore.getState().draft.payload, name, value);
  if (payload !== null) editJson({ payload });
}

export const ClaimShortcuts = memo(function ClaimShortcuts({ disabled }: { disabled: boolean }): ReactNode {
  const items = EXPIRIES.map(([name, seconds]) => ({
    name,
    onPick: (): void => setClaim('exp', currentTime() + seconds),
  }));
  return (
    <fieldset
      aria-label="Set a claim"
      disabled={disabled}
      className="flex min-w-0 flex-wrap items-center gap-0.5"
    >
      <span aria-hidden className="pr-1 text-xs text-muted max-sm:hidden">
        Set
      </span>
      <Button onClick={() => setClaim('iat', currentTime())}>iat now</Button>
      <Button onClick={() => setClaim('nbf', currentTime())}>nbf now</Button>
      <Button onClick={() => setClaim('jti', toHex(randomBytes(16)))}>new jti</Button>
      <Menu label="exp" groups={[{ items }]} />
    </fieldset>
  );
});
