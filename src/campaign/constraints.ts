/** A format's constraints as expressions in its factors and in the statistics of its cases. */
import { constant, type Expr, type Slot, slot, substitute } from '../formula/expression.ts';
import { formulaOf } from './batch.ts';
import type { Condition } from './campaign.ts';
import { type Complain, Resolver } from './resolver.ts';
import type { Scope } from './scope.ts';

export const STATISTIC_NAMES = [
  'mean_beta',
  'min_beta',
  'max_beta',
  'mean_pf',
  'material',
  'target',
  'target_pf',
] as const;
export type StatisticName = (typeof STATISTIC_NAMES)[number];

export const STATISTICS: ReadonlyMap<StatisticName, Slot> = new Map(STATISTIC_NAMES.map((name) => [name, slot()]));

export interface Constraint {
  readonly condition: Condition;
  readonly left: Expr;
  readonly right: Expr;
  /** The slots that stand for factors in the two sides. */
  readonly factors: ReadonlyMap<string, Slot>;
  readonly reached: ReadonlySet<string>;
}

/** `scope` holds the campaign's layer and the format's: a constraint cannot use a name that belongs to a case. */
export function resolveConstraint(condition: Condition, scope: Scope, complain: Complain): Constraint {
  const resolver = new Resolver({ ...scope, design: undefined }, (place, cause, remedy) => {
    const general = `A constraint may use the factors, the campaign's and the format's own let names, and ${STATISTIC_NAMES.join(', ')}.`;
    complain(place, cause, cause.endsWith('is not defined') ? general : remedy);
  });
  const sides = [condition.left, condition.right].map((side) => resolver.number(side, condition.place, STATISTICS));
  const factors = new Map<string, Slot>();
  const numbers = new Map<Expr, Expr>();
  for (const { slot: input, source } of resolver.inputs) {
    const syntax = formulaOf(scope, source)?.syntax;
    if (source.kind === 'factor') factors.set(source.name, input);
    if (syntax) numbers.set(input, constant(syntax.kind === 'number' ? syntax.value : 1));
  }
  const [left, right] = substitute(sides, numbers);
  return { condition, left, right, factors, reached: resolver.reached };
}
