import type { EntrySet } from '../entry.ts';
import { AS_TABULATED, cited, row } from './rows.ts';

const SOURCE = `Baravalle et al. (2017); ${AS_TABULATED}`;

export function baravalle(): EntrySet {
  return cited('baravalle/', SOURCE, 'Table B.2', {
    'model-steel': row('Resistance model uncertainty, steel', 'lognormal', 1, 0.05),
    'model-concrete': row('Resistance model uncertainty, concrete', 'lognormal', 1, 0.1),
    'model-rebar': row('Resistance model uncertainty, rebar', 'lognormal', 1, 0.1),
    'model-glulam': row('Resistance model uncertainty, glulam', 'lognormal', 1, 0.1),
    'model-timber': row('Resistance model uncertainty, timber', 'lognormal', 1, 0.1),
    'model-masonry': row('Resistance model uncertainty, masonry', 'lognormal', 1.16, 0.175),
    'strength-steel': row('Yield strength, steel', 'lognormal', 1, 0.07, { margin: 2 }),
    'strength-concrete': row('Compressive strength, concrete', 'lognormal', 1, 0.15, { fractile: 0.05 }),
    'strength-rebar': row('Yield strength, rebar', 'lognormal', 1, 0.07, { fractile: 0.05 }),
    'strength-glulam': row('Bending strength, glulam', 'lognormal', 1, 0.15, { fractile: 0.05 }),
    'strength-timber': row('Bending strength, timber', 'lognormal', 1, 0.2, { fractile: 0.05 }),
    'strength-masonry': row('Compressive strength, masonry', 'lognormal', 1, 0.16, { fractile: 0.05 }),
    'self-weight-steel': row('Self-weight, steel', 'normal', 1, 0.04, { fractile: 0.5 }),
    'self-weight-concrete': row('Self-weight, concrete', 'normal', 1, 0.05, { fractile: 0.5 }),
    'self-weight-rebar': row('Self-weight, rebar', 'normal', 1, 0.05, { fractile: 0.5 }),
    'self-weight-glulam': row('Self-weight, glulam', 'normal', 1, 0.1, { fractile: 0.5 }),
    'self-weight-timber': row('Self-weight, timber', 'normal', 1, 0.1, { fractile: 0.5 }),
    'self-weight-masonry': row('Self-weight, masonry', 'normal', 1, 0.065, { fractile: 0.5 }),
    permanent: row('Permanent load', 'normal', 1, 0.1, { fractile: 0.5 }),
    'permanent-large-cov': row('Permanent load with a large CoV', 'normal', 1, 0.2, { fractile: 0.95 }),
    wind: row('Wind velocity pressure, annual maximum', 'gumbel', 1, 0.25, { fractile: 0.98, period: 1 }),
    snow: row('Snow load on a roof, annual maximum', 'gumbel', 1, 0.4, { fractile: 0.98, period: 1 }),
    imposed: row('Imposed load, annual maximum', 'gumbel', 1, 0.53, { fractile: 0.98, period: 1 }),
    'model-wind': row('Wind load, time-invariant part', 'lognormal', 0.79, 0.24, {
      char: 1.095,
      note: 'The source fits it to the product of the gust, pressure and roughness coefficients above the 90 % fractile.',
    }),
    'model-snow': row('Snow load, time-invariant part', 'lognormal', 1, 0.3, { margin: -1 }),
    'model-imposed': row('Imposed load model uncertainty', 'lognormal', 1, 0.1, {
      char: 1,
      note: 'The source assumes the CoV, for lack of data.',
    }),
  });
}
