/**
 * A Gauss rule Σ weights[i]·f(nodes[i]) is exact for polynomials below degree 2n. Its nodes, in rising order, are the
 * eigenvalues of the Jacobi matrix (Golub and Welsch, 1969).
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { cached } from '../util/cached.ts';

export interface QuadratureRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The orthonormal polynomials of a symmetric weight obey x·pₖ = b(k+1)·pₖ₊₁ + b(k)·pₖ₋₁. The function is b. */
type Recurrence = (k: number) => number;

function orthonormalValues(recurrence: Recurrence, count: number, x: number): number[] {
  const values = [1];
  for (let k = 1; k < count; k++) {
    values.push((x * values[k - 1] - (k > 1 ? recurrence(k - 1) * values[k - 2] : 0)) / recurrence(k));
  }
  return values;
}

/** The weights are mass / Σ pₖ², which keeps the tiny ones accurate. */
function gaussRule(recurrence: Recurrence, mass: number, n: number): QuadratureRule {
  const jacobi = Matrix.zeros(n, n);
  for (let k = 1; k < n; k++) jacobi.set(k, k - 1, recurrence(k)).set(k - 1, k, recurrence(k));
  const roots = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true }).realEigenvalues;
  const nodes = roots.map((root, index) => (root - roots[n - 1 - index]) / 2);
  const weights = nodes.map((x) => mass / orthonormalValues(recurrence, n, x).reduce((sum, p) => sum + p * p, 0));
  return { nodes, weights };
}

function cachedRules(recurrence: Recurrence, mass: number): (n: number) => QuadratureRule {
  const rules = new Map<number, QuadratureRule>();
  return (n) => cached(rules, n, () => gaussRule(recurrence, mass, n));
}

/** The rule gives E f(U) for a standard normal U, so its weights sum to 1. */
export const gaussHermite: (n: number) => QuadratureRule = cachedRules(Math.sqrt, 1);

/** The rule gives ∫ f over [−1, 1], so its weights sum to 2. */
export const gaussLegendre: (n: number) => QuadratureRule = cachedRules((k) => k / Math.sqrt(4 * k * k - 1), 2);

/** The values are Heₖ(x)/√k! for k < count. These polynomials are orthonormal under the standard normal law. */
export function hermiteValues(count: number, x: number): number[] {
  return orthonormalValues(Math.sqrt, count, x);
}

/** Patterson's rules (1968) of 3, 7 and 15 points each keep the nodes of the one before. Nodes come in pairs ±x. */
const NESTED_NODES = [
  0, 0.7745966692414834, 0.43424374934680254, 0.9604912687080203, 0.2233866864289669, 0.6211029467372264,
  0.888459232872257, 0.993831963212755,
];
const WEIGHTS_OF_3 = [8 / 9, 5 / 9, 0, 0];
const WEIGHTS_OF_7 = [0.45091653865847414, 0.26848808986833345, 0.40139741477596225, 0.10465622602646726, 0, 0, 0, 0];
const WEIGHTS_OF_15 = [
  0.2255104997982067, 0.13441525524378423, 0.20062852937698902, 0.05160328299707974, 0.2191568584015875,
  0.1715119091363914, 0.09292719531512454, 0.01700171962994026,
];
const MAX_HALVINGS = 12;

/**
 * The integral is taken once two successive rules agree within the absolute `tolerance`, and otherwise its interval is
 * halved. It is NaN if it does not settle.
 */
export function integral(
  f: { at(x: number): number },
  from: number,
  to: number,
  tolerance: number,
  halvingsLeft = MAX_HALVINGS,
): number {
  const half = (to - from) / 2;
  const middle = from + half;
  let of3 = 0;
  let of7 = 0;
  let of15 = 0;
  for (let i = 0; i < NESTED_NODES.length; i++) {
    const offset = half * NESTED_NODES[i];
    const value = half * (i === 0 ? f.at(middle) : f.at(middle - offset) + f.at(middle + offset));
    if (i < WEIGHTS_OF_3.length) of3 += WEIGHTS_OF_3[i] * value;
    of7 += WEIGHTS_OF_7[i] * value;
    of15 += WEIGHTS_OF_15[i] * value;
    if (i === WEIGHTS_OF_3.length - 1 && Math.abs(of7 - of3) <= tolerance) return of7;
  }
  if (Math.abs(of15 - of7) <= tolerance) return of15;
  if (halvingsLeft === 0 || Number.isNaN(of15)) return Number.NaN;
  const first = integral(f, from, middle, tolerance / 2, halvingsLeft - 1);
  return Number.isNaN(first) ? first : first + integral(f, middle, to, tolerance / 2, halvingsLeft - 1);
}
