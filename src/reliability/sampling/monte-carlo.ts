import type { RandomStream } from '../../numerics/random.ts';
import { type RareEvent, UNDEFINED } from './rare-event.ts';
import type { Estimator } from './run.ts';
import { Tally } from './tally.ts';

/** Crude Monte Carlo: a term is 1 if a standard normal point lies in the event. */
export function monteCarlo(event: RareEvent, random: RandomStream): Estimator {
  const tally = new Tally();
  const u = new Float64Array(event.dimension);
  function addTerm(): void {
    random.fillNormal(u);
    const score = event.score(u);
    tally.add(score <= 0 ? 1 : 0, score === UNDEFINED ? 1 : 0);
  }
  return { tally, termCost: 1, minTerms: 100, patience: Number.POSITIVE_INFINITY, addTerm };
}
