/**
 * A mean over standard normal variables is a sum of products of differences between successive Gauss–Hermite rules. The
 * sum grows where its last terms are greatest (Gerstner and Griebel, 2003).
 */
import { cached } from '../../util/cached.ts';
import { gaussHermite } from '../quadrature.ts';
import { sum, zeros } from '../vector.ts';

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

/** A node's number is below NUMBERS, and is 0 for the middle node, which all the rules share. */
interface Node {
  readonly x: number;
  readonly weight: number;
  readonly number: number;
}

const NUMBERS = 256;
const differences = new Map<number, readonly Node[]>();

function ruleAt(level: number, sign: number): Node[] {
  if (level < 0) return [];
  const { nodes, weights } = gaussHermite(SIZES[level]);
  const first = sum(SIZES.slice(0, level));
  return nodes.map((x, i) => ({ x, weight: sign * weights[i], number: x === 0 ? 0 : first + i }));
}

/** There are up to six variables. `isDone` is asked after each step, and must end the growth. */
export function sparseMean<Value extends { readonly value: number }>(
  f: (y: readonly number[]) => Value,
  dimension: number,
  isDone: (error: number, points: number) => boolean,
): SparseMean<Value> {
  const points = new Map<number, { weight: number; readonly at: Value }>();
  const closed = new Set<string>();
  const open: { readonly levels: readonly number[]; readonly error: number }[] = [];
  let mean = 0;

  const y = zeros(dimension);

  function product(levels: readonly number[], axis: number, key: number, weight: number): number {
    if (axis === dimension) {
      const point = points.get(key) ?? { weight: 0, at: f(y) };
      points.set(key, point);
      point.weight += weight;
      return weight * point.at.value;
    }
    const level = levels[axis];
    let total = 0;
    for (const node of cached(differences, level, () => [...ruleAt(level, 1), ...ruleAt(level - 1, -1)])) {
      y[axis] = node.x;
      total += product(levels, axis + 1, key * NUMBERS + node.number, weight * node.weight);
    }
    return total;
  }

  function add(levels: readonly number[], leastError: number): void {
    const term = product(levels, 0, 0, 1);
    mean += term;
    open.push({ levels, error: Math.max(Math.abs(term), leastError) });
  }

  add(zeros(dimension), 0);
  for (;;) {
    open.sort((a, b) => b.error - a.error);
    const error = sum(open.map((term) => term.error)) / Math.abs(mean);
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
