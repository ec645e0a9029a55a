/** These types describe `result.json`. Every field is a promise to users: add, but never rename or drop. */

import type { SlipKind } from '../campaign/campaign.ts';
import type { Provenance } from '../campaign/provenance.ts';
import type { MethodName } from '../reliability/methods.ts';
import type { SormFormula } from '../reliability/settings.ts';
import type { CaseList, CaseOutline, CaseResult } from './case.ts';
import type { Decisions } from './decisions.ts';
import type { RunRecord } from './record.ts';
import type { Simplified } from './simplification.ts';
import type { Summary } from './summary.ts';
import type { Verification } from './verification.ts';

export type FormatStatus = 'evaluated' | 'optimal' | 'infeasible' | 'not-converged';

/** The search for the factors stopped for one of these reasons. Only the first two give an optimum. Later releases may add some. */
export type StopReason =
  | 'confirmed'
  | 'within-noise'
  | 'infeasible'
  | 'no-target'
  | 'no-start'
  | 'no-beta'
  | 'not-a-minimum'
  | 'constraint-broken'
  | 'round-limit';

/** The rounded cases are a lazy list where the format's own are. They stay an array whatever else a program puts in place of `cases`. */
type RoundedCases<Cases> = [Cases] extends [readonly unknown[]]
  ? CaseResult[]
  : [Cases] extends [CaseList]
    ? CaseList
    : CaseResult[];

export interface FormatResult<Cases = CaseResult[]> extends Decisions<RoundedCases<Cases>> {
  name: string;
  status: FormatStatus;
  /** The reason is present where factors were searched for. */
  stopped?: StopReason;
  target: number | null;
  /** Every factor that the format's formulas reach is here, the fixed ones too. */
  factors: Record<string, number>;
  /** The factors of these names were optimised. */
  free_factors: string[];
  /** The objective is null without a target, or where a case has no β. */
  objective: number | null;
  /** The summary is null where a case has no β. */
  summary: Summary | null;
  /** This repeats the first warning, where the status is `optimal` but the mean β is far from the target. */
  off_target?: string;
  /** `simplify` gives this for each of its formats. */
  simplified?: Simplified;
  /** The verification is present under `--verify`. */
  verification?: Verification;
  /** Warnings are whole sentences. With the status `infeasible` or `not-converged` they give the reason. */
  warnings: string[];
  cases: Cases;
}

/** A remark names a likely slip in the campaign. Later releases may add kinds. */
export interface Remark {
  kind: SlipKind;
  /** The place to look at has this key path, such as `variables.Q.cov`. */
  path: string;
  /** In a workbook it is this cell, such as `sheet Variables, cell G4`. */
  cell?: string;
  message: string;
}

/** Every run gives both fields. They are optional because a result that an earlier release stored has neither. */
export interface Review {
  /** Each message is also among the warnings. */
  plausibility?: Remark[];
  /** The campaign's `accept` silenced these kinds, at these paths, which in a workbook are these cells. */
  accepted?: { kind: SlipKind; paths: string[]; cells?: string[] }[];
}

export interface Result<Cases = CaseResult[]> extends Review {
  version: 1;
  title: string;
  /** The format of this name is today's code. */
  baseline: string;
  /** This method gave β. */
  method: MethodName;
  /** The formula is present where SORM ran. */
  sorm_formula?: SormFormula;
  /** The seed is present where random numbers were drawn. */
  seed?: number;
  /** These values replaced the campaign's own for this run. */
  set: Record<string, number>;
  /** These warnings are about the campaign as a whole. */
  warnings: string[];
  /** The variables and the target that use the catalogue came from these sources. */
  sources: Provenance[];
  /** Every run gives it. It is optional because a result that an earlier release stored has none. */
  record?: RunRecord;
  formats: FormatResult<Cases>[];
}

export interface FormatOutline<Cases = CaseOutline[]> {
  name: string;
  factors: Record<string, number>;
  free_factors: string[];
  cases: Cases;
}

/** `check` gives an outline: the cases and their variables at the stated factors, with no reliability analysis. */
export interface Outline<Cases = CaseOutline[]> extends Review {
  version: 1;
  title: string;
  warnings: string[];
  /** The variables and the target that use the catalogue came from these sources. */
  sources: Provenance[];
  formats: FormatOutline<Cases>[];
}
