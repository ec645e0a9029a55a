import { STATISTIC_NAMES, type StatisticName } from '../../campaign/constraints.ts';
import type { CompiledConstraint } from '../constraint.ts';
import type { FactorProblem } from '../factor-problem.ts';

/** The way each statistic moves as a code gets safer. */
const SAFER: Record<StatisticName, number> = {
  mean_beta: 1,
  min_beta: 1,
  max_beta: 1,
  mean_pf: -1,
  material: 1,
  target: 0,
  target_pf: 0,
};

/**
 * An equality as the inequality on its safe side: more reliability or material, and for factors alone the side that
 * raises mean β at x. One that has no safer side stays as it is.
 */
export function onSafeSide(
  problem: FactorProblem,
  constraint: CompiledConstraint,
  x: readonly number[],
): CompiledConstraint {
  const factors = problem.factorsAt(x);
  const survey = constraint.signs.length > 1 && problem.landscape.survey(factors);
  if (!survey) return constraint;
  const statistics = problem.rows.statistics(survey);
  const { partials } = constraint.at(statistics, factors);
  let trend = STATISTIC_NAMES.reduce(
    (sum, name, s) => sum + SAFER[name] * partials[s] * (Math.abs(statistics[name]) || 0),
    0,
  );
  if (trend === 0) {
    for (const [index, weight] of problem.landscape.format.weights.entries()) {
      for (const { position } of problem.axes) {
        trend +=
          weight *
          survey.betaGradients[index * factors.length + position] *
          partials[STATISTIC_NAMES.length + position];
      }
    }
  }
  return trend === 0 ? constraint : constraint.oneSided(trend > 0 ? -1 : 1);
}

export function limitsCases({ uses }: CompiledConstraint): boolean {
  return STATISTIC_NAMES.some((name) => SAFER[name] !== 0 && uses.has(name));
}

/** Where equalities on the cases cannot be hit exactly. Those among factors alone are kept. */
export function withSafeSides(problem: FactorProblem, x: readonly number[]): FactorProblem {
  return problem.with({
    constraints: problem.constraints.map((constraint) =>
      limitsCases(constraint) ? onSafeSide(problem, constraint, x) : constraint,
    ),
  });
}
