/** These types describe a comparison's options and `comparison.json`. Every field is a promise to users: add, but never rename or drop. */
import type { MethodName } from '../reliability/methods.ts';
import type { Labels } from './case.ts';
import type { RunOptions } from './options.ts';
import type { FormatStatus } from './result.ts';

/** `set` and the settings of the method hold for a side that is a campaign. A stored result keeps its own. */
export interface ComparisonSettings extends Omit<RunOptions, 'optimumOnly' | 'verify' | 'files'> {
  /** Two campaigns are evaluated at their stated factors, with no calibration. */
  evaluate?: boolean;
  /** Each format runs at most this many campaigns between A and B. The default falls with the cost of a run. */
  maxRuns?: number;
}

export interface Pair<Value> {
  a: Value;
  b: Value;
}

export interface ComparedSide {
  /** The name is that of the file, or the one given to the library. */
  name: string | null;
  title: string;
  given: 'result' | 'campaign';
  /** The command is `calibrate`, `evaluate` or `design-values`, or that which a result records. */
  command: string;
  method: MethodName;
  /** This release gave the numbers. It is null for a result that does not say. */
  gammacal: string | null;
  /** Without the campaign, only the inputs that a result shows are compared, and no move has shares. */
  has_campaign: boolean;
  /** The other side lacks these formats. */
  own_formats: string[];
  /** In these formats a stored result is not what its campaign gives today. */
  stale_formats: string[];
  /** The run gave these warnings, on the campaign and on the formats that are compared. */
  warnings: string[];
}

/** An input has these two values in words. It is null on the side that lacks it. */
export interface Difference extends Pair<string | null> {
  /** The path is a key path such as `variables.R.cov`, or `set.NAME`, `command` or `gammacal`. */
  path: string;
  name: string;
  /** The input is part of the change with this id. It is null where it can move no compared number, or cannot be run. */
  change: number | null;
  /** The values come from this table or catalogue entry. */
  source?: string;
}

/** A change is one or more inputs that go from A's values to B's together. */
export interface Change {
  /** The ids count from 1. */
  id: number;
  name: string;
  /** Several inputs are `dependent` where they only make sense together, and `bundled` to keep within the cap on runs. */
  together?: 'dependent' | 'bundled';
}

/**
 * `shapley` gives a change's mean effect over all orders of the changes. `first-and-last` gives the mean of its effect
 * when it is made first and when it is made last.
 */
export type ShareRule = 'shapley' | 'first-and-last';

export type Share = { change: number } & ({ share: number } | { share: null; reason: string });

/** The shares that are numbers, the remainder and the two stored parts sum to the move. */
export interface Explanation {
  shares: Share[];
  /** The remainder is the interaction of the changes, with the part of those that have no share. */
  remainder: number;
  /** This is what A's campaign gives today, less what A holds. */
  stored_a: number;
  /** This is what B holds, less what B's campaign gives today. */
  stored_b: number;
}

/**
 * A `factor`, a `rounded` one and one `implied` by design values have the factor's name. A `summary` and a
 * `rounded_summary` have that of a field, such as `mean_beta` or `target`. The last two kinds have a component's.
 */
export type MoveKind =
  'factor' | 'rounded' | 'implied' | 'summary' | 'rounded_summary' | 'component_mean' | 'component_min';

/** A side's value is null where it lacks the quantity, or has no trustworthy answer. */
export interface Move extends Pair<number | null> {
  kind: MoveKind;
  name: string;
  /** The move is b − a. */
  move: number | null;
  /** Sampling alone gives a move of up to this size, in 95 % of runs. It is null where that cannot be known. */
  noise?: number | null;
  /** The move means nothing: a side does not determine the factor, or the noise is as large. */
  doubt?: 'undetermined' | 'noise';
  explanation?: Explanation;
}

/** A campaign between A and B gave no answer. */
export interface FailedRun {
  /** It had B's values for these changes, and A's for the others. */
  changes: number[];
  status: 'invalid' | 'infeasible' | 'not-converged';
  reason: string;
}

/** The labels are B's. */
export interface MovedCase extends Pair<number> {
  component: string;
  labels: Labels;
  move: number;
}

export interface ComparedCases {
  matched: number;
  /** Each side has this many cases without a partner. */
  unmatched: Pair<number>;
  /** The β of these cases moved most, and the greatest move comes first. */
  moved: MovedCase[];
}

export interface FormatComparison {
  name: string;
  status: Pair<FormatStatus>;
  /** The rule is null where no move has shares, and `reason` then says why. */
  rule: ShareRule | null;
  /** This sentence says why there are no shares, or why they are not Shapley's. */
  reason?: string;
  /** This many campaigns between A and B were run. */
  runs: number;
  failed_runs: FailedRun[];
  moves: Move[];
  /** The cases are compared where both sides have an answer. */
  cases?: ComparedCases;
}

export interface Comparison {
  version: 1;
  kind: 'comparison';
  /** This release made the comparison. */
  gammacal: string;
  a: ComparedSide;
  b: ComparedSide;
  warnings: string[];
  differences: Difference[];
  changes: Change[];
  /** These formats are in both A and B, and have B's order. */
  formats: FormatComparison[];
}

/** A move below this does not show in four decimals, and counts as none. */
export const LEAST_MOVE = 5e-5;

export function isAnswer(status: FormatStatus): boolean {
  return status === 'optimal' || status === 'evaluated';
}
