/** To show which assumption decides, the format is calibrated again with each one raised by 1 %. */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import { type CompiledFormat, groupOf, statedFactors } from '../../analysis/format-compiler.ts';
import { baselineAmountsOf, type CalibrationTargets, measureBaseline } from '../../analysis/targets.ts';
import type { Sensitivity } from '../../result/decisions.ts';
import { orNull } from '../../result/summary.ts';
import { cached } from '../../util/cached.ts';
import type { FactorProblem } from '../search/factor-problem.ts';
import { type Assumption, assumptionsOf, RAISE, type RaisedFormat, withRaised } from './assumptions.ts';
import { NearbyAnalyses } from './nearby-analyses.ts';
import { Recalibration, type Solution } from './recalibration.ts';

const MAX_ASSUMPTIONS = 1000;

type RaisedTargets = (assumption: Assumption) => CalibrationTargets;

/** The formats of a run share their targets, and so what each assumption does to them. */
const raisedTargets = new WeakMap<CalibrationTargets, RaisedTargets>();

function raisingBaseline({ campaign, baseline, baselineAnalyses }: CalibrationTargets): RaisedTargets {
  const nearby = baselineAnalyses && new NearbyAnalyses(baselineAnalyses);
  const matched = baselineAnalyses?.format ?? baseline;
  const known = new Map<string, CalibrationTargets>();
  return (assumption) =>
    cached(known, assumption.path, () => {
      const raised = (format: CompiledFormat): CompiledFormat =>
        withRaised(format, assumption, statedFactors(format)).format;
      const measured = measureBaseline(campaign, raised(matched), (item) => {
        const isChanged = item.group !== groupOf(matched, item.index);
        return (isChanged ? nearby?.beta(item) : baselineAnalyses?.betas[item.index]) ?? Number.NaN;
      });
      if (matched === baseline) return measured;
      const reference = raised(baseline);
      return { ...measured, baseline: reference, baselineAmounts: baselineAmountsOf(reference) };
    });
}

/** The baseline changes with an assumption too, which matters where the target or the material comes from it. */
function targetsUnder({ surrogate: { format, targets }, constraints }: FactorProblem): RaisedTargets {
  const usesMaterial = format.format.objective === 'material' || constraints.some(({ uses }) => uses.has('material'));
  if (!targets.baselineAnalyses && !usesMaterial) return () => targets;
  return cached(raisedTargets, targets, () => raisingBaseline(targets));
}

/** The sensitivities are ranked. */
export function sensitivitiesOf(
  problem: FactorProblem,
  analyses: CaseAnalyses,
  solution: Solution,
): { sensitivities: Sensitivity[]; warnings: string[] } {
  const { format, targets } = problem.surrogate;
  const recalibration = new Recalibration(problem, analyses, solution);
  const changesUnder = (raised: RaisedFormat, measure: CalibrationTargets): Sensitivity['changes'] => {
    const move = recalibration.move(raised, measure);
    return move ? Object.fromEntries(problem.axes.map(({ name, unit }, axis) => [name, move[axis] * unit])) : null;
  };
  const targetsWith = targetsUnder(problem);
  const assumptions = assumptionsOf(format, targets.campaign);
  const sensitivities = assumptions.slice(0, MAX_ASSUMPTIONS).map((assumption) => ({
    assumption: assumption.path,
    value: assumption.value,
    changes: changesUnder(withRaised(format, assumption, analyses.factors), targetsWith(assumption)),
  }));
  if (!targets.byGroup.every(Number.isNaN)) {
    const raised = { ...targets, byGroup: targets.byGroup.map((target) => target * RAISE) };
    sensitivities.unshift({
      assumption: 'target',
      value: orNull(targets.target),
      changes: changesUnder({ format, changed: [] }, raised),
    });
  }
  const left = assumptions.length - MAX_ASSUMPTIONS;
  const sizes = problem.namedAt(solution.optimum.point.x);
  const effectOf = ({ changes }: Sensitivity): number =>
    changes
      ? Math.max(...Object.entries(changes).map(([name, change]) => Math.abs(change / (sizes[name] || 1))))
      : Number.MAX_VALUE;
  return {
    sensitivities: sensitivities
      .map((item) => ({ item, effect: effectOf(item) }))
      .sort((a, b) => b.effect - a.effect)
      .map(({ item }) => item),
    warnings:
      left > 0 ? [`The sensitivities cover the first ${MAX_ASSUMPTIONS} assumptions; ${left} more are left out.`] : [],
  };
}
