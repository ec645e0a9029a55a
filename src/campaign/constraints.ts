/** A format's constraints become expressions in its factors and in the statistics of its cases. */

import { type Expr, type Slot, slot, substitute } from '../formula/expression.ts';
import { referencesOf } from '../formula/syntax.ts';
import { splitClass, symbolIn } from '../formula/tokens.ts';
import { cached } from '../util/cached.ts';
import { withSuggestion } from '../util/suggest.ts';
import type { Condition } from './campaign.ts';
import { type PlannedFactor, positionOfClass } from './factors.ts';
import { assumptionPath, type ResolvedGroup, statedValue } from './resolved-group.ts';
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

/** `stated` holds the campaign's layer and the format's: a constraint cannot use a name that belongs to a case. */
export function resolveConstraint(condition: Condition, stated: Scope, complain: Complain): Constraint {
  const definitions = new Map(stated.definitions);
  for (const { name } of [condition.left, condition.right].flatMap((side) => referencesOf(side))) {
    const definition = definitions.get(symbolIn(name));
    if (definition?.kind === 'factor') definitions.set(name, definition);
  }
  const scope = { ...stated, definitions };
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
  return { condition, left, right, factors, numbers, reached: new Set(Array.from(resolver.reached, symbolIn)) };
}

/** Two names that get the same new one become one slot. */
export function withFactorNames(constraint: Constraint, rename: (name: string) => string): Constraint {
  const factors = new Map<string, Slot>();
  const slots = new Map<Expr, Expr>();
  for (const [name, own] of constraint.factors)
    slots.set(
      own,
      cached(factors, rename(name), () => own),
    );
  const [left, right] = substitute([constraint.left, constraint.right], slots);
  return { ...constraint, left, right, factors };
}

/**
 * The constraint comes to name the format's own factors. One that names a factor with `per` by its symbol holds for each
 * class, and so stands once for each set of factors that some case has.
 */
export function boundConstraints(
  constraint: Constraint,
  factors: readonly PlannedFactor[],
  groups: readonly ResolvedGroup[],
  complain: Complain,
): Constraint[] {
  const { condition } = constraint;
  const names = [...constraint.factors.keys()];
  const positionIn = (group: ResolvedGroup, name: string): number => {
    const split = splitClass(name);
    if (!split) return group.positionOf(name);
    const named = factors.findIndex((factor) => factor.name === name);
    return named < 0 ? positionOfClass(factors, split.name, split.label) : named;
  };
  const sets = new Map<string, PlannedFactor[]>();
  for (const group of groups) {
    const positions = names.map((name) => positionIn(group, name));
    if (!positions.includes(-1)) cached(sets, positions.join(), () => positions.map((position) => factors[position]));
  }
  if (sets.size === 0) {
    const known = factors.map(({ name }) => name);
    const unknown = names.find((name) => groups.every((group) => positionIn(group, name) < 0));
    const remedy = withSuggestion(unknown ?? '', known, `Name some of these: ${known.join(', ')}.`);
    complain(condition.place, `no case has ${unknown ? `the factor ${unknown}` : names.join(' and ')}`, remedy);
  }
  return Array.from(sets.values(), (set) => {
    const classes = set.flatMap(({ name, symbol }, k) => (names[k] === symbol && name !== symbol ? name : []));
    const text = classes.length > 0 ? `${condition.text} for ${classes.join(' and ')}` : condition.text;
    return {
      ...withFactorNames(constraint, (name) => set[names.indexOf(name)].name),
      condition: { ...condition, text },
    };
  });
}
