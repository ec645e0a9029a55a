/**
 * In a bundle, and in k of n members, each plane holds one variable of its own part, such as a strength, beside shared
 * ones, such as the loads. Given the shared variables, every intersection is a box in the probabilities of the own ones,
 * and the volume of their union is exact. That leaves a smooth integral over the few directions of the shared variables.
 */
import { cached } from '../../util/cached.ts';
import { normalCdf, normalPdf } from '../normal.ts';
import { nearestPoint } from '../optimise/quadratic-program.ts';
import { addScaled, distance, dot, norm, scaled, times, typedVector, zeros } from '../vector.ts';
import { BoxUnion } from './boxes.ts';
import { sparseMean } from './sparse-grid.ts';
import type { Intersection, Plane } from './terms.ts';
import { FINE_ERROR, fromGradient, NEARLY_SURE, type UnionIndex } from './union-index.ts';

/** The work on the boxes grows steeply with the own variables, and that of the grid with the shared directions. */
const MOST = { own: 6, shared: 6 };
/** With a smaller component on its own variable, a plane is too much like a step in the shared ones. */
const LEAST_OWN = 0.15;
/** A shorter part of a slope gives no further direction. */
const NEGLIGIBLE = 1e-6;
/** The grid grows until one of these errors is reached, or it has computed the boxes that each is worth. */
const GOALS = [
  { error: FINE_ERROR, work: 1e3 },
  { error: 2e-4, work: 6e3 },
  { error: 1e-3, work: 6e4 },
];
const MAX_POINTS = 500;
/** The first direction points to the design point, and is scanned over this range. */
const SCAN = { from: -6, to: 14, step: 0.25 };
/** With steeper slopes across the first direction, a box could lie where no point of the grid sees it. */
const STEEPEST_ACROSS = 1;
/** The error at a kink is taken as this share of its size. */
const KINK_ERROR = 0.3;
/** A kink between two modes harms the gradient far more than the probability, so lattices take up to this many boxes. */
const FEW_BOXES = 6;

/** Given the shared variables y, a half-space has the chance Φ(offset + slopes · y), on the own variable `axis`. */
interface Side {
  readonly plane: number;
  readonly axis: number;
  /** This is the size of the plane's component on its own variable. */
  readonly size: number;
  readonly offset: number;
  readonly slopes: readonly number[];
}

/** No plane holds two own variables, and all hold each with one sign. The rarest variables are tried first. */
function ownVariables(planes: readonly Plane[]): number[] | undefined {
  const holders = planes[0].alpha.map((_, i) => planes.filter(({ alpha }) => alpha[i] !== 0));
  const taken = new Set<Plane>();
  const own: number[] = [];
  for (const i of [...holders.keys()].sort((a, b) => holders[a].length - holders[b].length)) {
    const sign = Math.sign(holders[i][0]?.alpha[i]);
    if (!sign || holders[i].some((plane) => taken.has(plane) || sign * plane.alpha[i] < LEAST_OWN)) continue;
    for (const plane of holders[i]) taken.add(plane);
    own.push(i);
  }
  return planes.every((plane) => taken.has(plane)) && own.length > 1 && own.length <= MOST.own ? own : undefined;
}

/** The orthonormal directions span the vectors. The first is that of `first`, and each next that of the longest rest. */
function directionsOf(first: readonly number[], vectors: readonly (readonly number[])[]): number[][] {
  const directions: number[][] = [];
  let rests = vectors;
  while (directions.length <= MOST.shared) {
    const isFirst = directions.length === 0 && norm(first) > NEGLIGIBLE;
    const next = isFirst ? first : rests.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
    if (!(norm(next) > NEGLIGIBLE)) break;
    const direction = scaled(next, 1 / norm(next));
    directions.push(direction);
    rests = rests.map((rest) => addScaled(rest, -dot(rest, direction), direction));
  }
  return directions;
}

/** The function is the sum of the intersections' chances along the first direction, times the density there. */
function bellOf(sides: readonly Side[], boxes: readonly Intersection[]): (t: number) => number {
  const chances = typedVector(sides.length);
  return (t) => {
    for (let k = 0; k < sides.length; k++) chances[k] = normalCdf(sides[k].offset + sides[k].slopes[0] * t);
    let sum = 0;
    for (let i = 0; i < boxes.length; i++) {
      const box = boxes[i];
      let product = 1;
      for (let k = 0; k < box.length; k++) product *= chances[box[k]];
      sum += product;
    }
    return sum * normalPdf(t);
  };
}

interface Bell {
  readonly area: number;
  /** These are the mean and the standard deviation. */
  readonly centre: number;
  readonly width: number;
}

/** The moments come from the trapezoidal rule. */
function momentsOf(bell: (t: number) => number): Bell {
  let [area, first, second] = [0, 0, 0];
  for (let t = SCAN.from; t <= SCAN.to; t += SCAN.step) {
    const part = SCAN.step * bell(t);
    area += part;
    first += part * t;
    second += part * t * t;
  }
  const centre = first / area;
  return { area, centre, width: Math.sqrt(second / area - centre * centre) };
}

/**
 * The union has a kink where two sides on one axis cross, which two grids can misjudge alike. The size of a kink is the
 * jump in the slope times the density there, in the variables of the grid.
 */
function kinksOf(
  sides: readonly Side[],
  weights: readonly number[],
  { centre, width }: Bell,
): { size: number; planes: [number, number] }[] {
  const lines = sides
    .map(({ plane, axis, size, offset, slopes }) => ({
      plane,
      axis,
      margin: offset + centre * slopes[0],
      slopes: slopes.with(0, width * slopes[0]),
      weight: Math.abs(weights[plane]) * size,
    }))
    .sort((a, b) => a.axis - b.axis || a.margin - b.margin);
  return lines.slice(1).map((b, k) => {
    const a = lines[k];
    const jump = a.axis === b.axis ? distance(a.slopes, b.slopes) : 0;
    return {
      size: jump && jump * (a.weight + b.weight) * normalPdf((b.margin - a.margin) / jump),
      planes: [a.plane, b.plane],
    };
  });
}

/** The function gives the chance of the union at y, and its derivatives in the sides' offsets. */
function conditionalUnion(
  sides: readonly Side[],
  boxes: readonly Intersection[],
  axes: number,
): (y: readonly number[]) => { chance: number; densities: Float64Array } {
  const union = new BoxUnion(axes, boxes.length);
  const known = new Map<string, number[]>();
  const order = sides.map((_, k) => k).sort((a, b) => sides[a].axis - sides[b].axis);
  const margins = typedVector(sides.length);
  // The highest rank is that of an axis that a box leaves free.
  const lengths = typedVector(sides.length + 1).fill(1);
  const gradient = typedVector(lengths.length);

  function termsInOrder(): number[] {
    const ranks = order.slice();
    for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
    const corners = new Array<number>(boxes.length * axes).fill(sides.length);
    for (let i = 0; i < boxes.length; i++) {
      for (const k of boxes[i])
        corners[i * axes + sides[k].axis] = Math.min(corners[i * axes + sides[k].axis], ranks[k]);
    }
    return union.terms(corners);
  }

  let terms: number[] | undefined;
  return (y) => {
    for (let k = 0; k < sides.length; k++) margins[k] = sides[k].offset + dot(sides[k].slopes, y);
    for (let rank = 1; rank < order.length; rank++) {
      const k = order[rank];
      let at = rank;
      for (; at > 0 && sides[order[at - 1]].axis === sides[k].axis && margins[order[at - 1]] > margins[k]; at--)
        order[at] = order[at - 1];
      order[at] = k;
      if (at < rank) terms = undefined;
    }
    terms ??= cached(known, order.join(), termsInOrder);
    for (let rank = 0; rank < order.length; rank++) lengths[rank] = normalCdf(margins[order[rank]]);
    const chance = union.volume(terms, lengths, gradient);
    const densities = typedVector(sides.length);
    for (let rank = 0; rank < order.length; rank++)
      densities[order[rank]] = gradient[rank] * normalPdf(margins[order[rank]]);
    return { chance, densities };
  };
}

/** The result is undefined for planes of another kind, and for a union that is nearly sure. Its error may miss the goals. */
export function byOwnVariables(all: readonly Plane[], intersections: readonly Intersection[]): UnionIndex | undefined {
  const used = [...new Set(intersections.flat())];
  const planes = used.map((k) => all[k]);
  const own = ownVariables(planes);
  if (!own) return undefined;
  const shared = (vector: readonly number[]): number[] => vector.map((value, i) => (own.includes(i) ? 0 : value));
  const halfSpaces = intersections[0].map((k) => ({ normal: scaled(all[k].alpha, -1), limit: -all[k].beta }));
  const designPoint = nearestPoint(planes[0].alpha.length, halfSpaces)?.x ?? [];
  const directions = directionsOf(
    shared(designPoint),
    planes.map(({ alpha }) => shared(alpha)),
  );
  if (directions.length === 0 || directions.length > MOST.shared) return undefined;
  const sides = planes.map(({ alpha, beta }, k): Side => {
    const axis = own.findIndex((i) => alpha[i] !== 0);
    const size = Math.abs(alpha[own[axis]]);
    return { plane: used[k], axis, size, offset: -beta / size, slopes: scaled(times(directions, alpha), 1 / size) };
  });
  const places = new Map(used.map((plane, k) => [plane, k]));
  const boxes = intersections.map((list) => list.map((plane) => places.get(plane) as number));
  const across = sides.map(({ slopes }) => dot(slopes, slopes) - slopes[0] ** 2);
  if (boxes.some((box) => box.reduce((sum, k) => sum + across[k], 0) > STEEPEST_ACROSS ** 2)) return undefined;
  const bell = bellOf(sides, boxes);
  const moments = momentsOf(bell);
  const { area, centre, width } = moments;
  const unionAt = conditionalUnion(sides, boxes, own.length);
  const {
    mean,
    error: gridError,
    points,
  } = sparseMean(
    (standard) => {
      const y = standard.map((value, i) => (i === 0 ? centre + width * value : value));
      const ratio = width * Math.exp((standard[0] ** 2 - y[0] ** 2) / 2);
      const { chance, densities } = unionAt(y);
      return { value: ratio * chance, y, ratio, densities };
    },
    directions.length,
    (error, count) =>
      count > MAX_POINTS || !GOALS.some((goal) => error > goal.error && count * boxes.length < goal.work),
  );

  // A plane's weight is the density on its part of the boundary, and ∂P/∂α is the moment of u there.
  const weights = zeros(all.length);
  const pulls = sides.map(({ plane, axis, size, offset, slopes }, k) => {
    const along = zeros(directions.length);
    for (const { weight, at } of points) {
      const density = (weight * at.ratio * at.densities[k]) / size;
      weights[plane] += density;
      for (let j = 0; j < along.length; j++) along[j] += density * at.y[j];
    }
    const moment = directions.reduce((sum, unit, j) => addScaled(sum, along[j], unit), zeros(all[plane].alpha.length));
    moment[own[axis]] = -Math.sign(all[plane].alpha[own[axis]]) * (offset * weights[plane] + dot(slopes, along));
    return moment;
  });
  // A part of the bell that the grid misses is taken as missed in the union too.
  const seen = points.reduce(
    (sum, { weight, at }) => sum + (weight * at.ratio * bell(at.y[0])) / normalPdf(at.y[0]),
    0,
  );
  const kinks = kinksOf(sides, weights, moments);
  const errorAt = (some: typeof kinks): number => (KINK_ERROR * norm(some.map(({ size }) => size))) / mean;
  const betweenModes = kinks.filter(({ planes: [a, b] }) => all[a].mode === undefined || all[a].mode !== all[b].mode);
  if (boxes.length <= FEW_BOXES && errorAt(betweenModes) > FINE_ERROR) return undefined;
  const error = Math.max(gridError, Math.abs(seen - area) / mean, errorAt(kinks));
  if (!(error < 1 && mean > 0 && mean <= NEARLY_SURE)) return undefined;
  const turning = (moved: readonly Plane[]): number =>
    used.reduce((sum, plane, k) => sum + dot(pulls[k], moved[plane].alpha) - dot(pulls[k], all[plane].alpha), 0);
  return fromGradient(all, { probability: mean, error, weights, turning });
}
