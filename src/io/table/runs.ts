/** A run is a row that stands apart and equals statistics of the data, with the odd rows that follow it. */
import type { Cell, Grid } from '../table.ts';
import type { RowsApart } from './apart.ts';
import { isValue, type TableShape } from './shapes.ts';
import { ColumnStatistics, jointChance } from './statistics.ts';

export type CellReader = (row: number, column: number) => Cell;

/** A sample holds the statistics of each numeric column. */
type Sample = ReadonlyMap<number, ColumnStatistics>;

export interface Run {
  readonly rows: readonly number[];
  /** The rows that are not among these may be fractiles, or data. */
  readonly matched: readonly number[];
  /** Data would match as well with this chance. */
  readonly chance: number;
}

/** A match below this chance confirms rows that stand apart. */
export const CONFIRMING_CHANCE = 0.02;
/** A run is no longer than this. */
export const LONGEST_RUN = 15;

/** Rows are known by their position in `rows`. */
export class RowNumbers {
  private readonly grid: Grid;
  private readonly shape: TableShape;
  private readonly rows: readonly number[];
  private readonly cellAt: CellReader;
  private readonly apart: RowsApart;

  constructor(grid: Grid, shape: TableShape, rows: readonly number[], cellAt: CellReader, apart: RowsApart) {
    this.grid = grid;
    this.shape = shape;
    this.rows = rows;
    this.cellAt = cellAt;
    this.apart = apart;
  }

  valueColumns(at: number): number[] {
    const row = this.rows[at];
    const isCounted = (column: number): boolean => this.shape.numericColumns.has(column) || !this.apart.isAligned(row);
    return this.grid.columnsOf(row).filter((column) => isCounted(column) && isValue(this.cellAt(row, column)));
  }

  sampleOf(positions: readonly number[]): Sample {
    const sample = new Map(Array.from(this.shape.numericColumns, (column) => [column, new ColumnStatistics()]));
    for (const at of positions) this.add(at, sample);
    return sample;
  }

  add(at: number, sample: Sample): void {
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

  /** A row of statistics has one in most of its cells. A column without scatter says nothing. */
  runFrom(block: readonly number[], sample: Sample): Run | undefined {
    const chances = this.chances(block, sample);
    const matched = block.filter((at, k) => {
      const telling = this.valueColumns(at).filter((column) => sample.get(column)?.hasScatter !== false);
      return 2 * chances[k].filter((chance) => chance < 1).length > telling.length;
    });
    return matched.length > 0 ? { rows: block, matched, chance: jointChance(chances.flat()) } : undefined;
  }

  /** A block runs over odd labels or, where there are none to go by, from an empty line to the next. */
  private blockFrom(at: number): number[] {
    const { apart, rows } = this;
    if (!apart.oddities[at] && (apart.isRegular || !apart.followsGap(at))) return [];
    const goesOn = (next: number): boolean => (apart.oddities[at] ? !!apart.oddities[next] : !apart.followsGap(next));
    const block = [at];
    for (let next = at + 1; next < rows.length && block.length < LONGEST_RUN && goesOn(next); next++) block.push(next);
    return block;
  }

  /**
   * The statistics may be those of the rows since the last run, of all rows above, or of the whole table. A datum with a
   * label of its own may stand above them, so a run starts at the row of its block from which it matches best.
   */
  findRuns(skipped: ReadonlySet<number>): Run[] {
    const positions = [...this.rows.keys()];
    if (positions.every((at) => this.blockFrom(at).length === 0)) return [];
    const runs: Run[] = [];
    const above = this.sampleOf([]);
    let recent = this.sampleOf([]);
    // Without odd labels every row must match, so that a second series is not lost to a few matches.
    const isWhole = ({ rows, matched }: Run): boolean =>
      !!this.apart.oddities[rows[0]] || matched.length === rows.length;
    const bestAt = (at: number, samples: readonly Sample[]): Run | undefined =>
      samples
        .flatMap((sample) => this.runFrom(this.blockFrom(at), sample) ?? [])
        .filter(isWhole)
        .sort((a, b) => a.chance - b.chance)[0];
    const isBetterLater = (run: Run, at: number): boolean => {
      // A row that is a statistic itself stays one, even if a sum below has counted it.
      if (run.matched[0] === at && (this.runFrom([at], above)?.chance ?? 1) < CONFIRMING_CHANCE) return false;
      const samples = [recent, above].map(
        (sample) => new Map(Array.from(sample, ([column, own]) => [column, own.copy()])),
      );
      return run.rows.slice(1).some((next) => {
        for (const sample of samples) this.add(next - 1, sample);
        return !!this.apart.oddities[at] && (bestAt(next, samples)?.chance ?? 1) < run.chance;
      });
    };
    for (let at = 0; at < positions.length; at++) {
      const samples =
        at > 0 ? [recent, above] : [this.sampleOf(positions.filter((other) => !this.apart.oddities[other]))];
      const run = this.blockFrom(at).length > 0 ? bestAt(at, samples) : undefined;
      if (run && !isBetterLater(run, at)) {
        runs.push(run);
        recent = this.sampleOf([]);
        at = run.matched[run.matched.length - 1];
      } else if (!skipped.has(at)) for (const sample of [recent, above]) this.add(at, sample);
    }
    return runs;
  }
}
