/** Every case of a format is designed and analysed directly at given factors. The results are held by column, to stay small. */

import type { Model } from '../campaign/model.ts';
import { normalCdf } from '../numerics/normal.ts';
import { definitionOf, type MethodDefinition } from '../reliability/methods.ts';
import type { Analysis, Refined } from '../reliability/problem.ts';
import type { CaseDetails, CaseResult } from '../result/case.ts';
import { type CaseDesign, type CompiledCase, type DesignFailure, remarksOnPoles } from './compiled-group.ts';
import type { Refinement } from './executor.ts';
import { type CompiledFormat, caseIdentity, groupOf } from './format-compiler.ts';
import { refineCases } from './refine.ts';

export type CasesDone = (done: number) => void;

/** A rule designs a case in place of its checks. */
export type DesignRule = (item: CompiledCase) => CaseDesign;

/** The notes hold what an analysis says of a case beyond its β, α and design point. */
export interface CaseNotes {
  readonly details: CaseDetails;
  readonly sorm?: Refined['sorm'];
  readonly parts?: Analysis['details'];
  readonly remarks: readonly string[];
  /** The caveat says why the method may be poor here, which another method can settle. */
  readonly caveat?: string;
}

/** A secondary design point is reported when it holds this share of the nearest one's probability. */
const SECONDARY = { leastShare: 0.02, most: 8 };
const SEVERAL_POINTS =
  'the limit state has more than one design point, and β counts only the nearest; the method sampling counts them all';
const CASES_A_TICK = 64;
const MOST_ANALYSES_KEPT = 20_000;

/** What the method makes up for is not remarked on. A case with nothing to say has no notes. */
function firstOrderNotes(designed: CaseDesign, analysis: Analysis, method: MethodDefinition): CaseNotes | undefined {
  const { item } = designed;
  const remarks = [...(analysis.remarks ?? []), ...remarksOnPoles(designed)];
  if (!analysis.secondaryPoints?.length && remarks.length === 0 && !analysis.caveat && !analysis.details)
    return undefined;
  const least = SECONDARY.leastShare * normalCdf(-Math.abs(analysis.beta));
  const rivals = (analysis.secondaryPoints ?? [])
    .filter(({ beta }) => normalCdf(-Math.abs(beta)) >= least)
    .slice(0, SECONDARY.most)
    .map((point) => ({ beta: point.beta, design_point: byVariable(item.group.model, item.physicalPoint(point)) }));
  if (rivals.length > 0 && !method.isSampled) remarks.push(SEVERAL_POINTS);
  const caveat = method.isFirstOrder ? analysis.caveat : undefined;
  return { details: rivals.length > 0 ? { rivals } : {}, parts: analysis.details, remarks, caveat };
}

export function byVariable<T>({ reliability }: Model, values: ArrayLike<T>): Record<string, T> {
  const named: Record<string, T> = {};
  for (const [k, { name }] of reliability.variables.entries()) named[name] = values[k];
  return named;
}

export class CaseAnalyses {
  readonly format: CompiledFormat;
  readonly factors: readonly number[];
  /** A design or a β is NaN where a case has none. */
  readonly designs: Float64Array;
  readonly betas: Float64Array;
  readonly firstOrderBetas: Float64Array;
  /** The sensitivities follow these analyses. They are kept only for a moderate number of cases. */
  readonly firstOrder: (Analysis | undefined)[] = [];
  readonly notes = new Map<number, CaseNotes>();
  readonly failures = new Map<number, DesignFailure>();
  private readonly governing: Int32Array;
  /** Each case has its α here, and then its design point. */
  private readonly points: Float64Array;
  private readonly dimension: number;

  constructor(format: CompiledFormat, factors: readonly number[], tick?: CasesDone, rule?: DesignRule) {
    const { count } = format.cases;
    const method = definitionOf(format.method);
    this.format = format;
    this.factors = factors;
    this.designs = new Float64Array(count);
    this.betas = new Float64Array(count).fill(Number.NaN);
    this.firstOrderBetas = this.betas.slice();
    this.governing = new Int32Array(count);
    this.dimension = format.groups.reduce((most, { model }) => Math.max(most, model.reliability.variables.length), 0);
    this.points = new Float64Array(2 * this.dimension * count);
    const indices: number[] = [];
    let done = 0;
    for (const group of format.groups) {
      for (const index of group.cases) {
        const designed = rule ? rule(group.caseAt(index, factors)) : group.designed(index, factors);
        this.addFirstOrder(designed, method);
        if (!designed.failure && !method.isFirstOrder) indices.push(index);
        if (++done % CASES_A_TICK === 0 && method.isFirstOrder) tick?.(done);
      }
    }
    const refined = refineCases(format, { factors, indices, designs: this.designs }, tick);
    for (const [position, index] of indices.entries()) this.addRefinement(index, refined[position]);
  }

  /** The case has the design that it was analysed at. */
  compiledCase(index: number): CompiledCase {
    return groupOf(this.format, index).caseAt(index, this.factors, this.designs[index]);
  }

  caseAt(index: number, target: number | null): CaseResult {
    const { model } = groupOf(this.format, index);
    const design = Number.isNaN(this.designs[index]) ? null : this.designs[index];
    const check = model.checks[this.governing[index]]?.name ?? null;
    const stated = Object.assign(caseIdentity(this.format, index), { target, design, check });
    const failure = this.failures.get(index);
    if (failure) return { ...stated, ...failure, beta: null, pf: null };

    const beta = this.betas[index];
    const [alpha, design_point] = [0, 1].map((part) =>
      Number.isNaN(this.firstOrderBetas[index])
        ? {}
        : byVariable(model, this.points.subarray((2 * index + part) * this.dimension)),
    );
    const notes = this.notes.get(index);
    const details = notes && { ...notes.details, ...notes.parts?.(), ...(notes.sorm && { sorm: notes.sorm() }) };
    return Object.assign(
      stated,
      { status: 'converged' as const, beta, pf: normalCdf(-beta), alpha, design_point },
      details,
    );
  }

  alphaAt(index: number, variable: number): number {
    return this.points[2 * this.dimension * index + variable];
  }

  governedByMinimum(): number[] {
    return this.format.groups.flatMap(({ cases, model }) =>
      cases.filter((index) => this.governing[index] >= model.checks.length),
    );
  }

  private addFirstOrder(designed: CaseDesign, method: MethodDefinition): void {
    const { item, failure, governing = -1 } = designed;
    const { index } = item;
    this.designs[index] = failure ? Number.NaN : item.design;
    this.governing[index] = governing;
    const analysis = failure ?? item.analyse();
    if (analysis.status !== 'converged') {
      this.failures.set(index, analysis);
      return;
    }
    if (this.betas.length <= MOST_ANALYSES_KEPT) this.firstOrder[index] = analysis;
    this.firstOrderBetas[index] = analysis.beta;
    if (method.isFirstOrder) this.betas[index] = analysis.beta;
    const notes = firstOrderNotes(designed, analysis, method);
    if (notes) this.notes.set(index, notes);
    this.points.set(analysis.alpha, 2 * index * this.dimension);
    this.points.set(analysis.physical ?? item.physicalPoint(analysis), (2 * index + 1) * this.dimension);
  }

  private addRefinement(index: number, refined: Refinement): void {
    if (refined.status !== 'converged') {
      this.failures.set(index, refined);
      return;
    }
    const { beta, sorm, sampling, caveat, remarks = [] } = refined;
    const earlier = this.notes.get(index);
    const form_beta = this.firstOrderBetas[index];
    const details = {
      ...(!Number.isNaN(form_beta) && { form_beta }),
      ...earlier?.details,
      ...(sampling && { sampling }),
    };
    this.failures.delete(index);
    this.betas[index] = beta;
    this.notes.set(index, {
      details,
      sorm,
      parts: earlier?.parts,
      caveat,
      remarks: [...(earlier?.remarks ?? []), ...remarks],
    });
  }
}
