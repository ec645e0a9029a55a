/**
 * The dual method of Goldfarb and Idnani (1983) solves a convex quadratic program. It starts from the free minimum, and
 * takes in the most violated half-space, dropping any whose multiplier falls to 0 on the way.
 */
import { choleskyFactor, dot, norm, scaled, solveLower, solveUpper, type Vector, zeros } from '../vector.ts';

/** A half-space holds the x with normal · x ≤ limit. */
export interface HalfSpace {
  readonly normal: Vector;
  readonly limit: number;
}

export interface QuadraticSolution {
  readonly x: number[];
  /** Each half-space has a multiplier ≥ 0. */
  readonly multipliers: number[];
}

/** A violation below this share of its terms is rounding. */
const ROUNDING = 4 * Number.EPSILON;
/** A normal depends on the active ones if less than this share of its length lies outside their span. */
const DEPENDENT = 1e-11;

/** The normal of an active half-space is Σ along[j] · (axis of the active one j) + length · axis. */
interface Active {
  readonly index: number;
  readonly normal: Vector;
  readonly along: number[];
  readonly length: number;
  readonly axis: number[];
}

/** Gram–Schmidt orthogonalisation is repeated where it cancels, which keeps the axes orthogonal. */
function orthogonalised(active: readonly Active[], index: number, normal: Vector): Active {
  const axis = scaled(normal, 1);
  const along: number[] = [];
  let length = norm(axis);
  for (let pass = 0; pass < 2; pass++) {
    for (let j = 0; j < active.length; j++) {
      const other = active[j].axis;
      const component = dot(other, axis);
      along[j] = pass === 0 ? component : along[j] + component;
      for (let i = 0; i < axis.length; i++) axis[i] -= component * other[i];
    }
    const before = length;
    length = norm(axis);
    if (length > before / 2) break;
  }
  for (let i = 0; i < axis.length; i++) axis[i] /= length;
  return { index, normal, along, length, axis };
}

/** The result is −1 where x lies in every half-space, and undefined where a number is not finite. */
function mostViolated(
  halfSpaces: readonly HalfSpace[],
  active: readonly Active[],
  x: readonly number[],
): number | undefined {
  let found = -1;
  let furthest = 0;
  for (let k = 0; k < halfSpaces.length; k++) {
    const { normal, limit } = halfSpaces[k];
    let excess = -limit;
    for (let i = 0; i < x.length; i++) excess += normal[i] * x[i];
    if (!Number.isFinite(excess)) return undefined;
    if (excess <= 0 || active.some(({ index }) => index === k)) continue;
    const length = norm(normal);
    if (excess > ROUNDING * length * norm(x) && excess / length > furthest) {
      found = k;
      furthest = excess / length;
    }
  }
  return found;
}

/** x is the free minimum, and is moved. With H = L Lᵀ for the factor `lower`, the normals are taken as L⁻¹ · normal. */
function constrain(x: number[], halfSpaces: readonly HalfSpace[], lower?: Vector): QuadraticSolution | undefined {
  const multipliers = zeros(halfSpaces.length);
  const active: Active[] = [];
  let entering = mostViolated(halfSpaces, active, x);
  for (let left = 50 + 10 * (x.length + halfSpaces.length); left > 0 && entering !== undefined; left--) {
    if (entering < 0) return x.every(Number.isFinite) ? { x, multipliers } : undefined;
    const { normal, limit } = halfSpaces[entering];
    const next = orthogonalised(active, entering, lower ? solveLower(lower, normal) : normal);
    // The active multipliers fall at these rates as the entering one grows.
    const rates = next.along.slice();
    let leaving = -1;
    let step = Infinity;
    for (let j = active.length - 1; j >= 0; j--) {
      rates[j] /= active[j].length;
      for (let i = 0; i < j; i++) rates[i] -= rates[j] * active[j].along[i];
      const room = multipliers[active[j].index] / rates[j];
      if (rates[j] > 0 && room < step) [leaving, step] = [j, room];
    }
    if (next.length > DEPENDENT * norm(next.normal)) {
      const full = Math.max(0, dot(normal, x) - limit) / next.length ** 2;
      if (full <= step) [leaving, step] = [-1, full];
      const direction = lower ? solveUpper(lower, next.axis) : next.axis;
      for (let i = 0; i < x.length; i++) x[i] -= step * next.length * direction[i];
    }
    if (step === Infinity) return undefined;
    multipliers[entering] += step;
    for (let j = 0; j < active.length; j++) {
      const { index } = active[j];
      multipliers[index] = j === leaving ? 0 : Math.max(0, multipliers[index] - step * rates[j]);
    }
    if (leaving < 0) {
      active.push(next);
      entering = mostViolated(halfSpaces, active, x);
    } else {
      for (const kept of active.splice(leaving).slice(1)) active.push(orthogonalised(active, kept.index, kept.normal));
    }
  }
  return undefined;
}

/**
 * The solution minimises g·x + ½ xᵀHx over the half-spaces, for a positive definite H. It is undefined where they have
 * no common point, or are too degenerate to tell.
 */
export function solveQuadratic(
  hessian: readonly Vector[],
  gradient: Vector,
  halfSpaces: readonly HalfSpace[],
): QuadraticSolution | undefined {
  const lower = choleskyFactor(hessian);
  return lower && constrain(solveUpper(lower, solveLower(lower, scaled(gradient, -1))), halfSpaces, lower);
}

/** The solution is the common point of the half-spaces that is nearest the origin: H is the identity, and g is 0. */
export function nearestPoint(dimension: number, halfSpaces: readonly HalfSpace[]): QuadraticSolution | undefined {
  return constrain(zeros(dimension), halfSpaces);
}
