/**
 * Rows of totals and statistics are told from data in any language. Rows are passed over where they stand apart and
 * their numbers confirm it. Where only one of the two speaks, they are kept with a doubt.
 */
import type { Grid, RowDoubt } from '../table.ts';
import { RowsApart } from './apart.ts';
import { type CellReader, CONFIRMING_CHANCE, LONGEST_RUN, RowNumbers } from './runs.ts';
import { describeRows, rowsFrom, rowTexts, type TableShape } from './shapes.ts';
import { jointChance } from './statistics.ts';

/** So few last rows after statistics, or after an empty line, may be fractiles or extremes. */
const FEW_ROWS = 3;
/** Fewer values than this meet their own statistics too often to cast a doubt. */
const LEAST_DATA = 5;
/** A last row among free labels gets a note below this chance. */
const NOTED_CHANCE = 0.1;
/** Rows that do not stand apart are doubted below these chances, which keep false alarms below 1 in 1,000 files. */
const DOUBTING_CHANCE = { unlabelled: 3e-4, labelledLikeData: 1e-5 };

export interface Summaries {
  readonly rows: readonly number[];
  /** These rows are numbered as in the grid. */
  readonly doubts: readonly RowDoubt[];
}

/** Rows are known by their position among the rows below the header. */
class SummaryFinder {
  private readonly passed = new Set<number>();
  private readonly doubted: { readonly at: readonly number[]; readonly reason: string }[] = [];
  private readonly grid: Grid;
  private readonly shape: TableShape;
  private readonly rows: readonly number[];
  private readonly cellAt: CellReader;
  private readonly notes: string[];
  private readonly apart: RowsApart;
  private readonly numbers: RowNumbers;

  constructor(grid: Grid, shape: TableShape, rows: readonly number[], cellAt: CellReader, notes: string[]) {
    this.grid = grid;
    this.shape = shape;
    this.rows = rows;
    this.cellAt = cellAt;
    this.notes = notes;
    this.apart = new RowsApart(grid, shape, rows);
    this.numbers = new RowNumbers(grid, shape, rows, cellAt, this.apart);
  }

  private isByFormula(at: number): boolean {
    const isSummary = (column: number): boolean => this.grid.isSummary?.(this.rows[at], column) === true;
    return this.grid.columnsOf(this.rows[at]).some(isSummary) && this.numbers.valueColumns(at).every(isSummary);
  }

  /** The subtotals of several series confirm each other, and each odd row that is none weakens a lone match. */
  private passOverRuns(): void {
    const { apart, numbers, passed, rows } = this;
    const found = numbers.findRuns(passed);
    const matched = new Set(found.flatMap((run) => run.matched));
    const inRuns = new Set(found.flatMap((run) => run.rows));
    const odd = [...rows.keys()].filter((at) => apart.oddities[at]);
    const others = odd.filter((at) => !inRuns.has(at));
    // A label that mostly stands beside ordinary numbers, such as `Control`, is one of data.
    const votes = new Map<string, number>();
    for (const at of odd)
      votes.set(apart.labelOf(at), (votes.get(apart.labelOf(at)) ?? 0) + (matched.has(at) ? -1 : 1));
    const isOfData = (at: number): boolean => !apart.isSparse(at) && (votes.get(apart.labelOf(at)) ?? 0) > 0;
    const runs = found.filter((run) => !run.matched.every(isOfData));
    const together = jointChance([...runs.map(({ chance }) => chance), ...others.map(() => 1)]);
    for (const run of runs) {
      const isConfirmed = run.chance * (1 + others.length) < CONFIRMING_CHANCE || together < CONFIRMING_CHANCE ** 2;
      const isLast = run.rows[run.rows.length - 1] === rows.length - 1;
      for (const at of run.rows) {
        const isMatched = run.matched.includes(at) && !isOfData(at);
        const isNamed = isMatched && apart.isNamedTotal(at);
        if (
          isNamed ||
          (isConfirmed && (isMatched || apart.isSparse(at) || (isLast && !apart.isWide && at > run.matched[0])))
        )
          passed.add(at);
        else if (isMatched && (isLast || apart.oddities[at] !== 'unusual'))
          this.doubt([at], 'it stands apart, and equals a statistic of the data');
      }
    }
  }

  /**
   * An odd label alone makes no doubt in a wide row that is filled like the others, as test databases are full of them.
   * In a narrow table it does where it opens or closes the table, and then so does every word among the ids.
   */
  private judgeOddRows(): void {
    const { apart, passed, rows, shape } = this;
    const { oddities } = apart;
    let end = rows.length;
    while (end > 0 && (oddities[end - 1] || passed.has(end - 1))) end--;
    // Among ids, a known label or a formula closes the table whatever the numbers say, since a total may be stale.
    const closing = rowsFrom(end, rows.length).find(
      (at) => passed.has(at) || (apart.isRegular && apart.isNamedTotal(at)),
    );
    for (const at of rowsFrom(closing ?? rows.length, rows.length))
      if (!apart.isWide || apart.isSparse(at) || apart.isNamedTotal(at)) passed.add(at);
    const odd = [...rows.keys()].filter(
      (at) => oddities[at] && !passed.has(at) && this.numbers.valueColumns(at).length > 0,
    );
    const isShorterColumn = (at: number): boolean =>
      oddities[at] === 'blank' && shape.numericColumns.has(shape.labelColumns[0]);
    const isAtEdge = (at: number): boolean =>
      at >= end
        ? closing === undefined && !isShorterColumn(at) && (oddities[at] === 'word' || rows.length - end <= FEW_ROWS)
        : at === 0 && oddities[at] !== 'unusual';
    const isNarrowDoubt = !apart.isWide && odd.some(isAtEdge);
    const isDoubted = (at: number): boolean =>
      apart.isNamedTotal(at) ||
      (apart.isSparse(at) && !isShorterColumn(at) && (oddities[at] === 'word' || at >= end)) ||
      (isNarrowDoubt && (oddities[at] === 'word' || isAtEdge(at)));
    this.doubt(odd.filter(isDoubted), 'its label is unlike those of the data');
    const noted = odd
      .filter((at) => (!apart.isWide || at >= end) && oddities[at] === 'word' && !isDoubted(at))
      .map((at) => rows[at]);
    if (noted.length > 0)
      this.notes.push(`Taken as data, though labelled unlike the rest: ${describeRows(this.grid, noted)}.`);
  }

  private doubt(at: readonly number[], reason: string): void {
    if (at.length > 0) this.doubted.push({ at, reason });
  }

  /** Remarks without a value close the table below an empty line. A title there, with more rows below, may open another. */
  private passOverRemarks(): void {
    const { apart, grid, rows } = this;
    const isRemark = (at: number): boolean => {
      const values = this.numbers.valueColumns(at).length;
      const isProse = apart.isAligned(rows[at]) ? values === 0 : 2 * values < grid.columnsOf(rows[at]).length;
      return isProse && !/^\W*\d/.test(rowTexts(grid, rows[at])[0]) && (!apart.isRegular || !!apart.oddities[at]);
    };
    let end = rows.length;
    for (let at = end - 1; at > 0 && (this.passed.has(at) || isRemark(at)); at--) if (apart.followsGap(at)) end = at;
    for (const at of rowsFrom(end, rows.length)) this.passed.add(at);
    const isTitle = (at: number): boolean =>
      apart.followsGap(at) && !this.passed.has(at) && isRemark(at) && rowTexts(grid, rows[at]).length === 1;
    const [title, ...more] = rowsFrom(0, end).filter(isTitle);
    // Several titles, or one above rows as wide as the others, head the series of one table.
    if (title === undefined || more.length > 0 || apart.isWide || this.shape.labelColumns.length === 0) return;
    this.doubt(rowsFrom(title, end), 'a title after an empty line may open another table');
  }

  /** Nothing but their numbers, or statistics just above them, may betray the last rows. */
  private doubtEnd(kept: readonly number[]): void {
    const last = kept.length - 1;
    const resumed = kept.findLastIndex((at, index) => index > 0 && at - kept[index - 1] > 1);
    const isEnd = kept[last] === this.rows.length - 1;
    if (isEnd && resumed > 0 && last - resumed < FEW_ROWS)
      this.doubt(kept.slice(resumed), 'it follows rows of statistics');
    if (!isEnd || kept.length <= LEAST_DATA) return;
    const from = Math.max(LEAST_DATA, kept.length - LONGEST_RUN);
    const sample = this.numbers.sampleOf(kept.slice(0, from));
    const [label] = this.shape.labelColumns;
    const isWord = label !== undefined && !this.shape.numericColumns.has(label);
    const isFreeText = isWord && !this.apart.isRegular;
    const limit = DOUBTING_CHANCE[isWord && !isFreeText ? 'labelledLikeData' : 'unlabelled'];
    const runs = rowsFrom(from, kept.length).flatMap((start) => {
      const run = this.numbers.runFrom(kept.slice(start), sample);
      this.numbers.add(kept[start], sample);
      return run?.matched[0] === kept[start] && 3 * run.matched.length > run.rows.length ? run : [];
    });
    const lone = runs.find((run) => run.rows.length === 1);
    const [best] = runs.sort((a, b) => a.chance - b.chance);
    const isLoneClear = lone !== undefined && lone.chance < CONFIRMING_CHANCE;
    const doubted = best?.chance < limit ? best : isFreeText && isLoneClear ? lone : undefined;
    if (doubted) this.doubt(doubted.rows, 'it equals statistics of the rows above');
    else if (isFreeText ? lone && lone.chance < NOTED_CHANCE : isLoneClear && !isWord) {
      const row = describeRows(this.grid, [this.rows[kept[last]]]);
      this.notes.push(`Taken as data, though it equals a statistic of the rows above: ${row}.`);
    }
  }

  /** A lone whole number above the values may be their count, or the name of their column. */
  private doubtStart(kept: readonly number[]): void {
    const [column, other] = this.grid.columnsOf(this.rows[0]);
    if (this.rows[0] > 0 || other !== undefined || kept.length <= LEAST_DATA - 2) return;
    const isWhole = (at: number): boolean => /^\d+$/.test(rowTexts(this.grid, this.rows[at])[0]);
    const isUnlike = this.shape.width > 2 || (kept.length > LEAST_DATA && !kept.slice(1).some(isWhole));
    if (isWhole(0) && isUnlike && this.numbers.sampleOf(kept.slice(1)).get(column)?.isOutside(this.cellAt(0, column)))
      this.doubt([0], 'it may be a count or a heading');
  }

  /** The ranges span the rows that are kept, and break at those that are left out. */
  private rangesWithout(left: ReadonlySet<number>): string {
    const isKept = (at: number): boolean => at in this.rows && !this.passed.has(at) && !left.has(at);
    const [firsts, lasts] = [-1, 1].map((step) =>
      this.rows.filter((_, at) => isKept(at) && !isKept(at + step)).map(this.grid.rowNumber),
    );
    return firsts.map((first, at) => `${first}-${lasts[at]}`).join(',');
  }

  find(): Summaries {
    const { grid, rows, passed } = this;
    for (const at of rows.keys()) if (grid.isSummary && this.isByFormula(at)) passed.add(at);
    this.passOverRemarks();
    this.passOverRuns();
    this.judgeOddRows();
    const kept = [...rows.keys()].filter((at) => !passed.has(at));
    if (this.doubted.length === 0) this.doubtEnd(kept);
    if (!passed.has(0)) this.doubtStart(kept);
    // One doubt speaks for all, so that one flag settles them.
    const doubted = new Set(this.doubted.flatMap(({ at }) => at).filter((at) => !passed.has(at)));
    const places = Array.from(doubted, (at) => rows[at]).sort((a, b) => a - b);
    const summaries = Array.from(passed, (at) => rows[at]).sort((a, b) => a - b);
    if (doubted.size === 0) return { rows: summaries, doubts: [] };
    const cause = `${describeRows(grid, places)} may be no data: ${this.doubted[0].reason}`;
    const [without, all] = [doubted, new Set<number>()].map((left) => this.rangesWithout(left));
    const remedy = `Say which rows are data: --rows ${without} leaves this out, and --rows ${all} keeps it.`;
    const rest =
      summaries.length > 0 ? ` Both leave out ${describeRows(grid, summaries)}, as statistics or remarks.` : '';
    return { rows: summaries, doubts: places.map((row) => ({ row, cause, remedy: remedy + rest })) };
  }
}

export function findSummaries(
  grid: Grid,
  shape: TableShape,
  rows: readonly number[],
  cellAt: CellReader,
  notes: string[],
): Summaries {
  return new SummaryFinder(grid, shape, rows, cellAt, notes).find();
}
