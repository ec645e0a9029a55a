/** A format's objective, β and material as quick functions of its factors, with exact gradients. */
import type { Analysis } from '../reliability/problem.ts';
import type { Assessment } from './assessment.ts';
import { Corrections } from './corrections.ts';
import type { Section } from './section.ts';
import type { CompiledFormat } from './workshop.ts';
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

/** A case whose shortcuts are further than this from its direct analysis, in β, stops using them. */
const LARGEST_CORRECTION = 2e-3;

export class Landscape {
  readonly format: CompiledFormat;
  readonly yardstick: Yardstick;
  readonly sections: readonly Section[];
  readonly corrections: Corrections;
  private readonly result: Survey;
  private readonly lastPoints = new Map<number, Analysis>();
  /** β, dβ/dz, and ∂β/∂γ for each of a model's factors, for the case in hand. */
  private readonly reliability: Float64Array;

  constructor(
    format: CompiledFormat,
    yardstick: Yardstick,
    sections: readonly Section[],
    corrections = new Corrections(format.cases.count),
  ) {
    const { count } = format.cases;
    const factors = format.factors.length;
    this.format = format;
    this.yardstick = yardstick;
    this.sections = sections;
    this.corrections = corrections;
    this.reliability = new Float64Array(2 + factors);
    this.result = {
      objective: 0,
      material: 0,
      objectiveGradient: new Float64Array(factors),
      materialGradient: new Float64Array(factors),
      designs: new Float64Array(count),
      betas: new Float64Array(count),
      betaGradients: new Float64Array(count * factors),
    };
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
  anchor({ factors, betas, firstOrderBetas, designs }: Assessment): number {
    const { corrections } = this;
    const survey = this.survey(factors);
    if (!survey) return Number.POSITIVE_INFINITY;
    let largest = 0;
    for (let index = 0; index < betas.length; index++) {
      const z = designs[index];
      const isOtherDesign = Math.abs(z - survey.designs[index]) > 1e-8 * Math.abs(z);
      const uncorrected = survey.betas[index] - corrections.at(index, z);
      const isSound = !isOtherDesign && Math.abs(firstOrderBetas[index] - uncorrected) <= LARGEST_CORRECTION;
      const error = isSound ? betas[index] - survey.betas[index] : Number.NaN;
      if (Number.isNaN(error)) corrections.withoutShortcuts[index] = 1;
      else corrections.add(index, z, error);
      largest = Math.max(largest, Number.isNaN(error) ? Number.POSITIVE_INFINITY : Math.abs(error));
    }
    return largest;
  }

  private surveySection(section: Section, factors: readonly number[]): boolean {
    const { runner, positions, prepared, curves } = section;
    const { x, designer, score, scores, ratioAt, preparedLength } = runner.program;
    const { result, reliability, corrections } = this;
    const { withoutShortcuts, tilts } = corrections;
    const { designs, betas, betaGradients, objectiveGradient, materialGradient } = result;
    const { cases } = runner.batch.group;
    const { weights } = this.format;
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
      const beta = reliability[0] + corrections.at(index, z);
      if (tilts[index] !== 0) reliability[1] += tilts[index] / z;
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
    const similar = this.corrections.withoutShortcuts[index] ? undefined : this.lastPoints.get(index);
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
