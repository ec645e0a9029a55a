/**
 * The figures of a result are defined here: their titles, which cases each mark stands for, and its targets.
 * The page and the workbook fill in β at the reader's factors, and draw them.
 */

import type { CaseResult } from '../../result/case.ts';
import { classNames } from '../../result/target-classes.ts';
import { grouped } from '../../util/cached.ts';
import { namesIn, own } from './table.ts';

type Cases = readonly CaseResult[];

/** A group lists its cases by their positions, ascending. */
export interface CaseGroup {
  readonly name: string;
  readonly members: readonly number[];
  /** The target is null unless all the cases have the same. */
  readonly target: number | null;
}

/** Each group is drawn from its least β to its greatest, with a mark at the weighted mean. */
export interface RangeFigure {
  readonly title: string;
  readonly groupsAre: 'component' | 'class' | 'format';
  readonly groups: readonly CaseGroup[];
}

/** Each component is drawn as β against the axis. */
export interface AxisFigure {
  readonly title: string;
  readonly axisName: string;
  readonly groups: readonly CaseGroup[];
  /** A case that lacks the axis has no place on it. */
  readonly xs: readonly (number | undefined)[];
}

/** The items have a target to draw only where all of them have the same. */
export function sharedTarget(items: readonly { readonly target?: number | null }[]): number | null {
  const target = items[0]?.target ?? null;
  return items.every((item) => item.target === target) ? target : null;
}

/** Each axis with labels of this type comes with its values. The axis with most values comes first. */
export function axesOf(cases: Cases, type: 'number' | 'string'): [name: string, values: unknown[]][] {
  return namesIn(cases, ({ labels }) => labels)
    .map((name): [string, unknown[]] => {
      const values = new Set(cases.map(({ labels }) => own(labels, name)));
      return [name, [...values].filter((value) => typeof value === type)];
    })
    .filter(([, values]) => values.length > 1)
    .sort(([, a], [, b]) => b.length - a.length);
}

export function firstAxis(cases: Cases): string | undefined {
  return axesOf(cases, 'number')[0]?.[0];
}

export function componentsFigure(cases: Cases): RangeFigure {
  const groups = Array.from(
    grouped(cases.keys(), (index) => cases[index].component),
    ([name, members]) => ({ name, members, target: sharedTarget(members.map((index) => cases[index])) }),
  );
  return { title: 'Range of β by component', groupsAre: 'component', groups };
}

export const CLASSES_TITLE = 'Range of β by class';

/** The cases of each target form a class. There is no such figure where all have one target. */
export function classesFigure(cases: Cases): RangeFigure | undefined {
  const byTarget = grouped(cases.keys(), (index) => cases[index].target);
  if (byTarget.size < 2) return undefined;
  const groups = Array.from(classNames(cases), ([target, name]) => ({
    name,
    members: byTarget.get(target) ?? [],
    target,
  }));
  return { title: CLASSES_TITLE, groupsAre: 'class', groups };
}

/** All formats have the same cases. One format alone has nothing to be compared with. */
export function formatsFigure(names: readonly string[], cases: Cases): RangeFigure | undefined {
  if (names.length < 2) return undefined;
  const [members, target] = [[...cases.keys()], sharedTarget(cases)];
  const groups = names.map((name) => ({ name, members, target }));
  return { title: 'The formats compared', groupsAre: 'format', groups };
}

/** Without an axis, β is drawn against the case's number. */
export function axisFigure(cases: Cases, axis: string | undefined): AxisFigure {
  const { groups } = componentsFigure(cases);
  const axisName = axis ?? 'case number';
  const xs = cases.map(({ labels }, index) => {
    const x = axis === undefined ? index + 1 : own(labels, axis);
    return typeof x === 'number' ? x : undefined;
  });
  return { title: `β against ${axisName}${groups.length > 1 ? ', by component' : ''}`, axisName, groups, xs };
}
