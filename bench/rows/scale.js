// `evaluate --format present` on 81,000 and 810,000 cases, as a whole process, beside OpenTURNS and NumPy.
import { agree, atMost, cost, digits, duration, lastOutput, timeCommand } from '../measure.js';
import { eurocodeWith, numpy, openturns } from '../peers.js';

/** Load ratios, as `eurocodeWith` takes them. */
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
    const timing = timeCommand(args, count === HUGE ? 1 : 5);
    evaluations.set(key, { ...timing, ...(flags.includes('--json') && { meanBeta: meanBetaIn(lastOutput()) }) });
  }
  return evaluations.get(key);
}

function scaleLines(...flags) {
  const name = `\`${['evaluate', ...flags].join(' ')}\``;
  return {
    [`${name}, ${casesOf(LARGE)}`]: () => {
      const [pass, ours] = [openturns(), evaluation(LARGE, ...flags)];
      const against = `OpenTURNS, ${casesOf(STUDY)}: ${duration(pass.seconds)}`;
      return { measured: cost(ours), against, ...atMost(ours.seconds / pass.seconds, 1 / 4, '×') };
    },
    [`${name}, ${casesOf(HUGE)}`]: () => {
      const [large, huge] = [LARGE, HUGE].map((count) => evaluation(count, ...flags));
      const against = `${casesOf(LARGE)}: ${duration(large.seconds)}`;
      return { measured: duration(huge.seconds), against, ...atMost(huge.seconds / large.seconds, 12, '×') };
    },
    [`${name}, ${casesOf(HUGE)}, peak memory`]: () => atMost(evaluation(HUGE, ...flags).megabytes, 1000, 'MB'),
  };
}

function againstNumpy(count) {
  const theirs = numpy(count);
  agree(`mean β of ${casesOf(count)}`, evaluation(count, '--json').meanBeta, theirs.mean_beta, 1e-7);
  const { seconds } = evaluation(count);
  const against = `NumPy ${theirs.version}, the iteration alone: ${duration(theirs.seconds)}`;
  return { measured: duration(seconds), against, figure: `${digits(seconds / theirs.seconds)} ×` };
}

export const scale = { ...scaleLines(), ...scaleLines('--json') };
export const vectorised = Object.fromEntries(
  [STUDY, LARGE, HUGE].map((count) => [`\`evaluate\`, ${casesOf(count)}, against NumPy`, () => againstNumpy(count)]),
);
