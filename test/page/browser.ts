import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { page } from '../../src/index.ts';
import { browser, describeWithBrowser } from '../chromium.ts';

let folder: string;
let opened = 0;
/** Script errors, refusals by the page's policy, and requests for anything but the file. */
let incidents: string[] = [];

export function describeInChromium(title: string, body: () => void) {
  describeWithBrowser(title, () => {
    beforeAll(() => {
      folder = mkdtempSync(join(tmpdir(), 'gammacal-page-'));
    });
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      const found = incidents;
      incidents = [];
      expect(found).toEqual([]);
    });
    afterAll(() => rmSync(folder, { recursive: true, force: true }));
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
