import type { Analysis } from '../../reliability/problem.ts';
import type { BatchRunner } from '../batch-runner.ts';
import type { BetaCurves } from '../beta-curves.ts';
import type { Corrections } from '../corrections.ts';

/** The step in ln z over which a sensitivity's own slope is taken. */
const SPAN = 0.02;

/** How the curves of a batch shift and tilt, near the present designs, when an input changes. */
export class BetaResponse {
  private readonly runner: BatchRunner;
  private readonly curves: BetaCurves;
  private readonly designs: Float64Array;
  /** For each case and each parameter that β uses: ∂β/∂p, and its derivative in ln z. */
  private readonly rates: Float64Array;
  /** False where a case has no such rates. */
  readonly isComplete: boolean;

  constructor(runner: BatchRunner, curves: BetaCurves, factors: readonly number[], designs: Float64Array) {
    this.runner = runner;
    this.curves = curves;
    this.designs = designs;
    this.rates = new Float64Array(2 * runner.problem.usedParameters.length * runner.batch.group.cases.length);
    this.isComplete = this.measure(factors);
  }

  /** Adds the effect of the raised batch's constants. It is linear in their logarithms, as most act as products. */
  apply(raised: BatchRunner, corrections: Corrections): void {
    const { usedParameters } = this.runner.problem;
    const { constants, group } = this.runner.batch;
    for (const [k, input] of usedParameters.entries()) {
      if (raised.batch.constants[input] === constants[input]) continue;
      const change = constants[input] * Math.log(raised.batch.constants[input] / constants[input]);
      for (let position = 0; position < group.cases.length; position++) {
        const index = group.cases[position];
        const at = 2 * (position * usedParameters.length + k);
        corrections.add(index, this.designs[index], this.rates[at] * change, this.rates[at + 1] * change);
      }
    }
  }

  private measure(factors: readonly number[]): boolean {
    const { runner, rates } = this;
    const { problem, inputs } = runner;
    const sensitivity = problem.sensitivity(problem.usedParameters);
    let last: Analysis | undefined;
    for (const [position, index] of runner.batch.group.cases.entries()) {
      if (!(this.designs[index] > 0)) return false;
      for (const side of [-1, 1]) {
        runner.load(index, factors, this.designs[index] * Math.exp(side * SPAN));
        const point = problem.follow(inputs, side > 0 ? last : this.curves.lastAnalysis(position));
        if (point.status !== 'converged') return false;
        last = point;
        const slopes = sensitivity(point);
        for (let k = 0, at = 2 * position * slopes.length; k < slopes.length; k++, at += 2) {
          rates[at] += slopes[k] / 2;
          rates[at + 1] += (side * slopes[k]) / (2 * SPAN);
        }
      }
    }
    return true;
  }
}
