/** The cases of a group share compiled code. Each case owns its numbers, so no call depends on the one before. */

import type { Model } from '../campaign/model.ts';
import type { ResolvedGroup } from '../campaign/resolved-group.ts';
import { DESIGN_INPUT } from '../campaign/resolver.ts';
import type { Scope } from '../campaign/scope.ts';
import { DESIGN_FAILURES } from '../design/check-design.ts';
import { PAST_POLE } from '../design/least-design.ts';
import { isMedianPastPole, MEDIAN_PAST_POLE, negativeAmplification } from '../design/poles.ts';
import { toVectorFunction } from '../formula/compile.ts';
import { constant } from '../formula/expression.ts';
import { typedCopy, typedVector } from '../numerics/vector.ts';
import { type Failure, standardPoint } from '../reliability/limit-state.ts';
import { definitionOf, type Method, type RefinementFailure } from '../reliability/methods.ts';
import type { Analysis, Refined, ReliabilityProblem } from '../reliability/problem.ts';
import type { CaseFailure, ResolvedVariable } from '../result/case.ts';
import { orNull } from '../result/summary.ts';
import { cached } from '../util/cached.ts';
import type { CompiledModel } from './compiled-model.ts';

export class CompiledGroup {
  readonly resolved: ResolvedGroup;
  readonly scope: Scope;
  readonly model: Model;
  /** These are the positions of its cases in the format. */
  readonly cases: readonly number[];
  readonly compiledModel: CompiledModel;
  readonly problem: ReliabilityProblem;

  constructor(resolved: ResolvedGroup, compiledModel: CompiledModel, problem: ReliabilityProblem) {
    this.resolved = resolved;
    this.scope = resolved.scope;
    this.model = resolved.model;
    this.cases = resolved.group.cases;
    this.compiledModel = compiledModel;
    this.problem = problem;
  }

  /** `factors` are all the format's. */
  caseAt(index: number, factors: readonly number[], design = Number.NaN): CompiledCase {
    const inputs = typedVector(this.model.inputs.length);
    this.resolved.load(index, factors, inputs);
    inputs[DESIGN_INPUT] = design;
    return new CompiledCase(this, index, inputs);
  }

  /** A case without a design parameter counts as designed. */
  designed(index: number, factors: readonly number[]): CaseDesign {
    const item = this.caseAt(index, factors);
    const found = this.compiledModel.designer?.design(item.factors, this.compiledModel.invariants(item.inputs));
    if (!found) return { item };
    if (found.status !== 'designed') return { item, failure: noDesign(DESIGN_FAILURES[found.status]) };
    return { item: item.at(found.design), governing: found.governing, passesPole: found.passesPole };
  }
}

export interface DesignFailure {
  readonly status: CaseFailure;
  readonly message: string;
}

export function noDesign(message: string): DesignFailure {
  return { status: 'no-design', message };
}

export interface CaseDesign {
  /** Its design is NaN where there is a `failure`. */
  readonly item: CompiledCase;
  readonly failure?: DesignFailure;
  /** The check at this position governs. A position past the last check stands for the design parameter's `min`. */
  readonly governing?: number;
  /** Smaller designs passed too, but on the wrong side of a pole. */
  readonly passesPole?: boolean;
}

/** Each remark is a clause that reads well after "In case X, ". */
export function remarksOnPoles({ item, passesPole }: CaseDesign): string[] {
  const negative = negativeAmplification(item.group.model, item.inputs);
  return [...(passesPole ? [PAST_POLE.remark] : []), ...(negative ? [negative] : [])];
}

/** A compiled case is one case at given factors and a given design. It never changes. */
export class CompiledCase {
  readonly group: CompiledGroup;
  readonly index: number;
  readonly inputs: Float64Array;

  constructor(group: CompiledGroup, index: number, inputs: Float64Array) {
    this.group = group;
    this.index = index;
    this.inputs = inputs;
  }

  get design(): number {
    return this.inputs[DESIGN_INPUT];
  }

  /** Only the factors that its model uses are listed. */
  get factors(): number[] {
    return this.group.resolved.factors.map(({ input }) => this.inputs[input]);
  }

  at(design: number): CompiledCase {
    const inputs = typedCopy(this.inputs);
    inputs[DESIGN_INPUT] = design;
    return new CompiledCase(this.group, this.index, inputs);
  }

  /** Only the requirements that a design or a factor can break are tested. The others were before any analysis. */
  invalidModel(): Failure | undefined {
    const { requirements } = this.group.compiledModel;
    const [broken] =
      requirements.dependsOn.design || requirements.dependsOn.factor ? requirements.broken(this.inputs) : [];
    return broken && { status: 'invalid-model', message: `${broken.variable}: ${broken.cause} (${broken.detail})` };
  }

  isMedianPastPole(): boolean {
    return isMedianPastPole(this.group.model, this.inputs);
  }

  analyse(): Analysis | Failure {
    return this.obstacle() ?? this.group.problem.analyse(this.inputs);
  }

  /** The design points of a similar analysis are followed to this case. */
  follow(similar: Analysis | undefined, window: number): Analysis | Failure {
    return this.obstacle() ?? this.group.problem.follow(this.inputs, similar, window);
  }

  /** β by any method starts from the first-order analysis. */
  refine(method: Method): Refined | RefinementFailure {
    const {
      group: { problem },
      inputs: parameters,
      index,
    } = this;
    return (
      this.obstacle() ??
      definitionOf(method).refine({ problem, parameters, analysis: problem.analyse(parameters), index }, method)
    );
  }

  /** The slope is dβ/dz at first order. */
  slopeInDesign(analysis: Analysis): number {
    return this.group.problem.sensitivity([DESIGN_INPUT])(analysis)[0];
  }

  /** The variables' values at the point β α follow the order of their definitions. */
  physicalPoint(point: Pick<Analysis, 'alpha' | 'beta'>): Float64Array {
    const physical = typedVector(point.alpha.length);
    this.group.problem.joint.physicalPoint(this.inputs, standardPoint(point), physical);
    return physical;
  }

  /** No method gives a β for a case with such a fault. */
  private obstacle(): Failure | undefined {
    return this.invalidModel() ?? (this.isMedianPastPole() ? MEDIAN_PAST_POLE : undefined);
  }
}

const COUNTS = ['max_of', 'min_of', 'renewals'] as const;
const OPTIONAL = [...COUNTS, 'pulses.rate', 'pulses.duration'] as const;
const WIDTH = 3 + OPTIONAL.length;
const moments = new WeakMap<Model, (inputs: Float64Array) => Float64Array>();

export function resolvedVariables({ group: { model, scope }, inputs }: CompiledCase): Record<string, ResolvedVariable> {
  const values = cached(moments, model, () =>
    toVectorFunction(
      model.variables.flatMap(({ law, parameters }) => [
        law.stated.mean,
        law.stated.sd,
        law.characteristic,
        ...OPTIONAL.map((key) => parameters.get(key) ?? constant(Number.NaN)),
      ]),
      model.inputs.map((input) => input.slot),
    ),
  )(inputs);
  return Object.fromEntries(
    model.variables.map(({ name }, i) => {
      const at = (k: number): number | null => orNull(values[WIDTH * i + k]);
      const [mean, sd, char, optional] = [at(0), at(1), at(2), OPTIONAL.map((_, k) => at(3 + k))];
      const definition = scope.definitions.get(name);
      const variable: ResolvedVariable = {
        dist: definition?.kind === 'variable' ? definition.variable.dist : '',
        mean,
        sd,
        char,
      };
      for (const [k, key] of COUNTS.entries()) if (optional[k] !== null) variable[key] = optional[k];
      const [rate, duration] = optional.slice(COUNTS.length);
      if (rate !== null && duration !== null) variable.pulses = { rate, duration };
      return [name, variable];
    }),
  );
}
