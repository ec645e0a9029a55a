/** A term's conditions, each as a limit on the last variable that it holds. */
import { addScaled, norm, scaled } from '../vector.ts';
import { NEGLIGIBLE } from './axes.ts';
import type { Plane } from './terms.ts';

/** A condition in which variable j is the last: its j + 1 components, and then β. */
export type Limit = Float64Array;

/** Implied limits only help the integration, so a variable with more pairs than this goes without. */
const MAX_PAIRS = 64;

/** The value of variable j at which the condition is just met. */
export function boundOf(limit: Limit, y: Float64Array, j: number): number {
  let gap = limit[j + 1];
  for (let i = 0; i < j; i++) gap -= limit[i] * y[i];
  return gap / limit[j];
}

/**
 * The limits of each variable. With `withImplied`, a lower and an upper limit also hold the earlier variables to where
 * they leave room (Fourier and Motzkin); else no point might fall into a narrow wedge.
 */
export function limitsOf(conditions: readonly Plane[], size: number, withImplied: boolean): Limit[][] {
  const limits: Limit[][] = Array.from({ length: size }, () => []);
  function add({ alpha, beta }: Plane): void {
    const last = alpha.findLastIndex((value) => Math.abs(value) > NEGLIGIBLE);
    limits[last].push(Float64Array.from([...alpha.slice(0, last + 1), beta]));
  }
  conditions.forEach(add);
  for (let j = size - 1; withImplied && j > 0; j--) {
    const [lowers, uppers] = [1, -1].map((sign) => limits[j].filter((row) => sign * row[j] > 0));
    if (lowers.length * uppers.length > MAX_PAIRS) continue;
    for (const lower of lowers) {
      for (const upper of uppers) {
        const sum = addScaled(scaled(lower, -upper[j]), lower[j], upper);
        const length = norm(sum.slice(0, j));
        if (length > NEGLIGIBLE ** 2) add({ alpha: scaled(sum.slice(0, j), 1 / length), beta: sum[j + 1] / length });
      }
    }
  }
  return limits;
}
