import { pathToFileURL } from 'node:url';
import { test as base, expect, type Page } from '@playwright/test';
import { field, openTab, verdict } from './support/page';
import { copyRelease, nextRelease, startHost } from './support/static-host';
import { expectOnDemandParts, watchForFaults } from './support/tour';

const test = base.extend<{ host: Awaited<ReturnType<typeof startHost>> }>({
  host: async ({ baseURL }, provide) => {
    const host = await startHost(await copyRelease(baseURL!), '/tools/jwt/');
    await provide(host);
    host.stop();
  },
});
test.use({ serviceWorkers: 'allow' });

const updateNote = (page: Page) => page.getByText('A new release is ready');
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);

async function visit(page: Page, url: string) {
  await page.goto(url);
  await page.evaluate(async () => {
    const { serviceWorker } = navigator;
    if (!serviceWorker.controller)
      await new Promise((done) => serviceWorker.addEventListener('controllerchange', done));
  });
}

async function download(page: Page) {
  const started = page.waitForEvent('download');
  await page.getByRole('link', { name: /Download/ }).click();
  const path = test.info().outputPath((await started).suggestedFilename());
  await (await started).saveAs(path);
  return pathToFileURL(path).href;
}

/** The directive that stopped it, or `none`. */
const blockerOf = (page: Page, attempt: () => unknown) =>
  page.evaluate(`new Promise((done) => {
    addEventListener('securitypolicyviolation', (event) => done(event.effectiveDirective));
    setTimeout(done, 3000, 'none');
    (${attempt.toString()})();
  })`);
const runInlineScript = () =>
  document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = ""' }));

test('works offline after one visit, under a path, with its on-demand parts', async ({ page, host }) => {
  const faults = await watchForFaults(page);
  await visit(page, host.url);
  await expect(updateNote(page)).toBeHidden();
  host.stop();
  await page.goto(`${host.url}index.html?state=1`);
  await expectOnDemandParts(page);
  expect(faults).toEqual([]);
  expect(host.requests.filter((path) => !path.startsWith('/tools/jwt/'))).toEqual([]);
});

test('opens the stored release when the host does not answer', async ({ page, host }) => {
  await visit(page, host.url);
  host.isSilent = true;
  await page.reload();
  await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
});

test('stores the files of the build, and no other address', async ({ page, host }) => {
  await visit(page, `${host.url}?code=first#token=a.b.c`);
  await visit(page, `${host.url}?code=second#token=a.b.c`);
  await page.evaluate(() => Promise.all([fetch('icon.svg?code=third'), fetch('jwks.json')]));
  const stored = await page.evaluate(async () => {
    const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    return (await Promise.all(stores.map((store) => store.keys()))).flat().map(({ url }) => url);
  });
  const files = [...host.release.keys()].filter((name) => name !== 'sw.js');
  expect(stored.toSorted()).toEqual(files.map((name) => host.url + name).toSorted());
});

test('can be installed', async ({ page, context, host }) => {
  await visit(page, host.url);
  const session = await context.newCDPSession(page);
  const { errors, manifest } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ name: 'Jotscope', startUrl: host.url, display: 'kStandalone' });
  expect(manifest.icons!.map(({ url }) => url)).toContain(`${host.url}icon-512.png`);
  expect(host.release.has('icon-512.png')).toBe(true);
});

test('a new release leaves an open page its text and its parts', async ({ page, context, host }) => {
  await visit(page, host.url);
  await field(page, 'Token').fill('half typed');
  await field(page, 'Key').fill('my secret');
  host.release = nextRelease(host.release, 'Second release');

  const newTab = await context.newPage();
  await newTab.goto(host.url);
  await expect(newTab).toHaveTitle('Second release');
  await expect(updateNote(page)).toBeVisible();
  await newTab.reload();
  await expect(verdict(newTab)).toHaveAttribute('data-state', 'ready');
  await expect(updateNote(newTab)).toBeHidden();
  await newTab.close();

  host.stop();
  await openTab(page, 'Encode');
  await expect(page.getByTestId('encoded')).toHaveAttribute('data-state', 'ready');
  await openTab(page, 'Decode');
  await expect(field(page, 'Token')).toHaveValue('half typed');
  await expect(field(page, 'Key')).toHaveValue('my secret');
  expect(await cacheCount(page)).toBe(2);

  await page.reload();
  await expect(page).toHaveTitle('Second release');
  await expect.poll(() => cacheCount(page)).toBe(1);
});

test('a page that stays open learns of a release by itself', async ({ page, host }) => {
  await page.clock.install();
  await visit(page, host.url);
  host.release = nextRelease(host.release, 'Second release');
  await page.clock.fastForward('01:01:00');
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await expect(updateNote(page)).toBeVisible();
});

test('the policy holds on a host that sends no headers', async ({ page, host }) => {
  await page.goto(host.url);
  expect(await blockerOf(page, runInlineScript)).toBe('script-src-elem');
  // oxlint-disable-next-line typescript/no-implied-eval
  expect(await blockerOf(page, () => setTimeout('document.title = ""'))).toBe('script-src');
});

test('the single file downloads offline, and runs from disk with no connection', async ({ page, host }) => {
  await visit(page, host.url);
  host.stop();
  const file = await download(page);

  const faults = await watchForFaults(page);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(file);
  await expectOnDemandParts(page);
  expect(faults).toEqual([]);
  expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([file]);
  expect(await page.evaluate(() => [...document.fonts].map(({ status }) => status))).toEqual([
    'loaded',
    'loaded',
  ]);
  expect(await blockerOf(page, () => fetch(location.href).catch(() => {}))).toBe('connect-src');
  expect(await blockerOf(page, runInlineScript)).toBe('script-src-elem');
});

for (const path of ['./', 'jotscope.html']) {
  test(`${path} breaks no policy when jotscope serves it`, async ({ page }) => {
    const faults = await watchForFaults(page);
    await page.goto(path);
    await expectOnDemandParts(page);
    expect(faults).toEqual([]);
  });
}
