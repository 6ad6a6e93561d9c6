import { memo, type ReactNode, useMemo } from 'react';
import { describeJsonError, parseJson } from '../../core/encoding/json';
import type { ContentName } from '../../core/token/content';
import { Panel } from '../../ui/panel';
import { PART_TEXT } from '../../ui/part-colours';
import { ToneIcon } from '../../ui/tone';
import { AlgorithmPicker } from './algorithm-picker';
import { ClaimShortcuts } from './claim-shortcuts';
import { JsonEditor } from './editor/json-editor';
import { editJson, useEncodeStore } from './encode-store';

export const JsonPanel = memo(function JsonPanel({ name }: { name: ContentName }): ReactNode {
  const text = useEncodeStore((state) => state.draft[name]);
  const parsed = useMemo(() => parseJson(text), [text]);
  const title = name === 'header' ? 'Header' : 'Payload';
  const Helpers = name === 'header' ? AlgorithmPicker : ClaimShortcuts;
  const takesMembers = text.trim() === '' || (!parsed.error && parsed.root?.type === 'object');
  return (
    <Panel title={title} part={name} actions={<Helpers disabled={!takesMembers} />}>
      <JsonEditor
        label={title}
        value={text}
        className={PART_TEXT[name]}
        onChange={(next) => editJson({ [name]: next })}
      />
      {parsed.error && (
        <p className="flex items-center gap-2 border-t px-4 py-2 text-bad">
          <ToneIcon tone="bad" />
          At {describeJsonError(parsed.error)}.
        </p>
      )}
    </Panel>
  );
});
