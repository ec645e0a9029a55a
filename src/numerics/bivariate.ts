/**
 * The derivative of the bivariate normal probability in ρ is the density (Plackett, 1954). The density is integrated
 * upwards from ρ = 0, or from ρ = −1 for a negative ρ. Every term is then positive, so the error is relative however
 * far out the corner lies.
 */
import { logIntegral, logSum } from './log-integral.ts';
import { logNormalCdf } from './normal.ts';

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
