/**
 * Rows of totals and statistics are told from data in any language. Rows are passed over where they stand apart and
 * their numbers confirm it. Where only one of the two speaks, they are kept with a doubt.
 */
import type { Cell, Grid, RowDoubt } from '../table.ts';
import { RowsApart } from './apart.ts';
import { describeRows, isValue, rowTexts, type TableShape } from './shapes.ts';
import { ColumnStatistics, jointChance } from './statistics.ts';

/** A block of statistics is no longer than this. */
const LONGEST_BLOCK = 15;
/** So few last rows after statistics, or after an empty line, may be fractiles or extremes. */
const FEW_ROWS = 3;
/** Fewer values than this meet their own statistics too often to cast a doubt. */
const LEAST_DATA = 5;
/** A match below this chance confirms rows that stand apart. */
const CONFIRMING_CHANCE = 0.02;
/** Rows that do not stand apart are doubted below these chances, which keep false alarms below 1 in 1,000 files. */
const DOUBTING_CHANCE = { unlabelled: 3e-4, labelledLikeData: 1e-5 };

export type CellReader = (row: number, column: number) => Cell;

export interface Summaries {
  readonly rows: readonly number[];
  /** These rows are numbered as in the grid. */
  readonly doubts: readonly RowDoubt[];
}

/** A sample holds the statistics of each numeric column. */
type Sample = ReadonlyMap<number, ColumnStatistics>;

/** A block lists the positions of rows that stand apart together. Data would match as well with this chance. */
interface Block {
  readonly at: readonly number[];
  readonly chance: number;
}

function span(from: number, end: number): number[] {
  return Array.from({ length: end - from }, (_, index) => from + index);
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

  constructor(grid: Grid, shape: TableShape, rows: readonly number[], cellAt: CellReader, notes: string[]) {
    this.grid = grid;
    this.shape = shape;
    this.rows = rows;
    this.cellAt = cellAt;
    this.notes = notes;
    this.apart = new RowsApart(grid, shape, rows);
  }

  private valueColumns(at: number): number[] {
    const row = this.rows[at];
    const isCounted = (column: number): boolean => this.shape.numericColumns.has(column) || !this.apart.isAligned(row);
    return this.grid.columnsOf(row).filter((column) => isCounted(column) && isValue(this.cellAt(row, column)));
  }

  private isByFormula(at: number): boolean {
    const isSummary = (column: number): boolean => this.grid.isSummary?.(this.rows[at], column) === true;
    return this.grid.columnsOf(this.rows[at]).some(isSummary) && this.valueColumns(at).every(isSummary);
  }

  private sampleOf(positions: readonly number[]): Sample {
    const sample = new Map(Array.from(this.shape.numericColumns, (column) => [column, new ColumnStatistics()]));
    for (const at of positions) this.add(at, sample);
    return sample;
  }

  private add(at: number, sample: Sample): void {
    const row = this.rows[at];
    if (!this.apart.isAligned(row)) return;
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
    return block.map((at) =>
      this.valueColumns(at).map((column) => {
        // Between spaces, a row of another width may hold the statistic of any column.
        const columns = this.apart.isAligned(this.rows[at]) ? [column] : [...sample.keys()];
        return Math.min(1, ...columns.map((of) => chanceOf(this.cellAt(this.rows[at], column), of)));
      }),
    );
  }

  /** Without odd labels every row must match, so that a second series is not lost to a few matches. */
  private chance(block: readonly number[], samples: readonly Sample[]): number {
    const isOdd = this.apart.oddities[block[0]];
    const all = samples
      .map((sample) => this.chances(block, sample))
      .filter((rows) => isOdd || rows.every((chances) => Math.min(...chances) < 1));
    return Math.min(1, ...all.map((rows) => jointChance(rows.flat())));
  }

  /** A block runs over odd labels or, where there are none to go by, from an empty line to the next. */
  private blockFrom(at: number): number[] {
    const { apart, rows } = this;
    if (!apart.oddities[at] && (apart.isRegular || !apart.followsGap(at))) return [];
    const goesOn = (next: number): boolean => (apart.oddities[at] ? !!apart.oddities[next] : !apart.followsGap(next));
    let end = at + 1;
    while (end < rows.length && end - at <= LONGEST_BLOCK && goesOn(end)) end++;
    return end - at > LONGEST_BLOCK ? [] : span(at, end);
  }

  /** The statistics may be those of the rows since the last block, of all rows above, or of the whole table. */
  private findBlocks(): Block[] {
    const positions = [...this.rows.keys()];
    if (positions.every((at) => this.blockFrom(at).length === 0)) return [];
    const blocks: Block[] = [];
    const above = this.sampleOf([]);
    let recent: number[] = [];
    for (let at = 0; at < positions.length; at++) {
      const block = this.blockFrom(at);
      const data = at === 0 ? positions.filter((other) => !this.apart.oddities[other]) : recent;
      const chance = block.length > 0 ? this.chance(block, [this.sampleOf(data), above]) : 1;
      // A datum with a label of its own may stand just above the statistics, and then they are closer with it.
      const isCounted =
        block.length > 1 &&
        this.chance(block.slice(1), [this.sampleOf([...data, at])]) < Math.min(chance, CONFIRMING_CHANCE);
      if (block.length > 0 && !isCounted && (this.apart.oddities[at] || chance < 1)) {
        blocks.push({ at: block, chance });
        at += block.length - 1;
        recent = [];
      } else if (!this.passed.has(at)) {
        this.add(at, above);
        recent.push(at);
      }
    }
    return blocks;
  }

  /** The subtotals of several series confirm each other. Rows after a formula or a known label need no more. */
  private passOverBlocks(): void {
    const { apart } = this;
    const blocks = this.findBlocks();
    const together = jointChance(blocks.map(({ chance }) => chance));
    for (const { at, chance } of blocks) {
      const isNamed = (row: number): boolean => apart.isNamedTotal(row) && (apart.isRegular || chance < 1);
      const isConfirmed = chance < CONFIRMING_CHANCE || (chance < 1 && together < CONFIRMING_CHANCE ** 2);
      const start = isConfirmed ? 0 : at.findIndex((row) => this.passed.has(row) || isNamed(row));
      if (start >= 0 && (isConfirmed || apart.oddities[at[0]])) for (const row of at.slice(start)) this.passed.add(row);
      const kept = at.filter((row) => !this.passed.has(row) && this.valueColumns(row).length > 0);
      if (kept.length > 0) this.judge(kept, chance);
    }
  }

  /** Words among ids are doubted anywhere. Other odd labels may name a small group, unless they open or close the table. */
  private judge(block: readonly number[], chance: number): void {
    const { apart, shape } = this;
    const oddities = block.map((at) => apart.oddities[at]);
    const isLast = block[block.length - 1] === this.rows.length - 1;
    const isShorterColumn = oddities[0] === 'blank' && isLast && shape.numericColumns.has(shape.labelColumns[0]);
    const isAtEdge = (isLast && block.length <= FEW_ROWS) || (block[0] === 0 && oddities[0] === 'blank');
    if (chance < 1 && (oddities[0] || isAtEdge))
      this.doubted.push({ at: block, reason: 'it stands apart, and equals a statistic of the data' });
    else if (oddities.includes('word') || (isAtEdge && !isShorterColumn))
      this.doubted.push({ at: block, reason: 'its label is unlike those of the data' });
  }

  /** Remarks without a value close the table below an empty line. A title there, with more rows below, may open another. */
  private passOverRemarks(): void {
    const { apart, grid, rows } = this;
    const isRemark = (at: number): boolean => {
      const values = this.valueColumns(at).length;
      const isProse = apart.isAligned(rows[at]) ? values === 0 : 2 * values < grid.columnsOf(rows[at]).length;
      return isProse && !/^\W*\d/.test(rowTexts(grid, rows[at])[0]) && (!apart.isRegular || !!apart.oddities[at]);
    };
    let end = rows.length;
    for (let at = end - 1; at > 0 && (this.passed.has(at) || isRemark(at)); at--) if (apart.followsGap(at)) end = at;
    for (const at of span(end, rows.length)) this.passed.add(at);
    const isTitle = (at: number): boolean =>
      apart.followsGap(at) && !this.passed.has(at) && isRemark(at) && rowTexts(grid, rows[at]).length === 1;
    const title = span(0, end).find(isTitle);
    if (title === undefined || this.shape.labelColumns.length === 0) return;
    this.doubted.push({ at: span(title, end), reason: 'a title after an empty line may open another table' });
  }

  /** Nothing but their numbers, or statistics just above them, may betray the last rows. */
  private doubtEnd(kept: readonly number[]): void {
    const last = kept.length - 1;
    const resumed = kept.findLastIndex((at, index) => index > 0 && at - kept[index - 1] > 1);
    const isEnd = kept[last] === this.rows.length - 1;
    if (isEnd && resumed > 0 && last - resumed < FEW_ROWS)
      this.doubted.push({ at: kept.slice(resumed), reason: 'it follows rows of statistics' });
    if (!isEnd || kept.length <= LEAST_DATA) return;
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
    const [label] = this.shape.labelColumns;
    const isWord = label !== undefined && !this.shape.numericColumns.has(label);
    const isLone = best.start === last && best.chance < CONFIRMING_CHANCE;
    const limit = DOUBTING_CHANCE[isWord && this.apart.isRegular ? 'labelledLikeData' : 'unlabelled'];
    if (best.chance < limit || (isLone && isWord && !this.apart.isRegular)) {
      this.doubted.push({ at: kept.slice(best.start), reason: 'it equals statistics of the rows above' });
    } else if (isLone && !isWord) {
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
    if (isWhole(0) && isUnlike && this.sampleOf(kept.slice(1)).get(column)?.isOutside(this.cellAt(0, column)))
      this.doubted.push({ at: [0], reason: 'it may be a count or a heading' });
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
    this.passOverBlocks();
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
    return { rows: summaries, doubts: places.map((row) => ({ row, cause, remedy })) };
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
