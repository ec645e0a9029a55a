/** A format's constraints become expressions in its factors and in the statistics of its cases. */

import { type Expr, type Slot, slot } from '../formula/expression.ts';
import type { Condition } from './campaign.ts';
import { assumptionPath, statedValue } from './resolved-group.ts';
import { type Complain, Resolver } from './resolver.ts';
import type { Scope } from './scope.ts';
import { under } from './wording.ts';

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
  /** These slots stand for factors in the two sides. */
  readonly factors: ReadonlyMap<string, Slot>;
  /** These slots stand for the plain numbers at some key paths. */
  readonly numbers: readonly { readonly slot: Slot; readonly path: string; readonly value: number }[];
  readonly reached: ReadonlySet<string>;
}

/** `scope` holds the campaign's layer and the format's: a constraint cannot use a name that belongs to a case. */
export function resolveConstraint(condition: Condition, scope: Scope, complain: Complain): Constraint {
  const resolver = new Resolver({ ...scope, design: undefined }, (place, cause, remedy, kind) => {
    const general = `A constraint may use the factors, the campaign's and the format's own names ${under(place, 'let')}, and ${STATISTIC_NAMES.join(', ')}.`;
    complain(place, cause, kind === 'unknown-name' ? general : remedy);
  });
  const [left, right] = [condition.left, condition.right].map((side) =>
    resolver.number(side, condition.place, STATISTICS),
  );
  const factors = new Map(
    resolver.inputs.flatMap((input) => (input.source.kind === 'factor' ? [[input.source.name, input.slot]] : [])),
  );
  const numbers = resolver.inputs.flatMap((input) => {
    const path = assumptionPath(scope, input.source);
    return path ? [{ slot: input.slot, path, value: statedValue(scope, input.source) }] : [];
  });
  return { condition, left, right, factors, numbers, reached: resolver.reached };
}
