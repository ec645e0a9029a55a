/**
 * A format whose numbers differ a little from those of a finished calibration is optimised again. The curves stay, and
 * are corrected to the value and the slope that an analysis gives at the present designs. The factors are optimised on
 * them, and the two steps alternate until the factors settle. There the curves have the true objective and gradient, so
 * their optimum is the true one (first-order consistency, as in Alexandrov's model management).
 */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import { CompiledConstraint } from '../../analysis/constraint.ts';
import type { CalibrationTargets } from '../../analysis/targets.ts';
import { isFeasible, minimise } from '../../numerics/optimise/index.ts';
import { type EvaluatedPoint, objectiveSize, pointAt } from '../../numerics/optimise/problem.ts';
import type { Hessian } from '../../numerics/optimise/profile.ts';
import { addScaled, distance } from '../../numerics/vector.ts';
import { definitionOf } from '../../reliability/methods.ts';
import type { FactorProblem } from '../search/factor-problem.ts';
import { isAsGood, type Optimum } from '../search/optima.ts';
import { type Corrections, SOURCES } from '../surrogate/curves.ts';
import { SurrogateObjective } from '../surrogate/objective.ts';
import type { RaisedFormat } from './assumptions.ts';
import { NearbyAnalyses } from './nearby-analyses.ts';
import { fixedAt, nearestToToday } from './optimum.ts';

export interface Solution {
  readonly optimum: Optimum;
  /** The Hessian of the Lagrangian at the optimum starts each search. */
  readonly hessian: Hessian;
  /** A change may make one of these local optima the best. */
  readonly others: readonly EvaluatedPoint[];
  /** The objective does not determine these axes, so they are held while that costs nothing. */
  readonly heldAxes: readonly number[];
}

/**
 * The factors have settled when a round moves them by at most `absolute` + `relative` × the whole move. A round leaves
 * about a hundredth of the error before it, so what is left is far smaller still.
 */
const SETTLED = { absolute: 2e-6, relative: 0.01 };
const MAX_ROUNDS = 6;
/** Beyond this move, in factors of order 1, the corrections of the unchanged cases are renewed too. */
const FAR = 0.05;
/** The corrections at one optimum are a little off at another. One that seems worse by less than this share is settled too. */
const CLOSE = 2e-3;

/** An assumption that is 1 % greater changes dβ/dz by far less than this share, unless another design point takes over. */
const OTHER_POINT = 0.1;
/** A kink this near in ln z is within reach of the neighbours that test an optimum. */
const KINK_SPAN = 0.005;

function isBetter(problem: FactorProblem, { point }: Optimum, other: Pick<Optimum, 'point'>): boolean {
  return point.objective < other.point.objective && !isAsGood(problem, point, other.point);
}

export class Recalibration {
  private readonly problem: FactorProblem;
  private readonly solution: Solution;
  private readonly nearby: NearbyAnalyses;
  /** Every recalibration starts from these corrections, which are those of `unchanged`. */
  private readonly corrections: Corrections;
  /** The optimum with nothing changed is found in the same way, so that no error of the first search counts as a move. */
  private readonly unchanged: Optimum | undefined;
  /** Only the local optima that are worse with nothing changed are kept, as a tie is no reason to move. */
  private readonly others: Optimum[];

  constructor(problem: FactorProblem, analyses: CaseAnalyses, solution: Solution) {
    const { format, targets, corrections } = problem.surrogate;
    this.problem = problem;
    this.solution = solution;
    this.nearby = new NearbyAnalyses(analyses, corrections.slopes);
    this.corrections = corrections;
    const own = this.problemFor({ format, changed: [] }, targets, true);
    const all = [...format.groups.keys()];
    const others = solution.others.flatMap(({ x }) => this.settle(own, all, x) ?? []);
    const first = this.settle(own, all, solution.optimum.point.x, solution.heldAxes);
    const unchanged = first && this.settle(own, all, first.point.x, solution.heldAxes);
    this.unchanged = unchanged;
    this.others = others.filter((other) => unchanged && isBetter(problem, unchanged, other));
    this.corrections = own.surrogate.corrections;
  }

  /** The optimum moves this far along each axis. There is no move where there is no optimum. */
  move(raised: RaisedFormat, targets: CalibrationTargets): number[] | undefined {
    const { unchanged } = this;
    if (!unchanged) return undefined;
    const found =
      this.best(this.problemFor(raised, targets, true), raised.changed, unchanged) ??
      this.best(this.problemFor(raised, targets, false), raised.changed, unchanged);
    return found && addScaled(found.point.x, -1, unchanged.point.x);
  }

  private best(problem: FactorProblem, groups: readonly number[], from: Optimum): Optimum | undefined {
    const { heldAxes } = this.solution;
    let best = this.settle(problem, groups, from.point.x, heldAxes, from.acrossKinks);
    if (heldAxes.length > 0) {
      // A factor may be undetermined on one side only, and then a change can force it to move.
      const released = this.settle(problem, groups, (best ?? from).point.x);
      if (!released || (best && !isBetter(problem, released, best))) return best;
      return nearestToToday(problem, released.point) ?? released;
    }
    for (const { point, hessian, acrossKinks } of this.others) {
      const seen = minimise(problem, point.x, { hessian, acrossKinks });
      if (seen.status !== 'optimal') continue;
      if (best && seen.point.objective > best.point.objective + CLOSE * objectiveSize(problem, best.point)) continue;
      const other = this.settle(problem, groups, seen.point.x, [], seen.acrossKinks);
      // Where the search from the optimum has failed, another local optimum is not the best merely by being found.
      const rival = best ?? this.unsettled(problem, from);
      if (other && (!rival || isBetter(problem, other, rival))) best = other;
    }
    return best;
  }

  private unsettled(problem: FactorProblem, from: Optimum): Pick<Optimum, 'point'> | undefined {
    const point = pointAt(problem, from.point.x);
    return point && isFeasible(problem, point) ? { point } : undefined;
  }

  /** `changed` holds the groups of cases whose β is no longer that of their curves. */
  private settle(
    problem: FactorProblem,
    changed: readonly number[],
    start: readonly number[],
    heldAxes: readonly number[] = [],
    kinks: Optimum['acrossKinks'] = [],
  ): Optimum | undefined {
    const { optimum, hessian } = this.solution;
    const narrowed = fixedAt(problem, heldAxes, optimum.point.x);
    const groupsAt = (x: readonly number[]): readonly number[] =>
      distance(x, optimum.point.x) > FAR ? [...problem.surrogate.groups.keys()] : changed;
    let [x, acrossKinks] = [start, kinks];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (!this.correct(problem.surrogate, groupsAt(x), problem.factorsAt(x))) return undefined;
      const isProvisional = (end: readonly number[]): boolean =>
        distance(end, x) > SETTLED.absolute + SETTLED.relative * distance(end, start) && groupsAt(end).length > 0;
      const next = minimise(narrowed, x, { hessian, acrossKinks, isProvisional });
      if (next.status !== 'optimal') return undefined;
      if (!isProvisional(next.point.x)) return next;
      [x, acrossKinks] = [next.point.x, next.acrossKinks];
    }
    return undefined;
  }

  /**
   * The cases of these groups get their true β and dβ/dz at the factors. A correction cannot move a kink, so a case is
   * followed from now on if its curve has one nearby, or if its slope shows another design point. The result is false
   * if a case has no β.
   */
  private correct(
    { groups, corrections, format }: SurrogateObjective,
    positions: readonly number[],
    factors: number[],
  ): boolean {
    const { sources } = corrections;
    const { isFirstOrder } = definitionOf(format.method);
    for (const surrogate of positions.map((position) => groups[position])) {
      const { group, curves } = surrogate;
      const first = surrogate.valuesAt(factors, corrections);
      if (!first) return false;
      const found = group.cases.map((index, position) =>
        this.nearby.betaAndSlope(group.caseAt(index, factors, first.designs[position])),
      );
      if (!found.every((truth) => truth !== undefined)) return false;
      const kinked = group.cases.filter((index, position) => {
        if (!curves || !group.problem.localPoints || sources[index] !== SOURCES.curve) return false;
        const [slope, expected] = [found[position].slope, first.slopes[position]];
        const isOtherPoint = Math.abs(slope - expected) > OTHER_POINT * Math.max(Math.abs(slope), Math.abs(expected));
        return isOtherPoint || curves.hasKinkNear(position, first.designs[position], KINK_SPAN);
      });
      for (const index of kinked) sources[index] = SOURCES.followed;
      const values = kinked.length > 0 ? surrogate.valuesAt(factors, corrections) : first;
      if (!values) return false;
      for (const [position, index] of group.cases.entries()) {
        const z = values.designs[position];
        const { beta, slope } = found[position];
        // On a kink two analyses may give either slope, so at first order a followed case is left as it is found.
        if (isFirstOrder && sources[index] !== SOURCES.curve)
          corrections.offsets[index] = corrections.slopes[index] = 0;
        else
          corrections.add(index, z, beta - values.betas[position], z > 0 ? z * (slope - values.slopes[position]) : 0);
      }
    }
    return true;
  }

  private problemFor(
    { format, changed }: RaisedFormat,
    targets: CalibrationTargets,
    keepsCurves: boolean,
  ): FactorProblem {
    const { problem } = this;
    const groups = problem.surrogate.groups.map((group, position) =>
      group.changed(format, position, targets, { isChanged: changed.includes(position), keepsCurves }),
    );
    const constraints = problem.constraints.map((constraint, k) =>
      format.constraints[k].numbers.length > 0 ? new CompiledConstraint(format.constraints[k], format) : constraint,
    );
    return problem.with({
      surrogate: new SurrogateObjective(format, targets, groups, this.corrections.copy()),
      constraints,
    });
  }
}
