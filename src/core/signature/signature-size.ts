import type { Algorithm } from '../algorithms/algorithm';
import { ALGORITHMS } from '../algorithms/table';
import type { Finding } from '../finding';
import { jwkBytes, type Key } from '../keys/key';
import type { Signature } from '../token/signed-token';
import { count } from '../words';

// RSA keys come in multiples of 512 bits, so without the key any such size may be whole.
const RSA_SIZE_STEP = 64;

const encodedLength = (bytes: number): number => Math.ceil((bytes * 4) / 3);

/** The size that the signature falls short of, if it does. */
function missedSize(algorithm: Algorithm, length: number, key: Key | undefined): number | undefined {
  const isWhole = (size: number): boolean => encodedLength(size) === length;
  if (algorithm.signatureSizes.length > 0) {
    // A whole signature of a sibling algorithm was not cut: its header is wrong.
    const siblings = ALGORITHMS.filter((row) => row.family === algorithm.family);
    if (siblings.some((row) => row.signatureSizes.some(isWhole))) return undefined;
    return algorithm.signatureSizes.find((size) => encodedLength(size) > length);
  }
  const size = Math.floor((length * 3) / 4);
  const keySize = key?.jwk.kty === 'RSA' ? jwkBytes(key.jwk.n).length : undefined;
  const nextUsual = Math.max(2 * RSA_SIZE_STEP, Math.ceil(size / RSA_SIZE_STEP) * RSA_SIZE_STEP);
  if (isWhole(nextUsual) || (keySize !== undefined && size >= keySize)) return undefined;
  return keySize ?? Math.max(nextUsual, 4 * RSA_SIZE_STEP);
}

/** Names a signature that is missing or cut short, which takes no key to see. */
export function sizeFindings(algorithm: Algorithm, signature: Signature, key: Key | undefined): Finding[] {
  const { length } = signature.encoded.replaceAll('=', '');
  if (length === 0) {
    return [
      {
        code: 'signature-missing',
        severity: 'error',
        title: 'The signature is missing',
        message: `The header says ${algorithm.name}, but no signature follows the payload. Logs and tools often drop it on purpose; to verify, get the whole token.`,
      },
    ];
  }
  const size = missedSize(algorithm, length, key);
  if (size === undefined) return [];
  return [
    {
      code: 'truncated',
      severity: 'error',
      title: 'The signature is cut short',
      message: `It has ${count(length, 'character')}, where ${algorithm.name} would give ${encodedLength(size)}. Copy the whole token again, and check for a column or log line that limits its length.`,
      span: signature.span ?? undefined,
    },
  ];
}
