/** `simplify` adds these to each format of its result. Every field is a promise to users. */

/** One factor of a format without `per` is split in two. */
export interface Split {
  factor: string;
  /** The two factors serve different classes of this axis, or different components. */
  per: string;
  /** A factor for every class would reach this objective. It is null where that has no optimum. */
  objective_per_class: number | null;
}

export interface Simplified {
  /** This format of the campaign was simplified. */
  format: string;
  /** Each factor that serves several classes stands for these factors of that format, such as `φ[clay]` and `φ[rock]`. */
  shared: Record<string, string[]>;
  split?: Split;
  /** The grouping was chosen among so many. Beyond 2^53 the count is rounded. */
  groupings: number;
  /** No other of them has a lesser objective. Otherwise this is the best that a local search found. */
  exact: boolean;
}

/** The campaign states a result's format under this name. */
export function statedName({ name, simplified }: { name: string; simplified?: Simplified }): string {
  return simplified?.format ?? name;
}
