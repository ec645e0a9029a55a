import type { Entry } from '../catalog/entry.ts';

/** Where a variable or the target came from, and what the campaign changed. It is a part of the result. */
export interface Provenance {
  kind: 'variable' | 'target';
  /** The key path of the definition, such as `components.steel.variables.R`. */
  path: string;
  /** The entry's id. */
  use: string;
  title: string;
  source: string;
  table?: string;
  unit?: string;
  /** The entry's own reference period, in years. */
  period?: number;
  /** The keys beside `use`, as typed, apart from the arguments. */
  overrides: Record<string, string>;
  /** Every argument of the entry: as typed, or its default. */
  arguments: Record<string, string>;
  /** Whole sentences on ranges, conventions, stand-ins, correlations and conversions. */
  notes: string[];
}

export function cite(
  use: string,
  entry: Entry,
): Pick<Provenance, 'use' | 'title' | 'source' | 'table' | 'unit' | 'period'> {
  const { title, source, table, period } = entry;
  const unit = 'unit' in entry ? entry.unit : undefined;
  return { use, title, source, ...(table && { table }), ...(unit && { unit }), ...(period && { period }) };
}
