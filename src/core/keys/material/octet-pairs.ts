import { toBase64Url } from '../../encoding/base64';
import { equalBytes } from '../../encoding/bytes';
import { count } from '../../words';
import type { AkpJwk, OkpJwk } from '../key';
import { damaged, mismatchedHalves } from '../key-error';

/** The key types whose halves are plain strings of bytes. */
export type OctetPairType = OkpJwk['crv'] | AkpJwk['alg'];

interface OctetPair {
  publicBytes: number;
  privateBytes: number;
  derive(secret: Uint8Array): Promise<Uint8Array>;
}

function curve25519(name: 'ed25519' | 'x25519'): OctetPair {
  const derive: OctetPair['derive'] = async (secret) => {
    const { ed25519, x25519 } = await import('@noble/curves/ed25519.js');
    return { ed25519, x25519 }[name].getPublicKey(secret);
  };
  return { publicBytes: 32, privateBytes: 32, derive };
}

function curve448(name: 'ed448' | 'x448', size: number): OctetPair {
  const derive: OctetPair['derive'] = async (secret) => {
    const { ed448, x448 } = await import('@noble/curves/ed448.js');
    return { ed448, x448 }[name].getPublicKey(secret);
  };
  return { publicBytes: size, privateBytes: size, derive };
}

function mlDsa(name: AkpJwk['alg'], publicBytes: number): OctetPair {
  const derive: OctetPair['derive'] = async (seed) => {
    const { ML_DSA } = await import('../../algorithms/noble-ml-dsa');
    return ML_DSA[name].keygen(seed).publicKey;
  };
  return { publicBytes, privateBytes: 32, derive };
}

const PAIRS: Readonly<Record<OctetPairType, OctetPair>> = {
  Ed25519: curve25519('ed25519'),
  X25519: curve25519('x25519'),
  Ed448: curve448('ed448', 57),
  X448: curve448('x448', 56),
  'ML-DSA-44': mlDsa('ML-DSA-44', 1312),
  'ML-DSA-65': mlDsa('ML-DSA-65', 1952),
  'ML-DSA-87': mlDsa('ML-DSA-87', 2592),
};
export const OCTET_PAIR_TYPES = Object.keys(PAIRS) as readonly OctetPairType[];

export function isMlDsa(type: string): type is AkpJwk['alg'] {
  return type.startsWith('ML-DSA');
}

function checkSize(what: string, bytes: Uint8Array | undefined, size: number): void {
  if (bytes && bytes.length !== size)
    throw damaged(`The ${what} key has ${count(bytes.length, 'byte')}, and must have ${size}`);
}

export async function octetPairJwk(
  type: OctetPairType,
  given?: Uint8Array,
  secret?: Uint8Array,
): Promise<OkpJwk | AkpJwk> {
  const pair = PAIRS[type];
  checkSize(`${type} public`, given, pair.publicBytes);
  checkSize(`${type} private`, secret, pair.privateBytes);
  const publicKey = secret ? await pair.derive(secret) : given;
  if (!publicKey) throw damaged(`The ${type} key lacks its public value`);
  if (given && !equalBytes(given, publicKey)) throw mismatchedHalves();
  return isMlDsa(type)
    ? { kty: 'AKP', alg: type, pub: toBase64Url(publicKey), ...(secret && { priv: toBase64Url(secret) }) }
    : { kty: 'OKP', crv: type, x: toBase64Url(publicKey), ...(secret && { d: toBase64Url(secret) }) };
}
