/** Data are read and fitted by the code of `gammacal fit`, whose advice is reworded for the page's controls. */
import { fieldName } from '../../campaign/keys.ts';
import type { Table } from '../../io/table.ts';
import { isWorkbook, openWorkbook } from '../../io/xlsx/workbook.ts';
import { optionFaults } from '../../probability/fit/faults.ts';
import { fitSample, fittedLaws, sortedSample, TELLING_AIC } from '../../probability/fit/index.ts';
import type { FitOptions, FitResult } from '../../probability/fit/result.ts';
import { type FitData, readData, tableToFit } from '../../report/fit/data.ts';
import { type FitDocument, groupTitle, methodName } from '../../report/fit/document.ts';
import { probabilityPlot } from '../../report/fit/plot.ts';
import { annexLines, lawTable, parameterLine, readingLines, sampleLines, variableName } from '../../report/fit/text.ts';
import { figure } from '../../report/markup/html.ts';
import { describePlace, type Fault, InputError } from '../../util/fault.ts';
import { counted } from '../../util/text.ts';
import type { NamedBytes } from '../files.ts';
import { type FitAnswer, type FitSettings, type Fitted, LABELS } from '../fitting.ts';
import { numberIn } from '../values.ts';

const ROWS_AT_EACH_END = 3;
const COLUMNS_SHOWN = 30;
const PLACEHOLDERS: Readonly<Record<string, string>> = { ROW: 'another row', VALUE: 'its value' };

function labelOf(flag: string): string {
  const name = fieldName(flag.replaceAll('-', '_'));
  return Object.hasOwn(LABELS, name) ? `“${LABELS[name as keyof FitSettings]}”` : `--${flag}`;
}

function withControls(text: string): string {
  return text
    .replace(/([Ss])et the \w+ option:/, (_, initial) => (initial === 'S' ? 'Choose' : 'choose'))
    .replace(/\b(decimal|delimiter|encoding|sheet) option\b(?: \(--\w+\))?/g, (_, flag) => `setting ${labelOf(flag)}`)
    .replace(/(give|with) (?=--(?:all-cells|keep-outliers|skip-text))/g, (_, word) =>
      word === 'give' ? 'tick ' : 'by ticking ',
    )
    .replace(/(?<=--missing \S+) --missing /g, '; ')
    .replace(
      /--(\w+) (ROW|VALUE|none|comma|point|space|windows-\d+|-?\d(?:[\d,.e+-]|; )*(?<=[\d-]))/g,
      (_, flag, value) => `${PLACEHOLDERS[value] ?? value} under ${labelOf(flag)}`,
    )
    .replace(/(?<!\S)--([a-z][a-z-]*)/g, (_, flag) => labelOf(flag))
    .replace(/ under (“[^”]+”) or (\w+) under \1/, ' or $2 under $1')
    .replace(', and run again.', '.')
    .replace('Give each flag a column', 'Give each setting a column');
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function faultText(fault: Fault): string {
  const place = describePlace({ ...fault, file: undefined });
  return capitalised(withControls(`${place && `${place}: `}${fault.cause}. ${fault.remedy}`));
}

function optionsOf({ dist, method, side, ...settings }: FitSettings): FitOptions {
  const [tail, fractile, knownCov] = [method === 'tail' ? settings.tail : '', settings.fractile, settings.knownCov].map(
    (typed) => (typed?.trim() ? numberIn(typed) : undefined),
  );
  const options = { dist, method, tail, side, fractile, knownCov };
  const faults = optionFaults(options).map((fault) => ({
    ...fault,
    path: labelOf(fault.path),
    ...(fault.path === 'dist' && { cause: 'none is ticked', remedy: 'Tick at least one.' }),
  }));
  if (faults.length > 0) throw new InputError(faults);
  return options;
}

/** A number is shown as it was understood, so that a wrong decimal mark can be seen. */
function shown({ columns, rowCount, rowNumber }: Table): Pick<FitAnswer, 'columns' | 'preview'> {
  const rowAt = (row: number): string[] => [
    String(rowNumber(row)),
    ...columns.slice(0, COLUMNS_SHOWN).map((column) => {
      const cell = column.cell(row);
      return cell.kind === 'number' ? String(cell.value) : column.text(row);
    }),
  ];
  const rows = (from: number, length: number): string[][] => Array.from({ length }, (_, at) => rowAt(from + at));
  const isShort = rowCount <= 2 * ROWS_AT_EACH_END + 1;
  const firsts = new Map(columns.map(({ name }, at) => [name, at] as const).reverse());
  const lasts = new Map(columns.map(({ name }, at) => [name, at]));
  return {
    columns: columns.map(({ name }, at) => ({
      name,
      value: firsts.get(name) === lasts.get(name) ? name : String(at + 1),
    })),
    preview: isShort
      ? rows(0, rowCount)
      : [...rows(0, ROWS_AT_EACH_END), [], ...rows(rowCount - ROWS_AT_EACH_END, ROWS_AT_EACH_END)],
  };
}

/** The lognormal law is the usual one for a strength, so it comes first where the data do not tell it from the best. */
function suggestedLaw(group: FitResult): FitResult['best'] {
  const aicOf = (dist: FitResult['best']): number =>
    fittedLaws(group.fits).find((law) => law.dist === dist)?.aic ?? Number.NaN;
  return group.side === 'lower' && aicOf('lognormal') - aicOf(group.best) < TELLING_AIC ? 'lognormal' : group.best;
}

function fitted({ source, samples }: FitData, settings: FitSettings): Fitted {
  const { name, values, predicted } = samples.find(({ name }) => name === settings.group) ?? samples[0];
  const group = { name, ...fitSample(values, { ...optionsOf(settings), predicted }) };
  const document: FitDocument = { version: 1, ...source, groups: [group] };
  const [table] = lawTable(group);
  const used = samples.reduce((total, sample) => total + sample.values.length, 0);
  const where = [
    source.file,
    source.sheet && `sheet ${source.sheet}`,
    (source.column ?? name) && groupTitle(document, group),
  ];
  return {
    side: group.side,
    fractile: group.fractile,
    suggested: suggestedLaw(group),
    name: variableName(document),
    origin: `${counted(values.length, 'value')} (${where.filter(Boolean).join(', ')}) by ${methodName(group)}`,
    isRatio: predicted !== undefined,
    reading: readingLines(document, used),
    sample: sampleLines(document, group),
    headings: table.columns.map(({ heading }) => heading),
    rows: group.fits.map((fit, at) => ({
      dist: fit.dist,
      cells: table.rows[at].map(({ value, quantity }) => figure(value, quantity)),
      remark: parameterLine(fit),
    })),
    laws: fittedLaws(group.fits),
    annex: annexLines(group),
    warnings: group.warnings.map((warning) => `${capitalised(warning)}.`),
    plot: probabilityPlot(document, [sortedSample(values, predicted)]),
  };
}

export function fitData({ name, bytes }: NamedBytes, given: FitSettings): FitAnswer {
  const missing = given.missing?.map((code) => code.trim()).filter(Boolean);
  const settings = {
    ...given,
    missing,
    ...(given.allCells && { column: undefined, predicted: undefined, by: undefined }),
  };
  let answer: FitAnswer = { sheets: [], columns: [], preview: [], groups: [], notes: [], faults: [] };
  try {
    if (isWorkbook(bytes)) answer = { ...answer, sheets: openWorkbook(bytes, name).map((tab) => tab.name) };
    const table = tableToFit(bytes, name, settings);
    answer = { ...answer, ...shown(table), notes: table.notes.map(withControls) };
    const data = readData(table, settings);
    const groups = data.samples.flatMap((sample) => sample.name ?? []);
    answer = { ...answer, groups, notes: data.source.notes.map(withControls) };
    return { ...answer, fitted: fitted(data, settings) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...answer, faults: error.faults.map(faultText) };
  }
}
