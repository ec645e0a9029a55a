/** What the tables of all sets share. */
import type { EntrySet, Figure, VariableEntry } from '../entry.ts';

export type Row = Omit<VariableEntry, 'source'>;

export const AS_TABULATED = 'as tabulated in J. D. Sørensen\'s lecture "Structural system reliability analysis"';

/** Our characteristic values, for sources that give none. */
export const MEDIAN = { fractile: 0.5, convention: true } as const;
export const ANNUAL_MAXIMUM = { fractile: 0.98, convention: true, period: 1 } as const;
export const STRENGTH = { fractile: 0.05, convention: true } as const;
export const MEAN = { convention: true } as const;

export function row(title: string, dist: Row['dist'], mean: Figure, cov: number, rest: Partial<Row> = {}): Row {
  return { title, dist, mean, cov, ...rest };
}

export function cited(prefix: string, source: string, table: string | undefined, rows: Record<string, Row>): EntrySet {
  return Object.fromEntries(Object.entries(rows).map(([id, item]) => [prefix + id, { source, table, ...item }]));
}
