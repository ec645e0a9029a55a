/**
 * Rows of totals and statistics are told from data in any language. A row is passed over where it stands apart, by its
 * label or by an empty line, and its numbers confirm it. Where only one of the two speaks, it is kept with a doubt.
 */
import type { Cell, Grid, RowDoubt } from '../table.ts';
import { describeRows, isValue, labelForm, rowTexts, type TableShape, usualForms } from './shapes.ts';
import { isBlanks } from './split.ts';
import { ColumnStatistics, jointChance } from './statistics.ts';

/** These labels close a table whatever its numbers say, since a total may be stale. */
const CLOSING_LABEL =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|somme|mean|average|avg|mittelwert|moyenne|median|std?\.? ?dev\.?|standard deviation|sd|cov):?$/i;
/** A block of closing rows is no longer than this. */
const LONGEST_BLOCK = 15;
/** So few rows after a block of statistics, or with labels of their own, may be fractiles or extremes. */
const FEW_ROWS = 3;
/** Fewer values than this meet their own statistics too often to cast a doubt. */
const LEAST_DATA = 5;
/** A match below this chance confirms rows that stand apart. */
const CONFIRMING_CHANCE = 0.02;
/** Rows that do not stand apart are doubted below these chances, which keep false alarms below 1 in 1,000 files. */
const DOUBTING_CHANCE = { unlabelled: 3e-4, labelledLikeData: 1e-5 };
const NOTED_CHANCE = 0.02;

export type CellReader = (row: number, column: number) => Cell;

export interface Summaries {
  readonly rows: readonly number[];
  /** These rows are numbered as in the grid. */
  readonly doubts: readonly RowDoubt[];
}

/** A sample holds the statistics of each numeric column. */
type Sample = ReadonlyMap<number, ColumnStatistics>;

class SummaryFinder {
  readonly found: number[] = [];
  readonly doubts: RowDoubt[] = [];
  private readonly grid: Grid;
  private readonly shape: TableShape;
  private readonly rows: readonly number[];
  private readonly cellAt: CellReader;
  private readonly notes: string[];
  private readonly usual: ReadonlySet<string>;
  private readonly isOdd: readonly boolean[];
  private readonly usualStep: number;

  constructor(grid: Grid, shape: TableShape, rows: readonly number[], cellAt: CellReader, notes: string[]) {
    this.grid = grid;
    this.shape = shape;
    this.rows = rows;
    this.cellAt = cellAt;
    this.notes = notes;
    const { labelColumn } = shape;
    const forms = labelColumn === undefined ? [] : rows.map((row) => labelForm(grid, row, labelColumn));
    this.usual = usualForms(forms);
    this.isOdd = rows.map((row, at) => !this.isAligned(row) || (this.usual.size > 0 && !this.usual.has(forms[at])));
    // Some exports leave an empty line after every row.
    this.usualStep = Math.min(...rows.slice(1, 4).map((_, at) => this.stepAbove(at + 1)));
  }

  private stepAbove(at: number): number {
    return this.grid.rowNumber(this.rows[at]) - this.grid.rowNumber(this.rows[at - 1]);
  }

  private followsGap(at: number): boolean {
    return at > 0 && this.stepAbove(at) > this.usualStep;
  }

  private isAligned(row: number): boolean {
    return !isBlanks(this.grid.delimiter) || this.grid.columnsOf(row).length === this.shape.width;
  }

  private valueColumns(row: number): number[] {
    const isCounted = (column: number): boolean => this.shape.numericColumns.has(column) || !this.isAligned(row);
    return this.grid.columnsOf(row).filter((column) => isCounted(column) && isValue(this.cellAt(row, column)));
  }

  private isByFormula(row: number): boolean {
    const { isSummary } = this.grid;
    if (!isSummary || !this.grid.columnsOf(row).some((column) => isSummary(row, column))) return false;
    return this.valueColumns(row).every((column) => isSummary(row, column));
  }

  private sampleOf(rows: readonly number[]): Sample {
    const sample = new Map(Array.from(this.shape.numericColumns, (column) => [column, new ColumnStatistics()]));
    for (const row of rows) this.add(row, sample);
    return sample;
  }

  private add(row: number, sample: Sample): void {
    if (!this.isAligned(row)) return;
    for (const column of this.grid.columnsOf(row)) sample.get(column)?.add(this.cellAt(row, column));
  }

  /** Each row gets the chances of its cells. A block states a statistic once, so a repeated match counts for nothing. */
  private chances(block: readonly number[], sample: Sample): number[][] {
    const stated = new Set<string>();
    const chanceOf = (cell: Cell, column: number): number => {
      const match = sample.get(column)?.match(cell);
      if (!match || stated.has(`${column} ${match.statistic}`)) return 1;
      stated.add(`${column} ${match.statistic}`);
      return match.chance;
    };
    return block.map((row) =>
      this.valueColumns(row).map((column) => {
        // Between spaces, a row of another width may hold the statistic of any column.
        const columns = this.isAligned(row) ? [column] : [...sample.keys()];
        return Math.min(1, ...columns.map((of) => chanceOf(this.cellAt(row, column), of)));
      }),
    );
  }

  private chance(block: readonly number[], sample: Sample): number {
    return jointChance(this.chances(block, sample).flat());
  }

  private areMatched(block: readonly number[], sample: Sample): boolean {
    return this.chances(block, sample).every((chances) => chances.some((chance) => chance < 1));
  }

  /** The ranges span the rows that are kept, and break at those that are left out. */
  private rangesWithout(left: readonly number[]): string {
    const isLeft = new Set([...this.found, ...left]);
    const edges = (step: number): number[] =>
      this.rows.filter(
        (row, at) => !isLeft.has(row) && (this.rows[at + step] === undefined || isLeft.has(this.rows[at + step])),
      );
    const [firsts, lasts] = [-1, 1].map((step) => edges(step).map(this.grid.rowNumber));
    return firsts.map((first, at) => `${first}-${lasts[at]}`).join(',');
  }

  private doubt(block: readonly number[], reason: string): void {
    const cause = `${describeRows(this.grid, block)} may be no data: ${reason}`;
    const remedy = `Say which rows are data: --rows ${this.rangesWithout(block)} leaves this out, and --rows ${this.rangesWithout([])} keeps it.`;
    for (const row of block) this.doubts.push({ row, cause, remedy });
  }

  /** The block from a row runs over the odd labels or, after an empty line, up to the next one. */
  private blockAt(at: number): number[] {
    const goesOn = (next: number): boolean => (this.isOdd[at] ? this.isOdd[next] : !this.followsGap(next));
    let end = at + 1;
    while (end < this.rows.length && end - at <= LONGEST_BLOCK && goesOn(end)) end++;
    return end - at > LONGEST_BLOCK ? [] : this.rows.slice(at, end);
  }

  /** The statistics may be those of the rows since the last block, of all rows above, or of the whole table. */
  private confirmedBlock(at: number, samples: readonly Sample[]): number[] {
    const { isOdd, rows } = this;
    if (!isOdd[at] && !this.followsGap(at)) return this.isByFormula(rows[at]) ? [rows[at]] : [];
    const block = this.blockAt(at);
    const isLabelled = isOdd[at] || this.usual.size === 0;
    const hasFormula = this.isByFormula(rows[at]);
    if (hasFormula && !(isOdd[at] && block.length > 0)) return [rows[at]];
    const isConfirmed = (sample: Sample): boolean => {
      // Without odd labels, a second series must not be lost to a few matches.
      const isWhole = isOdd[at] || (isLabelled && this.areMatched(block, sample));
      return isWhole && this.chance(block, sample) < CONFIRMING_CHANCE;
    };
    return hasFormula || samples.some(isConfirmed) ? block : [];
  }

  /** A datum with a label of its own may stand just above the statistics, and then they are closer with it. */
  private belongsToData(at: number, block: readonly number[], above: readonly number[]): boolean {
    if (block.length < 2 || this.isByFormula(this.rows[at])) return false;
    const [without, withIt] = [above, [...above, this.rows[at]]].map((rows) => this.sampleOf(rows));
    return (
      !this.areMatched([block[0]], without) &&
      this.chance(block.slice(1), withIt) < this.chance(block.slice(1), without)
    );
  }

  /** The result is the rows that are kept. */
  passOverBlocks(): number[] {
    const { rows, isOdd } = this;
    if (!rows.some((row, at) => isOdd[at] || this.followsGap(at) || this.isByFormula(row))) return [...rows];
    const kept: number[] = [];
    const whole = this.sampleOf(rows.filter((_, at) => !isOdd[at]));
    const above = this.sampleOf([]);
    let [recent, recentStart] = [this.sampleOf([]), 0];
    for (let at = 0; at < rows.length; ) {
      const block = this.confirmedBlock(at, at === 0 ? [whole] : [recent, above]);
      if (block.length > 0 && !this.belongsToData(at, block, kept.slice(recentStart))) {
        this.found.push(...block);
        at += block.length;
        [recent, recentStart] = [this.sampleOf([]), kept.length];
      } else {
        for (const sample of [recent, above]) this.add(rows[at], sample);
        kept.push(rows[at++]);
      }
    }
    return kept;
  }

  isConfirmedByNumbers(kept: readonly number[]): boolean {
    return (
      this.chance(
        this.found.filter((row) => row > kept[kept.length - 1]),
        this.sampleOf(kept),
      ) < CONFIRMING_CHANCE
    );
  }

  /** Known labels close the table, and so do remarks without a value below an empty line or below statistics. */
  passOverEnd(kept: number[]): void {
    const isClosing = (row: number): boolean => CLOSING_LABEL.test(rowTexts(this.grid, row)[0]);
    const isRemark = (row: number): boolean =>
      this.isAligned(row)
        ? this.valueColumns(row).length === 0 && !/^\W*\d/.test(rowTexts(this.grid, row)[0])
        : !/^\W*\d/.test(rowTexts(this.grid, row)[0]) &&
          2 * this.valueColumns(row).length < this.grid.columnsOf(row).length;
    let end = kept.length;
    for (let at = kept.length - 1; at > 0 && kept.length - at <= 2 * LONGEST_BLOCK; at--) {
      if (!isClosing(kept[at]) && !isRemark(kept[at])) break;
      const isApart = this.grid.rowNumber(kept[at]) - this.grid.rowNumber(kept[at - 1]) > this.usualStep;
      const isLikeData = !this.isOdd[this.rows.lastIndexOf(kept[at])] && this.usual.size > 0;
      if (isClosing(kept[at]) || (isApart && !isLikeData)) end = at;
    }
    this.found.push(...kept.splice(end));
  }

  private doubtEndThatStandsApart(kept: readonly number[]): boolean {
    const position = (at: number): number => this.rows.lastIndexOf(kept[at]);
    const last = kept.length - 1;
    let start = kept.length;
    while (start > 0 && last - start < FEW_ROWS && this.isOdd[position(start - 1)]) start--;
    const isBreak = (at: number): boolean => position(at) - position(at - 1) > 1 || this.followsGap(position(at));
    for (let at = last; start > last && at > Math.max(0, last - FEW_ROWS); at--) {
      if (isBreak(at) && (this.usual.size === 0 || position(at) - position(at - 1) > 1)) start = at;
    }
    if (start > last || last - start >= FEW_ROWS || start < LEAST_DATA - 1) return false;
    const block = kept.slice(start).filter((row) => this.valueColumns(row).length > 0);
    if (block.length === 0) return false;
    const sample = this.sampleOf(kept.slice(0, start));
    const isInTail = (row: number): boolean =>
      this.valueColumns(row).every((column) => sample.get(column)?.isInTail(this.cellAt(row, column)));
    if (this.found.some((row) => row > kept[start - 1] && row < kept[start]))
      this.doubt(block, 'it follows rows of statistics');
    else if (block.some((row) => this.areMatched([row], sample)))
      this.doubt(block, 'it stands apart, and equals a statistic of the rows above');
    else if (block.some(isInTail)) this.doubt(block, 'it stands apart, and may be a fractile or an extreme');
    else this.notes.push(`Taken as data, though it stands apart: ${describeRows(this.grid, block)}.`);
    return true;
  }

  doubtEnd(kept: readonly number[]): void {
    if (this.doubtEndThatStandsApart(kept) || kept.length <= LEAST_DATA) return;
    const from = Math.max(LEAST_DATA, kept.length - LONGEST_BLOCK);
    const sample = this.sampleOf(kept.slice(0, from));
    let best = { chance: 1, start: from };
    for (let start = from; start < kept.length; start++) {
      const chances = this.chances(kept.slice(start), sample);
      const chance = jointChance(chances.flat());
      const isMostlyMatched = 3 * chances.filter((row) => Math.min(...row) < 1).length > chances.length;
      if (isMostlyMatched && chance < best.chance) best = { chance, start };
      this.add(kept[start], sample);
    }
    const block = kept.slice(best.start);
    const { labelColumn } = this.shape;
    const isWord = labelColumn !== undefined && !this.shape.numericColumns.has(labelColumn);
    const isFreeText = isWord && this.usual.size === 0;
    const isLast = block.length === 1;
    const limit =
      isFreeText && isLast
        ? CONFIRMING_CHANCE
        : DOUBTING_CHANCE[isWord && !isFreeText ? 'labelledLikeData' : 'unlabelled'];
    if (best.chance < limit) this.doubt(block, 'it equals statistics of the rows above');
    else if (best.chance < NOTED_CHANCE && isLast && !isWord) {
      this.notes.push(
        `Taken as data, though it equals a statistic of the rows above: ${describeRows(this.grid, block)}.`,
      );
    }
  }

  /** A header may hold numbers, as `specimen,7,28` does, and a first row may hold nominal values. */
  doubtStart(kept: readonly number[]): void {
    const [row] = kept;
    if (kept.length <= LEAST_DATA - 1 || !this.isOdd[this.rows.indexOf(row)] || this.isOdd[this.rows.indexOf(kept[1])])
      return;
    const sample = this.sampleOf(kept.slice(1));
    const columns = this.valueColumns(row);
    if (columns.length === 0 || !columns.some((column) => sample.get(column)?.isOutside(this.cellAt(row, column))))
      return;
    this.doubt(
      [row],
      `its label and numbers are unlike those below, and a header is named by --header ${this.grid.rowNumber(row)}`,
    );
  }
}

export function findSummaries(
  grid: Grid,
  shape: TableShape,
  rows: readonly number[],
  cellAt: CellReader,
  notes: string[],
): Summaries {
  const finder = new SummaryFinder(grid, shape, rows, cellAt, notes);
  const kept = finder.passOverBlocks();
  // Statistics below the last row have counted it as data.
  const isCounted = kept.at(-1) !== rows.at(-1) && finder.isConfirmedByNumbers(kept);
  finder.passOverEnd(kept);
  finder.doubtStart(kept);
  if (!isCounted) finder.doubtEnd(kept);
  return { rows: finder.found.sort((a, b) => a - b), doubts: finder.doubts };
}
