/** Every worker starts here, and can do any task. */
import { InputError } from '../../util/fault.ts';
import { type Ending, type FromWorker, failure, type ToWorker } from '../messages.ts';
import * as tasks from './tasks.ts';

const TASKS = new Map(Object.entries(tasks) as [string, (...args: unknown[]) => unknown][]);

const awaited = new Map<number, (value: unknown) => void>();
let lastId = 0;

function send(message: FromWorker): void {
  self.postMessage(message);
}

/** The function calls an argument that stayed in the page. */
function callback(position: number): (...args: unknown[]) => Promise<unknown> {
  return (...args) =>
    new Promise((resolve) => {
      awaited.set(++lastId, resolve);
      send({ kind: 'callback', id: lastId, position, args });
    });
}

function endingOf(error: unknown): Ending<never> {
  return error instanceof InputError ? { kind: 'faults', faults: error.faults } : failure(error);
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'returned') {
    awaited.get(data.id)?.(data.value);
    awaited.delete(data.id);
    return;
  }
  try {
    const task = TASKS.get(data.task);
    if (!task) throw new Error(`there is no task ${data.task}`);
    const args = data.args.map((value, position) => (data.callbacks.includes(position) ? callback(position) : value));
    send({ kind: 'ended', ending: { kind: 'done', value: await task(...args) } });
  } catch (error) {
    send({ kind: 'ended', ending: endingOf(error) });
  }
};
