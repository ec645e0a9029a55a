/** All about a case but its β is compiled once for a model: the design, the amount and the penalty. */

import type { Format, ObjectiveName } from '../campaign/campaign.ts';
import { BETA, type Model, TARGET } from '../campaign/model.ts';
import { DESIGN_INPUT } from '../campaign/resolver.ts';
import { Designer, designRows } from '../design/check-design.ts';
import { add, divide, multiply, negate, square, subtract } from '../formula/arithmetic.ts';
import { type Compiled, compile, invariantsOf, toVectorFunction } from '../formula/compile.ts';
import { gradient } from '../formula/derivative.ts';
import { constant, type Expr, isConstant, type Slot, slot, slotsOf } from '../formula/expression.ts';
import { expm1, logPhi } from '../formula/functions.ts';
import { typedCopy } from '../numerics/vector.ts';
import type { Requirements } from './requirements.ts';

/** Lind takes pf to fall as exp(−c β), with this c. */
const LIND_C = 4.35;

const excess = subtract(BETA, TARGET);
/** ln(pf / target pf) stays finite where pf itself underflows. */
const logRatio = subtract(logPhi(negate(BETA)), logPhi(negate(TARGET)));

/** Each named objective is the weighted sum of a penalty for one case. */
export const PENALTIES: Record<ObjectiveName, (materialRatio: Expr) => Expr> = {
  'beta-squared': () => square(excess),
  'log-pf-squared': () => square(multiply(Math.LOG10E, logRatio)),
  'pf-squared': () => square(expm1(logRatio)),
  lind: () => add(multiply(LIND_C, excess), expm1(multiply(-LIND_C, excess))),
  material: (materialRatio) => materialRatio,
};

/** Each case adds a term to a weighted sum. */
export interface CaseTerm {
  /**
   * It reads the design, the model's factors and β from `x`, and a case's invariants from `c`. It writes its value, its
   * derivatives in the design and in β, and then, if it holds any factors, those in the factors.
   */
  readonly compute: Compiled;
  readonly outputs: number;
}

function outputsOf(term: Expr, design: Slot, factors: readonly Slot[]): Expr[] {
  const outputs = [term, ...gradient(term, [design, BETA, ...factors])];
  return outputs.slice(3).every((slope) => isConstant(slope, 0)) ? outputs.slice(0, 3) : outputs;
}

export class CompiledModel {
  readonly designer: Designer | undefined;
  readonly requirements: Requirements;
  readonly penalty: CaseTerm;
  /** The ratio is the amount over the baseline's. */
  readonly ratio: CaseTerm;
  readonly needsTarget: boolean;
  private readonly computeInvariants: (inputs: Float64Array) => Float64Array;
  private readonly computeAmount: (inputs: Float64Array) => Float64Array;
  /** This scratch array holds the model's inputs, the target and the baseline's amount. */
  private readonly inputs: Float64Array;

  constructor(model: Model, objective: Format['objective'], requirements: Requirements) {
    const baselineAmount = slot();
    const inputs = [...model.inputs.map((input) => input.slot), TARGET, baselineAmount];
    const factors = model.inputs.flatMap((input) => (input.source.kind === 'factor' ? [input.slot] : []));
    const varying = [inputs[DESIGN_INPUT], ...factors, BETA];
    const amount = model.amount ?? constant(Number.NaN);
    const ratio = divide(amount, baselineAmount);
    const penalty =
      model.penalty ?? (typeof objective === 'string' ? PENALTIES[objective](ratio) : constant(Number.NaN));
    const terms = [penalty, ratio].map((term) => outputsOf(term, inputs[DESIGN_INPUT], factors));
    const rows = model.design && designRows(model, factors);
    const invariants = invariantsOf([...terms.flat(), ...(rows?.outputs ?? [])], varying);

    this.inputs = new Float64Array(inputs.length);
    this.computeInvariants = toVectorFunction(invariants, inputs);
    this.computeAmount = toVectorFunction([amount], inputs);
    this.designer = rows && new Designer(rows, compile(rows.outputs, varying, invariants));
    this.requirements = requirements;
    [this.penalty, this.ratio] = terms.map((outputs) => ({
      compute: compile(outputs, varying, invariants),
      outputs: outputs.length,
    }));
    this.needsTarget = slotsOf([penalty]).has(TARGET);
  }

  /** The invariants are the numbers of a case that neither the design, the factors nor β change. */
  invariants(inputs: Float64Array, target = Number.NaN, baselineAmount = Number.NaN): Float64Array {
    this.inputs.set(inputs);
    this.inputs[inputs.length] = target;
    this.inputs[inputs.length + 1] = baselineAmount;
    return typedCopy(this.computeInvariants(this.inputs));
  }

  amount(inputs: Float64Array): number {
    return this.computeAmount(inputs)[0];
  }
}
