import { findRoot } from '../../numerics/roots.ts';

export interface Grid {
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/**
 * The lowest of the local minima of `cost` inside a positive range, found where `slope` turns from negative to
 * positive on a geometric grid. An end of the range never counts as a minimum.
 */
export function lowestInteriorMinimum(
  cost: (x: number) => number,
  slope: (x: number) => number,
  { from, to, steps }: Grid,
): number | undefined {
  const grid = Array.from({ length: steps + 1 }, (_, step) => from * (to / from) ** (step / steps));
  const slopes = grid.map((x) => slope(x));
  return grid
    .flatMap((x, i) => (slopes[i] < 0 && slopes[i + 1] >= 0 ? [findRoot(slope, x, grid[i + 1])] : []))
    .filter(Number.isFinite)
    .sort((a, b) => cost(a) - cost(b))[0];
}
