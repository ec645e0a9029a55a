/** The direct analyses at the optimum and at the rounded factors become a format's cases, breakdowns and decisions. */

import { breakdownOf, importanceOf } from '../analysis/breakdown.ts';
import type { CaseAnalyses } from '../analysis/case-analyses.ts';
import type { Score } from '../analysis/score.ts';
import type { CalibrationTargets } from '../analysis/targets.ts';
import { designsAtMinimum, remarksOnCases } from '../analysis/warnings.ts';
import type { Outcome } from '../calibration/calibrate-format.ts';
import type { Rounding } from '../calibration/post-optimality/rounding.ts';
import type { CaseList } from '../result/case.ts';
import type { BetaGroup, Decisions } from '../result/decisions.ts';
import type { FormatResult, Result } from '../result/result.ts';
import { orNull } from '../result/summary.ts';
import { missesTarget } from '../result/target-classes.ts';
import { lazyList } from './prepare.ts';

export function casesOf(analyses: CaseAnalyses, { byGroup }: CalibrationTargets): CaseList {
  const { count, groupOf } = analyses.format.cases;
  return lazyList(count, (index) => analyses.caseAt(index, orNull(byGroup[groupOf[index]])));
}

/** The engine lists cases lazily, and this makes plain data of them. */
export function withCaseArrays(result: Result<CaseList>): Result {
  const plain = (format: FormatResult<CaseList>): FormatResult => {
    const { rounded, cases } = format;
    const arrays = { ...(rounded?.cases && { rounded: { ...rounded, cases: [...rounded.cases] } }), cases: [...cases] };
    return { ...format, ...arrays } as FormatResult;
  };
  return { ...result, formats: result.formats.map(plain) };
}

type Mean = Pick<BetaGroup, 'mean_beta' | 'target'> & Partial<Pick<BetaGroup, 'label'>>;

/** Both lists hold the same classes, or the whole format where it has one target. */
function belowTarget(rounded: readonly Mean[], optimum: readonly Mean[]): string[] {
  return rounded.flatMap(({ label, mean_beta: mean, target }, k) => {
    const before = optimum[k].mean_beta;
    if (mean === null || before === null || typeof target !== 'number' || !missesTarget(rounded[k])) return [];
    const [whose, its] = label === undefined ? ['', 'the'] : [` of ${label}`, 'its'];
    const cause = missesTarget(optimum[k]) ? 'It is below at the optimum too:' : 'At the optimum it is';
    return `The rounded factors leave the mean β${whose} at ${mean.toFixed(3)}, below ${its} target of ${Number(target.toFixed(3))}. ${cause} ${before.toFixed(3)}.`;
  });
}

/** A remark that holds for the same cases at the optimum is made there, and not twice. */
function remarksAtRounded(rounded: CaseAnalyses, optimum: CaseAnalyses, isVerified: boolean): string[] {
  const remarksOf = (analyses: CaseAnalyses): string[] => [
    ...remarksOnCases(analyses, isVerified),
    ...designsAtMinimum(analyses),
  ];
  const made = new Set(remarksOf(optimum));
  return remarksOf(rounded)
    .filter((remark) => !made.has(remark))
    .map((remark) => `With the rounded factors: ${remark}`);
}

/** `score` is that of the outcome's analyses. The warnings are those on the cases at the rounded factors. */
export function decisionsOf(
  { analyses, findings }: Outcome,
  score: Score | undefined,
  targets: CalibrationTargets,
  isVerified = false,
): { decisions: Decisions<CaseList>; roundedWarnings: string[] } {
  const { roundedAnalyses, warnings: _, ...found }: Decisions & Rounding = Object.assign({}, ...findings);
  if (!score) return { decisions: found, roundedWarnings: [] };
  const breakdown = breakdownOf(analyses, targets);
  const decisions = { ...found, importance: importanceOf(analyses), breakdown };
  if (!found.rounded || !roundedAnalyses) return { decisions, roundedWarnings: [] };

  const rounded = {
    ...found.rounded,
    breakdown: breakdownOf(roundedAnalyses, targets),
    cases: casesOf(roundedAnalyses, targets),
  };
  const target = orNull(score.statistics.target);
  const [after, before] = [rounded, { breakdown, summary: score.summary }].map(
    ({ breakdown: { classes }, summary: { mean_beta } }): Mean[] => classes ?? [{ mean_beta, target }],
  );
  return {
    decisions: { ...decisions, rounded },
    roundedWarnings: [...belowTarget(after, before), ...remarksAtRounded(roundedAnalyses, analyses, isVerified)],
  };
}
