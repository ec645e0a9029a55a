import type { StatisticName } from '../campaign/constraints.ts';
import { normalCdf } from '../numerics/normal.ts';
import type { Assessment } from './assessment.ts';
import type { Summary } from './result.ts';
import { betaStatistics, orNull } from './summary.ts';
import type { CompiledFormat } from './workshop.ts';
import type { Yardstick } from './yardstick.ts';

/** The words of a constraint. NaN stands for a value that does not exist. */
export type Statistics = Record<StatisticName, number>;

export interface Score {
  readonly objective: number;
  readonly summary: Summary;
  readonly statistics: Statistics;
}

/** The weighted means of the cases' target β and target pf. */
export function meanTargets(
  { batches, weights }: CompiledFormat,
  { targets }: Yardstick,
): Pick<Statistics, 'target' | 'target_pf'> {
  if (targets.every((target) => target === targets[0]))
    return { target: targets[0], target_pf: normalCdf(-targets[0]) };
  const means = { target: 0, target_pf: 0 };
  for (const [position, { group }] of batches.entries()) {
    const weight = group.cases.reduce((sum, index) => sum + weights[index], 0);
    means.target += weight * targets[position];
    means.target_pf += weight * normalCdf(-targets[position]);
  }
  return means;
}

/** The objective and the summary of an assessment; undefined unless every case has a β. */
export function scoreOf(
  { format, factors, designs, betas, failures }: Assessment,
  yardstick: Yardstick,
): Score | undefined {
  if (failures.size > 0) return undefined;
  const { weights } = format;
  let objective = 0;
  let material = 0;
  for (const [position, runner] of format.runners.entries()) {
    const { x, scores, ratioAt, score } = runner.program;
    runner.setFactors(factors);
    for (const index of runner.batch.group.cases) {
      runner.load(index, factors);
      x[0] = designs[index];
      x[x.length - 1] = betas[index];
      score(x, runner.prepare(yardstick.targets[position], yardstick.baselineAmounts[index]), scores, 0);
      objective += weights[index] * scores[0];
      material += weights[index] * scores[ratioAt];
    }
  }
  const ofBeta = betaStatistics(betas, weights);
  return {
    objective,
    summary: { ...ofBeta, material: orNull(material) },
    statistics: { ...ofBeta, material, ...meanTargets(format, yardstick) },
  };
}
