import type { Expr } from '../formula/expression.ts';
import { CompiledLimitState } from './compiled-limit-state.ts';
import { FormSolver } from './form.ts';
import { JointDistribution, type StochasticModel } from './joint-distribution.ts';
import { type DesignPoint, type Failure, standardPoint } from './limit-state.ts';
import { nearestBySqp } from './nearest-by-sqp.ts';

/** dβ/dp at a design point that was found for the present parameters. It reuses the array that it returns. */
export type Sensitivity = (point: DesignPoint) => Float64Array;

/** A limit state and its variables, compiled once and then analysed for any values of the parameters. */
export class ReliabilityProblem {
  readonly joint: JointDistribution;
  /** The positions of the parameters that β depends on. */
  readonly usedParameters: readonly number[];
  private readonly limitState: CompiledLimitState;
  private readonly solver: FormSolver;
  private readonly sensitivities = new Map<string, Sensitivity>();

  constructor(model: StochasticModel, limitState: Expr) {
    this.joint = new JointDistribution(model);
    this.limitState = new CompiledLimitState(this.joint, limitState);
    this.usedParameters = this.limitState.usedParameters();
    this.solver = new FormSolver(this.limitState);
  }

  /** The analysis whose result is reported. It does not depend on any earlier one. */
  analyse(parameters: Float64Array): DesignPoint | Failure {
    const found = this.limitState.bind(parameters) ?? this.solver.solve();
    if (found.status !== 'not-converged') return found;
    const origin = new Float64Array(this.limitState.dimension);
    const start = nearestBySqp(this.limitState, Math.sign(this.limitState.value(origin)), origin);
    return start ? this.solver.solve(start) : found;
  }

  /** A quicker analysis for a search: it follows the design point of a similar problem. */
  follow(parameters: Float64Array, similar: DesignPoint | undefined): DesignPoint | Failure {
    const followed = similar && (this.limitState.bind(parameters) ?? this.solver.solve(standardPoint(similar)));
    return followed?.status === 'converged' ? followed : this.analyse(parameters);
  }

  /** dβ/dp = (∂G/∂p) / ‖∇G‖ for the parameters at these positions. */
  sensitivity(positions: readonly number[]): Sensitivity {
    const key = positions.join();
    let sensitivity = this.sensitivities.get(key);
    if (!sensitivity) {
      const partials = this.limitState.parameterGradient(positions);
      sensitivity = (point) => {
        const result = partials(standardPoint(point));
        for (let i = 0; i < result.length; i++) result[i] /= point.gradientNorm;
        return result;
      };
      this.sensitivities.set(key, sensitivity);
    }
    return sensitivity;
  }
}
