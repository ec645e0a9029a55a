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

type Mean = Pick<BetaGroup, 'label' | 'mean_beta' | 'target'>;

const CLASSES_NAMED = 5;

/** Both lists hold the same classes, or else the whole format alone. The greatest shortfall is named first. */
function belowTarget(rounded: readonly Mean[], optimum: readonly Mean[]): string[] {
  const shortfall = (k: number): number => Number(rounded[k].target) - Number(rounded[k].mean_beta);
  const missed = [...rounded.keys()]
    .filter((k) => missesTarget(rounded[k]))
    .sort((a, b) => shortfall(b) - shortfall(a));
  if (missed.length === 0) return [];
  const figures = (k: number): string => {
    const [after, target, before] = [rounded[k].mean_beta, rounded[k].target, optimum[k].mean_beta].map((beta) =>
      beta?.toFixed(3),
    );
    return `${after} against ${target} (${missesTarget(optimum[k]) ? 'already ' : ''}${before} before rounding)`;
  };
  const opening = 'The rounded factors leave the mean β below the target';
  if (rounded.length === 1) return [`${opening}: ${figures(0)}.`];
  const named = missed.slice(0, CLASSES_NAMED).map((k) => `${rounded[k].label} has ${figures(k)}`);
  return [
    `${opening} in ${missed.length} of ${rounded.length} classes: ${named.join('; ')}${missed.length > named.length ? '; …' : ''}.`,
  ];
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
    ({ breakdown: { classes }, summary: { mean_beta } }): Mean[] => classes ?? [{ label: '', mean_beta, target }],
  );
  return {
    decisions: { ...decisions, rounded },
    roundedWarnings: [...belowTarget(after, before), ...remarksAtRounded(roundedAnalyses, analyses, isVerified)],
  };
}
