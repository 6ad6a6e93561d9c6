import { memo, type ReactNode, useCallback, useEffect } from 'react';
import { create } from 'zustand';
import type { Span } from '../../core/encoding/span';
import { type Content, type ContentName, encodedSpan } from '../../core/token/content';
import { Badge } from '../../ui/badge';
import { ContentView } from '../../ui/content-view';
import { contentText } from '../../ui/content-window';
import { CopyButton } from '../../ui/copy-button';
import { onDemand } from '../../ui/on-demand';
import { Panel } from '../../ui/panel';
import { Segmented } from '../../ui/segmented';
import { pointAt } from './pointer-store';

const ClaimsTable = onDemand(() => import('./claims-table'));

const VIEWS = ['JSON', 'Claims table'] as const;
const KIND_NOTES = {
  json: null,
  'broken-json': 'Incomplete or broken JSON',
  text: 'Text',
  binary: 'Binary, as hex',
};

const useViews = create<Record<ContentName, (typeof VIEWS)[number]>>(() => ({
  header: 'JSON',
  payload: 'JSON',
}));

const TITLES = { header: 'Header', payload: 'Payload' };

const ViewPicker = memo(function ViewPicker({ name }: { name: ContentName }): ReactNode {
  const view = useViews((views) => views[name]);
  return (
    <Segmented
      label={`${TITLES[name]} view`}
      options={VIEWS}
      value={view}
      onChange={(next) => useViews.setState({ [name]: next })}
    />
  );
});

export function ContentPanel({ name, content }: { name: ContentName; content: Content }): ReactNode {
  const view = useViews((views) => views[name]);
  const point = useCallback((span: Span | null) => pointAt(span && encodedSpan(content, span)), [content]);
  // A line that is replaced under the pointer never reports leaving.
  useEffect(() => () => point(null), [point]);

  const { kind, root, text } = content;
  const members = root?.type === 'object' && root.members.length > 0 ? root.members : null;
  const showsTable = members !== null && view === 'Claims table';
  return (
    <Panel
      title={TITLES[name]}
      part={name}
      note={KIND_NOTES[kind] && <Badge>{KIND_NOTES[kind]}</Badge>}
      actions={
        <>
          {members && <ViewPicker name={name} />}
          <CopyButton what={name} source={() => contentText(content)} />
        </>
      }
    >
      <ContentView
        content={content}
        part={name}
        testId={name}
        onPoint={point}
        className={showsTable ? 'hidden' : 'px-4 py-3'}
      />
      {showsTable && <ClaimsTable name={name} text={text} members={members} onPoint={point} />}
    </Panel>
  );
}
