/** Runs have workers of their own, so that they can be stopped and the forms still answer. */
import type { Pair } from '../../result/comparison.ts';
import type { Progress } from '../../result/options.ts';
import type { Result } from '../../result/result.ts';
import type { Ending } from '../messages.ts';
import type { Answer, Compared, RunRequest, Whole } from '../runs.ts';
import type { Source } from '../source.ts';
import { type Job, Lane } from './lane.ts';

/** Neither promise is ever rejected. Where the answer ends without a value, the whole ends in the same way. */
export interface Run {
  /** A calibration's answer comes before its intervals, its sensitivities and any verification. */
  readonly answer: Promise<Ending<Answer>>;
  readonly whole: Promise<Ending<Whole>>;
  stop(): void;
}

type OnProgress = (progress: Progress) => void;

/** An edit mostly stops a run in its second stage. The first has its own worker, which is thus spared. */
const [optima, wholes, comparisons] = [new Lane(), new Lane(), new Lane()];

export function warmRuns(): void {
  optima.warm();
  wholes.warm();
}

/** Runs take their turns, so stop one that is no longer wanted before starting the next. */
export function startRun(source: Source, request: RunRequest, onProgress: OnProgress = () => {}): Run {
  let [job, isStopped]: [Job<unknown> | undefined, boolean] = [undefined, false];
  let giveAnswer: (ending: Ending<Answer>) => void;
  const answer = new Promise<Ending<Answer>>((resolve) => {
    giveAnswer = resolve;
  });
  const endingOf = <Value>(started: Job<Value>): Promise<Ending<Value>> => {
    job = started;
    return started.ended;
  };
  const stages = async (): Promise<Ending<Whole>> => {
    if (request.command === 'calibrate' && !request.options?.optimumOnly) {
      const first = await endingOf(optima.start('runOptimum', source, request, onProgress));
      giveAnswer(first);
      if (first.kind !== 'done') return first;
      if (isStopped) return { kind: 'stopped' };
    }
    const onAnswer = (value: Answer): void => giveAnswer({ kind: 'done', value });
    const whole = await endingOf(wholes.start('runWhole', source, request, onProgress, onAnswer));
    giveAnswer(whole.kind === 'done' ? { kind: 'done', value: whole.value.answer } : whole);
    return whole;
  };
  const stop = (): void => {
    isStopped = true;
    job?.stop();
  };
  return { answer, whole: stages(), stop };
}

/** The pinned result is side A of the comparison, and the present one side B. */
export function startComparison(
  pinned: Result,
  present: Result,
  onProgress: OnProgress = () => {},
  names: Pair<string> = { a: 'pinned', b: 'present' },
): Job<Compared> {
  return comparisons.start('runComparison', { a: pinned, b: present }, names, onProgress);
}
