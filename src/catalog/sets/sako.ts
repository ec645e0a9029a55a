import type { EntrySet } from '../entry.ts';
import { ANNUAL_MAXIMUM, AS_TABULATED, cited, MEAN, MEDIAN, row, STRENGTH } from './rows.ts';

const SOURCE = `SAKO, NKB (1999): Basis of design of structures, proposals for modification of partial safety factors in Eurocodes; ${AS_TABULATED}`;
const INCLUDES_MODEL = 'It includes the uncertainty of the load model.';
const PERMANENT = { ...MEDIAN, note: INCLUDES_MODEL };
const VARIABLE = {
  ...ANNUAL_MAXIMUM,
  note: `${INCLUDES_MODEL} The table states no period; it is taken as an annual maximum.`,
};

export function sako(): EntrySet {
  return cited('sako/', SOURCE, undefined, {
    'self-weight-concrete': row('Self-weight, concrete', 'normal', 1, 0.06, PERMANENT),
    'self-weight-steel': row('Self-weight, steel', 'normal', 1, 0.02, PERMANENT),
    'self-weight-glulam': row('Self-weight, glulam', 'normal', 1, 0.06, PERMANENT),
    permanent: row('Other permanent load', 'normal', 1, 0.1, PERMANENT),
    environmental: row('Environmental load', 'gumbel', 1, 0.4, VARIABLE),
    imposed: row('Imposed load', 'gumbel', 1, 0.2, VARIABLE),
    'concrete-strength': row('Strength, concrete', 'lognormal', 1, 0.1, STRENGTH),
    'reinforcement-strength': row('Strength, reinforcement', 'lognormal', 1, 0.04, STRENGTH),
    'steel-strength': row('Strength, steel', 'lognormal', 1, 0.05, STRENGTH),
    'glulam-strength': row('Strength, glulam', 'lognormal', 1, 0.15, STRENGTH),
    'effective-depth': row('Effective depth, concrete', 'normal', 1, 0.02, MEAN),
    'beam-depth-concrete': row('Beam depth, concrete', 'normal', 1, 0.02, MEAN),
    'beam-depth-steel': row('Beam depth, steel', 'normal', 1, 0.01, MEAN),
    'beam-depth-glulam': row('Beam depth, glulam', 'normal', 1, 0.01, MEAN),
    'beam-width-concrete': row('Beam width, concrete', 'normal', 1, 0.02, MEAN),
    'beam-width-steel': row('Beam width, steel', 'normal', 1, 0.01, MEAN),
    'beam-width-glulam': row('Beam width, glulam', 'normal', 1, 0.01, MEAN),
    'plate-thickness': row('Plate thickness, steel', 'normal', 1, 0.04, MEAN),
    'model-resistance': row('Resistance model uncertainty', 'normal', 1, 0.05, MEAN),
  });
}
