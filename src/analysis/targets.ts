/** Every format is measured against the targets, and against the amounts of material that the baseline uses. */

import type { Campaign } from '../campaign/campaign.ts';
import type { Plan } from '../campaign/plan.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { betaStatistics } from '../result/summary.ts';
import { CaseAnalyses, type CasesDone } from './case-analyses.ts';
import type { CompiledCase } from './compiled-group.ts';
import { type CompiledFormat, FormatCompiler, statedFactors } from './format-compiler.ts';

/** NaN stands for a target or an amount that does not exist. */
export interface CalibrationTargets {
  readonly campaign: Campaign;
  readonly baseline: CompiledFormat;
  /** The campaign's own target holds for each group of cases that states none. */
  readonly target: number;
  readonly byGroup: readonly number[];
  readonly baselineAmounts: Float64Array;
  /** They are present where the target is a mean of the baseline, or of the format itself, and are that one's. */
  readonly baselineAnalyses?: CaseAnalyses;
}

/** Each case is designed at today's factors, and then shown to `visit`. An amount that is not positive is NaN. */
export function baselineAmountsOf(baseline: CompiledFormat, visit?: (item: CompiledCase) => void): Float64Array {
  const factors = statedFactors(baseline);
  const amounts = new Float64Array(baseline.cases.count);
  for (const group of baseline.groups) {
    for (const index of group.cases) {
      const { item } = group.designed(index, factors);
      const amount = group.compiledModel.amount(item.inputs);
      amounts[index] = amount > 0 && Number.isFinite(amount) ? amount : Number.NaN;
      visit?.(item);
    }
  }
  return amounts;
}

/** Only a matched target asks `betaOf` for the β of the baseline's cases. */
export function measureBaseline(
  campaign: Campaign,
  baseline: CompiledFormat,
  betaOf: (item: CompiledCase) => number,
): CalibrationTargets {
  const betas = new Float64Array(baseline.cases.count);
  const baselineAmounts = baselineAmountsOf(baseline, (item) => {
    if (campaign.match) betas[item.index] = betaOf(item);
  });
  let target = campaign.layer.target ?? Number.NaN;
  if (campaign.match && !betas.some(Number.isNaN)) {
    const statistics = betaStatistics(betas, baseline.weights);
    target = campaign.match === 'mean_beta' ? statistics.mean_beta : -normalQuantile(statistics.mean_pf);
  }
  return {
    campaign,
    baseline,
    target,
    byGroup: baseline.groups.map(({ scope }) => scope.target ?? target),
    baselineAmounts,
  };
}

export function calibrationTargets(
  { campaign }: Pick<Plan, 'campaign'>,
  baseline: CompiledFormat,
  tick?: CasesDone,
): CalibrationTargets {
  const baselineAnalyses = campaign.match && new CaseAnalyses(baseline, statedFactors(baseline), tick);
  const measured = measureBaseline(campaign, baseline, ({ index }) => baselineAnalyses?.betas[index] ?? Number.NaN);
  return { ...measured, baselineAnalyses };
}

/** A format that matches its own mean has its own target. Its material is still measured against the baseline. */
export function formatTargets(format: CompiledFormat, shared: CalibrationTargets): CalibrationTargets {
  const { match } = format.format;
  if (!match) return shared;
  const stated = format.unshared ? new FormatCompiler().compile(format.unshared) : format;
  const own = calibrationTargets({ campaign: { ...shared.campaign, match } }, stated);
  return { ...own, baseline: shared.baseline, baselineAmounts: shared.baselineAmounts };
}
