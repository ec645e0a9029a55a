import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { filesInMemory } from '../../src/campaign/read/files.ts';
import { compare } from '../../src/index.ts';
import { DEFAULT_METHOD } from '../../src/reliability/methods.ts';
import { blendStudy } from '../../src/studies/compare/blend.ts';
import { changedInputs, studyWith } from '../../src/studies/compare/changes.ts';
import { campaignFrom } from '../../src/studies/compare/sources.ts';
import { expectNear, read } from '../support.ts';
import { betaAt, campaign, groupsOf, moveOf, shapley, shareOf } from './problem.ts';

const evaluated = (a, b, options = {}) => compare(a, b, { evaluate: true, ...options });
const withVariables = (variables, more = {}) =>
  campaign({}, { variables: { ...campaign().variables, ...variables }, ...more });
const studyOf = (content) => ({
  campaign: campaignFrom({ content, readFile: filesInMemory() }),
  command: 'calibrate',
  method: DEFAULT_METHOD,
  set: new Map(),
});
const differing = (a, b) => changedInputs((choose) => blendStudy(choose, a, b));

describe('inputs that mean the same', () => {
  it('make no difference, however they are written', () => {
    const a = `
      target: 3.8
      variables:
        R: { dist: lognormal, mean: 1, cov: 0.07 }
        Q: { dist: gumbel, mean: 1, cov: 0.25 }
      correlations: [[R, Q, 0.1]]
      cases: { χ: [0.2, 0.4, 0.6] }
      components: { steel: { weight: 3 }, timber: { weight: 1 } }
      design: z
      checks: { strength: z * R.k >= γ * χ * Q.k }
      limit_state: z * R - χ * Q
      constraints: [min_beta >= 3, γ <= 5]
      factors: { γ: { value: 2 } }`;
    const b = `
      # The same, by another hand.
      factors: { γ: { min: 0, value: 2.00 } }
      constraints: [5 ≥ γ, min_beta >= 3.0]
      Limit State: (R·z) − Q × χ
      checks: { strength: χ * γ * Q.k <= z * R.k }
      design: { name: z }
      components: { timber: { weight: 25 % }, steel: { weight: 75 % } }
      cases: { χ: { from: 0.6, to: 0.2, count: 3 } }
      correlations: [[Q, R, 10 %]]
      variables:
        Q: { COV: 1/4, mean: 1, dist: GU }
        R: { dist: LN, mean: 1.0, cov: 7 % }
      method: FORM
      seed: 5
      objective: beta-squared
      target: 3,8`;
    const comparison = compare(a, b, { a: { name: 'old.yaml' }, b: { name: 'new.yaml' } });
    expect(comparison).toMatchObject({ differences: [], changes: [], formats: [{ runs: 0, cases: { moved: [] } }] });
    for (const { move } of comparison.formats[0].moves) expectNear(move, 0, 1e-6);
  });

  it('make none between a workbook, its YAML and its JSON', () => {
    const yaml = read('templates/load-factors.yaml');
    expect(differing(studyOf(readFileSync('templates/load-factors.xlsx')), studyOf(yaml))).toEqual([]);
    expect(differing(studyOf(JSON.stringify(parse(yaml))), studyOf(yaml))).toEqual([]);
  });

  it('are told from formulas that only look alike', () => {
    const withLet = (formula: string) => studyOf(campaign({}, { let: { a: 1, b: 2, c: 3, x: formula } }));
    const pairs = [
      ['a - b', 'b - a'],
      ['a - (b - c)', 'a - b - c'],
      ['a / (b / c)', 'a / b / c'],
      ['a * (b + c)', 'a * b + c'],
      ['a^b', 'b^a'],
      ['min(a, b)', 'max(a, b)'],
      ['if(a < b, a, c)', 'if(a <= b, a, c)'],
      ['if(a < b, a, c)', 'if(a > b, a, c)'],
      ['R.k', 'R.mean'],
      ['0.1', '0.10000001'],
    ];
    for (const [one, other] of pairs)
      expect(differing(withLet(one), withLet(other))).toMatchObject([{ a: one, b: other }]);
  });
});

it('leads from any shipped campaign to any other, so that no input is overlooked', () => {
  const files = [
    ...['eurocode-2021', 'combination-factors', 'system-factors', 'proqua-steel', 'sako-beams', 'concrete-beam'].map(
      (name) => `calibrations/${name}.yaml`,
    ),
    'test/frozen/campaign-v1.yaml',
  ];
  const studies = files.map((file) => studyOf(read(file)));
  for (const a of studies) {
    for (const b of studies) {
      const inputs = differing(a, b);
      expect(inputs.length === 0).toBe(a === b);
      const left = differing(studyWith({ a, b }, [{ inputs }]), b).filter(({ isIdle }) => !isIdle);
      expect(left.filter(({ path }) => path.at(-1) !== 'use')).toEqual([]);
    }
  }
});

describe('changes that only make sense together', () => {
  const cases = {
    'sd in place of cov': [
      withVariables({ R: { dist: 'lognormal', bias: 1.1, sd: 0.12 } }),
      [['variables.R.bias'], ['variables.R.cov', 'variables.R.sd']],
    ],
    'another distribution with its parameters': [
      withVariables({ Q: { dist: 'gumbel', bias: 1, cov: 0.3 } }),
      [['variables.Q.cov', 'variables.Q.dist']],
    ],
    'a new variable and its formula': [
      withVariables({ θ: { dist: 'lognormal', mean: 1, cov: 0.1 } }, { limit_state: 'z * θ * R - Q', target: 4 }),
      [['limit_state', 'variables.θ'], ['target']],
    ],
    'another name for the design parameter': [
      campaign({ VR: 0.2 }, { design: 'W', limit_state: 'W * R - Q', checks: { strength: 'W * R.k / γ >= Q.k' } }),
      [['checks.strength', 'design', 'limit_state'], ['variables.R.cov']],
    ],
    'a definition that moves to another layer': [
      campaign({ VR: 0.2 }, { factors: {}, formats: { default: { factors: { γ: 3 } } } }),
      [['factors.γ', 'formats.default.factors.γ'], ['variables.R.cov']],
    ],
  };
  it.each(Object.entries(cases))('are one: %s', (_, [b, groups]) => {
    const comparison = evaluated(campaign(), b);
    expect(groupsOf(comparison)).toEqual(groups);
    expect(comparison.formats[0].failed_runs).toEqual([]);
    expect(groupsOf(evaluated(b, campaign()))).toEqual(groups);
  });

  it('are a component, and what a format says of it', () => {
    const a = campaign({}, { let: { k: 1 }, limit_state: 'z * R - k * Q', components: { steel: {} } });
    const formats = { default: { components: { timber: { let: { k: 1.1 } } } } };
    const comparison = evaluated(a, { ...a, components: { steel: {}, timber: {} }, formats });
    expect(groupsOf(comparison)).toEqual([['components.timber', 'formats.default.components.timber.let.k']]);
  });

  it('are found by trial where one alone is invalid', () => {
    const bounded = (lower: number, upper: number, target: number) =>
      withVariables(
        { Q: { dist: 'uniform', lower: 'low', upper: 'high' } },
        { let: { low: lower, high: upper }, target },
      );
    const comparison = evaluated(bounded(1, 2, 3.8), bounded(3, 5, 4));
    expect(groupsOf(comparison)).toEqual([['let.high', 'let.low'], ['target']]);
  });

  it('are the weights of siblings, whose scale has no meaning', () => {
    const weighted = (weak: number, strong: number) =>
      withVariables(
        { R: { dist: 'lognormal', bias: 'μ', cov: 0.1 } },
        { components: { weak: { weight: weak, let: { μ: 1 } }, strong: { weight: strong, let: { μ: 1.2 } } } },
      );
    const comparison = evaluated(weighted(0.75, 0.25), weighted(50, 50));
    expect(comparison.changes).toEqual([{ id: 1, name: 'weights of the components', together: 'dependent' }]);
    const expected = (betaAt(2, { bias: 1.2 }) - betaAt(2, {})) / 4;
    expectNear(moveOf(comparison, 'mean_beta', 'summary').explanation.shares[0].share, expected, 1e-6);
  });
});

it('finds an order of the axes that decides which definition wins', () => {
  const axis = (VR: number) => ({ options: { only: { let: { VR } } } });
  const ordered = (cases) => withVariables({ R: { dist: 'lognormal', bias: 1, cov: 'VR' } }, { cases });
  const comparison = evaluated(ordered({ p: axis(0.1), q: axis(0.2) }), ordered({ q: axis(0.2), p: axis(0.1) }));
  const expected = betaAt(2, { VR: 0.1 }) - betaAt(2, { VR: 0.2 });
  expectNear(shareOf(comparison, moveOf(comparison, 'mean_beta', 'summary'), 'cases'), expected, 1e-6);
});

it('names the formats and factors of one side, and gives an idle input no share', () => {
  const comparison = evaluated(
    campaign({}, { title: 'Old', formats: { kept: {}, dropped: {} } }),
    campaign({}, { title: 'New', formats: { kept: {}, added: {} } }),
  );
  expect(comparison).toMatchObject({ a: { own_formats: ['dropped'] }, b: { own_formats: ['added'] }, changes: [] });
  expect(comparison.differences.map(({ path }) => path).sort()).toEqual(['formats.added', 'formats.dropped', 'title']);
  expect(comparison.formats.map(({ name }) => name)).toEqual(['kept']);
});

describe('the files that a campaign reads', () => {
  const tabled = withVariables(
    { R: { dist: 'lognormal', bias: 'μ', cov: 'VR' } },
    { cases: { member: { table: 'members.csv' } } },
  );
  const TABLE = 'name,μ,VR\nbeam,1.1,0.1\nslab,1,0.15\n';
  const tables = (other: string) =>
    evaluated(tabled, tabled, { files: { 'members.csv': TABLE }, b: { files: { 'members.csv': other } } });

  it('are the same in another order and another dialect', () => {
    expect(tables('VR;name;μ\n0,15;slab;1\n0,1;beam;1,1\n').differences).toEqual([]);
  });

  it('change by the column, and their rows are matched by name', () => {
    const comparison = tables('name,μ,VR\nslab,1,0.15\nbeam,1.3,0.2\n');
    expect(comparison.differences).toMatchObject([
      { path: 'cases.member.μ', a: 'beam: 1.1', b: 'beam: 1.3', source: 'members.csv' },
      { path: 'cases.member.VR', a: 'beam: 0.1', b: 'beam: 0.2' },
    ]);
    const beam = (changed) => betaAt(2, { bias: 1.1, ...changed });
    const changed = { bias: 1.3, VR: 0.2 };
    const mean = moveOf(comparison, 'mean_beta', 'summary');
    expectNear(shareOf(comparison, mean, 'cases.member.VR'), shapley(beam, changed, 'VR') / 2, 1e-6);
    const { matched, moved } = comparison.formats[0].cases;
    expect({ matched, moved }).toMatchObject({ matched: 2, moved: [{ labels: { member: 'beam' } }] });
    expectNear(moved[0].move, beam(changed) - beam({}), 1e-6);
  });

  it('change as a whole where rows come or go', () => {
    const comparison = tables(`${TABLE}wall,1,0.2\n`);
    expect(comparison.differences).toMatchObject([{ a: '2 rows of μ, VR', b: '3 rows of μ, VR, with wall' }]);
    expect(comparison.formats[0].cases).toEqual({ matched: 2, unmatched: { a: 0, b: 1 }, moved: [] });
  });

  it('include a catalogue, of which only the entries in use count', () => {
    const catalogue = (cov: number, unused: number) => ({
      files: {
        'ours.yaml': `version: 1\nsource: A test\nvariables:\n  ours/snow: { dist: lognormal, mean: 1, cov: ${cov} }\n  ours/wind: { dist: gumbel, mean: 1, cov: ${unused} }`,
      },
    });
    const using = withVariables({ Q: { use: 'ours/snow' } }, { catalogue: 'ours.yaml' });
    const comparison = evaluated(using, using, { a: catalogue(0.2, 0.2), b: catalogue(0.3, 0.4) });
    expect(comparison.differences).toMatchObject([
      { path: 'variables.Q.cov', a: '0.2', b: '0.3', source: 'ours/snow' },
    ]);
    const expected = betaAt(2, { VQ: 0.3 }) - betaAt(2, {});
    expectNear(shareOf(comparison, moveOf(comparison, 'mean_beta', 'summary'), 'variables.Q.cov'), expected, 1e-6);
  });
});
