import type { ReactNode } from 'react';
import type { KeyReading } from '../../../core/keys/key';
import type { InspectedToken } from '../../../core/report';
import { RichText } from '../../../ui/rich-text';

export function CodeChapter({ token }: { token: InspectedToken; reading: KeyReading }): ReactNode {
  const text = `Any language can sign and verify with \`${token.algorithms[0] ?? 'HS256'}\`.`;
  return (
    <p>
      <RichText text={text} />
    </p>
  );
}
