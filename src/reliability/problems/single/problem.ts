/** One limit state and its variables are compiled once, and then analysed for any values of the parameters. */

import type { Expr } from '../../../formula/expression.ts';
import { typedVector, type Vector } from '../../../numerics/vector.ts';
import { cached } from '../../../util/cached.ts';
import { CompiledLimitState, type Values } from '../../compiled-limit-state.ts';
import { hasKinks } from '../../form/branches.ts';
import type { ActiveConstraint, LocalPoint } from '../../form/region.ts';
import { curvatureDeterminant } from '../../form/saddle.ts';
import { DesignPointSearch, type DesignPoints, RAY_PRECISION } from '../../form/search.ts';
import { FormSolver } from '../../form/solver.ts';
import type { JointDistribution } from '../../joint-distribution.ts';
import {
  type DesignPoint,
  type Failure,
  noSurface,
  notConverged,
  standardPoint,
  valueAtOrigin,
} from '../../limit-state.ts';
import { failedBeyondPoles } from '../../poles.ts';
import type { Analysis, LocalAnalysis, Refined, ReliabilityProblem, Sensitivity } from '../../problem.ts';
import { sampleFailure } from '../../sampling/index.ts';
import type { SamplingSettings, SormFormula } from '../../settings.ts';
import { secondOrder } from '../../sorm.ts';
import { CAVEATS, isStronglyCurved, leavesParaboloid, paraboloidError } from './caveats.ts';

export interface SingleAnalysis extends Analysis, DesignPoint {
  /** The points of the search are absent where the design point was followed alone, or lies at the origin. */
  readonly points?: readonly LocalPoint[];
  readonly met?: DesignPoints['met'];
  readonly isBeforePole?: boolean;
}

/** The median point counts as on the surface when it is this close, which is the tolerance of FORM. */
const AT_ORIGIN = 1e-6;
/** SORM is remarked on beyond these errors in β. Across a kink it can do worse than FORM, so less is tolerated. */
const SORM_ERROR = { smooth: 0.05, piecewise: 0.02 };
const POLE =
  'the limit state also jumps through a division by zero, nearer than the design point; β ignores that, so write it without the division';

export class SingleProblem implements ReliabilityProblem {
  readonly joint: JointDistribution;
  readonly usedParameters: readonly number[];
  readonly limitState: CompiledLimitState;
  private readonly solver: FormSolver;
  private readonly search: DesignPointSearch;
  private readonly hasKinks: boolean;
  private readonly sensitivities = new Map<string, Sensitivity>();

  constructor(joint: JointDistribution, formula: Expr) {
    this.joint = joint;
    this.limitState = new CompiledLimitState(joint, formula);
    this.usedParameters = this.limitState.usedParameters();
    this.solver = new FormSolver(this.limitState);
    this.hasKinks = hasKinks(formula, joint.values);
    this.search = new DesignPointSearch(this.limitState);
  }

  analyse(parameters: Float64Array): SingleAnalysis | Failure {
    const first = this.limitState.bind(parameters) ?? this.solver.solve();
    if (first.status === 'invalid-model' || first.status === 'undefined-limit-state') return first;
    if (first.status === 'converged' && Math.abs(first.beta) <= AT_ORIGIN) return analysisAt(first, parameters);

    const side = this.side();
    const reached = first.status === 'converged' ? first : undefined;
    if (!reached && this.search.hasNoSurface(side)) return noSurface(side);
    const { points, met, nearestCrossing, nearestPole, isBeforePole } = this.search.findDesignPoints(
      parameters,
      side,
      reached,
    );
    const distance = Math.abs(points[0]?.beta ?? Number.POSITIVE_INFINITY);
    if (nearestCrossing < distance - RAY_PRECISION)
      return notConverged('the surface was met, but no nearest point could be established on it');
    if (points.length === 0)
      return first.status === 'converged'
        ? notConverged('the search found only a saddle of the distance')
        : noSurface(side);
    return Object.assign(analysisAt(points[0], parameters, points, met), {
      isBeforePole,
      caveat: this.caveatAt(points[0]),
      ...(nearestPole < distance && { remarks: [POLE] }),
    });
  }

  follow(parameters: Float64Array, similar: SingleAnalysis | undefined, window?: number): SingleAnalysis | Failure {
    if (!similar || similar.isBeforePole) return this.analyse(parameters);
    const fault = this.limitState.bind(parameters);
    if (fault) return fault;
    if (this.hasKinks || (similar.points?.length ?? 0) > 1) {
      const found = this.search.follow(parameters, this.side(), similar.met ?? similar.points ?? [], window);
      const points = found.nearestFirst();
      return points.length > 0 ? analysisAt(points[0], parameters, points, found.points) : this.analyse(parameters);
    }
    const followed = this.solver.solve(standardPoint(similar));
    return followed.status === 'converged' ? analysisAt(followed, parameters) : this.analyse(parameters);
  }

  localPoints(whole: SingleAnalysis): LocalAnalysis[] {
    const points = (whole.met ?? whole.points)?.toSorted((a, b) => a.beta - b.beta);
    if (!points) return [{ analysis: whole }];
    return points.map((local) => ({ analysis: analysisAt(local, whole.parameters, [local]), branch: local.region }));
  }

  /** dβ/dp = (∂G/∂p) / ‖∇G‖. At a corner it is a weighted sum over the surfaces that meet there. */
  sensitivity(positions: readonly number[]): Sensitivity {
    return cached(this.sensitivities, positions.join(), () => {
      const partials = new Map<CompiledLimitState, Values>();
      return (analysis) => {
        const u = standardPoint(analysis);
        const result = typedVector(positions.length);
        for (const { state, weight } of this.activeAt(analysis as SingleAnalysis)) {
          state.bind(analysis.parameters);
          const slopes = cached(partials, state, () => state.parameterGradient(positions))(u);
          for (let i = 0; i < result.length; i++) result[i] += weight * slopes[i];
        }
        return result;
      };
    });
  }

  secondOrder(analysis: SingleAnalysis, formula: SormFormula): Refined | Failure {
    const [surface, corner] = this.activeAt(analysis);
    if (corner) return notConverged('the design point is a corner, which has no curvature; use the method sampling');
    surface.state.bind(analysis.parameters);
    const scaledHessian = scaledHessianOf(surface, analysis);
    const refined = secondOrder(analysis, scaledHessian, formula);
    if (refined.status !== 'converged') return refined;
    const caveat = (): string | undefined => {
      this.limitState.bind(analysis.parameters);
      const error = paraboloidError(failedBeyondPoles(this.limitState), analysis, scaledHessian);
      if (this.hasKinks && error > SORM_ERROR.piecewise) return CAVEATS.piecewise;
      return error > SORM_ERROR.smooth ? CAVEATS.misfit : undefined;
    };
    return { ...refined, caveat };
  }

  sample(
    parameters: Float64Array,
    analysis: SingleAnalysis | undefined,
    settings: SamplingSettings,
  ): Refined | Failure {
    const centres = analysis ? (analysis.points ?? [analysis]) : [];
    return this.limitState.bind(parameters) ?? sampleFailure(failedBeyondPoles(this.limitState), centres, settings);
  }

  private caveatAt(point: LocalPoint): string | undefined {
    const [surface, corner] = point.active;
    if (corner) return CAVEATS.corner;
    const determinant = curvatureDeterminant(
      surface.state,
      Object.assign({}, point, { gradientNorm: 1 / surface.weight }),
    );
    if (isStronglyCurved(determinant)) return CAVEATS.curved;
    return leavesParaboloid(this.limitState, point, scaledHessianOf(surface, point)) ? CAVEATS.misfit : undefined;
  }

  private activeAt({ points, gradientNorm }: SingleAnalysis): readonly ActiveConstraint[] {
    return points?.[0].active ?? [{ state: this.limitState, weight: 1 / gradientNorm }];
  }

  private side(): 1 | -1 {
    return valueAtOrigin(this.limitState) > 0 ? 1 : -1;
  }
}

/** The scaled Hessian is ∇²G / ‖∇G‖, by rows. */
function scaledHessianOf({ state, weight }: ActiveConstraint, point: DesignPoint): Float64Array {
  const hessian = state.hessian(standardPoint(point));
  for (let at = 0; at < hessian.length; at++) hessian[at] *= weight;
  return hessian;
}

/** The analysis takes its own copy of the parameters. `points` begins with the nearest. */
export function analysisAt(
  nearest: DesignPoint,
  given: Vector,
  points?: readonly LocalPoint[],
  met?: DesignPoints['met'],
): SingleAnalysis {
  const { status, beta, alpha, gradientNorm } = nearest;
  const parameters = new Array<number>(given.length);
  for (let i = 0; i < given.length; i++) parameters[i] = given[i];
  return { status, parameters, beta, alpha, gradientNorm, points, met, secondaryPoints: points?.slice(1) };
}
