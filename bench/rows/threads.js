// Two threads against one. The outputs must be the same bytes.
import { availableParallelism } from 'node:os';
import { atLeast, duration, EUROCODE, lastOutput, Missing, median, timeCommand } from '../measure.js';

const PAIRS = 3;
const SAMPLING = ['evaluate', EUROCODE, '--format', 'present', '--method', 'sampling'];
const SWEEP = ['sweep', EUROCODE, '--format', '8.12', '--vary', 'θE.cov=0.05:0.15:10', '--vary', 'P.cov=0.05:0.15:10'];

function speedUp(command) {
  if (availableParallelism() < 2) throw new Missing('it needs two cores');
  const runOn = (threads) => ({ ...timeCommand([...command, '--json', '--threads', threads], 1), json: lastOutput() });
  // In turn, so that a change in the machine's load falls on both.
  const pairs = Array.from({ length: PAIRS }, () => [runOn('1'), runOn('2')]);
  if (pairs.flat().some(({ json }) => !json.equals(pairs[0][0].json))) {
    throw new Error(`The output of ${command.join(' ')} is not the same in every run`);
  }
  const [one, two] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  return { measured: duration(two), against: `one thread: ${duration(one)}`, ...atLeast(one / two, 1.6, '× as fast') };
}

export const threads = {
  'sampling 810 cases, two threads': () => speedUp(SAMPLING),
  'a sweep of 100 calibrations, two threads': () => speedUp(SWEEP),
};
