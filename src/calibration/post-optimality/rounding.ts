/** The rounded factors are the best among the multiples of their steps. */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import { namedFactors } from '../../analysis/format-compiler.ts';
import type { Score } from '../../analysis/score.ts';
import { failedCases } from '../../analysis/warnings.ts';
import {
  cleanMultiple,
  enumerateGrid,
  type GridAxes,
  type GridAxis,
  type GridOptimum,
  gridSize,
  multiplesWithin,
} from '../../numerics/optimise/grid.ts';
import type { EvaluatedPoint } from '../../numerics/optimise/problem.ts';
import type { Rounded } from '../../result/decisions.ts';
import { type Analyse, bestIfUnchanged, confirm, feasibleScore } from '../search/confirm.ts';
import type { FactorProblem } from '../search/factor-problem.ts';
import { onSafeSide, safeSideWarnings, withSafeSides } from './safe-side.ts';

/** A grid this small is tried point by point. */
const ENUMERATED = { points: 20_000, timesCases: 1_000_000 };

/** An equality is warned of if the rounded factors leave it this many times as far off as counts as near. */
const FAR_OFF = 5;

/** A method searches a grid that is too large to be tried point by point. */
export type GridMethod = (problem: FactorProblem, grid: GridAxes) => GridOptimum;

export interface Rounding {
  readonly rounded?: Rounded | null;
  /** The cases were analysed directly at the rounded factors. */
  readonly roundedAnalyses?: CaseAnalyses;
  readonly warnings: readonly string[];
}

function gridOf({ axes, surrogate }: FactorProblem): GridAxes {
  return axes.map(({ position, unit }) => {
    const { step, range } = surrogate.format.factors[position];
    if (step === undefined || !range) return undefined;
    return {
      step: step / unit,
      ...multiplesWithin(range.min, range.max, step),
      at: (multiple) => cleanMultiple(multiple, step) / unit,
    };
  });
}

function searchGrid(problem: FactorProblem, grid: GridAxes, method: GridMethod): GridOptimum {
  const size = gridSize(grid);
  const isSmall = size <= ENUMERATED.points && size * problem.surrogate.format.cases.count <= ENUMERATED.timesCases;
  return isSmall ? enumerateGrid(problem, grid as GridAxis[], problem.start) : method(problem, grid);
}

/** `x` and `score` are the continuous optimum's. Nothing is returned where no factor has a step. */
export function roundFactors(
  continuous: FactorProblem,
  x: readonly number[],
  score: Score,
  analyse: Analyse,
  method: GridMethod,
): Rounding {
  const grid = gridOf(continuous);
  if (grid.every((steps) => !steps)) return { warnings: [] };
  const exact = withSafeSides(continuous.with({ surrogate: continuous.surrogate.copy() }), x);
  const loosened = exact.constraints.map((constraint) => onSafeSide(exact, constraint, x));
  const attempts = loosened.every((constraint, k) => constraint === exact.constraints[k])
    ? [exact]
    : [exact, exact.with({ constraints: loosened })];

  let wasCutShort = false;
  let failed: CaseAnalyses | undefined;
  const analyseNotingFailures: Analyse = (factors) => {
    const analyses = analyse(factors);
    if (analyses.failures.size > 0) failed = analyses;
    return analyses;
  };
  for (const problem of attempts) {
    const search = (near?: { point: EvaluatedPoint }): typeof near => {
      const kept = near && bestIfUnchanged(problem, near.point);
      if (kept) return { point: kept };
      const { point, isComplete } = searchGrid(problem, grid, method);
      wasCutShort ||= !isComplete;
      return point && { point };
    };
    const best = confirm(problem, analyseNotingFailures, search(), search);
    const found = best && feasibleScore(problem, best.analyses);
    if (!best || !found) continue;
    const complete = best.stopped !== 'round-limit' && !wasCutShort;
    const { objective, summary } = found;
    return {
      rounded: {
        factors: namedFactors(best.analyses.format, best.analyses.factors),
        objective,
        summary,
        cost: objective - score.objective,
        complete,
      },
      roundedAnalyses: best.analyses,
      warnings: [
        ...safeSideWarnings(problem, found, best.analyses.factors, FAR_OFF, 'the rounded factors'),
        ...(complete
          ? []
          : [
              'The search for rounded factors was cut short: the set keeps the constraints, but a better one may exist.',
            ]),
      ],
    };
  }
  const reason = wasCutShort ? 'were found before the search was cut short' : 'keep the constraints';
  return {
    rounded: null,
    warnings: [
      `No multiples of the steps ${reason}${failed ? ' with a β in every case' : ''}. Make the steps finer, or loosen a constraint.`,
      ...(failed ? failedCases(failed) : []).map((sentence) => `At rounded factors that were tried: ${sentence}`),
    ],
  };
}
