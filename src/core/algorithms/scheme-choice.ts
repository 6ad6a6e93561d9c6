import type { Jwk } from '../keys/key';
import type { Scheme } from './algorithm';

/** A scheme whose code loads at its first use. `load` gets no key when one is to be generated. */
export function onDemand(load: (jwk?: Jwk) => Promise<Scheme>): Scheme {
  return {
    sign: async (jwk, data) => (await load(jwk)).sign(jwk, data),
    verify: async (jwk, data, signature) => (await load(jwk)).verify(jwk, data, signature),
    generateKey: async () => (await load()).generateKey(),
  };
}

/** Engines that lack an algorithm say so in different ways, so any rejection passes the job on. */
export function withFallback(native: Scheme, fallback: Scheme): Scheme {
  return {
    sign: (jwk, data) => native.sign(jwk, data).catch(() => fallback.sign(jwk, data)),
    verify: (jwk, data, signature) =>
      native.verify(jwk, data, signature).catch(() => fallback.verify(jwk, data, signature)),
    generateKey: () => native.generateKey().catch(() => fallback.generateKey()),
  };
}
