// The Eurocode calibration is timed as a whole process, beside OpenTURNS.
import { agree, cost, duration, EUROCODE, lastOutput, median, ratio, run, timeCommand } from '../measure.js';
import { againstOnePass, openturns } from '../peers.js';

const RUNS = { calibration: 3, startUp: 11 };
/** OpenTURNS stops at its own, looser tolerances. */
const TOLERANCE = { beta: 2e-4, factor: 2e-3 };

function calibration() {
  const timing = timeCommand(['calibrate', EUROCODE, '--json'], RUNS.calibration);
  const { formats } = JSON.parse(lastOutput());
  return { ...timing, formats: Object.fromEntries(formats.map((format) => [format.name, format])) };
}

function checkedCalibration() {
  const ours = calibration();
  agree("mean β at today's factors", ours.formats.present.summary.mean_beta, openturns().mean_beta, TOLERANCE.beta);
  return ours;
}

function againstCalibration() {
  const theirs = openturns('--calibrate').calibration;
  const ours = calibration();
  for (const [name, value] of Object.entries(theirs.factors)) {
    agree(name, ours.formats['8.12'].factors[name], value, TOLERANCE.factor);
  }
  const against = `OpenTURNS and SLSQP, one format: ${duration(theirs.seconds)}`;
  return { measured: cost(ours), against, figure: ratio(ours.seconds, theirs.seconds) };
}

function startUp() {
  const time = (...args) => median(Array.from({ length: RUNS.startUp }, () => run(process.execPath, args).seconds));
  const [ours, bare] = [time('dist/cli.js', '--version'), time('--eval', '')];
  return { measured: duration(ours), against: `bare Node: ${duration(bare)}`, figure: ratio(ours, bare) };
}

export const calibrate = {
  [`\`calibrate\` ${EUROCODE}, \`--json\``]: { bar: '0.1 ×', measure: () => againstOnePass(checkedCalibration) },
  'start-up, as `--version`': startUp,
};
export const slsqp = { '`calibrate --json`, against a scripted calibration': againstCalibration };
