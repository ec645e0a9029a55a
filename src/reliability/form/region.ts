/** A region is one smooth part of the far side of the surface. A local search finds its nearest points. */

import { addScaled, distance, norm, scaled, type Vector } from '../../numerics/vector.ts';
import type { CompiledLimitState } from '../compiled-limit-state.ts';
import { type DesignPoint, type Failure, isSamePoint, standardPoint, valueAtOrigin } from '../limit-state.ts';
import { type Constraint, holdsAt, jointPoint } from './joint-point.ts';
import { descentDirection } from './saddle.ts';
import { FormSolver } from './solver.ts';
import { termStarts } from './terms.ts';

/** The surface of an active constraint passes through a design point, and dβ/dp = Σ weight · ∂G/∂p. */
export interface ActiveConstraint {
  readonly state: CompiledLimitState;
  readonly weight: number;
}

export interface LocalPoint extends DesignPoint {
  /** Several constraints are active at a corner. */
  readonly active: readonly ActiveConstraint[];
  readonly region: Region;
}

const MAX_SADDLES = 4;
/** A point whose α is this near to that of a minimum of a similar problem is that minimum, moved. */
const SMALL_TURN = 0.02;
const STEP_OFF_SADDLE = 0.5;

export class Region {
  readonly constraints: readonly Constraint<CompiledLimitState>[];
  /** The limit state has this sign at the origin. */
  private readonly side: 1 | -1;
  private readonly solvers: readonly FormSolver[];

  constructor(constraints: readonly Constraint<CompiledLimitState>[], side: 1 | -1) {
    this.constraints = constraints;
    this.side = side;
    this.solvers = constraints.map(({ state }) => new FormSolver(state));
  }

  /** A constraint that holds no variable can rule the region out. */
  isEmpty(): boolean {
    return this.constraints.some(({ state, sign }) => !state.isRandom && !(sign * valueAtOrigin(state) <= 0));
  }

  /** Interval arithmetic may prove that some constraint holds nowhere within the radius. */
  liesBeyond(radius: number): boolean {
    return this.constraints.some(({ state, sign }) => sign * valueAtOrigin(state) > 0 && state.keepsSign(sign, radius));
  }

  /** A smooth point of a similar problem may be seen at once to have stayed out of reach. */
  staysBeyond(similar: LocalPoint, reach: number): boolean {
    const isSmooth = similar.active.length === 1 && similar.active[0].state === this.constraints[0].state;
    return isSmooth && Math.abs(similar.beta) > reach && !this.solveAlone(0, standardPoint(similar), [], reach);
  }

  /**
   * The terms lead to these further design points of the first constraint alone. A start stays as it is where its
   * iteration does not converge, for the slower search of `pointsFrom`.
   */
  startsByTerms(radius: number, reach: number, found: readonly LocalPoint[]): Vector[] {
    const known: DesignPoint[] = this.smoothPointsAmong(found);
    const starts: Vector[] = [];
    for (const start of termStarts(this.constraints[0], radius)) {
      const alone = this.solveAlone(0, start, known, reach);
      if (alone?.status === 'not-converged') starts.push(start);
      if (alone?.status !== 'converged') continue;
      known.push(alone);
      starts.unshift(standardPoint(alone));
    }
    return starts;
  }

  /** A start leads to one new local minimum at most, or to two from a saddle. None beyond `reach` is pursued. */
  pointsFrom(
    start: Vector,
    reach: number,
    known: readonly LocalPoint[],
    similar?: LocalPoint,
    saddlesLeft = MAX_SADDLES,
  ): LocalPoint[] {
    const point = this.stationaryPoint(start, reach, this.smoothPointsAmong(known));
    if (!point || this.isAmong(point, known)) return [];
    const [{ state, weight }, corner] = point.active;
    const isKnownMinimum = similar !== undefined && distance(point.alpha, similar.alpha) < SMALL_TURN;
    const descent =
      corner || isKnownMinimum
        ? undefined
        : descentDirection(state, Object.assign({}, point, { gradientNorm: 1 / weight }));
    if (!descent) return [point];
    if (saddlesLeft === 0) return [];
    const u = standardPoint(point);
    return [STEP_OFF_SADDLE, -STEP_OFF_SADDLE].flatMap((step) =>
      this.pointsFrom(addScaled(u, step, descent), reach, known, undefined, saddlesLeft - 1),
    );
  }

  /** Only the known points of this region count. */
  isAmong(point: DesignPoint, known: readonly LocalPoint[]): boolean {
    return known.some((other) => other.region === this && isSamePoint(other, point));
  }

  /** A smooth point of this region lies on its first constraint alone. */
  private smoothPointsAmong(points: readonly LocalPoint[]): LocalPoint[] {
    const [{ state }] = this.constraints;
    return points.filter(({ region, active }) => region === this && active.length === 1 && active[0].state === state);
  }

  /** Only a constraint that the origin breaks can keep the region away. */
  private solveAlone(
    k: number,
    start: Vector,
    known: readonly DesignPoint[],
    reach: number,
  ): DesignPoint | Failure | undefined {
    const { state, sign } = this.constraints[k];
    return this.solvers[k].solve(start, known, sign * valueAtOrigin(state) > 0 ? reach : Infinity);
  }

  /** The region lies no nearer than the surface of a condition that the origin and the start both break. */
  private isKeptAway(start: Vector, reach: number): boolean {
    return this.constraints.some((constraint, k) => {
      const { state, sign } = constraint;
      if (k === 0 || !state.isRandom || !(sign * valueAtOrigin(state) > 0) || holdsAt([constraint], start))
        return false;
      const alone = this.solveAlone(k, start, [], reach);
      return !alone || (alone.status === 'converged' && Math.abs(alone.beta) > reach);
    });
  }

  private stationaryPoint(start: Vector, reach: number, known: readonly DesignPoint[]): LocalPoint | undefined {
    const [first] = this.constraints;
    const alone = this.solveAlone(0, start, known, reach);
    if (!alone) return undefined;
    if (alone.status === 'converged' && first.sign * alone.beta > 0) {
      if (Math.abs(alone.beta) > reach) return undefined;
      const turn = first.sign * this.side;
      if (this.constraints.length === 1 || holdsAt(this.constraints.slice(1), standardPoint(alone))) {
        const active = [{ state: first.state, weight: turn / alone.gradientNorm }];
        const { status, beta, alpha, gradientNorm } = alone;
        return { status, beta: turn * beta, alpha: scaled(alpha, turn), gradientNorm, active, region: this };
      }
    }
    if (alone.status === 'no-failure-found' && first.sign * valueAtOrigin(first.state) > 0) return undefined;
    if (this.isKeptAway(start, reach)) return undefined;
    const joint = jointPoint(this.constraints, start);
    const beta = this.side * norm(joint?.u ?? []);
    if (!joint || beta === 0) return undefined;
    const active = this.constraints.flatMap(({ state, sign }, k) =>
      joint.multipliers[k] > 0 ? [{ state, weight: (sign * joint.multipliers[k]) / beta }] : [],
    );
    if (active.length === 0) return undefined;
    const gradientNorm = 1 / Math.abs(active[0].weight);
    return { status: 'converged', beta, alpha: scaled(joint.u, 1 / beta), gradientNorm, active, region: this };
  }
}
