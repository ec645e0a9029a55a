/** The page and a worker exchange these messages. A worker does one call at a time. */
import type { Fault } from '../util/fault.ts';

/** Work ends with its value, with faults of the input, by a stop, or by a failure that is not the user's. */
export type Ending<Value> =
  | { readonly kind: 'done'; readonly value: Value }
  | { readonly kind: 'faults'; readonly faults: readonly Fault[] }
  | { readonly kind: 'stopped' }
  | { readonly kind: 'failed'; readonly message: string };

/** A function cannot be sent, so `callbacks` lists the positions of the arguments that stay in the page. */
export type ToWorker =
  | { readonly kind: 'call'; readonly task: string; readonly args: unknown[]; readonly callbacks: readonly number[] }
  | { readonly kind: 'returned'; readonly id: number; readonly value: unknown };

export type FromWorker =
  | { readonly kind: 'callback'; readonly id: number; readonly position: number; readonly args: unknown[] }
  | { readonly kind: 'ended'; readonly ending: Ending<unknown> };

export function failure(cause: unknown): Ending<never> {
  const detail = cause instanceof Error ? cause.message : String(cause);
  const isMemory = /memory|allocation failed|invalid (string|(typed )?array( buffer)?) length/i.test(detail);
  const message = isMemory
    ? `The browser has too little memory for this work (${detail}). Try fewer cases or formats, or close other tabs.`
    : `gammacal failed, and the fault is not in your campaign (${detail}). Your work is unchanged. Please report this, with the campaign.`;
  return { kind: 'failed', message };
}
