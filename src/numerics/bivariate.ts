/**
 * The derivative of the bivariate normal probability in ρ is the density (Plackett, 1954). The density is integrated
 * upwards from ρ = 0, or from ρ = −1 for a negative ρ. Every term is then positive, so the error is relative however
 * far out the corner lies.
 */
import { logIntegral, logSum } from './log-integral.ts';
import { logNormalCdf } from './normal.ts';
import { integral } from './quadrature.ts';

/** The integral needs no logarithms where the density's peak is this high, and its rise no narrower than this. */
const LEAST_EXPONENT = -50;
const NARROW = 0.02;
/** The tolerance is a share of the peak. It holds for the coarser of two rules, and the finer is taken. */
const TOLERANCE = 1e-10;

/** At ρ = −1 the probability is P(−k < U ≤ h). */
function logOpposed(h: number, k: number): number {
  if (h + k <= 0) return -Infinity;
  const within = logNormalCdf(Math.min(h, k));
  return within + Math.log(-Math.expm1(logNormalCdf(-Math.max(h, k)) - within));
}

/** The variable of integration is x = tan(½ arccos ρ), as in Owen's T function (1956). */
export function halfAngleTangent(rho: number): number {
  return Math.sqrt((1 - rho) / (1 + rho));
}

/** In x, the density is φ₂(h, k; ρ) |dρ/dx| = exp(exponent) / (π (1 + x²)). */
export function densityExponent(h: number, k: number, x: number): number {
  const gap = (h - k) / x;
  return -0.125 * (1 + x * x) * (gap * gap + (h + k) * (h + k));
}

/** The result is ln ∫ φ₂(h, k; ρ) dρ, between two values of x. */
function logDensityIntegral(h: number, k: number, from: number, to: number): number {
  const density = { at: (x: number): number => Math.exp(densityExponent(h, k, x)) / (Math.PI * (1 + x * x)) };
  // The exponent is greatest where x² = |h − k| / |h + k|.
  const peak = Math.min(to, Math.max(from, Math.sqrt(Math.abs((h - k) / (h + k))) || 0));
  if (densityExponent(h, k, peak) > LEAST_EXPONENT && Math.max(from, Math.abs(h - k)) > NARROW) {
    const plain = integral(density, from, to, TOLERANCE * density.at(peak) * (to - from));
    if (plain > 0) return Math.log(plain);
  }
  // The density rises from nothing where x passes half the gap.
  const breaks = [0.5, 15, 500, 15e3].map((multiple) => multiple * Math.abs(h - k));
  return logIntegral((x) => densityExponent(h, k, x) - Math.log(Math.PI * (1 + x * x)), from, to, breaks);
}

/** The result is ln P(U ≤ h, V ≤ k) for finite h and k, and standard normal U and V of correlation `rho` in [−1, 1]. */
export function logBivariateNormal(h: number, k: number, rho: number): number {
  if (rho === 1) return logNormalCdf(Math.min(h, k));
  if (rho < 0) return logSum([logOpposed(h, k), logDensityIntegral(h, -k, 0, halfAngleTangent(-rho))]);
  return logSum([logNormalCdf(h) + logNormalCdf(k), logDensityIntegral(h, k, halfAngleTangent(rho), 1)]);
}
