import { expect, it } from 'vitest';
import { parse } from 'yaml';
import * as library from '../../src/index.ts';
import { CALIBRATION, PROBLEM } from '../report/campaigns.ts';

const { calibrate, check, evaluate, InputError } = library;

it('exports only the documented names', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'calibrate',
    'check',
    'compare',
    'damageChain',
    'danielsBundle',
    'designValues',
    'equicorrelated',
    'evaluate',
    'fit',
    'page',
    'secondMoments',
    'simplify',
    'sweep',
    'word',
    'workbook',
  ]);
});

it('calibrates from text and from an object alike, to plain data', () => {
  const result = calibrate(CALIBRATION);
  expect(result.formats[1].factors.γ).toBeCloseTo(1.8, 5);
  expect(JSON.parse(JSON.stringify(calibrate(parse(CALIBRATION))))).toEqual({ ...result, record: expect.anything() });
});

it('evaluates the chosen formats at the values set', () => {
  const { formats } = evaluate(CALIBRATION, { formats: ['proposed'], set: { γ: 1.6 } });
  expect(formats).toMatchObject([{ status: 'evaluated', cases: [{ beta: expect.closeTo(3, 6) }] }]);
});

it('resolves the variables of each case in check', () => {
  expect(check(CALIBRATION).formats[0].cases).toMatchObject([{ variables: { S: { mean: 1, sd: 0.2 } } }]);
});

it('throws an InputError for a bad campaign', () => {
  expect(() => evaluate(PROBLEM.replace('R - S', 'R - T'))).toThrow(InputError);
});
