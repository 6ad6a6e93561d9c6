// In bytes handled. Work is counted, not timed, because core has no clock.
const BUDGET = 512 * 1024;
const COST_OF_A_STEP = 16 * 1024;

/** A message, unlike a timer, is neither throttled in a background tab nor held by a frozen clock. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

/** Awaited before each step of a long job: lets input events through now and then, and rejects once aborted. */
export type Pace = () => Promise<void>;

export function createPace(bytesPerStep: number, signal: AbortSignal | undefined): Pace {
  let spent = 0;
  return async () => {
    spent += COST_OF_A_STEP + bytesPerStep;
    if (spent >= BUDGET) {
      spent = 0;
      await nextTask();
    }
    signal?.throwIfAborted();
  };
}
