/** Loads that vary in time, reduced to problems that do not. */
import type { ProblemModel } from '../create.ts';
import type { ReliabilityProblem } from '../problem.ts';
import type { CombinationRule } from './details.ts';
import type { Create } from './loads.ts';
import { TurkstraProblem } from './turkstra.ts';

/** `period` is in years, and is there for `wen`. */
export function combinedProblem(
  model: ProblemModel,
  { rule }: { readonly rule: CombinationRule; readonly period?: number },
  create: Create,
): ReliabilityProblem {
  if (rule !== 'turkstra') throw new Error(`The rule ${rule} is not available.`);
  return new TurkstraProblem({ ...model, combination: undefined }, create);
}
