import { downloadFromStore } from './download-from-store';

const HOUR_MS = 3_600_000;

/** A page can stay open for weeks, and the browser looks for a new release only when one is opened. */
function watchForReleases(registration: ServiceWorkerRegistration): void {
  let checkedAt = Date.now();
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden || Date.now() - checkedAt < HOUR_MS) return;
    checkedAt = Date.now();
    registration.update().catch(() => {});
  });
}

async function register(): Promise<void> {
  try {
    watchForReleases(await navigator.serviceWorker.register('./sw.js'));
    addEventListener('click', (event) => void downloadFromStore(event));
  } catch {
    // Service workers are blocked, or missing as on plain HTTP. The app then works online only.
  }
}

/** Makes the hosted build work offline from the next visit on. */
export function registerOffline(): void {
  if (import.meta.env.MODE !== 'production') return;
  // Precaching waits, so that it does not compete with the first load.
  if (document.readyState === 'complete') void register();
  else addEventListener('load', () => void register());
}
