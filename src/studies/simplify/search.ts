/**
 * The best grouping is sought for each number of factors. A local search finds good ones, and branch and bound then
 * establishes the best where the work allows. Its bound is that sharing a factor can never lower the objective.
 */

import { finestGrouping, type Grouping, groupingCounts, groupsOf, regrouped, sizeOf } from './groupings.ts';
import type { GroupingTrials, Trial } from './trials.ts';

export interface Best {
  readonly trial: Trial;
  /** There are so many groupings with this number of factors. */
  readonly count: number;
  /** Each of them was calibrated, or ruled out by the calibration of a finer one. */
  readonly isExact: boolean;
}

/** Five classes have this many groupings in all. So few are searched exactly, whatever the work. */
const FEW_GROUPINGS = 52;
/** Branch and bound is not begun where the work left would calibrate less than this share of the groupings. */
const LEAST_SHARE = 0.02;
/** A bound counts once it exceeds the best by this share of the best's excess, since a local optimum may overstate it. */
const BOUND_MARGIN = 0.02;
/** Objectives are equal within this share, or within the second for an objective near 0. */
const EQUAL = { relative: 1e-7, absolute: 1e-12 };
const MAX_PASSES = 20;

export function isBelow(objective: number, other: number): boolean {
  return objective + EQUAL.relative * Math.abs(objective) + EQUAL.absolute < other;
}

function isBetter(trial: Trial, best: Trial | undefined): boolean {
  if (!best || isBelow(trial.objective, best.objective)) return true;
  return best.objective === Infinity && trial.violation < best.violation;
}

/** Each symbol's groups are listed by rising value. */
function groupsByValue({ grouping, values }: Trial, symbols: readonly string[]): number[][][] {
  const groups = groupsOf(grouping).sort(([a], [b]) => values[a] - values[b]);
  return [...new Set(symbols)].map((symbol) => groups.filter(([first]) => symbols[first] === symbol));
}

/** With no more groups of a symbol than this, a group may join any other. With more, it may join the next in value. */
const ALL_PAIRS = 6;

function partnersOf(groups: readonly number[][], at: number): number[][] {
  return groups.filter((_, other) => other !== at && (groups.length <= ALL_PAIRS || Math.abs(other - at) === 1));
}

function mergers(trial: Trial, symbols: readonly string[]): Grouping[] {
  return groupsByValue(trial, symbols).flatMap((groups) =>
    groups.flatMap((group, at) => partnersOf(groups, at).map(([first]) => regrouped(trial.grouping, group, first))),
  );
}

/** A factor moves to another group, or a group is cut in two at some point of the order of its factors' own values. */
function changes(trial: Trial, symbols: readonly string[], own: readonly number[]): Grouping[] {
  return groupsByValue(trial, symbols).flatMap((groups) =>
    groups.flatMap((group, at) => {
      if (group.length === 1) return [];
      const sorted = group.toSorted((a, b) => own[a] - own[b]);
      return sorted.flatMap((member, k) => [
        ...partnersOf(groups, at).map(([first]) => regrouped(trial.grouping, [member], first)),
        regrouped(trial.grouping, sorted.slice(0, k + 1)),
      ]);
    }),
  );
}

/** Groups are merged one by one from the finest grouping. Then each size's best is changed until none improves. */
function localSearch(trials: GroupingTrials, symbols: readonly string[], finest: Trial, work: number): Trial[] {
  const best: Trial[] = [];
  best[symbols.length] = finest;
  const tryAll = (groupings: readonly Grouping[], near: Trial): void => {
    for (const grouping of groupings) {
      const size = sizeOf(grouping);
      const trial = size < symbols.length ? trials.quick(grouping, near) : finest;
      if (isBetter(trial, best[size])) best[size] = trial;
    }
  };
  for (let size = symbols.length; best[size]; size--) tryAll(mergers(best[size], symbols), best[size]);
  const changed = new Set<Trial>();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const open = best.filter((trial) => !changed.has(trial));
    if (open.length === 0) break;
    for (const trial of open) {
      if (trials.work > work) return best;
      changed.add(trial);
      tryAll([...changes(trial, symbols, finest.values), ...mergers(trial, symbols)], trial);
    }
  }
  return best;
}

/** Factors that lie far apart come first, so that their sharing is ruled out early. */
function branchingOrder(symbols: readonly string[], { values }: Trial): number[] {
  const left = [...symbols.keys()].sort((a, b) => values[a] - values[b]);
  const order: number[] = [];
  const gap = (k: number): number =>
    Math.min(...order.flatMap((other) => (symbols[other] === symbols[k] ? Math.abs(values[k] - values[other]) : [])));
  while (left.length > 0) {
    const gaps = left.map(gap);
    order.push(...left.splice(gaps.indexOf(Math.max(...gaps)), 1));
  }
  return order;
}

/** Factor after factor joins an earlier group or stays apart. Those that are not yet placed stand apart, which gives the bound. */
function branchAndBound(
  trials: GroupingTrials,
  symbols: readonly string[],
  finest: Trial,
  first: Trial,
  work: number,
): Omit<Best, 'count'> {
  const size = sizeOf(first.grouping);
  const order = branchingOrder(symbols, finest);
  let trial = trials.calibrated(first.grouping);
  let isExact = trial.isEstablished;
  const isRuledOut = (bound: Trial): boolean => {
    // The finest grouping refines the best, so it cannot truly lie above it.
    if (isBelow(trial.objective, finest.objective)) return false;
    const margin = bound === finest ? 0 : BOUND_MARGIN * (trial.objective - finest.objective) || 0;
    return bound.isEstablished && !isBelow(bound.objective, trial.objective + margin);
  };
  const visit = (grouping: Grouping, depth: number): void => {
    const placed = order.slice(0, depth);
    const groups = [...new Set(placed.map((k) => grouping[k]))];
    const unplaced = new Set(symbols).size - new Set(placed.map((k) => symbols[k])).size;
    if (groups.length + unplaced > size) return;
    if (trials.work > work) {
      isExact = false;
    } else if (sizeOf(grouping) === size) {
      const leaf = trials.calibrated(grouping);
      isExact &&= leaf.isEstablished;
      if (isBetter(leaf, trial)) trial = leaf;
    } else if (!trials.givesBounds || !isRuledOut(trials.calibrated(grouping))) {
      const next = order[depth];
      for (const group of groups)
        if (symbols[group] === symbols[next]) visit(regrouped(grouping, [next], group), depth + 1);
      visit(grouping, depth + 1);
    }
  };
  visit(finest.grouping, 0);
  return { trial, isExact };
}

/**
 * The result runs from the fewest factors to the most. `work` caps the search, but for one pass from the finest grouping
 * to the coarsest. With `size`, only that number of factors is established.
 */
export function bestGroupings(trials: GroupingTrials, work: number, size?: number): Best[] {
  const symbols = trials.free.map(({ symbol }) => symbol);
  const counts = groupingCounts(symbols);
  const finest = trials.calibrated(finestGrouping(symbols.length));
  const calibration = trials.work;
  const found = localSearch(trials, symbols, finest, work).flatMap((trial, k): Best[] =>
    size === undefined || k === size ? [{ trial, count: counts[k], isExact: counts[k] === 1 }] : [],
  );
  const limit = found.reduce((total, { count }) => total + count, 0) <= FEW_GROUPINGS ? Infinity : work;
  // The sizes with the fewest groupings come first, as they are the likeliest to be finished.
  for (const best of found.toSorted((a, b) => a.count - b.count)) {
    if (best.isExact || LEAST_SHARE * best.count * calibration > limit - trials.work) continue;
    found[found.indexOf(best)] = { ...best, ...branchAndBound(trials, symbols, finest, best.trial, limit) };
  }
  return found;
}

/** The best of a few groupings is found by calibrating each, the likeliest first, while the work allows. */
export function bestAmong(trials: GroupingTrials, groupings: readonly Grouping[], work: number): Best {
  const finest = trials.calibrated(finestGrouping(trials.free.length));
  const ranked = groupings.map((grouping) => trials.quick(grouping, finest));
  ranked.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
  let [trial, isExact] = [trials.calibrated(ranked[0].grouping), true];
  for (const { grouping } of ranked) {
    const other = trials.work > work ? undefined : trials.calibrated(grouping);
    isExact &&= other?.isEstablished === true;
    if (other && isBetter(other, trial)) trial = other;
  }
  return { trial, count: groupings.length, isExact };
}
