import { expect, type Page } from '@playwright/test';
import { button, finding, openTab, pickExample, verdict } from './page';

/** Collects policy violations, uncaught errors and logged errors. Call it before opening the page. */
export async function watchForFaults(page: Page) {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`${event.violatedDirective} blocked ${event.blockedURI}`),
    ),
  );
  return faults;
}

/** Uses each kind of on-demand part: key readers, noble, diagnosis, JWE, the editors and Learn. */
export async function expectOnDemandParts(page: Page) {
  await pickExample(page, 'Stray line break');
  await expect(finding(page, 'secret-damaged')).toHaveAttribute('data-proven');
  await pickExample(page, 'Encrypted (JWE)');
  await expect(verdict(page)).toHaveAttribute('data-decryption', 'decrypted');
  await pickExample(page, 'ES256K');
  await expect(verdict(page)).toHaveAttribute('data-signature', 'valid');
  await button(page, 'Explain').click();
  await expect(page.getByTestId('walkthrough')).toBeVisible();
  await openTab(page, 'Encode');
  await expect(page.getByTestId('encoded')).toHaveAttribute('data-state', 'ready');
  // CodeMirror's own style, which a policy could have dropped.
  await expect(page.locator('.cm-editor').first()).toHaveCSS('display', 'flex');
  await openTab(page, 'Decode');
}
