/** Ctrl-C and its kin end the command with a message, and by the same signal, so that a calling script stops too. */
import { constants } from 'node:os';
import { createContext, runInContext } from 'node:vm';
import { tell } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CLEAR_LINE = '\r\x1b[K';
/** Made once, as a context takes milliseconds. */
const context = createContext();

function endBy(signal: NodeJS.Signals): never {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  tell('interrupted: no file was written, and earlier results are as they were');
  process.removeAllListeners(signal);
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  return process.exit(128 + constants.signals[signal]);
}

/** For work that blocks the event loop, where a listener would not be called until the work is over. */
export function interruptible<T>(work: () => T): T {
  try {
    return runInContext('work()', Object.assign(context, { work }), { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') endBy('SIGINT');
    throw error;
  }
}

/** Calls `cleanUp` once the work is over, has failed or is interrupted. */
export async function withCleanUp(work: () => Promise<void>, cleanUp: () => void): Promise<void> {
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    endBy(signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await work();
  } finally {
    cleanUp();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
