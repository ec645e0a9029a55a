import { type Vector, zeros } from './vector.ts';

/** x with A x = b, for a small symmetric A; undefined unless A is positive definite. It is called too often for a matrix library. */
export function solveDefinite(matrix: readonly Vector[], b: Vector): number[] | undefined {
  const n = b.length;
  const lower = zeros(n * n);
  const x = Array.from(b);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i * n + k] * lower[j * n + k];
      if (j === i && !(rest > 0)) return undefined;
      lower[i * n + j] = j === i ? Math.sqrt(rest) : rest / lower[j * n + j];
    }
    for (let k = 0; k < i; k++) x[i] -= lower[i * n + k] * x[k];
    x[i] /= lower[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= lower[k * n + i] * x[k];
    x[i] /= lower[i * n + i];
  }
  return x;
}
