/** The values in systems.json come from quadrature in numpy (systems.py). */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, divide, multiply, subtract } from '../../src/formula/arithmetic.ts';
import { slot, toExpr } from '../../src/formula/expression.ts';
import { BoxUnion } from '../../src/numerics/multinormal/boxes.ts';
import { unionIndex } from '../../src/numerics/multinormal/index.ts';
import { byOwnVariables } from '../../src/numerics/multinormal/own-variables.ts';
import { bySeries } from '../../src/numerics/multinormal/series.ts';
import { normalCdf } from '../../src/numerics/normal.ts';
import { buildVariable } from '../../src/probability/variable/index.ts';
import { createProblem } from '../../src/reliability/problems/create.ts';
import { equivalentFormula } from '../../src/reliability/structure.ts';
import { expectNear, normal, onlyCase } from '../support.ts';

const expected = JSON.parse(readFileSync(new URL('systems.json', import.meta.url), 'utf8'));
const ratio = (beta, exact) => normalCdf(-beta) / normalCdf(-exact);
const hundredths = (min, max) => fc.integer({ min, max }).map((value) => value / 100);

describe.each([
  ['Plackett’s identity', bySeries],
  ['the chosen method', unionIndex],
])('a series system by %s', (_, method) => {
  it.each(expected.series)('has β and its slopes for $betas', ({ betas, loadings, beta, slopes }) => {
    const planes = betas.map((own, k) => ({
      beta: own,
      alpha: [...loadings[k], ...betas.map((_, i) => (i === k ? Math.sqrt(1 - Math.hypot(...loadings[k]) ** 2) : 0))],
    }));
    const union = method(
      planes,
      planes.map((_, k) => [k]),
    );
    expectNear(ratio(union.beta, beta), 1, 2e-5);
    for (const [k, slope] of slopes.entries())
      expectNear(union.change(planes.with(k, { ...planes[k], beta: betas[k] + 1e-6 })) / 1e-6, slope, 1e-4);
  });
});

describe('a union of boxes', () => {
  it('has the volume and the gradient that a count of its cells gives', () => {
    const corner = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 4, maxLength: 4 });
    const holds = (corners) => {
      // Rank 4 · axis + k has the length k + 1.
      const lengths = Float64Array.from({ length: 16 }, (_, rank) => (rank % 4) + 1);
      const union = new BoxUnion(4, corners.length);
      const terms = union.terms(corners.flatMap((box) => box.map((k, axis) => 4 * axis + k)));
      const gradient = new Float64Array(16);
      const cells = Array.from({ length: 256 }, (_, n) => [0, 2, 4, 6].map((shift) => (n >> shift) & 3)).filter(
        (cell) => corners.some((box) => cell.every((k, axis) => k <= box[axis])),
      );
      expect(union.volume(terms, lengths, gradient)).toBe(cells.length);
      const layer = (axis, k) => cells.filter((cell) => cell[axis] === k).length;
      for (const [rank, slope] of gradient.entries())
        expectNear(slope, layer(rank >> 2, rank % 4) - layer(rank >> 2, (rank % 4) + 1), 1e-9);
    };
    fc.assert(fc.property(fc.array(corner, { minLength: 1, maxLength: 30 }), holds), { seed: 15, numRuns: 100 });
  });

  it('owns to a box that lies far from the others in the shared variable', () => {
    // The first pair fails under a high load, and the second with no load at all.
    const planes = [
      { beta: 4, alpha: [0.2, 0, 0, 0, Math.sqrt(0.96)] },
      { beta: 4, alpha: [0, 0.2, 0, 0, Math.sqrt(0.96)] },
      { beta: 3.6, alpha: [0, 0, 1, 0, 0] },
      { beta: 3.6, alpha: [0, 0, 0, 1, 0] },
    ];
    const sets = [
      [0, 1],
      [2, 3],
    ];
    const first = normalCdf(-unionIndex(planes, [sets[0]]).beta);
    const exact = first + (1 - first) * normalCdf(-3.6) ** 2;
    const { beta, error } = byOwnVariables(planes, sets);
    expect(Math.abs(normalCdf(-beta) / exact - 1)).toBeLessThan(1.5 * error);
    expectNear(normalCdf(-unionIndex(planes, sets).beta) / exact, 1, 5e-5);
  });
});

it.each(expected.bundles)(
  'gives the exact β of normal fibres with means $means and sd $sds',
  ({ means, sds, beta }) => {
    const fibres = Object.fromEntries(means.map((mean, i) => [`R${i}`, normal(mean, sds[i])]));
    const limit_state = { daniels: Object.keys(fibres), load: 'S' };
    expectNear(ratio(onlyCase({ variables: { ...fibres, S: normal(1, 0.15) }, limit_state }).beta, beta), 1, 5e-5);
  },
);

/** The parameters are the design, the share of the variable loads, and the scatter of each strength. */
function problemOf(kind) {
  const parameters = Array.from({ length: 5 }, slot);
  const [z, share, ...scatters] = parameters;
  const variable = (dist, sd) => ({
    name: dist,
    value: slot(),
    law: buildVariable(dist, new Set(['mean', 'sd']), (key) => toExpr(key === 'mean' ? 1 : sd)),
  });
  const loads = [variable('normal', 0.1), variable('gumbel', 0.25), variable('gumbel', 0.35)];
  const variables = [...scatters.map((sd) => variable('lognormal', sd)), ...loads];
  const [R1, R2, R3, G, W, S] = variables.map(({ value }) => value);
  const load = (w, s) => add(multiply(subtract(1, share), G), multiply(share, add(multiply(w, W), multiply(s, S))));
  const mode = (k, R, w, s) => ({ kind: 'mode', mode: subtract(multiply(multiply(k, z), R), load(w, s)) });
  const joined = (count, parts) => ({ kind: 'at_least', count, elements: parts.map((part) => ({ name: 'a', part })) });
  const structure = {
    series: joined(1, [
      mode(1, R1, 1, 0),
      mode(0.9, R1, 0, 0.8),
      mode(1, R1, 0.8, 0.3),
      mode(1, R2, 0.2, 0.8),
      mode(0.6, R1, 0, 0),
    ]),
    'two of three': joined(
      2,
      [R1, R2, R3].map((R) => mode(1, R, 0.5, 0.5)),
    ),
    parallel: joined(2, [mode(1, R1, 1, 0), mode(1, R1, 0.5, 0.5)]),
    bundle: {
      kind: 'daniels',
      strengths: [R1, R2, R3].map((R) => ({ name: 'a', mode: divide(multiply(z, R), 3) })),
      load: load(0.5, 0.5),
    },
  }[kind];
  return createProblem({
    parameters,
    variables,
    correlations: [],
    structure,
    limitState: equivalentFormula(structure),
  });
}

describe.each(['series', 'two of three', 'parallel', 'bundle'])('a system of the kind %s', (kind) => {
  const problem = problemOf(kind);

  it('is followed to the β and the slopes of full analyses', () => {
    const holds = (z, share, scatter, other, step) => {
      const known = problem.analyse(Float64Array.of(z, share, scatter, scatter, scatter));
      const parameters = Float64Array.of(z * (1 + step), share, scatter, scatter * other, scatter);
      const followed = problem.follow(parameters, known);
      expectNear(followed.beta, problem.analyse(parameters).beta, 2e-5);
      const slopes = problem.sensitivity([0, 1])(followed);
      const size = Math.abs(slopes[0] * parameters[0]);
      for (const [at, slope] of slopes.entries()) {
        const betaAt = (factor) => problem.analyse(parameters.with(at, factor * parameters[at])).beta;
        expectNear(slope * parameters[at], (betaAt(1.01) - betaAt(0.99)) / 0.02, 1e-3 * size);
      }
    };
    const inputs = [hundredths(200, 350), hundredths(20, 80), hundredths(10, 25), fc.constantFrom(1, 1.01, 1.3)];
    fc.assert(fc.property(...inputs, hundredths(-10, 10), holds), { seed: 15, numRuns: kind === 'series' ? 40 : 8 });
  });

  it('has the same β where a strength differs by a rounding, so that none is the image of another', () => {
    const [like, unlike] = [0, 1e-12].map((gap) =>
      problem.analyse(Float64Array.of(2.6, 0.5, 0.2, 0.2 + gap, 0.2 - gap)),
    );
    expectNear(like.beta, unlike.beta, 1e-6);
    for (const [i, value] of like.alpha.entries()) expectNear(value, unlike.alpha[i], 1e-4);
  });
});
