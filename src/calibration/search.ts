/** From several starts to the best factors, confirmed by a direct analysis of every case. */
import { type Minimum, minimise, violationAt } from '../numerics/minimise/index.ts';
import { spreadPoints } from '../numerics/spread.ts';
import type { Assessment } from './assessment.ts';
import type { FactorProblem } from './factor-problem.ts';

export type Found = Exclude<Minimum, { status: 'undefined-start' }>;

export interface Search {
  /** Absent where no start has a β for every case. */
  readonly best?: Found;
  readonly assessment: Assessment;
  /** Whether the search saw the same β as the assessment. */
  readonly isConfirmed: boolean;
}

/** Few cases make a rougher objective, with more local optima, and a cheaper one: they get more starts. */
const FURTHER_STARTS = { least: 4, most: 32, timesCases: 3200 };
const MAX_ANCHORINGS = 12;

/** Today's values, then points spread over the bounds, but no further than a factor of three from today's. */
function startsOf({ start, lower, upper, landscape }: FactorProblem): number[][] {
  const { least, most, timesCases } = FURTHER_STARTS;
  const count = Math.min(most, Math.max(least, Math.round(timesCases / landscape.format.cases.count)));
  const spread = spreadPoints(count, start.length).map((shares) =>
    shares.map((share, a) => {
      const size = Math.max(Math.abs(start[a]), 0.5);
      const from = Math.max(lower[a], start[a] - (2 / 3) * size);
      return from + share * (Math.min(upper[a], start[a] + 2 * size) - from);
    }),
  );
  return [start, ...spread];
}

/** Feasible before infeasible, then the smaller objective or violation. Of equals, a verified one, then the first. */
function isBetter(problem: FactorProblem, candidate: Found, best: Found): boolean {
  const [violation, bestViolation] = [candidate, best].map(({ point }) => violationAt(problem, point));
  if (Math.max(violation, bestViolation) > 1e-8) return violation < 0.999 * bestViolation;
  const gain = best.point.objective - candidate.point.objective;
  const noise = 1e-7 * Math.max(Math.abs(best.point.objective), problem.smallObjective);
  return Math.abs(gain) <= noise ? candidate.status === 'optimal' && best.status !== 'optimal' : gain > 0;
}

function bestOfStarts(problem: FactorProblem): Found | undefined {
  let best: Found | undefined;
  for (const start of startsOf(problem)) {
    const found = minimise(problem, start);
    if (found.status !== 'undefined-start' && (!best || isBetter(problem, found, best))) best = found;
  }
  return best;
}

export function search(problem: FactorProblem, assess: (factors: number[]) => Assessment): Search {
  // An error in β barely moves a free optimum, but passes straight into a constraint on β.
  const tolerance = problem.rows.blocks.some(({ constraint }) => constraint.uses.size > 0) ? 1e-9 : 3e-5;
  let best = bestOfStarts(problem);
  for (let round = 1; best; round++) {
    const assessment = assess(problem.factorsAt(best.point.x));
    const error = problem.landscape.anchor(assessment);
    if (error <= tolerance || round === MAX_ANCHORINGS) return { best, assessment, isConfirmed: error <= tolerance };
    const polished = Number.isFinite(error)
      ? minimise(problem, best.point.x, best.status === 'optimal' ? best : {})
      : undefined;
    best = polished && polished.status !== 'undefined-start' ? polished : bestOfStarts(problem);
  }
  return { assessment: assess(problem.factorsAt(problem.start)), isConfirmed: false };
}
