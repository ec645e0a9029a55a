/** The status `optimal` says that no factors do better, not that they reach the target. */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import type { CompiledConstraint } from '../../analysis/constraint.ts';
import type { Score } from '../../analysis/score.ts';
import type { CalibrationTargets } from '../../analysis/targets.ts';
import { listed } from '../../io/table.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { cached } from '../../util/cached.ts';

/** This is the step between the reliability classes of EN 1990, and about a factor of 10 in pf. */
const FAR = 0.5;
/** Cases that share factors but not targets must compromise, so each target's own cases get twice the room. */
const FAR_FOR_SOME = 2 * FAR;

interface Mean {
  readonly beta: number;
  readonly target: number;
}

/** This gives the weighted mean β of the cases of each distinct target. */
function meansByTarget(
  { format: { groups, weights }, betas }: CaseAnalyses,
  { byGroup: targets }: CalibrationTargets,
): Mean[] {
  const sums = new Map<number, { weight: number; beta: number }>();
  for (const [position, { cases }] of groups.entries()) {
    const sum = cached(sums, targets[position], () => ({ weight: 0, beta: 0 }));
    for (const index of cases) {
      sum.weight += weights[index];
      sum.beta += weights[index] * betas[index];
    }
  }
  return Array.from(sums, ([target, { weight, beta }]) => ({ target, beta: beta / weight }));
}

/** This gives a sentence where the optimum's mean β is far from the target. */
export function offTarget(
  analyses: CaseAnalyses,
  { statistics }: Score,
  targets: CalibrationTargets,
  constraints: readonly CompiledConstraint[],
): string | undefined {
  const { format, groups } = analyses.format;
  // An objective of material or cost does not aim at the target, which is then only a floor.
  const isFloor = !groups.some(({ compiledModel }) => compiledModel.needsTarget);
  // The weakest cases rule an objective or a constraint on pf, so the mean β rightly lies above the target.
  const weighsPf =
    (format.objective !== 'beta-squared' && format.objective !== 'log-pf-squared') ||
    constraints.some(({ uses }) => uses.has('mean_pf'));
  const excessByPf = normalQuantile(statistics.target_pf) - normalQuantile(statistics.mean_pf);
  const mayLieAbove = isFloor || (weighsPf && excessByPf <= FAR);
  const isFar = ({ beta, target }: Mean, limit: number): boolean =>
    target - beta > limit || (!mayLieAbove && beta - target > limit);

  const whole = { beta: statistics.mean_beta, target: statistics.target };
  const far = isFar(whole, FAR) ? whole : meansByTarget(analyses, targets).find((mean) => isFar(mean, FAR_FOR_SOME));
  if (!far) return undefined;
  const { beta, target } = far;
  const members = groups.flatMap(({ resolved }, k) =>
    targets.byGroup[k] === target ? resolved.group.description : [],
  );
  const [whose, its] =
    far === whole ? ['the mean β', 'the'] : [`the mean β of one group of cases (${listed(members, 2)})`, 'their'];
  const distance = `${Math.abs(beta - target).toFixed(2)} ${beta < target ? 'below' : 'above'}`;
  return `The optimum misses the target: ${whose} is ${beta.toFixed(2)}, which is ${distance} ${its} target of ${target.toFixed(2)}. Before you use these factors, look for a bound or a constraint that holds them back, or a slip in the campaign.`;
}
