// Two cores are timed against one, and the outputs must be the same bytes.
import { availableParallelism } from 'node:os';
import { duration, EUROCODE, lastOutput, Missing, ratio, succeeds, timeCommand } from '../measure.js';

const SAMPLING = ['evaluate', EUROCODE, '--format', 'present', '--method', 'sampling'];
const SWEEP = ['sweep', EUROCODE, '--format', '8.12', '--vary', 'θE.cov=0.05:0.15:5', '--vary', 'P.cov=0.05:0.15:5'];

const ONE_CORE = ['taskset', '--cpu-list', '0'];

/** A single thread that is not pinned already uses a second core, for compiling and for collecting garbage. */
function speedUp(command) {
  if (availableParallelism() < 2) throw new Missing('it needs two cores');
  if (!succeeds(ONE_CORE[0], [...ONE_CORE.slice(1), 'true'])) throw new Missing('it needs taskset (util-linux)');
  const runOn = (threads, prefix) => ({
    ...timeCommand([...command, '--json', '--threads', threads], 1, { prefix }),
    json: lastOutput(),
  });
  const [pinned, unpinned, two] = [runOn('1', ONE_CORE), runOn('1'), runOn('2')];
  if (!two.json.equals(pinned.json) || !two.json.equals(unpinned.json)) {
    throw new Error(`The output of ${command.join(' ')} is not the same in every run`);
  }
  const against = `one core: ${duration(pinned.seconds)} (one thread on two cores: ${duration(unpinned.seconds)})`;
  return { measured: duration(two.seconds), against, figure: `${ratio(pinned.seconds, two.seconds)} as fast` };
}

export const threads = {
  'sampling 810 cases, two cores': () => speedUp(SAMPLING),
  'a sweep of 25 calibrations, two cores': () => speedUp(SWEEP),
};
