/** The stopping rule that all samplers share. */
import type { RareEvent } from './rare-event.ts';
import type { Tally } from './tally.ts';

/** A source of independent, unbiased estimates of the probability of the event. */
export interface Estimator {
  readonly tally: Tally;
  /** The most evaluations that one term can take. */
  readonly termCost: number;
  /** With fewer terms their spread says too little. */
  readonly minTerms: number;
  /** It is given up if this many terms are all zero. */
  readonly patience: number;
  addTerm(): void;
}

export type Stop = 'reached' | 'cap' | 'nothing-seen' | 'too-costly';

/** The evaluations × cov² that a sampler may need for a probability of exp(logP) before another is tried. */
export type CostLimit = (logP: number) => number;

/** A variance that rests on fewer terms than this is mostly too low, and so is the mean. */
const MIN_VARIANCE_SUPPORT = 8;
/** The rule is tested each time that the terms have grown by this share. */
const GROWTH = 0.02;
/** The cost is judged only after this many times the least number of terms, as one heavy early term inflates it. */
const TRIAL_LENGTH = 4;
/** With fewer evaluations left no other sampler could finish, so the one at work goes on. */
const FRESH_START = 200_000;

export function runToCov(estimator: Estimator, event: RareEvent, cov: number, costLimit?: CostLimit): Stop {
  const { tally, termCost, minTerms, patience } = estimator;
  const start = event.evaluations;
  for (let goal = minTerms; ; goal = Math.ceil(goal * (1 + GROWTH))) {
    while (tally.count < goal) {
      if (event.evaluationsLeft < termCost) return 'cap';
      estimator.addTerm();
    }
    if (tally.hits === 0) {
      if (tally.count >= patience) return 'nothing-seen';
      continue;
    }
    if (tally.cov <= cov && tally.varianceSupport >= MIN_VARIANCE_SUPPORT) return 'reached';
    if (costLimit === undefined || tally.count < TRIAL_LENGTH * minTerms || event.evaluationsLeft < FRESH_START)
      continue;
    const cost = (event.evaluations - start) * Math.max(tally.cov, cov) ** 2;
    if (!(cost <= costLimit(tally.logMean))) return 'too-costly';
  }
}
