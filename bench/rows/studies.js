// Whole studies are calibrated, with intervals and sensitivities, and set against one OpenTURNS pass.
import { readdirSync } from 'node:fs';
import { EUROCODE, scratch, timeCommand } from '../measure.js';
import { againstOnePass } from '../peers.js';

const RUNS = 3;
const ALL_FILES = ['--out', scratch('results')];
const SYSTEMS = 'calibrations/system-factors.yaml';

function calibration(file, flags, bar, runs = RUNS) {
  const work = `\`calibrate\` ${file}, ${flags === ALL_FILES ? 'all files' : '`--json`'}`;
  return [work, { bar, measure: () => againstOnePass(() => timeCommand(['calibrate', file, ...flags], runs)) }];
}

export const studies = Object.fromEntries([
  calibration('bench/timber.yaml', ALL_FILES, '1 ×'),
  calibration('bench/timber-series.yaml', ALL_FILES, '2 ×'),
  calibration('bench/buckling.yaml', ['--json'], '0.2 ×'),
  calibration(SYSTEMS, ALL_FILES, '0.4 ×'),
  calibration(EUROCODE, ALL_FILES, '0.35 ×'),
  calibration('bench/five-fibres.yaml', ['--json'], 'seconds'),
]);

/** Every other shipped study is timed too, so that one that is far slower than its like shows. */
export const shipped = Object.fromEntries(
  readdirSync('calibrations')
    .map((name) => `calibrations/${name}`)
    .filter((file) => file.endsWith('.yaml') && ![EUROCODE, SYSTEMS].includes(file))
    .map((file) => calibration(file, ALL_FILES, '', 1)),
);
