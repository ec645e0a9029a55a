/** Raw cells are read with the decimal mark that the table gives evidence for. */
import { markShownBy, parseNumber } from './number.ts';
import { type Cell, type DecimalMark, type Grid, quoted, type RawCell } from './table.ts';

const MISSING = /^(?:[-\u2010-\u2015\u2212]{0,3}|n\/?a|n\.a\.?|nan|null|[.?])$/i;
const ERROR_VALUE = /^(?:#(?:[\p{L}/0_¡¿]+[!?]|N\/?[AVBD]|#+)|Err:\d+)$/u;
const MONTH = '(?:jan|feb|m[aä]r|mrz|apr|ma[yij]|jun|jul|aug|sep|o[ck]t|nov|de[cz])';
const NUMBER_TURNED_DATE = new RegExp(`^(?:\\d\\d?[-.] ?${MONTH}|${MONTH}[-. ]\\d\\d)$`, 'i');
/** Accountants mean a negative number by these, and test reports a doubtful one. */
const UNCLEAR_SIGN = /^(?:\((?=[\d.,]+\)$)\d+[.,]\d.*|(?=[\d.,]+-$)\d+[.,]\d.*)$/;
const MARKS = ['point', 'comma'] as const;
export const DATE_REMEDY = 'If a number was meant, format the cell as a number and type it again.';

export function errorCell(error: string): Cell {
  return { kind: 'bad', cause: `the cell holds the error ${error}`, remedy: 'Mend its formula, or empty the cell.' };
}

function ambiguousCell(text: string): Cell {
  const [byPoint, byComma] = MARKS.map((mark) => parseNumber(text, mark));
  const cause = `${quoted(text)} is ambiguous: ${byPoint} with a decimal point, ${byComma} with a decimal comma`;
  return { kind: 'bad', cause, remedy: 'Set the decimal option: --decimal point or --decimal comma.' };
}

/** Without a mark, a number is read only if it can be read one way. */
export function toCell(entry: RawCell, mark?: DecimalMark): Cell {
  if (typeof entry === 'number') return { kind: 'number', value: entry, text: String(Number(entry.toPrecision(15))) };
  if (typeof entry !== 'string') return entry;
  const shown = mark ?? markShownBy(entry) ?? 'point';
  if (shown === 'either') return ambiguousCell(entry);
  const value = parseNumber(entry, shown);
  if (value !== undefined) return { kind: 'number', value, text: entry };
  if (MISSING.test(entry)) return { kind: 'missing' };
  if (ERROR_VALUE.test(entry)) return errorCell(entry);
  if (NUMBER_TURNED_DATE.test(entry)) return { kind: 'bad', cause: `${quoted(entry)} is a date`, remedy: DATE_REMEDY };
  if (UNCLEAR_SIGN.test(entry)) {
    const remedy = 'Write the bare number, with a minus sign in front if it is negative.';
    return { kind: 'bad', cause: `${quoted(entry)} may or may not be negative`, remedy };
  }
  return { kind: 'text', text: entry };
}

export function entryText(entry: RawCell): string {
  if (typeof entry === 'string') return entry;
  const cell = toCell(entry);
  return 'text' in cell ? cell.text : '';
}

/** A code matches as a number or as text, so -999 also stands for −999.0, and M for m. */
export function missingCodeTest(codes: readonly string[]): (entry: RawCell) => boolean {
  const meanings = (text: string): (string | number)[] => [
    text.trim().toLowerCase(),
    ...MARKS.flatMap((mark) =>
      markShownBy(text) === 'either' && mark === 'comma' ? [] : (parseNumber(text, mark) ?? []),
    ),
  ];
  const known = new Set(codes.flatMap(meanings));
  return (entry) => meanings(entryText(entry)).some((meaning) => known.has(meaning));
}

/** The evidence is the first text in a column that shows each mark. */
type Evidence = Partial<Record<DecimalMark | 'either', string>>;

export interface DataColumn {
  readonly name: string;
  /** The visitor gets each raw cell of the column's data. */
  forEach(visit: (entry: RawCell) => void): void;
}

function evidenceOf(column: DataColumn): Evidence {
  const evidence: Evidence = {};
  column.forEach((entry) => {
    if (typeof entry !== 'string') return;
    const shown = markShownBy(entry);
    if (shown) evidence[shown] ??= entry;
  });
  return evidence;
}

function withGivenMark(mark: DecimalMark, evidence: Evidence): (entry: RawCell) => Cell {
  // A column written wholly with the other mark is one of ids. In any other, such a number is a slip.
  const hasNumbers = (evidence[mark] ?? evidence.either) !== undefined;
  return (entry) => {
    const cell = toCell(entry, mark);
    if (!hasNumbers || cell.kind !== 'text' || !markShownBy(cell.text)) return cell;
    const cause = `${quoted(cell.text)} is not a number with a decimal ${mark}`;
    return { kind: 'bad', cause, remedy: 'Write it as the others are written, or change the decimal option.' };
  };
}

/** Each column gets a reader. Its own numbers settle 1,234 first, and then those of the other columns do. */
export function cellReaders(
  columns: readonly DataColumn[],
  { delimiter }: Grid,
  given: DecimalMark | undefined,
  notes: string[],
): ((entry: RawCell) => Cell)[] {
  const evidence = columns.map(evidenceOf);
  if (given) return evidence.map((own) => withGivenMark(given, own));
  // The points of a first column prove nothing about the others, as it may hold ids such as 1.10.
  const tableMarks = MARKS.filter((mark) => evidence.some((own, i) => own[mark] && (i > 0 || mark === 'comma')));
  return evidence.map((own, index) => {
    const name = quoted(columns[index].name);
    const ownMarks = MARKS.filter((mark) => own[mark]);
    if (ownMarks.length > 1) {
      notes.push(`The column ${name} mixes decimal marks: ${own.point} and ${own.comma} were both read as decimals.`);
    }
    const marks = ownMarks.length > 0 ? ownMarks : tableMarks;
    if (marks.length === 0 && delimiter === ',') {
      return (entry) => toCell(entry, typeof entry === 'string' && entry.includes(',') ? undefined : 'point');
    }
    if (marks.length !== 1) return (entry) => toCell(entry);
    const [mark] = marks;
    const isPlainCsv = delimiter === ',' && mark === 'point' && own.either?.includes('.');
    const isGrouped = own.either?.includes(mark === 'point' ? ',' : '.');
    if (own.either && (isGrouped || (ownMarks.length === 0 && !isPlainCsv))) {
      notes.push(
        `In the column ${name}, ${own.either} was read as ${parseNumber(own.either, mark)}, since other numbers ` +
          `have a decimal ${mark}. The decimal option (--decimal) changes that.`,
      );
    }
    return (entry) => toCell(entry, mark);
  });
}
