/** A command prints, draws progress and writes files by requests to the main thread. */
import { join } from 'node:path';
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Progress, RunOptions } from '../../result/options.ts';
import { InputError } from '../../util/fault.ts';
import { printable } from '../../util/text.ts';
import { EXIT } from './faults.ts';
import { type Answer, CLEAR_LINE, type Services } from './main-thread.ts';

/** Output that goes to a file or a pipe has this width. */
const DEFAULT_WIDTH = 120;
const QUIET_MS = 500;
const REDRAW_MS = 100;
/** With wrapping off, a line too long for the terminal is cut, and so can still be cleared. */
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

function awaitAnswer(): unknown {
  const answered: Int32Array = workerData;
  // The notice of the previous answer can come late, and then wakes this thread before its answer is there.
  while (Atomics.exchange(answered, 0, 0) === 0) Atomics.wait(answered, 0, 0);
  const answer: Answer = receiveMessageOnPort(parentPort as MessagePort)?.message;
  if ('value' in answer) return answer.value;
  throw 'faults' in answer ? new InputError(answer.faults) : answer.error;
}

/** The call blocks until the main thread has answered, so it can be made from within a computation. */
export function request<Name extends keyof Services>(
  name: Name,
  ...args: Parameters<Services[Name]>
): Awaited<ReturnType<Services[Name]>> {
  parentPort?.postMessage({ name, args });
  return awaitAnswer() as Awaited<ReturnType<Services[Name]>>;
}

/** Each chunk is made while the main thread writes the one before, so making it must need no request of its own. */
function writeChunks(name: 'writeOut' | 'append', chunks: Iterable<string | Uint8Array>): void {
  const iterator = chunks[Symbol.iterator]();
  let next = iterator.next();
  for (let hasReader = true; hasReader && !next.done; ) {
    parentPort?.postMessage({ name, args: [next.value] });
    try {
      next = iterator.next();
    } finally {
      hasReader = awaitAnswer() !== false;
    }
  }
}

export function terminalWidth(): number {
  return request('columns', 'stdout') || Number(process.env.COLUMNS) || DEFAULT_WIDTH;
}

/** The chunks go to standard output, for as long as it has a reader. */
export function print(chunks: Iterable<string>): void {
  writeChunks('writeOut', chunks);
}

/** The lines go to standard error. */
export function tell(...lines: string[]): void {
  request('writeLines', lines);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}

/** The command goes on to write what it found, and then ends with exit code 3. */
export function distrust(reason: string): void {
  tell(`error: ${reason}`);
  process.exitCode = EXIT.noAnswer;
}

function describe({ format, task, done, total }: Progress): string {
  return printable(`${format}: ${task} ${total ? `${Math.floor((100 * done) / total)} %` : done}`);
}

/** Work that is long and watched runs under a line of progress. It blocks timers, so its own calls draw. */
export function withProgress<T>(work: (onProgress: RunOptions['onProgress']) => T): T {
  if (request('columns', 'stderr') === undefined) return work(undefined);
  let nextDraw = performance.now() + QUIET_MS;
  let hasDrawn = false;
  try {
    return work((progress) => {
      const now = performance.now();
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MS;
      hasDrawn = true;
      request('writeError', CLEAR_LINE + NO_WRAP + describe(progress) + WRAP);
    });
  } finally {
    if (hasDrawn) request('writeError', CLEAR_LINE);
  }
}

export type Content = Uint8Array | Iterable<string>;

export interface Output {
  readonly name: string;
  /** A function is called when its file's turn comes. */
  readonly content: Content | (() => Promise<Content>);
}

/** The outputs replace the earlier files once all are whole. After a fault, the main thread discards them. */
export async function writeOutputs(
  folder: string,
  outputs: Output[],
  obsoletePaths: string[] = [],
  setAside: string[] = [],
): Promise<void> {
  for (const { name, content } of outputs) {
    request('create', join(folder, name));
    const data = typeof content === 'function' ? await content() : content;
    writeChunks('append', data instanceof Uint8Array ? [data] : data);
  }
  request('swapIn', obsoletePaths, setAside.length > 0 ? { folder, names: setAside } : undefined);
}
