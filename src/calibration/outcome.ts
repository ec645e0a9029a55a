import type { Assessment } from './assessment.ts';
import type { CompiledConstraint } from './constraint.ts';
import type { Conflict, Decisions } from './decisions/types.ts';
import type { FactorProblem } from './factor-problem.ts';
import type { FormatStatus } from './result.ts';
import type { Assess } from './search.ts';
import { nameCases, short } from './warnings.ts';

/** What a calibration, or an evaluation, of one format came to. */
export interface Outcome {
  readonly status: FormatStatus;
  readonly assessment: Assessment;
  /** The constraints as they were imposed. */
  readonly constraints: readonly CompiledConstraint[];
  readonly decisions: Decisions;
  readonly warnings: readonly string[];
}

export function unstarted(problem: FactorProblem, assess: Assess): Outcome {
  const reason = "The search could not start: the objective has no value at today's factors, nor at the others tried.";
  return {
    status: 'not-converged',
    assessment: assess(problem.factorsAt(problem.start)),
    constraints: problem.constraints,
    decisions: {},
    warnings: [reason],
  };
}

export function unverified({ constraints }: FactorProblem, assessment: Assessment): Outcome {
  const reason = 'The factors are the best that the search found, but they could not be verified as an optimum.';
  return { status: 'not-converged', assessment, constraints, decisions: {}, warnings: [reason] };
}

export function infeasible({ constraints }: FactorProblem, assessment: Assessment, conflict: Conflict): Outcome {
  const texts = conflict.constraints.map(({ text }) => text);
  const bounds = conflict.bounds.length > 0 ? ` within the bounds ${conflict.bounds.join(', ')}` : '';
  const warnings = [
    `No factors were found that keep ${texts.join(' together with ')}${bounds}.`,
    ...conflict.constraints.flatMap(({ text, nearest, cases }) => [
      ...(nearest
        ? [
            `${texts.length > 1 ? 'While the others hold, the' : 'The'} nearest to ${text} is ${short(nearest.left)} against ${short(nearest.right)}.`,
          ]
        : []),
      ...(cases.length > 0 ? [`At the factors shown, ${text} is broken by ${nameCases(assessment, cases)}.`] : []),
    ]),
  ];
  return { status: 'infeasible', assessment, constraints, decisions: { conflict }, warnings };
}
