import { randomBytes } from '../encoding/bytes';
import { secretJwk } from '../keys/key';
import type { Algorithm } from './algorithm';
import { HASH_BYTES, type HashName } from './hash';
import { generatePrivateKey, type WebCryptoParameters, webCryptoScheme } from './web-crypto';

function keyPair(parameters: WebCryptoParameters): Pick<Algorithm, 'sign' | 'verify' | 'generateKey'> {
  return { ...webCryptoScheme(parameters), generateKey: () => generatePrivateKey(parameters) };
}

function hmac(name: string, hash: HashName): Algorithm {
  const size = HASH_BYTES[hash];
  const generateKey: Algorithm['generateKey'] = () => Promise.resolve(secretJwk(randomBytes(size)));
  const scheme = webCryptoScheme({ name: 'HMAC', hash });
  return { name, family: 'HMAC', hash, keyTypes: ['oct'], signatureSizes: [size], ...scheme, generateKey };
}

function rsa(name: string, hash: HashName): Algorithm {
  const scheme = keyPair({ name: 'RSASSA-PKCS1-v1_5', hash });
  return { name, family: 'RSA', hash, keyTypes: ['RSA'], signatureSizes: [], ...scheme };
}

function rsaPss(name: string, hash: HashName): Algorithm {
  // RFC 7518 section 3.5: the salt is as long as the hash.
  const scheme = keyPair({ name: 'RSA-PSS', hash, saltLength: HASH_BYTES[hash] });
  return { name, family: 'RSA-PSS', hash, keyTypes: ['RSA'], signatureSizes: [], ...scheme };
}

function ecdsa(name: string, hash: HashName, namedCurve: string, size: number): Algorithm {
  const scheme = keyPair({ name: 'ECDSA', hash, namedCurve });
  return { name, family: 'ECDSA', hash, keyTypes: [namedCurve], signatureSizes: [size], ...scheme };
}

function eddsa(name: string): Algorithm {
  const scheme = keyPair({ name: 'Ed25519' });
  return { name, family: 'EdDSA', hash: null, keyTypes: ['Ed25519'], signatureSizes: [64], ...scheme };
}

export const ALGORITHMS: readonly Algorithm[] = [
  hmac('HS256', 'SHA-256'),
  hmac('HS384', 'SHA-384'),
  hmac('HS512', 'SHA-512'),
  rsa('RS256', 'SHA-256'),
  rsa('RS384', 'SHA-384'),
  rsa('RS512', 'SHA-512'),
  rsaPss('PS256', 'SHA-256'),
  rsaPss('PS384', 'SHA-384'),
  rsaPss('PS512', 'SHA-512'),
  ecdsa('ES256', 'SHA-256', 'P-256', 64),
  ecdsa('ES384', 'SHA-384', 'P-384', 96),
  ecdsa('ES512', 'SHA-512', 'P-521', 132),
  eddsa('EdDSA'),
  eddsa('Ed25519'),
];

// .NET writes XML signature URIs (RFC 9231) where it is given `SecurityAlgorithms.HmacSha256Signature` and the like.
const XML_URI =
  /^http:\/\/www\.w3\.org\/(?:2001\/04\/xmldsig-more#(hmac|rsa|ecdsa)-sha(\d+)|2007\/05\/xmldsig-more#sha(\d+)-rsa-MGF1)$/;

function standardName(name: string): string {
  const [uri, scheme, bits, pssBits] = XML_URI.exec(name) ?? [];
  if (!uri) return name;
  return scheme ? `${scheme.charAt(0).toUpperCase()}S${bits}` : `PS${pssBits}`;
}

/** By `alg`, or by the XML signature URI that stands for it. Letter case counts. */
export function findAlgorithm(name: string): Algorithm | undefined {
  const wanted = standardName(name);
  return ALGORITHMS.find((algorithm) => algorithm.name === wanted);
}

/** In any letter case, because some verifiers have taken `None` and `nOnE` to mean it. */
export function isUnsigned(name: string): boolean {
  return name.toLowerCase() === 'none';
}
