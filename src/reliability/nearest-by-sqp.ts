import { minimise } from '../numerics/minimise/index.ts';
import type { Problem } from '../numerics/minimise/problem.ts';
import { dot, scaled, type Vector } from '../numerics/vector.ts';
import type { LimitState } from './limit-state.ts';

/** The minimiser works in u / UNIT, which is of order 1. */
const UNIT = 4;
const FURTHEST = 40;

/**
 * A verified local minimum of ‖u‖ beyond the surface, by the general minimiser: far slower than FORM's own iteration,
 * but at home with strong curvature. `side` is the sign of G at the origin.
 */
export function nearestBySqp(limitState: LimitState, side: number, start: Vector): number[] | undefined {
  const { dimension } = limitState;
  const problem: Problem = {
    lower: new Array(dimension).fill(-FURTHEST / UNIT),
    upper: new Array(dimension).fill(FURTHEST / UNIT),
    smallObjective: 1e-2,
    evaluate: (x) => {
      const gradient = new Float64Array(dimension);
      const value = limitState.valueAndGradient(Float64Array.from(scaled(x, UNIT)), gradient);
      if (!Number.isFinite(value) || !gradient.every(Number.isFinite)) return undefined;
      const jacobian = gradient.map((slope) => side * slope * UNIT);
      return { objective: dot(x, x) / 2, gradient: x, constraints: Float64Array.of(side * value), jacobian };
    },
  };
  const found = minimise(problem, scaled(start, 1 / UNIT));
  return found.status === 'optimal' ? scaled(found.point.x, UNIT) : undefined;
}
