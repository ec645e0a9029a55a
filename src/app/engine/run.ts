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

/** The second stage repeats the first, so it waits only this many ms for it, and then works beside it. */
const HEAD_START = 2500;

/** Runs take their turns, so stop one that is no longer wanted before starting the next. */
export function startRun(source: Source, request: RunRequest, onProgress: OnProgress = () => {}): Run {
  const hasStages = request.command === 'calibrate' && !request.options?.optimumOnly;
  const first = hasStages ? optima.start('runOptimum', source, request, onProgress) : undefined;
  let second: Job<Whole> | undefined;
  let [isStopped, isFirstRunning] = [false, hasStages];
  let giveAnswer: (ending: Ending<Answer>) => void;
  const answer = new Promise<Ending<Answer>>((resolve) => {
    giveAnswer = resolve;
  });
  const stop = (): void => {
    isStopped = true;
    first?.stop();
    second?.stop();
  };
  const early = first?.ended.then((ending) => {
    isFirstRunning = false;
    giveAnswer(ending);
    if (ending.kind !== 'done') stop();
  });
  const finish = async (): Promise<Ending<Whole>> => {
    if (early) await Promise.race([early, new Promise((resolve) => setTimeout(resolve, HEAD_START))]);
    if (!isStopped) {
      const tell: OnProgress = (progress) => isFirstRunning || onProgress(progress);
      second = wholes.start('runWhole', source, request, tell, (value) => giveAnswer({ kind: 'done', value }));
    }
    const whole = (await second?.ended) ?? { kind: 'stopped' };
    giveAnswer(whole.kind === 'done' ? { kind: 'done', value: whole.value.answer } : whole);
    first?.stop();
    const given = await answer;
    return given.kind === 'done' ? whole : given;
  };
  return { answer, whole: finish(), stop };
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
