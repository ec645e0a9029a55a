/** What passes between the main thread and its workers, and the workers' side of the exchange. */
import type { MessagePort } from 'node:worker_threads';

/** The slots of a round's shared counters: the first task that nobody has taken, and the replies sent. */
export const [NEXT, REPLIES] = [0, 1];

/** One list of tasks. Each has its own counters, so a worker that comes late to it finds nothing left to take. */
export interface Round<Order> {
  readonly id: number;
  readonly order: Order;
  readonly count: number;
  readonly counters: Int32Array;
}

export interface Reply<Result> {
  readonly round: number;
  readonly position: number;
  readonly result: Result;
}

/** The position of a task that is now this thread's, if any is left. */
export function take({ counters, count }: Round<unknown>): number | undefined {
  const position = Atomics.add(counters, NEXT, 1);
  return position < count ? position : undefined;
}

/** An error ends the worker. The main thread then does the task, and reports the error if it meets it too. */
export function serve<Order>(port: MessagePort, run: (order: Order, position: number) => unknown): void {
  port.on('message', (round: Round<Order>) => {
    for (let position = take(round); position !== undefined; position = take(round)) {
      const reply: Reply<unknown> = { round: round.id, position, result: run(round.order, position) };
      port.postMessage(reply);
      Atomics.add(round.counters, REPLIES, 1);
      Atomics.notify(round.counters, REPLIES);
    }
  });
}
