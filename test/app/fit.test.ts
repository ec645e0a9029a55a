import { describe, expect, it } from 'vitest';
import { editText, withNote } from '../../src/app/draft/edits.ts';
import { proposal, variableLayers } from '../../src/app/fit/variable.ts';
import { readValues } from '../../src/app/values.ts';
import { fitData } from '../../src/app/worker/fit.ts';
import { check, evaluate } from '../../src/index.ts';

const fit = (text: string, settings = {}) =>
  fitData({ name: 'tests.csv', bytes: new TextEncoder().encode(text) }, settings);

describe('pasted data', () => {
  it('are read with decimal commas, by column and group', () => {
    const text = 'grade\tfm\tE\nA\t1,5\t9\nA\t3,5\t8\nA\t2,5\t7\nB\t10,5\t9\nB\t14,5\t6\nB\t12,5\t7\n';
    expect(fit(text)).toMatchObject({
      columns: [{ name: 'grade' }, { name: 'fm' }, { name: 'E' }],
      faults: [expect.stringContaining('“Column”')],
    });
    const { fitted, groups, preview } = fit(text, {
      column: 'fm',
      by: 'grade',
      group: 'B',
      dist: ['normal'],
      method: 'moments',
      fractile: '2,5 %',
    });
    expect([groups, preview[0]]).toEqual([
      ['A', 'B'],
      ['2', 'A', '1.5', '9'],
    ]);
    // The mean is 12.5 and the sd 2, and Φ⁻¹(0.025) = −1.959964.
    expect(fitted.laws[0].characteristic).toBeCloseTo(12.5 - 2 * 1.959964, 5);
  });

  it.each([
    ['a\n1\n2\nx\n4\n6', 'Skip rows with text', { skipText: true }, 4],
    ['a\n31\n32\n-999\n34\n35\n33\n30', '-999 under “Codes for missing values”', { missing: [' -999', ''] }, 6],
    ['a\n31\n32\n3300\n34\n35\n33\n30\n29\n36\n28', 'tick “Keep outliers”', { keepOutliers: true }, 10],
    ['a\n1,200\n1,300\n1,450', 'point or comma under “Decimal mark”', { decimal: 'comma' }, 3],
    ['1 2 3\n4 5 7\n3 2 9', 'tick “All cells are one series”', { allCells: true, column: 'left over' }, 9],
    ['1,5\n2,6\n3,7\n4,1', 'none under “Delimiter”', { delimiter: 'none' }, 4],
  ])('are refused with the control that mends them: %j', (text, advice, remedy, count) => {
    const { faults, notes, fitted } = fit(text);
    expect([fitted, faults[0]]).toEqual([undefined, expect.stringContaining(advice)]);
    expect([...faults, ...notes].join()).not.toMatch(/--|option/);
    expect(fit(text, remedy).fitted.origin).toMatch(new RegExp(`^${count} values`));
  });

  it('are not fitted with a setting that is no number', () => {
    expect(fit('1\n2\n4', { fractile: 'five' }).faults).toEqual([expect.stringContaining('“Fractile”')]);
  });
});

describe('a fitted law as a variable', () => {
  // The sample has the mean 20 and the sd 2.
  const { fitted } = fit('v\n18\n20\n22\n', { dist: ['gumbel'], method: 'moments' });
  const CAMPAIGN =
    'period: 50\nvariables:\n  Q: { dist: gamma, shape: 2, scale: 3, min_of: 4 } # wind\nlimit_state: 40 - Q\n';
  const USE = {
    layer: [],
    name: 'Q',
    isNew: false,
    years: '',
    period: '',
    isMeanCharacteristic: false,
    isRelative: false,
  };
  const propose = (use, text = CAMPAIGN, present = undefined) =>
    proposal(readValues(text), fitted, fitted.laws[0], { ...USE, ...use }, present);
  const taken = (use, text = CAMPAIGN) => withNote(editText(text, propose(use, text).edits), propose(use, text).note);

  it.each([
    [{ nature: 'annual' }, CAMPAIGN, 50],
    [{ nature: 'maxima', years: '1/12' }, CAMPAIGN, 600],
    [{ nature: 'maxima', years: '50' }, CAMPAIGN, 1],
    [{ nature: 'annual', period: '100' }, CAMPAIGN.replace('period: 50\n', ''), 100],
  ])('is the maximum over the reference period: %j', (use, text, count) => {
    // Gumbel's law has the scale sd·√6/π and the mode mean − 0.5772·scale, and the maximum of n has the law Fⁿ.
    const scale = (2 * Math.sqrt(6)) / Math.PI;
    const pf = -Math.expm1(-count * Math.exp(-(40 - (20 - 0.5772156649 * scale)) / scale));
    expect(evaluate(taken(use, text)).formats[0].cases[0].pf / pf).toBeCloseTo(1, 4);
  });

  it('leaves no old parameter, and says where it came from', () => {
    expect(taken({ nature: 'annual' }).split('\n')[2]).toBe(
      '  Q: { dist: gumbel, mean: 20, cov: 0.1, fractile: 0.98, max_of: 50, max_period: 1 } # wind # Q was fitted to 3 values (tests.csv, v) by moments; annual maxima, which gave dist gumbel, mean 20, cov 0.1, fractile 0.98, max_of 50, max_period 1.',
    );
    expect(propose({ nature: 'annual' }, CAMPAIGN, { char: 1 }).cautions).toEqual([
      expect.stringContaining('min_of'),
      expect.stringContaining('Q.k changes from 1 to 25.18'),
    ]);
  });

  it('gets a remark when the campaign takes another period', () => {
    const remarks = (text) => (check(text).plausibility ?? []).filter(({ kind }) => kind === 'period');
    const text = taken({ nature: 'annual' });
    expect(remarks(text)).toEqual([]);
    expect(remarks(text.replace('period: 50', 'period: 100'))).toMatchObject([
      { path: 'variables.Q', message: expect.stringMatching(/over 50 years.*Write max_of: 100,/) },
    ]);
  });

  it('may be scaled to a characteristic value of 1', () => {
    const { char, mean, sd } = check(taken({ nature: 'annual', isRelative: true })).formats[0].cases[0].variables.Q;
    expect([char, sd / mean]).toEqual([expect.closeTo(1, 5), expect.closeTo(0.1, 9)]);
  });

  it.each([
    [{}, /Say what the values are/],
    [{ nature: 'strength' }, /lower side/],
    [{ nature: 'maxima', years: '0' }, /period of each maximum/],
    [{ nature: 'annual', isNew: true }, /There is a variable Q/],
    [{ nature: 'annual', name: 'a b' }, /letters and digits/],
  ])('is not written while a question is open: %j', (use, obstacle) => {
    expect(propose(use).obstacle).toMatch(obstacle);
  });

  it('may go to a component or an option', () => {
    const tree = readValues(
      'components:\n  steel:\n    cases: { load: { options: { wind: { variables: { Q: {} } } } } }',
    );
    expect(variableLayers(tree).map(({ label, variables }) => [label, variables])).toEqual([
      ['campaign', []],
      ['component steel', []],
      ['component steel, option load = wind', ['Q']],
    ]);
  });
});
