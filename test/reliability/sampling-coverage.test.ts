import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/normal.ts';
import { band, corner, halfKnown, plane, sample, series, sphere } from './sampling-problems.ts';

const SEEDS = 300;

test.each([
  ['importance', 'a plane', plane(7, 3.8), 0.05],
  ['importance', 'a series system', series([3, 3.2, 3.5, 4]), 0.05],
  ['importance', 'a corner', corner(2.5), 0.1],
  ['importance', 'a failed origin', plane(3, -3), 0.1],
  ['auto', 'a region that the centres miss', halfKnown(3, 3.5), 0.1],
  ['auto', 'a sphere', sphere(4, 4.5), 0.1],
  ['directional', 'a series system', series([3, 3.2, 3.5]), 0.1],
  ['directional', 'a band thinner than its scan', band(2.1, 2.3), 0.1],
  ['subset', 'a plane', plane(2, 2.7), 0.1],
  ['monte-carlo', 'a plane', plane(2, 2), 0.1],
])(
  'the intervals of %s on %s cover pf as often as they claim, without bias',
  (sampler, _, problem, cov) => {
    let covered = 0;
    let ratios = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const { beta, sampling } = sample(problem, { sampler, cov, seed });
      const [lower, upper] = sampling.pf_interval;
      if (lower <= problem.pf && problem.pf <= upper) covered++;
      ratios += normalCdf(-beta) / problem.pf;
    }
    // Three binomial standard deviations.
    expect(Math.abs(covered / SEEDS - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / SEEDS));
    expect(Math.abs(ratios / SEEDS - 1)).toBeLessThan(cov / 3);
  },
  60_000,
);
