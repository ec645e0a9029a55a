/** Text becomes a grid by the delimiter that is given, declared, or left when every reading has been weighed. */
import { cached } from '../../util/cached.ts';
import { isNumber } from '../number.ts';
import { type Grid, listed, quoted, refuse, type TableOptions } from '../table.ts';
import { countWanted } from './shapes.ts';
import { type Comment, checkCounts, isBlanks, NONE, SPACE, SPACES, type SplitText, splitText } from './split.ts';

/** The delimiter is chosen on these first rows. Every later row must then fit it, or the file is refused. */
const SAMPLE_ROWS = 1000;
/** Units, widths and a rule may stand between the header and the numbers. */
const HEADING_ROWS = 4;
/** Commas and spaces also stand inside numbers and names, and these do not. */
const PLAIN_DELIMITERS = ['\t', ';', '|'];
const NAMED = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: SPACE, spaces: SPACES, none: NONE }),
);
const LIST_WITH_DECIMAL_COMMAS = /^(?=.*\d,\d)(?: *-?\d+(?:,\d{1,5})?, )+ *-?\d+(?:,\d{1,5})?,? *$/m;
const DECLARATION = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i;

function givenDelimiter(given: string, file: string): string {
  const delimiter = NAMED.get(given.toLowerCase()) ?? given;
  if (delimiter === SPACES || (/^[^\p{L}\d"\r\n]?$/u.test(delimiter) && delimiter.length <= 1)) return delimiter;
  const remedy = 'Give comma, semicolon, tab, space, spaces, none or one punctuation mark.';
  return refuse({ file, path: '' }, `${quoted(given)} cannot be a delimiter`, remedy);
}

/** A reading is the file as one delimiter splits it. */
interface Reading {
  readonly delimiter: string;
  readonly rows: readonly string[][];
  /** These rows are split, and hold a number. Between spaces they are also alike, since prose splits there too. */
  readonly body: readonly string[][];
  readonly isEven: boolean;
  /** Most rows of the body have a cell in which another delimiter would find a number. */
  readonly isJoined: boolean;
  /** This is 1 where a header fits the body, and more where it has the wanted names. */
  readonly naming: number;
}

function cellsOf(grid: Grid, row: number): string[] {
  return grid.columnsOf(row).map((column) => String(grid.entry(row, column)));
}

function joinsCells(cell: string, delimiter: string): boolean {
  if (isNumber(cell)) return false;
  const parts = cell.split(/[\t;|,]/);
  if (parts.length > 1) return parts.some(isNumber);
  return delimiter !== SPACE && cell.split(/ +/).every(isNumber);
}

function largestAlike(rows: readonly string[][]): string[][] {
  const kinds = new Map<string, string[][]>();
  for (const row of rows) cached(kinds, row.every(isNumber) ? '' : row.map(isNumber).join(), () => []).push(row);
  return [...kinds.values()].reduce((largest, kind) => (kind.length >= largest.length ? kind : largest), []);
}

function readWith(delimiter: string, text: string, options: TableOptions): Reading {
  const grid = splitText(text, options.file, delimiter, SAMPLE_ROWS);
  const isAboveHeader = (row: number): boolean => grid.rowNumber(row) < Number(options.header);
  const rows = Array.from({ length: grid.rowCount }, (_, row) => (isAboveHeader(row) ? [] : cellsOf(grid, row)));
  const split = rows.filter((row) => (row.length > 1 || delimiter === NONE) && row.some(isNumber));
  const body = isBlanks(delimiter) ? largestAlike(split) : split;
  const width = body.at(-1)?.length;
  const first = rows.indexOf(body.find((row) => row.length === width) ?? []);
  const headers = rows
    .slice(Math.max(0, first - HEADING_ROWS), Math.max(0, first))
    .filter((row) => row.length === width && !row.some(isNumber));
  return {
    delimiter,
    rows,
    body,
    isEven: body.every((row) => row.length === width),
    isJoined: 2 * body.filter((row) => row.some((cell) => joinsCells(cell, delimiter))).length > body.length,
    naming: Math.max(0, ...headers.map((names) => 1 + countWanted(names, options))),
  };
}

/** Lines such as `20,58` or `1 234` are one number each, or several. */
function isOneColumn(
  { delimiter, rows }: Reading,
  text: string,
  { file, decimal }: TableOptions,
  notes: string[],
): boolean {
  const lines = rows.map((row) => row.join(delimiter));
  const first = lines.findIndex(isNumber);
  const isSplitData = (row: string[], index: number): boolean =>
    row.length > 1 && !isNumber(lines[index]) && row.some(isNumber) && (index > first || row.every(isNumber));
  if (first < 0 || rows.some(isSplitData)) return false;
  const data = rows.filter((_, index) => isNumber(lines[index]));
  if (data.some((row) => row.length === 1 || row.length !== data[0].length || /^0\d/.test(row[1]))) return true;
  if (delimiter === ',' && decimal === 'comma') return true;
  const isHeaderSplit = rows[first - 1]?.length === data[0].length;
  const example = quoted(lines[first]);
  const remedy = 'Set the delimiter option: --delimiter none for one column, or --delimiter ';
  // A space after its comma makes `Strength, MPa` one name.
  if (
    delimiter === ',' &&
    isHeaderSplit &&
    /^[\p{L}\w,]+$/u.test(lines[first - 1]) &&
    !text.includes(rows[first - 1].join(', '))
  ) {
    notes.push(`Lines such as ${example} were read as two columns, as the header has two. ${remedy}comma.`);
    return false;
  }
  if (delimiter === ',' && decimal === 'point') return data.every((row) => /^\d{3}\b/.test(row[1]));
  const countsUp = data.length > 2 && data.every((row, index) => Number(row[0]) === Number(data[0][0]) + index);
  if (delimiter === SPACE || isHeaderSplit || countsUp) {
    const cause = `lines such as ${example} may be one number or separate columns`;
    refuse({ file, path: '' }, cause, `${remedy}${delimiter === SPACE ? 'space' : 'comma'}.`);
  }
  notes.push(`Lines such as ${example} were read as one number each. For two columns, give --delimiter comma.`);
  return true;
}

/** A list such as `28,8, 30,0` has commas of two kinds, and splitting at all of them would halve its numbers. */
function refuseCommasOfTwoKinds({ body, naming }: Reading, text: string, { file }: TableOptions): void {
  const example = LIST_WITH_DECIMAL_COMMAS.exec(text.slice(0, SAMPLE_ROWS * 100))?.[0];
  if (naming > 0 || example === undefined || !body.every((row) => row.every((cell) => !cell.includes('.')))) return;
  const cause = `in ${quoted(example)}, some commas may be decimal commas`;
  refuse({ file, path: '' }, cause, 'Part the numbers with semicolons, or give --delimiter comma if none is.');
}

function keepIfAny(readings: readonly Reading[], isKept: (reading: Reading) => boolean): readonly Reading[] {
  return readings.some(isKept) ? readings.filter(isKept) : readings;
}

function detectDelimiter(text: string, options: TableOptions, notes: string[]): string {
  const all = [...PLAIN_DELIMITERS, ',', SPACE, SPACES, NONE].map((delimiter) => readWith(delimiter, text, options));
  const longest = Math.max(...all.map(({ body }) => body.length));
  if (longest === 0) {
    const splitsMost = ({ rows }: Reading): boolean => 2 * rows.filter((row) => row.length > 1).length > rows.length;
    return all.find((reading) => !isBlanks(reading.delimiter) && splitsMost(reading))?.delimiter ?? NONE;
  }
  // Prose and footnotes split a few lines at any delimiter, and the table splits many.
  const long = all.filter(({ body, naming }) => 2 * body.length >= longest || naming > 1);
  const plausible = keepIfAny(long, ({ isJoined }) => !isJoined);
  const [plain] = plausible
    .filter(({ delimiter }) => PLAIN_DELIMITERS.includes(delimiter))
    .sort((a, b) => b.body.length - a.body.length);
  if (plain) {
    // Tabs that only align the columns come in uneven numbers.
    const aligned = plausible.find(({ delimiter, isEven, naming }) => delimiter === SPACES && isEven && naming > 0);
    return plain.delimiter === '\t' && !plain.isEven && aligned ? SPACES : plain.delimiter;
  }
  const split = plausible.filter(({ delimiter }) => delimiter !== NONE);
  const bestNaming = Math.max(...split.map(({ naming }) => naming));
  const [best, ...rivals] = split.filter(({ naming }) => naming === bestNaming);
  if (!best) return NONE;
  if (best.delimiter !== SPACES && isOneColumn(best, text, options, notes)) return NONE;
  if (best.delimiter !== ',') return best.delimiter;
  const rival = rivals.find(({ body }) => body.length >= best.body.length);
  if (rival) {
    const [byComma, bySpace] = [best, rival].map(({ body }) => body[body.length - 1].map(quoted).join(' | '));
    const cause = `the lines may be split at commas (${byComma}) or at spaces (${bySpace})`;
    refuse({ file: options.file, path: '' }, cause, 'Give --delimiter comma or --delimiter space.');
  }
  refuseCommasOfTwoKinds(best, text, options);
  return best.delimiter;
}

/** NumPy and weather services write the header as the last comment above the numbers. */
function commentedHeader(text: string, grid: SplitText, delimiter: string, options: TableOptions): Comment | undefined {
  if (options.header !== undefined) return grid.comments.find(({ line }) => line === Number(options.header));
  const isNumbers = (cells: readonly string[]): boolean => 2 * cells.filter(isNumber).length >= cells.length;
  const first = Array.from({ length: grid.rowCount }, (_, row) => cellsOf(grid, row)).findIndex(isNumbers);
  const above = first > 0 ? grid.rowNumber(first - 1) : 0;
  const comment = grid.comments.findLast(
    ({ line, start, end }) => line > above && line < grid.rowNumber(first) && end - start > 2,
  );
  if (!comment || text[comment.start] !== '#') return undefined;
  const line = splitText(text.slice(comment.start + 1, comment.end), options.file, delimiter);
  const names = line.rowCount > 0 ? cellsOf(line, 0) : [];
  const fits = names.length === grid.columnsOf(first).length && !names.some(isNumber);
  return fits && (names.length > 1 || countWanted(names, options) > 0) ? comment : undefined;
}

export function delimitedGrid(source: string, options: TableOptions, notes: string[]): Grid {
  const { file, delimiter: given } = options;
  const declared = DECLARATION.exec(source);
  const text = source.slice(declared?.[0].length ?? 0);
  if (/^\s*(?:<[?!a-z]|%PDF|\{\\rtf|[[{]\s*["{[])/i.test(text.slice(0, 100))) {
    refuse({ file, path: '' }, 'the file is a web page, XML, JSON or a document', 'Save the table as .xlsx or CSV.');
  }
  const delimiter =
    given === undefined ? (declared?.[1] ?? detectDelimiter(text, options, notes)) : givenDelimiter(given, file);
  checkCounts(text, file, delimiter);
  const header = commentedHeader(text, splitText(text, file, delimiter, SAMPLE_ROWS), delimiter, options);
  const grid = splitText(header ? text.slice(0, header.start) + text.slice(header.start + 1) : text, file, delimiter);
  if (grid.comments.length > 0) {
    notes.push(`Passed over as comments: ${listed(grid.comments.map(({ line }) => `line ${line}`))}.`);
  }
  return grid;
}
