/** These messages pass between the command's thread and its workers. */
import type { MessagePort } from 'node:worker_threads';
import type { RunOptions } from '../../result/options.ts';

/** A worker starts with this. `source` is the campaign's text, or the bytes of its file. */
export type Setup = { readonly file: string; readonly source: string | Uint8Array } & (
  | { readonly work: 'sweep' }
  | { readonly work: 'cases'; readonly options: Omit<RunOptions, 'onProgress'> }
);

/** A list's shared counters hold the first task that nobody has taken, and the number of replies sent. */
export const [NEXT, REPLIES] = [0, 1];

/** Each list has its own counters, so a worker that comes late to it finds nothing left to take. */
export interface TaskList<Input> {
  readonly id: number;
  /** All tasks of the list share this. */
  readonly input: Input;
  readonly count: number;
  readonly counters: Int32Array;
}

export interface Reply<Result> {
  readonly listId: number;
  readonly position: number;
  readonly result: Result;
}

/** The task at the position returned is now this thread's. The position is undefined where none is left. */
export function take({ counters, count }: TaskList<unknown>): number | undefined {
  const position = Atomics.add(counters, NEXT, 1);
  return position < count ? position : undefined;
}

/** An error ends the worker. The command's thread then does the task, and reports the error if it meets it too. */
export function serve<Input>(port: MessagePort, run: (input: Input, position: number) => unknown): void {
  port.on('message', (list: TaskList<Input>) => {
    for (let position = take(list); position !== undefined; position = take(list)) {
      const reply: Reply<unknown> = { listId: list.id, position, result: run(list.input, position) };
      port.postMessage(reply);
      Atomics.add(list.counters, REPLIES, 1);
      Atomics.notify(list.counters, REPLIES);
    }
  });
}
