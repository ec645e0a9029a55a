/** Every series of a chart is a scatter series, the only kind whose markers can stand side by side. */

import { escaped } from '../../../util/escape.ts';
import { LONGEST_LABEL, shortened } from '../limits.ts';
import type { RangesChart, ScatterChart } from './types.ts';
import { element, fill, labelFont, line, NO_LINE, numberCells, type Positions, settings, textCells } from './xml.ts';

/** The palette is Okabe and Ito's for colour-blind readers, less its yellow. With 5 symbols, 35 series all differ. */
const COLOURS = ['0072B2', 'D55E00', '009E73', 'CC79A7', 'E69F00', '56B4E9', '666666'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'x'];
const TARGET_LINE = line('000000', 1.25, 'dash');
const NO_MARKER = element('c:marker', settings({ symbol: 'none' }));
/** Markers on a line of more points would hide it. */
const MOST_MARKED_POINTS = 40;
/** The groups of a category take this share of its width. */
const CLUSTER_WIDTH = 0.7;
/** About this many characters fit side by side under a chart. */
const CHARACTERS_ACROSS = 90;

/** Each field is XML. */
export interface Series {
  readonly name: string;
  readonly line: string;
  readonly marker: string;
  readonly labels?: string;
  readonly whiskers?: string;
  readonly x: string;
  readonly y: string;
}

export function seriesXml(series: Series, index: number): string {
  return element(
    'c:ser',
    settings({ idx: index, order: index }),
    element('c:tx', series.name),
    element('c:spPr', series.line),
    series.marker,
    series.labels ?? '',
    series.whiskers ?? '',
    element('c:xVal', series.x),
    element('c:yVal', series.y),
    settings({ smooth: 0 }),
  );
}

function named(name: string): string {
  return element('c:v', escaped(shortened(name, LONGEST_LABEL)));
}

function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

function marker(symbol: string, size: number, colour: string): string {
  // Excel fills the square behind an x.
  const inside = symbol === 'x' ? '<a:noFill/>' : fill(colour);
  return element('c:marker', settings({ symbol, size }), element('c:spPr', inside, line(colour, 0.75)));
}

function markerOf(index: number, size: number): string {
  return marker(SYMBOLS[index % SYMBOLS.length], size, colourOf(index));
}

export function scatterSeries({ series }: ScatterChart): Series[] {
  const coloured = series.filter(({ style }) => style !== 'target');
  return series.map((item) => {
    const data = { name: named(item.name), x: numberCells(item.x), y: numberCells(item.y) };
    if (item.style === 'target') return { ...data, line: TARGET_LINE, marker: NO_MARKER };
    const index = coloured.indexOf(item);
    if (item.style === 'markers') return { ...data, line: NO_LINE, marker: markerOf(index, 5) };
    const isMarked = item.x.values.length <= MOST_MARKED_POINTS;
    return { ...data, line: line(colourOf(index), 1.5), marker: isMarked ? markerOf(index, 5) : NO_MARKER };
  });
}

/** Category i, counted from 0, spans x from i to i + 1. */
export function rangeSeries({ categories, groups, target }: RangesChart, positions: Positions): Series[] {
  const marks = groups.map(({ name, mean, below, above }, index): Series => {
    const offset = 0.5 + CLUSTER_WIDTH * ((index + 0.5) / groups.length - 0.5);
    return {
      name: named(name),
      line: NO_LINE,
      marker: markerOf(index, 7),
      whiskers: element(
        'c:errBars',
        settings({ errDir: 'y', errBarType: 'both', errValType: 'cust', noEndCap: 0 }),
        element('c:plus', numberCells(above)),
        element('c:minus', numberCells(below)),
        element('c:spPr', line(colourOf(index), 1.5)),
      ),
      x: numberCells(positions.store(categories.values.map((_, category) => category + offset))),
      y: numberCells(mean),
    };
  });
  if (!target) return marks;
  // Level whiskers draw the target, so that it spans each category and steps where the targets differ.
  const span = categories.values.length / target.values.length;
  const level: Series = {
    name: named('target'),
    line: NO_LINE,
    marker: marker('dash', 5, '000000'),
    whiskers: element(
      'c:errBars',
      settings({ errDir: 'x', errBarType: 'both', errValType: 'fixedVal', noEndCap: 1, val: span / 2 }),
      element('c:spPr', TARGET_LINE),
    ),
    x: numberCells(positions.store(target.values.map((_, index) => (index + 0.5) * span))),
    y: numberCells(target),
  };
  return [...marks, level];
}

export function hasUprightLabels({ categories: { values } }: RangesChart): boolean {
  return values.some((name) => String(name ?? '').length * values.length > CHARACTERS_ACROSS);
}

/** A scatter chart has no axis of categories, so an unseen point at the foot of each carries its name. */
export function categoryLabels(chart: RangesChart, positions: Positions): Series[] {
  const { categories } = chart;
  const labels = element(
    'c:dLbls',
    labelFont(hasUprightLabels(chart) ? -90 : 0),
    settings({ dLblPos: 'b', showLegendKey: 0, showVal: 0, showCatName: 0, showSerName: 1 }),
    settings({ showPercent: 0, showBubbleSize: 0 }),
  );
  return categories.values.map((name, index) => {
    const row = categories.firstRow + index;
    return {
      name: textCells({ ...categories, firstRow: row, lastRow: row, values: [name] }),
      line: NO_LINE,
      marker: NO_MARKER,
      labels,
      x: numberCells(positions.store([index + 0.5])),
      y: numberCells(positions.store([0])),
    };
  });
}
