/** The tests open the built app from disk, and fail on any request, script error or refusal by its policy. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BrowserContext, Page } from 'playwright-core';
import { afterEach, expect } from 'vitest';
import { browser, describeWithBrowser } from '../chromium.ts';

export const APP_URL = pathToFileURL(resolve('dist/gammacal.html')).href;

let incidents: string[] = [];

/** A test that provokes incidents takes them, so that they do not fail it. */
export function takeIncidents(): string[] {
  const found = incidents;
  incidents = [];
  return found;
}

/** Each test's tabs are closed after it, unless the tests share them. */
export function describeApp(title: string, body: () => void, { sharesTabs = false } = {}) {
  describeWithBrowser(title, () => {
    afterEach(async () => {
      if (!sharesTabs) for (const context of browser.contexts()) await context.close();
      expect(takeIncidents()).toEqual([]);
    });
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
