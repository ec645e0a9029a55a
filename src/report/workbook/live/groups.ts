/** A chart cannot draw every case, so it draws the mean β of the cases that share a component, a target and a place on the axis. */

import type { CaseResult } from '../../../result/case.ts';
import { grouped } from '../../../util/cached.ts';
import {
  type AxisFigure,
  axisFigure,
  type CaseGroup,
  classesFigure,
  componentsFigure,
  firstAxis,
  type RangeFigure,
} from '../../document/figures.ts';

/** A longer axis is thinned evenly, keeping its ends. */
const MOST_POINTS = 60;
/** Each class has its own chart against the axis. With more classes than this they share one, which shows no target. */
const MOST_CLASSES = 8;

/** A point lists its cases by their positions, ascending. */
export interface Point {
  /** Points are numbered from 1. */
  readonly number: number;
  readonly x: number;
  /** The point is drawn in the chart of this class, or without one in the only chart. */
  readonly ofClass?: CaseGroup;
  readonly members: readonly number[];
}

/** The cases of a component follow each other. */
export interface Component extends CaseGroup {
  readonly points: readonly Point[];
}

export interface Groups {
  /** There is no such figure without a numeric axis. */
  readonly againstAxis: AxisFigure | undefined;
  readonly ranges: RangeFigure;
  /** There is no such figure where all cases have one target. */
  readonly classes: RangeFigure | undefined;
  readonly cases: readonly CaseResult[];
  readonly components: readonly Component[];
  /** Each case has the number of its point, or 0. */
  readonly points: Int32Array;
  readonly weights: readonly number[];
}

function thinned<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= MOST_POINTS) return items;
  return Array.from({ length: MOST_POINTS }, (_, k) => items[Math.round((k * (items.length - 1)) / (MOST_POINTS - 1))]);
}

export function groupCases(cases: readonly CaseResult[]): Groups {
  const axis = firstAxis(cases);
  const againstAxis = axis === undefined ? undefined : axisFigure(cases, axis);
  const ranges = componentsFigure(cases);
  const points = new Int32Array(cases.length);
  const classes = classesFigure(cases);
  const charted = classes && classes.groups.length <= MOST_CLASSES ? classes.groups : [];
  const classOf = (index: number): CaseGroup | undefined =>
    charted.find(({ target }) => target === cases[index].target);
  let count = 0;
  const components = ranges.groups.map((group) => {
    const places = [...grouped(group.members, classOf)].flatMap(([ofClass, line]) =>
      thinned(
        [...grouped(line, (index) => againstAxis?.xs[index])]
          .flatMap(([x, members]) => (x === undefined ? [] : [{ x, ofClass, members }]))
          .sort((a, b) => a.x - b.x),
      ),
    );
    const numbered = places.map((place): Point => {
      count++;
      for (const index of place.members) points[index] = count;
      return { ...place, number: count };
    });
    return { ...group, points: numbered };
  });
  return { againstAxis, ranges, classes, cases, components, points, weights: cases.map(({ weight }) => weight) };
}
