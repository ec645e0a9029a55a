/** The planes of a system are followed through a small step in a parameter. They shift and turn, and β changes with them. */

import type { UnionIndex } from '../../../numerics/multinormal/index.ts';
import { distance, typedCopy } from '../../../numerics/vector.ts';
import type { SingleAnalysis } from '../single/problem.ts';
import { type Cut, cutsOfMode, jointCut, type Tangent } from './cut.ts';
import type { CutSet } from './cut-sets.ts';
import type { Linearised, System } from './linearise.ts';

export interface Integrated {
  readonly parameters: readonly number[];
  readonly linearised: Linearised;
  readonly union: UnionIndex;
}

/** Over this share of a parameter, neither the curvature of β nor the tolerances of the design points show. */
const RELATIVE_STEP = 1e-4;
/** A smaller parameter is stepped as if it were 0. */
const TINY = 1e-9;
/** No plane may move further than this in a step. */
const LARGEST_MOVE = 0.004;
const MAX_SHORTENINGS = 4;

function nearest<Item>(items: readonly Item[], distanceOf: (item: Item) => number): Item | undefined {
  return items.length > 1 ? items.reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a)) : items[0];
}

/** Only the planes that matter move. The result is undefined if one of them is lost, or moves too far. */
function movedPlanes(
  { modes, symmetry }: System,
  { linearised: from, union }: Integrated,
  parameters: Float64Array,
): Tangent[] | undefined {
  const followed: (readonly Tangent[])[] = [];

  function ownTangent({ mode, alpha }: Tangent): Tangent | undefined {
    if (!followed[mode]) {
      const point = modes[mode].problem.follow(parameters, from.states[mode] as SingleAnalysis);
      const cuts = point.status === 'converged' ? cutsOfMode(mode, point) : [];
      followed[mode] = cuts.length === 1 ? cuts[0].tangents : cuts.flatMap(({ tangents }) => tangents);
    }
    return nearest(followed[mode], (tangent) => distance(tangent.alpha, alpha));
  }

  const search = symmetry.sparing(parameters, (set: CutSet) => {
    if (set.some((mode) => modes[mode].problem.limitState.bind(parameters))) return [];
    const own = from.cuts.filter((cut) => cut.modes.length === set.length && cut.modes.every((k, i) => k === set[i]));
    return own.flatMap(({ u }) => jointCut(modes, set, u) ?? []);
  });

  function jointTangent(cut: Cut, place: number): Tangent | undefined {
    const found = search(cut.modes);
    return 'status' in found ? undefined : nearest(found, ({ u }) => distance(u, cut.u))?.tangents[place];
  }

  const planes = from.planes.slice();
  for (let k = 0; k < from.cuts.length; k++) {
    const cut = from.cuts[k];
    for (let i = 0; i < cut.tangents.length; i++) {
      const place = from.intersections[k][i];
      const before = cut.tangents[i];
      if (planes[place] !== before || !union.matters(place)) continue;
      const moved = cut.modes.length === 1 ? ownTangent(before) : jointTangent(cut, i);
      if (!(moved && Math.abs(moved.beta - before.beta) + distance(moved.alpha, before.alpha) <= LARGEST_MOVE))
        return undefined;
      planes[place] = moved;
    }
  }
  return planes;
}

/** The step goes forwards, or backwards where the planes can be followed only that way, or else the slope is NaN. */
export function slopeOf(system: System, integrated: Integrated, position: number): number {
  const parameters = typedCopy(integrated.parameters);
  const value = parameters[position];
  let size = RELATIVE_STEP * (Math.abs(value) > TINY ? Math.abs(value) : 1);
  for (let attempt = 0; attempt <= MAX_SHORTENINGS; attempt++, size /= 10) {
    for (const step of [size, -size]) {
      parameters[position] = value + step;
      const planes = movedPlanes(system, integrated, parameters);
      if (planes) return integrated.union.change(planes) / step;
    }
  }
  return Number.NaN;
}
