/** The surrogate gives a format's objective, β and material as quick functions of its factors, with exact gradients. */

import { CaseAnalyses } from '../../analysis/case-analyses.ts';
import type { DesignRule } from '../../analysis/first-order.ts';
import { type CompiledFormat, withMethod } from '../../analysis/format-compiler.ts';
import { roughCov } from '../../analysis/refine.ts';
import type { CalibrationTargets } from '../../analysis/targets.ts';
import { definitionOf } from '../../reliability/methods.ts';
import { Corrections, CurveStore, SOURCES } from './curves.ts';
import { type GroupSurrogate, type GroupValues, groupSurrogates } from './group.ts';

/** A gradient has an element for each of the format's factors. `betaGradients` holds one case's after another's. */
export interface SurrogateValues {
  readonly objective: number;
  readonly material: number;
  readonly objectiveGradient: Float64Array;
  readonly materialGradient: Float64Array;
  readonly designs: Float64Array;
  readonly betas: Float64Array;
  readonly betaGradients: Float64Array;
}

/** A case whose surrogate is further than this from its direct analysis, in β, is analysed directly from then on. */
const LARGEST_CORRECTION = 2e-3;
/** Two designs that differ by more than this share are different solutions of the checks. */
const SAME_DESIGN = 1e-8;
/** A design this near to a kink of its curve, in ln z, has been drawn to it. */
const ON_KINK = 1e-5;
/** The method's gap to FORM is measured this far to each side of a design, in ln z. */
const GAP_SPAN = 0.06;

export class SurrogateObjective {
  readonly format: CompiledFormat;
  readonly targets: CalibrationTargets;
  readonly groups: readonly GroupSurrogate[];
  readonly corrections: Corrections;

  constructor(
    format: CompiledFormat,
    targets: CalibrationTargets,
    groups: readonly GroupSurrogate[],
    corrections = new Corrections(format.cases.count),
  ) {
    this.format = format;
    this.targets = targets;
    this.groups = groups;
    this.corrections = corrections;
  }

  /** The copy can be corrected without changing this one. */
  copy(): SurrogateObjective {
    return new SurrogateObjective(this.format, this.targets, this.groups, this.corrections.copy());
  }

  /** The objective's gradient is added to `gradient`. There is no objective where a case has no design or no β. */
  objective(
    factors: readonly number[],
    gradient: Float64Array,
    visit?: (group: GroupSurrogate, values: GroupValues) => void,
  ): number | undefined {
    let total = 0;
    for (const surrogate of this.groups) {
      const values = surrogate.valuesAt(factors, this.corrections);
      if (!values) return undefined;
      total += surrogate.sum(surrogate.group.compiledModel.penalty, factors, values, this.format.weights, gradient);
      visit?.(surrogate, values);
    }
    return total;
  }

  /** Constraints need all of these values. */
  valuesAt(factors: readonly number[]): SurrogateValues | undefined {
    const { cases, weights } = this.format;
    const arrays = {
      objectiveGradient: new Float64Array(factors.length),
      materialGradient: new Float64Array(factors.length),
      designs: new Float64Array(cases.count),
      betas: new Float64Array(cases.count),
      betaGradients: new Float64Array(cases.count * factors.length),
    };
    let material = 0;
    const objective = this.objective(factors, arrays.objectiveGradient, (surrogate, values) => {
      material += surrogate.sum(surrogate.group.compiledModel.ratio, factors, values, weights, arrays.materialGradient);
      surrogate.copyInto(arrays, values);
    });
    return objective === undefined ? undefined : { objective, material, ...arrays };
  }

  /** The corrections are updated to agree with direct analyses at their factors. The result is the largest change in β. */
  correctTo({ factors, betas, firstOrderBetas, designs }: CaseAnalyses): number {
    const { corrections } = this;
    const values = this.valuesAt(factors);
    if (!values) return Number.POSITIVE_INFINITY;
    let largest = 0;
    for (let index = 0; index < betas.length; index++) {
      const z = designs[index];
      const isOtherDesign = Math.abs(z - values.designs[index]) > SAME_DESIGN * Math.abs(z);
      const uncorrected = values.betas[index] - corrections.at(index, z);
      const isSound = !isOtherDesign && Math.abs(firstOrderBetas[index] - uncorrected) <= LARGEST_CORRECTION;
      const error = isSound ? betas[index] - values.betas[index] : Number.NaN;
      if (!Number.isNaN(error)) corrections.add(index, z, error);
      else corrections.sources[index] = SOURCES.direct;
      largest = Math.max(largest, Number.isNaN(error) ? Number.POSITIVE_INFINITY : Math.abs(error));
    }
    return this.followCasesOnKinks(factors, designs) ? Math.max(largest, LARGEST_CORRECTION) : largest;
  }

  /** An optimum may sit on a kink, which no correction moves. Such cases are followed, and the result is true if any is new. */
  private followCasesOnKinks(factors: readonly number[], designs: Float64Array): boolean {
    const { sources, offsets } = this.corrections;
    const kinked = this.groups.flatMap(({ group, curves }) =>
      group.cases.filter(
        (index, at) => sources[index] === SOURCES.curve && curves?.hasKinkNear(at, designs[index], ON_KINK),
      ),
    );
    const before = kinked.length > 0 ? this.valuesAt(factors) : undefined;
    for (const index of kinked) sources[index] = SOURCES.followed;
    const after = before && this.valuesAt(factors);
    if (after) for (const index of kinked) offsets[index] += before.betas[index] - after.betas[index];
    return kinked.length > 0;
  }

  /**
   * The corrections take up each case's gap between the method and FORM, and its change with the design. Both sides use
   * the same random numbers. The result is false if there was no gap to estimate.
   */
  estimateMethodGap(factors: readonly number[]): boolean {
    const { format, corrections } = this;
    const designs = definitionOf(format.method).isFirstOrder ? undefined : this.valuesAt(factors)?.designs;
    if (!designs) return false;
    const rough = withMethod(format, { cov: roughCov(format) });
    const [below, above] = [-GAP_SPAN, GAP_SPAN].map((step) => {
      const beside: DesignRule = (item) => ({ item: item.at(designs[item.index] * Math.exp(step)) });
      const { betas, firstOrderBetas } = new CaseAnalyses(rough, factors, undefined, beside);
      return betas.map((beta, index) => beta - firstOrderBetas[index]);
    });
    for (const [index, design] of designs.entries()) {
      const slope = design > 0 ? (above[index] - below[index]) / (2 * GAP_SPAN) : 0;
      if (!Number.isNaN(below[index] + above[index]))
        corrections.add(index, design, (below[index] + above[index]) / 2, slope);
    }
    return true;
  }
}

export function surrogateOf(
  format: CompiledFormat,
  targets: CalibrationTargets,
  store = new CurveStore(),
): SurrogateObjective {
  return new SurrogateObjective(format, targets, groupSurrogates(format, targets, store));
}
