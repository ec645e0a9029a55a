/** A pinned result is side A of a comparison, whose side B is the latest report. */
import { batch, effect, signal } from '@preact/signals';
import type { Progress } from '../../result/options.ts';
import type { Result } from '../../result/result.ts';
import { remember } from '../draft/index.ts';
import { type Compared, type Ending, startComparison } from '../engine/index.ts';
import { place } from './place.ts';
import { type Finished, finished, isSameSource } from './results.ts';
import { headline, timeText } from './words.ts';

export interface Pin extends Pick<Finished, 'source' | 'request' | 'time'> {
  readonly result: Result;
  /** This sentence of the answer lets the user know the result again. */
  readonly sentence: string;
}

interface Comparing {
  readonly pinned: Pin;
  readonly present: Finished;
  readonly ending?: Ending<Compared>;
}

export const pinned = signal<Pin | undefined>(undefined);
export const comparing = signal<Comparing | undefined>(undefined);
export const comparisonProgress = signal<Progress | undefined>(undefined);

export function setPin(pin: Pin | undefined): void {
  pinned.value = pin;
  remember('pin', pin);
}

export function pin({ source, request, time, answer, whole }: Finished): void {
  if (whole.kind === 'study')
    setPin({ source, request, time, result: whole.result, sentence: headline({ request, answer }) });
}

export function isPinned(result: Pick<Finished, 'source' | 'request'> | undefined): boolean {
  const one = pinned.value;
  return isSameSource(one?.source, result?.source) && JSON.stringify(one?.request) === JSON.stringify(result?.request);
}

export let stopComparison = (): void => {};

export function compare(): void {
  const [one, present] = [pinned.peek(), finished.peek()];
  if (!one || present?.whole.kind !== 'study') return;
  const own = { pinned: one, present };
  const names = {
    a: `${one.source.name} as pinned (${timeText(one.time)})`,
    b: `${present.source.name} as last run (${timeText(present.time)})`,
  };
  const job = startComparison(one.result, present.whole.result, (step) => (comparisonProgress.value = step), names);
  stopComparison = job.stop;
  batch(() => {
    comparing.value = own;
    comparisonProgress.value = undefined;
  });
  void job.ended.then((ending) => {
    if (comparing.peek() === own) comparing.value = { ...own, ending };
  });
}

/** A comparison takes many runs, so it is started only while it is on show. */
export function watchPin(): void {
  effect(() => {
    const [one, present, last] = [pinned.value, finished.value, comparing.peek()];
    const isWanted = place.value === 'compare' && !isPinned(present);
    if (last?.pinned === one && last?.present === present) return;
    stopComparison();
    comparing.value = undefined;
    if (isWanted) compare();
  });
}
