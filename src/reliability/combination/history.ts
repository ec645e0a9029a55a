/** Sampling of a whole history of the loads, in which the limit state is evaluated many times. */
import { findRoot } from '../../numerics/roots.ts';
import { norm, scaled } from '../../numerics/vector.ts';
import type { Failure } from '../limit-state.ts';
import type { Refined } from '../problem.ts';
import { type SamplingSettings, sampleFailure } from '../sampling/index.ts';
import type { SampledLimitState } from '../sampling/rare-event.ts';

/** Its value is ≤ 0 where the member fails at some time. */
export interface History extends SampledLimitState {
  /** About how many evaluations of the limit state one value takes. */
  readonly cost: number;
  /** How many there have been. */
  readonly evaluations: number;
}

const FEWEST_HISTORIES = 1000;
/** How far from their usual values the loads are taken, in standard normal units. */
const FARTHEST = 12;

/**
 * The surface bends round the loads, so much of pf can lie far from a design point. These are the points at which one
 * load, or a pair alike, fails the member with the others at their `usual` values. They keep the time-invariant
 * variables of `point`, and each has the direction in the loads that leads to it.
 */
export function sideFailures(
  state: SampledLimitState,
  point: readonly number[],
  loads: readonly number[],
  usual: readonly number[],
): { standard: number[]; axis: number[] }[] {
  if (loads.length < 2) return [];
  const rays = loads.flatMap((first, k) =>
    loads
      .slice(k)
      .map((second) => loads.map((load) => (load !== first && load !== second ? 0 : Math.sign(point[load]) || 1))),
  );
  return rays.flatMap((ray) => {
    const at = (reach: number): Float64Array => {
      const u = Float64Array.from(point);
      for (const [k, load] of loads.entries()) u[load] = usual[k] + reach * ray[k];
      return u;
    };
    const margin = (reach: number): number => state.value(at(reach));
    if (!(margin(0) > 0 && margin(FARTHEST) < 0)) return [];
    return [{ standard: Array.from(at(findRoot(margin, 0, FARTHEST))), axis: scaled(ray, 1 / norm(ray)) }];
  });
}

/** `points` are the likeliest histories that fail. */
export function sampleHistories(
  history: History,
  points: readonly (readonly number[])[],
  settings: SamplingSettings,
): Refined | Failure {
  const centres = points
    .map((point) => ({ beta: norm(point), alpha: scaled(point, 1 / norm(point)) }))
    .filter(({ beta }) => beta > 0 && Number.isFinite(beta))
    .sort((a, b) => a.beta - b.beta);
  const maxSamples = Math.max(FEWEST_HISTORIES, Math.floor(settings.maxSamples / history.cost));
  const sampled = sampleFailure(history, centres, { ...settings, maxSamples });
  if (!sampled.sampling) return sampled;
  const counted = { ...sampled, sampling: { ...sampled.sampling, evaluations: history.evaluations } };
  return counted;
}

/** The positions of the variables that keep their value for the whole period. */
export function invariantsBeside(loads: readonly number[], dimension: number): number[] {
  return Array.from({ length: dimension }, (_, i) => i).filter((i) => !loads.includes(i));
}
