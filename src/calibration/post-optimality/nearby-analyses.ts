/** A case's β at designs and inputs near those of finished analyses is found by following its design points. */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import type { CompiledCase } from '../../analysis/compiled-group.ts';
import { definitionOf, type MethodDefinition } from '../../reliability/methods.ts';
import type { Analysis } from '../../reliability/problem.ts';

/** The slope of a method's gap to FORM is a forward difference over this step in ln z, far above the gap's own error. */
const GAP_STEP = 0.01;

export class NearbyAnalyses {
  private readonly reported: CaseAnalyses;
  private readonly method: MethodDefinition;
  private readonly analyses: (Analysis | undefined)[] = [];
  /**
   * Sampling is not repeated: its β is taken as linear in FORM's, β = β₀ + ratio · (βF − βF₀). An input that leaves
   * FORM's β alone then leaves this one alone too.
   */
  private readonly ratios: Float64Array;

  /** `gapSlopes` holds the derivative in ln z of each case's gap between sampling and FORM, where it is known. */
  constructor(reported: CaseAnalyses, gapSlopes?: Float64Array) {
    this.reported = reported;
    this.method = definitionOf(reported.format.method);
    this.ratios = new Float64Array(reported.designs.length).fill(1);
    for (const index of reported.designs.keys()) {
      const item = reported.compiledCase(index);
      const analysis = reported.firstOrder[index] ?? item.analyse();
      if (analysis.status !== 'converged') continue;
      this.analyses[index] = analysis;
      const slope = item.design * item.slopeInDesign(analysis);
      if (gapSlopes && Math.abs(slope) > 0) this.ratios[index] += gapSlopes[index] / slope;
    }
  }

  /** β is by the reported method, and NaN where there is none. */
  beta(item: CompiledCase): number {
    return this.follow(item)?.beta ?? Number.NaN;
  }

  /** The slope is dβ/dz. */
  betaAndSlope(item: CompiledCase): { beta: number; slope: number } | undefined {
    const found = this.follow(item);
    if (!found || Number.isNaN(found.beta)) return undefined;
    const { beta, point } = found;
    const { isSampled, isFirstOrder } = this.method;
    const slope = item.slopeInDesign(point) * (isSampled ? this.ratios[item.index] : 1);
    const beside =
      !isSampled && !isFirstOrder && item.design > 0 && this.follow(item.at(item.design * Math.exp(GAP_STEP)));
    const rise = beside ? beside.beta - beside.point.beta - (beta - point.beta) : Number.NaN;
    // As in the calibration itself, a gap that has no value beside the design is taken as level.
    return { beta, slope: Number.isNaN(rise) ? slope : slope + rise / (GAP_STEP * item.design) };
  }

  private follow({
    group: { problem, compiledModel },
    inputs,
    index,
  }: CompiledCase): { point: Analysis; beta: number } | undefined {
    if (compiledModel.requirements.broken(inputs).length > 0) return undefined;
    const point = problem.follow(inputs, this.analyses[index], 0);
    if (point.status !== 'converged') return undefined;
    const { format, betas, firstOrderBetas } = this.reported;
    if (this.method.isSampled)
      return { point, beta: betas[index] + this.ratios[index] * (point.beta - firstOrderBetas[index]) };
    const refined = this.method.refine({ problem, parameters: inputs, analysis: point, index }, format.method);
    return { point, beta: refined.status === 'converged' ? refined.beta : Number.NaN };
  }
}
