import { create } from 'zustand';
import { DEFAULT_CIPHER } from '../../../core/forms/jwe/content-ciphers';
import type { Scheme } from '../../../core/forms/jwe/encrypt';
import { secretOf } from '../../../core/forms/jwe/key-management';
import { DEFAULT_MANAGEMENT } from '../../../core/forms/jwe/key-managements';
import { fromUtf8 } from '../../../core/encoding/bytes';
import { toPem } from '../../../core/keys/export';
import type { SecretEncoding } from '../../../core/keys/key';

interface EncryptInputs {
  key: string;
  secretEncoding: SecretEncoding;
  wanted: Scheme;
  /** Set by a pick and cleared by a change of key: whichever came last leads. */
  isPicked: boolean;
}

export const useEncryptInputs = create<EncryptInputs>()(() => ({
  key: '',
  secretEncoding: 'text',
  wanted: { management: DEFAULT_MANAGEMENT, cipher: DEFAULT_CIPHER },
  isPicked: false,
}));

export function setKey(key: string): void {
  useEncryptInputs.setState({ key, isPicked: false });
}

export function setSecretEncoding(secretEncoding: SecretEncoding): void {
  useEncryptInputs.setState({ secretEncoding, isPicked: false });
}

export function pickScheme(wanted: Scheme): void {
  useEncryptInputs.setState({ wanted, isPicked: true });
}

async function newKeyText({ management, cipher }: Scheme): Promise<string> {
  const jwk = await management.generateKey(cipher);
  if (jwk.kty !== 'oct') return toPem(jwk);
  return (management.family === 'PBES2' && fromUtf8(secretOf(jwk))) || JSON.stringify(jwk);
}

/** An RSA key takes a moment; what the user enters meanwhile wins. */
export async function generateKey(wanted: Scheme): Promise<void> {
  const before = useEncryptInputs.getState();
  const key = await newKeyText(wanted);
  if (useEncryptInputs.getState() !== before) return;
  useEncryptInputs.setState({ key, secretEncoding: 'text', wanted, isPicked: true });
}
