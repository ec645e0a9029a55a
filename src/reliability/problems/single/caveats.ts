/** These tests find signs that a tangent plane or a paraboloid describes the surface poorly. */

import { logNormalCdf, normalQuantileOfLog } from '../../../numerics/normal.ts';
import { findNearestRoot } from '../../../numerics/roots.ts';
import { dot, typedVector } from '../../../numerics/vector.ts';
import type { DesignPoint, LimitState, SampledLimitState } from '../../limit-state.ts';
import { principalAxes } from '../../sorm.ts';

export const CAVEATS = {
  curved: 'the surface is so curved that the first-order pf may be wrong by a factor of 3 or more',
  corner: 'the design point is a corner, where the first-order pf is too high',
  misfit: 'the surface soon leaves its tangent paraboloid, so pf may be far off',
  piecewise:
    'the formula is piecewise and SORM takes the curvature of one piece for all, so it may be further from the truth than FORM',
};

/** By Breitung's formula pf changes by 1 / √determinant. */
export function isStronglyCurved(determinant: number): boolean {
  return determinant > 9 || determinant < 1 / 9;
}

/** Most of the probability lies within this distance of the design point, along the surface. */
const REACH = 1.5;
/** A gap of this size in u changes pf by a factor of about 3 at the usual β. */
const LARGEST_GAP = 0.3;
/** An axis that makes a smaller sine than this with α has no direction along the surface. */
const LEAST_SINE = 0.1;

/** The surface is compared with its paraboloid a little way along each axis. B = ∇²G / ‖∇G‖ is given by rows. */
export function leavesParaboloid(limitState: LimitState, point: DesignPoint, scaledHessian: Float64Array): boolean {
  const { alpha, beta, gradientNorm } = point;
  const n = alpha.length;
  const product = alpha.map((_, i) => alpha.reduce((sum, share, j) => sum + scaledHessian[i * n + j] * share, 0));
  const along = dot(alpha, product);
  const [u, gradient] = [typedVector(n), typedVector(n)];
  return alpha.some((share, axis) => {
    const sine = Math.sqrt(1 - share * share);
    if (!(sine >= LEAST_SINE)) return false;
    // The step is REACH · (e − share · α) / sine, and the paraboloid rises by ½ stepᵀ B step.
    const rise =
      0.5 * (REACH / sine) ** 2 * (scaledHessian[axis * n + axis] - 2 * share * product[axis] + share * share * along);
    return [REACH / sine, -REACH / sine].some((step) => {
      for (let i = 0; i < n; i++) u[i] = (beta + rise - step * share) * alpha[i];
      u[axis] += step;
      const value = limitState.valueAndGradient(u, gradient);
      return Math.abs(value) > LARGEST_GAP * Math.max(gradientNorm, Math.abs(dot(gradient, alpha)));
    });
  });
}

/** The trapezoidal rule takes these nodes along an axis, in standard deviations of the failures' spread along it. */
const NODES = [-3.75, -3, -2.25, -1.5, -0.75, 0, 0.75, 1.5, 2.25, 3, 3.75];
/** That spread is 1 / √(1 + β κ), which has no bound where the surface follows the sphere. */
const WIDEST_SPREAD = 1.5;
/** The surface is sought this far from the paraboloid, in u. A line without it counts as crossing there. */
const FARTHEST_GAP = 4;
const FIRST_GAP = 0.05;

/**
 * The error in SORM's β is estimated axis by axis. Along each principal axis, the probability beyond the true surface
 * is integrated and divided by that beyond the parabola. The axes are taken as independent, so these ratios multiply.
 */
export function paraboloidError(
  limitState: SampledLimitState,
  { alpha, beta }: DesignPoint,
  scaledHessian: Float64Array,
): number {
  const n = alpha.length;
  const side = beta < 0 ? -1 : 1;
  const logTail = logNormalCdf(-Math.abs(beta));
  const rows = alpha.map((_, i) => Array.from(scaledHessian.subarray(i * n, (i + 1) * n)));
  const { curvatures, directionOf } = principalAxes({ alpha, scaledHessian: rows });
  const u = new Float64Array(n);
  let logRatio = 0;
  for (const [k, curvature] of curvatures.entries()) {
    const direction = directionOf(k);
    const spread = 1 / Math.sqrt(Math.max(1 + beta * curvature, WIDEST_SPREAD ** -2));
    let beyondSurface = 0;
    let beyondParabola = 0;
    for (const t of NODES.map((node) => node * spread)) {
      const valueAt = (height: number): number => {
        for (let i = 0; i < n; i++) u[i] = height * alpha[i] + t * direction[i];
        return limitState.value(u);
      };
      const massBeyond = (height: number): number => Math.exp(logNormalCdf(-side * height) - logTail - 0.5 * t * t);
      const parabola = beta + 0.5 * curvature * t * t;
      const root = findNearestRoot(valueAt, parabola, FIRST_GAP, parabola - FARTHEST_GAP, parabola + FARTHEST_GAP);
      const surface = Number.isNaN(root) ? parabola + FARTHEST_GAP * (Math.sign(valueAt(parabola)) || 0) : root;
      beyondSurface += massBeyond(surface);
      beyondParabola += massBeyond(parabola);
    }
    logRatio += Math.log(beyondSurface / beyondParabola);
  }
  // The ratio is applied outwards whatever its sign, as near β = 0 it could take the tail past 1.
  return -normalQuantileOfLog(logTail - Math.abs(logRatio)) - Math.abs(beta);
}
