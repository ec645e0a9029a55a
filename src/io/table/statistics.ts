/** A closing row is known by its numbers: they equal statistics of the data more closely than chance explains. */
import type { Cell } from '../table.ts';

type NumberCell = Extract<Cell, { kind: 'number' }>;

/** Two standard deviations of a rounding error are 2 / √12 of the last digit. */
const ROUNDING_SPREAD = 0.58;

/** The result is the worth of the last digit that the cell shows, and 0 for a zero. */
function lastDigit({ value, text }: NumberCell): number {
  return Math.abs(value) / Number(text.replace(/[eEdD].*/, '').replace(/\D/g, '')) || 0;
}

export interface Match {
  readonly statistic: number;
  /** A datum would come as close to a statistic with this chance. */
  readonly chance: number;
}

/** The moments of a column are updated by Welford's method. */
export class ColumnStatistics {
  count = 0;
  private mean = 0;
  private squares = 0;
  private least = Infinity;
  private greatest = -Infinity;
  /** So many values tie at each extreme. */
  private atLeast = 0;
  private atGreatest = 0;
  private digit = Infinity;
  private last = Number.NaN;
  /** Ids, years and dates mostly rise by one. */
  private stepsOfOne = 0;

  add(cell: Cell): void {
    if (cell.kind !== 'number') return;
    const { value } = cell;
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (value - this.mean);
    if (value === this.last + 1) this.stepsOfOne++;
    this.last = value;
    if (value <= this.least) this.atLeast = value < this.least ? 1 : this.atLeast + 1;
    if (value >= this.greatest) this.atGreatest = value > this.greatest ? 1 : this.atGreatest + 1;
    this.least = Math.min(this.least, value);
    this.greatest = Math.max(this.greatest, value);
    this.digit = Math.min(this.digit, lastDigit(cell) || Infinity);
  }

  copy(): ColumnStatistics {
    return Object.assign(new ColumnStatistics(), this);
  }

  get hasScatter(): boolean {
    return this.squares > 0;
  }

  private get sd(): number {
    return Math.sqrt(this.squares / (this.count - 1));
  }

  /** Each statistic comes with the error that it would have, were it computed before the data were rounded. */
  private statistics(): [value: number, error: number][] {
    const { count, mean, sd } = this;
    const error = (ROUNDING_SPREAD * this.digit) / Math.sqrt(count);
    const scales = [1, 1 / Math.abs(mean), 100 / Math.abs(mean)];
    const scatters = [sd, Math.sqrt(this.squares / count)].flatMap((scatter) =>
      scales.map((scale): [number, number] => [scale * scatter, scale * error]),
    );
    return [[mean, error], [count * mean, count * error], [sd * sd, 2 * sd * error], ...scatters];
  }

  /** This bounds the density of the data, for bell-shaped and for skewed laws alike. */
  private density(value: number): number {
    const outside = Math.max(0, this.least - value, value - this.greatest) / this.sd;
    const peak = Math.max(0.4 / this.sd, 0.2 / Math.abs(value));
    return peak * Math.max(Math.exp(-(outside ** 2) / 2), 0.01);
  }

  /** The result is undefined unless the cell equals the mean, sum, scatter, CoV, count or an extreme, to its last digit. */
  match(cell: Cell): Match | undefined {
    if (cell.kind !== 'number' || cell.value === 0 || !(this.sd > 0)) return undefined;
    if (2 * this.stepsOfOne > this.count && cell.value > this.last) return undefined;
    const { value } = cell;
    const half = 0.51 * lastDigit(cell);
    // A single digit meets too much.
    const statistics = this.statistics().filter(([statistic]) => 10 * half < Math.abs(statistic));
    statistics.push([this.count, 0]);
    for (const errors of [0, 1]) {
      const width = (error: number): number => half + errors * error;
      const met = statistics.find(([statistic, error]) => Math.abs(value - statistic) <= width(error));
      if (!met) continue;
      // A datum could have met any of the statistics around it.
      const near = statistics.filter(([statistic]) => Math.abs(statistic - value) < this.greatest - this.least);
      const distinct = new Map([met, ...near].map((entry) => [Math.round(entry[0] / (2 * half)), entry]));
      // A datum seldom has more decimals than all the others.
      const rarity = 3 * half < this.digit ? 1 / this.count : 1;
      const chances = Array.from(
        distinct.values(),
        ([statistic, error]) => 2 * rarity * width(error) * this.density(statistic),
      );
      return {
        statistic: met[0],
        chance: Math.min(
          1,
          chances.reduce((sum, chance) => sum + chance),
        ),
      };
    }
    if (value !== this.least && value !== this.greatest) return undefined;
    return { statistic: value, chance: Math.min(0.99, (this.atLeast + this.atGreatest) / this.count) };
  }

  isOutside(cell: Cell): boolean {
    return cell.kind === 'number' && (cell.value < this.least || cell.value > this.greatest);
  }
}

/** k matches among n cells are as likely as the product of their chances, times the n! / (k! (n − k)!) ways to pick them. */
export function jointChance(chances: readonly number[]): number {
  let [product, least] = [1, 1];
  for (const [index, chance] of chances.toSorted((a, b) => a - b).entries()) {
    product *= (chance * (chances.length - index)) / (index + 1);
    least = Math.min(least, product);
  }
  return least;
}
