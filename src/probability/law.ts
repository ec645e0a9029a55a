/** Distributions are expressions, so a limit state in standard normal space is one function with exact derivatives. */
import type { Expr, Operand } from '../formula/expression.ts';

export const FAMILY_NAMES = [
  'normal',
  'lognormal',
  'gumbel',
  'gumbel-min',
  'frechet',
  'weibull',
  'gamma',
  'exponential',
  'beta',
  'uniform',
  'constant',
] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];

export const PARAMETER_KEYS = [
  'mean',
  'bias',
  'char',
  'fractile',
  'cov',
  'sd',
  'median',
  'log_sd',
  'location',
  'scale',
  'shape',
  'rate',
  'value',
  'lower',
  'upper',
  'max_of',
  'min_of',
  'renewals',
] as const;
export type PulseKey = 'pulses.rate' | 'pulses.duration';
export type ParameterKey = (typeof PARAMETER_KEYS)[number] | PulseKey;

export interface Law {
  readonly mean: Expr;
  readonly sd: Expr;
  /** x = F⁻¹(Φ(u)). With zero scatter it is the mean for every u. */
  fromStandard(u: Operand): Expr;
  /** u = Φ⁻¹(F(x)). */
  toStandard(x: Operand): Expr;
}

/** A requirement on a variable's parameters is tested in every case. */
export interface Requirement {
  /** A fault is blamed on this stated key. */
  readonly key: ParameterKey;
  /** The condition holds where this is > 0 (≥ 0 with `orZero`) and finite. */
  readonly margin: Expr;
  readonly orZero: boolean;
  /** The user sees this number beside the cause. */
  readonly shown: Expr;
  readonly cause: string;
  readonly remedy: string;
}

export interface RandomVariable {
  /** `.k`, `.mean`, `.sd` and `fractile()` describe the law as stated. */
  readonly stated: Law;
  /** x = F⁻¹(Φ(u)) for the law that the limit state sees: the stated one after `max_of` or `min_of`. */
  fromStandard(u: Operand): Expr;
  toStandard(x: Operand): Expr;
  readonly characteristic: Expr;
  /** The law that the limit state sees is the maximum of this many equal intervals. */
  readonly renewals?: Expr;
  /** The law is that of one pulse, and the load is zero between pulses. The units are 1/year and years. */
  readonly pulses?: { readonly rate: Expr; readonly duration: Expr };
  /** The requirements are tested in order, since a later one may be meaningless once an earlier one fails. */
  readonly requirements: readonly Requirement[];
}

/** Messages call `pulses.rate` the pulses rate, which is also its column in a workbook. */
export function parameterName(key: ParameterKey): string {
  return key.replace('.', ' ');
}
