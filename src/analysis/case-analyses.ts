/** Every case of a format is designed and analysed directly at given factors. The results are held by column, to stay small. */

import { normalCdf } from '../numerics/normal.ts';
import { definitionOf } from '../reliability/methods.ts';
import type { Analysis } from '../reliability/problem.ts';
import type { CaseResult } from '../result/case.ts';
import type { CompiledCase, DesignFailure } from './compiled-group.ts';
import type { Refinement } from './executor.ts';
import { analyseBlocks, byVariable, type CaseBlock, type CaseNotes, type DesignRule } from './first-order.ts';
import { type CompiledFormat, caseIdentity, groupOf } from './format-compiler.ts';
import { refineCases } from './refine.ts';

export type CasesDone = (done: number) => void;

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
  private readonly withParts = new Set<number>();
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
    const blocks = analyseBlocks(
      format,
      factors,
      { rule, kept: this.firstOrder },
      method.isFirstOrder ? tick : undefined,
    );
    for (const block of blocks) this.addBlock(block);
    if (method.isFirstOrder) {
      this.betas.set(this.firstOrderBetas);
      return;
    }
    const indices = blocks.flatMap(({ indices, undesigned }) => indices.filter((index) => !undesigned.includes(index)));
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
    const details = { ...notes?.details, ...this.partsOf(index), ...(notes?.sorm && { sorm: notes.sorm() }) };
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

  private addBlock({ indices, rows, notes, failures, withParts }: CaseBlock): void {
    const width = rows.length / indices.length;
    const dimension = (width - 3) / 2;
    for (const [row, index] of indices.entries()) {
      const at = row * width;
      this.designs[index] = rows[at];
      this.governing[index] = rows[at + 1];
      this.firstOrderBetas[index] = rows[at + 2];
      if (Number.isNaN(rows[at + 2])) continue;
      for (let i = 0; i < dimension; i++) {
        this.points[2 * index * this.dimension + i] = rows[at + 3 + i];
        this.points[(2 * index + 1) * this.dimension + i] = rows[at + 3 + dimension + i];
      }
    }
    for (const [index, note] of notes) this.notes.set(index, note);
    for (const [index, failure] of failures) this.failures.set(index, failure);
    for (const index of withParts) this.withParts.add(index);
  }

  private partsOf(index: number): ReturnType<NonNullable<Analysis['details']>> | undefined {
    const analysis = this.withParts.has(index)
      ? (this.firstOrder[index] ?? this.compiledCase(index).analyse())
      : undefined;
    return analysis?.status === 'converged' ? analysis.details?.() : undefined;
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
      caveat,
      remarks: [...(earlier?.remarks ?? []), ...remarks],
    });
  }
}
