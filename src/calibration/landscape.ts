/** A format's objective, β and material as quick functions of its factors, with exact gradients. */
import type { DesignPoint } from '../reliability/limit-state.ts';
import type { Sensitivity } from '../reliability/problem.ts';
import type { Assessment } from './assessment.ts';
import type { BatchRunner } from './batch-runner.ts';
import type { BetaCurves } from './beta-curves.ts';
import type { CompiledFormat, Workshop } from './workshop.ts';
import type { Yardstick } from './yardstick.ts';

/** Gradients have one element for each of the format's factors. The next survey overwrites the arrays. */
export interface Survey {
  objective: number;
  material: number;
  readonly objectiveGradient: Float64Array;
  readonly materialGradient: Float64Array;
  readonly designs: Float64Array;
  readonly betas: Float64Array;
  /** Case after case. */
  readonly betaGradients: Float64Array;
}

interface Section {
  readonly runner: BatchRunner;
  /** For each of the model's factors, its position in the format. */
  readonly positions: Int32Array;
  /** Each case's invariants, in turn. */
  readonly prepared: Float64Array;
  /** Absent where a free factor enters the limit state or a distribution. */
  readonly curves: BetaCurves | undefined;
  /** The model's factors that do so, and dβ with respect to the design parameter and to them. */
  readonly direct: readonly number[];
  readonly sensitivity: Sensitivity;
}

/** A case whose shortcuts are further than this from its direct analysis, in β, stops using them. */
const LARGEST_CORRECTION = 2e-3;

export class Landscape {
  readonly format: CompiledFormat;
  private readonly sections: Section[];
  private readonly result: Survey;
  /** Direct β less the shortcut's, where the two were last compared. */
  private readonly corrections: Float64Array;
  private readonly withoutShortcuts: Uint8Array;
  private readonly lastPoints = new Map<number, DesignPoint>();
  /** β, dβ/dz, and ∂β/∂γ for each of a model's factors, for the case in hand. */
  private readonly reliability: Float64Array;

  constructor(format: CompiledFormat, yardstick: Yardstick, workshop: Workshop) {
    const { count } = format.cases;
    const factors = format.factors.map(({ value }) => value);
    this.format = format;
    this.corrections = new Float64Array(count);
    this.withoutShortcuts = new Uint8Array(count);
    this.reliability = new Float64Array(2 + factors.length);
    this.result = {
      objective: 0,
      material: 0,
      objectiveGradient: new Float64Array(factors.length),
      materialGradient: new Float64Array(factors.length),
      designs: new Float64Array(count),
      betas: new Float64Array(count),
      betaGradients: new Float64Array(count * factors.length),
    };
    this.sections = format.runners.map((runner, group) => {
      const { batch, program, problem } = runner;
      const prepared = new Float64Array(batch.group.cases.length * program.preparedLength);
      for (const [position, index] of batch.group.cases.entries()) {
        runner.load(index, factors);
        prepared.set(
          runner.prepare(yardstick.targets[group], yardstick.baselineAmounts[index]),
          position * program.preparedLength,
        );
      }
      const used = problem.usedParameters;
      const direct = batch.factors.flatMap(({ input, factor }, k) =>
        used.includes(input) && format.factors[factor].range ? [k] : [],
      );
      return {
        runner,
        positions: Int32Array.from(batch.factors, ({ factor }) => factor),
        prepared,
        curves: direct.length === 0 && program.designer ? workshop.curvesOf(runner, factors) : undefined,
        direct,
        sensitivity: problem.sensitivity([0, ...direct.map((k) => batch.factors[k].input)]),
      };
    });
  }

  /** Undefined where a case has no design or no β. */
  survey(factors: readonly number[]): Survey | undefined {
    const { result } = this;
    result.objective = 0;
    result.material = 0;
    result.objectiveGradient.fill(0);
    result.materialGradient.fill(0);
    for (const section of this.sections) if (!this.surveySection(section, factors)) return undefined;
    return result;
  }

  /** Makes the shortcuts agree with a direct assessment at its factors. Returns how far off they were, in β. */
  anchor({ factors, betas, designs }: Assessment): number {
    const survey = this.survey(factors);
    if (!survey) return Number.POSITIVE_INFINITY;
    let largest = 0;
    for (let index = 0; index < betas.length; index++) {
      const isOtherDesign = Math.abs(designs[index] - survey.designs[index]) > 1e-8 * Math.abs(designs[index]);
      const error = isOtherDesign ? Number.NaN : betas[index] - survey.betas[index];
      const isSmall = Math.abs(error) <= LARGEST_CORRECTION;
      this.corrections[index] = isSmall ? this.corrections[index] + error : 0;
      if (!isSmall) this.withoutShortcuts[index] = 1;
      largest = Math.max(largest, isSmall ? Math.abs(error) : Number.POSITIVE_INFINITY);
    }
    return largest;
  }

  private surveySection(section: Section, factors: readonly number[]): boolean {
    const { runner, positions, prepared, curves } = section;
    const { x, designer, score, scores, ratioAt, preparedLength } = runner.program;
    const { result, reliability, corrections, withoutShortcuts } = this;
    const { designs, betas, betaGradients, objectiveGradient, materialGradient } = result;
    const { cases } = runner.batch.group;
    const { weights } = this.format.cases;
    const count = positions.length;
    let objective = 0;
    let material = 0;
    runner.setFactors(factors);
    reliability.fill(0);
    for (let position = 0; position < cases.length; position++) {
      const index = cases[position];
      const offset = position * preparedLength;
      const takesShortcuts = withoutShortcuts[index] === 0;
      if (designer && designer.solve(prepared, offset, takesShortcuts ? designs[index] : 0) !== 'designed')
        return false;
      const z = designer ? designer.value : Number.NaN;
      if (takesShortcuts && curves?.read(position, z)) {
        reliability[0] = curves.beta;
        reliability[1] = curves.slope;
      } else if (!this.analyse(section, index, factors, z)) {
        return false;
      }
      const beta = reliability[0] + corrections[index];
      designs[index] = z;
      betas[index] = beta;
      x[0] = z;
      x[count + 1] = beta;
      score(x, prepared, scores, offset);

      const weight = weights[index];
      objective += weight * scores[0];
      material += weight * scores[ratioAt];
      for (let k = 0; k < count; k++) {
        const designShift = designer ? designer.out[designer.shiftsAt + k] : 0;
        const betaShift = reliability[1] * designShift + reliability[2 + k];
        const factor = positions[k];
        betaGradients[index * factors.length + factor] = betaShift;
        objectiveGradient[factor] += weight * (scores[1] * designShift + scores[2 + k] + scores[2 + count] * betaShift);
        materialGradient[factor] += weight * (scores[ratioAt + 1] * designShift + scores[ratioAt + 2 + k]);
      }
    }
    result.objective += objective;
    result.material += material;
    return true;
  }

  private analyse(
    { runner, direct, sensitivity }: Section,
    index: number,
    factors: readonly number[],
    z: number,
  ): boolean {
    runner.load(index, factors, z);
    const similar = this.withoutShortcuts[index] ? undefined : this.lastPoints.get(index);
    const point = runner.invalidModel() ?? runner.problem.follow(runner.inputs, similar);
    if (point.status !== 'converged') return false;
    this.lastPoints.set(index, point);
    const slopes = sensitivity(point);
    this.reliability[0] = point.beta;
    this.reliability[1] = slopes[0];
    for (const [i, k] of direct.entries()) this.reliability[2 + k] = slopes[i + 1];
    return true;
  }
}
