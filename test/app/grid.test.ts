/** The forms are worked in Chromium, by the keyboard and the clipboard. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeApp, openApp } from './browser.ts';

const TEMPLATE = readFileSync('templates/material-factor.yaml', 'utf8');
const SLOW = { timeout: 60_000 };

async function choose(tab, button, name, text) {
  const [chooser] = await Promise.all([
    tab.waitForEvent('filechooser'),
    tab.getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

async function opened(text, page) {
  const tab = await openApp();
  await tab.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await choose(tab, 'Open files…', 'study.yaml', text);
  const go = (name) => tab.getByRole('tab', { name }).click();
  await go(page);
  const cell = (row, id) => tab.locator(`tr[data-row="${row}"] > [data-id="${id}"]`).first();
  return {
    tab,
    go,
    cell,
    texts: (row, ...ids) =>
      Promise.all(ids.map((id) => cell(row, id).locator('.cell-text, .cell-default').textContent())),
    async press(...keys) {
      for (const key of keys) await (/^[A-Z]\w/.test(key) ? tab.keyboard.press(key) : tab.keyboard.type(key));
    },
    focused: () => tab.evaluate(() => document.activeElement.ariaLabel),
  };
}

describeApp('the forms', () => {
  it('follow the keys of a spreadsheet, and paste decimal commas as one step of undo', async () => {
    const { tab, go, cell, texts, press, focused } = await opened(TEMPLATE, 'Variables');
    await cell(0, 'mean').click();
    await press('1,1', 'Tab', 'F2', 'ArrowLeft', '2', 'Enter');
    expect(await texts(0, 'mean', 'cov')).toEqual(['1.1', '0.125']);
    expect(await focused()).toBe('Random variables: Mean of θR');
    await press('9', 'Escape', 'ArrowLeft', 'gam', 'ArrowRight', 'ArrowRight', 'Delete');
    expect(await texts(1, 'dist', 'mean', 'cov')).toEqual(['gamma', '1', '']);
    await press('ArrowUp', 'Shift+ArrowLeft', 'Shift+ArrowDown', 'Control+c');
    expect(await tab.evaluate(() => navigator.clipboard.readText())).toMatch(/^1\.1\t0\.125\r?\n1\t$/);

    await tab.evaluate(() => navigator.clipboard.writeText('S\tgumbel\t0,8\t35 %\r\nW\tnormal\t1,234\t0,2\r\n'));
    await press('Control+ArrowDown', 'Home', 'F2', 'Control+v');
    expect(await texts(4, 'name', 'mean', 'cov')).toEqual(['S', '0.8', '0.35']);
    await tab.locator('tr[data-row="5"] + .notices').getByText('may mark thousands').waitFor();
    await expect.poll(() => cell(4, 'law').textContent(), SLOW).toContain('mean 0.8, CoV 0.35');
    await press('Control+z');
    expect(await texts(4, 'name')).toEqual(['Add a variable…']);

    await cell(1, 'cov').click();
    await press('0.07');
    await go('Factors');
    await go('Variables');
    expect(await texts(1, 'cov')).toEqual(['0.07']);
  });

  it('typeset a formula as it is typed, and show a fault at its field, to which the list leads', async () => {
    const { tab, go, cell, press, focused } = await opened(TEMPLATE.replace('min: 0.8', 'min: low'), 'Formulas');
    await cell(0, 'formula').click();
    await press('z / (R');
    await tab.locator('.typing-aid .fault').waitFor();
    await press(' + 1)');
    expect(await tab.locator('.typing-aid mfrac').textContent()).toBe('zR+1');
    await press('Escape', 'Control+Enter');
    await expect.poll(focused, SLOW).toBe('Partial factors: Min of γM');
    expect(await cell(2, 'min').getAttribute('class')).toContain('has-fault');
    await press('1', 'Enter');
    await tab.locator('.has-fault').waitFor({ state: 'detached' });

    await go('Axes');
    await cell(0, 'kind').click();
    await press('table', 'Enter');
    await choose(tab, 'Attach a file…', 'shares.csv', 'χ;weight\n0,25;1\n0,5;3\n');
    await tab.getByText('The campaign takes these numbers').waitFor();
    expect(await tab.locator('.preview td').allTextContents()).toEqual(['0.25', '1', '0.5', '3']);
  });

  it("add a variable from the catalogue, and keep the user's text as text", async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const text = `${TEMPLATE}components:\n  "${markup}": { let: { a: "${markup}" } } # ${markup}\n`;
    const { tab, go, texts, press } = await opened(text, 'Variables');
    await tab.getByRole('button', { name: 'Catalogue…' }).click();
    await press('proqua wind-50y');
    await tab.locator('.entry').getByText('Source:').waitFor();
    await press('Enter', 'W', 'Enter');
    expect(await texts(4, 'name', 'use', 'dist')).toEqual(['W', 'proqua/wind-50y', 'gumbel']);
    for (const page of ['Components', 'Formulas']) {
      await go(page);
      await tab.locator('.forms .notice.fault').first().waitFor();
      expect(await tab.locator('.forms').textContent()).toContain(markup);
      expect(await tab.locator('.forms img').count()).toBe(0);
    }
  });
});
