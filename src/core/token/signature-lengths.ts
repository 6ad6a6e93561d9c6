import { ALGORITHMS, findAlgorithm, isUnsigned } from '../algorithms/table';
import { encodedLength } from './encoded-length';

const RSA_SIZES = [512, 1024, 1536, 2048, 3072, 4096, 6144, 8192].map((bits) => bits / 8);

/** The lengths in characters that a whole signature usually has; for an unknown `alg`, those of any. */
export function signatureLengths(alg: string | undefined): number[] {
  if (alg !== undefined && isUnsigned(alg)) return [0];
  const algorithm = alg === undefined ? undefined : findAlgorithm(alg);
  return (algorithm ? [algorithm] : ALGORITHMS)
    .flatMap(({ signatureSizes }) => (signatureSizes.length > 0 ? signatureSizes : RSA_SIZES))
    .map(encodedLength);
}
