/** These campaigns have lognormal R and Q alone, so that each β is linear in the logarithms of the factors. */
import { Matrix, solve } from 'ml-matrix';

export const TARGET = 3;
const LOAD_COV = 0.2;

export const SOILS = [
  { name: 'clay', bias: 1, V: 0.25, weight: 1 },
  { name: 'sand', bias: 1.3, V: 0.45, weight: 1 },
  { name: 'rock', bias: 1.15, V: 0.3, weight: 1 },
  { name: 'mixed', bias: 0.9, V: 0.5, weight: 1 },
];

export const filesOf = (rows = SOILS) => ({
  'soils.csv': `name,bias,V,weight\n${rows.map(({ name, bias, V, weight }) => `${name},${bias},${V},${weight}\n`).join('')}`,
});

export const PHI = { value: 0.5, min: 0.01, max: 5, per: 'soil' };

export const piles = (changes = {}) => ({
  target: TARGET,
  variables: { R: { dist: 'lognormal', mean: 'bias', cov: 'V' }, Q: { dist: 'lognormal', mean: 1, cov: LOAD_COV } },
  cases: { soil: { table: 'soils.csv' } },
  design: 'z',
  checks: { c: 'φ * z >= 1.5' },
  limit_state: 'z * R - Q',
  factors: { φ: PHI },
  ...changes,
});

/** β = (ln z + offset) / sd. */
export function lineOf({ bias, V }, loadCov = LOAD_COV) {
  const [r, q] = [Math.log(1 + V ** 2), Math.log(1 + loadCov ** 2)];
  return { offset: Math.log(bias) - r / 2 + q / 2, sd: Math.sqrt(r + q) };
}

export function betaOf(soil, φ: number) {
  const { offset, sd } = lineOf(soil);
  return (Math.log(1.5 / φ) + offset) / sd;
}

/** The least Σ w (β − βt)² over the logarithms of `count` factors. A case's ln z is the sum of those that it `uses`. */
export function leastSquares(cases, count: number) {
  const total = cases.reduce((sum, { weight }) => sum + weight, 0);
  const scale = ({ weight, sd }) => Math.sqrt(weight / total) / sd;
  const A = new Matrix(cases.map((c) => Array.from({ length: count }, (_, k) => (c.uses.includes(k) ? scale(c) : 0))));
  const b = Matrix.columnVector(cases.map((c) => scale(c) * (TARGET * c.sd - c.offset)));
  // A little ridge settles the direction in which two symbols trade against each other.
  const normal = A.transpose().mmul(A).add(Matrix.eye(count).mul(1e-11));
  const x = solve(normal, A.transpose().mmul(b));
  return { objective: A.mmul(x).sub(b).norm() ** 2, logs: x.getColumn(0) };
}

/** The soils' one best φ. */
export function bestPhi(...soils) {
  const cases = soils.map((soil) => ({ ...lineOf(soil), weight: soil.weight, uses: [0] }));
  return 1.5 / Math.exp(leastSquares(cases, 1).logs[0]);
}

/** Each partition of n things gives every thing the number of its group. */
export function partitions(n: number): number[][] {
  if (n === 1) return [[0]];
  return partitions(n - 1).flatMap((rest) => Array.from({ length: Math.max(...rest) + 2 }, (_, k) => [...rest, k]));
}
