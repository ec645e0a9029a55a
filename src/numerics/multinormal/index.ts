/**
 * The standard normal probability of a union of intersections of half-spaces is found by the quickest method that
 * applies. The same input always gives the same result.
 */
import { byLattices } from './lattices.ts';
import { byOwnVariables } from './own-variables.ts';
import { bySeries } from './series.ts';
import type { Intersection, Plane } from './terms.ts';
import type { UnionIndex } from './union-index.ts';

export type { Intersection, Plane } from './terms.ts';
export type { UnionIndex } from './union-index.ts';

/** No intersection may be empty of planes. The result is most accurate with the most probable intersections first. */
export function unionIndex(planes: readonly Plane[], intersections: readonly Intersection[]): UnionIndex {
  return bySeries(planes, intersections) ?? byLattices(planes, intersections, byOwnVariables(planes, intersections));
}
