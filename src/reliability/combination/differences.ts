import type { Analysis, ReliabilityProblem } from '../problem.ts';

/** Relative. It is long enough for the tolerances of the iterations not to show. */
const STEP = 5e-4;

/** dβ/dp by central differences, or one-sided ones where a side has no β; NaN where neither has. */
export function slopesByDifferences(
  problem: Pick<ReliabilityProblem, 'follow' | 'usedParameters'>,
  parameters: Float64Array,
  analysis: Analysis,
  positions: readonly number[],
): Float64Array {
  return Float64Array.from(positions, (position) => {
    if (!problem.usedParameters.includes(position)) return 0;
    const step = STEP * (Math.abs(parameters[position]) || 1);
    const [below, above] = [-step, step].map((change) => {
      const moved = problem.follow(parameters.with(position, parameters[position] + change), analysis);
      return moved.status === 'converged' ? { change, beta: moved.beta } : { change: 0, beta: analysis.beta };
    });
    return (above.beta - below.beta) / (above.change - below.change);
  });
}
