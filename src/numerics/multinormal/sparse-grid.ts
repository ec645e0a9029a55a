/**
 * A mean over standard normal variables is a sum of products of differences between successive Gauss–Hermite rules. The
 * sum grows where its last terms are greatest (Gerstner and Griebel, 2003).
 */
import { cached } from '../../util/cached.ts';
import { gaussHermite } from '../quadrature.ts';
import { zeros } from '../vector.ts';

const SIZES = [1, 3, 5, 7, 9, 13, 17, 23, 31, 41];
/** Two rules may agree by chance, so an error along an axis falls by no more than this from one to the next. */
const FASTEST_FALL = 30;

export interface SparseMean<Value> {
  readonly mean: number;
  /** The error is relative. */
  readonly error: number;
  /** The mean is Σ weight · value. */
  readonly points: readonly { readonly weight: number; readonly at: Value }[];
}

/** The nodes and weights are those of one rule less those of the one before. */
function difference(level: number): { x: number; weight: number }[] {
  const rule = (size: number, sign: number): { x: number; weight: number }[] => {
    const { nodes, weights } = gaussHermite(size);
    return nodes.map((x, i) => ({ x, weight: sign * weights[i] }));
  };
  return level === 0 ? [{ x: 0, weight: 1 }] : [...rule(SIZES[level], 1), ...rule(SIZES[level - 1], -1)];
}

/** The variables that matter most come first. `isDone` is asked after each step, and must end the growth. */
export function sparseMean<Value extends { readonly value: number }>(
  f: (y: readonly number[]) => Value,
  dimension: number,
  isDone: (error: number, points: number) => boolean,
): SparseMean<Value> {
  const points = new Map<string, { weight: number; readonly at: Value }>();
  const closed = new Set<string>();
  const open: { readonly levels: readonly number[]; readonly error: number }[] = [];
  let mean = 0;

  function product(levels: readonly number[], y: readonly number[], weight: number): number {
    if (y.length < dimension)
      return difference(levels[y.length]).reduce(
        (sum, node) => sum + product(levels, [...y, node.x], weight * node.weight),
        0,
      );
    const point = cached(points, y.join(), () => ({ weight: 0, at: f(y) }));
    point.weight += weight;
    return weight * point.at.value;
  }

  function add(levels: readonly number[], leastError: number): void {
    const term = product(levels, [], 1);
    mean += term;
    open.push({ levels, error: Math.max(Math.abs(term), leastError) });
  }

  add(zeros(dimension), 0);
  for (;;) {
    open.sort((a, b) => b.error - a.error);
    const error = open.reduce((sum, term) => sum + term.error, 0) / Math.abs(mean);
    const [{ levels, error: greatest }] = open;
    if (!(error > 0) || levels.includes(SIZES.length - 1) || isDone(error, points.size))
      return { mean, error, points: [...points.values()] };
    open.shift();
    closed.add(levels.join());
    for (let axis = 0; axis < dimension; axis++) {
      const next = levels.with(axis, levels[axis] + 1);
      if (!next.every((level, i) => level === 0 || closed.has(next.with(i, level - 1).join()))) continue;
      const isAlongAxis = next.every((level, i) => i === axis || level === 0);
      add(next, isAlongAxis ? greatest / FASTEST_FALL : 0);
    }
  }
}
