/** Text is split into rows of fields by RFC 4180, with any line end. Fields are kept as offsets into the text. */
import { type Grid, MAX_COLUMNS, MAX_ROWS, MAX_TEXT_CELLS, refuse, SHRINK_REMEDY } from '../table.ts';

/** This delimiter stands for any run of spaces and tabs. */
export const SPACE = ' ';
/** This one stands for a tab or several spaces, so that a cell may hold single spaces. */
export const SPACES = '  ';
/** With this delimiter each line is one field. */
export const NONE = '';

const [TAB, LF, CR, BLANK, QUOTE] = [...'\t\n\r "'].map((character) => character.charCodeAt(0));

const NAME_AND_UNIT = /^\p{L}\S* [([][^\s\d][^\r\n)\]]*[)\]](?=\s|$)/u;
const LONGEST_UNIT = 20;

const TOO_MANY_LINES = `the file has more than ${MAX_ROWS} lines`;
const TOO_MANY_CELLS = `the file has over ${MAX_TEXT_CELLS} cells`;

export function isBlanks(delimiter: string | undefined): boolean {
  return delimiter === SPACE || delimiter === SPACES;
}

class IntegerList {
  values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

function unquoted(field: string): string {
  // ="1.10" is how exports keep Excel from reading an id as a number.
  if (field.endsWith('"') && field.startsWith('="')) return field.slice(2, -1).trim();
  return field.startsWith('"') && field.endsWith('"') ? field.slice(1, -1).replaceAll('""', '"').trim() : field;
}

class Scanner {
  at = 0;
  line = 1;
  quoteFault: string | undefined;
  private readonly text: string;
  private readonly file: string;
  private readonly separator: number;
  private readonly keepsSingleSpaces: boolean;

  constructor(text: string, file: string, delimiter: string) {
    this.text = text;
    this.file = file;
    this.separator = delimiter === NONE ? -1 : delimiter.charCodeAt(0);
    this.keepsSingleSpaces = delimiter === SPACES;
  }

  refuse(cause: string, remedy: string): never {
    return refuse({ file: this.file, line: this.line, path: '' }, cause, remedy);
  }

  private get code(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : LF;
  }

  get isAtLineEnd(): boolean {
    return this.code === LF || this.code === CR;
  }

  private get isAtFieldEnd(): boolean {
    const { code, separator } = this;
    if (code === BLANK && this.keepsSingleSpaces) return !(this.text.charCodeAt(this.at + 1) > BLANK);
    return code === separator || code === LF || code === CR || (code === TAB && separator === BLANK);
  }

  /** A comment is a line that starts with # and a space, a lone #, or the fence of a pasted Markdown block. */
  get isAtComment(): boolean {
    return /^(?:#(?:[ \r\n]|$)|```)/.test(this.text.slice(this.at, this.at + 3));
  }

  skipPadding(): void {
    while (this.code === BLANK || (this.code === TAB && this.separator !== TAB)) this.at++;
  }

  skipToLineEnd(): number {
    while (!this.isAtLineEnd) this.at++;
    return this.at;
  }

  skipLineEnd(): void {
    this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
    this.line++;
  }

  /** The result is false at the end of the line. */
  skipDelimiter(): boolean {
    if (this.separator === BLANK) this.skipPadding();
    if (this.isAtLineEnd) return false;
    if (this.separator !== BLANK) this.at++;
    return true;
  }

  skipField(): void {
    this.skipPadding();
    const start = this.at;
    if (this.code === QUOTE) this.skipQuoted();
    while (!this.isAtFieldEnd) this.at++;
    // Between spaces, a unit in brackets belongs to the name before it.
    const unit = this.separator === BLANK && NAME_AND_UNIT.exec(this.text.slice(start, this.at + LONGEST_UNIT));
    if (unit) this.at = start + unit[0].length;
  }

  /** After a stray quote the scanner stays where it was, and the field is read as plain text. */
  private skipQuoted(): void {
    const { text, at: open } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close >= 0) {
      this.at = close + 1;
      if (this.separator !== BLANK) this.skipPadding();
      if (this.isAtFieldEnd) {
        this.line += text.slice(open, close).match(/\r\n?|\n/g)?.length ?? 0;
        return;
      }
    }
    this.at = open;
    this.quoteFault =
      close < 0 ? 'a quote is opened and never closed' : 'a quoted cell has text after its closing quote';
  }
}

export interface Comment {
  readonly line: number;
  /** The comment starts and ends at these offsets into the text. */
  readonly start: number;
  readonly end: number;
}

export interface SplitText extends Required<Pick<Grid, 'line' | 'quoteFault'>>, Omit<Grid, 'line' | 'quoteFault'> {
  readonly comments: readonly Comment[];
}

/** A quick count refuses a text with too many lines or cells before any is kept. */
export function checkCounts(text: string, file: string, delimiter: string): void {
  if (text.length <= MAX_ROWS) return;
  const separator = delimiter === NONE || isBlanks(delimiter) ? -1 : delimiter.charCodeAt(0);
  let [lines, separators, isQuoted] = [0, 0, false];
  for (let at = 0; at < text.length && lines <= MAX_ROWS && lines + separators <= MAX_TEXT_CELLS; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) lines++;
    else if (code === QUOTE) isQuoted = !isQuoted;
    else if (code === separator && !isQuoted) separators++;
  }
  if (lines > MAX_ROWS) refuse({ file, path: '' }, TOO_MANY_LINES, SHRINK_REMEDY);
  if (lines + separators > MAX_TEXT_CELLS) refuse({ file, path: '' }, TOO_MANY_CELLS, SHRINK_REMEDY);
}

/** Splitting stops after `rowLimit` rows. Empty rows and comments are left out. */
export function splitText(text: string, file: string, delimiter: string, rowLimit = Infinity): SplitText {
  const scanner = new Scanner(text, file, delimiter);
  const [starts, ends, firstFields, lines] = Array.from({ length: 4 }, () => new IntegerList());
  const comments: Comment[] = [];
  const quoteFaults = new Map<number, string>();
  const field = (index: number): string => unquoted(text.slice(starts.values[index], ends.values[index]).trim());
  firstFields.push(0);
  for (; scanner.at < text.length && lines.length < rowLimit; scanner.skipLineEnd()) {
    const { line } = scanner;
    if (line > MAX_ROWS) scanner.refuse(TOO_MANY_LINES, SHRINK_REMEDY);
    if (scanner.isAtComment) {
      comments.push({ line, start: scanner.at, end: scanner.skipToLineEnd() });
      continue;
    }
    const first = starts.length;
    let isEmpty = true;
    scanner.quoteFault = undefined;
    do {
      starts.push(scanner.at);
      scanner.skipField();
      ends.push(scanner.at);
      isEmpty &&= field(starts.length - 1) === '';
      if (starts.length - first > MAX_COLUMNS) scanner.refuse(`a row has over ${MAX_COLUMNS} cells`, SHRINK_REMEDY);
    } while (scanner.skipDelimiter());
    if (starts.length > MAX_TEXT_CELLS) scanner.refuse(TOO_MANY_CELLS, SHRINK_REMEDY);
    if (isEmpty) {
      starts.length = ends.length = first;
    } else {
      if (scanner.quoteFault) quoteFaults.set(lines.length, scanner.quoteFault);
      lines.push(line);
      firstFields.push(starts.length);
    }
  }
  const width = (row: number): number => firstFields.values[row + 1] - firstFields.values[row];
  let columns: number[] = [];
  return {
    rowCount: lines.length,
    delimiter: delimiter || undefined,
    comments,
    columnsOf: (row) => {
      if (columns.length !== width(row)) columns = Array.from({ length: width(row) }, (_, column) => column);
      return columns;
    },
    entry: (row, column) => (column < width(row) ? field(firstFields.values[row] + column) : ''),
    line: (row) => text.slice(starts.values[firstFields.values[row]], ends.values[firstFields.values[row + 1] - 1]),
    quoteFault: (row) => quoteFaults.get(row),
    rowName: (row) => `line ${lines.values[row]}`,
    rowNumber: (row) => lines.values[row],
    place: (row) => ({ file, line: lines.values[row], path: '' }),
  };
}
