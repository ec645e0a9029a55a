/** The file of an axis `{ table: FILE }` is read last, once it is known which names the formulas use. */

import { readTable } from '../../io/table/index.ts';
import {
  type Column,
  excerptOf,
  foldName,
  listed,
  quoted,
  refuse,
  type Table,
  type TableOptions,
} from '../../io/table.ts';
import { describeOutliers, findOutliers } from '../../probability/fit/outliers.ts';
import { type Fault, InputError, isInWorkbook, type Place } from '../../util/fault.ts';
import type { Layer, NumericAxis, TableAxis } from '../campaign.ts';
import { namesInPer } from '../cases.ts';
import type { AXIS } from '../inner-keys.ts';
import { mention, placeOfKey, stating, withColumns, worded } from '../wording.ts';
import type { ReadFile } from './files.ts';
import type { Definitions } from './layer.ts';
import type { Fields, Reader } from './reader.ts';
import type { PendingAxis, PendingComponent } from './size.ts';

const COLUMNS_LISTED = 30;
const FAULTS_LISTED = 10;

/** The table reader words its advice for the flags of `fit`. In a campaign they are keys beside `table`. */
function withKeys(text: string, place: Place): string {
  if (isInWorkbook(place)) return withColumns(text);
  return text
    .replace(/ option \(--(?:decimal|delimiter|encoding|sheet)\)/g, ' key beside table')
    .replace(/\b(decimal|delimiter|encoding|sheet) option(s?)\b/g, '$1 key$2 beside table')
    .replace(/ If every number [^.]*--all-cells\./, '')
    .replace(/the column by its position/, 'name the columns by position under columns')
    .replace(/--(decimal|delimiter|encoding|sheet|header|rows) (?=[\dA-Z]|none|comma|point|space)/g, '$1: ')
    .replace(/--(header|rows)\b/g, 'the $1 key');
}

/** The key `columns` names the columns by their position. */
function withNames(table: Table, names: string | undefined, place: Place): Table {
  if (names === undefined) {
    const remedy = `Add a row above the numbers that names each column, or name them by position: ${stating(place, 'columns', '"VR, aQ"')}.`;
    return table.header === undefined ? refuse(table.rowPlaces(0), 'the table has no header', remedy) : table;
  }
  const given = names.split(/[,;]/).map((name) => name.trim().normalize('NFC'));
  if (given.length !== table.columns.length) {
    const cause = `${worded(place, 'the key columns', mention(placeOfKey(place, 'columns')))} has ${given.length} names, but the table has ${table.columns.length} columns`;
    refuse(table.rowPlaces(0), cause, 'Give a name for each filled column, and - for one that is not to be read.');
  }
  return {
    ...table,
    columns: table.columns.flatMap((column, at) => (given[at] === '-' ? [] : { ...column, name: given[at] })),
  };
}

/** Cases are chosen and not sampled, so only a value that looks like a code is named. Rows in doubt stay cases. */
function doubtNotes({ doubts }: Table, values: ReadonlyMap<string, readonly number[]>): string[] {
  const codes = [...values].flatMap(([name, numbers]) =>
    findOutliers(numbers.toSorted((a, b) => a - b))
      .filter(({ kind, values }) => kind === 'code' && values.some((value) => value !== 0))
      .map((outliers) => `In the column ${quoted(name)}, ${describeOutliers(outliers)}. It was read as a number.`),
  );
  return [...new Set(doubts.map(({ cause, remedy }) => `It is read as a case, but ${cause}. ${remedy}`)), ...codes];
}

export class CaseTable implements PendingAxis {
  readonly place: Place;
  private readonly options: TableOptions | undefined;
  private readonly columnNames: string | undefined;
  /** The layer that states the axis has these definitions. */
  private readonly siblings: Definitions;
  private axis: TableAxis;

  constructor(reader: Reader, name: string, fields: Fields<typeof AXIS>, siblings: Definitions) {
    const { place } = fields;
    const file = reader.value(fields, 'table');
    const stated = {
      sheet: reader.value(fields, 'sheet'),
      decimal: reader.value(fields, 'decimal'),
      delimiter: reader.value(fields, 'delimiter'),
      encoding: reader.value(fields, 'encoding'),
      header: reader.value(fields, 'header'),
      rows: reader.value(fields, 'rows'),
      missing: [reader.value(fields, 'missing') ?? []].flat(),
    };
    this.columnNames = reader.value(fields, 'columns');
    this.place = place;
    this.options = file === undefined ? undefined : { file, ...stated };
    this.siblings = siblings;
    this.axis = {
      kind: 'table',
      name,
      file: file ?? '',
      columns: [],
      classes: [],
      excerpts: new Map(),
      weights: [],
      warnings: [],
      place,
    };
  }

  get size(): number {
    return this.axis.weights.length;
  }

  expand(): TableAxis {
    return this.axis;
  }

  /** The result is false if the axis's keys were refused. A fault of the file throws `InputError`. */
  load(readFile: ReadFile, vocabulary: Vocabulary): boolean {
    const { options, place } = this;
    if (!options) return false;
    const { file } = options;
    const wanted = [...vocabulary.used].filter((name) => !vocabulary.exactOnly.has(name));
    const table = withNames(
      readTable(readFile(file), { ...options, wanted: [...wanted, ...vocabulary.per, ...OWN_COLUMNS] }),
      this.columnNames,
      place,
    );
    const headers = matchHeaders(table, vocabulary, this.axis.name);
    const unusedNames = headers.unused.map(({ name }) => quoted(name));
    const unused = listed(unusedNames, COLUMNS_LISTED);
    if (headers.values.size === 0) {
      const remedy = `Head each column with a name that a formula uses, and no unit.${unused && ` Found: ${unused}.`}`;
      refuse({ file, path: '' }, 'no formula uses any column of the table', remedy);
    }
    const { names, classes, weights, values } = readRows(table, headers);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && total < Infinity)) {
      refuse({ file, path: '' }, `the weights add up to ${total}`, 'Give weights with a positive, finite sum.');
    }
    const notes = [...table.notes, ...doubtNotes(table, values)].map((note) => withKeys(note, place));
    if (unused) notes.push(`No formula uses the column${headers.unused.length > 1 ? 's' : ''} ${unused}.`);
    if (names && new Set(names).size < names.length) notes.push('Several rows have the same name. Each is a pick.');
    for (const [name, column] of headers.values) {
      const replaced = this.siblings.get(name);
      if (replaced)
        notes.push(
          `The column ${quoted(column.name)} and ${mention(replaced)} both define ${name}. The later layer wins.`,
        );
    }
    const columns = Array.from(
      values,
      ([name, numbers]): NumericAxis => ({ kind: 'numeric', name, values: numbers, weights, place }),
    );
    const read = table.columns.filter((column) => !headers.unused.includes(column));
    const excerpts = new Map(read.map(({ name, text }) => [name, excerptOf(table, [...weights.keys()], text)]));
    this.axis = {
      ...this.axis,
      names,
      columns,
      classes,
      excerpts,
      weights,
      warnings: notes.map((note) => `${file}: ${note}`),
    };
    return true;
  }
}

/** A case has one label of each name, so a column cannot share its name with an axis of options or rows. */
function checkLabels(reader: Reader, axes: readonly PendingAxis[]): void {
  const tables = axes.filter((axis) => axis instanceof CaseTable);
  const named = axes.filter((axis) => axis.layers || axis instanceof CaseTable);
  for (const table of tables) {
    for (const { name } of [...table.expand().columns, ...table.expand().classes]) {
      if (!named.some((axis) => axis !== table && axis.expand().name === name)) continue;
      reader.refuse(table, `The column ${name} has the name of another axis`, 'Rename that axis.');
    }
  }
}

/** This reads the components' tables, and defines the names of their columns. `shared` are the other layers. */
export function loadCaseTables(
  reader: Reader,
  readFile: ReadFile,
  components: readonly PendingComponent[],
  shared: readonly Layer[],
): void {
  const axes = [...new Set(components.flatMap((component) => component.axes))];
  const layers = [...shared, ...components.map(({ layer }) => layer), ...axes.flatMap((axis) => axis.layers ?? [])];
  const exactOnly = layers.flatMap(({ variables, factors, design }) => [
    ...variables.keys(),
    ...factors.keys(),
    ...(design ? [design.name] : []),
  ]);
  const tables = axes.filter((axis) => axis instanceof CaseTable);
  if (tables.length === 0) return;
  const vocabulary = { used: reader.names.used(), exactOnly: new Set(exactOnly), per: namesInPer(shared) };
  for (const table of tables) {
    const { place } = table;
    let isLoaded = false;
    try {
      isLoaded = table.load(readFile, vocabulary);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const named = worded(place, '', ` The table is named in ${mention(placeOfKey(place, 'table'))}.`);
      for (const { cause, remedy, ...at } of error.faults)
        reader.refuse({ place: at }, cause, withKeys(remedy, place) + named);
    }
    for (const { name } of table.expand().columns) reader.names.define(name, place, new Map());
    // A table that could not be read may have defined any name.
    if (!isLoaded) for (const text of vocabulary.used) reader.names.excuse({ kind: 'text', text, place });
  }
  for (const component of components) checkLabels(reader, component.axes);
}

interface Vocabulary {
  /** Formulas use these names. */
  readonly used: ReadonlySet<string>;
  /** Variables, factors and design parameters match only exactly: a column `r` must not replace the variable `R`. */
  readonly exactOnly: ReadonlySet<string>;
  /** Factors are `per` these names. */
  readonly per: ReadonlySet<string>;
}

interface Headers {
  readonly name?: Column;
  readonly weight?: Column;
  readonly values: ReadonlyMap<string, Column>;
  readonly classes: readonly Column[];
  readonly unused: readonly Column[];
}

const OWN_COLUMNS = ['name', 'weight'];

/** An exact match wins. Otherwise letter case, spaces and underscores are ignored, where that leaves one reading. */
function matchHeaders({ file, columns }: Table, { used, exactOnly, per }: Vocabulary, axis: string): Headers {
  const place = { file, path: '' };
  const names = new Set([...used, ...OWN_COLUMNS]);
  const headers = new Set(columns.map(({ name }) => name));
  const loose = new Map<string, string[]>();
  for (const name of names) {
    if (headers.has(name) || exactOnly.has(name)) continue;
    loose.set(foldName(name), [...(loose.get(foldName(name)) ?? []), name]);
  }
  const values = new Map<string, Column>();
  const unused: Column[] = [];
  for (const column of columns) {
    const fits = names.has(column.name) ? [column.name] : (loose.get(foldName(column.name)) ?? []);
    if (fits.length > 1) {
      refuse(place, `the column ${quoted(column.name)} fits ${listed(fits)}`, 'Write the name as the formulas do.');
    }
    const twin = values.get(fits[0]);
    if (twin) {
      const cause = `the columns ${quoted(twin.name)} and ${quoted(column.name)} both stand for ${fits[0]}`;
      refuse(place, cause, 'Remove or rename one. A second table needs a sheet or a file of its own.');
    }
    if (fits.length === 0) unused.push(column);
    else values.set(fits[0], column);
  }
  const [name, weight] = OWN_COLUMNS.map((own) => values.get(own));
  for (const own of OWN_COLUMNS) {
    if (used.has(own) && values.has(own)) {
      const remedy = `Give the quantity another name in the formulas and, if it is there, in the table: ${own}1, say.`;
      refuse(place, `the column ${own} gives each row's ${own} as a case, but a formula also uses ${own}`, remedy);
    }
    values.delete(own);
  }
  // Where rows have names, the axis's own name stands for those.
  const classes = unused.filter((column) => per.has(column.name) && !(name && column.name === axis));
  return { name, weight, values, classes, unused: unused.filter((column) => !classes.includes(column)) };
}

const FILL_IN = 'Fill it in, or remove the row.';

/** No row is ever left out: the first faulty cells throw `InputError`. */
function readRows(
  table: Table,
  headers: Headers,
): Pick<TableAxis, 'names' | 'classes' | 'weights'> & { values: Map<string, number[]> } {
  const faults: Fault[] = [];
  const object = (column: Column, row: number, cause: string, remedy: string): void => {
    if (faults.length === FAULTS_LISTED) {
      const more = { cause: 'more cells cannot be used', remedy: 'Mend those above, and run again.' };
      throw new InputError([...faults, { file: table.file, line: table.rowPlaces(row).line, path: '', ...more }]);
    }
    const place = table.rowPlaces(row);
    const address = column.address(row);
    const cell = address === undefined || cause.includes(`(cell ${address})`) ? '' : ` (cell ${address})`;
    faults.push({ ...place, path: [place.path, column.name].filter(Boolean).join(', '), cause: cause + cell, remedy });
  };
  const numberAt = (column: Column, row: number): number => {
    const cell = column.cell(row);
    if (cell.kind === 'number' && Number.isFinite(cell.value)) return cell.value;
    if (cell.kind === 'bad') object(column, row, cell.cause, cell.remedy.replace('empty the cell', 'remove the row'));
    else if (cell.kind === 'missing') object(column, row, 'the value is missing', FILL_IN);
    else object(column, row, `${quoted(cell.text)} is not a number`, 'Write a bare number, or remove the row.');
    return Number.NaN;
  };
  const weightAt = (column: Column, row: number): number => {
    const weight = numberAt(column, row);
    if (weight < 0) object(column, row, `the weight ${weight} is negative`, 'Give a weight of zero or more.');
    return weight;
  };
  const nameAt = (column: Column, row: number): string => {
    const text = column.text(row);
    if (text !== '') return text.normalize('NFC');
    const cell = column.cell(row);
    if (cell.kind === 'bad') object(column, row, cell.cause, 'Format the cell as text, and type the name again.');
    else object(column, row, 'the name is missing', FILL_IN);
    return text;
  };
  const all = <T>(column: Column, read: (column: Column, row: number) => T): T[] =>
    Array.from({ length: table.rowCount }, (_, row) => read(column, row));

  const rows = {
    values: new Map(Array.from(headers.values, ([name, column]) => [name, all(column, numberAt)])),
    weights: headers.weight ? all(headers.weight, weightAt) : Array<number>(table.rowCount).fill(1),
    names: headers.name && all(headers.name, nameAt),
    classes: headers.classes.map((column) => ({ name: column.name, values: all(column, nameAt) })),
  };
  if (faults.length > 0) throw new InputError(faults);
  return rows;
}
