import { memo, type ReactNode } from 'react';
import { type Algorithm, describeNeededKey, usesSecret } from '../../core/algorithms/algorithm';
import { findAlgorithm } from '../../core/algorithms/table';
import { parseJson, stringMember } from '../../core/encoding/json';
import type { KeyReading } from '../../core/keys/key';
import { Badge } from '../../ui/badge';
import { CopyButton } from '../../ui/copy-button';
import { FileButton, FileProblem } from '../../ui/file-button';
import { KeySummary } from '../../ui/key-summary';
import { Panel } from '../../ui/panel';
import { TextField } from '../../ui/text-field';
import { useFile } from '../../ui/use-file';
import { editKey, replaceKey, useEncodeStore } from './encode-store';
import { GenerateButton } from './generate-button';
import { headerAlg } from './use-encoding';

function placeholderFor(algorithm: Algorithm | undefined): string {
  if (!algorithm) return 'No key is used until the header names a signature algorithm.';
  if (usesSecret(algorithm)) return 'Type a secret, or generate one.';
  return `${algorithm.name} needs ${describeNeededKey(algorithm)}. Paste the private one as PEM or JWK, or generate a pair.`;
}

/** A key that has no `kid` takes the header's, so that a copied JWK or key set verifies this token. */
function withKid(reading: KeyReading, kid: string | undefined): KeyReading {
  return { ...reading, keys: reading.keys.map((key) => ({ ...key, kid: key.kid ?? kid })) };
}

export const SigningKeyPanel = memo(function SigningKeyPanel({
  reading,
}: {
  reading: KeyReading | null;
}): ReactNode {
  const key = useEncodeStore((state) => state.draft.key);
  const secretEncoding = useEncodeStore((state) => state.draft.secretEncoding);
  const header = useEncodeStore((state) => state.draft.header);
  const isExampleKey = useEncodeStore((state) => state.isExampleKey);
  const intake = useFile('key', (text) => replaceKey({ key: text }), key);
  const algorithm = findAlgorithm(headerAlg(header) ?? '');

  return (
    <div {...intake.dropProps}>
      <Panel
        title="Signing key"
        part="signature"
        note={isExampleKey && key !== '' && <Badge>Example</Badge>}
        actions={
          <>
            <GenerateButton>Generate</GenerateButton>
            <CopyButton className="max-sm:hidden" what="signing key" source={key} disabled={key === ''} />
            <FileButton kind="key" intake={intake} />
          </>
        }
      >
        <TextField
          label="Signing key"
          value={key}
          placeholder={placeholderFor(algorithm)}
          className="max-h-44 min-h-18"
          onChange={(text) => editKey({ key: text })}
        />
        <FileProblem intake={intake} />
        <KeySummary
          reading={reading && withKid(reading, stringMember(parseJson(header).root, 'kid'))}
          wantsSecret={algorithm !== undefined && usesSecret(algorithm)}
          secretEncoding={secretEncoding}
          onEncodingChange={(encoding) => editKey({ secretEncoding: encoding })}
        />
      </Panel>
    </div>
  );
});
