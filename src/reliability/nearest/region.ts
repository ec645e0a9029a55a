/** One smooth part of the far side of the surface, and the local search for its nearest point. */
import { addScaled, norm, scaled, type Vector } from '../../numerics/vector.ts';
import type { CompiledLimitState } from '../compiled-limit-state.ts';
import { FormSolver } from '../form.ts';
import { type DesignPoint, standardPoint } from '../limit-state.ts';
import { holdsAt, jointPoint, type Side } from './joint-point.ts';
import { wayOffSaddle } from './saddle.ts';

/** A surface through a design point: dβ/dp = Σ weight · ∂G/∂p. A corner has several. */
export interface Facet {
  readonly state: CompiledLimitState;
  readonly weight: number;
}

export interface LocalPoint extends DesignPoint {
  readonly facets: readonly Facet[];
  readonly region: Region;
}

const MAX_SADDLES = 4;
const STEP_OFF_SADDLE = 0.5;

export class Region {
  readonly sides: readonly Side<CompiledLimitState>[];
  /** The sign of the limit state at the origin. */
  private readonly side: 1 | -1;
  private readonly solver: FormSolver;

  constructor(sides: readonly Side<CompiledLimitState>[], side: 1 | -1) {
    this.sides = sides;
    this.side = side;
    this.solver = new FormSolver(sides[0].state);
  }

  /** True where an inequality that holds no variable rules the region out. */
  isEmpty(origin: Float64Array): boolean {
    return this.sides.some(({ state, sign }) => !state.isRandom && !(sign * state.value(origin) <= 0));
  }

  /** The local minima that a start leads to: two where it ends on a saddle. None beyond `useless` is pursued. */
  pointsFrom(start: Vector, useless: number, saddlesLeft = MAX_SADDLES): LocalPoint[] {
    const point = this.stationaryPoint(start, useless);
    if (!point) return [];
    const [{ state, weight }] = point.facets;
    const way = point.facets.length === 1 ? wayOffSaddle(state, { ...point, gradientNorm: 1 / weight }) : undefined;
    if (!way) return [point];
    if (saddlesLeft === 0) return [];
    const u = standardPoint(point);
    return [STEP_OFF_SADDLE, -STEP_OFF_SADDLE].flatMap((step) =>
      this.pointsFrom(addScaled(u, step, way), useless, saddlesLeft - 1),
    );
  }

  private stationaryPoint(start: Vector, useless: number): LocalPoint | undefined {
    const [first, ...others] = this.sides;
    const alone = this.solver.solve(start);
    if (alone.status === 'converged' && first.sign * alone.beta > 0) {
      if (Math.abs(alone.beta) > useless) return undefined;
      const turn = first.sign * this.side;
      if (holdsAt(others, standardPoint(alone))) {
        const facets = [{ state: first.state, weight: turn / alone.gradientNorm }];
        return { ...alone, beta: turn * alone.beta, alpha: scaled(alone.alpha, turn), facets, region: this };
      }
    }
    if (alone.status === 'no-failure-found' && first.sign * first.state.value(new Float64Array(start.length)) > 0)
      return undefined;
    const joint = jointPoint(this.sides, start);
    const beta = this.side * norm(joint?.u ?? []);
    if (!joint || beta === 0) return undefined;
    const facets = this.sides.flatMap(({ state, sign }, k) =>
      joint.multipliers[k] > 0 ? [{ state, weight: (sign * joint.multipliers[k]) / beta }] : [],
    );
    if (facets.length === 0) return undefined;
    return {
      status: 'converged',
      beta,
      alpha: scaled(joint.u, 1 / beta),
      gradientNorm: 1 / Math.abs(facets[0].weight),
      facets,
      region: this,
    };
  }
}
