import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { normalCdf, normalPdf } from '../../src/numerics/normal.ts';
import { RandomStream } from '../../src/numerics/random.ts';
import { expectNear, expectValues, normal, onlyCase } from '../support.ts';

const names = (count, prefix = 'x') => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);
const standard = (count, limit_state) => ({
  variables: Object.fromEntries(names(count).map((name) => [name, normal(0, 1)])),
  limit_state,
});
const SAMPLING = { method: 'sampling' };

// The examples of Sørensen's lecture on system reliability, recomputed with scipy.
describe('published systems', () => {
  const fourModes = standard(2, {
    series: ['exp(x1) - x2 + 3', 'x1 - x2 + 5', 'exp(x1 + 4) - x2', '0.1 * x1^2 - x2 + 4'],
  });

  it('gives the modes, the bounds and the β of four modes in series', () => {
    expectValues(onlyCase(fourModes), {
      beta: [3.38307, 2e-5],
      'system.modes.0.beta': [3.5097, 1e-4],
      'system.modes.1.beta': [3.5355, 1e-4],
      'system.modes.2.beta': [3.8574, 1e-4],
      'system.modes.3.beta': [4, 1e-4],
      'system.modes.0.alpha.x1': [-0.3146, 1e-4],
      'system.modes.2.alpha.x2': [0.4773, 1e-4],
      'system.simple_bounds.min': [3.2812, 1e-4],
      'system.simple_bounds.max': [3.5097, 1e-4],
      'system.ditlevsen_bounds.min': [3.3831, 1e-4],
      'system.ditlevsen_bounds.max': [3.3909, 1e-4],
    });
  });

  it.each(['sorm', 'sampling'])('comes near their true β by %s', (method) => {
    expectNear(onlyCase(fourModes, { method }).beta, 3.4201, 0.012);
  });

  it.each([
    ['form', 0.2],
    ['sorm', 0.05],
    ['sampling', 0.04],
  ])('gives the pf of two brittle fibres by %s', (method, tolerance) => {
    const R = { dist: 'lognormal', mean: 1.1, sd: 0.1 };
    const variables = { R1: R, R2: R, S: { dist: 'weibull', mean: 1.5, sd: 0.2 } };
    const { pf } = onlyCase({ variables, limit_state: { daniels: ['R1', 'R2'], load: 'S' } }, { method });
    expectNear(pf / 4.91825e-3, 1, tolerance);
  });
});

it('agrees with sampling for three equal fibres, whose cut sets overlap in slivers', () => {
  const R = { dist: 'lognormal', mean: 0.6, cov: 0.12 };
  const campaign = {
    variables: { R1: R, R2: R, R3: R, G: normal(1, 0.1), Q: { dist: 'gumbel', mean: 0.7, cov: 0.3 } },
    limit_state: { daniels: ['R1', 'R2', 'R3'], load: '0.6 * G + 0.4 * Q' },
  };
  expectNear(onlyCase(campaign, { method: 'sorm' }).beta, onlyCase(campaign, SAMPLING).beta, 0.01);
});

describe('systems with a closed form', () => {
  const [p2, p3] = [normalCdf(-2), normalCdf(-3)];

  it.each([
    [
      'a mode in two parallel parts',
      { series: [{ parallel: ['2 - x1', '2 - x2'] }, { parallel: ['2 - x1', '3 - x3'] }] },
      p2 * (p2 + p3 - p2 * p3),
    ],
    ['a mode that is not active', { parallel: ['3 - x1', '-1 - x2'] }, p3 * normalCdf(1)],
    ['a curved formula with a flat surface', { parallel: ['3 - x1', 'exp(-x2) - exp(1)'] }, p3 * normalCdf(1)],
    ['a failed origin in parallel', { parallel: ['-1 - x1', '-2 - x2'] }, normalCdf(1) * normalCdf(2)],
    ['a failed origin in series', { series: ['-2 - x1', '2 - x2'] }, 1 - p2 * (1 - p2)],
    ['a mode that cannot fail', { series: ['3 - x1', '1 + x2^2'] }, p3],
    ['a mode that always fails', { parallel: ['3 - x1', '-1 - x2^2'] }, p3],
    ['modes that exclude each other', { series: ['3 - x1', { parallel: ['1 - x2', '1 + x2'] }] }, p3],
    ['a mode with two design points', { series: ['9 - x1^2', '3 - x2'] }, 1 - (1 - 2 * p3) * (1 - p3)],
    ['such a mode in parallel', { parallel: ['9 - x1^2', '2 - x2'] }, 2 * p3 * p2],
  ])('is exact for %s', (_, system, pf) => {
    expectNear(onlyCase(standard(3, system)).pf / pf, 1, 2e-5);
  });

  it('gives α and the shares of independent modes, and the design point of the nearest', () => {
    const [a, b] = [normalPdf(2) * (1 - p3), normalPdf(3) * (1 - p2)];
    expectValues(onlyCase(standard(2, { series: { shear: '3 - x2', bending: '2 - x1' } })), {
      'alpha.x2': [b / Math.hypot(a, b), 1e-3],
      'system.modes.0.share': [b / (a + b), 1e-4],
      'design_point.x1': [2, 1e-6],
    });
  });

  it('gives no number for a system that cannot fail, or with a mode that is undefined', () => {
    expect(onlyCase(standard(1, { parallel: ['1 - x1', '1 + x1'] }))).toMatchObject({
      status: 'no-failure-found',
      beta: null,
    });
    expect(onlyCase(standard(2, { series: ['3 - x1', 'sqrt(-1 - x2^2)'] })).beta).toBeNull();
  });

  it('sends too many cut sets to sampling, which finds the binomial tail', () => {
    const campaign = standard(20, { at_least: 6, of: names(20).map((name) => `1.5 - ${name}`) });
    expect(JSON.stringify(evaluate(campaign))).toContain('use the method sampling');
    const p = normalCdf(-1.5);
    let pf = 1;
    for (let j = 0, ways = 1; j < 6; ways *= (20 - j) / (j + 1), j++) pf -= ways * p ** j * (1 - p) ** (20 - j);
    expectNear(onlyCase(campaign, SAMPLING).pf / pf, 1, 0.06);
  });
});

describe('seeded random systems of linear modes', () => {
  it.each(Array.from({ length: 24 }, (_, seed) => seed))(
    'lies within its bounds and agrees with sampling: %i',
    (seed) => {
      const random = new RandomStream([seed]);
      const size = 2 + (seed % 5);
      const mode = (beta) => {
        const alpha = names(size).map(() => random.uniform() - 0.2);
        const terms = alpha.map((value, i) => `(${value / Math.hypot(...alpha)}) * x${i + 1}`);
        return `${beta + random.uniform()} - ${terms.join(' - ')}`;
      };
      const modes = (count, beta) => Array.from({ length: count }, () => mode(beta));
      const system = [
        { series: modes(3 + (seed % 7), 3.5) },
        { parallel: modes(3, 1) },
        { at_least: 3, of: modes(6, 2) },
        { series: [mode(3.5), { parallel: [mode(2), { series: modes(3, 2.5) }] }] },
      ][seed % 4];
      const { status, beta, pf, system: details } = onlyCase(standard(size, system));
      const sampled = onlyCase(standard(size, system), SAMPLING);
      if (sampled.status === 'no-failure-found') return expect(status).toBe('no-failure-found');
      // With a negative correlation, a parallel system has no finite bound on one side.
      if (!system.parallel) expect(details.simple_bounds).toBeDefined();
      for (const bounds of [details.simple_bounds, details.ditlevsen_bounds, details.dunnett_sobel_bounds].filter(
        Boolean,
      )) {
        expect(beta).toBeGreaterThanOrEqual(bounds.min - 1e-4);
        expect(beta).toBeLessThanOrEqual(bounds.max + 1e-4);
      }
      expectNear(sampled.pf / pf, 1, 0.06);
    },
  );
});
