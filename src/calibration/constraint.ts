/** A constraint, compiled: with derivatives for the search, and as a verdict on a finished assessment. */
import { type Constraint, STATISTIC_NAMES, STATISTICS, type StatisticName } from '../campaign/constraints.ts';
import { marginOf } from '../campaign/model.ts';
import type { FormatPlan } from '../campaign/plan.ts';
import { ifAtMost, ln, min, negate } from '../formula/arithmetic.ts';
import { toVectorFunction } from '../formula/compile.ts';
import { gradient } from '../formula/derivative.ts';
import { type Slot, slot, slotsOf } from '../formula/expression.ts';
import type { Statistics } from './score.ts';

export interface ConstraintValue {
  readonly left: number;
  readonly right: number;
  /** ≤ 0 where an inequality holds, and 0 where an equality does. */
  readonly excess: number;
  /** Its derivatives with respect to the statistics, in the order of `STATISTIC_NAMES`, and then to the factors. */
  readonly partials: Float64Array;
}

/** A constraint holds if it would with every number in it moved by this share. */
const HOLDING_TOLERANCE = 1e-7;

export class CompiledConstraint {
  readonly text: string;
  readonly isEquality: boolean;
  readonly uses: ReadonlySet<StatisticName>;
  readonly source: Constraint;
  private readonly compiled: (values: Float64Array) => Float64Array;

  constructor(constraint: Constraint, { factors }: FormatPlan) {
    const { condition, left, right } = constraint;
    const used = slotsOf([left, right]);
    this.source = constraint;
    this.text = condition.text;
    this.isEquality = condition.relation === '==';
    this.uses = new Set(STATISTIC_NAMES.filter((name) => used.has(STATISTICS.get(name) as Slot)));
    const plain = negate(marginOf(condition, left, right));
    // Probabilities span many powers of ten, so they are compared by their logarithms.
    const excess = this.uses.has('mean_pf')
      ? ifAtMost(min(left, right), 0, plain, negate(marginOf(condition, ln(left), ln(right))))
      : plain;
    const slots = [...STATISTICS.values(), ...factors.map(({ name }) => constraint.factors.get(name) ?? slot())];
    this.compiled = toVectorFunction([left, right, excess, ...gradient(excess, slots)], slots);
  }

  at(statistics: Statistics, factors: readonly number[]): ConstraintValue {
    const out = this.compiled(Float64Array.from(argumentsOf(statistics, factors)));
    return { left: out[0], right: out[1], excess: out[2], partials: out.slice(3) };
  }

  holds(statistics: Statistics, factors: readonly number[]): boolean {
    const { excess, partials } = this.at(statistics, factors);
    const size = argumentsOf(statistics, factors).reduce(
      (sum, value, i) => sum + (Math.abs(value * partials[i]) || 0),
      0,
    );
    return (this.isEquality ? Math.abs(excess) : excess) <= HOLDING_TOLERANCE * size;
  }
}

function argumentsOf(statistics: Statistics, factors: readonly number[]): number[] {
  return [...STATISTIC_NAMES.map((name) => statistics[name]), ...factors];
}
