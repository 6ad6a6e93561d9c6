import { createHash, generateKeyPairSync, randomBytes } from 'node:crypto';
import { expect, type Page, test } from '@playwright/test';
import { compactDecrypt, CompactEncrypt, GeneralSign, SignJWT } from 'jose';
import {
  button,
  clipboard,
  decode,
  expectAccessible,
  expectNoSidewaysScroll,
  field,
  finding,
  openTab,
  paste,
  pickExample,
  verdict,
} from './support/page';

const CLAIMS = Buffer.from('{"sub":"user-1"}');
const octKey = (secret: Buffer) => JSON.stringify({ kty: 'oct', k: secret.toString('base64url') });

test.beforeEach(({ page }) => page.goto('./'));

test('a JWE shows its five parts, and its payload only with the key', async ({ page }) => {
  const secret = randomBytes(32);
  const header = { alg: 'A256KW', enc: 'A256GCM' };
  await decode(page, await new CompactEncrypt(CLAIMS).setProtectedHeader(header).encrypt(secret));
  await expect(verdict(page)).toHaveAttribute('data-decryption', 'not-tried');
  await expect(page.getByRole('list', { name: 'The five parts' }).getByRole('listitem')).toHaveText([
    /^Header/,
    /^Encrypted key.*40 bytes$/,
    /^Initialisation vector.*12 bytes$/,
    /^Ciphertext.*16 bytes$/,
    /^Authentication tag.*16 bytes$/,
  ]);
  await expect(page.getByTestId('payload')).toHaveCount(0);

  await paste(page, 'Key', secret.toString('hex'));
  await finding(page, 'secret-misread').getByTestId('apply-fix').click();
  await expect(page.getByTestId('payload')).toContainText('user-1');
  await expect(finding(page, 'sender-unproven')).toBeVisible();
});

test('AES-192, which Chromium lacks, opens in every place that it can stand', async ({ page }) => {
  const secret = randomBytes(24);
  for (const alg of ['A192KW', 'A192GCMKW', 'PBES2-HS384+A192KW']) {
    for (const enc of ['A192GCM', 'A192CBC-HS384']) {
      const token = await new CompactEncrypt(Buffer.from(alg + enc))
        .setProtectedHeader({ alg, enc })
        .encrypt(secret);
      await decode(page, token, octKey(secret));
      await expect(page.getByTestId('payload')).toHaveText(alg + enc);
    }
  }
});

test('each signature in a JSON form has its own verdict', async ({ page }) => {
  const secret = randomBytes(32);
  const builder = new GeneralSign(CLAIMS);
  builder.addSignature(secret).setProtectedHeader({ alg: 'HS256' }).setUnprotectedHeader({ note: 'loose' });
  builder.addSignature(randomBytes(32)).setProtectedHeader({ alg: 'HS256' });
  await decode(page, JSON.stringify(await builder.sign()), octKey(secret));
  await expect(page.getByTestId('signature-entry')).toHaveText([
    /Signature valid.*Unprotected.*loose/s,
    /Signature invalid/,
  ]);
  await expect(verdict(page)).toHaveAttribute('data-signature', 'invalid');
});

test('unticking a disclosure gives a smaller presentation that still verifies', async ({ page }) => {
  await pickExample(page, 'SD-JWT with key binding');
  const [disclosed, key] = [page.getByTestId('disclosed'), await field(page, 'Key').inputValue()];
  await expect(disclosed).toContainText('Example Street');
  await page.getByRole('checkbox', { name: 'Disclose address', exact: true }).uncheck();
  await expect(page.getByRole('checkbox', { name: 'Disclose address.street' })).toBeDisabled();
  await expect(disclosed).not.toContainText('address');

  await button(page, 'Copy presentation').click();
  await decode(page, await clipboard(page), key);
  await expect(page.getByRole('checkbox', { name: /^Disclose/, checked: true })).toHaveCount(3);
  await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
  await expect(finding(page, 'key-binding-valid')).toHaveCount(0);
});

test('a forged disclosure is listed as refused, and fails the token', async ({ page }) => {
  const secret = randomBytes(32);
  const [sound, forged] = ['["s","name","Zoë"]', '["s","<b>admin</b>",true]'].map((text) =>
    Buffer.from(text).toString('base64url'),
  );
  const digests = [createHash('sha256').update(sound!).digest('base64url')];
  const issued = await new SignJWT({ _sd: digests }).setProtectedHeader({ alg: 'HS256' }).sign(secret);
  await decode(page, `${issued}~${sound}~${forged}~`, octKey(secret));
  await expect(verdict(page)).toHaveAttribute('data-signature', 'invalid');
  await expect(page.getByTestId('disclosure')).toHaveText([
    new RegExp(digests[0]!),
    /<b>admin<\/b>.*Refused/,
  ]);
  await expect(page.getByTestId('disclosed')).not.toContainText('admin');
  await expectAccessible(page);
});

for (const name of ['Signed, then encrypted', 'SD-JWT with key binding', 'JWS in JSON, two signatures']) {
  test(`"${name}" is accessible, and fits a phone`, async ({ page }) => {
    await pickExample(page, name);
    await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 740 });
    await expectNoSidewaysScroll(page);
  });
}

test.describe('encrypting to a recipient', () => {
  const encrypted = (page: Page) => page.getByTestId('encrypted');
  const algorithm = (page: Page) => page.getByLabel('Key management');

  test.beforeEach(async ({ page }) => {
    await openTab(page, 'Encode');
    await page.getByText('Encrypt to a recipient').click();
  });

  test('the algorithm follows the key, and jose opens the newest token', async ({ page }) => {
    const { publicKey, privateKey } = generateKeyPairSync('x25519');
    await paste(page, 'Recipient key', publicKey.export({ type: 'spki', format: 'pem' }).toString());
    await expect(algorithm(page)).toHaveValue('ECDH-ES');
    await algorithm(page).selectOption('ECDH-ES+A192KW');
    await paste(page, 'Signing key', 'another secret of more than thirty-two bytes');
    await expect(page.getByTestId('encoded')).toHaveAttribute('data-state', 'ready');
    await button(page, 'Copy encrypted token').click();
    const { plaintext, protectedHeader } = await compactDecrypt(await clipboard(page), privateKey);
    expect(protectedHeader).toMatchObject({ alg: 'ECDH-ES+A192KW', cty: 'JWT' });
    await expect(page.getByTestId('encoded')).toHaveText(Buffer.from(plaintext).toString());

    await paste(page, 'Signing key', '');
    await expect(encrypted(page)).toBeEmpty();
    await expect(button(page, 'Open encrypted token in decoder')).toBeDisabled();
  });

  test('a key that the picked algorithm cannot use is named, and Generate can be undone', async ({
    page,
  }) => {
    await paste(page, 'Recipient key', 'a password');
    await algorithm(page).selectOption('A256KW');
    await expect(finding(page, 'key-type')).toContainText('a 32-byte secret');
    await button(page, 'Generate a recipient key').click();
    await expect(encrypted(page)).toHaveAttribute('data-state', 'ready');
    await button(page, 'Undo').click();
    await expect(field(page, 'Recipient key')).toHaveValue('a password');
  });

  test('the decoder gets both keys', async ({ page }) => {
    await button(page, 'Generate a recipient key').click();
    await expect(encrypted(page)).toHaveAttribute('data-state', 'ready');
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 740 });
    await expectNoSidewaysScroll(page);
    await button(page, 'Open encrypted token in decoder').click();
    await expect(verdict(page)).toHaveAttribute('data-decryption', 'decrypted');
    await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
  });
});
