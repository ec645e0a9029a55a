// Every expected value is the closed form of classes.ts.
import { describe, expect, it } from 'vitest';
import { calibrate, check, compare, designValues, evaluate, sweep } from '../../src/index.ts';
import { openingOf } from '../../src/report/comparison/opening.ts';
import { storedReport } from '../../src/studies/stored-result.ts';
import { toWorkbook } from '../campaign/sheets-support.ts';
import { expectNear, refusal } from '../support.ts';
import { bestPhi, betaOf, filesOf, PHI, piles, SOILS } from './classes.ts';

const [CLAY, SAND, ROCK, MIXED] = SOILS;
const files = filesOf();
const calibrated = (changes, options = {}) =>
  calibrate(piles(changes), { files, optimumOnly: true, ...options }).formats[0];
const names = (changes, rows = SOILS) =>
  Object.keys(check(piles(changes), { files: filesOf(rows) }).formats[0].factors);

function expectFactors({ factors }, expected) {
  expect(Object.keys(factors)).toEqual(Object.keys(expected));
  for (const name of Object.keys(expected)) expectNear(factors[name], expected[name], 1e-5, name);
}

const OWN = Object.fromEntries(SOILS.map((soil) => [`φ[${soil.name}]`, bestPhi(soil)]));

describe('a factor with per', () => {
  it('has a value for each row', () => expectFactors(calibrated({}), OWN));

  it.each([
    ['components', { components: { bored: {}, driven: {} } }, 'component', ['φ[bored]', 'φ[driven]']],
    [
      'options',
      { cases: { soil: { table: 'soils.csv' }, load: { options: { a: {}, b: {} } } } },
      'load',
      ['φ[a]', 'φ[b]'],
    ],
    ['values', { cases: { soil: { table: 'soils.csv' }, x: ['1/3', 2e6] } }, 'x', ['φ[0.333333]', 'φ[2000000]']],
    ['a column', {}, 'V', ['φ[0.25]', 'φ[0.45]', 'φ[0.3]', 'φ[0.5]']],
  ])('has one for each of the %s', (_, changes, per, expected) => {
    expect(names({ ...changes, factors: { φ: { ...PHI, per } } })).toEqual(expected);
  });

  it('has one for each combination of a list, among the cases that use it', () => {
    const components = { bored: {}, driven: { let: { φ: 0.6 } } };
    expect(names({ components, factors: { φ: { ...PHI, per: ['component', 'soil'] } } }, [CLAY, SAND])).toEqual([
      'φ[bored, clay]',
      'φ[bored, sand]',
    ]);
  });

  it('has one for rows of the same name', () => {
    const rows = [CLAY, SAND, { ...ROCK, name: 'clay' }];
    const expected = { 'φ[clay]': bestPhi(CLAY, ROCK), 'φ[sand]': bestPhi(SAND) };
    expectFactors(calibrated({}, { files: filesOf(rows) }), expected);
  });

  it('has one for each text in a column that no formula uses', () => {
    const table = 'name,bias,V,ground\nclay,1,0.25,firm\nsand,1.3,0.45,loose\nrock,1.15,0.3,firm\n';
    const format = calibrated({ factors: { φ: { ...PHI, per: 'ground' } } }, { files: { 'soils.csv': table } });
    expectFactors(format, { 'φ[firm]': bestPhi(CLAY, ROCK), 'φ[loose]': bestPhi(SAND) });
    expect(format.cases[1].labels).toMatchObject({ soil: 'sand', ground: 'loose' });
  });

  it('names no class as it would name a shared factor', () => {
    const components = { a: {}, b: {}, 'a; b': {}, 'c [wet]': {} };
    const factors = { φ: { ...PHI, per: 'component' }, 'φ[a; b]': 0.4 };
    expect(names({ components, factors, constraints: ['φ[c (wet)] <= 1'] })).toEqual([
      'φ[a; b]',
      'φ[a, b]',
      'φ[c (wet)]',
    ]);
  });

  it('lets a class be fixed, bounded or shared, with the bounds and the step that it does not state', () => {
    const factors = {
      φ: { ...PHI, min: 0.3, step: 0.05 },
      'φ[sand]': 0.4,
      'φ[mixed]': { value: 0.35 },
      'φ[rock; clay]': { value: 0.6 },
    };
    const format = calibrated({ factors });
    expectFactors(format, { 'φ[clay; rock]': bestPhi(CLAY, ROCK), 'φ[sand]': 0.4, 'φ[mixed]': 0.3 });
    expect(format.rounded.factors).toEqual({ 'φ[clay; rock]': 0.6, 'φ[sand]': 0.4, 'φ[mixed]': 0.3 });
  });

  it('lets a run of values share', () => {
    const factors = { φ: { ...PHI, per: 'V' }, 'φ[0 to 0.46]': { value: 0.5 } };
    expectFactors(calibrated({ factors }), { 'φ[0.25 to 0.45]': bestPhi(CLAY, SAND, ROCK), 'φ[0.5]': bestPhi(MIXED) });
  });

  it('holds a constraint for every class, or for the one named', () => {
    const format = calibrated({ constraints: ['φ >= 0.45', 'φ[clay] == φ[rock]'] });
    const shared = bestPhi(CLAY, ROCK);
    expectFactors(format, { 'φ[clay]': shared, 'φ[sand]': 0.45, 'φ[rock]': shared, 'φ[mixed]': 0.45 });
    expect(format.active.map(({ text }) => text)).toContain('φ >= 0.45 for φ[mixed]');
  });

  it('gives an inherited constraint on a class to the one factor of a format without per', () => {
    const formats = { one: { factors: { φ: { value: 0.5 } } }, each: {} };
    expectFactors(calibrated({ formats, constraints: ['φ[clay] >= 0.7'] }), { φ: 0.7 });
  });

  it.each([
    [{ φ: 0.4 }, [0.4, 0.4, 0.4, 0.4]],
    [{ 'φ[sand]': 0.3, φ: 0.4 }, [0.4, 0.3, 0.4, 0.4]],
    [{ 'default:φ[sand]': 0.3 }, [0.5, 0.3, 0.5, 0.5]],
    [{ 'default:φ': 0.4, 'φ[sand]': 0.3 }, [0.4, 0.4, 0.4, 0.4]],
  ])('takes the settings %j', (set, values) => {
    const { cases } = evaluate(piles(), { files, set }).formats[0];
    for (const [k, soil] of SOILS.entries()) expectNear(cases[k].beta, betaOf(soil, values[k]), 1e-7);
  });

  it('can be swept one class at a time, and marks a class on its bound', () => {
    const campaign = piles({ factors: { φ: PHI, 'φ[mixed]': { value: 0.5, min: 0.4 } } });
    const [point] = sweep(campaign, { files, vary: { 'φ[sand]': [0.3] } }).formats[0].points;
    expectFactors(point, { ...OWN, 'φ[sand]': 0.3, 'φ[mixed]': 0.4 });
    expect(point.on_bounds).toEqual(['φ[mixed]']);
  });

  it('has sensitivities that keep the classes apart', () => {
    const { changes } = calibrated({}, { optimumOnly: false }).sensitivities.find(
      (s) => s.assumption === 'variables.R.mean',
    );
    for (const [name, value] of Object.entries(OWN)) expectNear(changes[name], 0.01 * value, 1e-5, name);
  });

  it('gives each case its own factor in the live reports', () => {
    const { factors, cases } = storedReport(calibrate(piles(), { files, optimumOnly: true })).data.live.formats[0];
    const used = cases.map(({ model }) => factors.findIndex(({ slot }) => model.checks[0].larger.args.includes(slot)));
    expect(used).toEqual([0, 1, 2, 3]);
  });

  it('means the same in a workbook', async () => {
    const campaign = piles({
      factors: { φ: { ...PHI, per: ['component', 'soil'] }, 'φ[default, sand]': 0.4 },
      constraints: ['φ[default, mixed] >= 0.3'],
      formats: { a: { target: { match: 'mean_beta' } } },
    });
    const bytes = await toWorkbook(JSON.stringify(campaign, null, 1));
    expect(evaluate(bytes, { files }).formats).toEqual(evaluate(campaign, { files }).formats);
  });

  it.each([
    [{ factors: { φ: { ...PHI, per: 'soils' } } }, /has no axis "soils".*Did you mean soil/s],
    [{ factors: { φ: { ...PHI, per: ['soil', 'soil'] } } }, /stands twice/],
    [{ factors: { φ: PHI, 'φ[clai]': 0.4 } }, /of the class "clai".*Did you mean clay/s],
    [{ factors: { φ: PHI, 'φ[clay]': 0.4, 'φ[clay; rock]': 0.5 } }, /"clay" is stated twice/],
    [{ factors: { φ: 0.5, 'φ[clay]': 0.4 } }, /has no per here/],
    [{ constraints: ['φ[clai] >= 0.3'] }, /no case has the factor φ\[clai\].*Did you mean φ\[clay\]/s],
    [{ factors: { φ: { value: 0.5 } }, constraints: ['φ[clay] >= 0.3'] }, /names a class, but φ has no per/],
    [{ checks: { c: 'φ[clay] * z >= 1.5' } }, /Only a constraint can name/],
    [
      { cases: { soil: { table: 'soils.csv' }, x: [0.1000001, 0.1000002] }, factors: { φ: { ...PHI, per: 'x' } } },
      /both be called φ\[0.1\]/,
    ],
    [
      {
        cases: { soil: { table: 'soils.csv' }, x: { from: 1, to: 201, count: 201 } },
        factors: { φ: { ...PHI, per: 'x' } },
      },
      /201 factors, and the limit is 200/,
    ],
    [{ formats: { a: { target: 3.8 } } }, /A format cannot state a target β/],
  ])('refuses %j', (changes, message) => {
    expect(refusal(() => check(piles(changes), { files }))).toMatch(message);
  });
});

describe('a comparison of factors with per', () => {
  const sharing = (...names: string[]) =>
    piles({
      factors: { φ: { ...PHI, step: 0.05 }, ...Object.fromEntries(names.map((name) => [name, { value: 0.5 }])) },
    });

  it('follows each class from one grouping to another', () => {
    const { moves } = compare(sharing('φ[clay; rock]', 'φ[sand; mixed]'), sharing('φ[clay; sand; rock]'), { files })
      .formats[0];
    const factors = moves.filter(({ kind }) => kind === 'factor');
    expect(factors.map(({ name }) => name).sort()).toEqual(Object.keys(OWN).sort());
    const sand = factors.find(({ name }) => name === 'φ[sand]');
    expectNear(sand.move, bestPhi(CLAY, SAND, ROCK) - bestPhi(SAND, MIXED), 1e-5);
  });

  it('does not say that rounded factors stay where it could not compare them', () => {
    const byLoad = piles({
      cases: { soil: { table: 'soils.csv' }, x: [1, 2] },
      factors: { φ: { ...PHI, step: 0.05, per: 'x' }, γ: 1.5 },
      checks: { c: 'φ * z >= γ' },
    });
    const bySoil = { ...byLoad, factors: { ...byLoad.factors, φ: { ...PHI, step: 0.05 } } };
    const sentences = openingOf(compare(bySoil, byLoad, { files })).join(' ');
    expect(sentences).toContain('Only B has φ[1], φ[2].');
    expect(sentences).not.toContain('stay as they were');
  });

  it('sees a row change its class', () => {
    const campaign = piles({ factors: { φ: { ...PHI, per: 'ground' } } });
    const side = (last: string) => ({
      files: { 'soils.csv': `name,bias,V,ground\nclay,1,0.25,firm\nsand,1.3,0.45,loose\nrock,1.15,0.3,${last}\n` },
    });
    const { differences, formats } = compare(campaign, campaign, { a: side('firm'), b: side('loose') });
    expect(differences).toHaveLength(1);
    expectNear(formats[0].moves[0].explanation.shares[0].share, bestPhi(CLAY) - bestPhi(CLAY, ROCK), 1e-5);
  });
});

describe('a format that is matched to its own present factors', () => {
  const meanBeta = (φ: number) => SOILS.reduce((sum, soil) => sum + betaOf(soil, φ), 0) / SOILS.length;
  const formats = {
    present: { factors: { φ: 0.4 } },
    matched: { target: { match: 'mean_beta' }, factors: { φ: { ...PHI, value: 0.6 } } },
  };

  it('keeps its own mean, while material is still relative to the baseline', () => {
    const result = calibrate(piles({ formats }), { files });
    const [present, matched] = result.formats;
    expect(present.target).toBe(3);
    expectNear(matched.target, meanBeta(0.6), 1e-7);
    for (const { beta } of matched.cases) expectNear(beta, meanBeta(0.6), 1e-4);
    const material = Object.values(matched.factors).reduce((sum, φ) => sum + 0.4 / φ, 0) / SOILS.length;
    expectNear(matched.summary.material, material, 1e-9);
    expect(storedReport(result).warning).toBeUndefined();

    // A greater bias raises each β by ln 1.01 / sd, and the target by the mean of that.
    const sds = SOILS.map((soil) => Math.log(2) / (betaOf(soil, 1) - betaOf(soil, 2)));
    const rise = sds.reduce((sum, sd) => sum + Math.log(1.01) / sd, 0) / SOILS.length;
    const { changes } = matched.sensitivities.find(({ assumption }) => assumption === 'variables.R.mean');
    expectNear(changes['φ[clay]'], matched.factors['φ[clay]'] * (1.01 * Math.exp(-rise * sds[0]) - 1), 2e-5);
  });

  it('is designed to that mean by design-values', () => {
    const { cases } = designValues(piles({ formats }), { files, formats: ['matched'] }).formats[0];
    expectNear(cases[0].beta, meanBeta(0.6), 1e-5);
  });

  it('needs no second format where it is the baseline', () => {
    expectNear(calibrated({ target: { match: 'mean_beta' } }).target, meanBeta(0.5), 1e-7);
  });
});
