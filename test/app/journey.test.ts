/** A member goes from the empty page to the reports, by the mouse and by the keyboard. */
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { calibrate } from '../../src/index.ts';
import { describeApp, downloaded, openApp } from './browser.ts';
import { button, goTo, settled, typeCov } from './shell.ts';

const unpacked = (bytes: Uint8Array) =>
  Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join('');

describeApp('the journey', () => {
  it('leads from a template, through an edit, to each download', async () => {
    const tab = await openApp();
    await button(tab, 'does my material need').click();
    await settled(tab);
    // The click on the Word report must itself commit the value, and wait for its run.
    await typeCov(tab, '0,22', '');
    const word = await downloaded(tab, () => button(tab, 'Word report').click());
    expect(word.name).toBe('material-factor-report.docx');

    await button(tab, 'Download…').click();
    await tab.getByLabel('names start with').fill('timber');
    const take = async (label: string, name: string) => {
      const file = await downloaded(tab, () => button(tab, label).click());
      expect(file.name).toBe(name);
      return file.bytes;
    };
    const text = strFromU8(await take('Campaign as YAML', 'timber.yaml'));
    expect(text).toMatch(/R: .*cov: 0\.22,.*# the material's strength/);
    // The library, run in Node on the downloaded campaign, is the reference for every file.
    const [{ factors, rounded }] = calibrate(text, { optimumOnly: true }).formats;
    const proposal = `= ${rounded.factors.γM.toFixed(2)}.`;
    const result = JSON.parse(strFromU8(await take('Result as JSON', 'timber-result.json')));
    expect(result.formats[0].factors.γM).toBeCloseTo(factors.γM, 8);
    expect(unpacked(word.bytes)).toContain(factors.γM.toFixed(4));
    expect(unpacked(await take('Excel workbook', 'timber-report.xlsx'))).toContain(proposal);
    const page = strFromU8(await take('Web page', 'timber-report.html'));
    expect(page).toContain(proposal);
    const workbook = await take('Campaign as Excel', 'timber.xlsx');
    expect(calibrate(workbook, { optimumOnly: true }).formats[0].factors.γM).toBeCloseTo(factors.γM, 8);
    await button(tab, 'Close').click();

    await goTo(tab, 'Report');
    const report = tab.frameLocator('iframe');
    expect((await tab.locator('iframe').getAttribute('srcdoc')).replaceAll('about:srcdoc', '')).toBe(page);
    await report.getByRole('link', { name: 'Plots' }).click();
    await report.getByRole('spinbutton').nth(2).fill('1.4');
    await report.locator('#summary', { hasText: 'trial' }).waitFor();
    const plot = await downloaded(tab, () => report.getByRole('button', { name: 'Download SVG' }).first().click());
    expect(strFromU8(plot.bytes)).toContain('γM = 1.4');
    const scrolled = () => report.locator('html').evaluate(() => scrollY);
    const position = await scrolled();
    expect(position).toBeGreaterThan(720);
    await typeCov(tab, '0.23');
    await settled(tab);
    await goTo(tab, 'Report');
    await expect.poll(scrolled, { timeout: 30_000 }).toBeCloseTo(position, -1);
  });

  it('can be made by the keyboard alone', async () => {
    const tab = await openApp();
    const { keyboard } = tab;
    const focused = () =>
      tab.evaluate(() => {
        const element = document.querySelector(':focus');
        return element?.ariaLabel ?? element?.textContent ?? '';
      });
    const reach = async (name: RegExp, ...keys: string[]) => {
      for (let presses = 0; presses < 30 && !name.test(await focused()); presses++)
        for (const key of keys) await keyboard.press(key);
      expect(await focused()).toMatch(name);
    };
    await button(tab, 'Open files').waitFor();
    await reach(/does my material need/, 'Tab');
    await keyboard.press('Enter');
    await settled(tab);
    await reach(/^Study/, 'ArrowLeft');
    await reach(/^Variables/, 'ArrowRight');
    await reach(/Name of R$/, 'Tab');
    await reach(/CoV of R$/, 'ArrowRight');
    await keyboard.type('0.25');
    await keyboard.press('Control+Enter');
    await reach(/Word report/, 'Escape', 'Tab');
    const word = await downloaded(tab, () => keyboard.press('Enter'));
    const text = strFromU8((await downloaded(tab, () => keyboard.press('Control+s'))).bytes);
    expect(text).toContain('cov: 0.25');
    expect(unpacked(word.bytes)).toContain(calibrate(text, { optimumOnly: true }).formats[0].factors.γM.toFixed(4));
  });
});
