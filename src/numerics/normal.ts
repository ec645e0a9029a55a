/** These functions of the standard normal law keep their full relative accuracy in both tails. */
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { tabulated } from './tabulated.ts';

export const LOG_SQRT_TWO_PI = 0.9189385332046728;

/** Within ±TABLE_END, Φ is its Taylor series about the nearest node. The first term left out is below 3e-15 of it. */
const TABLE_END = 10;
const NODES_A_UNIT = 32;
const TERMS = 10;
const taylor = new Float64Array((2 * TABLE_END * NODES_A_UNIT + 1) * TERMS);

/** Below this, Φ is about to underflow and its logarithm comes from the asymptotic series. */
const FAR_TAIL = -36;
const LOG_FAR_TAIL = logNormalCdf(FAR_TAIL);
const NEWTON_STEPS = 4;

export function normalPdf(u: number): number {
  return Math.exp(-0.5 * u * u - LOG_SQRT_TWO_PI);
}

function cdfByErfc(u: number): number {
  return 0.5 * erfc(-u * Math.SQRT1_2);
}

/** Derivative k of Φ is Heₖ₋₁(−u) φ(u), and the recurrence is that of the Hermite polynomials. */
function expandAbout(u: number, at: number): void {
  taylor[at] = cdfByErfc(u);
  taylor[at + 1] = normalPdf(u);
  for (let k = 2; k < TERMS; k++)
    taylor[at + k] = -(u * taylor[at + k - 1] + ((k - 2) / (k - 1)) * taylor[at + k - 2]) / k;
}

export function normalCdf(u: number): number {
  if (!(u > -TABLE_END)) return cdfByErfc(u);
  if (u >= TABLE_END) return 1;
  const node = ((u + TABLE_END) * NODES_A_UNIT + 0.5) | 0;
  const centre = node / NODES_A_UNIT - TABLE_END;
  const at = node * TERMS;
  if (taylor[at] === 0) expandAbout(centre, at);
  const d = u - centre;
  const square = d * d;
  let even = taylor[at + TERMS - 2];
  let odd = taylor[at + TERMS - 1];
  for (let k = at + TERMS - 4; k > at; k -= 2) {
    even = even * square + taylor[k];
    odd = odd * square + taylor[k + 1];
  }
  return taylor[at] + d * (taylor[at + 1] + d * (even + d * odd));
}

/** Φ⁻¹(p) is infinite at 0 and 1, and NaN beyond. */
export function normalQuantile(p: number): number {
  return 0 - Math.SQRT2 * erfcinv(2 * p);
}

/** Far out, ln Φ(u) follows from Φ(u) = φ(u)/|u| · (1 − 1/u² + 3/u⁴ − …) (Abramowitz and Stegun 26.2.12). */
export function logNormalCdf(u: number): number {
  if (u > 0) return Math.log1p(-normalCdf(-u));
  if (u >= FAR_TAIL) return Math.log(normalCdf(u));
  const t = 1 / (u * u);
  const series = -t * (1 - 3 * t * (1 - 5 * t * (1 - 7 * t * (1 - 9 * t))));
  return -0.5 * u * u - LOG_SQRT_TWO_PI - Math.log(-u) + Math.log1p(series);
}

/** The result solves ln Φ(u) = logP, in the far tail by Newton's method. */
export function normalQuantileOfLog(logP: number): number {
  if (logP > -Math.LN2) return -normalQuantile(-Math.expm1(logP));
  if (logP >= LOG_FAR_TAIL) return normalQuantile(Math.exp(logP));
  let u = -Math.sqrt(-2 * logP);
  if (!Number.isFinite(u)) return u;
  for (let step = 0; step < NEWTON_STEPS; step++) u += (logNormalCdf(u) - logP) / (u + 1 / u);
  return u;
}

/** A draw at the very end of an interval stops here, where Φ underflows, so that it stays finite. */
const FURTHEST = 38;

/** Φ⁻¹(p) is nearly linear in √(−2 ln p). */
const quantileOfRoot = tabulated((root) => Math.max(-FURTHEST, normalQuantile(Math.exp(-0.5 * root * root))), 1, 12);

/** Φ(upper) − Φ(lower) is taken in the nearer tail, to keep its relative accuracy. */
export function massBetween(lower: number, upper: number): number {
  if (!(lower < upper)) return 0;
  if (lower + upper > 0) return massBetween(-upper, -lower);
  return (upper === Infinity ? 1 : normalCdf(upper)) - (lower === -Infinity ? 0 : normalCdf(lower));
}

/** The point has the part `share` of the interval's `mass` below it. */
export function drawBetween(lower: number, upper: number, mass: number, share: number): number {
  if (lower + upper > 0) return -drawBetween(-upper, -lower, mass, 1 - share);
  const below = lower === -Infinity ? 0 : normalCdf(lower);
  const p = below + share * mass;
  const tail = Math.max(0, Math.min(p, 1 - p));
  return (p < 0.5 ? 1 : -1) * quantileOfRoot(Math.sqrt(-2 * Math.log(tail)));
}
