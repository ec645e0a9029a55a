/** Runs are started and stopped, and a result is never taken for that of other inputs. */
import { strFromU8 } from 'fflate';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { readValues } from '../../src/app/shell/sweep-values.ts';
import { evaluate, page } from '../../src/index.ts';
import { describeApp, downloaded, openApp } from './browser.ts';
import { button, drop, figureOf, goTo, settled, stateIs, typeCov } from './shell.ts';

const TIE = `title: Tie
target: 3.8
variables:
  R: { dist: lognormal, mean: 1, cov: 0.1 }
  Q: { dist: lognormal, mean: load, cov: 0.2 }
cases: { load: [1, 2] }
factors: { γM: { value: 2, min: 1, max: 5 } }
design: z
checks: { tension: z / γM >= load }
limit_state: z * R - Q
`;

/** For lognormal R and Q, ln γ = β √(σR² + σQ²) + (σR² − σQ²) / 2, where σ² = ln(1 + V²). */
function exactFactor(cov: number) {
  const [r, q] = [cov, 0.2].map((v) => Math.log(1 + v * v));
  return Math.exp(3.8 * Math.sqrt(r + q) + (r - q) / 2);
}

let tab: Page;

/** The tests share a tab, as its workers are slow to start. */
async function open(name: string, text: string) {
  tab ??= await openApp();
  await drop(tab, { [name]: text });
  await tab.getByText(name, { exact: true }).waitFor();
}

const jsonOf = ({ bytes }) => JSON.parse(strFromU8(bytes));

describeApp(
  'the workspace',
  () => {
    it('marks a result that is older than its inputs, wherever it goes', async () => {
      await open('tie.yaml', TIE);
      await settled(tab);
      expect(await figureOf(tab, 'γM')).toBeCloseTo(exactFactor(0.1), 3);
      await tab.getByLabel('Run as I type').uncheck();
      await typeCov(tab, '0.15');
      await stateIs(tab, 'Out of date');
      await goTo(tab, 'Report');
      await tab.getByText('This report is of the run of').waitFor();
      await button(tab, 'Download…').click();
      await button(tab, 'Result as JSON').click();
      const old = await downloaded(tab, () => button(tab, 'Download the old result').click());
      expect(old.name).toBe('tie-result-outdated.json');
      expect(jsonOf(old).formats[0].factors.γM).toBeCloseTo(exactFactor(0.1), 4);

      await tab.keyboard.press('Control+z');
      await stateIs(tab, 'Up to date');
      expect(await tab.getByText('This report is of the run of').count()).toBe(0);
      await tab.keyboard.press('Control+y');
      await button(tab, 'Download…').click();
      await button(tab, 'Result as JSON').click();
      const fresh = await downloaded(tab, () => button(tab, 'Run again and download').click());
      expect(fresh.name).toBe('tie-result.json');
      expect(jsonOf(fresh).formats[0].factors.γM).toBeCloseTo(exactFactor(0.15), 4);

      await typeCov(tab, '-1');
      await tab.getByLabel('Run as I type').check();
      await goTo(tab, 'Study');
      await button(tab, 'Fault in Variables › R › cov').click();
      await tab.locator(':focus[aria-label$="CoV of R"]').waitFor();
      await stateIs(tab, 'Out of date');

      await open('other.yaml', TIE.replace('z * R - Q', 'z * R - P'));
      await stateIs(tab, 'Not run');
      expect(await tab.locator('.answer table').count()).toBe(0);
    });

    it('stops a long run, runs again, and says when an answer cannot be trusted', async () => {
      await open('tie.yaml', TIE);
      await settled(tab);
      await button(tab, 'Other runs…').click();
      await tab.getByRole('radio', { name: /^Sweep/ }).check();
      await tab.getByLabel('Values of R.cov').fill('0,1 0,2');
      await button(tab, /^Run$/).click();
      await tab.frameLocator('iframe[title=Sweep]').getByText(exactFactor(0.2).toFixed(4)).waitFor();
      await button(tab, 'Download…').click();
      const csv = await downloaded(tab, () => button(tab, 'Sweep as CSV').click());
      expect(csv.name).toBe('tie-sweep.csv');
      await button(tab, 'Close').click();

      const endless = 'method: sampling\nsampling: { sampler: monte-carlo, cov: 0.0001, max_samples: 2000000000 }\n';
      await open('slow.yaml', TIE + endless);
      await tab.getByText('off for sampling').waitFor();
      await stateIs(tab, 'Not run');
      await button(tab, 'Calibrate').click();
      await tab.getByRole('progressbar').waitFor();
      await button(tab, 'Stop').click();
      await tab.getByText('The run was stopped.').waitFor();

      await open('tight.yaml', `${TIE}constraints: [min_beta >= 9]\n`);
      await settled(tab, 'Do not rely on this');
      await tab.getByText('has no trustworthy answer').waitFor();
    });

    it('compares with a pinned result, which survives a reload', async () => {
      await open('tie.yaml', TIE);
      await settled(tab);
      await button(tab, 'Pin to compare').click();
      await typeCov(tab, '0.2');
      await tab.getByText('Kept in this browser').waitFor();
      await tab.reload();
      await button(tab, 'Compare with the pin').click();
      await tab.frameLocator('iframe').getByText('CoV of R, from 0.1 to 0.2').waitFor();
      const file = await downloaded(tab, () => button(tab, 'JSON').click());
      expect(file.name).toBe('tie-comparison.json');
      const { move } = jsonOf(file).formats[0].moves.find(({ kind }) => kind === 'factor');
      expect(move).toBeCloseTo(exactFactor(0.2) - exactFactor(0.1), 4);
    });

    it('holds a table that comes later against the report that named it, and gives Word after a sweep', async () => {
      const text = TIE.replace('{ load: [1, 2] }', '{ member: { table: loads.csv } }');
      await drop(tab, { 'report.html': await page(evaluate(text, { files: { 'loads.csv': 'load\n1\n2\n' } })) });
      await button(tab, 'choose loads.csv').waitFor();
      await drop(tab, { 'loads.csv': 'load\n1\n3\n' });
      await tab.getByText('it has another SHA-256').waitFor();
      await settled(tab);
      await button(tab, 'Other runs…').click();
      await tab.getByRole('radio', { name: 'Sweep' }).check();
      await button(tab, /^Run$/).click();
      await tab.getByRole('tab', { name: 'Report', selected: true }).waitFor();
      await goTo(tab, 'Variables');
      const { name } = await downloaded(tab, () => button(tab, 'Word report').click());
      expect(name).toMatch(/report\.docx$/);
      expect(await figureOf(tab, 'γM')).toBeCloseTo(exactFactor(0.1), 3);
    });

    it('asks for a missing table by name, and keeps a user’s text as text', async () => {
      const markup = '<img src=x onerror=alert(1)></script>';
      const text = TIE.replace('Tie', `"${markup}"`)
        .replace('{ load: [1, 2] }', '{ member: { table: data/loads.csv } }')
        .concat(`formats: { "${markup}": {}, plain: {} }\n`);
      await open('<b>tie.yaml', text);
      await button(tab, 'choose data/loads.csv').waitFor();
      await drop(tab, { 'Loads.csv': 'name,load\n<b>one,1\ntwo,2\n' });
      await settled(tab);
      expect(await tab.locator('.answer thead').first().textContent()).toContain(markup);
      expect(await tab.locator('#app :is(img, b, script)').count()).toBe(0);
      await goTo(tab, 'Report');
      expect(await tab.frameLocator('iframe').locator('h1').textContent()).toBe(markup);
      await drop(tab, { 'tests.csv': 'f\n31\n35\n29\n33\n36\n' });
      await tab.getByRole('tab', { name: 'Fit data', selected: true }).waitFor();
      await open('tie.yaml', TIE);
      await button(tab, 'Start page').click();
      expect(await tab.locator('.drafts strong').first().textContent()).toBe(markup);
    });
  },
  { sharesTabs: true },
);

describe('the values of a sweep', () => {
  it.each([
    ['0.1; 0.15; 0.2', [0.1, 0.15, 0.2]],
    ['0.1,0.2', [0.1, 0.2]],
    ['0,1 0,2', [0.1, 0.2]],
    ['1, 2, 3', [1, 2, 3]],
    ['1.125', [1.125]],
    ['10 %; 15 %', [0.1, 0.15]],
    ['0,05 to 0,2 by 0,05', [0.05, 0.1, 0.15, 0.2]],
    ['0.2 to -0.1 by 0.1', [0.2, 0.1, 0, -0.1]],
  ])('reads %s', (text, values) => expect(readValues(text)).toEqual(values));

  it.each([
    ['', 'Give the values'],
    ['0,1; 0.2', 'one decimal mark'],
    ['1,2,3', 'not a number'],
    ['1 to 2', 'Give the step'],
    ['1 to 2 by 0.3', 'do not lead'],
    ['1 to 2 by 0', 'too small'],
    ['1; 1', 'twice'],
  ])('refuses “%s”', (text, reason) => expect(readValues(text)).toContain(reason));
});
