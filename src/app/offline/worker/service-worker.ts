// Stores the files of one release, under names that the build fixed. No request ever adds to a cache.

declare const self: ServiceWorkerGlobalScope;
/** Written in by the build. Paths are relative to the app. */
declare const RELEASE: { id: string; entry: string; files: string[] };

/** How long a visit waits for the host before it opens the stored release. */
const PATIENCE_MS = 1500;

const { scope } = self.registration;
const urlOf = (path: string): string => new URL(path, scope).href;
const FILES = RELEASE.files.map(urlOf);
const PAGE = urlOf('index.html');
// Copies of the app under other paths share the origin's caches.
const CACHE_PREFIX = `jotscope ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

async function storeRelease(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(
    FILES.map(async (url) => {
      const response = await fetch(url, { cache: 'no-cache' });
      if (!response.ok) throw new Error(`${url} answered ${response.status}`);
      // The copy forgets a host's redirect from index.html to /, with which it could not open a page.
      await cache.put(url, new Response(response.body, response));
    }),
  );
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  await self.clients.claim();
  for (const page of await self.clients.matchAll()) page.postMessage(FILES);
}

/** An open page may still ask for parts of its own release, so older ones stay until none is left. */
async function dropOlderReleases(startingPage: string): Promise<void> {
  const pages = await self.clients.matchAll();
  if (pages.some(({ id }) => id !== startingPage)) return;
  // Names come in order of creation: a later one belongs to a release that is being installed.
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
  const older = names.filter((_, index) => index < names.indexOf(CACHE));
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function stored(url: string): Promise<Response | undefined> {
  const own = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  return own ?? caches.match(url, { ignoreVary: true });
}

/** The host is asked first, so that a visit runs the newest release. */
async function openPage(url: string): Promise<Response> {
  const fresh = fetch(url, { cache: 'no-cache', redirect: 'manual' });
  const answer = await Promise.race([
    fresh.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
  // A redirect has status 0.
  return answer && answer.status < 400 ? answer : ((await stored(PAGE)) ?? fresh);
}

self.addEventListener('install', (event) => event.waitUntil(storeRelease()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  // A query or a fragment may hold a token.
  const url = request.url.replace(/[?#].*/s, '');
  if (request.method !== 'GET') return;
  if (request.mode === 'navigate' && (url === scope || url === PAGE)) {
    event.respondWith(openPage(url));
  } else if (FILES.includes(url) || url.startsWith(urlOf('assets/'))) {
    event.respondWith(stored(url).then((response) => response ?? fetch(request)));
    if (url === urlOf(RELEASE.entry)) event.waitUntil(dropOlderReleases(event.clientId));
  }
});
