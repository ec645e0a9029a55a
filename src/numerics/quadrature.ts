/** Gauss rules: Σ weights[i]·f(nodes[i]) is exact for polynomials below degree 2n. Nodes ascend. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

export interface QuadratureRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** b(k) in the recurrence x·pₖ = b(k+1)·pₖ₊₁ + b(k)·pₖ₋₁ of the orthonormal polynomials of a symmetric weight. */
type Recurrence = (k: number) => number;

function orthonormalValues(recurrence: Recurrence, count: number, x: number): number[] {
  const values = [1];
  for (let k = 1; k < count; k++) {
    values.push((x * values[k - 1] - (k > 1 ? recurrence(k - 1) * values[k - 2] : 0)) / recurrence(k));
  }
  return values;
}

/** Nodes are the eigenvalues of the Jacobi matrix. Weights are mass / Σ pₖ², which keeps the tiny ones accurate. */
function gaussRule(recurrence: Recurrence, mass: number, n: number): QuadratureRule {
  const jacobi = Matrix.zeros(n, n);
  for (let k = 1; k < n; k++) jacobi.set(k, k - 1, recurrence(k)).set(k - 1, k, recurrence(k));
  const roots = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true }).realEigenvalues;
  const nodes = roots.map((root, index) => (root - roots[n - 1 - index]) / 2);
  const weights = nodes.map((x) => mass / orthonormalValues(recurrence, n, x).reduce((sum, p) => sum + p * p, 0));
  return { nodes, weights };
}

function cachedRules(recurrence: Recurrence, mass: number): (n: number) => QuadratureRule {
  const rules: QuadratureRule[] = [];
  return (n) => {
    rules[n] ??= gaussRule(recurrence, mass, n);
    return rules[n];
  };
}

/** For E f(U) with U standard normal: the weights sum to 1. */
export const gaussHermite: (n: number) => QuadratureRule = cachedRules(Math.sqrt, 1);

/** For ∫ f over [−1, 1]: the weights sum to 2. */
export const gaussLegendre: (n: number) => QuadratureRule = cachedRules((k) => k / Math.sqrt(4 * k * k - 1), 2);

/** Heₖ(x)/√k! for k < count: the polynomials that are orthonormal under the standard normal law. */
export function hermiteValues(count: number, x: number): number[] {
  return orthonormalValues(Math.sqrt, count, x);
}
