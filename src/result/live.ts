/**
 * These types reduce a finished study to what a workbook or a page needs to follow other factors without the engine: formulas
 * for the design, and a table of β against the design parameter for each case.
 */
import type { Expr, Slot } from '../formula/expression.ts';
import type { FactorSet } from './factor-sets.ts';

/** A curve holds β at designs evenly spaced in ln z, both ends included. Straight lines between them are within 0.002 of the engine. */
export interface LiveCurve {
  readonly from: number;
  readonly to: number;
  /** All the curves of a format have the same length. A β that does not exist is NaN. */
  readonly betas: Float64Array;
}

/** A model holds a case's formulas as the user wrote them, but with each `let` that depends on a factor written out. */
export interface LiveModel {
  readonly design: Slot;
  /** A case's numbers are named as in the campaign (`aQ`, `G.k`), or `term 1` for a part of a distribution. */
  readonly columns: readonly { readonly name: string; readonly slot: Slot }[];
  /** A check passes where `larger` ≥ `smaller`. */
  readonly checks: readonly { readonly name: string; readonly larger: Expr; readonly smaller: Expr }[];
  /** Where all checks are linear in the design, each just passes at one of these designs, and passes above it. */
  readonly required?: readonly Expr[];
  /** A design passes only where each of these is ≥ 0, which keeps it on the engine's side of the checks' poles. */
  readonly poleSides: readonly Expr[];
  readonly min?: Expr;
  readonly max?: Expr;
  /** Discrete sizes ascend. A size may fall short of a check by 1e-12 of itself. */
  readonly sizes?: readonly number[];
  readonly amount: Expr;
  /** The penalty may use the format's `beta`, `target` and `baselineAmount` too. */
  readonly penalty: Expr;
}

export interface LiveCase {
  readonly model: LiveModel;
  /** Each of the model's columns has one value. */
  readonly values: Float64Array;
  /** An amount that does not exist is NaN. */
  readonly baselineAmount: number;
  /**
   * Formats share a curve (the same object) where they can. For continuous designs that are not linear, all the checks
   * fail just above `curve.from` or the `min` governs, and `passesAt` lies above every design within the factors'
   * ranges, with all checks passing from the design up to it: so the design can be found by bisection between the two.
   */
  readonly curve: LiveCurve;
  readonly passesAt: number;
}

export interface LiveFactor {
  readonly name: string;
  readonly slot: Slot;
  /** `value` is the result's, and `today` the campaign's own. */
  readonly value: number;
  readonly today: number;
  /** The curves cover every set of factors in these ranges, which hold ±25 %, today's and the rounded value. */
  readonly least: number;
  readonly greatest: number;
  /** This sentence says why the factor cannot be changed: it enters the limit state or a distribution. */
  readonly lockedBecause?: string;
}

export type LiveFormat =
  | {
      readonly status: 'live';
      /** The factors are those of the result's `factors`. */
      readonly factors: readonly LiveFactor[];
      readonly beta: Slot;
      readonly target: Slot;
      readonly baselineAmount: Slot;
      /** The cases are in the order of the result's. */
      readonly cases: readonly LiveCase[];
    }
  /** `reason` is a sentence. With `isPastLimit` it names a size limit, and not a property of the format. */
  | { readonly status: 'static'; readonly reason: string; readonly isPastLimit?: boolean };

export interface LiveStudy {
  /** The formats are in the order of the result's. */
  readonly formats: readonly LiveFormat[];
  /** The rounded sets are in the same order, with a gap for a format without one. The list is absent where nothing is live. */
  readonly rounded?: readonly (LiveFormat | undefined)[];
  /** Every case has this β in the baseline at today's factors, or NaN, even if that format was not run. */
  readonly baselineBetas: Float64Array | undefined;
}

export function liveOf({ formats, rounded }: LiveStudy, { position, stage }: FactorSet): LiveFormat {
  return (stage === 'rounded' && rounded?.[position]) || formats[position];
}

/** This counts the cases of all formats together, without their rounded sets. Beyond it a workbook takes too long to recalculate. */
export const MAX_LIVE_CASES = 20_000;
