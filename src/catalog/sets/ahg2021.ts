import type { EntrySet } from '../entry.ts';
import { cited, MEAN, row } from './rows.ts';

const SOURCE = 'CEN/TC 250/SC 10 ad-hoc group (2021), study of the Eurocode load factors; as given by JCSS CodeCal 2.0';

export function ahg2021(): EntrySet {
  return cited('ahg2021/', SOURCE, undefined, {
    'model-load': row('Load effect model uncertainty', 'lognormal', 1, 0.1, MEAN),
    permanent: row('Permanent load', 'normal', 1, 0.1, { char: 1 }),
    wind: row('Wind load, 50-year maximum', 'gumbel', 1, 0.14, { char: 1.083408119, period: 50 }),
    'model-wind': row('Wind load model uncertainty', 'lognormal', 0.97, 0.26, MEAN),
    snow: row('Snow load, 50-year maximum', 'gumbel', 1, 0.2, { char: 0.820777492, period: 50 }),
    'model-snow': row('Snow load model uncertainty', 'lognormal', 0.81, 0.26, MEAN),
    imposed: row('Imposed load, 50-year maximum', 'gumbel', 1, 0.26, { char: 1.35, period: 50 }),
    'model-imposed': row('Imposed load model uncertainty', 'lognormal', 1, 0.1, MEAN),
    'model-steel': row('Resistance model uncertainty, steel', 'lognormal', 1.15, 0.05, MEAN),
    'strength-steel': row('Strength, steel', 'lognormal', 1, 0.05, { char: 0.83 }),
    'self-weight-steel': row('Self-weight, steel', 'normal', 1, 0.025, { char: 1.0 }),
    'model-concrete-compression': row(
      'Resistance model uncertainty, concrete compression',
      'lognormal',
      0.97,
      0.14,
      MEAN,
    ),
    'strength-concrete-compression': row('Strength, concrete compression', 'lognormal', 1, 0.1, { fractile: 0.05 }),
    'self-weight-concrete-compression': row('Self-weight, concrete compression', 'normal', 1, 0.05, { char: 0.98 }),
    'model-concrete-bending': row('Resistance model uncertainty, concrete bending', 'lognormal', 1.03, 0.07, MEAN),
    'strength-concrete-bending': row('Strength, concrete bending', 'lognormal', 1, 0.045, { fractile: 0.05 }),
    'self-weight-concrete-bending': row('Self-weight, concrete bending', 'normal', 1, 0.05, { char: 0.98 }),
    'model-glulam': row('Resistance model uncertainty, glulam', 'lognormal', 1.0, 0.1, MEAN),
    'strength-glulam': row('Strength, glulam', 'lognormal', 1, 0.15, { fractile: 0.05 }),
    'self-weight-glulam': row('Self-weight, glulam', 'normal', 1, 0.1, { char: 0.95 }),
    'model-timber': row('Resistance model uncertainty, timber', 'lognormal', 1.0, 0.1, MEAN),
    'strength-timber': row('Strength, timber', 'lognormal', 1, 0.2, { fractile: 0.05 }),
    'self-weight-timber': row('Self-weight, timber', 'normal', 1, 0.1, { char: 0.95 }),
    'model-masonry': row('Resistance model uncertainty, masonry', 'lognormal', 1.16, 0.18, MEAN),
    'strength-masonry': row('Strength, masonry', 'lognormal', 1, 0.16, { fractile: 0.05 }),
    'self-weight-masonry': row('Self-weight, masonry', 'normal', 1, 0.07, { char: 1.0 }),
    'model-aluminium': row('Resistance model uncertainty, aluminium', 'lognormal', 1.27, 0.15, MEAN),
    'strength-aluminium': row('Strength, aluminium', 'lognormal', 1, 0.05, { char: 0.85 }),
    'self-weight-aluminium': row('Self-weight, aluminium', 'normal', 1, 0.04, { char: 1.0 }),
    'model-pile': row('Resistance model uncertainty, pile', 'lognormal', 1.0, 0.2, MEAN),
    'strength-pile': row('Strength, pile', 'lognormal', 1, 0.12, { fractile: 0.05 }),
    'self-weight-pile': row('Self-weight, pile', 'normal', 1, 0.05, { char: 1.0 }),
    'model-shallow-foundation': row('Resistance model uncertainty, shallow foundation', 'lognormal', 1.0, 0.15, MEAN),
    'strength-shallow-foundation': row('Strength, shallow foundation', 'lognormal', 1, 0.15, { fractile: 0.05 }),
    'self-weight-shallow-foundation': row('Self-weight, shallow foundation', 'normal', 1, 0.05, { char: 1.0 }),
  });
}
