/** The campaigns have closed forms, from which every number in the sentences follows by hand. */
import { describe, expect, it } from 'vitest';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { calibrate, designValues, evaluate, page } from '../../src/index.ts';
import { openingOf } from '../../src/report/document/opening.ts';
import { resultText } from '../../src/report/terminal/result.ts';
import { storedReport } from '../../src/studies/stored-result.ts';
import { Faults } from '../../src/util/fault.ts';
import { FAILING, INFEASIBLE, SIMPLE } from '../page/campaigns.ts';
import { normal, read, reportDataOf } from '../support.ts';
import { CALIBRATION, NEVER_FAILS, PROBLEM } from './campaigns.ts';

const campaignOf = (source) => readCampaign(source, new Faults());
const sentences = (source, run = calibrate, options = {}) =>
  openingOf({ result: run(source, options), campaign: campaignOf(source) });
const said = (...args: Parameters<typeof sentences>) => sentences(...args).join(' ');
const shown = (source, run = calibrate, options = {}) => resultText(run(source, options), 80, campaignOf(source));

const FREE = { value: 2, min: 1, max: 4 };
/** The second format has z = γ + δ a, and so β = 3 in every case at γ = 3 and δ = 1. */
const TWO_FORMATS = {
  ...SIMPLE,
  factors: { γ: FREE },
  formats: { one: {}, two: { factors: { δ: { ...FREE, min: 0 } }, checks: { strength: 'z >= γ + δ * a' } } },
};
const withSecond = (more) => ({ ...TWO_FORMATS, formats: { one: {}, two: { ...TWO_FORMATS.formats.two, ...more } } });
const UNDETERMINED = { ...SIMPLE, checks: { strength: 'z >= γ * δ * (1 + a)' }, factors: { γ: FREE, δ: FREE } };
/** β = 2 γ in the class low and 3 γ in the class high. */
const CLASSES = {
  ...SIMPLE,
  cases: { class: { options: { low: { target: 2, let: { a: 2 } }, high: { target: 5, let: { a: 3 } } } } },
  limit_state: 'z - U',
  checks: { strength: 'z >= γ * a' },
};

describe('the opening of a calibration', () => {
  it('gives the proposal, its effect against today’s code, and the assumption that decides', () => {
    // β = (γ − 1) / V, so γ = 1 + 4 V, and the material is 1.8 / 1.5.
    expect(sentences(CALIBRATION)).toEqual([
      'The proposal is format proposed, with γ = 1.8000 (not rounded).',
      'β is 4.00 (today 2.50), on the target.',
      'The designs take 20.0 % more material than under today’s code.',
      expect.stringMatching(/assumption that counts most is “CoV of S.*”: 1 % more raises γ by 0\.0080\.$/),
    ]);
  });

  it('is of the rounded set, and says when rounding lowers the mean below the target', () => {
    // β = γ + (γ − 1) a. The optimum is Σ(3 + a)(1 + a) / Σ(1 + a)² = 2.2224, with a mean β of 2.915.
    const source = { ...SIMPLE, factors: { γ: { ...FREE, step: 0.5 } } };
    expect(sentences(source).slice(0, 5)).toEqual([
      'The proposal is γ = 2.00.',
      'The mean β is 2.57, 0.43 below the target of 3.00, and the cases range from 2.20 to 3.00.',
      'Rounding lowers the mean from 2.92.',
      'The designs take as much material as under today’s code.',
      'The weakest case (a = 0.2) has β = 2.20.',
    ]);
  });

  it('has today’s β in the reports, even where the run lacks it', () => {
    const result = calibrate(CALIBRATION, { formats: ['proposed'] });
    expect(openingOf({ result })[1]).toBe('β is 4.00, on the target.');
    expect(openingOf(reportDataOf(result))[1]).toBe('β is 4.00 (today 2.50), on the target.');
  });

  it('does not take a baseline whose factor was set for today’s code', () => {
    expect(said(CALIBRATION, calibrate, { set: { 'today:γ': 1.7 } })).not.toContain('(today');
  });

  it('holds each class to its own target, so that the weakest case need not have the least β', () => {
    // The optimum is γ = (2·2 + 3·5) / 13 = 1.46, which rounds to 1.5.
    const text = said(CLASSES);
    expect(text).toContain('The mean β is 3.75, 0.25 above the mean target of 3.50');
    expect(text).toContain('3.00 against 2.00 (low) and 4.50 against 5.00 (high)');
    expect(text).toContain('weakest case (class high) has β = 4.50, 0.50 below its target of 5.00.');
  });

  it('names the format with the least objective, or with the fewest factors among equals', () => {
    expect(sentences(TWO_FORMATS).slice(0, 2)).toEqual([
      'The proposal is format two, with γ = 3.0000 and δ = 1.0000 (not rounded).',
      'Of the 2 calibrated formats, it has the least objective.',
    ]);
    const three = { checks: { strength: 'z >= γ + a' } };
    expect(said({ ...TWO_FORMATS, formats: { ...TWO_FORMATS.formats, three } })).toMatch(
      /^The proposal is format three.*with the fewest factors/,
    );
  });

  it.each([
    ['objective', withSecond({ objective: 'lind' })],
    ['constraints', withSecond({ constraints: ['min_beta >= 2'] })],
    ['names in a constraint', { ...withSecond({ let: { b: 2 } }), let: { b: 1 }, constraints: ['min_beta >= b'] }],
  ])('ranks no formats that differ in their %s', (_, source) => {
    expect(said(source)).toMatch(/^No format is preferred .* differ .* The first, format one, has/);
  });

  it('ranks no formats whose objectives it does not know', () => {
    expect(openingOf({ result: calibrate(TWO_FORMATS) })[0]).toMatch(/^No format is preferred .* not known/);
  });

  it('warns of a format that failed, and proposes the other', () => {
    expect(sentences(withSecond({ constraints: ['min_beta >= 9'] })).slice(0, 2)).toEqual([
      'Do not rely on format two: no factors were found that keep its constraints.',
      expect.stringMatching(/^The proposal is format one, with γ = 2\.222/),
    ]);
  });

  it.each([
    ['keep its constraints', INFEASIBLE],
    ['no multiples of the steps', { ...SIMPLE, constraints: ['γ >= 2.1', 'γ <= 2.2'] }],
    ['γ and δ can move together at no cost', UNDETERMINED],
    ['far from the target', { ...SIMPLE, target: 4.7, factors: { γ: { value: 1.2, min: 1, max: 1.5 } } }],
    ['cases have no β', { ...SIMPLE, design: { name: 'z', max: 1 } }],
  ])('proposes nothing, and says why: %s', (reason, source) => {
    const last = sentences(source).filter((sentence) => !sentence.includes('may hold a slip'));
    expect(last).toEqual([expect.stringMatching(new RegExp(`^Nothing is proposed.*${reason}`))]);
  });

  it.each([
    ['did not converge', { status: 'not-converged', stopped: 'round-limit' }],
    ['second search found better', { verification: { optimum: { verdict: 'better' } } }],
  ])('proposes nothing where the search is in doubt: %s', (reason, fields) => {
    const result = calibrate(SIMPLE);
    const formats = [{ ...result.formats[0], ...fields }];
    expect(openingOf({ result: { ...result, formats } })).toEqual([expect.stringContaining(reason)]);
  });

  it('proposes nothing from a stored result that its campaign does not give again', () => {
    const { data } = storedReport(calibrate(CALIBRATION), campaignOf(CALIBRATION.replace('V: 0.2', 'V: 0.3')));
    expect(openingOf(data).join(' ')).toMatch(/^This result is in doubt, so nothing is proposed/);
  });

  it('names no assumption where none was tried', () => {
    expect(said(CALIBRATION, calibrate, { optimumOnly: true })).not.toContain('assumption');
  });

  it.each(['result-0.1.0', 'result-v1', 'result-record-v1'])('opens the stored %s with its own factors', (name) => {
    const result = JSON.parse(read(`test/frozen/${name}.json`));
    const text = openingOf({ result }).join(' ');
    expect(text).toContain(`γG = ${result.formats[1].factors.γG.toFixed(4)}`);
    expect(text).not.toMatch(/undefined|NaN|null/);
  });

  it('does not pass the optimum’s cases off as those of a rounded set that was stored without any', () => {
    const result = calibrate(SIMPLE);
    result.formats[0].rounded.cases = undefined;
    expect(openingOf({ result }).join(' ')).toMatch(/Before rounding, the weakest case .* has β = 2\.47\./);
  });
});

describe('the opening of other runs', () => {
  it('gives a single problem’s β, or says that it has none', () => {
    expect(sentences(PROBLEM, evaluate)).toEqual([
      'The reliability index is β = 3.00 (pf = 1.35e-3).',
      'Of the variables, S matters most, with α² = 0.64.',
    ]);
    expect(said(NEVER_FAILS, evaluate)).toMatch(/^There is no β\./);
  });

  it('proposes nothing in an evaluation', () => {
    expect(said(CALIBRATION, evaluate, { set: { 'proposed:γ': 1.65 } })).toBe(
      'In format proposed, with γ = 1.65 and γM = 1, β is 3.25 (today 2.50), 0.75 below the target of 4.00. The designs take 10.0 % more material than under today’s code.',
    );
    expect(said(FAILING, evaluate)).toBe(
      'This run gives no answer. Do not rely on format default: 1 of its 3 cases has no β.',
    );
  });

  it('describes the one format of many in which a value was set', () => {
    const source = `${CALIBRATION}  third: {}\n`;
    expect(said(source, evaluate, { set: { 'third:γ': 2 } })).toMatch(
      /to 5\.00 \(third\)\. In format third, with γ = 2/,
    );
  });

  it('gives the factors that the design point implies', () => {
    // The only variable has α = 1, so its design value is 1 + 4 · 0.2.
    expect(said(CALIBRATION, designValues)).toContain('the design point implies γ(S) = 1.8000.');
  });
});

describe('the page', () => {
  it('has the opening straight after its title, as text', async () => {
    const html = await page(calibrate(CALIBRATION.replace('proposed:', '<b>new:')));
    expect(html).toContain('</h1><div class="opening"><p><strong>The proposal is format &lt;b&gt;new, with γ = 1.8000');
  });
});

describe('the terminal, without --details', () => {
  it('sets the rounded factors beside the optimum, within the width', () => {
    const text = shown(SIMPLE);
    expect(text).toMatch(/^γ +2\.222\d +2\.25$/m);
    expect(text.split('\n').filter((line) => line.length > 80)).toEqual([]);
    expect(text.split('\n').length).toBeLessThan(24);
  });

  it('lists every one of many factors, several to a line', () => {
    const a = Array.from({ length: 12 }, (_, k) => k + 1);
    const text = shown({ ...SIMPLE, cases: { a }, factors: { γ: { ...FREE, per: 'a' } } }, calibrate, {
      optimumOnly: true,
    });
    expect(text).toContain('The proposal is a set of 12 factors, from');
    // z = 3 + a, so γ = (3 + a) / (1 + a).
    for (const k of a) expect(text).toContain(`γ[${k}] = ${((3 + k) / (1 + k)).toFixed(4)}`);
    expect(text.split('\n').length).toBeLessThan(24);
  });

  const CURVED = { ...SIMPLE, variables: { U: normal(0, 1), V: normal(0, 1) }, limit_state: 'z - a - U - 0.1 * V^2' };
  it.each([
    ['Constraints in conflict', () => shown(INFEASIBLE)],
    ['Undetermined factors', () => shown(UNDETERMINED)],
    ['Cases without a β', () => shown(FAILING, evaluate)],
    ['The optimum misses the target', () => shown({ ...SIMPLE, factors: { γ: { value: 1.1, min: 1, max: 1.2 } } })],
    ['A second search for the optimum', () => shown(CURVED, calibrate, { verify: true, cov: 0.2 })],
    ['Implied factors over 3 cases', () => shown({ ...SIMPLE, variables: { U: normal(1, 1) } }, designValues)],
    ['Design by EN 1990', () => shown(CALIBRATION, designValues)],
    ['design point', () => shown(PROBLEM, evaluate)],
    ['Cases\n', () => shown(SIMPLE, evaluate)],
  ])('does not hide %j', (words, text) => expect(text()).toContain(words));

  it('shows what was taken from a table of cases', () => {
    const source = { ...SIMPLE, cases: { rows: { table: 't.csv' } } };
    const table = new TextEncoder().encode('a\n0.2\n0.5\n');
    const campaign = readCampaign(source, new Faults(), { readFile: () => table });
    const result = calibrate(source, { files: { 't.csv': table } });
    expect(resultText(result, 80, campaign)).toContain('Taken from the tables of cases');
  });

  it('offers no details where there are none', () => expect(shown(PROBLEM, evaluate)).not.toContain('--details'));
});
