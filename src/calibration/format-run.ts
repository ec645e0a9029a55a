/** One format, evaluated or calibrated, and the verdict on it. */
import { Assessment } from './assessment.ts';
import { CompiledConstraint } from './constraint.ts';
import { ConstraintRows } from './constraint-rows.ts';
import { FactorProblem } from './factor-problem.ts';
import { Landscape } from './landscape.ts';
import type { Progress } from './options.ts';
import type { CaseList, FormatResult, FormatStatus } from './result.ts';
import { meanTargets, scoreOf } from './score.ts';
import { type Search, search } from './search.ts';
import { orNull } from './summary.ts';
import * as warn from './warnings.ts';
import type { CompiledFormat, Workshop } from './workshop.ts';
import type { Yardstick } from './yardstick.ts';

export interface RunContext {
  readonly workshop: Workshop;
  readonly yardstick: Yardstick;
  readonly onProgress?: (progress: Progress) => void;
}

export function lazyList<Case>(length: number, at: (index: number) => Case): CaseList<Case> {
  return {
    length,
    *[Symbol.iterator](): Iterator<Case> {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}

export function namedFactors({ factors }: CompiledFormat, values: readonly number[]): Record<string, number> {
  return Object.fromEntries(factors.map(({ name }, position) => [name, values[position]]));
}

export function freeFactorNames({ factors }: CompiledFormat): string[] {
  return factors.flatMap(({ name, range }) => (range ? [name] : []));
}

function assess(
  format: CompiledFormat,
  factors: number[],
  { yardstick: { baseline }, onProgress }: RunContext,
): Assessment {
  if (baseline?.format === format && baseline.factors.every((value, i) => value === factors[i])) return baseline;
  const total = format.cases.count;
  return new Assessment(format, factors, (done) =>
    onProgress?.({ format: format.format.name, task: 'analysing cases', done, total }),
  );
}

function optimise(format: CompiledFormat, constraints: readonly CompiledConstraint[], context: RunContext): Search {
  const { yardstick, workshop, onProgress } = context;
  const rows = new ConstraintRows(constraints, format.cases.weights, meanTargets(format, yardstick));
  let done = 0;
  const problem = new FactorProblem(new Landscape(format, yardstick, workshop), rows, () =>
    onProgress?.({ format: format.format.name, task: 'trying factors', done: ++done }),
  );
  return search(problem, (factors) => assess(format, factors, context));
}

function verdictOn({ best, isConfirmed }: Search, constraintsHold: boolean): { status: FormatStatus; reason?: string } {
  if (!best)
    return {
      status: 'not-converged',
      reason: "The search could not start: the objective has no value at today's factors, nor at the others tried.",
    };
  if (best.status === 'infeasible')
    return { status: 'infeasible', reason: 'No factors within their bounds were found that keep all the constraints.' };
  if (best.status === 'optimal' && isConfirmed && constraintsHold) return { status: 'optimal' };
  return {
    status: 'not-converged',
    reason: 'The factors are the best that the search found, but they could not be verified as an optimum.',
  };
}

export function runFormat(format: CompiledFormat, optimises: boolean, context: RunContext): FormatResult<CaseList> {
  const { yardstick } = context;
  const constraints = format.constraints.map((constraint) => new CompiledConstraint(constraint, format));
  const lacksTarget = (yardstick.baseline?.failures.size ?? 0) > 0;
  const found = optimises && !lacksTarget ? optimise(format, constraints, context) : undefined;
  const assessment =
    found?.assessment ??
    assess(
      format,
      format.factors.map(({ value }) => value),
      context,
    );
  const score = scoreOf(assessment, yardstick);
  const broken = score ? warn.brokenConstraints(constraints, score, assessment.factors) : [];

  const verdict = found ? verdictOn(found, broken.length === 0) : { status: 'evaluated' as const };
  const warnings = [
    ...(lacksTarget ? ['There is no target: it is taken from the baseline, where a case has no β.'] : []),
    ...('reason' in verdict && verdict.reason ? [verdict.reason] : []),
    ...warn.failedCases(assessment),
    ...broken,
    ...(verdict.status === 'optimal' ? warn.factorsOnBounds(assessment) : []),
    ...format.warnings,
    ...warn.mixedTargets(constraints, yardstick),
    ...warn.designsAtMinimum(assessment),
    ...(score ? warn.missingMaterial(assessment, score, yardstick) : []),
  ];
  if (score && !Number.isFinite(score.objective) && typeof format.format.objective !== 'string') {
    warnings.push('The objective has no value: its formula is undefined in at least one case.');
  }
  return {
    name: format.format.name,
    status: score && !lacksTarget ? verdict.status : 'not-converged',
    target: orNull(yardstick.target) ?? orNull(meanTargets(format, yardstick).target),
    factors: namedFactors(format, assessment.factors),
    free_factors: found ? freeFactorNames(format) : [],
    objective: score ? orNull(score.objective) : null,
    summary: score?.summary ?? null,
    warnings,
    cases: lazyList(format.cases.count, (index) =>
      assessment.caseAt(index, orNull(yardstick.targets[format.cases.groupOf[index]])),
    ),
  };
}
