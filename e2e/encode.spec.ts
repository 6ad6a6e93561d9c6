import { execFileSync } from 'node:child_process';
import { expect, type Page, test } from '@playwright/test';
import { compactVerify, createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { base64url, hs256, SECRET, signAsWritten } from '../src/testing/sample-tokens';
import {
  button,
  clipboard,
  decode,
  expectAccessible,
  field,
  finding,
  openTab,
  paste,
  pickFromMenu,
  verdict,
} from './support/page';

const NOW = 1_800_000_000;
const output = (page: Page) => page.getByTestId('encoded');
const picker = (page: Page) => page.getByRole('combobox', { name: 'Algorithm' });

async function encoded(page: Page) {
  await expect(output(page)).toHaveAttribute('data-state', 'ready');
  return (await output(page).textContent())!;
}

test.beforeEach(async ({ page }) => {
  await page.clock.setFixedTime(NOW * 1000);
  await page.goto('./');
  await openTab(page, 'Encode');
});

test('follows each keystroke, and offers no token while the JSON is broken', async ({ page }) => {
  await paste(page, 'Signing key', SECRET);
  await paste(page, 'Payload', '');
  await page.keyboard.type('{"n": 1.50,\n');
  await expect(output(page)).toHaveAttribute('data-state', 'error');
  await expect(output(page)).toBeEmpty();
  await expect(button(page, 'Copy token')).toBeDisabled();
  await expect(finding(page, 'bad-json')).toContainText('line 2, column');
  await expect(page.locator('.json-error-line')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type('"id": 9007199254740993}');
  const { payload } = await compactVerify(await encoded(page), Buffer.from(SECRET));
  expect(Buffer.from(payload).toString()).toBe('{"n":1.50,"id":9007199254740993}');
  await expectAccessible(page);
});

test("keeps the picker and the header in step, and never replaces the user's key", async ({ page }) => {
  await paste(page, 'Header', '{"kid":"k",  "alg":"PS384"}');
  await expect(picker(page)).toHaveValue('PS384');
  await expect(field(page, 'Signing key')).toHaveValue(/BEGIN PRIVATE KEY/);
  await paste(page, 'Signing key', SECRET);
  await picker(page).selectOption('ES256');
  await expect(field(page, 'Header')).toHaveText('{"kid":"k",  "alg":"ES256"}');
  await expect(output(page)).toHaveAttribute('data-state', 'error');
  await expect(field(page, 'Signing key')).toHaveValue(SECRET);

  await button(page, 'Make a key that fits').click();
  const token = await encoded(page);
  await pickFromMenu(page, 'Copy public key', 'JWKS');
  await expect.poll(() => clipboard(page)).toContain('"keys"');
  const keys = createLocalJWKSet(JSON.parse(await clipboard(page)));
  await jwtVerify(token, keys, { currentDate: new Date(NOW * 1000) });
  await button(page, 'Undo').click();
  await expect(field(page, 'Signing key')).toHaveValue(SECRET);
});

test('sets claims without reformatting, and dates them', async ({ page }) => {
  await paste(page, 'Payload', '{"n":   1.50}');
  await pickFromMenu(page, 'exp', 'in 20 minutes');
  await expect(field(page, 'Payload')).toHaveText(`{"n":   1.50,"exp":   ${NOW + 1200}}`);
  await expect(field(page, 'Payload').locator('[data-note]')).toHaveAttribute(
    'data-note',
    /08:20:00 UTC · in 20 min/,
  );
  for (const name of ['iat now', 'nbf now', 'new jti']) await button(page, name).click();
  expect(decodeJwt(await encoded(page))).toMatchObject({
    iat: NOW,
    nbf: NOW,
    jti: expect.stringMatching(/^\w{32}$/),
  });
});

test('copies the token as a header, and as a curl command in which it stays text', async ({ page }) => {
  await paste(page, 'Header', '{"alg":"HS256","b64":false,"crit":["b64"]}');
  await paste(page, 'Payload', `"it's $(echo run)"`);
  const header = `Authorization: Bearer ${await encoded(page)}`;
  await pickFromMenu(page, 'Copy as', 'Copy as Authorization header');
  await expect.poll(() => clipboard(page)).toBe(header);
  await pickFromMenu(page, 'Copy as', 'Copy as curl command');
  await expect.poll(() => clipboard(page)).toMatch(/^curl /);
  const script = `curl() { printf %s "$2"; }; ${await clipboard(page)}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(header);
});

test('carries everything to and from Decode, and each tab keeps its state', async ({ page }) => {
  const token = signAsWritten(
    base64url('{"typ":"JWT","alg":"HS256"}'),
    base64url('{"id":9007199254740993,"id":1.50}'),
  );
  await openTab(page, 'Decode');
  await decode(page, token, Buffer.from(SECRET).toString('base64'));
  await page.getByRole('radio', { name: 'base64' }).check();
  await button(page, 'Edit').click();
  expect(await encoded(page)).toBe(token);

  await paste(page, 'Payload', '{"sub":"changed"}');
  await openTab(page, 'Decode');
  await expect(field(page, 'Token')).toHaveValue(token);
  await decode(page, await hs256(), 'another key');
  await openTab(page, 'Encode');
  await button(page, 'Open in decoder').click();
  await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
  await expect(page.getByTestId('payload')).toContainText('changed');
});
