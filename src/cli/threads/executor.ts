/** The command's thread shares its tasks with a pool of workers. Who does a task changes nothing but the time. */
import { availableParallelism } from 'node:os';
import { type Executor, inTurn } from '../../analysis/executor.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import type { RunOptions } from '../../result/options.ts';
import { WorkerPool } from './pool.ts';
import { NEXT, REPLIES, type Setup, type TaskList, take } from './protocol.ts';

/** So much work repays the start of one worker, which must load the engine, read the campaign and warm up. */
const WORK_FOR_A_WORKER_MS = 250;
/** Until this much has been timed, the times are mostly those of compiling. */
const WARM_UP_MS = 200;
/** A task is taken back after waiting this many times this thread's longest task, and this margin. */
const PATIENCE = { tasks: 2, marginMs: 500 };
const REDRAW_MS = 100;

/** A blocked thread cannot hear of a worker's death, so it waits for a limited time. */
function awaitWorkers({ counters, count }: TaskList<unknown>, longestMs: number, collect: () => number): void {
  const deadline = performance.now() + PATIENCE.tasks * longestMs + PATIENCE.marginMs;
  while (performance.now() < deadline) {
    const replies = Atomics.load(counters, REPLIES);
    if (collect() === count) return;
    Atomics.wait(counters, REPLIES, replies, REDRAW_MS);
  }
}

export function shareWith<Input, Result>(pool: WorkerPool<Input, Result>): Executor<Input, Result> {
  let id = 0;
  /** Earlier lists took this time. Many short lists repay a worker as a long one does. */
  let earlierMs = 0;
  return (tasks) => {
    const { count } = tasks;
    const list = { id: ++id, input: tasks.order, count, counters: new Int32Array(new SharedArrayBuffer(8)) };
    const results = new Map<number, Result>();
    const began = performance.now();
    let [ownTasks, longestMs] = [0, 0];

    /** The pool grows as far as the work that is left repays. The task in hand is not counted. */
    const growPool = (): void => {
      const left = count - Atomics.load(list.counters, NEXT);
      const elapsed = performance.now() - began;
      const eachMs = elapsed < WARM_UP_MS ? tasks.leastMs : elapsed / (ownTasks + 1);
      pool.growTo(Math.min(left, Math.floor((earlierMs + left * eachMs) / WORK_FOR_A_WORKER_MS)), list);
    };
    const collect = (): number => {
      for (const { listId, position, result } of pool.replies()) if (listId === list.id) results.set(position, result);
      tasks.tick?.(results.size);
      return results.size;
    };
    const run = (position: number): Result => {
      const start = performance.now();
      const result = tasks.run(position, growPool);
      longestMs = Math.max(longestMs, performance.now() - start);
      ownTasks++;
      results.set(position, result);
      collect();
      return result;
    };

    // Taking the first task gives this thread a time to judge the workers' silence by.
    const first = take(list);
    pool.offer(list);
    for (let position = first; position !== undefined; position = take(list)) {
      growPool();
      run(position);
    }
    awaitWorkers(list, longestMs, collect);
    const all = Array.from({ length: count }, (_, position) => results.get(position) ?? run(position));
    earlierMs += performance.now() - began;
    return all;
  };
}

export function casesSetup(file: string, campaign: Campaign, options: Omit<RunOptions, 'onProgress'>): Setup {
  const files = Object.fromEntries(campaign.files);
  return { work: 'cases', file, source: campaign.workbook ?? campaign.text, options: { ...options, files } };
}

/** `threads` counts the command's own. No worker starts until `run` has enough work for it, and none outlives `run`. */
export function withThreads<Input, Result, T>(
  setup: Setup,
  threads: number | undefined,
  run: (executor: Executor<Input, Result>) => T,
): T {
  const workers = (threads ?? availableParallelism()) - 1;
  if (workers === 0) return run(inTurn);
  // The build puts the worker's program beside the command's.
  const pool = new WorkerPool<Input, Result>(new URL('worker.cjs', import.meta.url), setup, workers);
  try {
    return run(shareWith(pool));
  } finally {
    pool.terminate();
  }
}
