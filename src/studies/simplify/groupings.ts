/**
 * A grouping is a partition of a format's free factors, in which only factors of one symbol share a group. Each factor's
 * entry is the position of the first factor of its group, so that equal groupings are equal lists.
 */

import { grouped } from '../../util/cached.ts';

export type Grouping = readonly number[];

export function finestGrouping(count: number): Grouping {
  return Array.from({ length: count }, (_, position) => position);
}

export function groupsOf(grouping: Grouping): number[][] {
  return [...grouped(grouping.keys(), (position) => grouping[position]).values()];
}

export function sizeOf(grouping: Grouping): number {
  return new Set(grouping).size;
}

/** The `members` leave their groups. They join that of the factor at `beside`, or else form one of their own. */
export function regrouped(grouping: Grouping, members: readonly number[], beside?: number): Grouping {
  const joined = beside === undefined ? -1 : grouping[beside];
  const marks = grouping.map((mark, position) => (members.includes(position) ? joined : mark));
  return marks.map((mark) => marks.indexOf(mark));
}

/** The entry at k counts the groupings with k groups. For one symbol these are Stirling numbers of the second kind. */
export function groupingCounts(symbols: readonly string[]): number[] {
  let counts = [1];
  for (const { length } of grouped(symbols, (symbol) => symbol).values()) {
    // S(n, k) = k S(n − 1, k) + S(n − 1, k − 1).
    let stirling = [1];
    for (let n = 1; n <= length; n++) stirling = [...stirling, 0].map((s, k, row) => k * s + (row[k - 1] ?? 0));
    const earlier = counts;
    counts = Array.from({ length: earlier.length + length }, (_, total) =>
      stirling.reduce((sum, s, k) => sum + s * (earlier[total - k] ?? 0), 0),
    );
  }
  return counts;
}
