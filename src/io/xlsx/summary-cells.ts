/** A formula sums up other rows if it takes a range of its own column, or builds on cells that do. Its functions do not matter. */
import { columnNumber, MAX_COLUMNS } from '../table.ts';

/** Strings and references to other sheets say nothing about this one. */
const FOREIGN = /"[^"]*"|![$A-Z\d:]+/g;
const REFERENCE = /(?<![\w.])(\$?)([A-Z]{1,3})(\$?)(\d+)(?::(\$?)([A-Z]{1,3})(\$?)(\d+))?(?![\w(])/g;
/** `SUM(Tests[f])` takes a whole column of an Excel Table, and `[@f]` is stored as `[#This Row]`. */
const TABLE_COLUMN = /^(?!.*#This Row|.*\[@).*[(,]\w*\[[^\]\d][^\]]*\]/;

interface Formula {
  readonly row: number;
  readonly column: number;
  readonly references: readonly (readonly string[])[];
}

export class SummaryCells {
  private readonly cells = new Set<number>();
  private readonly shared = new Map<string, Formula>();

  /** Rows count from 1, and columns from 0. */
  has(row: number, column: number): boolean {
    return this.cells.has(row * MAX_COLUMNS + column);
  }

  /** The cells must come in the order of the sheet. */
  consider(row: number, column: number, text: string, sharedIndex: string | undefined): void {
    const own = { row, column, references: [...text.replace(FOREIGN, '').matchAll(REFERENCE)] };
    if (sharedIndex !== undefined && text !== '') this.shared.set(sharedIndex, own);
    const formula = this.shared.get(sharedIndex ?? '') ?? own;
    // A reference without $ moves with the cell that shares the formula.
    const corner = ([columnLock, letters, rowLock, digits]: readonly string[]): [number, number] => [
      Number(digits) + (rowLock ? 0 : row - formula.row),
      columnNumber(letters) - 1 + (columnLock ? 0 : column - formula.column),
    ];
    let sumsUp = formula.references.length === 0 && TABLE_COLUMN.test(text);
    for (const reference of formula.references) {
      const [top, left] = corner(reference.slice(1, 5));
      const [bottom, right] = reference[8] === undefined ? [top, left] : corner(reference.slice(5));
      const isOfSummary = top === bottom && this.has(top, left);
      // A cell that draws on the data of its own row is a datum, such as a value divided by the mean.
      if (top <= row && row <= bottom && !isOfSummary) return;
      sumsUp ||= isOfSummary || (top < bottom && left <= column && column <= right);
    }
    if (sumsUp) this.cells.add(row * MAX_COLUMNS + column);
  }
}
