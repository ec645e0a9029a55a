/** A format's plan is compiled group by group. Formats share the reliability problems that they have in common. */

import type { Model } from '../campaign/model.ts';
import type { FormatPlan } from '../campaign/plan.ts';
import type { Method } from '../reliability/methods.ts';
import type { ReliabilityProblem } from '../reliability/problem.ts';
import { createProblem } from '../reliability/problems/create.ts';
import type { CaseResult } from '../result/case.ts';
import { cached } from '../util/cached.ts';
import { CompiledGroup } from './compiled-group.ts';
import { CompiledModel } from './compiled-model.ts';
import type { CaseExecutor } from './executor.ts';
import { Requirements } from './requirements.ts';

export interface CompiledFormat extends Omit<FormatPlan, 'groups'> {
  readonly groups: readonly CompiledGroup[];
  /** These are the cases' weights. */
  readonly weights: Float64Array;
  /** Other threads compile the format as the campaign states it, so a format with changed numbers has none. */
  readonly executor?: CaseExecutor;
}

export function groupOf({ groups, cases }: CompiledFormat, index: number): CompiledGroup {
  return groups[cases.groupOf[index]];
}

/** The run's factors are the campaign's, but for those that were set. */
export function presentFactors({ factors }: CompiledFormat): number[] {
  return factors.map(({ value }) => value);
}

export function statedFactors({ factors }: CompiledFormat): number[] {
  return factors.map(({ stated }) => stated);
}

export function namedFactors({ factors }: CompiledFormat, values: readonly number[]): Record<string, number> {
  return Object.fromEntries(factors.map(({ name }, position) => [name, values[position]]));
}

export function freeFactorNames({ factors }: CompiledFormat): string[] {
  return factors.flatMap(({ name, range }) => (range ? [name] : []));
}

export function hasDiscreteSizes({ groups }: CompiledFormat): boolean {
  return groups.some(({ model }) => model.design?.values);
}

/** A result tells a case by these fields. */
export function caseIdentity(
  format: CompiledFormat,
  index: number,
): Pick<CaseResult, 'component' | 'labels' | 'weight'> {
  const { component } = groupOf(format, index).resolved.group;
  return { component: component.name, labels: format.cases.labels(index), weight: format.cases.weights[index] };
}

export function withMethod(format: CompiledFormat, changes: Partial<Method>): CompiledFormat {
  return { ...format, method: { ...format.method, ...changes } };
}

export class FormatCompiler {
  private readonly formats = new Map<FormatPlan, CompiledFormat>();
  private readonly problems = new Map<string, ReliabilityProblem>();
  private readonly requirements = new Map<string, Requirements>();
  private readonly executor: CaseExecutor | undefined;

  constructor(executor?: CaseExecutor) {
    this.executor = executor;
  }

  compile(plan: FormatPlan): CompiledFormat {
    return cached(this.formats, plan, () => {
      const programs = new Map<Model, CompiledModel>();
      const groups = plan.groups.map((resolved) => {
        const { model } = resolved;
        return new CompiledGroup(
          resolved,
          cached(programs, model, () => new CompiledModel(model, plan.format.objective, this.requirementsOf(model))),
          cached(this.problems, model.reliability.signature, () => createProblem(model.reliability)),
        );
      });
      return { ...plan, groups, weights: plan.cases.weights, executor: this.executor };
    });
  }

  /** Models share their requirements where all their variables belong to one reliability problem. */
  private requirementsOf(model: Model): Requirements {
    const { variables, signature } = model.reliability;
    const build = (): Requirements => new Requirements(model);
    return model.variables.length === variables.length ? cached(this.requirements, signature, build) : build();
  }
}
