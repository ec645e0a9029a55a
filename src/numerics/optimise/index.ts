/**
 * A local minimum under bounds and constraints is found by descents, and then tested for optimality. The functions must
 * be smooth but for kinks. The same input always gives the same result.
 */
import { distance } from '../vector.ts';
import { type DescentOptions, descend } from './descend.ts';
import { betterNeighbour, type LagrangeMultipliers, stationaryMultipliers } from './optimality.ts';
import {
  type EvaluatedPoint,
  FEASIBILITY_TOLERANCE,
  type NonlinearProblem,
  objectiveSize,
  pointAt,
  Scaling,
} from './problem.ts';

export type Minimum =
  | ({ readonly status: 'optimal'; readonly point: EvaluatedPoint; readonly hessian: number[][] } & LagrangeMultipliers)
  /** At an `infeasible` point no step reduces the violation. A `stalled` one could not be verified. */
  | { readonly status: 'infeasible' | 'stalled'; readonly point: EvaluatedPoint }
  /** The status is `known` where the descent came to a point that `isKnown`. */
  | { readonly status: 'undefined-start' | 'known' };

/** Each round starts afresh, with the units of the point that it starts from. */
const MAX_ROUNDS = 12;
/** A round has made no progress if it moves less than this, or leaves more than this share of the violation. */
const NO_MOVE = 1e-10;
const NO_RESTORATION = 0.999;
/** A smaller violation may be the descent's own fault, so it does not prove the problem infeasible. */
const CLEAR_VIOLATION = 1e-6;

export function violationAt(problem: NonlinearProblem, point: EvaluatedPoint): number {
  return new Scaling(problem, point).violation(point);
}

export function isFeasible(problem: NonlinearProblem, point: EvaluatedPoint): boolean {
  return violationAt(problem, point) <= FEASIBILITY_TOLERANCE;
}

interface MinimiseOptions extends DescentOptions {
  /** A stationary point for which this holds will be searched from again, so its neighbours are not tried yet. */
  readonly isProvisional?: (x: readonly number[]) => boolean;
}

export function minimise(problem: NonlinearProblem, start: readonly number[], options: MinimiseOptions = {}): Minimum {
  let point = pointAt(problem, start);
  if (!point) return { status: 'undefined-start' };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const from: EvaluatedPoint = point;
    const descent = descend(problem, from, round === 0 ? options : {});
    point = descent.point;
    if (options.isKnown?.(point.x)) return { status: 'known' };
    const stoodStill = round > 0 && distance(from.x, point.x) < NO_MOVE;
    if (!isFeasible(problem, point)) {
      const scaling = new Scaling(problem, from);
      const stuck = round > 0 && scaling.violation(point) > NO_RESTORATION * scaling.violation(from);
      if (stuck) return { status: violationAt(problem, point) > CLEAR_VIOLATION ? 'infeasible' : 'stalled', point };
      continue;
    }
    const stationary = stationaryMultipliers(problem, point);
    const isPolled = stationary ? !options.isProvisional?.(point.x) : stoodStill;
    const better: EvaluatedPoint | undefined = isPolled ? betterNeighbour(problem, point) : undefined;
    if (better) point = better;
    else if (stationary) return { status: 'optimal', point, ...stationary, hessian: descent.hessian };
    else if (stoodStill) break;
  }
  return { status: 'stalled', point };
}

/** So many rejected steps are the sign of a kink. */
export const MANY_REJECTIONS = 2;
/** A quick descent may leave this violation, which is far below what its loose tolerance resolves. */
const NEARBY_VIOLATION = 1e-8;
const MAX_RESTARTS = 4;

/**
 * A problem close to a solved one needs only a descent to a loose tolerance. A descent that met kinks starts again
 * until it stays where it is, or the full search takes over. The result is undefined if none ends feasible.
 */
export function minimiseNearby(
  problem: NonlinearProblem,
  start: EvaluatedPoint,
  options: DescentOptions,
): EvaluatedPoint | undefined {
  let point = start;
  for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
    const descent = descend(problem, point, options);
    const gain = (point.objective - descent.point.objective) / objectiveSize(problem, point);
    const hasStayed = restarts > 0 && gain <= (options.tolerance ?? 0);
    point = descent.point;
    if (!descent.isSettled || violationAt(problem, point) > NEARBY_VIOLATION) break;
    if (descent.rejections < MANY_REJECTIONS || hasStayed) return point;
  }
  const full = minimise(problem, point.x);
  return 'point' in full && isFeasible(problem, full.point) ? full.point : undefined;
}
