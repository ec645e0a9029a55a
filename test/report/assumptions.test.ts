import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { calibrate } from '../../src/index.ts';
import { assumptionName, assumptionNames } from '../../src/report/document/assumptions.ts';
import { Faults } from '../../src/util/fault.ts';
import { SIMPLE } from '../page/campaigns.ts';
import { read } from '../support.ts';

const campaignOf = (source, table = '') =>
  readCampaign(source, new Faults(), { readFile: () => new TextEncoder().encode(table) });
const EUROCODE = campaignOf(read('calibrations/eurocode-2021.yaml'));

it.each([
  ['target', 'target β'],
  ['cases.load.options.imposed.variables.θQ.mean', 'imposed load: mean of θQ'],
  ['cases.load.options.snow.weight', 'weight of snow load'],
  ['cases.class.options.CC2.target', 'class CC2: target β'],
  ['components.steel.weight', 'weight of steel'],
  ['components.concrete bending.let.γM', 'concrete bending: γM'],
  ['components.timber.variables.R.cov', 'timber: CoV of R'],
  ['components.timber', 'component timber'],
  ['components.pile.cases.aQ.to', 'pile: last value of axis aQ'],
  ['variables.Q.use', 'catalogue entry of Q'],
  ['variables.Q.pulses.rate', 'pulse rate of Q'],
  ['factors.γQ.max', 'upper bound of γQ'],
  ['factors.φ[class 1.5].value', 'stated value of φ[class 1.5]'],
  ['formats.8.12 per load.let.Vd', 'format 8.12 per load: Vd'],
  ['formats.8.13.checks.8.13a', 'format 8.13: check 8.13a'],
  ['formats.8.13.components.steel.let.γM', 'format 8.13, steel: γM'],
  ['constraints[1]', 'constraint 2'],
  ['let.target', 'value of target'],
  ['let.constructor', 'constructor'],
  ['sampling.cov', 'CoV of the sampling'],
])('calls %s “%s”, with or without the campaign', (path, name) => {
  expect([assumptionName(path), assumptionName(path, EUROCODE)]).toEqual([name, name]);
});

it('calls a name by the one parameter that it gives', () => {
  expect(assumptionName('components.timber.let.VR', EUROCODE)).toBe('timber: CoV of R (VR)');
  const cov = (formula) => ({ dist: 'normal', mean: 1, cov: formula });
  const shared = campaignOf({ let: { V: 0.1 }, variables: { R: cov('V'), S: cov('V') }, limit_state: 'R - S' });
  expect(assumptionName('let.V', shared)).toBe('V');
});

it('names a value, a row and a column', () => {
  const cases = { a: { values: [0.2, 0.5, 0.5], weights: [1, 2, 3] }, members: { table: 't.csv' } };
  const campaign = campaignOf({ ...SIMPLE, cases, limit_state: 'z - a - b - U' }, 'name,b,weight\nbeam,1,1\ntie,2,3\n');
  const paths = ['cases.a.weights[0]', 'cases.a.weights[2]', 'cases.members.weights[1]', 'cases.members.b'];
  expect(assumptionNames(paths, campaign)).toEqual([
    'weight of a = 0.2',
    'weight of entry 3 of a',
    'weight of tie in members',
    'column b of members',
  ]);
});

it('reads a name that holds a key, where the campaign has it', () => {
  const campaign = campaignOf({ ...SIMPLE, components: { 'a.let.b': { let: { c: 1 } }, a: {} } });
  expect(assumptionName('components.a.let.b.let.c', campaign)).toBe('a.let.b: c');
});

it('never gives two assumptions of a result one name', () => {
  const word = fc.constantFrom('wind', 'load', 'wind load', 'a.weight', 'a', 'a: b', 'format a', '1.5', 'let.b');
  const names = fc.uniqueArray(word, { minLength: 2, maxLength: 3 });
  const layers = (keys) => Object.fromEntries(keys.map((key, k) => [key, { weight: k + 1, let: { b: 0.1 + k / 10 } }]));
  const property = fc.property(names, names, (components, options) => {
    const cases = { a: [0.2, 1], load: { options: layers(options) } };
    const source = { ...SIMPLE, components: layers(components), cases, limit_state: 'z - a - b - U' };
    const paths = calibrate(source).formats[0].sensitivities.map(({ assumption }) => assumption);
    const campaign = campaignOf(source);
    expect(new Set(paths.map((path) => assumptionName(path, campaign))).size).toBe(paths.length);
    expect(new Set(assumptionNames(paths)).size).toBe(paths.length);
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 15,
    examples: [
      [
        ['wind load', 'a'],
        ['wind', 'a'],
      ],
    ],
  });
});
