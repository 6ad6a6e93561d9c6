import type { Finding } from '../../finding';
import type { Subject } from './advice';

/** Claims one layer down, where no verifier looks. */
export function* wrappedClaims({ claims }: Subject): Generator<Finding> {
  const text = claims?.kind === 'text' ? claims.text : '';
  const inner = claims?.root?.type === 'string' ? claims.root.value : text;
  const isToken = /^eyJ[\w-]+\./.test(inner);
  if (!isToken && !/^\{\s*"/.test(inner)) return;
  yield {
    code: 'claims-wrapped',
    severity: 'warning',
    title: `The payload is ${isToken ? 'another token' : 'JSON inside a string'}`,
    message: `Nothing in it was checked, not even \`exp\`. ${isToken ? 'Paste it alone to check it.' : 'It was serialised twice: give the signer the object itself.'}`,
  };
}
