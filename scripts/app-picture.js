// This script renews the README's picture of the built app: node scripts/app-picture.js.
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { launchOptions } from './chromium.js';

const options = launchOptions();
if (!options) throw new Error('Install Chromium, or name its program in CHROMIUM.');
const browser = await chromium.launch(options);
try {
  const tab = await browser.newPage({ viewport: { width: 1280, height: 640 } });
  await tab.goto(new URL('../dist/gammacal.html', import.meta.url).href);
  await tab.getByRole('button', { name: 'does my material need' }).click();
  await tab.getByText('Calibration, run at').waitFor();
  await tab.locator('#page svg').first().waitFor();
  await tab.mouse.move(0, 0);
  await tab.screenshot({ path: fileURLToPath(new URL('../docs/app.png', import.meta.url)) });
} finally {
  await browser.close();
}
