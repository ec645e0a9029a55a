/** A row stands apart from the data by its labels, by its width, or by an empty line above it. */
import { toCell } from '../cells.ts';
import type { Grid } from '../table.ts';
import { labelForm, rowTexts, type TableShape, usualForms } from './shapes.ts';
import { isBlanks } from './split.ts';

/** These words set a row apart even among free labels. No list is complete, so the layout and the numbers decide. */
const CLOSING_LABEL =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|somme|mean|average|avg|mittelwert|moyenne|median|std?\.? ?dev\.?|standard deviation|sd|cov):?$/i;

/** A `word` stands among ids or years. An `unusual` label is another odd one, and a `blank` has none where others have. */
export type Oddity = 'word' | 'unusual' | 'blank' | undefined;

export class RowsApart {
  readonly oddities: readonly Oddity[];
  /** The labels of the data follow a pattern. */
  readonly isRegular: boolean;
  /** The rows of a wide table have four cells or more, which tell data from statistics better than a label does. */
  readonly isWide: boolean;
  private readonly filled: number;
  private readonly grid: Grid;
  private readonly shape: TableShape;
  private readonly rows: readonly number[];
  private readonly usualStep: number;

  /** Rows are then known by their position in `rows`. */
  constructor(grid: Grid, shape: TableShape, rows: readonly number[]) {
    this.grid = grid;
    this.shape = shape;
    this.rows = rows;
    const [first, ...others] = shape.labelColumns.map((column) => this.odditiesIn(column));
    this.isRegular = first !== undefined;
    this.oddities = rows.map((row, at) => {
      if (others.some((oddities) => oddities?.[at] === 'word')) return 'word';
      if (first) return first[at];
      const isMisfit = !this.isAligned(row) && toCell(grid.entry(row, 0)).kind === 'text';
      return isMisfit || (shape.labelColumns.length > 0 && this.isNamedTotal(at)) ? 'word' : undefined;
    });
    const counts = shape.rows
      .filter(({ values }) => values > 0)
      .map(({ texts }) => texts.length)
      .sort((a, b) => a - b);
    this.filled = counts[counts.length >> 1] ?? 0;
    this.isWide = this.filled >= 4;
    // Some exports leave an empty line after every row.
    this.usualStep = Math.min(...rows.slice(1, 4).map((_, at) => this.stepAbove(at + 1)));
  }

  /** `T5b` and `B3 retest` begin like the ids around them, and so are data. */
  private odditiesIn(column: number): Oddity[] | undefined {
    const forms = this.rows.map((row) => labelForm(this.grid, row, column));
    const usual = usualForms(forms);
    if (usual.size === 0) return undefined;
    const ids = [...usual].filter((form) => form.includes('0'));
    return forms.map((form): Oddity => {
      if (
        usual.has(form) ||
        ids.some((id) => id !== '0' && form.startsWith(id) && !/^[.,]0/.test(form.slice(id.length)))
      )
        return undefined;
      if (form === '' || form === 'A') return form ? 'unusual' : 'blank';
      return ids.length > 0 && !/^(?!0 ?%).*0/.test(form) ? 'word' : 'unusual';
    });
  }

  private stepAbove(at: number): number {
    return this.grid.rowNumber(this.rows[at]) - this.grid.rowNumber(this.rows[at - 1]);
  }

  followsGap(at: number): boolean {
    return at > 0 && this.stepAbove(at) > this.usualStep;
  }

  /** A sparse row lacks a quarter of the cells that most rows have, or does not stand in their columns. */
  isSparse(at: number): boolean {
    const row = this.rows[at];
    return !this.isAligned(row) || (this.filled > 2 && rowTexts(this.grid, row).length <= 0.75 * this.filled);
  }

  /** This is the last label of the row that is a word. */
  labelOf(at: number): string {
    const labels = this.shape.labelColumns.map((column) => labelForm(this.grid, this.rows[at], column));
    return labels.findLast((label) => !label.includes('0')) ?? '';
  }

  isNamedTotal(at: number): boolean {
    return rowTexts(this.grid, this.rows[at])
      .slice(0, 2)
      .some((text) => CLOSING_LABEL.test(text));
  }

  /** Between spaces, only a row with as many cells as the table's stands in its columns. */
  isAligned(row: number): boolean {
    return !isBlanks(this.grid.delimiter) || this.grid.columnsOf(row).length === this.shape.width;
  }
}
