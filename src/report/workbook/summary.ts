/** The summary is the live view of the table of factors and reliability. */

import { excelNumber } from '../../formula/excel.ts';
import { columnLetters } from '../../io/table.ts';
import { sum } from '../../numerics/vector.ts';
import type { CaseList } from '../../result/case.ts';
import { hasDesignValues } from '../../result/design-values.ts';
import type { FactorSet } from '../../result/factor-sets.ts';
import type { ReportData } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { VISIBLE_SHORTFALL } from '../../result/target-classes.ts';
import { FIRST_ORDER_NOTE, factorQuantity, methodLines } from '../document/columns.ts';
import { allWarnings, cautions, omissionNotice } from '../document/notices.ts';
import { openingOf } from '../document/opening.ts';
import {
  BY_CLASS_COLUMN,
  type ClassFigure,
  COUNT_COLUMN,
  classFigures,
  hasMarkedFixed,
  isMarkedFixed,
  STATISTICS,
  STATUS_COLUMN,
  type Statistic,
  targetFigure,
} from '../document/summary.ts';
import { type Column, namesIn, own } from '../document/table.ts';
import type { Chart } from '../spreadsheet/charts/index.ts';
import {
  alarm,
  type Cell,
  cell,
  SHADING_NOTE,
  type Sheet,
  STYLES,
  shadingByTarget,
  wideCell,
  widthFor,
} from '../spreadsheet/sheet.ts';
import { classFormulas } from './live/chart-data.ts';
import type { Unplaced } from './live/charts.ts';
import { ENTRIES, WORDS } from './live/formulas.ts';
import type { Groups } from './live/groups.ts';
import { definedName, factorNames } from './live/layout.ts';
import { entriesCell, factorCell, gapCells, statisticFormula } from './live/summary-cells.ts';
import { type FormatView, originOf } from './live/view.ts';

type Variant = (format: FactorSet) => FactorSet | undefined;

/** An end that misses a decimal by rounding errors alone still counts as reaching it. */
const DECIMAL_SLACK = 1e-9;
const NAME = 'Summary';
/** Widths are counted in characters. The table and the chart together fit a screen of 1366 by 768 pixels. */
const TABLE_WIDTH = 96;
const FORMAT_WIDTH = { least: 12, most: 21 };
const GUTTER = 2;
const CHART = { width: 82, rows: 16 };
/** Below more factors than this, the results repeat the names of the formats. */
const FEW_FACTORS = 10;
const FIXED_FONT = { name: 'Calibri', size: 11, italic: true, color: { argb: 'FF666666' } };

function headingCell(value: string, horizontal: 'left' | 'right'): Cell {
  return { value, style: { ...STYLES.heading, alignment: { ...STYLES.heading.alignment, horizontal } } };
}

function statisticCell(statistic: Statistic, { format, working }: FormatView): Cell {
  const { value, quantity } = STATISTICS[statistic];
  const plain = cell(value(format), quantity);
  const formula = working && plain.value !== null ? statisticFormula(working, format, statistic) : undefined;
  return { ...plain, name: definedName(format, statistic), formula };
}

function originalCell(formats: readonly FactorSet[], format: FactorSet, factor: string): Cell {
  const { value, style } = cell(own(format.factors, factor), factorQuantity(format, factor));
  return { value, style: isMarkedFixed(formats, format, factor) ? { ...style, font: FIXED_FONT } : style };
}

function formatNotes({ format, working, staticBecause }: FormatView): string[] {
  const renamed = [...factorNames(format, Object.keys(format.factors))]
    .filter(([factor, name]) => name !== definedName(format, factor))
    .map(([factor, name]) => `${factor} is called ${name}`);
  const names = renamed.length > 0 ? [`In formulas, ${renamed.join('; ')}.`] : [];
  const locks = working?.live.factors.flatMap(({ lockedBecause }) =>
    lockedBecause ? `A factor is locked. ${lockedBecause}` : [],
  );
  return [...(locks ?? [`It does not recalculate. ${staticBecause}`]), ...names].map(
    (note) => `Format ${format.label}: ${note}`,
  );
}

function notes(result: Result<CaseList>, views: readonly FormatView[], hasClasses: boolean): string[] {
  const { formats, baseline, set } = result;
  return [
    ...views.flatMap(formatNotes),
    views.some(({ working }) => working) &&
      'The designs, β, pf, results and charts follow the yellow cells. β is read from stored curves, within 0.005 of a new ' +
        'analysis, and is never extrapolated. If one case has no β, its format has no results. Constraints are not checked ' +
        'again, and the warnings, α and design points do not follow.',
    hasMarkedFixed(formats) && 'Factors in grey italics were fixed while others were optimised.',
    `Means are weighted. Material is relative to format ${baseline} at its stated factors.`,
    formats.some(({ target }) => target !== null) && SHADING_NOTE,
    hasClasses && 'The mean β of a class is red where it lies below the target of that class.',
    ...Object.entries(set).map(([name, value]) => `For this run ${name} was set to ${value}.`),
    ...methodLines(result).map((line) => `${line}. ${FIRST_ORDER_NOTE}`),
    omissionNotice(result),
  ].filter((note) => typeof note === 'string');
}

/** A range is given in hundredths or finer, and rounded inwards so that its ends are covered. */
function rangeCell({ working }: FormatView, factor: string): Cell {
  const found = working?.live.factors.find(({ name }) => name === factor);
  if (!found || found.lockedBecause) return cell(found && 'locked', 'status');
  const decimals = Math.min(20, Math.max(2, 1 - Math.floor(Math.log10(found.greatest - found.least))));
  const inwards = (value: number, side: 1 | -1): string =>
    ((side * Math.ceil(side * value * 10 ** decimals - DECIMAL_SLACK)) / 10 ** decimals).toFixed(decimals);
  return cell(`${inwards(found.least, 1)} to ${inwards(found.greatest, -1)}`, 'status');
}

/** A figure of one class follows the factors, except a mean without weight, which does not exist. */
function classCell(figure: ClassFigure, { format, working }: FormatView, groups: Groups | undefined): Cell {
  const plain = cell(figure.value(format), figure.quantity);
  const members = groups?.classes?.groups.find(({ target }) => target === figure.target)?.members;
  if (!working || !groups || !members || typeof plain.value !== 'number') return plain;
  const { mean, least } = classFormulas(working, groups, members, `"${WORDS.unavailable}"`);
  return { ...plain, formula: figure.statistic === 'mean_beta' ? mean : least };
}

/** The columns of many formats are narrower, which keeps the chart on the screen. */
function tableWidths(labels: readonly string[], formats: number): number[] {
  const labelWidth = Math.max(22, ...labels.map((label) => widthFor(label.length)));
  const width = Math.floor((TABLE_WIDTH - labelWidth) / formats);
  return [labelWidth, ...Array(formats).fill(Math.min(FORMAT_WIDTH.most, Math.max(FORMAT_WIDTH.least, width)))];
}

/**
 * The run is told in plain sentences. Below them the formats stand side by side: the factors to try, what follows from
 * them, and then what does not change. The chart stands beside the factors.
 */
export function summarySheet(
  study: ReportData,
  views: readonly FormatView[],
  groups: Groups | undefined,
  chart: Unplaced | undefined,
): { sheet: Sheet; charts: Chart[] } {
  const { result } = study;
  const formats = views.map(({ format }) => format);
  const factors = namesIn(formats, (format) => format.factors);
  const classes = classFigures(formats);
  const isLive = views.some(({ working }) => working);
  const table = tableWidths([...factors, ...classes.map(({ heading }) => heading)], formats.length);
  const spare = TABLE_WIDTH - sum(table);
  const widths = [...table, ...(chart ? [GUTTER, CHART.width] : spare > GUTTER ? [spare] : [])];
  // Beside the chart a heading spans the table only.
  const span = chart ? table.length : widths.length;
  const rows: Cell[][] = [[wideCell(result.title, widths.length, 'title')]];
  /** Each of these functions gives the number of its row. */
  const line = (label: string, cellOf: (view: FormatView) => Cell): number =>
    rows.push([cell(label, 'text'), ...views.map(cellOf)]);
  const header = (): number =>
    rows.push([headingCell('format', 'left'), ...formats.map(({ label }) => headingCell(label, 'right'))]);
  const section = (heading: string, width = span): number => rows.push([], [wideCell(heading, width, 'section')]);
  const block = (heading: string): number => {
    section(heading, widths.length);
    return header();
  };
  const paragraphs = (heading: string, texts: readonly string[]): void => {
    if (texts.length > 0) section(heading, widths.length);
    for (const text of texts) rows.push([wideCell(text, widths.length)]);
  };
  const plainLine = ({ heading, quantity, value }: Column<FactorSet>, of: Variant = (format) => format): number =>
    line(heading, ({ format }) => {
      const source = of(format);
      return cell(source && value(source), quantity);
    });
  const statistics = (of?: Variant): void => {
    for (const statistic of Object.values(STATISTICS)) plainLine(statistic, of);
  };

  const opening = openingOf(study);
  rows.push(
    [
      wideCell(
        `In short${isLive ? ': the run as it was made. These sentences do not follow typed factors' : ''}`,
        widths.length,
        'section',
      ),
    ],
    [wideCell(opening.join(' '), widths.length)],
  );
  paragraphs(
    'Read this first',
    cautions(result).filter((caution) => !opening.includes(caution)),
  );
  rows.push([]);
  const top = header();
  line(STATUS_COLUMN.heading, ({ format }) => cell(STATUS_COLUMN.value(format), 'status'));
  line('recalculates', ({ working }) => cell(working ? 'yes' : 'no, see the notes', 'status'));
  if (factors.length > 0)
    rows.push([wideCell(isLive ? 'Factors: type another value in a yellow cell' : 'Factors', span, 'section')]);
  const typedAfter = rows.length;
  for (const name of factors) line(name, (view) => factorCell(view, name));
  const entriesRow = factors.length > 0 ? line('entries', () => cell(null)) : 0;

  section(`Results ${formats.some(hasDesignValues) ? 'with each case designed to its target' : 'at these factors'}`);
  if (factors.length > FEW_FACTORS) header();
  const target = groups?.classes ? BY_CLASS_COLUMN : targetFigure(formats);
  const targetRow = line(target.heading, ({ format }) => {
    const value = target.value(format);
    return cell(value, typeof value === 'string' ? 'status' : target.quantity);
  });
  const ids = Object.keys(STATISTICS) as Statistic[];
  for (const id of ids) line(STATISTICS[id].heading, (view) => statisticCell(id, view));
  const classRows = classes.map((figure) => line(figure.heading, (view) => classCell(figure, view, groups)));
  plainLine(COUNT_COLUMN);
  const gapRow = line('cases without β', (view) => gapCells(view)[0]);
  if (isLive) line('  outside stored range', (view) => gapCells(view)[1]);
  while (chart && rows.length < top + CHART.rows) rows.push([]);
  paragraphs('Warnings', allWarnings(result));

  const across = (first: number, last: number = first): string =>
    `B${first}:${columnLetters(1 + formats.length)}${last}`;
  const rowOf = (id: Statistic): number => targetRow + 1 + ids.indexOf(id);
  const conditionalFormats = [
    shadingByTarget(`${across(rowOf('mean_beta'))} ${across(rowOf('min_beta'), rowOf('max_beta'))}`, `B$${targetRow}`),
  ];
  const alarmIn = (row: number, test: string): number =>
    conditionalFormats.push(alarm(across(row), `B${row}${test}`, conditionalFormats.length));
  alarmIn(gapRow, '>0');
  for (const [k, { statistic, target }] of classes.entries())
    if (statistic === 'mean_beta' && target !== null)
      alarmIn(classRows[k], `<=${excelNumber(target - VISIBLE_SHORTFALL)}`);
  if (factors.length > 0) {
    const originalAfter = block(
      `Factors ${originOf(formats)}${isLive ? ' (paste their values back to undo edits), and their results' : ''}`,
    );
    for (const name of factors) line(name, ({ format }) => originalCell(formats, format, name));
    if (isLive) statistics();
    for (const [k, view] of views.entries()) {
      const letters = columnLetters(k + 2);
      const cells = (after: number): string => `${letters}${after + 1}:${letters}${after + factors.length}`;
      rows[entriesRow - 1][k + 1] = entriesCell(view, cells(typedAfter), cells(originalAfter));
    }
    alarmIn(entriesRow, `<>"${ENTRIES.unchanged}"`);
  }
  // A result that an earlier release stored lacks the rounded cases, so its rounded sets have no columns.
  if (formats.some(({ rounded, stage }) => rounded && !stage)) {
    block('Rounded factors, and their results');
    for (const name of factors) line(name, ({ format: { rounded } }) => cell(own(rounded?.factors, name), 'rounded'));
    statistics((format) => (format.rounded ? { ...format, ...format.rounded } : undefined));
  }
  if (isLive) {
    block('The stored curves cover at least these factors');
    for (const name of factors) line(name, (view) => rangeCell(view, name));
  }
  paragraphs('Notes', notes(result, views, classes.length > 0));

  const anchor = { column: widths.length, row: top, columns: 1, rows: CHART.rows };
  const print = { isUpright: !chart && formats.length <= 6 };
  return {
    sheet: { name: NAME, widths, frozen: { rows: 0, columns: 0 }, print, hidesGrid: true, conditionalFormats, rows },
    charts: chart ? [{ ...chart, sheet: NAME, anchor }] : [],
  };
}
