/** `design-values` adds these fields to the ordinary result. Every field is a promise to users. */

import type { CaseFailure, CaseList, ConvergedCase, FailedCase } from './case.ts';
import type { FormatResult, Result } from './result.ts';
import type { Summary } from './summary.ts';

/** A load lowers the limit state as it grows, and a resistance raises it. */
export type Role = 'load' | 'resistance';

export type FixedAlphaMethod = 'ranked' | 'en1990';

export type DesignMethod = 'design_point' | FixedAlphaMethod;

export interface Implied {
  /** The ratio is design value / characteristic value, and null where the second is 0. */
  ratio: Record<string, number | null>;
  /** A load's factor is its ratio, and a resistance's the inverse. It is null where there is no role or no quotient. */
  implied_factors: Record<string, number | null>;
}

export interface FixedAlphaDesign extends Implied {
  status: 'converged';
  /** The design is the least that satisfies the limit state at the design values, and `beta` is what it really has. */
  design: number;
  beta: number;
  pf: number;
  /** The prescribed α is positive for loads and negative for resistances. */
  alpha: Record<string, number>;
  /** A design value is F⁻¹(Φ(α βt)). */
  design_values: Record<string, number>;
}

export interface FixedAlphaFailure {
  status: CaseFailure;
  design: number | null;
  beta: null;
  pf: null;
  message: string;
}

export interface Validity {
  /** The ratio is σE/σR, and null where that has no finite value. */
  sigma_ratio: number | null;
  /** The prescribed α are valid where 0.16 < σE/σR < 7.6. */
  valid: boolean;
}

/** These factors come from the design point of one mode of a series system, at the system's design. */
export interface ModeFactors extends Implied {
  name: string;
  design_point: Record<string, number>;
}

/** A load case is designed to the target on its own, and at first order. */
export type LoadCaseDesign = { loads: string[] } & (
  | { design: number; beta: number; design_point: Record<string, number> }
  | { design: null; beta: null; message: string }
);

/** Each load that varies in time has these factors. They are null where a load case has no design, or the load or its leader does no harm. */
export interface CombinationFactors {
  /** This factor is the design value where the load leads / its characteristic value. */
  leading: Record<string, number | null>;
  /** ψ is the design value as a companion / that as the leader. Where several loads can lead, it is the greatest. */
  psi: Record<string, number | null>;
  load_cases: LoadCaseDesign[];
}

export interface DesignedCase extends ConvergedCase, Implied {
  /** A role is null where the limit state does not change with the variable at the design point. */
  roles: Record<string, Role | null>;
  mode_factors?: ModeFactors[];
  combination_factors?: CombinationFactors;
  ranked: FixedAlphaDesign | FixedAlphaFailure;
  en1990: (FixedAlphaDesign & Validity) | FixedAlphaFailure;
}

export type DesignValuesCase = DesignedCase | FailedCase;

/** A variable's factor has this range over the cases where it has this role. */
export interface FactorRange {
  variable: string;
  role: Role;
  /** Those cases have this total weight. */
  weight: number;
  /** The mean is weighted, and null where `weight` is 0. */
  mean: number | null;
  min: number;
  max: number;
}

export interface MethodSummary {
  factors: FactorRange[];
  /** The summary is of the β that the method's designs really have. */
  summary: Summary;
}

export interface DesignValuesFormat<Cases = DesignValuesCase[]> extends Omit<FormatResult, 'cases'> {
  cases: Cases;
  /** A method is null where a case has no β by it. */
  methods: Record<DesignMethod, MethodSummary | null>;
  /** Under a combination where every case has a design, each range is over the cases that have the factor. */
  combination_factors?: Record<'leading' | 'psi', FactorRange[]>;
}

export interface DesignValuesResult<Cases = DesignValuesCase[]> extends Result<Cases> {
  formats: DesignValuesFormat<Cases>[];
}

/** A case is designed in three ways, and these functions read each from a result. */

export const DESIGN_METHODS: readonly DesignMethod[] = ['design_point', 'ranked', 'en1990'];

export const DESIGN_METHOD_WORDS: Record<DesignMethod, string> = {
  design_point: 'design point',
  ranked: 'ranked α',
  en1990: 'EN 1990',
};

/** The answer is undefined where the case has no β by this method. */
export function byMethod(item: DesignValuesCase, method: DesignMethod): DesignedCase | FixedAlphaDesign | undefined {
  if (item.status !== 'converged') return undefined;
  const found = method === 'design_point' ? item : item[method];
  return found.status === 'converged' ? found : undefined;
}

export function designValuesOf(found: DesignedCase | FixedAlphaDesign): Record<string, number> {
  return 'design_values' in found ? found.design_values : found.design_point;
}

export function hasDesignValues(
  format: FormatResult<CaseList>,
): format is DesignValuesFormat<CaseList<DesignValuesCase>> {
  return 'methods' in format;
}
