/** The options and the result of a fit. Both are public. */

export const FIT_DISTS = ['normal', 'lognormal', 'gumbel', 'frechet', 'gamma', 'weibull', 'weibull3'] as const;
export type FitDist = (typeof FIT_DISTS)[number];
export const FIT_METHODS = ['likelihood', 'moments', 'tail'] as const;
export type FitMethod = (typeof FIT_METHODS)[number];
export const SIDES = ['lower', 'upper'] as const;
export type Side = (typeof SIDES)[number];

export interface FitOptions {
  /** Default: all. */
  readonly dist?: readonly FitDist[];
  /** Default: `tail` where `tail` is given, otherwise `likelihood`. */
  readonly method?: FitMethod;
  /** The share of the values, on `side`, that least squares is fitted to. */
  readonly tail?: number;
  /** Default: that of `fractile`; without one, `upper` if every `dist` is a law of maxima, otherwise `lower`. */
  readonly side?: Side;
  /** Of the characteristic value. Default: 0.05 on the lower side, 0.98 on the upper. */
  readonly fractile?: number;
  /** A CoV known beforehand, for EN 1990 Annex D. */
  readonly knownCov?: number;
  /** A prediction for each value. The ratios value / prediction are then fitted. */
  readonly predicted?: readonly number[];
}

/** Under the names that a campaign gives them. */
export type FitParameters = Readonly<
  Partial<Record<'mean' | 'sd' | 'median' | 'log_sd' | 'location' | 'scale' | 'shape' | 'lower', number>>
>;

export interface FitFailure {
  readonly status: 'too-few' | 'identical' | 'not-positive' | 'unbounded' | 'outside-support' | 'no-solution';
  readonly reason: string;
}

/** Over the whole sample. A statistic that is infinite is null. */
export interface Goodness {
  readonly ks: number;
  readonly anderson_darling: number | null;
  readonly log_likelihood: number | null;
  readonly aic: number | null;
}

export interface FittedLaw extends Goodness {
  readonly dist: FitDist;
  readonly status: 'fitted';
  readonly parameters: FitParameters;
  /** Null where infinite; `cov` also where the mean is 0. */
  readonly mean: number | null;
  readonly sd: number | null;
  readonly cov: number | null;
  readonly characteristic: number;
  /** For a tail fit: √(Σ residual² / (values in the tail − parameters)), in the units of the data. */
  readonly tail_error: number | null;
  /** The law as a campaign writes it after a variable's name. */
  readonly variable: string;
}

export type LawFit = FittedLaw | (FitFailure & { readonly dist: FitDist });

export interface SampleSummary {
  readonly count: number;
  readonly mean: number;
  /** With the divisor n − 1; null for one value. */
  readonly sd: number | null;
  readonly cov: number | null;
  readonly min: number;
  readonly max: number;
  /** The non-parametric fractile; null where the sample does not reach it. */
  readonly characteristic: number | null;
}

export type AnnexDValue = { readonly dist: 'normal' | 'lognormal'; readonly cov_known: boolean } & (
  | { readonly status: 'computed'; readonly k_n: number; readonly characteristic: number }
  | FitFailure
);

export interface ModelUncertainty {
  readonly b: number;
  /** Null for one pair. */
  readonly v_delta: number | null;
}

export interface FitResult {
  readonly version: 1;
  readonly method: FitMethod;
  readonly side: Side;
  readonly fractile: number;
  readonly tail: { readonly share: number; readonly count: number } | null;
  readonly known_cov: number | null;
  readonly sample: SampleSummary;
  readonly fits: readonly LawFit[];
  /** The law with the least AIC or, in a tail fit, the least `tail_error`. */
  readonly best: FitDist | null;
  readonly annex_d: readonly AnnexDValue[];
  readonly model_uncertainty: ModelUncertainty | null;
  readonly warnings: readonly string[];
}
