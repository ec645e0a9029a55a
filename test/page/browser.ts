import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';
import { page } from '../../src/index.ts';

let browser: Browser;
let folder: string;
let opened = 0;
/** Script errors, refusals by the page's policy, and requests for anything but the file. */
let incidents: string[] = [];

export function describeInChromium(title: string, body: () => void) {
  const options = launchOptions();
  if (!options) {
    const message = `${title}: no Chromium on PATH or in CHROMIUM`;
    if (process.env.CI === 'true') it(title, () => expect.fail(message));
    else process.stderr.write(`Skipped ${message}\n`);
  }
  describe.skipIf(!options)(title, () => {
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'gammacal-page-'));
      browser = await chromium.launch(options);
    }, 120_000);
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      const found = incidents;
      incidents = [];
      expect(found).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(folder, { recursive: true, force: true });
    }, 120_000);
    body();
  });
}

/** The page of a result, opened from a file. */
export async function open(result, options = {}) {
  const file = join(folder, `${opened++}.html`);
  writeFileSync(file, await page(result));
  const url = pathToFileURL(file).href;
  const tab = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  tab.on('pageerror', (error) => incidents.push(String(error)));
  tab.on('console', (message) => message.type() === 'error' && incidents.push(message.text()));
  tab.on('request', (request) => request.url() !== url && incidents.push(request.url()));
  await tab.goto(url);
  return tab;
}

export const field = (tab, name: string) => tab.getByRole('spinbutton', { name, exact: true });

export const numberIn = (text: string) => Number(text.replaceAll('−', '-'));

/** The first column of the summary, as text by heading. */
export async function summaryOf(tab) {
  const read = (rows) => rows.map((row) => [row.cells[0].textContent, row.cells[1].textContent]);
  return Object.fromEntries(await tab.locator('#summary tbody tr').evaluateAll(read));
}

/** The facts of the chosen case, as text by name. */
export async function factsOf(tab, within = '#case') {
  const read = (facts) => facts.map((fact) => [fact.firstChild.textContent, fact.lastChild.textContent]);
  return Object.fromEntries(await tab.locator(`${within} .facts > div`).evaluateAll(read));
}
