/** Every method of integration gives its result in this form. */
import { normalPdf, normalQuantile } from '../normal.ts';
import { zeros } from '../vector.ts';
import type { Plane } from './terms.ts';

export interface UnionIndex {
  /** β is −Φ⁻¹ of the probability, and is infinite if that is 0 or 1. */
  readonly beta: number;
  /** The estimated error is relative to the probability or, above one half, perhaps to its complement. */
  readonly error: number;
  /** The probability grows fastest as the mean of u moves this way. Its length is arbitrary. */
  readonly direction: readonly number[];
  /** A plane that does not matter has next to no part in the probability, or in its changes. */
  matters(plane: number): boolean;
  /**
   * The result is the change in β, to first order, where the planes have moved a little. A method that integrates again
   * draws no more than about `maxWork` variables.
   */
  change(moved: readonly Plane[], maxWork?: number): number;
}

/** This relative error is the goal wherever it is cheap. */
export const FINE_ERROR = 2e-5;
/** Above this probability its complement is integrated. */
export const NEARLY_SURE = 0.9;
/** A plane does not matter with less than this share of the weights. */
const IDLE = 1e-6;

export interface Gradient {
  readonly probability: number;
  readonly error: number;
  /** The weight of a plane is −∂P/∂β. */
  readonly weights: readonly number[];
  /** The result is the change in P as the planes turn a little. */
  turning(moved: readonly Plane[]): number;
}

/** A shift of the mean of u lowers each β by its part along α. */
export function fromGradient(planes: readonly Plane[], { probability, error, weights, turning }: Gradient): UnionIndex {
  const beta = -normalQuantile(probability);
  const direction = zeros(planes[0].alpha.length);
  let total = 0;
  for (let k = 0; k < planes.length; k++) {
    const { alpha } = planes[k];
    total += weights[k];
    for (let i = 0; i < direction.length; i++) direction[i] += (weights[k] / probability) * alpha[i];
  }
  return {
    beta,
    error,
    direction,
    matters: (plane) => Math.abs(weights[plane]) > IDLE * total,
    change: (moved) => {
      let fall = moved.some(({ alpha }, k) => alpha !== planes[k].alpha) ? -turning(moved) : 0;
      for (let k = 0; k < planes.length; k++) fall += weights[k] * (moved[k].beta - planes[k].beta);
      return fall / normalPdf(beta);
    },
  };
}
