/** A calibration asks the same things of a reliability problem, whether it is one mode, a system or a combination. */
import type { Expr } from '../formula/expression.ts';
import type {
  CombinationDetails,
  CombinationRule,
  SamplingDetails,
  SecondOrderDetails,
  SystemDetails,
} from './details.ts';
import type { JointDistribution, StochasticModel } from './joint-distribution.ts';
import type { Failure } from './limit-state.ts';
import type { SamplingSettings, SormFormula } from './settings.ts';
import type { Structure } from './structure.ts';

/** A problem is compiled from these expressions. */
export interface ProblemModel extends StochasticModel {
  /** The limit state of a system is its equivalent formula. */
  readonly limitState: Expr;
  readonly structure: Structure<Expr>;
  /** A rule is present where variables vary in time. Only `wen` has a `period`, in years. */
  readonly combination?: { readonly rule: CombinationRule; readonly period?: number };
}

/** An analysis is a first-order result. It may be given back, at any time, to the problem that made it. */
export interface Analysis {
  readonly status: 'converged';
  /** The analysis owns this copy of its parameters. A typed array would add a quarter to the time of `follow`. */
  readonly parameters: readonly number[];
  /** β is negative where the median point fails. */
  readonly beta: number;
  /** α is a unit vector, with an element for each variable. */
  readonly alpha: readonly number[];
  /** The variables' values at the design point are given where they are not those at β α. */
  readonly physical?: readonly number[];
  /** The details are computed only if they are reported. */
  readonly details?: () => { readonly system?: SystemDetails; readonly combination?: CombinationDetails };
  /** The secondary design points come nearest first. */
  readonly secondaryPoints?: readonly { readonly beta: number; readonly alpha: readonly number[] }[];
  /** The caveat says why a first-order pf may be far from the true one. It is worded like a remark. */
  readonly caveat?: string;
  /** Each remark is a clause that reads well after "In case X, ". */
  readonly remarks?: readonly string[];
}

/** Points of two branches are never one point, however alike they are. A formula without branches names none. */
export interface LocalAnalysis {
  readonly analysis: Analysis;
  readonly branch?: object;
}

/** A result beyond first order has β = −Φ⁻¹(pf). */
export interface Refined {
  readonly status: 'converged';
  readonly beta: number;
  /** The other second-order results are computed only if they are reported. */
  readonly sorm?: () => SecondOrderDetails;
  readonly sampling?: SamplingDetails;
  /** The caveat says why a second-order pf may be far off. It costs many evaluations, so it is found on demand. */
  readonly caveat?: () => string | undefined;
  readonly remarks?: readonly string[];
}

/** A sensitivity gives dβ/dp at the parameters of an analysis. */
export type Sensitivity = (analysis: Analysis) => Float64Array;

/** Each answer depends on the arguments alone, and a caller may overwrite its parameters as soon as a call returns. */
export interface ReliabilityProblem {
  readonly joint: JointDistribution;
  /** β depends on the parameters at these positions. */
  readonly usedParameters: readonly number[];
  /** The full search gives the first-order result that is reported. */
  analyse(parameters: Float64Array): Analysis | Failure;
  /**
   * An optimiser saves time by starting from the design points of a similar problem. Secondary points that lie more
   * than `window` beyond the nearest may be left out, unless β depends on them.
   */
  follow(parameters: Float64Array, similar: Analysis | undefined, window?: number): Analysis | Failure;
  /** Where β is that of the nearest of several smooth parts, each gets an analysis of its own, the nearest first. */
  localPoints?(analysis: Analysis): readonly LocalAnalysis[];
  /** The derivatives are those with respect to the parameters at these positions. */
  sensitivity(positions: readonly number[]): Sensitivity;
  secondOrder(analysis: Analysis, formula: SormFormula): Refined | Failure;
  /** An analysis at the same parameters guides the sampler, which can also do without one. */
  sample(parameters: Float64Array, analysis: Analysis | undefined, settings: SamplingSettings): Refined | Failure;
}
