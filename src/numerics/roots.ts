/** Enough to bisect from the largest double down to the smallest. */
const MAX_STEPS = 4400;

/**
 * A point between `lower` and `upper` where f changes sign, to machine precision, by Chandrupatla's mix of bisection
 * and inverse quadratic interpolation. NaN if the ends do not bracket one or f is NaN on the way; f may be infinite.
 */
export function findRoot(f: (x: number) => number, lower: number, upper: number): number {
  // a is the newest point, b the other end of the bracket, c the point just discarded.
  let a = lower;
  let b = upper;
  let fa = f(a);
  let fb = f(b);
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (Math.sign(fa) !== -Math.sign(fb) || !Number.isFinite(b - a)) return Number.NaN;
  let x = a + 0.5 * (b - a);
  for (let step = 0; step < MAX_STEPS; step++) {
    const fx = f(x);
    if (Number.isNaN(fx)) return Number.NaN;
    const keepsB = fx > 0 === fa > 0;
    const c = keepsB ? a : b;
    const fc = keepsB ? fa : fb;
    if (!keepsB) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const tolerance = Number.EPSILON * Math.abs(best) + Number.MIN_VALUE;
    if (fa === 0 || Math.abs(b - a) <= 2 * tolerance) return best;

    const span = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    const isMonotone = rise * rise < span && (1 - rise) ** 2 < 1 - span;
    const move = isMonotone
      ? (b - a) * (fa / (fb - fa)) * (fc / (fb - fc)) + (c - a) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5 * (b - a);
    x = Math.min(Math.max(a + move, Math.min(a, b) + tolerance), Math.max(a, b) - tolerance);
  }
  return Number.NaN;
}
