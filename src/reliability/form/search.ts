/**
 * The search finds the nearest design point and the secondary ones. Each smooth branch of the formula is searched from
 * the origin and from its terms, and then from wherever rays meet the surface in front of the points that are known.
 */

import type { Expr } from '../../formula/expression.ts';
import { dot, type Vector, zeros } from '../../numerics/vector.ts';
import { cached } from '../../util/cached.ts';
import { CompiledLimitState } from '../compiled-limit-state.ts';
import { type DesignPoint, isSamePoint, standardPoint } from '../limit-state.ts';
import { branchesOf } from './branches.ts';
import { holdsAt } from './joint-point.ts';
import { crossingsAtPole } from './pole-starts.ts';
import { type Crossing, Rays } from './rays.ts';
import { type LocalPoint, Region } from './region.ts';
import { directionsIn } from './spheres.ts';
import { termStarts } from './terms.ts';

export interface DesignPoints {
  /** The nearest point comes first. */
  readonly points: readonly LocalPoint[];
  /** Some of the points that were met lie on the slope of another region. A similar problem starts from them all. */
  readonly met: readonly LocalPoint[];
  /** These are the least distances at which the surface, and a pole, were seen to be crossed. */
  readonly nearestCrossing: number;
  readonly nearestPole: number;
  /** The surface runs in front of a pole, so that an iteration from a nearby start can leap over both. */
  readonly isBeforePole: boolean;
}

/** Points this much further out than the nearest hold too little probability to matter. */
const WINDOW = 2;
/** Beyond this distance Φ(−β) underflows. */
const FARTHEST = 38;
/** Without any point, the rays go this far in turn. */
const BLIND_RADII = [6, 14, FARTHEST];
const BLIND_STARTS = 6;
const NEAREST_STARTS = 8;
const ODD_STARTS = 24;
/** The rays place a crossing to this distance in u, so a tangent plane that is as near explains it. */
export const RAY_PRECISION = 1e-3;

/** The search is compiled once for a formula. What one call finds is kept in a `LocalMinima` of its own. */
export class DesignPointSearch {
  private readonly whole: CompiledLimitState;
  private readonly divisors: readonly CompiledLimitState[];
  private readonly branchStates: Map<Expr, CompiledLimitState>;
  private readonly regionsBySide = new Map<number, Region[]>();
  private readonly rays: Rays;

  constructor(whole: CompiledLimitState) {
    this.whole = whole;
    this.divisors = whole.divisors.map((divisor) => new CompiledLimitState(whole.joint, divisor));
    this.branchStates = new Map([[whole.formula, whole]]);
    this.rays = new Rays(whole);
  }

  /** The limit state has the sign `side` at the origin. `first` is where the iteration on the whole formula ended. */
  findDesignPoints(parameters: Float64Array, side: 1 | -1, first?: DesignPoint): DesignPoints {
    const found = this.open(parameters, side, WINDOW, first && Math.abs(first.beta));
    if (first && !this.hasBranches) found.startFrom(found.regions[0], standardPoint(first));
    found.startFromOrigin();
    if (found.isEmpty) {
      for (const direction of directionsIn(this.whole.dimension).slice(0, BLIND_STARTS))
        for (const region of found.regions.slice(0, BLIND_STARTS)) found.startFrom(region, direction);
    }
    found.startFromTerms();
    const atPoles = side > 0 ? this.crossingsAtPoles(parameters, found.radius()) : [];
    const beforePoles = atPoles.filter(({ isPole }) => !isPole);
    for (const { u } of beforePoles)
      for (const region of found.regions) if (holdsAt(region.constraints, u)) found.startFrom(region, u);
    let crossings: readonly Crossing[] = [];
    for (const radius of found.isEmpty ? BLIND_RADII : [found.radius()]) {
      const seen = this.rays.within(radius, side, parameters);
      crossings = seen.crossings;
      for (const dip of seen.dips)
        for (const region of found.regions) if (holdsAt(region.constraints.slice(1), dip)) found.startFrom(region, dip);
      if (crossings.some(({ isPole }) => !isPole)) break;
    }
    const onSurface = crossings.filter(({ isPole }) => !isPole);
    found.startFromCrossings(onSurface);
    // The iteration's long steps can leap off a small region. A crossing nearer than every known point shows that.
    if (onSurface.length > 0 && onSurface[0].distance < found.reach() - WINDOW - RAY_PRECISION)
      found.startFromCrossings([this.rays.descend(onSurface[0], side)]);
    const nearest = (list: readonly Crossing[]): number => Math.min(...list.map(({ distance }) => distance));
    return {
      points: found.nearestFirst(),
      met: found.points.toSorted((a, b) => Math.abs(a.beta) - Math.abs(b.beta)),
      nearestCrossing: nearest([...onSurface.slice(0, 1), ...beforePoles]),
      isBeforePole: nearest(beforePoles) < found.reach(),
      nearestPole: nearest([...crossings, ...atPoles].filter(({ isPole }) => isPole)),
    };
  }

  /** The quick search starts only from the points of a similar problem, and from the origin in each other region. */
  follow(parameters: Float64Array, side: 1 | -1, similar: readonly LocalPoint[], window = WINDOW): LocalMinima {
    const found = this.open(parameters, side, window);
    const remote: Region[] = [];
    for (const point of similar) {
      if (!found.regions.includes(point.region)) continue;
      if (point.region.staysBeyond(point, found.reach())) remote.push(point.region);
      else found.startFrom(point.region, standardPoint(point), point);
    }
    found.startFromOrigin(remote);
    return found;
  }

  /** Interval arithmetic may prove that the limit state keeps its sign as far as probabilities can be told from 0. */
  hasNoSurface(side: 1 | -1): boolean {
    return this.whole.keepsSign(side, FARTHEST);
  }

  private get hasBranches(): boolean {
    return this.branchStates.size > 1;
  }

  private open(parameters: Float64Array, side: 1 | -1, window: number, bound?: number): LocalMinima {
    const all = cached(this.regionsBySide, side, () => this.buildRegions(side));
    for (const state of this.branchStates.values()) state.bind(parameters);
    return new LocalMinima(
      all.filter((region) => !region.isEmpty()),
      this.whole.dimension,
      window,
      bound,
    );
  }

  private crossingsAtPoles(parameters: Float64Array, radius: number): Crossing[] {
    return this.divisors.flatMap((divisor) => {
      divisor.bind(parameters);
      return crossingsAtPole(this.whole, divisor, radius);
    });
  }

  /** With too many branches, the formula is searched as it stands. */
  private buildRegions(side: 1 | -1): Region[] {
    const { joint, formula } = this.whole;
    const whole = { expr: formula, sign: side };
    return (branchesOf(whole, joint.values) ?? [[whole]]).map((branch) => {
      const constraints = branch.map(({ expr, sign }) => ({
        state: cached(this.branchStates, expr, () => new CompiledLimitState(joint, expr)),
        sign,
      }));
      constraints.sort((a, b) => Number(b.state.isRandom) - Number(a.state.isRandom));
      return new Region(constraints, side);
    });
  }
}

/** One search collects here the local minima of the distance that its starts lead to. */
class LocalMinima {
  regions: readonly Region[];
  readonly points: LocalPoint[] = [];
  private readonly dimension: number;
  private readonly window: number;
  /** The surface is known to come this near. */
  private nearest: number;

  constructor(regions: readonly Region[], dimension: number, window: number, nearest = Number.POSITIVE_INFINITY) {
    this.regions = regions;
    this.dimension = dimension;
    this.window = window;
    this.nearest = nearest;
  }

  get isEmpty(): boolean {
    return this.points.length === 0;
  }

  /** A point matters within this distance, which is infinite until one is known. */
  reach(): number {
    return this.nearest + this.window;
  }

  radius(): number {
    return Math.min(this.reach(), FARTHEST);
  }

  startFrom(region: Region, start: Vector, similar?: LocalPoint): void {
    for (const point of region.pointsFrom(start, this.reach(), this.points, similar)) {
      // The two ways off a saddle may end at one point.
      if (!region.isAmong(point, this.points)) this.points.push(point);
      this.nearest = Math.min(this.nearest, Math.abs(point.beta));
    }
  }

  /** Each region without a point is searched from the origin, or is dropped if it is proved to be out of reach. */
  startFromOrigin(followed: readonly Region[] = []): void {
    this.regions = this.regions.filter((region) => {
      if (followed.includes(region) || this.points.some((point) => point.region === region)) return true;
      if (this.nearest < Infinity && region.liesBeyond(this.reach())) return false;
      this.startFrom(region, zeros(this.dimension));
      return true;
    });
  }

  startFromTerms(): void {
    const radius = (): number => (this.isEmpty ? BLIND_RADII[1] : this.radius());
    for (const region of this.regions)
      for (const start of region.startsByTerms(radius(), this.reach(), this.points)) this.startFrom(region, start);
    if (this.points.every(({ active }) => active.length === 1)) return;
    // A corner need not lie near a design point of any one constraint, so it is sought from the terms of all of them.
    const corners = this.nearestFirst().filter(({ active }) => active.length > 1);
    for (const region of new Set(corners.map((corner) => corner.region)))
      for (const start of region.constraints.flatMap((constraint) => termStarts(constraint, radius())))
        this.startFrom(region, start);
  }

  /** The nearest crossings are tried first, and then those that lie furthest in front of every known tangent plane. */
  startFromCrossings(crossings: readonly Crossing[]): void {
    const lead = ({ u }: Crossing): number =>
      this.points.reduce(
        (least, { alpha, beta }) => Math.min(least, Math.abs(beta) - Math.sign(beta) * dot(alpha, u)),
        Number.MAX_VALUE,
      );
    let waiting = crossings.map((crossing) => ({ crossing, lead: 0 }));
    let known = -1;
    for (let attempt = 0; attempt < NEAREST_STARTS + ODD_STARTS; attempt++) {
      if (known !== this.points.length) {
        known = this.points.length;
        for (const entry of waiting) entry.lead = lead(entry.crossing);
        waiting = waiting.filter((entry) => entry.lead > RAY_PRECISION && entry.crossing.distance < this.reach());
      }
      if (waiting.length === 0) return;
      const chosen = attempt < NEAREST_STARTS ? waiting[0] : waiting.reduce((a, b) => (b.lead > a.lead ? b : a));
      const [{ crossing: next }] = waiting.splice(waiting.indexOf(chosen), 1);
      for (const region of this.regions)
        if (this.regions.length === 1 || holdsAt(region.constraints, next.u)) this.startFrom(region, next.u);
    }
  }

  /** A point on the seam between two regions is a minimum only if it is one of both. */
  nearestFirst(): LocalPoint[] {
    const reach = this.reach();
    const kept: LocalPoint[] = [];
    for (const point of this.points.toSorted((a, b) => Math.abs(a.beta) - Math.abs(b.beta))) {
      const fallsInto = (region: Region): boolean =>
        !region.isAmong(point, this.points) && holdsAt(region.constraints, standardPoint(point));
      const isOnSlope = kept.length > 0 && this.regions.some(fallsInto);
      if (Math.abs(point.beta) <= reach && !isOnSlope && !kept.some((known) => isSamePoint(known, point)))
        kept.push(point);
    }
    return kept;
  }
}
