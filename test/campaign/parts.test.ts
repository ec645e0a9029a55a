import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.ts';
import { onlyCase, refusal } from '../support.ts';

const system = (text: string) =>
  `variables: { R: { dist: normal, mean: 10, sd: 1 }, S: { dist: normal, mean: 5, sd: 1 } }\nlimit_state: ${text}`;

const loads = (first: string, second: string, rest = '') => `variables:
  A: { dist: gumbel, mean: 1, sd: 0.2, ${first} }
  B: { dist: gumbel, mean: 1, sd: 0.2, ${second} }
limit_state: 5 - A - B
${rest}`;
const PULSES = 'pulses: { rate: 2, duration: 0.01 }';

describe('a system', () => {
  it('names its modes by key or by position, from the top down', () => {
    const { modes } = onlyCase(system('{ series: { a: R - S, b: { parallel: [R - 7, 8 - S] } } }')).system;
    expect(modes.map(({ name }) => name)).toEqual(['a', 'b / 1', 'b / 2']);
  });

  it.each([
    ['[R - S, R - 7]', /does not say how they are joined/],
    ['{ series: [R - S], parallel: [R - 7] }', /cannot mix series, parallel/],
    ['{ seris: [R - S] }', /Did you mean series/],
    ['{ series: [] }', /limit_state\.series/],
    ['{ at_least: 3, of: [R - S, R - 7] }', /whole number from 1 to 2/],
    ['{ at_least: 1.5, of: [R - S, R - 7] }', /whole number from 1 to 2/],
    ['{ at_least: 1 }', /\bof\b/],
    ['{ daniels: [R, R] }', /\bload\b/],
    ['{ series: { a: R - S, b: R - T } }', /limit_state\.series\.b/],
    [`{ series: [${Array(501).fill('R - S').join(', ')}] }`, /limit is 500/],
  ])('is refused with its cause (%#)', (text, message) => expect(refusal(() => check(system(text)))).toMatch(message));
});

describe('loads that vary in time', () => {
  it.each([
    ['no rule', loads('renewals: 2', 'renewals: 4'), /no rule combines/],
    [
      'a rule alone',
      loads('fractile: 0.98', 'fractile: 0.98', 'combination: turkstra'),
      /no variable .* varies in time/,
    ],
    ['a misspelt rule', loads('renewals: 2', 'renewals: 4', 'combination: turksta'), /turkstra/],
    ['too few renewals', loads('renewals: 0.5', 'renewals: 4', 'combination: turkstra'), /1 or more/],
    ['pulses under Turkstra', loads(PULSES, 'renewals: 4', 'combination: turkstra'), /only Wen's rule/],
    ['renewals under Wen', loads(PULSES, 'renewals: 4', 'combination: wen\nperiod: 50'), /B has renewals/],
    ['Wen without a period', loads(PULSES, PULSES, 'combination: wen'), /needs the reference period/],
    ['pulses without a duration', loads('pulses: { rate: 2 }', PULSES, 'combination: wen\nperiod: 50'), /duration/],
    ['both on one load', loads(`renewals: 2, ${PULSES}`, PULSES, 'combination: wen\nperiod: 50'), /variation in time/],
    [
      'a correlation under Ferry Borges',
      loads('renewals: 2', 'renewals: 4', 'combination: ferry-borges\ncorrelations: [[A, B, 0.3]]'),
      /cannot have one correlation/,
    ],
  ])('are refused with %s', (_, text, message) => expect(refusal(() => check(text))).toMatch(message));
});
