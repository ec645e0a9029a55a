/** The thorough search for the nearest design point and its rivals. */
import type { Expr } from '../../formula/expression.ts';
import { cached } from '../../numerics/cached.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import { CompiledLimitState } from '../compiled-limit-state.ts';
import { isSamePoint, standardPoint } from '../limit-state.ts';
import { branchesOf } from './branches.ts';
import { holdsAt } from './joint-point.ts';
import { type Crossing, crossingsWithin, directionsIn } from './rays.ts';
import { type LocalPoint, Region } from './region.ts';

export interface Findings {
  /** Nearest first. */
  readonly points: readonly LocalPoint[];
  /** The distance of the nearest point that was seen beyond the surface, and of the nearest pole. */
  readonly nearestCrossing: number;
  readonly nearestPole: number;
}

/** Points this much further out than the nearest hold too little probability to matter. */
const WINDOW = 2;
/** Without any point, the rays go this far in turn. */
const BLIND_RADII = [6, 14, 38];
const BLIND_STARTS = 6;
const NEAREST_STARTS = 8;
const ODD_STARTS = 24;

export class NearestSearch {
  private readonly whole: CompiledLimitState;
  private readonly formula: Expr;
  private readonly states: Map<Expr, CompiledLimitState>;
  private readonly regionsBySide = new Map<number, Region[]>();
  private readonly raySteps: number;
  private readonly origin: Float64Array;
  private regions: Region[] = [];
  private found: LocalPoint[] = [];

  /** `isRough`: the formula has kinks or waves, so the rays take short steps. */
  constructor(whole: CompiledLimitState, formula: Expr, isRough: boolean) {
    this.raySteps = isRough && whole.dimension <= 4 ? 48 : 10;
    this.whole = whole;
    this.formula = formula;
    this.states = new Map([[formula, whole]]);
    this.origin = new Float64Array(whole.dimension);
  }

  /** The whole limit state is bound to the parameters, and has the sign `side` at the origin. */
  survey(parameters: Float64Array, side: 1 | -1): Findings {
    this.start(parameters, side, []);
    if (this.found.length === 0) {
      for (const direction of directionsIn(this.origin.length).slice(0, BLIND_STARTS))
        for (const region of this.regions.slice(0, BLIND_STARTS)) this.consider(region, direction);
    }
    let crossings: Crossing[] = [];
    for (const radius of this.found.length > 0 ? [this.reach()] : BLIND_RADII) {
      if (crossings.every(({ isPole }) => isPole)) crossings = crossingsWithin(this.whole, side, radius, this.raySteps);
    }
    const onSurface = crossings.filter(({ isPole }) => !isPole);
    this.pursue(onSurface);
    return {
      points: this.minima(),
      nearestCrossing: onSurface[0]?.distance ?? Number.POSITIVE_INFINITY,
      nearestPole: crossings.find(({ isPole }) => isPole)?.distance ?? Number.POSITIVE_INFINITY,
    };
  }

  /** Without the rays: from the points of a similar problem, and from the origin in each branch. */
  follow(parameters: Float64Array, side: 1 | -1, similar: readonly LocalPoint[]): readonly LocalPoint[] {
    this.start(parameters, side, similar);
    return this.minima();
  }

  private start(parameters: Float64Array, side: 1 | -1, similar: readonly LocalPoint[]): void {
    const all = cached(this.regionsBySide, side, () => this.buildRegions(side));
    for (const state of this.states.values()) state.bind(parameters);
    this.regions = all.filter((region) => !region.isEmpty(this.origin));
    this.found = [];
    for (const point of similar)
      if (this.regions.includes(point.region)) this.consider(point.region, standardPoint(point));
    for (const region of this.regions)
      if (!this.found.some((point) => point.region === region)) this.consider(region, this.origin);
  }

  /** With too many branches, the formula is searched as it stands. */
  private buildRegions(side: 1 | -1): Region[] {
    const { joint } = this.whole;
    const whole = { expr: this.formula, sign: side };
    const branches = branchesOf(
      whole,
      joint.model.variables.map(({ value }) => value),
    ) ?? [[whole]];
    return branches.map((branch) => {
      const sides = branch.map(({ expr, sign }) => ({
        state: cached(this.states, expr, () => new CompiledLimitState(joint, expr)),
        sign,
      }));
      return new Region(
        sides.toSorted((a, b) => Number(b.state.isRandom) - Number(a.state.isRandom)),
        side,
      );
    });
  }

  private reach(): number {
    return this.found.reduce((least, { beta }) => Math.min(least, Math.abs(beta)), Number.POSITIVE_INFINITY) + WINDOW;
  }

  private consider(region: Region, start: Vector): void {
    for (const point of region.pointsFrom(start, this.reach())) {
      if (!this.found.some((known) => known.region === region && isSamePoint(known, point))) this.found.push(point);
    }
  }

  /** Starts from the nearest crossings, and then from those that lie furthest in front of every known tangent plane. */
  private pursue(crossings: readonly Crossing[]): void {
    const lead = ({ u }: Crossing): number =>
      this.found.reduce(
        (least, { alpha, beta }) => Math.min(least, Math.abs(beta) - Math.sign(beta) * dot(alpha, u)),
        Number.MAX_VALUE,
      );
    let waiting = crossings;
    for (let attempt = 0; attempt < NEAREST_STARTS + ODD_STARTS; attempt++) {
      const leads = new Map(waiting.map((crossing) => [crossing, lead(crossing)]));
      const leadOf = (crossing: Crossing): number => leads.get(crossing) as number;
      waiting = waiting.filter((crossing) => leadOf(crossing) > 1e-3 && crossing.distance < this.reach());
      if (waiting.length === 0) return;
      const next = attempt < NEAREST_STARTS ? waiting[0] : waiting.reduce((a, b) => (leadOf(b) > leadOf(a) ? b : a));
      waiting = waiting.filter((crossing) => crossing !== next);
      for (const region of this.regions) if (holdsAt(region.sides, next.u)) this.consider(region, next.u);
    }
  }

  /** A point on the seam between two branches is a minimum only if it is one of both. */
  private minima(): LocalPoint[] {
    const reach = this.reach();
    const kept: LocalPoint[] = [];
    for (const point of this.found.toSorted((a, b) => Math.abs(a.beta) - Math.abs(b.beta))) {
      const u = standardPoint(point);
      const isOwnMinimum = (region: Region): boolean =>
        this.found.some((other) => other.region === region && isSamePoint(other, point));
      const isOnSlope =
        kept.length > 0 && this.regions.some((region) => !isOwnMinimum(region) && holdsAt(region.sides, u));
      if (Math.abs(point.beta) <= reach && !isOnSlope && !kept.some((known) => isSamePoint(known, point)))
        kept.push(point);
    }
    return kept;
  }
}
