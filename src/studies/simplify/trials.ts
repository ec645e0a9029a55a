/** A trial gives the least objective of a format in one grouping of its factors, and counts the work that this took. */

import { CaseAnalyses } from '../../analysis/case-analyses.ts';
import { CompiledGroup } from '../../analysis/compiled-group.ts';
import { CompiledConstraint } from '../../analysis/constraint.ts';
import { type CompiledFormat, hasDiscreteSizes } from '../../analysis/format-compiler.ts';
import { scoreOf } from '../../analysis/score.ts';
import type { CalibrationTargets } from '../../analysis/targets.ts';
import { calibrateFormat } from '../../calibration/calibrate-format.ts';
import { discreteSearch } from '../../calibration/discrete.ts';
import { FactorProblem } from '../../calibration/search/factor-problem.ts';
import { type Corrections, CurveStore } from '../../calibration/surrogate/curves.ts';
import { groupSurrogates } from '../../calibration/surrogate/group.ts';
import { SurrogateObjective } from '../../calibration/surrogate/objective.ts';
import type { PlannedFactor } from '../../campaign/factors.ts';
import type { FormatPlan } from '../../campaign/plan.ts';
import { withShared } from '../../campaign/sharing.ts';
import { isFeasible, minimise, violationAt } from '../../numerics/optimise/index.ts';
import { intoBox, sum } from '../../numerics/vector.ts';
import { definitionOf } from '../../reliability/methods.ts';
import { cached } from '../../util/cached.ts';
import { type Grouping, groupsOf } from './groupings.ts';

export interface Trial {
  readonly grouping: Grouping;
  /** The objective is Infinity where no factors were found that keep the constraints. */
  readonly objective: number;
  /** Among trials without an objective, the one that breaks the constraints least is the best. */
  readonly violation: number;
  /** Each free factor has the value of its group. */
  readonly values: readonly number[];
  /** A calibration has shown this to be the optimum, or that there is none. */
  readonly isEstablished: boolean;
}

/** Work is counted in readings of one case's curve. These are the rough costs of the other steps in that unit. */
const COST = { evaluation: 100, perFactor: 30, constrained: 3, firstOrder: 1000, refined: 3000, sampled: 100_000 };

export class GroupingTrials {
  /** A grouping has an entry for each of these. */
  readonly free: readonly PlannedFactor[];
  /** A finer grouping's optimum is a lower bound only where the search for it is smooth and free of noise. */
  readonly givesBounds: boolean;
  readonly plan: FormatPlan;
  work = 0;
  private readonly format: CompiledFormat;
  private readonly targets: CalibrationTargets;
  private readonly onTrial: () => void;
  private readonly curves = new CurveStore();
  /** The first calibration's corrections bring the quick trials near to the run's method. */
  private corrections?: Corrections;
  private readonly descended = new Map<string, Trial>();
  private readonly calibrations = new Map<string, Trial>();

  /** `format` is `plan` compiled. */
  constructor(plan: FormatPlan, format: CompiledFormat, targets: CalibrationTargets, onTrial: () => void) {
    this.plan = plan;
    this.format = format;
    this.targets = targets;
    this.onTrial = onTrial;
    this.free = plan.factors.filter(({ range }) => range);
    this.givesBounds = !hasDiscreteSizes(format) && !definitionOf(format.method).isSampled;
  }

  /** Each list names the factors of a group that has several. */
  sharedIn(grouping: Grouping): string[][] {
    return groupsOf(grouping).flatMap((group) => (group.length > 1 ? [group.map((k) => this.free[k].name)] : []));
  }

  /** One descent on the surrogate starts from the values of a similar trial. It ranks groupings, and proves nothing. */
  quick(grouping: Grouping, near: Trial): Trial {
    return cached(this.descended, grouping.join(), () => {
      const problem = this.problemOf(grouping, this.corrections?.copy());
      if (!problem) return { ...this.impossible(grouping), isEstablished: false };
      const means = groupsOf(grouping).map((group) => sum(group.map((k) => near.values[k])) / group.length);
      const start = intoBox(
        means.map((mean, axis) => mean / problem.axes[axis].unit),
        problem.lower,
        problem.upper,
      );
      const found = hasDiscreteSizes(this.format) ? discreteSearch(problem).first : minimise(problem, start);
      if (!found || !('point' in found)) return { ...this.impossible(grouping), isEstablished: false };
      const { point } = found;
      const holds = 'verdict' in found ? found.verdict !== 'infeasible' : isFeasible(problem, point);
      return {
        grouping,
        objective: holds ? point.objective : Infinity,
        violation: holds ? 0 : violationAt(problem, point),
        values: this.valuesOf(grouping, problem, problem.factorsAt(point.x)),
        isEstablished: false,
      };
    });
  }

  /** The grouping is calibrated as `calibrate` would: from all starts, and confirmed by direct analysis. */
  calibrated(grouping: Grouping): Trial {
    return cached(this.calibrations, grouping.join(), () => {
      const problem = this.problemOf(grouping);
      if (!problem) return this.impossible(grouping);
      const { format, corrections } = problem.surrogate;
      const { isFirstOrder, isSampled } = definitionOf(format.method);
      const analyse = (factors: number[]): CaseAnalyses => {
        this.work += format.cases.count * COST[isFirstOrder ? 'firstOrder' : isSampled ? 'sampled' : 'refined'];
        return new CaseAnalyses(format, factors);
      };
      const { status, analyses } = calibrateFormat(problem, analyse, true);
      this.corrections ??= corrections;
      const objective = status === 'optimal' ? scoreOf(analyses, this.targets)?.objective : undefined;
      return {
        grouping,
        objective: objective ?? Infinity,
        violation: objective === undefined ? Infinity : 0,
        values: this.valuesOf(grouping, problem, analyses.factors),
        isEstablished: objective !== undefined || status === 'infeasible',
      };
    });
  }

  /** Factors whose bounds do not meet cannot be one. */
  private impossible(grouping: Grouping): Trial {
    const values = this.free.map(({ value }) => value);
    return { grouping, objective: Infinity, violation: Infinity, values, isEstablished: true };
  }

  /** The problem has an axis for each group, in the order of the groups. */
  private valuesOf(grouping: Grouping, { axes }: FactorProblem, factors: readonly number[]): number[] {
    const firsts = [...new Set(grouping)];
    return grouping.map((first) => factors[axes[firsts.indexOf(first)].position]);
  }

  private problemOf(grouping: Grouping, corrections?: Corrections): FactorProblem | undefined {
    this.onTrial();
    const plan = withShared(this.plan, this.sharedIn(grouping));
    if (!plan) return undefined;
    const format: CompiledFormat = {
      ...this.format,
      ...plan,
      // The groupings are ranked before rounding.
      factors: plan.factors.map((factor) => ({ ...factor, step: undefined })),
      groups: this.format.groups.map(
        ({ compiledModel, problem }, k) => new CompiledGroup(plan.groups[k], compiledModel, problem),
      ),
      executor: undefined,
    };
    const constraints = format.constraints.map((constraint) => new CompiledConstraint(constraint, format));
    const perCase = constraints.some(({ uses }) => uses.size > 0) ? COST.constrained : 1;
    const cost = COST.evaluation + perCase * (COST.perFactor * format.factors.length + format.cases.count);
    const groups = groupSurrogates(format, this.targets, this.curves);
    const surrogate = new SurrogateObjective(format, this.targets, groups, corrections);
    return new FactorProblem({
      surrogate,
      constraints,
      onEvaluation: () => {
        this.work += cost;
      },
    });
  }
}
