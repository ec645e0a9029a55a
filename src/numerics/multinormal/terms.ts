/** A union of intersections of half-spaces is split into disjoint events (the sum of disjoint products). */

/** A plane bounds the half-space α · u ≥ β of independent standard normal variables. α is a unit vector. */
export interface Plane {
  readonly alpha: readonly number[];
  readonly beta: number;
  /** Planes of one mode touch one surface, so those that lie close together also move alike. */
  readonly mode?: number;
}

/** An intersection lists the positions of planes whose half-spaces all hold. */
export type Intersection = readonly number[];

/** A condition asks for a plane's half-space (1), or for the other one (−1). */
export interface Condition {
  readonly plane: number;
  readonly sign: 1 | -1;
}

/** In a term every condition holds, and none of the `avoided` intersections does. */
export interface Term {
  readonly conditions: readonly Condition[];
  readonly avoided: readonly Intersection[];
}

/** Splitting may add this many terms to the one for each intersection. */
const EXTRA_TERMS = 48;

/** What the conditions settle is taken out of `avoided`. The result is undefined for an impossible event. */
function simplified({ conditions, avoided }: Term): Term | undefined {
  const signs = new Map(conditions.map(({ plane, sign }) => [plane, sign]));
  const open = avoided
    .filter((planes) => planes.every((plane) => signs.get(plane) !== -1))
    .map((planes) => planes.filter((plane) => !signs.has(plane)));
  if (open.some((planes) => planes.length === 0)) return undefined;
  const lone = new Set(open.flatMap((planes) => (planes.length === 1 ? planes : [])));
  return {
    conditions: [...conditions, ...[...lone].map((plane): Condition => ({ plane, sign: -1 }))],
    avoided: open.filter((planes) => !planes.some((plane) => lone.has(plane))),
  };
}

/** Splitting on one plane after another makes the terms convex. They stay as they are if that gives too many. */
function convexIfFew(terms: readonly Term[]): Term[] {
  const whole = terms.flatMap((term) => simplified(term) ?? []);
  const convex: Term[] = [];
  const waiting = whole.toReversed();
  for (let term = waiting.pop(); term; term = waiting.pop()) {
    if (convex.length + waiting.length >= whole.length + EXTRA_TERMS) return whole;
    const { conditions, avoided } = term;
    if (avoided.length === 0) convex.push(term);
    else
      for (const sign of [1, -1] as const) {
        const part = simplified({ conditions: [...conditions, { plane: avoided[0][0], sign }], avoided });
        if (part) waiting.push(part);
      }
  }
  return convex;
}

/** Each term is an intersection without those before it. */
export function termsOfUnion(intersections: readonly Intersection[]): Term[] {
  return convexIfFew(
    intersections.map((planes, k) => ({
      conditions: planes.map((plane) => ({ plane, sign: 1 })),
      avoided: intersections.slice(0, k),
    })),
  );
}

export function termsOfComplement(intersections: readonly Intersection[]): Term[] {
  return convexIfFew([{ conditions: [], avoided: intersections }]);
}
