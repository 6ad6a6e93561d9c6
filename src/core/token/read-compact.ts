import { fromBase64, toBase64Url } from '../encoding/base64';
import { toUtf8 } from '../encoding/bytes';
import { contentFindings, readContent } from './content';
import type { Part, SignedToken } from './signed-token';

/** Takes a compact JWS apart. `detachedPayload` stands in for an empty payload part. */
export async function readCompact(text: string, detachedPayload = ''): Promise<SignedToken> {
  const [encodedHeader = '', attached = '', ...rest] = text.split('.');
  const encoded = rest.join('.');
  const encodedPayload = attached || toBase64Url(toUtf8(detachedPayload));
  const payloadStart = encodedHeader.length + 1;
  const headerSpan = { start: 0, end: encodedHeader.length };
  const payloadSpan = { start: payloadStart, end: payloadStart + attached.length };
  const span = { start: text.length - encoded.length, end: text.length };
  const [headerBytes, payloadBytes] = [fromBase64(encodedHeader), fromBase64(encodedPayload)];
  const header = headerBytes && readContent(headerBytes, headerSpan);
  const payload = payloadBytes?.length ? readContent(payloadBytes, attached ? payloadSpan : null) : null;
  const parts: Part[] = [
    { role: 'header', name: 'Header', ...headerSpan },
    { role: 'payload', name: 'Payload', ...payloadSpan },
    { role: 'signature', name: 'Signature', ...span },
  ];
  return {
    parts,
    header,
    payload,
    detached: attached === '',
    signature: {
      header: header?.kind === 'json' && header.root?.type === 'object' ? header.root : null,
      encodedHeader,
      encodedPayload,
      signingInput: toUtf8(`${encodedHeader}.${encodedPayload}`),
      encoded,
      bytes: fromBase64(encoded),
      span,
    },
    findings: [
      ...(header ? contentFindings(header, 'header') : []),
      ...(payload ? contentFindings(payload, 'payload') : []),
    ],
  };
}
