/** Rays from the origin show where the surface is first met. They give starts for the search, and check its result. */

import { type Compiled, compileColumns, invariantsOf, toVectorFunction } from '../../formula/compile.ts';
import { dependents, nodesOf } from '../../formula/expression.ts';
import { addScaled, norm, scaled } from '../../numerics/vector.ts';
import type { CompiledLimitState } from '../compiled-limit-state.ts';
import { gradientAt, valueAtOrigin } from '../limit-state.ts';
import { directionsIn, spheresOf } from './spheres.ts';

export interface Crossing {
  /** The point lies just beyond the surface. */
  readonly u: readonly number[];
  readonly distance: number;
  /** The sign changes through infinity, as where a divisor passes zero. */
  readonly isPole: boolean;
}

export interface RayFindings {
  /** The nearest comes first. */
  readonly crossings: readonly Crossing[];
  /**
   * G falls and rises again at these points, as it does beside a region that the rays miss. The deepest comes first.
   */
  readonly dips: readonly (readonly number[])[];
}

/** A crossing is bracketed to a step over 2 to this power. A smooth one needs only the first steps, by false position. */
const BISECTIONS = 10;
const FALSE_POSITIONS = 4;
/** A dip counts if G is below this share of its value at the origin. */
const DIP = 0.9;
const MOST_DIPS = 4;
/** A descent along the surface starts with steps of this length in u. */
const FIRST_TURN = 0.2;
const MAX_TURNS = 100;
/** At a pole |G| grows at both ends of a shrinking bracket. At a root it falls, and at a jump it stays. */
const POLE_GROWTH = 30;
/** A ray takes these steps in u. A rough formula can have thin regions, which few variables leave time to seek. */
const STEP = { usual: 0.5, fine: 0.125, mostForFine: 4 };

/** The result is the next ray, of those still inside, on which G has just changed sign or turned. It is −1 after the last. */
function nextEvent(
  first: Float64Array,
  middle: Float64Array,
  last: Float64Array,
  hasCrossed: Uint8Array,
  side: number,
  from: number,
): number {
  for (let ray = from; ray < last.length; ray++) {
    const value = last[ray];
    const before = middle[ray];
    if ((side * value <= 0 || (value - before) * (first[ray] - before) > 0) && hasCrossed[ray] === 0) return ray;
  }
  return -1;
}

export class Rays {
  private readonly state: CompiledLimitState;
  private readonly step: number;
  /** The formula is compiled in the variables themselves, for all the rays at once. */
  private readonly formula: Compiled;
  private readonly prepare: (parameters: Float64Array) => Float64Array;
  /** These hold G on every ray at the last three steps, and mark the rays that have met the surface. */
  private readonly values: Float64Array[];
  private readonly hasCrossed: Uint8Array;
  private readonly u: Float64Array;

  constructor(state: CompiledLimitState) {
    const { joint, dimension, formula } = state;
    const invariants = invariantsOf([formula], joint.values);
    const random = [...dependents(nodesOf([formula]), joint.values)];
    const isRough = random.some((node) => node.kind === 'application' && node.operator.isRough);
    this.state = state;
    this.step = isRough && dimension <= STEP.mostForFine ? STEP.fine : STEP.usual;
    this.formula = compileColumns(formula, invariants, joint.values);
    this.prepare = toVectorFunction(invariants, joint.model.parameters);
    this.hasCrossed = new Uint8Array(directionsIn(dimension).length);
    this.values = [0, 1, 2].map(() => new Float64Array(this.hasCrossed.length));
    this.u = new Float64Array(dimension);
  }

  /** `side` is the sign of G at the origin. Undefined stretches are stepped over. */
  within(radius: number, side: number, parameters: Float64Array): RayFindings {
    const { formula, hasCrossed, step, state } = this;
    const directions = directionsIn(state.dimension);
    const prepared = this.prepare(parameters);
    const atOrigin = valueAtOrigin(state);
    const crossings: Crossing[] = [];
    const dips: { ray: number; distance: number; margin: number }[] = [];
    const spheres = spheresOf(state.joint);
    spheres.bind(parameters);
    hasCrossed.fill(0);
    let [first, middle, last] = this.values.map((values) => values.fill(atOrigin));
    for (let distance = step; distance < radius + step; distance += step) {
      [first, middle, last] = [middle, last, first];
      formula(prepared, spheres.valuesAt(distance), last, last.length);
      for (
        let ray = nextEvent(first, middle, last, hasCrossed, side, 0);
        ray >= 0;
        ray = nextEvent(first, middle, last, hasCrossed, side, ray + 1)
      ) {
        const before = side * middle[ray];
        const margin = side * last[ray];
        if (margin <= 0) {
          hasCrossed[ray] = 1;
          crossings.push(this.bracket(directions[ray], side, distance, [before, margin]));
        } else if (before < margin && before < DIP * side * atOrigin)
          dips.push({ ray, distance: distance - step, margin: before });
      }
    }
    const deepest = dips.sort((a, b) => a.margin - b.margin).slice(0, MOST_DIPS);
    return {
      crossings: crossings.sort((a, b) => a.distance - b.distance),
      dips: deepest.map(({ ray, distance }) => scaled(directions[ray], distance)),
    };
  }

  /** The ray is turned towards the normal of the surface, by ever less, for as long as its crossing comes nearer. */
  descend(start: Crossing, side: number): Crossing {
    let crossing = start;
    for (let trial = 0, turn = FIRST_TURN; trial < MAX_TURNS; trial++) {
      const { u, distance } = crossing;
      const gradient = gradientAt(this.state, u);
      const turned = addScaled(u, (-side * turn) / norm(gradient), gradient);
      const direction = scaled(turned, 1 / norm(turned));
      const margin = this.marginAt(direction, side, distance);
      const inside = this.marginAt(direction, side, distance - this.step);
      if (margin <= 0) crossing = this.bracket(direction, side, distance, [inside, margin]);
      if (!(crossing.distance < distance)) turn /= 2;
    }
    return crossing;
  }

  /** The surface is met within the step that ends at `firstBeyond`, whose ends have these margins. */
  private bracket(direction: readonly number[], side: number, firstBeyond: number, ends: [number, number]): Crossing {
    const width = this.step / (1 << BISECTIONS);
    let [inside, beyond] = [firstBeyond - this.step, firstBeyond];
    let [safe, failed] = ends;
    const first = Math.min(safe, -failed);
    for (let trial = 0; trial < FALSE_POSITIONS + BISECTIONS && beyond - inside > width; trial++) {
      // The trial is moved towards the far end, so that the bracket closes from both sides.
      const share = safe / (safe - failed);
      const guess = inside + share * (beyond - inside) + (share < 0.5 ? 0.45 : -0.45) * width;
      const t = trial < FALSE_POSITIONS && share >= 0 && share <= 1 ? guess : (inside + beyond) / 2;
      const margin = this.marginAt(direction, side, t);
      if (margin <= 0) [beyond, failed] = [t, margin];
      else [inside, safe] = [t, margin];
    }
    return { u: scaled(direction, beyond), distance: beyond, isPole: Math.min(safe, -failed) > POLE_GROWTH * first };
  }

  private marginAt(direction: readonly number[], side: number, distance: number): number {
    const { u } = this;
    for (let i = 0; i < u.length; i++) u[i] = distance * direction[i];
    return side * this.state.value(u);
  }
}
