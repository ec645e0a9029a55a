import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { read } from '../support.ts';
import { describeApp, openApp } from './browser.ts';

const soon = (value) => expect.poll(value, { timeout: 20_000, interval: 20 });
const editor = (tab) => tab.getByRole('textbox', { name: "The campaign's text" });
const textOf = async (tab) => (await editor(tab).locator('.cm-line').allTextContents()).join('\n');
const goTo = (tab, name) => tab.getByRole('tab', { name }).click();
/** These are the texts of the drafts that all tabs share. */
const stored = (tab) => tab.evaluate(() => Object.values(localStorage).map((json) => JSON.parse(json).text));

const CAMPAIGN = `title: A tie
period: 50
variables:
  Q: { dist: gumbel, mean: 1, cov: 0.2 } # wind
cases:
  size: { table: sizes.csv }
limit_state: R - Q
`;

async function withCampaign(tab) {
  const [chooser] = await Promise.all([
    tab.waitForEvent('filechooser'),
    tab.getByRole('button', { name: /^Open/ }).click(),
  ]);
  const files = Object.entries({ 'tie.yaml': CAMPAIGN, 'sizes.csv': 'R\n40\n50\n' });
  await chooser.setFiles(files.map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })));
  await goTo(tab, 'Text');
  return tab;
}

async function append(tab, text) {
  await editor(tab).press('Control+End');
  await tab.keyboard.insertText(text);
}

async function host() {
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end(read('dist/gammacal.html')),
  );
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

describeApp('the draft in a browser', () => {
  it('survives a reload straight after a keystroke, and a closed tab, with its table', async () => {
    const tab = await withCampaign(await openApp());
    await append(tab, '# ');
    await tab.keyboard.press('a');
    await tab.reload();
    await soon(() => textOf(tab)).toBe(`${CAMPAIGN}# a`);
    await append(tab, 'b');
    await tab.close();
    const next = await openApp({ context: tab.context() });
    await next.getByRole('button', { name: /^A tie/ }).click();
    await soon(() => textOf(next)).toBe(`${CAMPAIGN}# ab`);
    // Only a campaign that has its table is reviewed as far as its unused names.
    await append(next, '\nlet: { spare: 1 }');
    await next
      .getByText(/spare is defined but never used/)
      .first()
      .waitFor();
    expect(await stored(next)).toHaveLength(1);
  });

  it.each(['from disk', 'from a host that gives no locks'])('gives each tab its own copy, %s', async (where) => {
    const url = where === 'from disk' ? undefined : await host();
    const first = await withCampaign(await openApp({ url }));
    if (url) await first.context().addInitScript(() => delete Navigator.prototype.locks);
    // A window that a page opens has a copy of its session, as a duplicated tab has.
    const [second] = await Promise.all([first.waitForEvent('popup'), first.evaluate(() => void open(location.href))]);
    await append(second, '# second');
    // Without locks, the tab that wrote first is the one to find the other's stamp.
    const told = (url ? [first, second] : [second]).map((tab) => tab.getByText(/goes on with a copy/));
    await soon(() => Promise.all(told.map((notice) => notice.count()))).toContain(1);
    await append(first, '# first');
    await first.reload();
    await soon(() => textOf(first)).toBe(`${CAMPAIGN}# first`);
    await soon(() => textOf(second)).toBe(`${CAMPAIGN}# second`);
    await soon(async () => (await stored(first)).sort()).toEqual([`${CAMPAIGN}# first`, `${CAMPAIGN}# second`]);
  });

  it('says that storage is full, and still loses nothing when another campaign is opened', async () => {
    const tab = await withCampaign(await openApp());
    await tab.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    });
    await append(tab, '# late');
    await tab.getByText(/storage is full/).waitFor();
    await tab.getByRole('button', { name: 'Start page' }).click();
    await tab.getByRole('button', { name: /one member/ }).click();
    await tab.getByRole('button', { name: 'Start page' }).click();
    await tab.getByRole('button', { name: /^A tie/ }).click();
    await soon(() => textOf(tab)).toBe(`${CAMPAIGN}# late`);
  });

  it('takes a fit as a variable, and shares one history with the text, whose faults are marked', async () => {
    const tab = await withCampaign(await openApp());
    await goTo(tab, 'Fit data');
    await tab.getByLabel('Data to fit').fill('year\tv\n2001\t18,0\n2002\t22,0\n2003\t20,0\n');
    await tab.getByLabel('Column', { exact: true }).selectOption('v');
    await tab.getByLabel('Method').selectOption('moments');
    await tab.getByRole('radio', { name: 'gumbel' }).check();
    await tab.getByLabel('Variable', { exact: true }).selectOption({ label: 'Q' });
    const use = tab.getByRole('button', { name: 'Use as a variable' });
    expect(await use.getAttribute('aria-disabled')).toBe('true');
    await tab.getByLabel('The values are').selectOption('annual');
    await use.click();
    await goTo(tab, 'Text');
    const fitted = await textOf(tab);
    expect(fitted).toContain(
      'Q: { dist: gumbel, mean: 20, cov: 0.1, fractile: 0.98, max_of: 50, max_period: 1 } # wind # Q was fitted to 3 values',
    );

    await editor(tab).press('Control+End');
    await tab.keyboard.insertText('seed: x');
    await soon(() => tab.locator('.cm-lintRange-error').allTextContents()).toEqual(['seed: x']);
    for (const [key, text] of [
      ['Control+z', fitted],
      ['Control+z', CAMPAIGN],
      ['Control+y', fitted],
    ]) {
      await tab.keyboard.press(key);
      expect(await textOf(tab)).toBe(text);
    }
    await tab.keyboard.press('Tab');
    expect(await editor(tab).evaluate((element) => element === document.activeElement)).toBe(false);
  });
});
