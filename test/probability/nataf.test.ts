import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { normalCdf } from '../../src/numerics/normal.ts';
import { correlationRoot, normalCorrelation } from '../../src/probability/nataf.ts';
import { variableOf } from './compiled-variable.ts';

const normal = (u: number): number => 5 + 2 * u;
const lognormal =
  (logSd: number) =>
  (u: number): number =>
    Math.exp(logSd * u);
const covOf = (logSd: number): number => Math.sqrt(Math.expm1(logSd ** 2));
const found = (value: number): object => ({ status: 'found', value: expect.closeTo(value, 11) });

describe('normalCorrelation', () => {
  it.each([-0.3, 0, 0.2, 0.7])('matches the closed forms at a Pearson correlation of %d', (rho) => {
    expect(normalCorrelation(normal, normal, rho)).toEqual(found(rho));
    expect(normalCorrelation(normal, lognormal(0.8), rho)).toEqual(found((rho * covOf(0.8)) / 0.8));
    expect(normalCorrelation(lognormal(0.5), lognormal(1.2), rho)).toEqual(
      found(Math.log1p(rho * covOf(0.5) * covOf(1.2)) / 0.6),
    );
    expect(normalCorrelation(normalCdf, normalCdf, rho)).toEqual(found(2 * Math.sin((Math.PI * rho) / 6)));
    expect(normalCorrelation(normal, normalCdf, rho)).toEqual(found(rho * Math.sqrt(Math.PI / 3)));
  });

  it('gives the attainable range, from 1 − π²/6 to 1 for two exponential laws', () => {
    const { quantile } = variableOf('exponential', { mean: 1 });
    expect(normalCorrelation(quantile, quantile, -0.7)).toEqual({
      status: 'unattainable',
      least: expect.closeTo(1 - Math.PI ** 2 / 6, 11),
      greatest: expect.closeTo(1, 11),
    });
    expect(normalCorrelation(quantile, quantile, 1)).toEqual({ status: 'found', value: 1 });
  });

  it('resolves very skew and U-shaped laws', () => {
    const skew = variableOf('gamma', { mean: 1, cov: 3 }).quantile;
    const heavy = variableOf('frechet', { mean: 1, cov: 1 }).quantile;
    const hollow = variableOf('beta', { mean: 0.5, sd: 0.4, lower: 0, upper: 1 }).quantile;
    for (const law of [skew, heavy, hollow]) expect(normalCorrelation(law, normal, 0.2).status).toBe('found');
  });

  it('is 0 for a constant', () => {
    expect(normalCorrelation(() => 3, normal, 0.5)).toEqual({ status: 'found', value: 0 });
  });

  it.each([0.8, 1.9, 2])('is undefined for a Fréchet law of shape %d, which has no variance', (shape) => {
    const { quantile } = variableOf('frechet', { shape, scale: 1 });
    expect(normalCorrelation(quantile, normal, 0.1)).toEqual({ status: 'undefined' });
  });
});

describe('correlationRoot', () => {
  const matrixOf = (ab: number, ac: number, bc: number): number[][] => [
    [1, ab, ac],
    [ab, 1, bc],
    [ac, bc, 1],
  ];

  it.each([
    [0.5, -0.2, 0.3],
    [1, -1, -1],
    [-0.5, -0.5, -0.5],
  ])('is a symmetric root for %d, %d, %d', (ab, ac, bc) => {
    const root = new Matrix(correlationRoot(matrixOf(ab, ac, bc)) as number[][]);
    expect(
      root
        .mmul(root)
        .sub(matrixOf(ab, ac, bc))
        .norm(),
    ).toBeLessThan(1e-14);
    expect(root.transpose().sub(root).norm()).toBeLessThan(1e-14);
  });

  it('is undefined for inconsistent correlations', () => {
    expect(correlationRoot(matrixOf(0.9, 0.9, -0.9))).toBeUndefined();
  });
});
