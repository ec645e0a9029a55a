/** Which assumption decides: the format is calibrated again with each one raised by 1 %. */

import { cached } from '../../numerics/cached.ts';
import { minimiseNearby } from '../../numerics/minimise/index.ts';
import { type Point, pointAt } from '../../numerics/minimise/problem.ts';
import type { Hessian } from '../../numerics/minimise/profile.ts';
import { CompiledConstraint } from '../constraint.ts';
import { Corrections } from '../corrections.ts';
import type { FactorProblem } from '../factor-problem.ts';
import { Landscape } from '../landscape.ts';
import type { Optimum } from '../optima.ts';
import { withMethod } from '../refine.ts';
import { prepareCases, Section } from '../section.ts';
import { orNull } from '../summary.ts';
import type { CompiledFormat } from '../workshop.ts';
import { buildYardstick, type Yardstick } from '../yardstick.ts';
import { type Assumption, assumptionsOf, RAISE, withRaised } from './assumptions.ts';
import { BetaResponse } from './beta-response.ts';
import type { Sensitivity } from './types.ts';
import { fixedAt } from './undetermined.ts';

export const MAX_ASSUMPTIONS = 1000;
/** The last step is taken on trust, and is itself good to a few percent. */
const PRECISION = { absolute: 5e-4, relative: 0.1 };
/** There the curvature is known less well. */
const PRECISION_ON_A_KINK = { absolute: 5e-5, relative: 0.03 };

export class SensitivityStudy {
  private readonly problem: FactorProblem;
  private readonly optimum: Point;
  private readonly hessian: Hessian;
  private readonly acrossKinks: Optimum['acrossKinks'];
  /** Axes that are held, since the objective does not determine them. */
  private readonly held: readonly number[];
  private readonly designs: Float64Array;
  private readonly corrections: Corrections;
  private firstOrderTarget?: number;
  private readonly responses = new Map<Section, BetaResponse>();

  constructor(
    problem: FactorProblem,
    optimum: Optimum,
    designs: Float64Array,
    hessian: Hessian,
    held: readonly number[],
  ) {
    this.problem = problem;
    this.optimum = optimum.point;
    this.acrossKinks = optimum.acrossKinks;
    this.designs = designs;
    this.hessian = hessian;
    this.held = held;
    this.corrections = new Corrections(designs.length);
  }

  /** Ranked. `left` counts the assumptions beyond the cap. */
  run(): { sensitivities: Sensitivity[]; left: number } {
    const { format, yardstick } = this.problem.landscape;
    const assumptions = assumptionsOf(format);
    const sensitivities = assumptions.slice(0, MAX_ASSUMPTIONS).map((assumption) => ({
      assumption: assumption.path,
      value: assumption.value,
      changes: this.changes(withRaised(format, assumption), this.yardstickWith(assumption)),
    }));
    if (!yardstick.targets.every(Number.isNaN)) {
      const raised = { ...yardstick, targets: yardstick.targets.map((target) => target * RAISE) };
      sensitivities.unshift({
        assumption: 'target',
        value: orNull(yardstick.target),
        changes: this.changes(format, raised),
      });
    }
    const sizes = this.problem.namedAt(this.optimum.x);
    const effectOf = ({ changes }: Sensitivity): number =>
      changes
        ? Math.max(...Object.entries(changes).map(([name, change]) => Math.abs(change / (sizes[name] || 1))))
        : Number.MAX_VALUE;
    return {
      sensitivities: sensitivities
        .map((item) => ({ item, effect: effectOf(item) }))
        .sort((a, b) => b.effect - a.effect)
        .map(({ item }) => item),
      left: Math.max(0, assumptions.length - MAX_ASSUMPTIONS),
    };
  }

  /** The baseline changes with an assumption too, which matters where the target or the material comes from it. */
  private yardstickWith(assumption: Assumption): Yardstick {
    const { format, yardstick } = this.problem.landscape;
    const usesMaterial =
      format.format.objective === 'material' || this.problem.constraints.some(({ uses }) => uses.has('material'));
    if (!yardstick.campaign.match && !usesMaterial) return yardstick;
    // A matched target moves as it does under FORM, which spares another run of the method for each assumption.
    const firstOrder = withMethod(yardstick.format, { method: 'form' });
    this.firstOrderTarget ??= buildYardstick(yardstick, firstOrder).target;
    const raised = buildYardstick(yardstick, withRaised(firstOrder, assumption));
    const shift = yardstick.target - this.firstOrderTarget;
    return { ...raised, targets: raised.format.batches.map(({ scope }) => scope.target ?? raised.target + shift) };
  }

  private changes(format: CompiledFormat, yardstick: Yardstick): Record<string, number> | null {
    const { problem, optimum } = this;
    const constraints = problem.constraints.map((constraint, k) =>
      format.constraints[k].numbers.length > 0 ? new CompiledConstraint(format.constraints[k], format) : constraint,
    );
    const raised = fixedAt(
      problem.with({ landscape: this.landscapeOf(format, yardstick), constraints }),
      this.held,
      optimum.x,
    );
    const start = pointAt(raised, optimum.x);
    const found =
      start &&
      minimiseNearby(raised, start, {
        hessian: this.hessian,
        acrossKinks: this.acrossKinks,
        precision: this.acrossKinks.length > 0 ? PRECISION_ON_A_KINK : PRECISION,
        feasibility: 1e-7,
      });
    if (!found) return null;
    return Object.fromEntries(
      problem.axes.map(({ name, unit }, axis) => [name, (found.refined[axis] - optimum.x[axis]) * unit]),
    );
  }

  /** The curves stay, corrected to first order; a batch without curves is analysed with the raised number. */
  private landscapeOf(format: CompiledFormat, yardstick: Yardstick): Landscape {
    const { landscape } = this.problem;
    const { corrections } = this;
    const factors = this.problem.factorsAt(this.optimum.x);
    corrections.copy(landscape.corrections);
    const sections = landscape.sections.map((section, group): Section => {
      const runner = format.runners[group];
      if (runner === section.runner && yardstick === landscape.yardstick) return section;
      const isSame = (input: number): boolean =>
        runner.batch.constants[input] === section.runner.batch.constants[input];
      const isPrepared = yardstick === landscape.yardstick && runner.program.preparedFrom.every(isSame);
      const prepared = isPrepared
        ? section.prepared
        : prepareCases(runner, factors, yardstick.targets[group], yardstick.baselineAmounts);
      if (runner === section.runner) return new Section(runner, prepared, section.curves, section);
      const { curves } = section;
      const response =
        curves &&
        cached(this.responses, section, () => new BetaResponse(section.runner, curves, factors, this.designs));
      if (!response?.isComplete) return new Section(runner, prepared, undefined, section);
      response.apply(runner, corrections);
      return new Section(section.runner, prepared, section.curves, section);
    });
    return new Landscape(format, yardstick, sections, corrections);
  }
}
