// Two cores against one. The outputs must be the same bytes.
import { availableParallelism } from 'node:os';
import { atLeast, duration, EUROCODE, lastOutput, Missing, median, succeeds, timeCommand } from '../measure.js';

const ROUNDS = 3;
const SAMPLING = ['evaluate', EUROCODE, '--format', 'present', '--method', 'sampling'];
const SWEEP = ['sweep', EUROCODE, '--format', '8.12', '--vary', 'θE.cov=0.05:0.15:10', '--vary', 'P.cov=0.05:0.15:10'];

const ONE_CORE = ['taskset', '--cpu-list', '0'];

/** A single thread that is not pinned already uses a second core, for compiling and for collecting garbage. */
function speedUp(command) {
  if (availableParallelism() < 2) throw new Missing('it needs two cores');
  if (!succeeds(ONE_CORE[0], [...ONE_CORE.slice(1), 'true'])) throw new Missing('it needs taskset (util-linux)');
  const runOn = (threads, prefix) => ({
    ...timeCommand([...command, '--json', '--threads', threads], 1, prefix),
    json: lastOutput(),
  });
  // In turn, so that a change in the machine's load falls on all.
  const rounds = Array.from({ length: ROUNDS }, () => [runOn('1', ONE_CORE), runOn('1'), runOn('2')]);
  if (rounds.flat().some(({ json }) => !json.equals(rounds[0][0].json))) {
    throw new Error(`The output of ${command.join(' ')} is not the same in every run`);
  }
  const [pinned, unpinned, two] = [0, 1, 2].map((side) => median(rounds.map((round) => round[side].seconds)));
  const against = `one core: ${duration(pinned)} (one thread on two cores: ${duration(unpinned)})`;
  return { measured: duration(two), against, ...atLeast(pinned / two, 1.6, '× as fast') };
}

export const threads = {
  'sampling 810 cases, two cores': () => speedUp(SAMPLING),
  'a sweep of 100 calibrations, two cores': () => speedUp(SWEEP),
};
