/** A move is shared among n changes. A subset lists the positions of those that are made, in ascending order. */
import type { ShareRule } from '../../result/comparison.ts';

export type Subset = readonly number[];

/** A share is the weighted sum of the change's effects, each v(with it) − v(without it). */
export interface Effect {
  readonly weight: number;
  readonly without: Subset;
  readonly with: Subset;
}

/** A rule needs this many campaigns between the two ends. */
export function runsNeeded(rule: ShareRule, count: number): number {
  const all = Math.max(0, 2 ** count - 2);
  return rule === 'shapley' ? all : Math.min(all, 2 * count);
}

/** Shapley's weight for a subset of s of the other changes is s! (n − 1 − s)! / n!. */
function shapleyWeight(size: number, count: number): number {
  let weight = 1 / count;
  for (let k = 1; k <= size; k++) weight *= k / (count - k);
  return weight;
}

/** Both rules change sign when the ends are swapped, and they agree where changes interact only in pairs. */
export function effectsOf(rule: ShareRule, change: number, count: number): Effect[] {
  const others = Array.from({ length: count }, (_, k) => k).filter((k) => k !== change);
  const subsets =
    rule === 'shapley'
      ? Array.from({ length: 2 ** others.length }, (_, bits) => others.filter((_, k) => (bits >> k) & 1))
      : [[], others];
  return subsets.map((without) => ({
    weight: rule === 'shapley' ? shapleyWeight(without.length, count) : 0.5,
    without,
    with: [...without, change].sort((one, other) => one - other),
  }));
}
