import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrate, compare, designValues, evaluate } from '../../src/index.ts';
import { expectNear, read, refusal } from '../support.ts';
import { betaAt, campaign, groupsOf, moveOf, optimum, PATHS, START, shapley, shareOf } from './problem.ts';

const FOUR = { target: 4.3, VR: 0.18, VQ: 0.3, bias: 1.15 };
const total = ({ shares, remainder, stored_a, stored_b }) =>
  shares.reduce((sum, { share }) => sum + share, remainder + stored_a + stored_b);

// Every expected value is the closed form of problem.ts.
describe('the shares of a move', () => {
  it("are Shapley's, from calibrations between A and B", () => {
    const comparison = compare(campaign(), campaign(FOUR));
    const move = moveOf(comparison, 'γ');
    expect(comparison.formats[0]).toMatchObject({ rule: 'shapley', runs: 14, failed_runs: [] });
    expectNear(move.a, optimum({}), 1e-5);
    expectNear(move.b, optimum(FOUR), 1e-5);
    for (const key of Object.keys(FOUR))
      expectNear(shareOf(comparison, move, PATHS[key]), shapley(optimum, FOUR, key), 1e-5, key);
    const beta = moveOf(comparison, 'mean_beta', 'summary');
    expectNear(shareOf(comparison, beta, 'target'), 0.5, 1e-5);
    expectNear(shareOf(comparison, beta, PATHS.VR), 0, 1e-5);
  });

  it('come from evaluations where the stored result is one', () => {
    const comparison = compare(evaluate(campaign()), campaign(FOUR));
    const move = moveOf(comparison, 'mean_beta', 'summary');
    expect(comparison.b.command).toBe('evaluate');
    for (const key of Object.keys(FOUR)) {
      const expected = shapley((changed) => betaAt(2, changed), FOUR, key);
      expectNear(shareOf(comparison, move, PATHS[key]), expected, 1e-6, key);
    }
  });

  it('follow the cheaper rule under a cap, with the interaction apart', () => {
    const comparison = compare(campaign(), campaign(FOUR), { maxRuns: 13 });
    const move = moveOf(comparison, 'γ');
    expect(comparison.formats[0]).toMatchObject({
      rule: 'first-and-last',
      runs: 8,
      reason: expect.stringMatching(/need 14 .* cap is 13/),
    });
    let rest = optimum(FOUR) - optimum({});
    for (const [key, value] of Object.entries(FOUR)) {
      const first = optimum({ [key]: value }) - optimum({});
      const last = optimum(FOUR) - optimum({ ...FOUR, [key]: START[key] });
      expectNear(shareOf(comparison, move, PATHS[key]), (first + last) / 2, 1e-5, key);
      rest -= (first + last) / 2;
    }
    expect(Math.abs(rest)).toBeGreaterThan(1e-3);
    expectNear(move.explanation.remainder, rest, 1e-5);
  });

  it('are those of bundles where the cap is lower still', () => {
    const comparison = compare(campaign(), campaign(FOUR), { maxRuns: 6 });
    expect(groupsOf(comparison)).toEqual([['target'], [PATHS.VQ], [PATHS.bias, PATHS.VR]]);
    expect(comparison.changes).toContainEqual(expect.objectContaining({ name: 'variable R', together: 'bundled' }));
    const bundles = { target: FOUR.target, VQ: FOUR.VQ, R: true };
    const value = ({ R, ...others }) => optimum({ ...others, ...(R && { VR: FOUR.VR, bias: FOUR.bias }) });
    expectNear(shareOf(comparison, moveOf(comparison, 'γ'), PATHS.VR), shapley(value, bundles, 'R'), 1e-5);
    expect(compare(campaign(), campaign(FOUR), { maxRuns: 0 }).formats[0].runs).toBe(0);
    expect(refusal(() => compare(campaign(), campaign(), { maxRuns: 1.5 }))).toMatch(/--max-runs/);
  });

  it('sum to the move, and change sign when A and B are swapped', () => {
    const between = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);
    const inputs = fc.record(
      { target: between(300, 450), VR: between(5, 25), VQ: between(10, 40), bias: between(90, 130) },
      { requiredKeys: [] },
    );
    const property = fc.property(inputs, inputs, fc.constantFrom(2, 8, 14), (one, other, maxRuns) => {
      const [a, b] = [campaign(one), campaign(other)];
      const [forth, back] = [compare(a, b, { maxRuns }), compare(b, a, { maxRuns })];
      expect(forth.formats[0].runs).toBeLessThanOrEqual(maxRuns);
      expectNear(moveOf(forth, 'γ').move, optimum(other) - optimum(one), 1e-5);
      for (const move of forth.formats[0].moves) {
        const reverse = moveOf(back, move.name, move.kind);
        expectNear(total(move.explanation), move.move, 1e-12, move.name);
        for (const { path } of forth.differences)
          expectNear(shareOf(back, reverse, path), -shareOf(forth, move, path), 1e-9, path);
      }
    });
    fc.assert(property, { seed: 16, numRuns: 8 });
  });

  it('count the command, --set and the method among the inputs', () => {
    const fixed = compare(evaluate(campaign()), calibrate(campaign()));
    expect(fixed.differences).toMatchObject([{ path: 'command', a: 'evaluate', b: 'calibrate' }]);
    expectNear(shareOf(fixed, moveOf(fixed, 'γ'), 'command'), optimum({}) - 2, 1e-5);

    const set = compare(evaluate(campaign()), campaign(), { set: { γ: 3 }, method: 'sorm' });
    const move = moveOf(set, 'mean_beta', 'summary');
    expectNear(shareOf(set, move, 'set.γ'), betaAt(3, {}) - betaAt(2, {}), 1e-6);
    // The limit state is a plane in standard space.
    expectNear(shareOf(set, move, 'method'), 0, 1e-6);
  });

  it('explain the factors that design values imply, which no calibration is compared with', () => {
    const designed = designValues(campaign());
    const comparison = compare(designed, campaign({ target: 4.3, VQ: 0.3 }));
    // The design value of Q is its median times exp(α σ β), with α = σQ / √(σR² + σQ²).
    const implied = (changed) => {
      const { target, VR, VQ } = { ...START, ...changed };
      const [r, q] = [Math.log(1 + VR ** 2), Math.log(1 + VQ ** 2)];
      return Math.exp(-q / 2 + (q / Math.sqrt(r + q)) * target);
    };
    const move = moveOf(comparison, 'Q (load, design point)', 'implied');
    expectNear(shareOf(comparison, move, 'target'), shapley(implied, { target: 4.3, VQ: 0.3 }, 'target'), 1e-5);
    expect(refusal(() => compare(designed, calibrate(campaign())))).toMatch(/design values meet the target/);
  });

  it("count a format's own target", () => {
    const comparison = compare(
      campaign(),
      campaign({ VR: 0.2 }, { formats: { default: { target: { match: 'mean_beta' } } } }),
    );
    // A format that keeps its own β keeps its stated factor.
    const value = ({ own, ...changed }) => (own ? 2 : optimum(changed));
    const expected = shapley(value, { own: true, VR: 0.2 }, 'own');
    expectNear(shareOf(comparison, moveOf(comparison, 'γ'), 'formats.default.target'), expected, 1e-5);
  });

  it('follow a factor that is divided into classes', () => {
    const variables = { ...campaign().variables, R: { dist: 'lognormal', bias: 1, cov: 'VR' } };
    const components = { steel: { let: { VR: 0.1 } }, timber: { let: { VR: 0.2 } } };
    const one = campaign({}, { variables, components });
    const each = { ...one, target: 4.3, factors: { γ: { ...one.factors.γ, per: 'component' } } };
    const comparison = compare(one, each);
    // β is linear in ln γ, so the least squares weight each component's ln γ by 1 / σ².
    const common = (target: number) => {
      const weights = [0.1, 0.2].map((VR) => (betaAt(Math.E, { VR }) - betaAt(1, { VR })) ** 2);
      const sum = weights[0] * Math.log(optimum({ target })) + weights[1] * Math.log(optimum({ target, VR: 0.2 }));
      return Math.exp(sum / (weights[0] + weights[1]));
    };
    const timber = ({ target = 3.8, per }) => (per ? optimum({ target, VR: 0.2 }) : common(target));
    const move = moveOf(comparison, 'γ[timber]');
    expect(moveOf(comparison, 'γ')).toBeUndefined();
    expectNear(move.a, common(3.8), 1e-4);
    expectNear(shareOf(comparison, move, 'factors.γ'), shapley(timber, { target: 4.3, per: true }, 'per'), 1e-4);
  });

  it('leave out the changes of another format, but not those of the baseline', () => {
    const formats = (today: number, other: number) => ({
      formats: { today: { factors: { γ: today } }, other: { factors: { γ: other } }, free: {} },
    });
    const comparison = compare(campaign({}, formats(2, 3)), campaign({}, formats(2.5, 4)));
    expect(comparison.formats.map(({ runs }) => runs)).toEqual([0, 2, 0]);
    const material = moveOf(comparison, 'material', 'summary', 2);
    expect(material.explanation.shares).toHaveLength(1);
    expectNear(material.explanation.shares[0].share, optimum({}) * (1 / 2.5 - 1 / 2), 1e-5);
  });
});

describe('what has no number', () => {
  it('is a share that needs an infeasible campaign', () => {
    // γ is 2.31 in A and 2.58 in B, and would have to be 2.58 under A's bound of 2.4.
    const limited = (target: number, max: number, more = {}) =>
      campaign({ target, ...more }, { constraints: ['min_beta >= target'], factors: { γ: { value: 2, max } } });
    const comparison = compare(limited(3.8, 2.4), limited(4.3, 4, { bias: 1.2 }));
    const [format] = comparison.formats;
    expect(format).toMatchObject({ rule: 'first-and-last', failed_runs: [{ status: 'infeasible' }] });
    const move = moveOf(comparison, 'γ');
    expect(shareOf(comparison, move, 'target')).toBeNull();
    expect(move.explanation.shares).toContainEqual(
      expect.objectContaining({ reason: expect.stringMatching(/infeasible/) }),
    );
    const effects = [3.8, 4.3].map((target) => optimum({ target, bias: 1.2 }) - optimum({ target }));
    expectNear(shareOf(comparison, move, 'factors.γ'), 0, 1e-5);
    expectNear(shareOf(comparison, move, PATHS.bias), (effects[0] + effects[1]) / 2, 1e-5);
    expectNear(total(move.explanation), move.move, 1e-12);
    expect(comparison.warnings.join()).toMatch(/only change \d is infeasible/);
  });

  it('is the move to a side without an answer', () => {
    const infeasible = campaign({}, { constraints: ['min_beta >= 6'], factors: { γ: { value: 2, max: 2.1 } } });
    const comparison = compare(campaign(), infeasible);
    expect(comparison.formats[0]).toMatchObject({ status: { a: 'optimal', b: 'infeasible' }, rule: null });
    expect(moveOf(comparison, 'γ')).toMatchObject({ b: null, move: null });
    expect(comparison.differences.map(({ path }) => path)).toEqual(['factors.γ', 'constraints']);
  });

  it('is the share of an undetermined factor, although β has its shares', () => {
    const factor = { value: 1.4, min: 1, max: 3 };
    const product = { checks: { strength: 'z * R.k / γ >= γQ * Q.k' }, factors: { γ: factor, γQ: factor } };
    const comparison = compare(campaign({}, product), campaign({ target: 4.3, VR: 0.15 }, product));
    expect(moveOf(comparison, 'γ').doubt).toBe('undetermined');
    expect(shareOf(comparison, moveOf(comparison, 'γ'), 'target')).toBeNull();
    expectNear(shareOf(comparison, moveOf(comparison, 'mean_beta', 'summary'), 'target'), 0.5, 1e-4);
    expect(comparison.warnings.join()).toMatch(/does not determine γ, γQ/);
  });

  it('is told from noise under sampling', () => {
    const sampled = (changed, seed: number) => campaign(changed, { method: 'sampling', sampling: { cov: 0.05 }, seed });
    const reseeded = compare(sampled({}, 1), sampled({}, 9));
    expect(moveOf(reseeded, 'γ').doubt).toBe('noise');
    // A CoV of 5 % in pf is 0.05 / 4.04 in β at 3.8, and dγ/dβ = 0.51: 95 % of moves are within 0.018.
    expect(moveOf(reseeded, 'γ').noise).toBeGreaterThan(0.018 / 4);
    expect(moveOf(reseeded, 'γ').noise).toBeLessThan(0.018 * 4);
    expect(reseeded.warnings.join()).toMatch(/sampling noise is as large as the move of γ/);
    expect(moveOf(compare(sampled({}, 1), sampled({ target: 4.3 }, 1)), 'γ').doubt).toBeUndefined();
  });
});

describe('a stored result', () => {
  it('has the part that its campaign does not give shown apart', () => {
    const edited = calibrate(campaign());
    edited.formats[0].factors.γ += 0.1;
    edited.record.gammacal = '0.0.9';
    const changed = { target: 4.3, VR: 0.18 };
    const comparison = compare(JSON.stringify(edited), campaign(changed));
    const move = moveOf(comparison, 'γ');
    expectNear(move.explanation.stored_a, -0.1, 1e-9);
    expect(move.explanation.stored_b).toBe(0);
    expectNear(shareOf(comparison, move, 'target'), shapley(optimum, changed, 'target'), 1e-5);
    expect(comparison.differences.at(-1)).toMatchObject({ path: 'gammacal', a: '0.0.9', change: null });
    expect(comparison.warnings).toEqual([expect.stringMatching(/^A is not what its campaign gives today/)]);
  });

  it('is compared without a campaign that this release refuses', () => {
    const damaged = calibrate(campaign());
    damaged.record.campaign = { base64: '?' };
    const comparison = compare(damaged, campaign({ target: 4.3 }));
    expect(comparison.a.has_campaign).toBe(false);
    expect(comparison.differences).toMatchObject([{ path: 'target', a: '3.8', b: '4.3' }]);
    expectNear(moveOf(comparison, 'γ').move, optimum({ target: 4.3 }) - optimum({}), 1e-5);
  });

  const FROZEN = read('test/frozen/campaign-v1.yaml');
  it.each(['result-v1.json', 'result-0.1.0.json'])('of an earlier release, %s, shows what it holds', (name) => {
    const stored = read(`test/frozen/${name}`);
    const same = compare(stored, FROZEN);
    expect(same.differences).toEqual([]);
    expect(same.warnings[0]).toMatch(/^A was stored by an earlier release.* cannot be known/);
    for (const { moves, rule, cases } of same.formats) {
      expect({ rule, cases }).toEqual({ rule: null, cases: { matched: 6, unmatched: { a: 0, b: 0 }, moved: [] } });
      for (const { a, move } of moves) if (a !== null) expectNear(move, 0, 1e-5);
    }

    const changed = FROZEN.replace('weight: 3', 'weight: 1').replace('γG: 1.35,', 'γG: 1.25,');
    expect(compare(stored, changed).differences.map(({ path, a, b }) => [path, a, b])).toEqual([
      ['components.steel.weight', '0.75', '0.5'],
      ['components.timber.weight', '0.25', '0.5'],
      ['formats.today.factors.γG', '1.35', '1.25'],
    ]);
    const supplied = compare(stored, changed, { a: { campaign: FROZEN }, formats: ['today'] });
    expect(supplied.formats).toMatchObject([{ rule: 'shapley', runs: 2 }]);
    expect(supplied.warnings.join()).not.toMatch(/earlier release|gives today/);
  });

  it('is refused where it is another kind of file, or broken', () => {
    const whole = read('test/frozen/result-record-v1.json');
    const refused = (source, options = {}) => refusal(() => compare(source, FROZEN, options));
    expect(refused(read('test/frozen/sweep-v1.json'))).toMatch(/it is a sweep/);
    expect(refused(read('test/frozen/fit-v1.json'))).toMatch(/it is a fit/);
    expect(refused(compare(campaign(), campaign()))).toMatch(/it is a comparison/);
    expect(refused(whole.slice(0, 3000))).toMatch(/not a whole result/);
    expect(refused(whole.replace('"γG":1.35', '"γG":"1.35"'))).toMatch(/formats.0.factors: a value is missing/);
    expect(refused(whole.replace('"version": 1', '"version": 2'))).toMatch(/version 1, not 2/);
    expect(refused(whole, { a: { campaign: FROZEN } })).toMatch(/holds its own campaign/);
    expect(refused(whole, { formats: ['propose'] })).toMatch(/do not both have a format propose/);
    expect(refusal(() => compare(whole, whole, { method: 'sorm' }))).toMatch(/--method: both sides are stored/);
  });
});
