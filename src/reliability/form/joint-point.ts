/** A joint design point is the point nearest the origin at which several constraints all hold. */
import { minimise } from '../../numerics/optimise/index.ts';
import type { NonlinearProblem } from '../../numerics/optimise/problem.ts';
import { type HalfSpace, nearestPoint } from '../../numerics/optimise/quadratic-program.ts';
import { addScaled, dot, norm, scaled, typedCopy, typedVector, type Vector, zeros } from '../../numerics/vector.ts';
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

/** The normal of a tangent half-space is the gradient of sign · G, and `value` is sign · G itself. */
interface Linearised extends HalfSpace {
  readonly value: number;
}

/** The result is undefined unless every value and gradient is finite. */
function linearisedAt(constraints: readonly Constraint[], u: Vector): Linearised[] | undefined {
  const point = typedCopy(u);
  const gradient = typedVector(u.length);
  const all: Linearised[] = [];
  for (const { state, sign } of constraints) {
    const value = sign * state.valueAndGradient(point, gradient);
    const normal = scaled(gradient, sign);
    const limit = dot(normal, u) - value;
    if (!Number.isFinite(limit)) return undefined;
    all.push({ normal, limit, value });
  }
  return all;
}

/**
 * The Rackwitz–Fiessler step for several surfaces goes to the nearest point of their tangent half-spaces, and is
 * shortened each time that it turns back. If it does not settle, the result is the best point where all nearly hold.
 */
function byLinearising(constraints: readonly Constraint[], start: Vector): JointPoint | { readonly inside?: Vector } {
  const size = start.length;
  let u = scaled(start, 1);
  let inside: Vector | undefined;
  let last = zeros(size);
  let share = 1;
  for (let iteration = 0; iteration < MAX_LINEARISATIONS; iteration++) {
    const planes = linearisedAt(constraints, u);
    if (!planes) break;
    const isInside = planes.every(({ value, normal }) => value <= NEARLY_INSIDE * (norm(normal) || 1));
    if (isInside && (!inside || norm(u) < norm(inside))) inside = u;
    const solution = nearestPoint(size, planes);
    if (!solution) break;
    const step = addScaled(solution.x, -1, u);
    if (norm(step) <= LAST_STEP) return { u: solution.x, multipliers: solution.multipliers };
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
      const values = typedVector(planes.length);
      const jacobian = typedVector(planes.length * x.length);
      for (let k = 0; k < planes.length; k++) {
        values[k] = planes[k].value;
        for (let i = 0; i < x.length; i++) jacobian[k * x.length + i] = UNIT * planes[k].normal[i];
      }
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
  const point = typedCopy(u);
  const gradient = typedVector(u.length);
  return constraints.every(({ state, sign }) => {
    const value = sign * state.valueAndGradient(point, gradient);
    return value <= 0 || value <= ON_BOUNDARY * norm(gradient);
  });
}
