import type { Problem, Sample } from '../numerics/minimise/problem.ts';
import type { ConstraintRows } from './constraint-rows.ts';
import type { Landscape } from './landscape.ts';

/** A free factor as a variable of the minimiser. `unit` is a power of two, so scaling by it is exact. */
export interface FactorAxis {
  readonly position: number;
  readonly unit: number;
}

/** Calibration as a problem for the minimiser, in the free factors scaled to order 1. */
export class FactorProblem implements Problem {
  readonly landscape: Landscape;
  readonly rows: ConstraintRows;
  readonly axes: readonly FactorAxis[];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  /** Today's values. */
  readonly start: number[] = [];
  readonly smallObjective: number;
  private readonly onEvaluation: () => void;

  constructor(landscape: Landscape, rows: ConstraintRows, onEvaluation: () => void) {
    const { factors, format } = landscape.format;
    this.landscape = landscape;
    this.rows = rows;
    this.onEvaluation = onEvaluation;
    this.axes = factors.flatMap(({ value, range }, position) => {
      if (!range) return [];
      const size = Math.max(Math.abs(value), Math.min(1, (range.max - range.min) / 4));
      const unit = 2 ** Math.floor(Math.log2(size));
      this.lower.push(range.min / unit);
      this.upper.push(range.max / unit);
      this.start.push(value / unit);
      return [{ position, unit }];
    });
    // The named objectives are pure numbers; a formula's size is known only from its value.
    const isNamed = typeof format.objective === 'string';
    this.smallObjective = isNamed
      ? 1e-2
      : 1e-6 * Math.abs(landscape.survey(this.factorsAt(this.start))?.objective || 0);
  }

  /** All the format's factors, with the free ones at x. */
  factorsAt(x: readonly number[]): number[] {
    const factors = this.landscape.format.factors.map(({ value }) => value);
    for (const [a, { position, unit }] of this.axes.entries()) factors[position] = x[a] * unit;
    return factors;
  }

  evaluate(x: readonly number[]): Sample | undefined {
    this.onEvaluation();
    const factors = this.factorsAt(x);
    const survey = this.landscape.survey(factors);
    if (!survey) return undefined;
    const { constraints, jacobian } = this.rows.at(survey, factors, this.axes);
    if (!constraints.every(Number.isFinite) || !jacobian.every(Number.isFinite)) return undefined;
    const gradient = this.axes.map(({ position, unit }) => survey.objectiveGradient[position] * unit);
    return { objective: survey.objective, gradient, constraints, jacobian };
  }
}
