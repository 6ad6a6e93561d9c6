function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

/** Rounded down, by Newton's method. */
function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt(value.toString(16).length * 2);
  while (root * root > value) root = (root + value / root) / 2n;
  return root;
}

/**
 * The two primes that follow from the private exponent (NIST SP 800-56B, appendix C.2).
 * Null when `d` is another key's, or the key has more primes.
 */
export function recoverPrimes(n: bigint, e: bigint, d: bigint): [p: bigint, q: bigint] | null {
  if (d === 0n) return null;
  // A small multiple of (p - 1)(q - 1), which is n less the sum of the primes, plus one.
  const multiple = (d * e - 1n) * gcd(n - 1n, d * e - 1n);
  const sum = (n - (multiple % n)) / (multiple / n + 1n) + 1n;
  if (sum * sum <= 4n * n) return null;
  const difference = squareRoot(sum * sum - 4n * n);
  const [p, q] = [(sum + difference) / 2n, (sum - difference) / 2n];
  return q > 1n && p * q === n ? [p, q] : null;
}
