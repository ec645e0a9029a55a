/** Scatter, least β and material are drawn against the number of factors, one panel for each. */

import type { ReportedFormat } from '../document/columns.ts';
import { figuresAt, scatterName, simplificationOf } from '../document/simplification.ts';
import { figure, html, type Markup } from './html.ts';
import {
  colourOf,
  drawPlot,
  type Key,
  label,
  linearScale,
  markerPath,
  type Plot,
  scaleOf,
  WIDTH,
  xGrid,
  yGrid,
} from './plot.ts';

const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 16, 6, 126];
const MOST_TICKS = 25;

/** A hollow marker is a grouping that a local search found. */
function marker(series: number, x: number, y: number, isExact: boolean): Markup {
  const colour = colourOf(series);
  return html`<path d="${markerPath(series, x, y)}" fill="${isExact ? colour : '#fff'}" stroke="${colour}" stroke-width="1.5"/>`;
}

function panel(formats: readonly ReportedFormat[], statistic: 'scatter' | 'least' | 'material', title: string): Plot[] {
  const series = [false, true].map((isRounded) =>
    formats.flatMap((format) => {
      const value = figuresAt(format, isRounded)?.[statistic];
      return typeof value === 'number'
        ? { count: format.free_factors.length, value, isExact: !!format.simplified?.exact }
        : [];
    }),
  );
  if (series[0].length === 0) return [];
  const counts = formats.map(({ free_factors }) => free_factors.length);
  const ticks = counts.filter((_, k) => k % Math.ceil(counts.length / MOST_TICKS) === 0);
  const x = linearScale(Math.min(...counts) - 0.5, Math.max(...counts) + 0.5, LEFT, RIGHT, ticks);
  const values = series.flat().map(({ value }) => value);
  const y = scaleOf(statistic === 'scatter' ? [0, ...values] : values, BOTTOM, TOP, 4, 0.02);
  const key = (name: string, k: number, isExact: boolean): Key => ({
    name,
    sample: (at, height) => marker(k, at, height, isExact),
  });
  const keys = [
    key('optimum', 0, true),
    ...(series[1].length > 0 ? [key('rounded', 1, true)] : []),
    ...(series[0].some(({ isExact }) => !isExact) ? [key('best of a local search', 0, false)] : []),
  ];
  const marks = series.map((points, k) => [
    html`<polyline points="${points.map(({ count, value }) => `${x.pixel(count)},${y.pixel(value)}`).join(' ')}" fill="none" stroke="${colourOf(k)}"/>`,
    points.map(({ count, value, isExact }) => marker(k, x.pixel(count), y.pixel(value), isExact)),
  ]);
  const body = [
    xGrid(x, TOP, BOTTOM),
    yGrid(y, LEFT, RIGHT, (tick) => figure(tick, 'text')),
    marks,
    label((LEFT + RIGHT) / 2, BOTTOM + 32, 'number of free factors', 'middle'),
  ];
  return [{ title, subtitle: [], keys, height: BOTTOM + 42, body }];
}

export function simplificationPlot(formats: readonly ReportedFormat[]): Markup | false {
  if (simplificationOf(formats) !== 'groupings') return false;
  const panels = [
    ...panel(formats, 'scatter', `Standard deviation of ${scatterName(formats)}`),
    ...panel(formats, 'least', 'Least β'),
    ...panel(formats, 'material', 'Material, relative to today’s code'),
  ];
  return panels.length > 0 && drawPlot(...panels);
}
