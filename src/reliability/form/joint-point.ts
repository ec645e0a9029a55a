/** A joint design point is the point nearest the origin at which several constraints all hold. */
import { minimise } from '../../numerics/optimise/index.ts';
import type { NonlinearProblem } from '../../numerics/optimise/problem.ts';
import { solveQuadratic } from '../../numerics/optimise/quadratic-program.ts';
import {
  addScaled,
  dot,
  identity,
  norm,
  scaled,
  typedCopy,
  typedVector,
  type Vector,
  zeros,
} from '../../numerics/vector.ts';
import type { LimitState } from '../limit-state.ts';

/** The constraint is sign · G ≤ 0. */
export interface Constraint<State extends LimitState = LimitState> {
  readonly state: State;
  readonly sign: 1 | -1;
}

export interface JointPoint {
  readonly u: readonly number[];
  /** u + Σ multiplier · sign · ∇G = 0. The Lagrange multiplier of an inactive constraint is 0. */
  readonly multipliers: readonly number[];
}

const MAX_LINEARISATIONS = 60;
/** The general minimiser works in u / UNIT, which is of order 1. */
const UNIT = 4;
const FURTHEST = 40;
/** A point within this distance in u of every constraint is a fair start for the minimiser. */
const NEARLY_INSIDE = 0.01;
/** The iteration ends with a step in u below this, which is a tenth of the tolerances of FORM. */
const LAST_STEP = 1e-7;
/** A point this near to a boundary keeps its constraint, as a design point is only within 1e-6 of its own. */
const ON_BOUNDARY = 1e-5;

/** Each constraint gives the value and the gradient of sign · G. The result is undefined unless all are finite. */
function linearisedAt(
  constraints: readonly Constraint[],
  u: Vector,
): { value: number; gradient: number[] }[] | undefined {
  const point = Float64Array.from(u);
  const gradient = new Float64Array(u.length);
  const all = constraints.map(({ state, sign }) => {
    const value = sign * state.valueAndGradient(point, gradient);
    return { value, gradient: scaled(gradient, sign) };
  });
  return all.every(({ value, gradient }) => Number.isFinite(value) && gradient.every(Number.isFinite))
    ? all
    : undefined;
}

/**
 * The Rackwitz–Fiessler step for several surfaces goes to the nearest point of their tangent half-spaces, and is
 * shortened each time that it turns back. If it does not settle, the result is the best point where all nearly hold.
 */
function byLinearising(constraints: readonly Constraint[], start: Vector): JointPoint | { readonly inside?: Vector } {
  const size = start.length;
  let u = Array.from(start);
  let inside: Vector | undefined;
  let last = zeros(size);
  let share = 1;
  for (let iteration = 0; iteration < MAX_LINEARISATIONS; iteration++) {
    const planes = linearisedAt(constraints, u);
    if (!planes) break;
    const lengths = planes.map(({ gradient }) => norm(gradient) || 1);
    const isInside = planes.every(({ value }, k) => value <= NEARLY_INSIDE * lengths[k]);
    if (isInside && (!inside || norm(u) < norm(inside))) inside = u;
    const halfSpaces = planes.map(({ value, gradient }, k) => ({
      normal: scaled(gradient, 1 / lengths[k]),
      limit: (dot(gradient, u) - value) / lengths[k],
    }));
    const solution = solveQuadratic(identity(size), zeros(size), halfSpaces);
    if (!solution) break;
    const step = addScaled(solution.x, -1, u);
    if (norm(step) <= LAST_STEP)
      return { u: solution.x, multipliers: solution.multipliers.map((value, k) => value / lengths[k]) };
    share = dot(step, last) < -0.5 * dot(last, last) ? share / 2 : Math.min(1, 1.2 * share);
    last = step;
    u = addScaled(u, Math.min(share, UNIT / norm(step)), step);
  }
  return { inside };
}

/** The general minimiser is far slower, but copes with strong curvature. */
function byMinimising(constraints: readonly Constraint[], start: Vector): JointPoint | undefined {
  const problem: NonlinearProblem = {
    lower: new Array(start.length).fill(-FURTHEST / UNIT),
    upper: new Array(start.length).fill(FURTHEST / UNIT),
    smallObjective: 1e-2,
    evaluate: (x) => {
      const planes = linearisedAt(constraints, scaled(x, UNIT));
      if (!planes) return undefined;
      const values = Float64Array.from(planes, ({ value }) => value);
      const jacobian = Float64Array.from(planes.flatMap(({ gradient }) => scaled(gradient, UNIT)));
      return { objective: dot(x, x) / 2, gradient: x, constraints: values, jacobian };
    },
  };
  const found = minimise(problem, scaled(start, 1 / UNIT));
  if (found.status !== 'optimal') return undefined;
  return {
    u: scaled(found.point.x, UNIT),
    multipliers: constraints.map((_, k) => (found.multipliers.get(k) ?? 0) * UNIT ** 2),
  };
}

/** The solution is a local one near `start`, and undefined if none was established. */
export function jointPoint(constraints: readonly Constraint[], start: Vector): JointPoint | undefined {
  const found = byLinearising(constraints, start);
  return 'u' in found ? found : found.inside && byMinimising(constraints, found.inside);
}

export function holdsAt(constraints: readonly Constraint[], u: Vector): boolean {
  const [point, gradient] = [typedCopy(u), typedVector(u.length)];
  return constraints.every(({ state, sign }) => {
    const value = sign * state.valueAndGradient(point, gradient);
    return value <= 0 || value <= ON_BOUNDARY * norm(gradient);
  });
}
