/** The modes, their correlations and the bounds are reported beside a system's β. */
import { type Plane, unionIndex } from '../../../numerics/multinormal/index.ts';
import { normalCdf, normalQuantile } from '../../../numerics/normal.ts';
import { dot } from '../../../numerics/vector.ts';
import type { SystemDetails } from '../../details.ts';
import { compareWithBounds } from './bounds.ts';
import type { Mode } from './cut.ts';
import type { Linearised } from './linearise.ts';
import type { Integrated } from './slope.ts';

/** A share is the change for this shift in β. */
const SHIFT = 1e-5;
/** All the shares together may take this many draws of a variable. */
const SHARES_WORK = 2e6;

function correlation(a: Plane, b: Plane): number {
  return a === b ? 1 : Math.max(-1, Math.min(1, dot(a.alpha, b.alpha)));
}

function sharesOf(modes: readonly Mode[], { linearised: { planes }, union }: Integrated): number[] {
  const slopes = modes.map((_, mode) => {
    if (!planes.some((plane) => plane.mode === mode)) return 0;
    const shifted = planes.map(({ alpha, beta }, k) => ({ alpha, beta: beta + (planes[k].mode === mode ? SHIFT : 0) }));
    // A safer mode cannot make the system less safe: less than 0 is the error of integration.
    return Math.max(0, union.change(shifted, SHARES_WORK / modes.length));
  });
  const total = slopes.reduce((sum, slope) => sum + slope, 0);
  return slopes.map((slope) => slope / total);
}

/** Unless a system is in series or in parallel, only max pfₖ ≤ pf ≤ Σ pfₖ over the cut sets is sure. */
function comparisons({ planes, intersections }: Linearised): Omit<SystemDetails, 'modes' | 'correlations'> {
  const isSeries = intersections.every((list) => list.length === 1);
  if (isSeries || intersections.length === 1) {
    return compareWithBounds(
      isSeries ? 'series' : 'parallel',
      planes.map(({ beta }) => beta),
      planes.map((a) => planes.map((b) => correlation(a, b))),
    );
  }
  const betas = intersections.map(
    (list) =>
      unionIndex(
        list.map((k) => planes[k]),
        [[...list.keys()]],
      ).beta,
  );
  const sum = betas.reduce((total, beta) => total + normalCdf(-beta), 0);
  return sum < 1 ? { simple_bounds: { min: -normalQuantile(sum), max: Math.min(...betas) } } : {};
}

export function describeSystem(
  modes: readonly Mode[],
  variables: readonly string[],
  system: Integrated,
): SystemDetails {
  const points = system.linearised.states.map((state) => (typeof state === 'object' ? state : undefined));
  const shares = sharesOf(modes, system);
  return {
    modes: points.map((point, k) => ({
      name: modes[k].name,
      beta: point?.beta ?? null,
      alpha: point ? Object.fromEntries(variables.map((name, i) => [name, point.alpha[i]])) : null,
      share: shares[k],
    })),
    correlations: points.map((a) => points.map((b) => (a && b ? correlation(a, b) : null))),
    ...comparisons(system.linearised),
  };
}
