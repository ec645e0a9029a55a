import type { EntrySet } from '../entry.ts';
import { ANNUAL_MAXIMUM, AS_TABULATED, cited, MEAN, row, STRENGTH } from './rows.ts';

const SOURCE = `Sørensen and Toft (2014): Safety factors, IEC 61400-1 ed. 4, background document, DTU Wind Energy Report 0066; ${AS_TABULATED}`;

export function iec61400(): EntrySet {
  return cited('iec61400/', SOURCE, 'Extreme load cases', {
    strength: { title: 'Material strength', dist: 'lognormal', ...STRENGTH, mean: 1 },
    'model-resistance': { title: 'Resistance model uncertainty', dist: 'lognormal', ...MEAN, mean: 1 },
    'load-dlc-1.1': row('Extrapolated load effect in operation, annual maximum', 'weibull', 1, 0.15, ANNUAL_MAXIMUM),
    'load-dlc-6.1': row('Wind pressure in Europe, annual maximum', 'gumbel', 1, 0.2, ANNUAL_MAXIMUM),
    'x-dyn': row('Load model uncertainty, dynamic response', 'lognormal', 1, 0.05, MEAN),
    'x-exp': row('Load model uncertainty, exposure', 'lognormal', 1, 0.15, MEAN),
    'x-aero': row('Load model uncertainty, aerodynamic coefficients', 'gumbel', 1, 0.1, MEAN),
    'x-str': row('Load model uncertainty, structural analysis', 'lognormal', 1, 0.03, MEAN),
  });
}
