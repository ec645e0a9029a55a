/** Some factors of a planned format are made one. `simplify` tries a format in many such groupings. */

import { multiplesWithin } from '../numerics/optimise/grid.ts';
import { sum } from '../numerics/vector.ts';
import { type Constraint, withFactorNames } from './constraints.ts';
import { factorName, type PlannedFactor } from './factors.ts';
import { ResolvedGroup } from './resolved-group.ts';

/** These parts of a `FormatPlan` name its factors. */
interface WithFactors {
  readonly factors: readonly PlannedFactor[];
  readonly groups: readonly ResolvedGroup[];
  readonly constraints: readonly Constraint[];
}

/** The shared factor must keep the bounds of all, and takes the coarsest step. There is none if no value does. */
function sharedFactor(parts: readonly PlannedFactor[], all: readonly PlannedFactor[]): PlannedFactor | undefined {
  const [first] = parts;
  if (parts.length === 1) return first;
  const min = Math.max(...parts.map(({ range, value }) => range?.min ?? value));
  const max = Math.min(...parts.map(({ range, value }) => range?.max ?? value));
  const step = Math.max(...parts.map((part) => part.step ?? 0)) || undefined;
  const multiples = step === undefined ? undefined : multiplesWithin(min, max, step);
  if (min >= max || (multiples && multiples.first > multiples.last)) return undefined;
  // The search starts from today's value, or from the mean of those that differ.
  const mean = parts.every(({ value }) => value === first.value)
    ? first.value
    : sum(parts.map(({ value }) => value)) / parts.length;
  const value = Math.min(max, Math.max(min, mean));
  const classes = parts.flatMap((part) => part.classes);
  const every = all.flatMap((other) => (other.symbol === first.symbol ? other.classes : []));
  const name = factorName(first.symbol, classes.length === every.length ? [] : classes, every);
  return { ...first, name, classes, value, stated: value, range: { min, max }, step };
}

/** Each list of `shared` names factors of one symbol. There is no result if some of them cannot be one. */
export function withShared(plan: WithFactors, shared: readonly (readonly string[])[]): WithFactors | undefined {
  const factors: PlannedFactor[] = [];
  const positions = new Map<string, number>();
  for (const { name } of plan.factors) {
    if (positions.has(name)) continue;
    const names = shared.find((list) => list.includes(name)) ?? [name];
    const parts = plan.factors.filter((factor) => names.includes(factor.name));
    const factor = parts.length === names.length ? sharedFactor(parts, plan.factors) : undefined;
    if (!factor) return undefined;
    for (const part of names) positions.set(part, factors.length);
    factors.push(factor);
  }
  const positionOf = (name: string): number => positions.get(name) as number;
  const groups = plan.groups.map(
    (old) =>
      new ResolvedGroup(old.group, old.scope, old.model, (symbol) =>
        positionOf(plan.factors[old.positionOf(symbol)].name),
      ),
  );
  // A constraint on each class would otherwise stand several times for one factor.
  const constraints = new Map(
    plan.constraints.map((old) => {
      const constraint = withFactorNames(old, (name) => factors[positionOf(name)].name);
      return [JSON.stringify([old.condition.place.path, ...constraint.factors.keys()]), constraint];
    }),
  );
  return { factors, groups, constraints: [...constraints.values()] };
}
