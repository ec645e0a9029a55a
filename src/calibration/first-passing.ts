/** The first place, going up, where one check that is not linear in the design parameter passes. */
import { findRoot } from '../numerics/roots.ts';

/** The range of a design parameter without bounds: wide enough for any units. */
export const SMALLEST_DESIGN = 1e-20;
export const LARGEST_DESIGN = 1e20;

/** A check's margin and its slope. An undefined margin fails. */
type MarginAt = (z: number) => readonly [margin: number, slope: number];

const LEAST_STEPS = 64;
const MAX_STEPS = 4000;

/** Steps of at most √2 times, and of at most 1/64 of the range. */
function nextPoint(z: number, from: number, upper: number): number {
  if (z < 0) return Math.min(upper, 0, z + (Math.min(upper, 0) - from) / LEAST_STEPS);
  return Math.min(upper, Math.max(SMALLEST_DESIGN, Math.min(z * Math.SQRT2, z + (upper - from) / LEAST_STEPS)));
}

/** The check fails at `from`. A narrow range that passes is found by the peak of the margin between two steps. */
export function firstPassing(marginAt: MarginAt, from: number, upper: number): number | 'none-passes' | 'undefined' {
  let z = from;
  let [margin, slope] = marginAt(z);
  let hasValue = !Number.isNaN(margin);
  for (let step = 0; step < MAX_STEPS && z < upper; step++) {
    const before = z;
    const wasRising = slope > 0;
    z = nextPoint(z, from, upper);
    [margin, slope] = marginAt(z);
    hasValue ||= !Number.isNaN(margin);
    if (margin >= 0) return crossing(marginAt, before, z);
    if (wasRising && !(slope > 0)) {
      const peak = edge((at) => (marginAt(at)[1] > 0 ? -1 : 1), before, z).below;
      if (marginAt(peak)[0] >= 0) return crossing(marginAt, before, peak);
    }
  }
  return hasValue ? 'none-passes' : 'undefined';
}

/** Bisects to neighbouring numbers with `sign` negative at the one and not at the other. */
function edge(sign: (z: number) => number, lower: number, upper: number): { below: number; above: number } {
  let below = lower;
  let above = upper;
  for (let halvings = 0; halvings < 60; halvings++) {
    const middle = (below + above) / 2;
    if (middle === below || middle === above) break;
    if (sign(middle) >= 0) above = middle;
    else below = middle;
  }
  return { below, above };
}

/** The passing side of the place between the two where the check starts to pass. */
function crossing(marginAt: MarginAt, failing: number, passing: number): number {
  const margin = (z: number): number => marginAt(z)[0];
  const root = findRoot(margin, failing, passing);
  const [below, above] = [root - 1e-15 * Math.abs(root), Math.min(passing, root + 1e-15 * Math.abs(root))];
  const isTight = margin(below) < 0 && margin(above) >= 0;
  return isTight ? edge(margin, below, above).above : edge(margin, failing, passing).above;
}
