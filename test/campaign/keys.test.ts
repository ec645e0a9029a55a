/** These tests hold for every entry of the table of keys. A key of a plain kind needs no line here. */
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { campaignSchema } from '../../scripts/campaign-schema.ts';
import type { Key } from '../../src/campaign/inner-keys.ts';
import {
  CAMPAIGN,
  COMPONENT,
  FORMAT,
  FORMAT_COMPONENT,
  fieldName,
  KEY_ENTRIES,
  OPTION,
} from '../../src/campaign/keys.ts';
import { planCampaign } from '../../src/campaign/plan.ts';
import { filesInMemory } from '../../src/campaign/read/files.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { openCampaignWorkbook } from '../../src/campaign/sheets/index.ts';
import { Faults } from '../../src/util/fault.ts';
import { FILES, meaning, toWorkbook } from './sheets-support.ts';

const R = { dist: 'normal', mean: 10, sd: 1 };
const BASE = {
  variables: { R, S: { dist: 'gumbel', mean: 5, sd: 1, renewals: 2 } },
  limit_state: 'z * R - S',
  combination: 'turkstra',
  design: 'z',
  formats: { first: {}, second: {} },
};

/** Each structure, and each plain key that takes only certain values, has two values that differ. */
const SAMPLES = {
  version: [1, 1],
  catalogue: [['own.yaml'], ['own.yaml']],
  variables: [3, 4].map((sd) => ({ ...BASE.variables, R: { ...R, sd } })),
  correlations: [[['R', 'S', 0.1]], [['R', 'S', 0.2]]],
  limit_state: ['z * R - 2 * S', { series: ['z * R - S', 'R - 1'] }],
  combination: ['turkstra', 'ferry-borges'],
  target: [3.3, 4.3],
  let: [{ a: 1 }, { a: 2 }],
  design: [
    { name: 'z', values: [1, 2] },
    { name: 'z', values: [1, 3] },
  ],
  checks: [{ strength: 'z >= 1' }, { strength: 'z >= 2' }],
  cases: [{ x: [1, 2] }, { x: { from: 1, to: 3, count: 3 } }],
  factors: [{ γ: 1 }, { γ: { value: 1, max: 2 } }],
  objective: ['lind', 'pf'],
  constraints: [['min_beta >= 3'], []],
  components: [{ default: { let: { a: 1 } } }, { default: { let: { a: 2 } } }],
  formats: [{ a: {} }, { b: {} }],
  baseline: ['first', 'second'],
};
const NUMBERS = [0.01, 0.02, 0.5, 0.75, 2, 3, 50, 60, 2000, 3000, -1, -2];

function samplesOf(name: string, key: Key): unknown[] {
  const values = SAMPLES[name] ?? plainSamples(key);
  if (!(values?.length >= 2)) throw new Error(`Give the key ${name} two values in SAMPLES.`);
  return values.slice(0, 2);
}

function plainSamples(key: Key): unknown[] | undefined {
  if (key.kind === 'text' || key.kind === 'name') return ['one', 'two'];
  if (key.kind === 'number') return NUMBERS.filter((value) => key.rule?.holds(value) ?? true);
  if (key.kind === 'formula') return ['2 * z', '3 * z'];
  if (key.kind === 'flag') return [true, false];
  if (key.kind === 'choice') return key.choices.map((choice) => (key.isRepeated ? [choice] : choice));
  if (key.kind !== 'map') return undefined;
  const inner = Object.entries(key.table.keys);
  return [0, 1].map((k) => Object.fromEntries(inner.map(([name, part]) => [name, plainSamples(part)[k]])));
}

/** Each function puts a layer's keys in their place in a campaign. */
const PLACES = new Map([
  [CAMPAIGN, (keys) => ({ ...BASE, ...keys })],
  [COMPONENT, (keys) => ({ ...BASE, components: { steel: keys } })],
  [OPTION, (keys) => ({ ...BASE, cases: { load: { options: { wind: keys } } } })],
  [FORMAT, (keys) => ({ ...BASE, formats: { first: keys } })],
  [FORMAT_COMPONENT, (keys) => ({ ...BASE, formats: { first: { components: { default: keys } } } })],
]);

const read = (source: object) => readCampaign(source, new Faults(), { readFile: filesInMemory(FILES) });
const validate = new Ajv({ allowUnionTypes: true }).compile(campaignSchema());

describe.each(KEY_ENTRIES)('the key %s', (name, key) => {
  const samples = samplesOf(name, key);
  const isMatchOnly = (table) => name === 'target' && table === FORMAT;
  const homes = [...PLACES].filter(([table]) => name in table.keys && !isMatchOnly(table)).map(([, place]) => place);

  it('is read where it may stand and refused elsewhere, by the reader and the schema alike', () => {
    for (const [table, place] of PLACES) {
      const values = isMatchOnly(table) ? plainSamples(table.keys[name]) : samples;
      const [one, two] = values.map((value) => place({ [name]: value }));
      expect([validate(one), validate(two)], table.owner).toEqual(Array(2).fill(name in table.keys));
      if (!(name in table.keys)) expect(() => read(one)).toThrow(`"${name}" is not allowed in ${table.owner}`);
      else if (name !== 'version' && name !== 'catalogue') expect(meaning(one), table.owner).not.toEqual(meaning(two));
    }
  });

  it('survives the round trip through a workbook', async () => {
    const campaign = homes.at(-1)({ [name]: samples[1] });
    const opened = openCampaignWorkbook(await toWorkbook(JSON.stringify(campaign)));
    expect(meaning(opened)).toEqual(meaning(campaign));
    expect(meaning(opened.text)).toEqual(meaning(campaign));
  });

  if (key.role === 'campaign')
    it('is a field of the campaign', () => {
      const value = read({ ...BASE, [name]: samples[1] })[fieldName(name)];
      expect(value.text ?? value).toEqual(samples[1]);
    });

  if (key.role !== 'layer') return;

  it('keeps apart the models of two cases that differ in it alone, unless it opts out', () => {
    const [one, two] = samples.map((value) => ({ [name]: value }));
    const three = structuredClone(one);
    const campaigns = [
      name in OPTION.keys && { ...BASE, cases: { load: { options: { one, two, three } } } },
      name in COMPONENT.keys && { ...BASE, components: { one, two, three } },
      name in FORMAT_COMPONENT.keys && {
        ...BASE,
        components: { one: {}, two: {}, three: {} },
        formats: { first: { components: { one, two, three } } },
      },
    ].filter(Boolean);
    for (const source of campaigns) {
      const [a, b, likeA] = planCampaign(read(source), {}).baseline.groups;
      expect(a.scope[fieldName(name)]).not.toEqual(b.scope[fieldName(name)]);
      expect(a.model).toBe(likeA.model);
      expect(a.model === b.model).toBe(key.shares === 'model');
      expect(a.model.reliability.signature === b.model.reliability.signature).toBe(key.shares !== undefined);
    }
  });

  if (!(name in CAMPAIGN.keys) || homes.length < 2) return;

  it("replaces the campaign's value in a later layer, which otherwise inherits it", () => {
    const valueIn = (source: object): string => {
      const { scope } = planCampaign(read(source), {}).baseline.groups[0];
      return JSON.stringify(scope[fieldName(name)], (field, value) =>
        field === 'place' ? undefined : value instanceof Map ? [...value] : value,
      );
    };
    const [first, second] = samples.map((value) => valueIn({ ...BASE, [name]: value }));
    for (const place of homes.slice(1)) {
      expect(valueIn({ ...place({}), [name]: samples[0] })).toBe(first);
      expect(valueIn({ ...place({ [name]: samples[1] }), [name]: samples[0] })).toBe(second);
    }
  });
});

it('shares no problem between design parameters of different names', () => {
  const components = { a: { design: 'z', let: { w: 1 } }, b: { design: 'w', let: { z: 1 } } };
  const [a, b] = planCampaign(read({ ...BASE, components }), {}).baseline.groups;
  expect(a.model.reliability.signature).not.toBe(b.model.reliability.signature);
});

it('lets only the keys that no limit state sees opt out of a cache key', () => {
  const optedOut = KEY_ENTRIES.flatMap(([name, key]) => ('shares' in key ? [[name, key.shares]] : []));
  expect(Object.fromEntries(optedOut)).toEqual({
    target: 'model',
    design: 'problem',
    checks: 'problem',
    amount: 'problem',
  });
});
