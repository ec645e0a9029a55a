/** The cases that share a target form a class, such as a consequence class. */
import { sum } from '../numerics/vector.ts';
import { grouped } from '../util/cached.ts';
import type { CaseResult } from './case.ts';
import type { BetaGroup, Breakdown } from './decisions.ts';
import { betaStatistics, orNull } from './summary.ts';

type Targeted = Pick<CaseResult, 'component' | 'labels' | 'target'>;
type Attribute = (item: Targeted) => string | undefined;

const MEMBERS_NAMED = 3;

function membersOf(item: Targeted, attributes: readonly Attribute[]): (string | undefined)[] {
  return attributes.map((attribute) => attribute(item));
}

function determineTargets(cases: readonly Targeted[], attributes: readonly Attribute[]): boolean {
  const targets = new Map<string, number | null>();
  return cases.every((item) => {
    const key = JSON.stringify(membersOf(item, attributes));
    if (!targets.has(key)) targets.set(key, item.target);
    return targets.get(key) === item.target;
  });
}

/** Attributes are dropped while the rest still determine the target: numbers first, and then those with the most values. */
function decidingAttributes(cases: readonly Targeted[]): Attribute[] {
  const axes = [...new Set(cases.flatMap(({ labels }) => Object.keys(labels)))];
  const ofAxis =
    (axis: string): Attribute =>
    ({ labels }) =>
      Object.hasOwn(labels, axis) ? `${typeof labels[axis] === 'number' ? `${axis} ` : ''}${labels[axis]}` : undefined;
  const attributes: Attribute[] = [({ component }) => component, ...axes.map(ofAxis)];
  const isNumeric = [false, ...axes.map((axis) => cases.some(({ labels }) => typeof labels[axis] === 'number'))];
  const candidates = attributes
    .map((attribute, k) => ({ attribute, isNumeric: isNumeric[k], values: new Set(cases.map(attribute)).size }))
    .sort((a, b) => Number(b.isNumeric) - Number(a.isNumeric) || b.values - a.values);
  return candidates.reduce((kept, { attribute }) => {
    const rest = kept.filter((other) => other !== attribute);
    return determineTargets(cases, rest) ? rest : kept;
  }, attributes);
}

/** Each target gets the name of what has it, such as `CC2` or `steel, CC1; timber, CC2`. The lowest comes first, and none last. */
export function classNames(cases: readonly Targeted[]): Map<number | null, string> {
  const attributes = decidingAttributes(cases);
  const targets = [...new Set(cases.map(({ target }) => target))].sort((a, b) => (a ?? Infinity) - (b ?? Infinity));
  const members = new Map(targets.map((target) => [target, new Set<string>()]));
  for (const item of cases) {
    const parts = membersOf(item, attributes).filter((part) => part !== undefined);
    members.get(item.target)?.add(parts.join(', ') || 'the other cases');
  }
  return new Map(
    Array.from(members, ([target, names]) => {
      const more = names.size > MEMBERS_NAMED ? ` and ${names.size - MEMBERS_NAMED} more` : '';
      return [target, [...names].slice(0, MEMBERS_NAMED).join('; ') + more];
    }),
  );
}

/** Reports give β to three decimals, so a smaller shortfall cannot be seen in them. */
export const VISIBLE_SHORTFALL = 5e-4;

export function missesTarget({ mean_beta, target }: Pick<BetaGroup, 'mean_beta' | 'target'>): boolean {
  return typeof mean_beta === 'number' && typeof target === 'number' && target - mean_beta >= VISIBLE_SHORTFALL;
}

/** A result that an earlier release stored has no targets in its breakdown, so they are taken from its cases. */
export function withTargets(breakdown: Breakdown, cases: readonly CaseResult[]): Breakdown {
  const byTarget = grouped(cases, ({ target }) => target ?? null);
  if (byTarget.size < 2 || breakdown.classes) return breakdown;
  const targeted = (groups: readonly BetaGroup[], labelOf: (item: CaseResult) => unknown): BetaGroup[] => {
    const members = grouped(cases, labelOf);
    return groups.map((group) => {
      const [target = null, ...others] = new Set(members.get(group.label)?.map((item) => item.target));
      return { ...group, target: others.length > 0 ? null : target };
    });
  };
  const classes = Array.from(classNames(cases), ([target, label]): BetaGroup => {
    const members = byTarget.get(target) ?? [];
    const weight = sum(members.map((item) => item.weight));
    const { mean_beta, min_beta, max_beta } = betaStatistics(
      Float64Array.from(members, ({ beta }) => beta ?? Number.NaN),
      Float64Array.from(members, (item) => item.weight / weight),
    );
    return { label, weight, mean_beta: orNull(mean_beta), min_beta, max_beta, target };
  });
  const axes = Object.entries(breakdown.axes).map(([axis, groups]) => [
    axis,
    targeted(groups, ({ labels }) => labels[axis]),
  ]);
  return {
    components: targeted(breakdown.components, ({ component }) => component),
    axes: Object.fromEntries(axes),
    classes,
  };
}
