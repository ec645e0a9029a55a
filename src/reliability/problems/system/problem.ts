/**
 * Failure modes in series, in parallel or nested are analysed through their minimal cut sets, each linearised at its
 * joint design point (Hohenbichler and Rackwitz, 1983).
 */

import { type Plane, type UnionIndex, unionIndex } from '../../../numerics/multinormal/index.ts';
import { norm, scaled, typedVector, type Vector } from '../../../numerics/vector.ts';
import { CompiledLimitState } from '../../compiled-limit-state.ts';
import { JointDistribution } from '../../joint-distribution.ts';
import { type Failure, gradientAt, noSurface, notConverged } from '../../limit-state.ts';
import { failedBeyondPoles } from '../../poles.ts';
import type { Analysis, ProblemModel, Refined, ReliabilityProblem, Sensitivity } from '../../problem.ts';
import { sampleFailure } from '../../sampling/index.ts';
import type { SamplingSettings, SormFormula } from '../../settings.ts';
import { secondOrder } from '../../sorm.ts';
import { SingleProblem } from '../single/problem.ts';
import type { Cut, Mode, Tangent } from './cut.ts';
import { cutSetsOf, MAX_CUT_SETS } from './cut-sets.ts';
import { describeSystem } from './describe.ts';
import { inMode, type Linearised, linearise, type ModeState, type System } from './linearise.ts';
import { type Integrated, slopeOf } from './slope.ts';
import { Symmetry } from './symmetry.ts';

interface SystemAnalysis extends Analysis, Integrated {}

/** This relative error in pf is about 0.002 in the usual β. */
const LARGEST_ERROR = 0.01;
/** A shorter mean of u over the failure domain shows no direction: the system is symmetric. */
const NO_DIRECTION = 1e-3;
/** A mode whose cuts all lie this much further out than the nearest has next to no part in pf. */
const REMOTE = 1.5;

const TOO_MANY: Failure = notConverged(
  `the system has more than ${MAX_CUT_SETS} cut sets, too many to linearise; use the method sampling`,
);

/** The model's variables are taken as constant in time, whatever rule of combination it names. */
export function timeInvariantProblem(model: ProblemModel): ReliabilityProblem {
  const joint = new JointDistribution(model);
  return model.structure.kind === 'mode' ? new SingleProblem(joint, model.limitState) : new SystemProblem(joint, model);
}

class SystemProblem implements ReliabilityProblem {
  readonly joint: JointDistribution;
  readonly usedParameters: readonly number[];
  private readonly modes: readonly Mode[];
  /** The system is absent where it has too many cut sets. */
  private readonly system: System | undefined;
  /** Sampling evaluates the equivalent formula. */
  private readonly whole: CompiledLimitState;

  constructor(joint: JointDistribution, model: ProblemModel) {
    const cutSets = cutSetsOf(model.structure);
    this.joint = joint;
    this.modes = (cutSets?.modes ?? []).map(({ name, formula }) => ({
      name,
      problem: new SingleProblem(joint, formula),
    }));
    this.system = cutSets && { modes: this.modes, sets: cutSets.sets, symmetry: new Symmetry(joint, this.modes) };
    this.whole = new CompiledLimitState(joint, model.limitState, { hasGradient: false });
    this.usedParameters = this.whole.usedParameters();
  }

  analyse(parameters: Float64Array): SystemAnalysis | Failure {
    return this.follow(parameters, undefined);
  }

  follow(parameters: Float64Array, similar: SystemAnalysis | undefined): SystemAnalysis | Failure {
    const fault = this.whole.bind(parameters);
    if (fault || !this.system) return fault ?? TOO_MANY;
    const linearised = linearise(this.system, parameters, similar?.linearised);
    if ('status' in linearised) return linearised;
    const union = checkedIndex(linearised.planes, linearised);
    if ('status' in union) return union;
    const { beta, direction } = union;
    const [nearest] = linearised.cuts;
    const physical = typedVector(nearest.u.length);
    this.joint.physicalPoint(parameters, nearest.u, physical);
    const { caveat, remarks } = this.notesOn(linearised);
    const analysis: SystemAnalysis = {
      status: 'converged',
      parameters: scaled(parameters, 1),
      linearised,
      union,
      beta,
      alpha: norm(direction) > NO_DIRECTION ? scaled(direction, 1 / norm(direction)) : centreOf(nearest).alpha,
      physical: scaled(physical, 1),
      details: () => ({
        system: describeSystem(
          this.modes,
          this.joint.model.variables.map(({ name }) => name),
          analysis,
        ),
      }),
      caveat,
      remarks,
    };
    return analysis;
  }

  sensitivity(positions: readonly number[]): Sensitivity {
    return (analysis) => {
      const slopes = typedVector(positions.length);
      for (let k = 0; k < positions.length; k++) {
        if (this.usedParameters.includes(positions[k]))
          slopes[k] = slopeOf(this.system as System, analysis as SystemAnalysis, positions[k]);
      }
      return slopes;
    };
  }

  /** Each plane is shifted to the second-order β of the surface that it touches. */
  secondOrder({ linearised, parameters }: SystemAnalysis, formula: SormFormula): Refined | Failure {
    const planes: Plane[] = [];
    const caveats: { readonly name: string; readonly caveat: Refined['caveat'] }[] = [];
    for (const tangent of linearised.planes) {
      const mode = this.modes[tangent.mode];
      const refined = curvedIndex(mode.problem, parameters, tangent, formula);
      if (refined.status !== 'converged') return inMode(mode, refined);
      planes.push({ alpha: tangent.alpha, beta: refined.beta, mode: tangent.mode });
      if (tangent.beta <= norm(linearised.cuts[0].u) + REMOTE)
        caveats.push({ name: mode.name, caveat: refined.caveat });
    }
    const union = checkedIndex(planes, linearised);
    if ('status' in union) return union;
    const caveat = (): string | undefined => {
      for (const { name, caveat: own } of caveats) {
        const text = own?.();
        if (text) return `for the mode "${name}", ${text}`;
      }
      return undefined;
    };
    return { status: 'converged', beta: union.beta, caveat };
  }

  sample(
    parameters: Float64Array,
    analysis: SystemAnalysis | undefined,
    settings: SamplingSettings,
  ): Refined | Failure {
    const centres = analysis && (analysis.beta < 0 ? [analysis] : analysis.linearised.cuts.map(centreOf));
    return this.whole.bind(parameters) ?? sampleFailure(failedBeyondPoles(this.whole), centres ?? [], settings);
  }

  /** The result has the modes' own remarks, and the caveat of the nearest mode that has one and matters. */
  private notesOn({ states, cuts, remarks }: Linearised): Pick<Analysis, 'caveat' | 'remarks'> {
    if (!states.some(hasNotes)) return { remarks: remarks.length > 0 ? remarks : undefined };
    const near = cuts.filter(({ u }) => norm(u) <= norm(cuts[0].u) + REMOTE);
    const all = [...remarks];
    let caveat: string | undefined;
    for (const mode of new Set(near.flatMap(({ modes }) => modes))) {
      const state = states[mode];
      if (typeof state !== 'object') continue;
      const lead = `for the mode "${this.modes[mode].name}", `;
      if (state.caveat) caveat ??= lead + state.caveat;
      all.push(...(state.remarks ?? []).map((remark) => lead + remark));
      if (state.secondaryPoints?.length && near.some(({ modes }) => modes.length > 1 && modes.includes(mode)))
        caveat ??= `${lead}there are several design points, so a joint one may be missed`;
    }
    return { ...(caveat && { caveat }), ...(all.length > 0 && { remarks: all }) };
  }
}

function hasNotes(state: ModeState): boolean {
  return typeof state === 'object' && Boolean(state.caveat || state.remarks || state.secondaryPoints?.length);
}

function centreOf({ u, tangents }: Cut): Plane {
  const beta = norm(u);
  return { beta, alpha: beta > 0 ? scaled(u, 1 / beta) : tangents[0].alpha };
}

function checkedIndex(planes: readonly Plane[], { intersections }: Linearised): UnionIndex | Failure {
  const union = unionIndex(planes, intersections);
  if (Math.abs(union.beta) === Infinity) return noSurface(union.beta);
  if (union.error <= LARGEST_ERROR && !Number.isNaN(union.beta)) return union;
  const message = 'the probability of the linearised system could not be integrated to 1 %; use the method sampling';
  return notConverged(message);
}

function curvedIndex(
  problem: SingleProblem,
  parameters: Vector,
  tangent: Tangent,
  formula: SormFormula,
): Refined | Failure {
  if (tangent.own) return problem.secondOrder(tangent.own, formula);
  const { limitState } = problem;
  limitState.bind(parameters);
  const length = norm(gradientAt(limitState, tangent.at));
  const scaledHessian = limitState.hessian(Float64Array.from(tangent.at)).map((value) => value / length);
  return secondOrder(tangent, scaledHessian, formula);
}
