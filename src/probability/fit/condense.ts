/**
 * A sum of a smooth function over a large sample needs few terms. Over a block of neighbouring values, the function
 * equals its polynomial through some Chebyshev nodes, so the block's sum is a weighted sum over those nodes.
 */
import { zeros } from '../../numerics/vector.ts';

const BLOCK = 256;
const NODES = 10;
const ANGLES = Array.from({ length: NODES }, (_, j) => (Math.PI * (j + 0.5)) / NODES);
/** If f⁽¹⁰⁾ ≤ rate¹⁰·f and rate × half-width ≤ this, the polynomial is within 0.3¹⁰ / (2⁹·10!) = 3e-15 of f. */
const REACH = 0.3;

export interface WeightedSample {
  readonly values: readonly number[];
  readonly weights: readonly number[];
}

export function unweighted(values: readonly number[]): WeightedSample {
  return { values, weights: new Array<number>(values.length).fill(1) };
}

/** A node's weight is Σ Lⱼ(t) over the values, where Lⱼ = (1 + 2 Σ Tₖ(tⱼ)·Tₖ(t)) / NODES. */
function atNodes(block: readonly number[], halfWidth: number): WeightedSample {
  const sums = zeros(NODES);
  for (const value of block) {
    const t = halfWidth > 0 ? (value - block[0]) / halfWidth - 1 : 0;
    for (let k = 0, before = t, now = 1; k < NODES; k++) {
      sums[k] += now;
      const next = 2 * t * now - before;
      before = now;
      now = next;
    }
  }
  return {
    values: ANGLES.map((angle) => block[0] + halfWidth * (1 + Math.cos(angle))),
    weights: ANGLES.map((angle) => sums.reduce((total, sum, k) => total + 2 * sum * Math.cos(k * angle)) / NODES),
  };
}

/**
 * The function gives a sample with the same sums, to rounding, for every f whose derivatives from x upwards grow no
 * faster than the powers of `rateAt(x)`. A block that is too wide for that keeps its own values.
 */
export function condenser(sorted: readonly number[]): (rateAt: (x: number) => number) => WeightedSample {
  const blocks = Array.from({ length: Math.ceil(sorted.length / BLOCK) }, (_, b) => {
    const block = sorted.slice(b * BLOCK, (b + 1) * BLOCK);
    const halfWidth = (block[block.length - 1] - block[0]) / 2;
    const whole = unweighted(block);
    return { halfWidth, whole, short: block.length === BLOCK ? atNodes(block, halfWidth) : whole };
  });
  return (rateAt) => {
    const [values, weights]: number[][] = [[], []];
    for (const { halfWidth, whole, short } of blocks) {
      const part = rateAt(whole.values[0]) * halfWidth <= REACH ? short : whole;
      values.push(...part.values);
      weights.push(...part.weights);
    }
    return { values, weights };
  };
}
