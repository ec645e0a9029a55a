// Each mode is linear in normal variables, so its β is a closed form, and the β of their minimum is the least of them.
import { expect, it } from 'vitest';
import { FormatCompiler } from '../../src/analysis/format-compiler.ts';
import { CurveStore } from '../../src/calibration/surrogate/curves.ts';
import { planCampaign } from '../../src/campaign/plan.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { calibrate, evaluate } from '../../src/index.ts';
import { Faults } from '../../src/util/fault.ts';
import { normal } from '../support.ts';

const campaign = (limit_state, more = {}) => ({
  variables: { R: normal(1, 0.1), G: normal('mG', 0.05), Q: normal(0.5, 0.3) },
  let: { mG: 1.1 },
  design: 'z',
  checks: { size: 'z >= γ' },
  factors: { γ: { value: 2, min: 1, max: 4 } },
  target: 3.8,
  limit_state,
  ...more,
});
const modeBeta = (z, mean, sd) => (z - mean) / Math.hypot(0.1 * z, sd);
const leastBeta = (z) => Math.min(modeBeta(z, 1.1, 0.05), modeBeta(z, 0.5, 0.3));

/** The result counts the full searches that the curve has made. */
function curveOf(limitState) {
  const plan = planCampaign(readCampaign(campaign(limitState), new Faults(), {}), {});
  const [group] = new FormatCompiler().compile(plan.baseline).groups;
  const analyse = group.problem.analyse.bind(group.problem);
  const searched = { count: 0 };
  group.problem.analyse = (parameters) => {
    searched.count++;
    return analyse(parameters);
  };
  return { curves: new CurveStore().curvesOf(group, [2]), searched };
}

const DESIGNS = Array.from({ length: 400 }, (_, k) => 1.25 * Math.exp((k * 0.618034) % 1));

it('follows the least of two modes across their kink, with a full search at each anchor alone', () => {
  const { curves, searched } = curveOf('min(z * R - G, z * R - Q)');
  for (const z of DESIGNS) expect(curves.betaAt(0, z)).toBeCloseTo(leastBeta(z), 4);
  // ln z runs from 0.22 to 1.22, so the anchors are at 0, 0.4, 0.8, 1.2 and 1.6.
  expect(searched.count).toBe(5);
});

it('gives the same curve in whatever order it is read', () => {
  const [up, down] = [DESIGNS, DESIGNS.toReversed()].map((designs) => {
    const { curves } = curveOf('min(z * R - G, z * R - Q)');
    return designs.map((z) => curves.betaAt(0, z));
  });
  expect(down.toReversed()).toEqual(up);
});

it('finds a mode that exists only between two anchors', () => {
  const { curves } = curveOf('min(z * R - G, if(abs(z - 1.85) < 0.2, z * R - 2 * Q, 9))');
  expect(curves.betaAt(0, 1.85)).toBeCloseTo(modeBeta(1.85, 1, 0.6), 4);
});

it('searches every knot where the design enters other than linearly', () => {
  const { curves, searched } = curveOf('z^2 * R - G');
  for (const z of DESIGNS) expect(curves.betaAt(0, z)).toBeCloseTo(modeBeta(z * z, 1.1, 0.05), 4);
  expect(searched.count).toBeGreaterThanOrEqual(12);
});

it('proves that a product of positive variables never fails, and keeps a mode that does so far out', () => {
  const lognormal = { dist: 'lognormal', mean: 1, cov: 0.1 };
  const run = (load) =>
    evaluate({ variables: { R: lognormal, S: lognormal }, limit_state: `R * S - ${load}` }).formats[0].cases[0];
  expect(run(0).status).toBe('no-failure-found');
  const variance = Math.log(1.01);
  expect(run(0.02).beta).toBeCloseTo((-variance - Math.log(0.02)) / Math.sqrt(2 * variance), 6);
});

it('gives the sensitivity of a calibration whose cases lie on both sides of a kink', () => {
  const study = (mG) =>
    campaign('min(z * R - a * G, z * R - Q)', { let: { mG }, cases: { a: { from: 0.8, to: 1.3, count: 21 } } });
  // A search over a grid of steps of 1e-5 finds the least objective of the closed forms.
  const optimum = (mG) => {
    const objective = (z) =>
      Array.from({ length: 21 }, (_, k) => 0.8 + 0.025 * k).reduce(
        (sum, a) => sum + (Math.min(modeBeta(z, a * mG, a * 0.05), modeBeta(z, 0.5, 0.3)) - 3.8) ** 2,
        0,
      );
    return Array.from({ length: 30_000 }, (_, k) => 1.8 + k * 1e-5)
      .map((z) => [objective(z), z])
      .reduce((a, b) => (b[0] < a[0] ? b : a))[1];
  };
  const [{ factors, sensitivities }] = calibrate(study(1.1)).formats;
  expect(factors.γ).toBeCloseTo(optimum(1.1), 4);
  expect(sensitivities.find(({ assumption }) => assumption === 'let.mG').changes.γ).toBeCloseTo(
    optimum(1.111) - optimum(1.1),
    4,
  );
});

it('keeps a sharp kink between two branches whose α are alike', () => {
  const { curves } = curveOf('min(z * R - G, 1.8 * R - G)');
  for (const z of [1.79, 1.798, 1.7999, 1.8001, 1.81])
    expect(curves.betaAt(0, z)).toBeCloseTo(modeBeta(Math.min(z, 1.8), 1.1, 0.05), 5);
});

// The capped case stays below the target, so the optimum sits where its β stops rising: γ = cap, whatever the other case wants.
it('moves an optimum with the kink that it sits on', () => {
  const study = campaign('min(z * R - G, cap * R - G)', {
    cases: { kind: { options: { capped: { let: { cap: 1.7 }, weight: 3 }, light: { let: { cap: 9, mG: 0.9 } } } } },
  });
  const [{ factors, sensitivities }] = calibrate(study).formats;
  const changeBy = (path) => sensitivities.find(({ assumption }) => assumption === path).changes.γ;
  expect(factors.γ).toBeCloseTo(1.7, 6);
  expect(changeBy('cases.kind.options.capped.let.cap')).toBeCloseTo(0.017, 6);
  expect(changeBy('variables.G.sd')).toBeCloseTo(0, 6);
});
