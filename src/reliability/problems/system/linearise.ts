/** A linearised system is a union of intersections of half-spaces. */

import type { Intersection } from '../../../numerics/multinormal/index.ts';
import { distance, norm } from '../../../numerics/vector.ts';
import { type Failure, noSurface, valueAtOrigin } from '../../limit-state.ts';
import type { SingleAnalysis } from '../single/problem.ts';
import { type Cut, cutsOfMode, cutsOfSet, type Mode, namesOf, type Tangent } from './cut.ts';
import { type CutSet, minimal } from './cut-sets.ts';
import type { Symmetry } from './symmetry.ts';

export interface System {
  readonly modes: readonly Mode[];
  readonly sets: readonly CutSet[];
  readonly symmetry: Symmetry;
}

/** A mode alone has a design point, or else it never fails or always does. */
export type ModeState = SingleAnalysis | 'never' | 'always';

export interface Linearised {
  readonly states: readonly ModeState[];
  /** The nearest cut set comes first. */
  readonly cuts: readonly Cut[];
  /** Each plane is listed once, though a flat mode may be in many cut sets. */
  readonly planes: readonly Tangent[];
  /** Each cut set lists the positions of its planes. */
  readonly intersections: readonly Intersection[];
  readonly remarks: readonly string[];
}

/** Planes of one mode are the same if their β and α agree to the tolerance of FORM. */
const SAME_PLANE = 1e-6;
/** Distances count as equal within this, which is more than their errors, so that equals keep their order. */
const SAME_DISTANCE = 5e-6;

export function inMode({ name }: Mode, { status, message }: Failure): Failure {
  return { status, message: `for the mode "${name}", ${message}` };
}

function stateOf(mode: Mode, parameters: Float64Array, similar: ModeState | undefined): ModeState | Failure {
  const point = mode.problem.follow(parameters, typeof similar === 'object' ? similar : undefined);
  if (point.status === 'converged') return point;
  if (point.status !== 'no-failure-found') return point.status === 'invalid-model' ? point : inMode(mode, point);
  return valueAtOrigin(mode.problem.limitState) > 0 ? 'never' : 'always';
}

function sharePlanes(cuts: readonly Cut[]): Pick<Linearised, 'planes' | 'intersections'> {
  const planes: Tangent[] = [];
  const ofMode: number[][] = [];
  const placeOf = (tangent: Tangent): number => {
    ofMode[tangent.mode] ??= [];
    const known = ofMode[tangent.mode];
    for (const k of known) {
      const { alpha, beta } = planes[k];
      if (Math.abs(beta - tangent.beta) < SAME_PLANE && distance(alpha, tangent.alpha) < SAME_PLANE) return k;
    }
    known.push(planes.length);
    return planes.push(tangent) - 1;
  };
  return { planes, intersections: cuts.map(({ tangents }) => tangents.map(placeOf)) };
}

/** Modes that never fail take their cut sets away, and those that always do drop out of theirs. */
function possibleSets(sets: readonly CutSet[], states: readonly ModeState[]): readonly CutSet[] {
  const possible = states.includes('never') ? sets.filter((set) => set.every((k) => states[k] !== 'never')) : sets;
  return states.includes('always')
    ? minimal(possible.map((set) => set.filter((k) => states[k] !== 'always')))
    : possible;
}

/** Without `similar`, each mode has its full search, or is the image of one that had. */
export function linearise(
  { modes, sets, symmetry }: System,
  parameters: Float64Array,
  similar?: Linearised,
): Linearised | Failure {
  const states: ModeState[] = [];
  const remarks: string[] = [];
  const imageOf = similar ? undefined : symmetry.pointsByImage(parameters, states);
  for (let k = 0; k < modes.length; k++) {
    const state = imageOf?.(k) ?? stateOf(modes[k], parameters, similar?.states[k]);
    states.push(typeof state !== 'object' || state.status === 'converged' ? state : 'never');
    if (states[k] !== 'never' || !sets.some((set) => set.includes(k))) continue;
    if (typeof state === 'object' && state.status !== 'converged') return state;
    remarks.push(`no point was found at which the mode ${namesOf(modes, [k])} fails, so it adds nothing to pf`);
  }
  const pointOf = (mode: number): SingleAnalysis => states[mode] as SingleAnalysis;
  const search = symmetry.sparing(parameters, (set) => cutsOfSet(modes, set, set.map(pointOf)));
  const cuts: Cut[] = [];
  const distances: number[] = [];
  for (const set of possibleSets(sets, states)) {
    if (set.length === 0) return noSurface(-1);
    const found = set.length === 1 ? cutsOfMode(set[0], pointOf(set[0])) : search(set);
    if ('status' in found) return found;
    if (found.length === 0) remarks.push(`no point was found at which the modes ${namesOf(modes, set)} fail together`);
    for (const cut of found) {
      const own = norm(cut.u);
      let at = cuts.length;
      for (; at > 0 && distances[at - 1] > own + SAME_DISTANCE; at--) {
        cuts[at] = cuts[at - 1];
        distances[at] = distances[at - 1];
      }
      cuts[at] = cut;
      distances[at] = own;
    }
  }
  if (cuts.length === 0) return noSurface(1);
  const { planes, intersections } = sharePlanes(cuts);
  return { states, cuts, planes, intersections, remarks };
}
