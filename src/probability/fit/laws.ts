/** The campaign's distribution families as plain functions, so that a fitted law is the one a campaign will use. */
import { toFunction } from '../../formula/compile.ts';
import { derivative } from '../../formula/derivative.ts';
import { constant, type Expr, slot } from '../../formula/expression.ts';
import { LOG_SQRT_TWO_PI } from '../../numerics/normal.ts';
import type { FamilyName, ParameterKey } from '../law.ts';
import { buildVariable } from '../variable.ts';
import type { FitDist, FitParameters } from './result.ts';

export interface NumericLaw {
  readonly mean: number;
  readonly sd: number;
  /** x = F⁻¹(Φ(u)). */
  readonly fromStandard: (u: number) => number;
  readonly toStandard: (x: number) => number;
  readonly logDensity: (x: number) => number;
}

export function familyOf(dist: FitDist): FamilyName {
  return dist === 'weibull3' ? 'weibull' : dist;
}

export function parameterCount(dist: FitDist): number {
  return dist === 'weibull3' ? 3 : 2;
}

export function startsAtZero(dist: FitDist): boolean {
  return !['normal', 'gumbel', 'weibull3'].includes(dist);
}

export function numericLaw(dist: FitDist, parameters: FitParameters): NumericLaw {
  const values = new Map(Object.entries(parameters) as [ParameterKey, number][]);
  const { stated } = buildVariable(familyOf(dist), new Set(values.keys()), (key) =>
    constant(values.get(key) as number),
  );
  const point = slot();
  const compiled = (root: Expr): ((at: number) => number) => toFunction(root, [point]);
  const standard = stated.toStandard(point);
  const toStandard = compiled(standard);
  const slope = compiled(derivative(standard, point));
  return {
    mean: compiled(stated.mean)(0),
    sd: compiled(stated.sd)(0),
    fromStandard: compiled(stated.fromStandard(point)),
    toStandard,
    // f(x) = φ(u)·du/dx
    logDensity: (x) => Math.log(slope(x)) - 0.5 * toStandard(x) ** 2 - LOG_SQRT_TWO_PI,
  };
}
