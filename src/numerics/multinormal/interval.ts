/** A standard normal variable on an interval. Each function works in the nearer tail, to keep relative accuracy. */
import { normalCdf, normalQuantile } from '../normal.ts';

/** Keeps a draw at the very end of an interval finite. */
const FURTHEST = 38;

export function massBetween(lower: number, upper: number): number {
  if (!(lower < upper)) return 0;
  if (lower + upper > 0) return massBetween(-upper, -lower);
  return (upper === Infinity ? 1 : normalCdf(upper)) - (lower === -Infinity ? 0 : normalCdf(lower));
}

/** The point with the part `share` of the interval's `mass` below it. */
export function drawBetween(lower: number, upper: number, mass: number, share: number): number {
  if (lower + upper > 0) return -drawBetween(-upper, -lower, mass, 1 - share);
  const below = lower === -Infinity ? 0 : normalCdf(lower);
  const point = normalQuantile(Math.min(1, Math.max(0, below + share * mass)));
  return Math.min(FURTHEST, Math.max(-FURTHEST, point));
}
