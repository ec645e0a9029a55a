/** The page holds this data as JSON for its script. Null stands for a number that does not exist. */

import type { CaseResult } from '../../../result/case.ts';
import type { FactorSet } from '../../../result/factor-sets.ts';
import type { Quantity } from '../../document/table.ts';
import type { Program } from './program.ts';

/** A program's inputs start with these. The format's factors follow, and then the case's `values`. */
export const INPUT = { design: 0, beta: 1, target: 2, baselineAmount: 3, factors: 4 } as const;

export interface PageModel {
  readonly checks: readonly string[];
  /** A design passes where all are ≥ 0. The checks come first, and then the sides of their poles. */
  readonly margins: Program;
  /** Where all checks are linear, this program gives the design at which each just passes. */
  readonly required?: Program;
  /** This program gives the least and the greatest design allowed. */
  readonly bounds: Program;
  readonly sizes?: readonly number[];
  /** This program gives the amount of material and the penalty. */
  readonly score: Program;
}

export interface PageCurve {
  readonly from: number;
  readonly to: number;
  readonly betas: readonly (number | null)[];
}

export interface PageCase {
  /** `model` and `curve` are positions in the format's `models` and the page's `curves`. */
  readonly model: number;
  readonly curve: number;
  readonly values: readonly (number | null)[];
  readonly baselineAmount: number | null;
  readonly passesAt: number;
}

export interface PageFactor {
  readonly name: string;
  readonly value: number;
  /** The quantity gives the digits of `value`. */
  readonly quantity: Quantity;
  readonly today?: number;
  readonly rounded?: number;
  readonly least: number;
  readonly greatest: number;
  readonly lockedBecause?: string;
}

/** A rounded set stands as a format of its own, and `name` is the set's label. */
export interface PageFormat
  extends Pick<FactorSet, 'name' | 'stage' | 'status' | 'target' | 'objective' | 'summary' | 'breakdown'> {
  readonly factors: readonly PageFactor[];
  readonly constraints: readonly string[];
  /** The list is empty where the campaign is too large. */
  readonly cases: readonly CaseResult[];
  /** A text says why the factors cannot be changed. */
  readonly live: { readonly models: readonly PageModel[]; readonly cases: readonly PageCase[] } | string;
}

export interface PageData {
  readonly formats: readonly PageFormat[];
  /** The page opens on the format at this position. */
  readonly proposal: number;
  readonly curves: readonly PageCurve[];
  /** The baseline is today's code, with a β for each case. */
  readonly baseline?: { readonly name: string; readonly betas: readonly (number | null)[] };
}
