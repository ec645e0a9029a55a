import { expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { expectNear, normal } from '../support.ts';

const plane = { limit_state: '2 - U - V' };
/** It has no value where FORM starts, so only sampling gives it a β. */
const holed = { limit_state: 'if(U == 0, ln(0), 2 - U - V)' };

function sampled(components) {
  const campaign = { variables: { U: normal(0, 0.6), V: normal(0, 0.8) }, components };
  const [format] = evaluate(campaign, { method: 'sampling', sampler: 'monte-carlo', cov: 0.1 }).formats;
  expect(format.cases.at(-1)).toMatchObject({ status: 'converged' });
  expect(format.cases.at(-1).alpha).toEqual({});
  return format;
}

it('averages α² over the cases that have a design point', () => {
  // On the plane, α is the standard deviation, as 0.6² + 0.8² = 1.
  const { importance } = sampled({ plane, holed: { ...holed, weight: 3 } });
  expectNear(importance.U, 0.36, 1e-9);
  expectNear(importance.V, 0.64, 1e-9);
});

it('gives no α² where no case has a design point', () => {
  expect(sampled({ holed }).importance).toEqual({});
});
