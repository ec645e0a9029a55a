/** These types describe a sweep's options and `sweep.json`. Every field is a promise to users: add, but never rename or drop. */
import type { Provenance } from '../campaign/provenance.ts';
import type { BetaGroup, Rounded, Undetermined } from './decisions.ts';
import type { RunOptions } from './options.ts';
import type { Result } from './result.ts';
import type { Summary } from './summary.ts';

/** The values are a list, or `count` equally spaced ones with both ends included. */
export type SweepValues = readonly number[] | { readonly from: number; readonly to: number; readonly count: number };

export interface SweepOptions extends Omit<RunOptions, 'optimumOnly'> {
  /** One or two names vary. Each is a `let` name, a factor, `target`, or a variable's parameter such as `R.cov`. */
  vary: Readonly<Record<string, SweepValues>>;
  /** The sweep gives β at the stated factors, with no calibration. */
  evaluate?: boolean;
}

export interface Varied {
  name: string;
  values: number[];
}

interface PointBase {
  /** Each varied name has this value. */
  values: Record<string, number>;
  /** Warnings are whole sentences. For a point without an answer they give the reason. */
  warnings: string[];
}

export interface AnsweredPoint extends PointBase {
  status: 'optimal' | 'evaluated';
  target: number | null;
  /** The fixed factors are here too. */
  factors: Record<string, number>;
  /** A bound decides these calibrated factors. */
  on_bounds: string[];
  /** The rounded set is present where factors have a step, and null where no multiples keep the constraints. It has no `cases`. */
  rounded?: Rounded | null;
  undetermined?: Undetermined;
  objective: number | null;
  summary: Summary;
  /** Where targets differ, these are the `classes` of the result's breakdown. */
  classes?: BetaGroup[];
}

export interface FailedPoint extends PointBase {
  /** A point is `invalid` where the campaign is refused with its values. */
  status: 'infeasible' | 'not-converged' | 'invalid';
  factors: null;
  objective: null;
  summary: null;
}

export type SweepPoint = AnsweredPoint | FailedPoint;

export interface SweepFormat {
  name: string;
  /** These factors are calibrated at each point. */
  free_factors: string[];
  /** The last varied name changes fastest. */
  points: SweepPoint[];
}

export interface SweepResult extends Pick<Result, 'method' | 'sorm_formula' | 'seed'> {
  version: 1;
  title: string;
  mode: 'calibrate' | 'evaluate';
  baseline: string;
  set: Record<string, number>;
  vary: Varied[];
  /** These warnings hold for the sweep as a whole. */
  warnings: string[];
  sources: Provenance[];
  formats: SweepFormat[];
}
