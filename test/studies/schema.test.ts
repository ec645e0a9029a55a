import { dirname, resolve } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { campaignSchema } from '../../scripts/campaign-schema.ts';
import { read } from '../support.ts';
import { campaignsIn } from './shipped.ts';

const FILE = 'templates/gammacal.schema.json';
const schema = JSON.parse(read(FILE));
const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
const errors = (text: string) => (validate(parse(text, { merge: true })) ? [] : validate.errors);

describe('the JSON Schema', () => {
  it("follows the reader's keys (if not: npm run schema)", () => expect(schema).toEqual(campaignSchema()));

  it.each([...campaignsIn('templates'), ...campaignsIn('calibrations')])('is named by %s, and accepts it', (file) => {
    const [, target] = /^# yaml-language-server: \$schema=(.+)/.exec(read(file));
    expect(resolve(dirname(file), target)).toBe(resolve(FILE));
    expect(errors(read(file))).toEqual([]);
  });

  it.each([
    'period: 2 * 25',
    'target: { pf: 1 / 10000 }',
    'variables: { R: { dist: normal, mean: 2 * a, cov: VR } }',
    'variables: { R: { use: ours/slab, thickness: 2 * a } }',
    'factors: { γ: { value: 4 / 3, min: 1 / 2 } }',
    'cases: { a: [1/3, 0.5], b: { from: 1/3, to: 1, count: 2 + 1 } }',
    'correlations: [[R, S, ρ]]',
    'baseline: 6.10\nformats: { 6.10: }',
    'limit_state: { series: [R - S, { parallel: { a: R - 1, b: S - 1 } }] }',
  ])('accepts %s', (text) => expect(errors(text)).toEqual([]));

  it.each([
    ['limit_stat: R', 'limit_stat', 'limit_state'],
    ['variables: { R: { dist: normal, meen: 1 } }', 'meen', 'mean'],
    ['variables: { R: { dist: lognormel } }', 'lognormel', 'lognormal'],
    ['variables: { R: { use: proqua/steel-yield, kss: 2 } }', 'kss', 'ks'],
    ['factors: { γ: { value: 1, mni: 1 } }', 'mni', 'min'],
    ['design: { name: z, mx: 1 }', 'mx', 'max'],
    ['target: { mach: mean_pf }', 'mach', 'match'],
    ['components: { a: { wieght: 1 } }', 'wieght', 'weight'],
    ['cases: { a: { options: { b: { lets: { c: 1 } } } } }', 'lets', 'let'],
    ['formats: { a: { components: { b: { check: { c: z >= 1 } } } } }', 'check', 'checks'],
    ['formats: { a: { variables: { b: 1 } } }', 'variables', 'let'],
  ])('rejects %s, and accepts it once mended', (text, wrong, right) => {
    expect(errors(text)).not.toEqual([]);
    expect(errors(text.replace(wrong, right))).toEqual([]);
  });
});
