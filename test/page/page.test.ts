import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { calibrate, designValues, evaluate } from '../../src/index.ts';
import { AMPLIFIED, AMPLIFIED_SIZES } from '../calibration/amplified.ts';
import { expectNear, read } from '../support.ts';
import { describeInChromium, factsOf, field, numberIn, open, summaryOf } from './browser.ts';
import { FAILING, INFEASIBLE, LARGE, SIMPLE, SINGLE } from './campaigns.ts';

const EUROCODE = read('calibrations/eurocode-2021.yaml');
const BEAM = read('calibrations/concrete-beam.yaml');
const twoChecks = { first: 'z >= γ * (1 + a)', second: 'z^2 >= 4.5 * γ' };

describeInChromium('the page', () => {
  it.each([
    ['a linear check', EUROCODE, '8.12', { γG: 1.05, γQ: 2.1 }],
    ['two checks', EUROCODE, '8.13', { γG: 1.5, γQ: 1.45, ξ: 0.75 }],
    ['a check that is not linear', BEAM, 'default', { γc: 1.3, γs: 1.25, γG: 1.3, γQ: 1.5 }],
    [
      'a load combination',
      read('calibrations/combination-factors.yaml'),
      'calibrated',
      { γQ: 1.6, γW: 1.7, ψ0Q: 0.5, ψ0W: 0.45 },
    ],
    [
      'systems',
      read('calibrations/system-factors.yaml'),
      'default',
      { γOne: 1.1, γModes: 1.35, γDuctile: 1, γBrittle: 1.05 },
    ],
    ['two checks, one not linear', { ...SIMPLE, checks: twoChecks }, 'default', { γ: 2.1 }],
    ['a pole within the stored range', AMPLIFIED, 'default', { γN: 1.65, γM: 1.2 }],
    ['sizes on both sides of a pole', AMPLIFIED_SIZES, 'default', { γN: 1.65, γM: 1.2 }],
    ['a least design', { ...SIMPLE, design: { name: 'z', min: 2.7 } }, 'default', { γ: 2.05 }],
    [
      'discrete sizes, one exactly at the limit',
      { ...SIMPLE, checks: twoChecks, design: { name: 'z', values: [2.5, 3, 3.15, 3.6, 4.2, 5, 6.5] } },
      'default',
      { γ: 2.1 },
    ],
  ])('shows what evaluate gives at the factors typed in, for %s', async (_, campaign, name, set) => {
    const tab = await open(calibrate(campaign, { formats: [name], optimumOnly: true }));
    for (const [factor, value] of Object.entries(set)) await field(tab, factor).fill(String(value));
    // Setting a factor moves the baseline with it, so the material is compared through the designs.
    const [{ summary, objective, cases }] = evaluate(campaign, { formats: [name], set }).formats;
    const shown = await summaryOf(tab);
    const keys = { 'mean β': 'mean_beta', 'sd β': 'sd_beta', 'least β': 'min_beta', 'greatest β': 'max_beta' };
    for (const [heading, key] of Object.entries(keys)) expectNear(numberIn(shown[heading]), summary[key], 0.005, key);
    expectNear(numberIn(shown['mean pf']) / summary.mean_pf, 1, 0.02);
    expectNear(numberIn(shown.objective) / objective, 1, 0.02);
    const [baseline] = evaluate(campaign).formats;
    const material = cases.reduce(
      (sum, { weight, design }, j) => sum + (weight * design) / baseline.cases[j].design,
      0,
    );
    expectNear(numberIn(shown.material), material, 1e-4);
    for (let j = 0; j < cases.length; j += Math.ceil(cases.length / 13)) {
      await tab.fill('#case-number', String(j + 1));
      const facts = await factsOf(tab);
      expectNear(numberIn(facts.β), cases[j].beta, 0.005);
      expectNear(numberIn(facts.design) / cases[j].design, 1, 1e-4);
      expect(facts.check ?? null).toBe(cases[j].check);
    }
  });

  it("opens on the rounded set, follows a slider, goes to today's and the rounded factors, and resets to the engine's digits", async () => {
    const result = calibrate(BEAM, { optimumOnly: true });
    const [{ summary, rounded }] = result.formats;
    const tab = await open(result);
    const meanBeta = async () => numberIn((await summaryOf(tab))['mean β']);
    const plots = () =>
      Promise.all(['#plot-cases', '#plot-components'].map((id) => tab.innerHTML(`${id} svg > g:last-child`)));
    expect(await tab.textContent('#plot-cases')).toContain('(rounded): γc = 1.50, γs = 1.15, γG = 1.15, γQ = 1.80');
    expect((await summaryOf(tab))['mean β']).toBe(rounded.summary.mean_beta.toFixed(3));
    await tab.selectOption('#format', { label: 'default (optimum)' });
    const before = await plots();
    await tab.getByRole('slider', { name: 'γQ' }).press('End');
    expect(await meanBeta()).toBeGreaterThan(summary.mean_beta + 0.2);
    for (const [k, plot] of (await plots()).entries()) expect(plot).not.toBe(before[k]);
    await tab.getByRole('button', { name: 'Today’s' }).click();
    expect(await field(tab, 'γG').inputValue()).toBe('1.35');
    expectNear(await meanBeta(), evaluate(BEAM).formats[0].summary.mean_beta, 0.005);
    await tab.getByRole('button', { name: 'Rounded' }).click();
    expectNear(await meanBeta(), rounded.summary.mean_beta, 0.005);
    await tab.getByRole('button', { name: 'Reset' }).click();
    expect((await summaryOf(tab))['mean β']).toBe(summary.mean_beta.toFixed(3));
    expect(await plots()).toEqual(before);
  });

  it('changes format, keeps the trial of each, and can hide the baseline', async () => {
    const tab = await open(evaluate({ ...SIMPLE, formats: { old: {}, new: { factors: { γ: 3 } } } }));
    // The mean of β = γ (1 + a) − a, where a has the mean 1.7 / 3.
    const mean = (γ: number) => γ + ((γ - 1) * 1.7) / 3;
    await field(tab, 'γ').fill('2.2');
    await tab.selectOption('#format', { label: 'new' });
    expectNear(numberIn((await summaryOf(tab))['mean β']), mean(3), 5e-4);
    expect(await tab.textContent('#plot-formats')).toContain('old (trial)');
    await tab.selectOption('#format', { label: 'old' });
    expectNear(numberIn((await summaryOf(tab))['mean β']), mean(2.2), 0.005);
    expect(await tab.textContent('#summary')).toContain(mean(2).toFixed(3));
    await tab.uncheck('#baseline');
    expect(await tab.textContent('#plot-components')).not.toContain('baseline');
  });

  it.each([
    ['outside the stored range', SIMPLE, '3', 'outside the stored range, 1.5000 to 2.5000'],
    ['for an empty field', SIMPLE, '', 'γ needs a number'],
    ['where a case has no design', { ...SIMPLE, design: { name: 'z', max: 4.2 } }, '2.3', 'No β for 1 of 3 cases'],
  ])('says why and shows no mean %s', async (_, campaign, typed, reason) => {
    const tab = await open(evaluate(campaign));
    await field(tab, 'γ').fill(typed);
    expect(await tab.textContent('#summary')).toContain(reason);
    expect(await summaryOf(tab)).toMatchObject({ 'mean β': '–', 'least β': '–', objective: '–' });
    expect(await tab.innerHTML('#plots')).not.toContain('NaN');
  });

  it('locks a factor that enters the limit state, and says why', async () => {
    const tab = await open(evaluate({ ...SIMPLE, limit_state: 'z - a - k * U', factors: { γ: 2, k: 1.1 } }));
    expect([await field(tab, 'γ').isDisabled(), await field(tab, 'k').isDisabled()]).toEqual([false, true]);
    expect(await tab.textContent('#factors')).toContain('k enters the limit state');
  });

  it("gives a case's details on pointing and by the arrow keys", async () => {
    const tab = await open(evaluate(SIMPLE));
    await tab.hover('[data-case="2"]');
    expect(await factsOf(tab)).toMatchObject({ β: '3.000', design: '4.0000', check: 'strength' });
    await tab.press('#plot-cases', 'ArrowLeft');
    expect(await factsOf(tab)).toMatchObject({ β: '2.500', design: '3.0000' });
    expect(await tab.getAttribute('.selected', 'data-case')).toBe('1');
  });

  it("keeps users' text as text, in the page and in each plot that it saves as SVG", async () => {
    const text = `</script><!-- <script>document.title = 1</script> <img src=x> "'&amp; $& ]]>`;
    const tab = await open(
      evaluate({
        ...SIMPLE,
        title: text,
        description: text,
        components: { [text]: {}, constructor: {} },
        cases: { ...SIMPLE.cases, kind: { options: { [text]: {}, plain: {} } } },
        formats: { [text]: { checks: { [text]: SIMPLE.checks.strength } }, other: {} },
      }),
    );
    await field(tab, 'γ').fill('2.1');
    expect([await tab.title(), await tab.textContent('h1')]).toEqual([text, text]);
    expect((await factsOf(tab)).check).toBe(text);
    expect([await tab.locator('script').count(), await tab.locator('img').count()]).toEqual([2, 0]);
    for (const id of ['plot-cases', 'plot-components', 'plot-formats']) {
      const [saved] = await Promise.all([tab.waitForEvent('download'), tab.click(`[data-download="${id}"]`)]);
      const parsed = await tab.evaluate(
        (svg) => {
          const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
          return { name: root.localName, errors: root.querySelectorAll('parsererror').length, text: root.textContent };
        },
        readFileSync(await saved.path(), 'utf8'),
      );
      expect(parsed).toEqual({ name: 'svg', errors: 0, text: expect.stringContaining(text) });
    }
  });

  it('has its results, equations, sources and plots without JavaScript, and no dead controls', async () => {
    const tab = await open(evaluate(read('calibrations/proqua-steel.yaml')), { javaScriptEnabled: false });
    expect(await tab.locator('svg:visible').count()).toBe(3);
    expect(await tab.locator('input:visible, button:visible').count()).toBe(0);
    expect(await tab.locator('#checks mfrac').count()).toBe(2);
    expect(await tab.textContent('#sources')).toContain('mean: 1.15, cov: 0.05');
    expect(await tab.textContent('#record')).toContain('title: Steel beams under 6.10');
  });

  it('gives β and α of a single problem, with nothing to try', async () => {
    const tab = await open(evaluate(SINGLE));
    // β = 10 / √(3² + 4²).
    expect((await factsOf(tab, '#details')).β).toBe('2.000');
    expect(await tab.textContent('#details')).toContain('α−0.6000.800');
    expect(await tab.locator('input').count()).toBe(0);
  });

  it.each([
    ['failed cases', () => evaluate(FAILING), ['has cases without a β', 'within its bounds', 'cannot be changed here']],
    ['an infeasible format', () => calibrate(INFEASIBLE), ['is infeasible', 'Constraints in conflict']],
    ['design values', () => designValues(BEAM), ['Implied factors', 'β really reached']],
    ['a very large campaign', () => evaluate(LARGE), ['summaries only', 'Range of β by component']],
  ])('says how things stand for %s', async (_, run, phrases) => {
    const shown = await (await open(run())).innerText('body');
    for (const phrase of phrases) expect(shown).toContain(phrase);
    expect(shown).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });
});
