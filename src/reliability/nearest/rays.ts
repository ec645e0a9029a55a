/** Where straight lines from the origin first meet the surface: starts for the search, and a check on its result. */
import { cached } from '../../numerics/cached.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { spreadPoints } from '../../numerics/spread.ts';
import { addScaled, norm, scaled, unitVector } from '../../numerics/vector.ts';
import type { LimitState } from '../limit-state.ts';

export interface Crossing {
  /** Just beyond the surface. */
  readonly u: readonly number[];
  readonly distance: number;
  /** The sign changes through infinity, as where a divisor passes zero. */
  readonly isPole: boolean;
}

const SPREAD_DIRECTIONS = 64;
const MOST_FOR_DIAGONALS = 10;
const BISECTIONS = 10;

const directionsByDimension = new Map<number, number[][]>();

/** Both ways along each axis, the diagonals of each pair of axes, and an even spread. */
export function directionsIn(dimension: number): number[][] {
  return cached(directionsByDimension, dimension, () => {
    const axes = Array.from({ length: dimension }, (_, axis) => unitVector(dimension, axis));
    const pairs =
      dimension > MOST_FOR_DIAGONALS
        ? []
        : axes.flatMap((a, i) => axes.slice(0, i).flatMap((b) => [addScaled(a, 1, b), addScaled(a, -1, b)]));
    const spread =
      dimension === 1 ? [] : spreadPoints(SPREAD_DIRECTIONS, dimension).map((shares) => shares.map(normalQuantile));
    return [...spread, ...axes, ...pairs].flatMap((direction) =>
      [1, -1].map((sign) => scaled(direction, sign / norm(direction))),
    );
  });
}

/** Nearest first. `side` is the sign of G at the origin. Undefined stretches are stepped over. */
export function crossingsWithin(limitState: LimitState, side: number, radius: number, steps: number): Crossing[] {
  const { dimension } = limitState;
  const u = new Float64Array(dimension);
  const crossings: Crossing[] = [];
  for (const direction of directionsIn(dimension)) {
    const marginAt = (t: number): number => {
      for (let i = 0; i < dimension; i++) u[i] = t * direction[i];
      return side * limitState.value(u);
    };
    let step = 1;
    while (step <= steps && !(marginAt((step * radius) / steps) <= 0)) step++;
    if (step > steps) continue;
    let [inside, beyond] = [((step - 1) * radius) / steps, (step * radius) / steps];
    const jump = marginAt(inside) - marginAt(beyond);
    for (let halving = 0; halving < BISECTIONS; halving++) {
      const middle = (inside + beyond) / 2;
      if (marginAt(middle) <= 0) beyond = middle;
      else inside = middle;
    }
    crossings.push({
      u: scaled(direction, beyond),
      distance: beyond,
      isPole: marginAt(inside) - marginAt(beyond) > 30 * jump,
    });
  }
  return crossings.sort((a, b) => a.distance - b.distance);
}
