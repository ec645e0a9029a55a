/** What every format is measured against: the targets, and the amounts of material that the baseline uses. */
import type { Plan } from '../campaign/plan.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { Assessment, type Tick } from './assessment.ts';
import { betaStatistics } from './summary.ts';
import type { CompiledFormat } from './workshop.ts';

export interface Yardstick extends Pick<Plan, 'campaign'> {
  /** The baseline. */
  readonly format: CompiledFormat;
  /** The campaign's own target. Here and below, NaN stands for none. */
  readonly target: number;
  /** One for each group of cases. */
  readonly targets: readonly number[];
  /** One for each case. */
  readonly baselineAmounts: Float64Array;
  /** Present where the target comes from it. */
  readonly baseline?: Assessment;
}

export function buildYardstick({ campaign }: Pick<Plan, 'campaign'>, baseline: CompiledFormat, tick?: Tick): Yardstick {
  const factors = baseline.factors.map(({ stated }) => stated);
  const assessment = campaign.match && new Assessment(baseline, factors, tick);
  let target = campaign.layer.target ?? Number.NaN;
  if (assessment?.failures.size === 0) {
    const statistics = betaStatistics(assessment.betas, baseline.weights);
    target = campaign.match === 'mean_beta' ? statistics.mean_beta : -normalQuantile(statistics.mean_pf);
  }
  const baselineAmounts = new Float64Array(baseline.cases.count);
  for (const runner of baseline.runners) {
    for (const index of runner.batch.group.cases) {
      runner.design(index, factors);
      const [amount] = runner.program.amount(runner.inputs);
      baselineAmounts[index] = amount > 0 && Number.isFinite(amount) ? amount : Number.NaN;
    }
  }
  return {
    campaign,
    format: baseline,
    target,
    targets: baseline.batches.map(({ scope }) => scope.target ?? target),
    baselineAmounts,
    baseline: assessment,
  };
}
