import type { Cause } from './cause';
import { keyConfusion } from './causes/key-confusion';
import { kidWrong } from './causes/kid-wrong';
import { microsoftNonce } from './causes/microsoft-nonce';
import { pssSalt } from './causes/pss-salt';
import { secretDamaged } from './causes/secret-damaged';
import { secretEncoding } from './causes/secret-encoding';
import { signatureFormat } from './causes/signature-format';
import { signingInput } from './causes/signing-input';
import { wrongAlg } from './causes/wrong-alg';

/** In the order in which they are tried. Where two explain the same bytes, the simpler comes first. */
export const CAUSES: readonly Cause[] = [
  kidWrong,
  secretEncoding,
  secretDamaged,
  pssSalt,
  wrongAlg,
  signatureFormat,
  microsoftNonce,
  signingInput,
  keyConfusion,
];
