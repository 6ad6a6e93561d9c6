import { type ReactNode, useMemo } from 'react';
import { describeJsonError, type ParsedJson, parseJson } from '../../core/encoding/json';
import type { ContentName } from '../../core/token/content';
import { Panel } from '../../ui/panel';
import { PART_TEXT } from '../../ui/part-colours';
import { ToneIcon } from '../../ui/tone';
import { JsonEditor } from './editor/json-editor';
import { editJson, useEncodeStore } from './encode-store';

interface JsonPanelProps {
  name: ContentName;
  title: string;
  actions: (parsed: ParsedJson) => ReactNode;
}

export function JsonPanel({ name, title, actions }: JsonPanelProps): ReactNode {
  const text = useEncodeStore((state) => state.draft[name]);
  const parsed = useMemo(() => parseJson(text), [text]);
  return (
    <Panel title={title} part={name} actions={actions(parsed)}>
      <JsonEditor
        label={title}
        value={text}
        parsed={parsed}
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
}
