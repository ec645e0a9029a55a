/**
 * Some starts for the search follow from the formula. A sum of load effects has a design point for each term that can
 * fail the member almost alone, so the search starts where one term, with all its factors, is extreme.
 */

import { type Expr, nodesOf, type Slot } from '../../formula/expression.ts';
import { norm, scaled, typedVector, zeros } from '../../numerics/vector.ts';
import { cached } from '../../util/cached.ts';
import type { CompiledLimitState } from '../compiled-limit-state.ts';
import type { Constraint } from './joint-point.ts';

/** A term is a set of variables, with a bit for each. */
type Term = bigint;

const SUMS = ['add', 'subtract', 'negate'];
const CHOICES = ['min', 'max', 'ifAtMost'];
/** A product of sums is multiplied out up to this many terms. */
const MOST_PRODUCTS = 64;
/** The walk to a start takes steps of at most this in u, so that it seldom leaps over the surface and a pole. */
const STEP = 2;

function isOneOf(node: Expr, operators: readonly string[]): boolean {
  return node.kind === 'application' && operators.includes(node.operator.name);
}

/** Past the limit, each term of one factor takes the whole of the other. */
function product(a: readonly Term[], b: readonly Term[]): Term[] {
  if (a.length === 0 || b.length === 0) return [...a, ...b];
  if (a.length * b.length <= MOST_PRODUCTS) return a.flatMap((first) => b.map((second) => first | second));
  const [allOfA, allOfB] = [a, b].map((terms) => terms.reduce((union, term) => union | term));
  return [...a.map((term) => term | allOfB), ...b.map((term) => term | allOfA)];
}

function expand(formula: Expr, variables: readonly Slot[]): number[][] {
  const expanded = new Map<Expr, readonly Term[]>(variables.map((variable, i) => [variable, [1n << BigInt(i)]]));
  const found = new Set<Term>();
  for (const node of nodesOf([formula])) {
    if (node.kind === 'application') {
      const parts = node.args.map((arg) => expanded.get(arg) ?? []);
      const isSum = isOneOf(node, SUMS) || isOneOf(node, CHOICES);
      expanded.set(node, [...new Set(isSum ? parts.flat() : parts.reduce(product))]);
      if (!isSum && node !== formula) continue;
    }
    for (const term of expanded.get(node) ?? []) found.add(term);
  }
  return Array.from(found, (term) => variables.flatMap((_, i) => ((term >> BigInt(i)) & 1n ? [i] : [])));
}

const termsByState = new WeakMap<CompiledLimitState, readonly number[][]>();

/** A term lists the positions of its variables. Sums are multiplied out, and each variable alone is a term too. */
export function termsOf(state: CompiledLimitState): readonly number[][] {
  return cached(termsByState, state, () => expand(state.formula, state.joint.values));
}

/** Each term is moved the way that does harm at the median point, and also the other way, as a load may reverse. */
export function termStarts({ state, sign }: Constraint<CompiledLimitState>, radius: number): number[][] {
  const u = typedVector(state.dimension);
  const slopes = state.marginalSlopes(u);
  const steps = Math.max(2, Math.ceil(radius / STEP));

  /** The walk ends where the constraint first holds, or else at the last value. It gives 0 if that is receding. */
  function walk(direction: readonly number[], way: number): number {
    let last = Number.POSITIVE_INFINITY;
    let reach = 0;
    for (let step = 1; step <= steps; step++) {
      const distance = (step * radius) / steps;
      for (let i = 0; i < u.length; i++) u[i] = way * distance * direction[i];
      const margin = sign * state.value(u);
      if (margin <= 0) return distance;
      if (Number.isNaN(margin)) continue;
      reach = margin < last ? distance : 0;
      last = margin;
    }
    return reach;
  }

  const starts: number[][] = [];
  for (const term of termsOf(state)) {
    const y = zeros(state.dimension);
    for (const i of term) y[i] = sign * slopes[i] > 0 ? -1 : 1;
    const direction = state.likeliestDirection(y);
    const length = norm(direction);
    for (const way of [1 / length, -1 / length]) {
      const reach = walk(direction, way);
      if (reach > 0) starts.push(scaled(direction, way * reach));
    }
  }
  return starts;
}
