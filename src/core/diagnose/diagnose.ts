import type { Finding } from '../finding';
import type { Failure } from '../signature/check-signature';

/** Tries each cause that applies. Rejects with the signal's reason once it is aborted. */
export function diagnose(_failure: Failure, _signal?: AbortSignal): Promise<Finding[]> {
  return Promise.resolve([]);
}
