/** A union of half-spaces, of which few matter, depends on their β and correlations alone. */
import { normalCdf, normalPdf } from '../normal.ts';
import { dot, zeros } from '../vector.ts';
import { boundOnExcess, Exceedance, MAX_VARIABLES } from './exceedance.ts';
import type { Intersection, Plane } from './terms.ts';
import { FINE_ERROR, fromGradient, NEARLY_SURE, type UnionIndex } from './union-index.ts';

/** The planes that are left out may take this share of the error, and the quadrature is asked for half the rest. */
const LEFT_OUT = 0.2;
/** Each weight is found to this share of the greatest density, and so is each derivative in a correlation. */
const GRADIENT_ERROR = 1e-4;
/** The chance in the weight of a remote plane is still found to this. */
const LOOSEST = 0.01;
/** Beyond this β the tolerances would underflow. */
const FURTHEST = 35;
/** A pair of planes that is parallel to within rounding has no derivative in its correlation, which cannot grow. */
const PARALLEL = 1e-14;
/** Past this many values of the integrands, lattices are as quick. */
const MAX_EVALUATIONS = 1e5;

const work = new Exceedance();

function load(planes: readonly Plane[], kept: readonly number[]): void {
  work.size = kept.length;
  work.budget.left = MAX_EVALUATIONS;
  for (let i = 0; i < kept.length; i++) {
    const { alpha, beta } = planes[kept[i]];
    work.limits[i] = beta;
    for (let j = 0; j < i; j++) work.correlate(i, j, dot(alpha, planes[kept[j]].alpha));
  }
}

/** A plane is left out if it provably adds less than `least` to a nearer one. The nearest comes first. */
function thatMatter(planes: readonly Plane[], order: readonly number[], least: number): number[] | undefined {
  const kept: number[] = [];
  for (const k of order) {
    const { alpha, beta } = planes[k];
    const tail = normalCdf(-beta);
    if (tail <= least) break;
    if (kept.some((j) => boundOnExcess(tail, beta, planes[j].beta, dot(alpha, planes[j].alpha)) <= least)) continue;
    if (kept.push(k) > MAX_VARIABLES) return undefined;
  }
  return kept;
}

/** By Plackett's identity, −∂P/∂ρ is the density of a pair, times the chance that the others then hold. */
function pairWeight(i: number, j: number, tolerance: number): number {
  const rho = work.correlations[i * MAX_VARIABLES + j];
  if (1 - rho * rho < PARALLEL) return 0;
  const spread = Math.sqrt(1 - rho * rho);
  const density = (normalPdf(work.limits[j]) * normalPdf((work.limits[i] - rho * work.limits[j]) / spread)) / spread;
  return density * (density > tolerance ? work.othersHold(j, i, tolerance / density) : 0.5);
}

/** The result is undefined for any other union, for one that is nearly sure, and where a quadrature does not settle. */
export function bySeries(planes: readonly Plane[], intersections: readonly Intersection[]): UnionIndex | undefined {
  const order: number[] = [];
  for (const list of intersections) {
    if (list.length > 1) return undefined;
    let at = order.length;
    for (; at > 0 && planes[order[at - 1]].beta > planes[list[0]].beta; at--) order[at] = order[at - 1];
    order[at] = list[0];
  }
  const nearest = planes[order[0]].beta;
  const allowed = FINE_ERROR * normalCdf(-nearest);
  const kept = nearest < FURTHEST && thatMatter(planes, order, (LEFT_OUT * allowed) / order.length);
  if (!kept) return undefined;
  load(planes, kept);
  const probability = work.probability(((1 - LEFT_OUT) * allowed) / 2);
  if (!(probability <= NEARLY_SURE)) return undefined;
  // The weight of a plane is its density, times the chance that the others hold on it.
  const weights = zeros(planes.length);
  const tolerance = GRADIENT_ERROR * normalPdf(Math.max(0, nearest));
  const pairs: { first: number; second: number; rho: number; weight: number }[] = [];
  for (let i = 0; i < kept.length; i++) {
    const density = normalPdf(work.limits[i]);
    weights[kept[i]] = density * work.othersHold(i, i, Math.min(LOOSEST, tolerance / density));
    for (let j = 0; j < i; j++) {
      const rho = work.correlations[i * MAX_VARIABLES + j];
      pairs.push({ first: kept[i], second: kept[j], rho, weight: pairWeight(i, j, tolerance) });
    }
  }
  if (weights.some(Number.isNaN) || pairs.some(({ weight }) => Number.isNaN(weight))) return undefined;
  const turning = (moved: readonly Plane[]): number =>
    pairs.reduce(
      (sum, { first, second, rho, weight }) => sum - weight * (dot(moved[first].alpha, moved[second].alpha) - rho),
      0,
    );
  return fromGradient(planes, { probability, error: FINE_ERROR, weights, turning });
}
