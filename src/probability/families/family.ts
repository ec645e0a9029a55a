/** A family of distributions builds a law from its parameters. Several families share the pieces below. */

import { add, divide, ifAtMost, max, multiply, negate, subtract } from '../../formula/arithmetic.ts';
import type { Expr, Operand } from '../../formula/expression.ts';
import { ln } from '../../formula/functions.ts';
import type { Law, ParameterKey, Requirement } from '../law.ts';
import { parameterName } from '../law.ts';

/** Where the limits of the support are not stated, `lower` is 0 and `upper` is infinite. */
export interface Bounds {
  readonly lower: Expr;
  readonly upper: Expr;
}

export interface Moments extends Bounds {
  readonly mean: Expr;
  readonly sd: Expr;
  /** relativeSd = sd / (mean − lower). */
  readonly relativeSd: Expr;
}

export interface CheckedLaw {
  readonly law: Law;
  readonly requirements: readonly Requirement[];
}

export interface Family {
  /**
   * A `location-scale` family moves and stretches one shape. A `positive` one starts at 0, and a `shiftable` one at an
   * optional `lower`. An `interval` family fills the range from `lower` to `upper`.
   */
  readonly support: 'location-scale' | 'positive' | 'shiftable' | 'interval';
  /** Where a location alone fixes the law, the sd is mean − lower (`excess`), or zero. */
  readonly impliedSd?: 'excess' | 'zero';
  readonly fromMoments: (moments: Moments) => Law;
  readonly native?: {
    readonly keys: readonly ParameterKey[];
    /** `values` are in the order of `keys`. */
    readonly build: (values: readonly Expr[], lower: Expr) => CheckedLaw;
  };
}

export function requirePositive(key: ParameterKey, value: Expr): Requirement {
  const remedy = `Give ${parameterName(key)} a value above 0.`;
  return { key, margin: value, orZero: false, shown: value, cause: `${parameterName(key)} must be positive`, remedy };
}

export function requireScatter(key: ParameterKey, value: Expr): Requirement {
  const remedy = `Give ${key} a positive value, or 0 for a constant.`;
  return { key, margin: value, orZero: true, shown: value, cause: `${key} must not be negative`, remedy };
}

export function requireFinite(key: ParameterKey, value: Expr, cause: string, remedy: string): Requirement {
  return { key, margin: add(1, multiply(0, value)), orZero: false, shown: value, cause, remedy };
}

/** The result is the law of offset + factor·X, for factor ≥ 0. */
export function rescaled(law: Law, offset: Operand, factor: Operand): Law {
  return {
    mean: add(offset, multiply(factor, law.mean)),
    sd: multiply(factor, law.sd),
    fromStandard: (u) => add(offset, multiply(factor, law.fromStandard(u))),
    toStandard: (x) => law.toStandard(divide(subtract(x, offset), factor)),
  };
}

/** The result is the law of −X. */
export function mirrored(law: Law): Law {
  return {
    mean: negate(law.mean),
    sd: law.sd,
    fromStandard: (u) => negate(law.fromStandard(negate(u))),
    toStandard: (x) => negate(law.toStandard(negate(x))),
  };
}

export function withMoments(law: Law, { mean, sd }: Moments): Law {
  const factor = divide(sd, law.sd);
  return { ...rescaled(law, subtract(mean, multiply(factor, law.mean)), factor), mean, sd };
}

/** A positive variable is stretched to reach from `lower` to the given mean. Its cov must be `relativeSd`. */
export function withExcess(law: Law, { mean, sd, lower }: Moments): Law {
  return { ...rescaled(law, lower, divide(subtract(mean, lower), law.mean)), mean, sd };
}

/** The logarithm is −∞ below the support of a positive variable. */
export function logOfPositive(x: Operand): Expr {
  return ln(max(x, 0));
}

/** x = lower + (upper − lower)·share(t) for a symmetric cdf `share`. Measuring from the nearer bound keeps digits. */
export function between({ lower, upper }: Bounds, share: (t: Operand) => Expr, t: Operand): Expr {
  const range = subtract(upper, lower);
  const fromUpper = subtract(upper, multiply(range, share(negate(t))));
  return ifAtMost(t, 0, add(lower, multiply(range, share(t))), fromUpper);
}

export function requireOrdered({ lower, upper }: Bounds, orEqual: boolean): Requirement {
  const cause = 'upper must be above lower';
  const remedy = 'Swap the bounds, or move them apart.';
  return { key: 'upper', margin: subtract(upper, lower), orZero: orEqual, shown: upper, cause, remedy };
}

export function requireAboveLower(key: ParameterKey, what: string, value: Expr, lower: Expr): Requirement {
  const cause = `${what} must be above the lower bound of this distribution (0 unless lower is given)`;
  const remedy = `Raise ${key}, or choose a distribution that reaches lower values, such as normal.`;
  return { key, margin: subtract(value, lower), orZero: false, shown: value, cause, remedy };
}

/** The native parameters are `shape` and `scale`. */
export function byShapeAndScale(withUnitScale: (shape: Expr) => Law): Family['native'] {
  return {
    keys: ['shape', 'scale'],
    build: ([shape, scale], lower) => ({
      law: rescaled(withUnitScale(shape), lower, scale),
      requirements: [requirePositive('shape', shape), requirePositive('scale', scale)],
    }),
  };
}
