import { type ReactNode, useLayoutEffect } from 'react';
import type { TokenAndKey } from '../../core/token-and-key';
import { TokenText } from '../../ui/token-text';
import { startOnSubject, useLearnStore } from './learn-store';
import { useLesson } from './use-lesson';

function Course(): ReactNode {
  const token = useLesson(useLearnStore((state) => state.source)).value?.token;
  return token && <TokenText text={token.text} parts={token.parts} />;
}

export default function LearnPage({ subject }: { subject: TokenAndKey | null }): ReactNode {
  const isNew = useLearnStore((state) => subject !== null && subject !== state.subject);
  const visit = useLearnStore((state) => state.visit);
  useLayoutEffect(() => {
    if (subject && isNew) startOnSubject(subject);
  }, [subject, isNew]);
  return isNew ? null : <Course key={visit} />;
}
