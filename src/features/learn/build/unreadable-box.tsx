import type { ReactNode } from 'react';
import type { ContentName } from '../../../core/token/content';
import { Box } from '../figure/flow';

export const PART_NAMES = { header: 'Header', payload: 'Payload' } as const;

export function UnreadableBox({ part }: { part: ContentName }): ReactNode {
  return (
    <Box label={PART_NAMES[part]} part={part} isBlank>
      This part is missing or damaged, so its bytes are not known.
    </Box>
  );
}
