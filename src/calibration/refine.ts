/** β beyond first order, case by case. Each result depends on its own case alone, so they can be shared out. */
import type { Failure } from '../reliability/limit-state.ts';
import type { Method } from '../reliability/method.ts';
import type { Refined } from '../reliability/problem.ts';
import type { SamplingDetails } from '../reliability/sampling/index.ts';
import type { BatchRunner } from './batch-runner.ts';
import type { CompiledFormat } from './workshop.ts';

export type Refinement = Refined | (Failure & { readonly sampling?: SamplingDetails });

/** For the case that the runner has loaded. Sampling can do without a design point. */
export function refineLoaded(runner: BatchRunner, index: number, method: Method): Refinement {
  const analysis = runner.analyse();
  if (analysis.status === 'invalid-model' || method.method === 'form') return analysis;
  const known = analysis.status === 'converged' ? analysis : undefined;
  if (method.method === 'sampling') return runner.problem.sample(known, { ...method, stream: index });
  return known ? runner.problem.secondOrder(known, method.sormFormula) : analysis;
}

export function refineCase(
  format: CompiledFormat,
  factors: readonly number[],
  index: number,
  design: number,
): Refinement {
  const runner = format.runners[format.cases.groupOf[index]];
  runner.load(index, factors, design);
  return refineLoaded(runner, index, format.method);
}

export function withMethod(format: CompiledFormat, changes: Partial<Method>): CompiledFormat {
  return { ...format, method: { ...format.method, ...changes } };
}

/** The errors of many cases average out in the factors, so a search can use rougher estimates than are reported. */
export function roughCov({ method, cases }: CompiledFormat): number {
  return Math.min(0.2, method.cov * Math.min(3, Math.max(1, Math.sqrt(cases.count / 100))));
}
