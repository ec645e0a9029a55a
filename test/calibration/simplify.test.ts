import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrate, simplify } from '../../src/index.ts';
import { groupingCounts } from '../../src/studies/simplify/groupings.ts';
import { storedReport } from '../../src/studies/stored-result.ts';
import { expectNear, refusal } from '../support.ts';
import { bestPhi, betaOf, filesOf, leastSquares, lineOf, PHI, partitions, piles, SOILS } from './classes.ts';

const between = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const soils = (least: number, most: number) =>
  fc
    .array(fc.record({ bias: between(0.8, 1.5), V: between(0.1, 0.5), weight: between(1, 5) }), {
      minLength: least,
      maxLength: most,
    })
    .map((rows) => rows.map((row, k) => ({ ...row, name: `s${k}` })));
const sizeOf = (partition: number[]) => Math.max(...partition) + 1;
const files = filesOf();

/** Each entry is a number of factors and an objective. The result has the least objective of each number, rising. */
function leastBySize(entries: [number, number][]) {
  const least = [];
  for (const [size, objective] of entries) least[size] = Math.min(least[size] ?? Infinity, objective);
  return least.flat();
}

function expectObjectives({ formats }, expected: number[], tolerance = 1e-6) {
  expect(formats).toHaveLength(expected.length);
  for (const [k, { status, objective, name }] of formats.entries()) {
    if (expected[k] === Infinity) expect(status, name).toBe('infeasible');
    else expectNear(objective, expected[k], tolerance, name);
  }
}

describe('simplify equals brute force', () => {
  it('over the closed form of every grouping, for one symbol or two', () => {
    const loads = fc.uniqueArray(between(0.1, 0.5), { minLength: 1, maxLength: 3 });
    const property = fc.property(soils(2, 5), loads, (rows, covs) => {
      const campaign = piles({
        variables: { ...piles().variables, Q: { dist: 'lognormal', mean: 1, cov: 'VQ' } },
        cases: { soil: { table: 'soils.csv' }, VQ: covs },
        checks: { c: 'φ * z >= γ' },
        factors: { φ: PHI, γ: { value: 1.5, min: 0.1, max: 20, per: 'VQ' } },
      });
      const all = partitions(rows.length).flatMap((bySoil) =>
        partitions(covs.length).map((byLoad): [number, number] => {
          const cases = rows.flatMap((row, i) =>
            covs.map((cov, j) => ({
              ...lineOf(row, cov),
              weight: row.weight,
              uses: [bySoil[i], sizeOf(bySoil) + byLoad[j]],
            })),
          );
          const size = sizeOf(bySoil) + sizeOf(byLoad);
          return [size, leastSquares(cases, size).objective];
        }),
      );
      const result = simplify(campaign, { files: filesOf(rows) });
      expectObjectives(result, leastBySize(all));
      expect(result.formats.every(({ simplified }) => simplified.exact)).toBe(true);
    });
    fc.assert(property, { seed: 16, numRuns: 6 });
  });

  it('over a calibration of every grouping, written without per, under a constraint and two checks', () => {
    const property = fc.property(soils(4, 4), between(2.4, 2.9), (rows, floor) => {
      const campaign = (factors, groups?) => ({
        target: 3,
        variables: {
          R: { dist: 'lognormal', mean: 'bias', cov: 'V' },
          G: { dist: 'normal', mean: 1, cov: 0.1 },
          Q: { dist: 'gumbel', mean: 1, cov: 0.3 },
        },
        components: Object.fromEntries(
          rows.map(({ name, weight, bias, V }, k) => [
            name,
            { weight, let: { bias, V, ...(groups && { φ: `φ${groups[k]}` }) } },
          ]),
        ),
        cases: { a: [0.2, 0.7] },
        design: 'z',
        checks: { dead: 'φ * z >= 1.4 * (1 - a) + 0.7 * a', live: 'φ * z >= 1.2 * (1 - a) + 1.6 * a' },
        limit_state: 'z * R - (1 - a) * G - a * Q',
        constraints: [`min_beta >= ${floor}`],
        factors,
      });
      const free = { value: 0.5, min: 0.1, max: 2 };
      const all = partitions(4).map((groups): [number, number] => {
        const factors = Object.fromEntries(groups.map((group) => [`φ${group}`, free]));
        const { status, objective } = calibrate(campaign(factors, groups), { optimumOnly: true }).formats[0];
        return [sizeOf(groups), status === 'optimal' ? objective : Infinity];
      });
      expectObjectives(simplify(campaign({ φ: { ...free, per: 'component' } })), leastBySize(all), 1e-5);
    });
    fc.assert(property, { seed: 7, numRuns: 2 });
  });
});

describe('simplify', () => {
  const [CLAY, SAND, ROCK] = SOILS;

  it('says who shares a factor, rounds each format, and can be reported again', () => {
    const result = simplify(piles({ factors: { φ: { ...PHI, step: 0.05 } } }), { files });
    expect(result.formats.map(({ name }) => name)).toEqual(['1 factor', '2 factors', '3 factors', '4 factors']);
    const [one, two] = result.formats;
    expect(one.free_factors).toEqual(['φ']);
    expect(two.simplified).toEqual({
      format: 'default',
      shared: { 'φ[clay; sand; rock]': ['φ[clay]', 'φ[sand]', 'φ[rock]'] },
      groupings: 7,
      exact: true,
    });
    expectNear(two.factors['φ[clay; sand; rock]'], bestPhi(CLAY, SAND, ROCK), 1e-5);
    expectNear(two.rounded.cases[1].beta, betaOf(SAND, 0.55), 1e-7);
    expect(result.record).toMatchObject({ command: 'simplify', options: { method: 'form' } });
    expect(storedReport(JSON.parse(JSON.stringify(result))).warning).toBeUndefined();
  });

  it('leaves a class that is set out of the groups', () => {
    const { formats } = simplify(piles(), { files, set: { 'default:φ[mixed]': 0.3 } });
    expect(formats).toHaveLength(3);
    expect(formats[0].factors['φ[mixed]']).toBe(0.3);
    expectNear(formats[0].factors['φ[clay; sand; rock]'], bestPhi(CLAY, SAND, ROCK), 1e-5);
  });

  it("keeps a format's own matched target in every grouping", () => {
    const formats = { a: { target: { match: 'mean_beta' }, factors: { φ: PHI, 'φ[clay]': { value: 0.9 } } } };
    const mean = SOILS.reduce((sum, soil) => sum + betaOf(soil, soil === CLAY ? 0.9 : 0.5), 0) / 4;
    for (const { target } of simplify(piles({ formats }), { files }).formats) expectNear(target, mean, 1e-7);
  });

  it('says so where the bounds allow no grouping of some size', () => {
    const factors = { φ: { ...PHI, min: 0.4 }, 'φ[mixed]': { value: 0.3, min: 0.1, max: 0.35 } };
    const { formats, warnings } = simplify(piles({ factors }), { files });
    expect(formats.map(({ name }) => name)).toEqual(['2 factors', '3 factors', '4 factors']);
    expect(warnings).toEqual([expect.stringContaining('No grouping into 1 factor')]);
  });

  it('gives no factors where too few cannot keep the constraints', () => {
    const constraints = ['φ[clay] >= 1.1 * φ[rock]'];
    const { formats } = simplify(piles({ constraints }), { files: filesOf([CLAY, ROCK]) });
    expect(formats.map(({ status }) => status)).toEqual(['infeasible', 'optimal']);
    expectNear(formats[1].factors['φ[clay]'] / formats[1].factors['φ[rock]'], 1.1, 1e-6);
  });

  it('ranks the single splits of a format without per', () => {
    const { formats } = simplify(piles({ factors: { φ: { value: 0.5 } } }), { files });
    const objectiveOf = (groups: number[]) =>
      leastSquares(
        SOILS.map((soil, k) => ({ ...lineOf(soil), weight: 1, uses: [groups[k]] })),
        sizeOf(groups),
      ).objective;
    const cuts = (key: string) => SOILS.map((cut) => SOILS.map((soil) => Number(soil[key] > cut[key])));
    const expected = {
      default: [[0, 0, 0, 0]],
      'φ by soil': partitions(4).filter((groups) => sizeOf(groups) === 2),
      'φ by bias': cuts('bias'),
      'φ by V': cuts('V'),
    };
    expect(formats.map(({ name }) => name).sort()).toEqual(Object.keys(expected).sort());
    for (const { name, objective } of formats)
      expectNear(objective, Math.min(...expected[name].map(objectiveOf)), 1e-7);
    expect(formats[1].simplified.split).toEqual({
      factor: 'φ',
      per: 'soil',
      objective_per_class: expect.closeTo(0, 8),
    });
  });

  // The Stirling numbers S(5, k) are 1, 15, 25, 10, 1, and S(3, k) are 1, 3, 1.
  it('counts the groupings', () => {
    expect(groupingCounts([...'aaaaa'])).toEqual([0, 1, 15, 25, 10, 1]);
    expect(groupingCounts([...'aaabbbc'])).toEqual([0, 0, 0, 1, 6, 11, 6, 1]);
  });

  it.each([
    [{ factors: { φ: 0.5 } }, /no free factor to simplify/],
    [{ formats: { a: {}, 'b c': {} } }, /one format at a time.*--format a, --format "b c"/s],
    [
      {
        cases: { soil: { table: 'soils.csv' }, x: { from: 1, to: 51, count: 51 } },
        factors: { φ: { ...PHI, per: 'x' } },
      },
      /51 free factors, and simplify takes 50/,
    ],
  ])('refuses %j', (changes, message) => {
    expect(refusal(() => simplify(piles(changes), { files }))).toMatch(message);
  });
});
