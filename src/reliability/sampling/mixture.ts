/** The density that importance sampling draws from. */
import { logNormalCdf } from '../../numerics/normal.ts';
import { dot } from '../../numerics/vector.ts';
import { type DesignPoint, standardPoint } from '../limit-state.ts';

export type Centre = Pick<DesignPoint, 'alpha' | 'beta'>;

/** A normal density with covariance scale² I. */
interface Component {
  readonly mean: Float64Array;
  readonly scale: number;
}

/** For a wide component round the origin. It finds what the centres miss, and bounds the weights by scaleⁿ/share. */
const DEFENSIVE_SHARE = 0.1;
/** For a broader copy at each centre. It covers a surface that bends towards the origin. */
const BROAD_SHARE = 0.1;
/** The part of the centres' samples that is split evenly and not by probability. */
const EVEN_SHARE = 0.1;
/** The variance of a broad copy is 1 + this/n, which overlaps the unit one about equally in every dimension n. */
const BROAD_EXCESS = 8;
/** Without centres, the wide component is fitted to a usual reliability index. */
const USUAL_BETA = 4;

export class Mixture {
  /** ln of the first-order probability of the nearest centre: the unit of the weights. */
  readonly logUnit: number;
  private readonly components: Component[] = [];
  private readonly cumulativeShares: number[] = [];
  /** For each mean m, ln(share · density/φ) = constant + linear · m·u + quadratic · u·u for each of its components. */
  private readonly groups: {
    readonly axes: Int32Array;
    readonly mean: Float64Array;
    readonly exponents: readonly { constant: number; linear: number; quadratic: number }[];
  }[] = [];

  constructor(centres: readonly Centre[], dimension: number) {
    const nearest = centres.length > 0 ? Math.min(...centres.map(({ beta }) => Math.abs(beta))) : USUAL_BETA;
    this.logUnit = logNormalCdf(-nearest);
    const odds = centres.map(({ beta }) => Math.exp(logNormalCdf(-Math.abs(beta)) - this.logUnit));
    const total = odds.reduce((sum, value) => sum + value, 0);
    // The mean square radius of the wide component, n + β², is that of the points round a centre.
    const wideScale = Math.sqrt(1 + nearest ** 2 / dimension);
    this.addGroup(new Float64Array(dimension), [{ scale: wideScale, share: centres.length > 0 ? DEFENSIVE_SHARE : 1 }]);
    centres.forEach((centre, index) => {
      const share = ((1 - EVEN_SHARE) * odds[index]) / total + EVEN_SHARE / centres.length;
      this.addGroup(standardPoint(centre), [
        { scale: Math.sqrt(1 + BROAD_EXCESS / dimension), share: share * BROAD_SHARE },
        { scale: 1, share: share * (1 - BROAD_SHARE - DEFENSIVE_SHARE) },
      ]);
    });
  }

  /** The component that a uniform number selects. */
  pick(uniform: number): Component {
    let low = 0;
    let high = this.components.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (uniform < this.cumulativeShares[middle]) high = middle;
      else low = middle + 1;
    }
    return this.components[low];
  }

  /** φ(u) over the density of the mixture, in units of exp(logUnit). */
  weight(u: Float64Array): number {
    let square = 0;
    for (let i = 0; i < u.length; i++) square += u[i] * u[i];
    let sum = 0;
    for (let group = 0; group < this.groups.length; group++) {
      const { axes, mean, exponents } = this.groups[group];
      let along = 0;
      for (let i = 0; i < axes.length; i++) along += mean[axes[i]] * u[axes[i]];
      for (let i = 0; i < exponents.length; i++) {
        const { constant, linear, quadratic } = exponents[i];
        sum += Math.exp(constant + linear * along + quadratic * square);
      }
    }
    return 1 / sum;
  }

  private addGroup(mean: Float64Array, parts: readonly { scale: number; share: number }[]): void {
    const exponents = parts.map(({ scale, share }) => {
      this.components.push({ mean, scale });
      this.cumulativeShares.push((this.cumulativeShares.at(-1) ?? 0) + share);
      const linear = 1 / scale ** 2;
      const constant = this.logUnit + Math.log(share) - mean.length * Math.log(scale) - 0.5 * linear * dot(mean, mean);
      return { constant, linear, quadratic: 0.5 * (1 - linear) };
    });
    // A member of a large system involves few of the variables.
    const axes = Int32Array.from(mean.keys()).filter((axis) => mean[axis] !== 0);
    this.groups.push({ axes, mean, exponents });
  }
}
