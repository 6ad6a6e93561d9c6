import { execFileSync } from 'node:child_process';
import { expect, type Page, test } from '@playwright/test';
import { exportSPKI, generateKeyPair, SignJWT } from 'jose';
import { button, clipboard, decode, expectNoSidewaysScroll } from './support/page';

const SECRET = `-it's "$(echo run)" \`echo run\` \\n`;

const signed = (claims: Record<string, unknown>) =>
  new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(SECRET));
const runInShell = (command: string | null) =>
  execFileSync('sh', { input: command ?? '', encoding: 'utf8' }).trim();

async function explain(page: Page, token: string, key: string) {
  await page.goto('./');
  await decode(page, token, key);
  await button(page, 'Explain').click();
  return page.getByTestId('reproduce');
}

test('the command prints the signature part, whichever language is picked', async ({ page }) => {
  const token = await signed({ name: 'Zoë 日本' });
  const command = await explain(page, token, SECRET);
  expect(runInShell(await command.textContent())).toBe(token.split('.')[2]);

  await page.getByRole('radio', { name: 'Java', exact: true }).check();
  await button(page, 'Copy Java sample').click();
  await expect.poll(() => clipboard(page)).toContain('public class Sample');
  expect(await clipboard(page)).toBe(await page.getByRole('region', { name: 'Java sample' }).textContent());
  await expect(page.getByText('The sample holds your secret.')).toBeVisible();
  expect(runInShell(await command.textContent())).toBe(token.split('.')[2]);
});

test('the command verifies with a public key, and C# says what it lacks', async ({ page }) => {
  const { publicKey, privateKey } = await generateKeyPair('EdDSA');
  const token = await new SignJWT({ sub: 'ada' }).setProtectedHeader({ alg: 'EdDSA' }).sign(privateKey);
  const command = await explain(page, token, await exportSPKI(publicKey));
  expect(runInShell(await command.textContent())).toBe('Signature Verified Successfully');

  await page.getByRole('radio', { name: 'C#' }).check();
  await expect(page.getByText('This C# sample does not cover EdDSA.')).toBeVisible();
});

test('a large token is drawn in part and copied whole', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const token = await signed({ text: 'a'.repeat(300_000) });
  const command = await explain(page, token, SECRET);
  expect((await command.innerText()).length).toBeLessThan(1000);
  await expectNoSidewaysScroll(page);

  await button(page, 'Copy openssl command').click();
  await expect.poll(async () => (await clipboard(page)).slice(0, 6)).toBe('printf');
  expect(runInShell(await clipboard(page))).toBe(token.split('.')[2]);
});
