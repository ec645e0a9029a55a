// `evaluate --format present` is timed on up to 810,000 cases, as a whole process, beside OpenTURNS and NumPy.
import { agree, CAP, cost, digits, duration, lastOutput, ratio, timeCommand } from '../measure.js';
import { againstOnePass, eurocodeWith, numpy } from '../peers.js';

/** These are counts of load ratios, as `eurocodeWith` takes them. */
const [STUDY, LARGE, HUGE] = [10, 1000, 10_000];
const evaluations = new Map();

function casesOf(count) {
  return `${digits(81 * count)} cases`;
}

/** The JSON can be longer than a string may be, so only the summary is read. */
function meanBetaIn(json) {
  const at = json.indexOf('"mean_beta"');
  return Number.parseFloat(json.toString('utf8', at, at + 64).split(':')[1]);
}

function evaluation(count, ...flags) {
  const args = ['evaluate', eurocodeWith(count), '--format', 'present', ...flags];
  const key = args.join(' ');
  if (!evaluations.has(key)) {
    const timing = timeCommand(args, count === STUDY ? 3 : 1, { cap: count === HUGE ? CAP.long : CAP.usual });
    evaluations.set(key, { ...timing, ...(flags.includes('--json') && { meanBeta: meanBetaIn(lastOutput()) }) });
  }
  return evaluations.get(key);
}

function againstFewerCases(flags) {
  const [fewer, ours] = [LARGE, HUGE].map((count) => evaluation(count, ...flags));
  const against = `${casesOf(LARGE)}: ${duration(fewer.seconds)}`;
  return { measured: cost(ours), against, figure: ratio(ours.seconds, fewer.seconds) };
}

function againstNumpy(count) {
  const theirs = numpy(count);
  agree(`mean β of ${casesOf(count)}`, evaluation(count, '--json').meanBeta, theirs.mean_beta, 1e-7);
  const { seconds } = evaluation(count);
  const against = `NumPy ${theirs.version}, the iteration alone: ${duration(theirs.seconds)}`;
  return { measured: duration(seconds), against, figure: ratio(seconds, theirs.seconds) };
}

/** One line prints tables, and the other JSON. */
function outputLines(count, measure, bar) {
  return {
    [`\`evaluate\`, ${casesOf(count)}`]: { bar, measure: () => measure([]) },
    [`\`evaluate --json\`, ${casesOf(count)}`]: { bar, measure: () => measure(['--json']) },
  };
}

function numpyLine(count, bar) {
  return { [`\`evaluate\`, ${casesOf(count)}, against NumPy`]: { bar, measure: () => againstNumpy(count) } };
}

export const scale = outputLines(LARGE, (flags) => againstOnePass(() => evaluation(LARGE, ...flags)), '0.25 ×');
export const vectorised = { ...numpyLine(STUDY), ...numpyLine(LARGE) };
export const huge = { ...outputLines(HUGE, againstFewerCases, '1 GB'), ...numpyLine(HUGE, '3 ×') };
