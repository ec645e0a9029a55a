/** In a format without `per`, each free factor is split in two along each axis in turn. */

import { type CaseGroup, pickOf } from '../../campaign/cases.ts';
import { PER_COMPONENT } from '../../campaign/factors.ts';
import type { FormatPlan } from '../../campaign/plan.ts';
import { finestGrouping, regrouped } from './groupings.ts';
import { type Best, bestAmong, bestGroupings } from './search.ts';
import type { GroupingTrials } from './trials.ts';

export interface SplitCandidate {
  readonly factor: string;
  readonly per: string;
  /** The cases that use the factor have so many values of the axis. */
  readonly classes: number;
  /** The axis has an order, which row numbers lack. */
  readonly isOrdered: boolean;
}

function labelsOf(group: CaseGroup, name: string): (string | number)[] | undefined {
  const label = group.labels.find((other) => other.name === name);
  if (!label) return name === PER_COMPONENT ? [group.component.name] : undefined;
  return [...new Set(group.cases.map((index) => label.of(pickOf(group, label.axis, index))))];
}

/** A factor can be split along an axis that all the cases which use it have. `partial` names the other pairs. */
export function splitCandidates({ factors, groups }: FormatPlan): { candidates: SplitCandidate[]; partial: string[] } {
  const candidates: SplitCandidate[] = [];
  const partial: string[] = [];
  for (const [position, { name: factor, range, classes }] of factors.entries()) {
    if (!range || classes.length > 0) continue;
    const users = groups
      .filter((own) => own.factors.some((used) => used.factor === position))
      .map(({ group }) => group);
    const labels = users.flatMap((group) => group.labels);
    for (const per of new Set([PER_COMPONENT, ...labels.map(({ name }) => name)])) {
      const found = users.map((group) => labelsOf(group, per));
      const values = new Set(found.flatMap((own) => own ?? []));
      if (values.size < 2) continue;
      const isRow = labels.some(({ name, isRow }) => name === per && isRow);
      const isOrdered = !isRow && [...values].every((value) => typeof value === 'number');
      if (found.includes(undefined)) partial.push(`${factor} by ${per}`);
      else candidates.push({ factor, per, classes: values.size, isOrdered });
    }
  }
  return { candidates, partial };
}

/** `trials` are those of the format with a factor for each class. An ordered axis is cut at one place, as a code would. */
export function bestSplit(
  trials: GroupingTrials,
  { factor, isOrdered }: SplitCandidate,
  work: number,
): Best | undefined {
  const { free } = trials;
  const members = [...free.keys()].filter((k) => free[k].symbol === factor);
  // Values that differ by the noise of binary fractions alone are one class.
  if (members.length < 2) return undefined;
  if (!isOrdered) return bestGroupings(trials, work, free.length - members.length + 2)[0];
  members.sort((a, b) => Number(free[a].classes[0]) - Number(free[b].classes[0]));
  const whole = regrouped(finestGrouping(free.length), members);
  const cuts = members.slice(1).map((_, k) => regrouped(whole, members.slice(0, k + 1)));
  return bestAmong(trials, cuts, work);
}
