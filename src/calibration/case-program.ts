/** Everything about a case but its β, compiled once for a model: the design, the amount and the penalty. */
import type { Format } from '../campaign/campaign.ts';
import { BETA, type Model, TARGET } from '../campaign/model.ts';
import { divide } from '../formula/arithmetic.ts';
import { type Compiled, compile, invariantsOf, toVectorFunction } from '../formula/compile.ts';
import { gradient } from '../formula/derivative.ts';
import { constant, slot, slotsOf } from '../formula/expression.ts';
import { Designer, designRows } from './designer.ts';
import { PENALTIES } from './penalty.ts';
import { Requirements } from './requirements.ts';

export class CaseProgram {
  /** What a search changes: the design parameter, the model's factors, and last β. */
  readonly x: Float64Array;
  /** The model's inputs, then the target and the baseline's amount. */
  readonly inputs: Float64Array;
  /** From `inputs` to the numbers that no search changes, which the compiled functions take as `c`. */
  readonly prepare: (inputs: Float64Array) => Float64Array;
  readonly preparedLength: number;
  readonly designer: Designer | undefined;
  readonly requirements: Requirements;
  /** Writes the penalty and its gradient in `x`, and then the material ratio and its gradient. */
  readonly score: Compiled;
  readonly scores: Float64Array;
  /** The position of the material ratio in `scores`. */
  readonly ratioAt: number;
  readonly amount: (inputs: Float64Array) => Float64Array;
  readonly needsTarget: boolean;

  constructor(model: Model, objective: Format['objective']) {
    const baselineAmount = slot();
    const inputs = [...model.inputs.map((input) => input.slot), TARGET, baselineAmount];
    const factors = model.inputs.flatMap((input) => (input.source.kind === 'factor' ? [input.slot] : []));
    const varying = [inputs[0], ...factors, BETA];
    const amount = model.amount ?? constant(Number.NaN);
    const ratio = divide(amount, baselineAmount);
    const penalty =
      model.penalty ?? (typeof objective === 'string' ? PENALTIES[objective](ratio) : constant(Number.NaN));
    const scores = [penalty, ...gradient(penalty, varying), ratio, ...gradient(ratio, varying)];
    const rows = model.design && designRows(model, factors);
    const invariants = invariantsOf([...scores, ...(rows?.outputs ?? [])], varying);

    this.x = new Float64Array(varying.length);
    this.inputs = new Float64Array(inputs.length);
    this.prepare = toVectorFunction(invariants, inputs);
    this.preparedLength = invariants.length;
    this.designer = rows && new Designer(rows, compile(rows.outputs, varying, invariants), this.x);
    this.requirements = new Requirements(model);
    this.score = compile(scores, varying, invariants);
    this.scores = new Float64Array(scores.length);
    this.ratioAt = varying.length + 1;
    this.amount = toVectorFunction([amount], inputs);
    this.needsTarget = slotsOf([penalty]).has(TARGET);
  }
}
