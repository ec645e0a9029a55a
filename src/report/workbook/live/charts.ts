/** This file chooses a workbook's charts, and where they stand. */

import { columnLetters } from '../../../io/table.ts';
import { type CaseGroup, formatsFigure, type RangeFigure, sharedTarget } from '../../document/figures.ts';
import type { Chart, Range, ScatterSeries } from '../../spreadsheet/charts/index.ts';
import { type Cell, cell, type Sheet, wideCell } from '../../spreadsheet/sheet.ts';
import { type Betas, betaCell, ChartData, classSpread, meanCell, spreadOf } from './chart-data.ts';
import type { Component, Groups, Point } from './groups.ts';
import type { FormatView } from './view.ts';

const NAME = 'Charts';
/** A chart's size is counted in cells. */
const COLUMNS = 13;
const ROWS = 30;
const HEAD_ROWS = 3;
/** More lines than this cannot be told apart, so further components or formats get further charts. */
const GROUPS_IN_A_CHART = 12;
const MOST_COMPONENTS = 60;
const CHARTS_ON_A_PAGE = 2;
/** The summary's chart sets no more formats than this side by side in each group. */
const MOST_SERIES = 5;
/** The β axis leaves this much room for other factors. */
const HEADROOM = 0.5;

export type Unplaced<Kind = Chart> = Kind extends Chart ? Omit<Kind, 'sheet' | 'anchor'> : never;

type Named = Betas & { readonly name: string };

/** A series is a mark beside every group, from the β that it gives for the group's position. */
interface RangeSeries {
  readonly name: string;
  betasOf(group: number): Betas;
}

interface Source {
  readonly data: ChartData;
  readonly groups: Groups;
  /** "Before" is the baseline at today's factors. */
  readonly before: Named | undefined;
}

function rangesChart({ data, groups }: Source, figure: RangeFigure, series: readonly RangeSeries[]): Unplaced {
  const title = `${figure.title}: least, mean and greatest β`;
  data.startTable(title);
  const column = (heading: string, cellOf: (group: CaseGroup) => Cell): Range =>
    data.column(heading, figure.groups.map(cellOf));
  const categories = column(figure.groupsAre, ({ name }) => cell(name, 'text'));
  const spread = figure.groupsAre === 'class' ? classSpread : spreadOf;
  const marks = series.map(({ name, betasOf }) =>
    data.spreads(
      name,
      figure.groups.map(({ members }, k) => spread(betasOf(k), groups, members)),
    ),
  );
  const target = figure.groups.some((group) => group.target !== null)
    ? column('target β', (group) => betaCell(group.target))
    : undefined;
  return { kind: 'ranges', title, categories, groups: marks, target };
}

/** A format's marks stand beside the baseline's. */
function beforeAndAfter(source: Source, figure: RangeFigure, { name, ...betas }: Named): Unplaced {
  const { before } = source;
  const series = before
    ? [
        { ...before, name: `before (${before.name}, as stated)` },
        { ...betas, name: 'after' },
      ]
    : [{ ...betas, name }];
  return rangesChart(source, { ...figure, title: `Format ${name}: ${figure.title}` }, series.map(forEveryGroup));
}

function forEveryGroup(betas: Named): RangeSeries {
  return { name: betas.name, betasOf: () => betas };
}

/** A line runs through these points of one set of factors. */
interface Line extends Named {
  readonly points: readonly Point[];
}

/** `target` is that of every case in the chart. */
function axisChart({ data, groups }: Source, subject: string, all: readonly Line[], target: number | null): Unplaced[] {
  const figure = groups.againstAxis;
  const lines = all.filter(({ points }) => points.length > 0);
  if (!figure || lines.length === 0) return [];
  const points = lines.flatMap((line) => line.points.map((point) => ({ ...point, line })));
  const axis = figure.axisName;
  const title = `${subject}: ${points.some(({ members }) => members.length > 1) ? 'mean ' : ''}${figure.title}`;
  data.startTable(title);
  data.column(
    'line',
    points.map(({ line }) => cell(line.name, 'text')),
  );
  const xs = data.column(
    axis,
    points.map(({ x }) => cell(x, 'measure')),
  );
  const ys = data.column(
    'β',
    points.map(({ line, members, number }) => meanCell(line, groups, members, number)),
  );
  const series = lines.map((line): ScatterSeries => {
    const [start, count] = [points.findIndex((point) => point.line === line), line.points.length];
    const part = (range: Range): Range => ({
      ...range,
      firstRow: range.firstRow + start,
      lastRow: range.firstRow + start + count - 1,
      values: range.values.slice(start, start + count),
    });
    return { name: line.name, x: part(xs), y: part(ys), style: count > 1 ? 'line' : 'markers' };
  });
  if (target !== null) {
    data.startTable(`${subject}: target`);
    const ends = [Math.min, Math.max].map((pick) => cell(pick(...points.map(({ x }) => x)), 'measure'));
    const [x, y] = [data.column(axis, ends), data.column('target β', [betaCell(target), betaCell(target)])];
    series.push({ name: `target ${target.toFixed(2)}`, x, y, style: 'target' });
  }
  return [{ kind: 'scatter', title, xTitle: axis, series }];
}

/** Each class has a chart, so that a target is drawn only for the cases that have it. */
function axisCharts(source: Source, betas: Named, components: readonly Component[]): Unplaced[] {
  const classes = new Set(components.flatMap(({ points }) => points.map(({ ofClass }) => ofClass)));
  return [...classes].flatMap((group) => {
    const lines = components.map(({ name, points }) => ({
      ...betas,
      name,
      points: points.filter(({ ofClass }) => ofClass === group),
    }));
    const subject = `Format ${betas.name}${group ? `, ${group.name}` : ''}`;
    return axisChart(source, subject, lines, group ? group.target : sharedTarget(components));
  });
}

function formatsCharts(source: Source, formats: readonly Named[]): Unplaced[] {
  const figure = formatsFigure(
    formats.map(({ name }) => name),
    source.groups.cases,
  );
  return inBatches(figure?.groups ?? []).map((groups, chart) => {
    const betasOf = (k: number): Betas => formats[chart * GROUPS_IN_A_CHART + k];
    return rangesChart(source, { ...(figure as RangeFigure), groups }, [{ name: 'all cases', betasOf }]);
  });
}

/** The summary's chart shows every format, so that it moves whichever factor is typed. */
function summaryChart(source: Source, formats: readonly Named[], hasBaseline: boolean): Unplaced {
  const { groups, before } = source;
  const { classes, ranges, components } = groups;
  const shown = before && !hasBaseline ? [...formats, { ...before, name: `${before.name}, as stated` }] : formats;
  const figure = classes ?? ranges;
  if (formats.length > 1 && (shown.length > MOST_SERIES || figure.groups.length > GROUPS_IN_A_CHART))
    return formatsCharts(source, formats)[0];
  const [{ points, target }] = components;
  if (figure.groups.length === 1 && points.length > 1)
    return axisChart(
      source,
      'All formats',
      shown.map((betas) => ({ ...betas, points })),
      target,
    )[0];
  const first = figure.groups.slice(0, GROUPS_IN_A_CHART);
  const title = figure.title + (first.length < figure.groups.length ? `, the first ${first.length}` : '');
  return rangesChart(source, { ...figure, title, groups: first }, shown.map(forEveryGroup));
}

function inBatches<Group>(groups: readonly Group[], most = GROUPS_IN_A_CHART): Group[][] {
  return Array.from({ length: Math.ceil(groups.length / most) }, (_, k) => groups.slice(k * most, (k + 1) * most));
}

/** All the charts of a kind share a scale, so that they can be compared. There is none without a β. */
function betaScale(sets: readonly ArrayLike<number | string | null>[]): Chart['yRange'] {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const beta of sets.flatMap((set) => Array.from(set))) {
    if (typeof beta === 'number' && Number.isFinite(beta)) [min, max] = [Math.min(min, beta), Math.max(max, beta)];
  }
  return min <= max
    ? { min: Math.floor(2 * (min - HEADROOM)) / 2, max: Math.ceil(2 * (max + HEADROOM)) / 2 }
    : undefined;
}

/** `pages` holds the number of charts on each. */
function chartsSheet(pages: readonly number[], isCut: boolean): Sheet {
  const note =
    'The charts follow the factors on the summary. Means are weighted. A mark is left out if one of its cases has no β, ' +
    `and the β axis is fixed.${isCut ? ` Only the first ${MOST_COMPONENTS} components or classes are drawn.` : ''}`;
  let lastRow = HEAD_ROWS;
  const ends = pages.map((count) => {
    lastRow += count * ROWS;
    return lastRow;
  });
  const rows: Cell[][] = [[wideCell(NAME, COLUMNS, 'title')], [wideCell(note, COLUMNS)]];
  while (rows.length < lastRow) rows.push([]);
  return {
    name: NAME,
    widths: Array(COLUMNS).fill(9.5),
    frozen: { rows: 0, columns: 0 },
    hidesGrid: true,
    print: { area: `A$1:${columnLetters(COLUMNS)}$${lastRow}`, breaksAfter: ends.slice(0, -1), isUpright: true },
    rows,
  };
}

interface Charted {
  readonly sheet: Sheet;
  readonly dataSheet: Sheet;
  readonly charts: readonly Chart[];
  /** The summary has a chart where a format is live. */
  readonly forSummary?: Unplaced;
}

/** There is nothing to draw for a lone case that cannot change, or without a β. */
export function chartsOf(views: readonly FormatView[], groups: Groups, before: Source['before']): Charted | undefined {
  const formats = views.map(({ format, working }) => ({
    name: format.label,
    values: Array.from(format.cases, ({ beta }) => beta ?? Number.NaN),
    working,
  }));
  const hasBeta = formats.some(({ values }) => values.some(Number.isFinite));
  if (!hasBeta || (views.length * groups.weights.length === 1 && !views[0].working)) return undefined;
  const source = { data: new ChartData(), groups, before };
  const { classes, ranges } = groups;
  const pages = formatsCharts(source, formats).map((chart) => [chart]);
  for (const format of formats) {
    for (const some of classes ? inBatches(classes.groups.slice(0, MOST_COMPONENTS)) : [])
      pages.push([beforeAndAfter(source, { ...(classes as RangeFigure), groups: some }, format)]);
    for (const components of inBatches(groups.components.slice(0, MOST_COMPONENTS))) {
      const charts = [
        ...axisCharts(source, format, components),
        beforeAndAfter(source, { ...ranges, groups: components }, format),
      ];
      pages.push(...inBatches(charts, CHARTS_ON_A_PAGE));
    }
  }
  const unplaced = pages.flat();
  const hasBaseline = formats.some(
    ({ name, values }) => name === before?.name && values.every((beta, k) => beta === before.values[k]),
  );
  const forSummary = views.some(({ working }) => working) ? summaryChart(source, formats, hasBaseline) : undefined;
  const linesIn = (charts: readonly Unplaced[]): Chart['yRange'] =>
    betaScale(charts.flatMap((chart) => (chart.kind === 'scatter' ? chart.series.map(({ y }) => y.values) : [])));
  const scales = {
    ranges: betaScale([
      ...formats.map(({ values }) => values),
      before?.values ?? [],
      groups.cases.map(({ target }) => target),
    ]),
    scatter: linesIn(unplaced),
  };
  const charts = unplaced.map((chart, down): Chart => {
    const anchor = { column: 1, row: HEAD_ROWS + 1 + down * ROWS, columns: COLUMNS, rows: ROWS - 1 };
    return { ...chart, sheet: NAME, anchor, yTitle: 'β', yRange: scales[chart.kind] };
  });
  return {
    sheet: chartsSheet(
      pages.map((page) => page.length),
      Math.max(groups.components.length, classes?.groups.length ?? 0) > MOST_COMPONENTS,
    ),
    dataSheet: source.data.sheet(),
    charts,
    forSummary: forSummary && { ...forSummary, yTitle: 'β', yRange: linesIn([forSummary]) ?? scales.ranges },
  };
}
