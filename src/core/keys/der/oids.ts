import type { EcCurve } from '../material/ec';
import type { OctetPairType } from '../material/octet-pairs';

export const RSA_OID = '1.2.840.113549.1.1.1';
/** With those of keys that are restricted to OAEP and to PSS (RFC 4055). */
export const RSA_OIDS = [RSA_OID, '1.2.840.113549.1.1.7', '1.2.840.113549.1.1.10'];
export const EC_OID = '1.2.840.10045.2.1';

export const CURVE_OIDS: Readonly<Record<EcCurve, string>> = {
  'P-256': '1.2.840.10045.3.1.7',
  'P-384': '1.3.132.0.34',
  'P-521': '1.3.132.0.35',
  secp256k1: '1.3.132.0.10',
};

export const OCTET_PAIR_OIDS: Readonly<Record<OctetPairType, string>> = {
  X25519: '1.3.101.110',
  X448: '1.3.101.111',
  Ed25519: '1.3.101.112',
  Ed448: '1.3.101.113',
  'ML-DSA-44': '2.16.840.1.101.3.4.3.17',
  'ML-DSA-65': '2.16.840.1.101.3.4.3.18',
  'ML-DSA-87': '2.16.840.1.101.3.4.3.19',
};

/** The tag and length before the seed in an ML-DSA private key (RFC 9881 section 6). */
export const SEED_PREFIX = Uint8Array.of(0x80, 0x20);
