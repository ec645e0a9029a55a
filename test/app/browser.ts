/** The tests open the built app from disk, and fail on any request, script error or refusal by its policy. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContext, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';

export const APP_URL = pathToFileURL(resolve('dist/gammacal.html')).href;

let browser: Browser;
let incidents: string[] = [];

/** A test that provokes incidents takes them, so that they do not fail it. */
export function takeIncidents(): string[] {
  const found = incidents;
  incidents = [];
  return found;
}

/** Each test's tabs are closed after it, unless the tests share them. */
export function describeApp(title: string, body: () => void, { sharesTabs = false } = {}) {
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
    afterEach(async () => {
      if (!sharesTabs) for (const context of browser.contexts()) await context.close();
      expect(takeIncidents()).toEqual([]);
    });
    afterAll(() => browser?.close(), 120_000);
    body();
  });
}

/** A tab has storage of its own, unless it is given the `context` of another. */
export async function openApp({ context, url = APP_URL }: { context?: BrowserContext; url?: string } = {}) {
  const tab = await (context ?? (await browser.newContext({ viewport: { width: 1280, height: 720 } }))).newPage();
  const isOwn = (address: string) => address.split('#')[0] === url || /^(blob|data):/.test(address);
  tab.on('pageerror', (error) => incidents.push(String(error)));
  tab.on('console', (message) => message.type() === 'error' && incidents.push(message.text()));
  tab.on('request', (request) => isOwn(request.url()) || incidents.push(request.url()));
  await tab.goto(url);
  return tab;
}

/** This is the file that the browser saves after the action. */
export async function downloaded(tab: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([tab.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: new Uint8Array(readFileSync(await download.path())) };
}
