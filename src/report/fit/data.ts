/** A table gives the samples to fit. Every row is used, counted as skipped, or refused. */
import { parseNumber } from '../../io/number.ts';
import { type Column, findColumn, readAllCells, readTable, type Table } from '../../io/table/index.ts';
import { excerptOf, foldName, listed, quoted, refuse, type TableOptions, visibleText } from '../../io/table.ts';
import { numberFault } from '../../probability/fit/faults.ts';
import { sortedSample } from '../../probability/fit/index.ts';
import { describeOutliers, findOutliers, type Outliers } from '../../probability/fit/outliers.ts';
import { cached } from '../../util/cached.ts';
import { type Fault, InputError } from '../../util/fault.ts';
import type { FitDocument } from './document.ts';

export interface DataFlags {
  readonly column?: string;
  readonly predicted?: string;
  readonly by?: string;
  readonly skipText?: boolean;
  readonly keepOutliers?: boolean;
}

export interface ReadingFlags extends DataFlags, Omit<TableOptions, 'file' | 'wanted'> {
  readonly allCells?: boolean;
}

export interface GroupValues {
  readonly name: string | null;
  readonly values: number[];
  readonly predicted?: number[];
  /** Each value comes from this row of the table. */
  readonly rows: number[];
}

export interface FitData {
  readonly source: Omit<FitDocument, 'version' | 'groups'>;
  readonly samples: readonly GroupValues[];
}

type Rejection = { readonly skip: string } | Pick<Fault, 'cause' | 'remedy'>;

const FAULTS_LISTED = 10;

function onlyNumericColumn(table: Table, rows: readonly number[], taken: readonly (Column | undefined)[]): Column {
  const free = table.columns.filter((column) => !taken.includes(column));
  if (free.length === 1) return free[0];
  const numeric = free.filter((column) => rows.some((row) => ['number', 'bad'].includes(column.cell(row).kind)));
  if (numeric.length === 1) return numeric[0];
  if (numeric.length === 0) {
    const cause = `no column is left that holds numbers, only text such as ${quoted(free.at(-1)?.text(0) ?? '')}`;
    return refuse({ file: table.file, path: '' }, cause, 'Write bare numbers, with their unit in the header.');
  }
  const names = numeric.map(({ name }) => name).join(', ');
  const series =
    table.header === undefined || new Set(numeric.map(({ name }) => name)).size < numeric.length
      ? ' If every number is a value of one series, give --all-cells.'
      : '';
  return refuse(
    { file: table.file, path: '' },
    'several columns could be fitted',
    `Choose with --column: ${names}.${series}`,
  );
}

function readNumber(column: Column, row: number, flags: DataFlags): number | Rejection {
  const cell = column.cell(row);
  if (cell.kind === 'number') return numberFault(cell.value, flags.predicted !== undefined) ?? cell.value;
  if (cell.kind === 'missing') return { skip: 'no value' };
  if (cell.kind === 'bad') return { cause: cell.cause, remedy: cell.remedy };
  if (flags.skipText) return { skip: 'text' };
  const remedy =
    'Mend it, or leave such rows out with --skip-text. If the table lies elsewhere, give --header or --rows.';
  return { cause: `"${cell.text}" is not a number`, remedy };
}

function readGroup(column: Column, row: number): string | Rejection {
  const cell = column.cell(row);
  if (cell.kind === 'missing') return { skip: 'no value' };
  return cell.kind === 'bad' ? { cause: cell.cause, remedy: cell.remedy } : visibleText(cell.text);
}

/** Greek and Cyrillic capitals look like the Latin ones below them. */
const LOOKALIKES = ['ΑΒΕΖΗΙΚΜΝΟΡΤΥΧАВЕКМНОРСТХ', 'ABEZHIKMNOPTYXABEKMHOPCTX'];

/** `a` and `A` may be two groups, so names that differ only in spelling are kept apart and named. */
function spellingNotes(names: readonly (string | null)[]): string[] {
  const spellings = new Map<string, string[]>();
  for (const name of names.filter((name) => name !== null)) {
    const latin = [...name].map((letter) => LOOKALIKES[1][LOOKALIKES[0].indexOf(letter)] ?? letter).join('');
    const key = String(parseNumber(name, 'point') ?? foldName(latin.normalize('NFD').replace(/[\p{M}\p{Pd}]/gu, '')));
    cached(spellings, key, () => []).push(quoted(name));
  }
  return [...spellings.values()]
    .filter(({ length }) => length > 1)
    .map((alike) => `The groups ${listed(alike)} were fitted apart. If they are one, spell them alike.`);
}

/** Tests of different sizes lie far apart, so with predictions only their ratios can be gross. */
function outlierFaults(
  table: Table,
  samples: readonly GroupValues[],
  columns: readonly (Column | undefined)[],
): Fault[] {
  // A lone sample is all the values too, and is searched once.
  const found = new Map<readonly number[], Outliers[]>();
  const faultsOf = (values: readonly number[], rows: readonly number[], name: string, ...kinds: string[]): Fault[] =>
    cached(found, values, () => findOutliers(sortedSample(values)))
      .filter(({ kind }) => kinds.includes(kind))
      .map((outliers) => {
        const far = new Set(outliers.values);
        const places = rows.filter((_, at) => far.has(values[at]));
        const flags = outliers.values.slice(0, FAULTS_LISTED).map((value) => `--missing ${value}`);
        const leaveOut =
          outliers.kind === 'code'
            ? `Give ${flags.join(' ')} to skip such rows`
            : 'Mend it, or skip it with --missing VALUE or --rows';
        const more =
          places.length > 1 ? `; the rows are ${listed(places.map((row) => String(table.rowNumber(row))))}` : '';
        return faultAt(table, places[0], name, {
          cause: describeOutliers(outliers) + more,
          remedy: `${leaveOut}. If it is a true value, give --keep-outliers.`,
        });
      });
  const all = (key: 'values' | 'predicted' | 'rows'): number[] =>
    samples.length === 1 ? (samples[0][key] ?? []) : samples.flatMap((sample) => sample[key] ?? []);
  const [name, predictedName] = columns.map((column) => column?.name ?? '');
  const codes = [
    ...faultsOf(all('values'), all('rows'), name, 'code'),
    ...faultsOf(all('predicted'), all('rows'), predictedName, 'code'),
  ];
  if (codes.length > 0) return codes;
  return samples.flatMap(({ values, predicted, rows }) =>
    predicted
      ? faultsOf(
          values.map((value, at) => value / predicted[at]),
          rows,
          `${name} / ${predictedName}`,
          'gross',
        )
      : faultsOf(values, rows, name, 'code', 'gross'),
  );
}

function faultAt(table: Table, row: number, column: string, { cause, remedy }: Pick<Fault, 'cause' | 'remedy'>): Fault {
  const place = table.rowPlaces(row);
  return { ...place, path: [place.path, column].filter(Boolean).join(', '), cause, remedy };
}

function refuseAll(file: string, faults: readonly Fault[]): never {
  const rest = faults.length - FAULTS_LISTED;
  const more = { file, path: '', cause: `${rest} more cannot be used`, remedy: 'Mend those above, and run again.' };
  throw new InputError([...faults.slice(0, FAULTS_LISTED), ...(rest > 0 ? [more] : [])]);
}

export function tableToFit(bytes: Uint8Array, file: string, flags: ReadingFlags): Table {
  const { sheet, decimal, delimiter, encoding, header, rows, missing } = flags;
  const wanted = [flags.column, flags.predicted, flags.by].filter((name) => name !== undefined);
  const reading = { file, sheet, decimal, delimiter, encoding, header, rows, missing, wanted };
  return (flags.allCells ? readAllCells : readTable)(bytes, reading);
}

export function readData(table: Table, flags: DataFlags): FitData {
  const { file } = table;
  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  const [named, predicted, by] = [flags.column, flags.predicted, flags.by].map((name) =>
    name === undefined ? undefined : findColumn(table, name),
  );
  const column = named ?? onlyNumericColumn(table, rows, [predicted, by]);
  if (column === predicted || column === by) {
    refuse({ file, path: '' }, `the column ${column.name} is named twice`, 'Give each flag a column of its own.');
  }

  const samples = new Map<string | null, GroupValues>();
  const skipped = new Map<string, number[]>();
  const used: number[] = [];
  const faults: Fault[] = [];
  const reasons: string[] = [];
  const accept = <T extends number | string>(row: number, from: Column, read: T | Rejection): T | undefined => {
    if (typeof read !== 'object') return read;
    if ('skip' in read) reasons.push(`${read.skip} in ${from.name}`);
    else faults.push(faultAt(table, row, from.name, read));
    return undefined;
  };
  const take = (row: number): void => {
    const value = accept<number>(row, column, readNumber(column, row, flags));
    const prediction = predicted && accept<number>(row, predicted, readNumber(predicted, row, flags));
    const name = (by && accept<string>(row, by, readGroup(by, row))) ?? null;
    if (reasons.length > 0) {
      const reason = reasons.splice(0).join(' and ');
      cached(skipped, reason, () => []).push(table.rowNumber(row));
    } else if (value !== undefined) {
      const sample = cached(
        samples,
        name,
        (): GroupValues => ({ name, values: [], predicted: predicted && [], rows: [] }),
      );
      sample.values.push(value);
      sample.rows.push(row);
      used.push(row);
      if (prediction !== undefined) sample.predicted?.push(prediction);
    }
  };
  rows.forEach(take);
  if (faults.length > 0) refuseAll(file, faults);
  if (samples.size === 0) {
    const why = [...skipped].map(([reason, { length }]) => `; ${length} with ${reason}`).join('');
    refuse({ file, path: '' }, `no row can be fitted${why}`, 'Check the columns and the sheet.');
  }
  const doubts = new Map(
    table.doubts
      .filter(({ row }) => column.cell(row).kind === 'number')
      .reverse()
      .map((doubt) => [doubt.cause, doubt]),
  );
  faults.push(...Array.from(doubts.values(), (doubt) => faultAt(table, doubt.row, '', doubt)));
  if (!flags.keepOutliers) faults.push(...outlierFaults(table, [...samples.values()], [column, predicted]));
  if (faults.length > 0) refuseAll(file, faults);
  const source = {
    file,
    sheet: table.sheet ?? null,
    column: table.header !== undefined || table.columns.length > 1 ? column.name : null,
    predicted: predicted?.name ?? null,
    by: by?.name ?? null,
    taken: excerptOf(table, used, (row) => [column, predicted].flatMap((from) => from?.text(row) ?? []).join(' / ')),
    notes: [...table.notes, ...spellingNotes([...samples.keys()])],
    skipped: [...skipped].map(([reason, lines]) => ({ reason, rows: lines })),
  };
  return { source, samples: [...samples.values()] };
}
