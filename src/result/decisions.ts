/** These parts of a result say what follows from an optimum. Every field is a promise to users. */
import type { CaseResult } from './case.ts';
import type { Summary } from './summary.ts';

/** The rounded factors are the best among the multiples of their steps. */
export interface Rounded<Cases = CaseResult[]> {
  factors: Record<string, number>;
  objective: number;
  summary: Summary;
  /** The cost is this objective less the continuous optimum's. It can be negative where an equality holds on its safe side. */
  cost: number;
  /** An incomplete search was cut short, so that a better set may exist. */
  complete: boolean;
  /** These come from the direct analysis at the rounded factors. A result that an earlier release stored has neither, and a sweep no cases. */
  breakdown?: Breakdown;
  cases?: Cases;
}

/** These factors can move together without changing the objective. */
export interface Undetermined {
  factors: string[];
  /** Fixing these determines the rest. */
  fix: string[];
}

/** An active constraint or bound holds the optimum back. */
export interface ActiveLimit {
  kind: 'constraint' | 'bound';
  /** A constraint is given as written, and a bound as in `γQ <= 2.5`. */
  text: string;
  /** The price is the rate at which the least objective changes as the right side is raised. */
  price: number;
}

export interface ConflictingConstraint {
  text: string;
  /** The constraint has these sides, at these factors, where it comes nearest to holding while the others hold. */
  nearest: { left: number; right: number; factors: Record<string, number> } | null;
  /** The cases at these positions break the constraint at the format's `factors`. A mean has none. */
  cases: number[];
}

/** These constraints cannot all hold, although they could without any one of them. */
export interface Conflict {
  constraints: ConflictingConstraint[];
  /** These bounds stand in the way, such as `γQ <= 2.5`. */
  bounds: string[];
}

export interface OtherOptimum {
  factors: Record<string, number>;
  objective: number;
}

/** Within an interval the objective, with the other factors optimised again, is within 5 % of its least. An end that was not found is null. */
export interface Interval {
  min: number | null;
  max: number | null;
}

export interface Sensitivity {
  /** An assumption is named by its key path, such as `variables.R.cov`, `components.steel.weight` or `target`. */
  assumption: string;
  /** The value is null for a formula, and where the cases differ. */
  value: number | null;
  /** Each calibrated factor moves this far when the assumption is raised by 1 %. Without an optimum the changes are null. */
  changes: Record<string, number> | null;
}

/** A group sums up β over the cases that share a label. `mean_beta` is weighted, and null where all their weights are zero. */
export interface BetaGroup {
  /** An axis with many values is cut into ranges, labelled such as `0.1 to 0.2`. */
  label: string | number;
  weight: number;
  mean_beta: number | null;
  min_beta: number;
  max_beta: number;
  /** The target is present where a format's cases differ in it. It is null where those of this group do, or have none. */
  target?: number | null;
}

export interface Breakdown {
  components: BetaGroup[];
  axes: Record<string, BetaGroup[]>;
  /** Where targets differ, the cases of each form a class, which is labelled by its components or options. The lowest target comes first. */
  classes?: BetaGroup[];
}

/** Each field is present only where it applies. */
export interface Decisions<Cases = CaseResult[]> {
  /** The rounded set is null where no multiples keep the constraints. */
  rounded?: Rounded<Cases> | null;
  undetermined?: Undetermined;
  conflict?: Conflict;
  active?: ActiveLimit[];
  /** The other local optima are distinct, and the best comes first. */
  other_optima?: OtherOptimum[];
  intervals?: Record<string, Interval>;
  /** The assumption that moves a factor most, relative to its size, comes first. */
  sensitivities?: Sensitivity[];
  /** A variable's importance is the weighted mean of its α². */
  importance?: Record<string, number>;
  breakdown?: Breakdown;
}
