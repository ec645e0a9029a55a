import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrate, evaluate } from '../../src/index.ts';
import { expectNear, normal, onlyCase } from '../support.ts';

const plane = { x: normal(0, 1), y: normal(0, 1) };
/** So many cases that they are screened, not searched in full. */
const MANY = { cases: { copy: { from: 0, to: 1, count: 60 } } };

describe('the nearest design point (closed forms)', () => {
  it.each([
    ['a zero gradient at the start', '3 - x * y', Math.sqrt(6), 1],
    ['a saddle straight ahead', '8 - x^2 - y', Math.sqrt(7.75), 1],
    ['a nearer point behind the start', '(4 - x) * (3 + x) * exp(-x) + 0 * y', 3, 1],
    ['a corner of max', 'max(3 - x, 4 - y)', 5, 0],
    ['a corner of abs', '3 - x + 2 * abs(y - 1)', Math.sqrt(10), 0],
    ['a branch that the gradient leads away from', 'min(5 - x, 30 - 10 * y)', 3, 0],
    ['a jump', 'if(x + y <= 4, 9 - x, -1)', Math.sqrt(8), 0],
    ['a limit state that is zero where it fails', 'max(0, 3 - x - 0 * y)', 3, 0],
    ['a failed origin between two branches', 'min(x - 1, y - 2)', -Math.sqrt(5), 0],
    ['a circle round the origin', '9 - x^2 - y^2', 3, undefined],
  ])('%s', (_, limit_state, beta, rivals) => {
    for (const size of [{}, MANY]) {
      const [format] = evaluate({ variables: plane, limit_state, ...size }).formats;
      expectNear(format.cases[0].beta, beta, 1e-6);
      if (rivals === undefined) continue;
      expect(format.cases[0].rivals?.length ?? 0).toBe(rivals);
      expect(/more than one design point/.test(format.warnings.join())).toBe(rivals > 0);
    }
  });

  it('is found by the screen where a second heavy-tailed load leads', () => {
    // The median gradient points to A, but B alone fails first. The reference is scipy's SLSQP from 200 starts.
    const variables = {
      A: { dist: 'lognormal', median: 3, log_sd: 0.45 },
      B: { dist: 'lognormal', median: 0.05, log_sd: 1.8 },
    };
    expectNear(onlyCase({ variables, limit_state: '20 - A - B', ...MANY }).beta, 3.234891, 1e-5);
  });

  it.each([
    ['form', '3 - x + 2 * y^2', /so curved/],
    ['form', 'max(3 - x, 3 - y)', /corner/],
    ['form', '2 - x + y^4', /leaves its tangent paraboloid/],
    ['sorm', '2 - x + y^4', /leaves its tangent paraboloid/],
    ['sorm', '3 - x + 2 * y^2', /^$/],
    ['sampling', 'max(3 - x, 3 - y)', /^$/],
  ])('under %s, %s gets the warning %s', (method, limit_state, warning) => {
    expect(evaluate({ variables: plane, limit_state }, { method, cov: 0.1 }).formats[0].warnings.join()).toMatch(
      warning,
    );
  });

  it('ignores a pole, and says so', () => {
    const [format] = evaluate({
      variables: { R: normal(10, 0.1), S: normal(1, 0.4) },
      limit_state: 'R / S - 1',
    }).formats;
    expectNear(format.cases[0].beta, 9 / Math.hypot(0.1, 0.4), 1e-6);
    expect(format.warnings.join()).toMatch(/division by zero/);
  });

  it('has exact sensitivities on a corner and at a jump, so that calibration works there', () => {
    const campaign = {
      target: 4,
      variables: plane,
      design: 'z',
      checks: { c: 'z >= 1' },
      factors: { a: { value: 2, min: 1, max: 6 } },
    };
    expectNear(
      calibrate({ ...campaign, limit_state: 'max(a * z - x, 2 - y)' }).formats[0].factors.a,
      Math.sqrt(12),
      1e-5,
    );
    expectNear(
      calibrate({ ...campaign, limit_state: 'if(x + y <= a * z, 9, -1)' }).formats[0].factors.a,
      4 * Math.SQRT2,
      1e-5,
    );
  });
});

/** The least distance to failure by a fine polar scan: slow, and independent of the search. */
function scannedDistance(g: (x: number, y: number) => number) {
  const along = (angle: number) => {
    let r = 0.02;
    while (r < 8 && g(r * Math.cos(angle), r * Math.sin(angle)) > 0) r += 0.02;
    let inside = r - 0.02;
    for (let i = 0; i < 30; i++) {
      const middle = (inside + r) / 2;
      if (g(middle * Math.cos(angle), middle * Math.sin(angle)) > 0) inside = middle;
      else r = middle;
    }
    return r;
  };
  const best = (angles: number[]) =>
    angles.map((angle) => ({ angle, r: along(angle) })).reduce((a, b) => (b.r < a.r ? b : a));
  const coarse = best(Array.from({ length: 1500 }, (_, k) => (2 * Math.PI * k) / 1500));
  return best(Array.from({ length: 401 }, (_, k) => coarse.angle + (k - 200) * 3e-5)).r;
}

it('equals a polar scan on random surfaces with waves, kinks and several points', () => {
  const c = fc.integer({ min: -10, max: 10 }).map((n) => `(${n / 10})`);
  const term = fc.oneof(
    fc.tuple(c, c).map(([a, b]) => `${a} * x + ${b} * y`),
    fc.tuple(c, c, c).map(([a, b, d]) => `0.3 * (${a} * x * x + ${b} * x * y + ${d} * y * y)`),
    fc.tuple(c, c).map(([a, b]) => `${a} * sin(2 * x + ${b} * y)`),
    fc.tuple(c, c, c).map(([a, b, d]) => `${a} * abs(x + ${b} * y + ${d})`),
    fc.tuple(c, c).map(([a, b]) => `0.05 * (${a} * x * x * x + ${b} * y * y * y)`),
  );
  const mode = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => `3.5 + ${terms.join(' + ')}`);
  const formula = fc.oneof(
    mode,
    fc.tuple(fc.constantFrom('min', 'max'), mode, mode).map(([f, a, b]) => `${f}(${a}, ${b})`),
  );
  const property = fc.property(formula, (text) => {
    const scanned = scannedDistance(new Function('x', 'y', `const { sin, abs, min, max } = Math; return ${text};`));
    fc.pre(scanned < 7);
    for (const size of [{}, { cases: { copy: { from: 0, to: 1, count: 51 } } }]) {
      expectNear(onlyCase({ variables: plane, limit_state: `${text} + 0 * x * y`, ...size }).beta, scanned, 1e-3, text);
    }
  });
  fc.assert(property, { seed: 12, numRuns: Number(process.env.PROPERTY_RUNS ?? 40), endOnFailure: true });
});
