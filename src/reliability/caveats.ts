/** Signs that a tangent plane or a paraboloid describes the surface poorly. */
import { addScaled, dot, norm, scaled, unitVector } from '../numerics/vector.ts';
import { type DesignPoint, type LimitState, standardPoint } from './limit-state.ts';

export const CAVEATS = {
  curved:
    'the surface is so curved that the first-order pf may be wrong by a factor of 3 or more; check it with --verify',
  corner: 'the design point is a corner, where the first-order pf is too high; check it with --verify',
  misfit: 'the surface soon leaves its tangent paraboloid, so pf may be far off; check it with --verify',
};

/** By Breitung's formula pf changes by 1 / √determinant. */
export function isStronglyCurved(determinant: number): boolean {
  return determinant > 9 || determinant < 1 / 9;
}

/** Most of the probability lies within this distance of the design point, along the surface. */
const REACH = 1.5;
/** A gap in u that changes pf by a factor of about 3 at the usual β. */
const LARGEST_GAP = 0.3;

/** Whether the surface is far from its paraboloid a little way along any axis. `bend` is ∇²G / ‖∇G‖, by rows. */
export function leavesParaboloid(limitState: LimitState, point: DesignPoint, bend: Float64Array): boolean {
  const { alpha, gradientNorm } = point;
  const n = alpha.length;
  return alpha.some((share, axis) => {
    const across = addScaled(unitVector(n, axis), -share, alpha);
    if (norm(across) < 0.1) return false;
    const step = scaled(across, REACH / norm(across));
    const rise = step.reduce((sum, part, i) => sum + part * dot(step, bend.subarray(i * n, (i + 1) * n)), 0) / 2;
    const centre = addScaled(standardPoint(point), rise, alpha);
    const gradient = new Float64Array(n);
    return [1, -1].some((sign) => {
      const value = limitState.valueAndGradient(Float64Array.from(addScaled(centre, sign, step)), gradient);
      return Math.abs(value) > LARGEST_GAP * Math.max(gradientNorm, Math.abs(dot(gradient, alpha)));
    });
  });
}
