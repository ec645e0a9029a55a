/** A caller with threads may share out tasks. The engine itself has none, and does them in turn. */

import type { Method, RefinementFailure } from '../reliability/methods.ts';
import type { Refined } from '../reliability/problem.ts';

/** Each task's result is plain data, and depends on the order and the task's position alone. */
export interface Tasks<Order, Result> {
  /** From this plain data, another thread can do any of the tasks. */
  readonly order: Order;
  readonly count: number;
  /** This low guess of one task's time serves until one has been timed. */
  readonly leastMs: number;
  /** The task is done in this thread. A long one may call `pulse` as it goes. */
  run(position: number, pulse?: () => void): Result;
  tick?(done: number): void;
}

/** An executor gives the results in the order of the tasks. */
export type Executor<Order, Result> = (tasks: Tasks<Order, Result>) => Result[];

export function inTurn<Result>({ count, run, tick }: Tasks<unknown, Result>): Result[] {
  return Array.from({ length: count }, (_, position) => {
    const result = run(position);
    tick?.(position + 1);
    return result;
  });
}

export type Refinement = (Omit<Refined, 'caveat'> & { readonly caveat?: string }) | RefinementFailure;

/** The cases of a format are to be analysed at first order. */
export interface CaseOrder {
  readonly format: string;
  readonly method: Method;
  readonly factors: readonly number[];
}

/** The cases at `indices` are to be refined by the method. `designs` has one for each case of the format. */
export interface RefineOrder extends CaseOrder {
  readonly indices: readonly number[];
  readonly designs: Float64Array;
}

/** Each kind of order has its own kind of result. */
export type CaseExecutor = <Result>(tasks: Tasks<CaseOrder | RefineOrder, Result>) => Result[];
