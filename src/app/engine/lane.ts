/** A lane gives its calls to one worker in turn. The worker is kept, so that its code stays compiled. */
import { type Ending, type FromWorker, failure, type ToWorker } from '../messages.ts';
import type * as tasks from '../worker/tasks.ts';

export type Tasks = typeof tasks;
export type Returned<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** The promise is never rejected. */
export interface Job<Value> {
  readonly ended: Promise<Ending<Value>>;
  stop(): void;
}

interface Call {
  readonly task: string;
  readonly args: readonly unknown[];
  readonly end: (ending: Ending<unknown>) => void;
  isStopped: boolean;
}

/** A stopped call has this many ms to end by itself, as a worker that has run before is quicker than a fresh one. */
const GRACE = 200;

let script: string | undefined;

/** scripts/app.js puts the workers' code in this element. */
function scriptUrl(): string {
  const code = (): string => document.getElementById('worker')?.textContent ?? '';
  script ??= URL.createObjectURL(new Blob([code()], { type: 'text/javascript' }));
  return script;
}

export class Lane {
  private worker?: Worker;
  private current?: Call;
  private readonly waiting: Call[] = [];

  start<Name extends keyof Tasks>(task: Name, ...args: Parameters<Tasks[Name]>): Job<Returned<Name>> {
    let stop = (): void => {};
    const ended = new Promise<Ending<unknown>>((end) => {
      const call = { task, args, end, isStopped: false };
      stop = () => this.stop(call);
      this.waiting.push(call);
      this.next();
    });
    return { ended: ended as Promise<Ending<Returned<Name>>>, stop };
  }

  /** The worker is started ahead of its first call. A browser that refuses one is reported by that call. */
  warm(): void {
    try {
      this.worker ??= this.spawn();
    } catch {
      this.worker = undefined;
    }
  }

  private spawn(): Worker {
    const worker = new Worker(scriptUrl());
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.worker) return;
      if (data.kind === 'ended') this.finish(data.ending);
      else this.callBack(worker, data);
    };
    worker.onerror = (event) => this.abandon(worker, event.message ?? 'the browser would not start a worker');
    worker.onmessageerror = () => this.abandon(worker, 'out of memory for the result');
    return worker;
  }

  private next(): void {
    if (this.current) return;
    this.current = this.waiting.shift();
    if (!this.current) return;
    const { task, args } = this.current;
    const callbacks = args.flatMap((value, position) => (typeof value === 'function' ? position : []));
    const plain = args.map((value) => (typeof value === 'function' ? null : value));
    try {
      this.worker ??= this.spawn();
      this.worker.postMessage({ kind: 'call', task, args: plain, callbacks } satisfies ToWorker);
    } catch (error) {
      this.finish(failure(error));
    }
  }

  private async callBack(worker: Worker, { id, position, args }: FromWorker & { kind: 'callback' }): Promise<void> {
    const call = this.current;
    if (!call || call.isStopped) return;
    try {
      const value = await (call.args[position] as (...args: unknown[]) => unknown)(...args);
      worker.postMessage({ kind: 'returned', id, value } satisfies ToWorker);
    } catch (error) {
      if (call === this.current) this.abandon(worker, error);
    }
  }

  private finish(ending: Ending<unknown>): void {
    this.current?.end(ending);
    this.current = undefined;
    this.next();
  }

  private discard(ending: Ending<never>): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(ending);
  }

  private abandon(worker: Worker, cause: unknown): void {
    if (worker === this.worker) this.discard(failure(cause));
  }

  private stop(call: Call): void {
    call.isStopped = true;
    call.end({ kind: 'stopped' });
    if (this.waiting.includes(call)) this.waiting.splice(this.waiting.indexOf(call), 1);
    setTimeout(() => {
      if (call !== this.current) return;
      this.discard({ kind: 'stopped' });
      this.warm();
    }, GRACE);
  }
}
