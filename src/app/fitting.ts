/** The page asks for a fit, and a worker answers, in these plain data. */
import type { FitDist, FitOptions, FitResult, FittedLaw } from '../probability/fit/result.ts';
import type { ReadingFlags } from '../report/fit/data.ts';

/** Each setting is a flag of `gammacal fit`. Numbers are held as typed. */
export interface FitSettings extends ReadingFlags, Pick<FitOptions, 'dist' | 'method' | 'side'> {
  readonly tail?: string;
  readonly fractile?: string;
  readonly knownCov?: string;
  /** The group of this name is fitted, or else the first. */
  readonly group?: string;
}

/** The controls and the messages call the settings by these names. */
export const LABELS: Readonly<Record<keyof FitSettings, string>> = {
  column: 'Column',
  predicted: 'Divide by predictions',
  by: 'Group by',
  group: 'Group',
  sheet: 'Sheet',
  header: 'Header row',
  rows: 'Rows of data',
  decimal: 'Decimal mark',
  delimiter: 'Delimiter',
  encoding: 'Encoding',
  missing: 'Codes for missing values',
  skipText: 'Skip rows with text',
  keepOutliers: 'Keep outliers',
  allCells: 'All cells are one series',
  dist: 'Laws',
  method: 'Method',
  tail: 'Share in the tail',
  side: 'Side',
  fractile: 'Fractile',
  knownCov: 'Known CoV',
};

export interface Fitted extends Pick<FitResult, 'side' | 'fractile'> {
  /** This law is chosen until the user picks another. */
  readonly suggested: FitResult['best'];
  /** The variable may take this name. */
  readonly name: string;
  /** This says which values were fitted, and how. */
  readonly origin: string;
  readonly isRatio: boolean;
  readonly reading: readonly string[];
  readonly sample: readonly string[];
  readonly headings: readonly string[];
  readonly rows: readonly { readonly dist: FitDist; readonly cells: readonly string[]; readonly remark: string }[];
  readonly laws: readonly FittedLaw[];
  readonly annex: readonly string[];
  readonly warnings: readonly string[];
  /** The probability plot is an SVG. */
  readonly plot: string;
}

/** Whatever was read before a fault is given with it, so that the controls can offer the remedy. */
export interface FitAnswer {
  readonly sheets: readonly string[];
  /** A setting names a column by its `value`. */
  readonly columns: readonly { readonly name: string; readonly value: string }[];
  /** The first and last rows each begin with their number. An empty row stands for those between. */
  readonly preview: readonly (readonly string[])[];
  readonly groups: readonly string[];
  readonly notes: readonly string[];
  readonly faults: readonly string[];
  readonly fitted?: Fitted;
}
