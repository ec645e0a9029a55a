/** From several starts to the best factors, confirmed by a direct analysis of every case. */
import type { Point } from '../numerics/minimise/problem.ts';
import type { Assessment } from './assessment.ts';
import type { FactorProblem } from './factor-problem.ts';

export type Assess = (factors: number[]) => Assessment;

export interface Confirmed<Found> {
  readonly found: Found;
  readonly assessment: Assessment;
  /** Whether the search saw the same β as the assessment. */
  readonly isConfirmed: boolean;
}

const MAX_ANCHORINGS = 12;

/**
 * Analyses every case at what `find` found, corrects the search's shortcuts by the difference, and has it look again
 * until the two agree. `find` gets its last answer back if the correction was small. Undefined if it finds nothing.
 */
export function confirmed<Found extends { readonly point: Point }>(
  problem: FactorProblem,
  assess: Assess,
  find: (near: Found | undefined) => Found | undefined,
): Confirmed<Found> | undefined {
  // An error in β barely moves a free optimum, but passes straight into a constraint on β.
  const tolerance = problem.constraints.some(({ uses }) => uses.size > 0) ? 1e-9 : 3e-5;
  let found = find(undefined);
  for (let round = 1; found; round++) {
    const assessment = assess(problem.factorsAt(found.point.x));
    const error = problem.landscape.anchor(assessment);
    if (error <= tolerance || round === MAX_ANCHORINGS) return { found, assessment, isConfirmed: error <= tolerance };
    found = find(Number.isFinite(error) ? found : undefined);
  }
  return undefined;
}
