// Whole studies are calibrated, with intervals and sensitivities, and set against one OpenTURNS pass.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { EUROCODE, scratch, timeCommand } from '../measure.js';
import { againstOnePass } from '../peers.js';

const RUNS = 3;
const ALL_FILES = ['--out', scratch('results')];
const SYSTEMS = 'calibrations/system-factors.yaml';

function calibration(file, flags, bar, runs = RUNS) {
  const work = `\`calibrate\` ${file}, ${flags === ALL_FILES ? 'all files' : '`--json`'}`;
  return [work, { bar, measure: () => againstOnePass(() => timeCommand(['calibrate', file, ...flags], runs)) }];
}

function simplifyEurocode() {
  const format = `  by class:
    checks: { "8.12": Rd >= Pd + Vd }
    factors:
      γG: 1.35
      γQ: { value: 1.5, min: 1, max: 3, per: load }
      γM: { value: 1.25, min: 0.8, max: 2, per: component }
`;
  writeFileSync(scratch('by-class.yaml'), readFileSync(EUROCODE, 'utf8') + format);
  return againstOnePass(() => timeCommand(['simplify', scratch('by-class.yaml'), ...ALL_FILES], 1));
}

export const studies = Object.fromEntries([
  calibration('bench/timber.yaml', ALL_FILES, '1 ×'),
  calibration('bench/timber-series.yaml', ALL_FILES, '2 ×'),
  calibration('bench/buckling.yaml', ['--json'], '0.2 ×'),
  calibration(SYSTEMS, ALL_FILES, '0.4 ×'),
  calibration(EUROCODE, ALL_FILES, '0.35 ×'),
  calibration('bench/five-fibres.yaml', ['--json'], 'seconds'),
  [
    '`simplify` the Eurocode study, γQ by load and γM by component, all files',
    { bar: '1 min', measure: simplifyEurocode },
  ],
]);

/** Every other shipped study is timed too, so that one that is far slower than its like shows. */
export const shipped = Object.fromEntries(
  readdirSync('calibrations')
    .map((name) => `calibrations/${name}`)
    .filter((file) => file.endsWith('.yaml') && ![EUROCODE, SYSTEMS].includes(file))
    .map((file) => calibration(file, ALL_FILES, '', 1)),
);
