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

/** A condition on a variable's parameters, tested in every case. */
export interface Requirement {
  /** The stated key to blame. */
  readonly key: ParameterKey;
  /** The condition holds where this is > 0 (≥ 0 with `orZero`) and finite. */
  readonly margin: Expr;
  readonly orZero: boolean;
  /** The number to show the user beside the cause. */
  readonly shown: Expr;
  readonly cause: string;
  readonly remedy: string;
}

export interface RandomVariable {
  /** The law as stated, which `.k`, `.mean`, `.sd` and `fractile()` describe. */
  readonly stated: Law;
  /** x = F⁻¹(Φ(u)) for the law that the limit state sees: the stated one after `max_of` or `min_of`. */
  fromStandard(u: Operand): Expr;
  toStandard(x: Operand): Expr;
  readonly characteristic: Expr;
  /** The law that the limit state sees is the maximum of this many equal intervals. */
  readonly renewals?: Expr;
  /** It is the law of one pulse, and the load is zero between pulses. Per year, and in years. */
  readonly pulses?: { readonly rate: Expr; readonly duration: Expr };
  /** In the order to test them: a later one may be meaningless once an earlier one fails. */
  readonly requirements: readonly Requirement[];
}
