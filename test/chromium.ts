import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchOptions } from '../scripts/chromium.js';

/** This is the browser of the suite that is running. */
export let browser: Browser;

/** Without Chromium the suite is skipped, or fails under CI=true. */
export function describeWithBrowser(title: string, body: () => void) {
  const options = launchOptions();
  if (!options) {
    const message = `${title}: no Chromium on PATH or in CHROMIUM`;
    if (process.env.CI === 'true') it(title, () => expect.fail(message));
    else process.stderr.write(`Skipped ${message}\n`);
  }
  describe.skipIf(!options)(title, () => {
    beforeAll(async () => {
      browser = await chromium.launch(options);
    }, 120_000);
    afterAll(() => browser?.close(), 120_000);
    body();
  });
}
