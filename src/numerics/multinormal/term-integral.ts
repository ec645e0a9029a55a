/** The probability of one term, by Genz's separation of variables on a lattice. */
import { normalPdf } from '../normal.ts';
import { addScaled, times, zeros } from '../vector.ts';
import { axesOf, NEGLIGIBLE, type Pivot } from './axes.ts';
import { drawBetween, massBetween } from './interval.ts';
import { latticeRule } from './lattice-rule.ts';
import { shareOutside } from './line.ts';
import type { Plane, Term } from './terms.ts';

export interface Estimate {
  readonly probability: number;
  /** E[u; the event], which is the gradient of the probability as the mean of u moves. */
  readonly moment: readonly number[];
}

/** What a product costs beside one draw of a variable. */
const PRODUCT_COST = 0.015;

export class TermIntegral {
  /** The work for one point, in draws of a variable. */
  readonly cost: number;
  /** True where a single point gives the exact result. */
  readonly isExact: boolean;
  private readonly axes: number[][];
  /** For each axis, the conditions in which it is the last variable: their components, and then β. */
  private readonly limits: Float64Array[][];
  private readonly outside: ((y: Float64Array) => number) | undefined;
  /** The variables that are drawn. The last of a convex term is integrated exactly. */
  private readonly drawn: number;

  constructor(planes: readonly Plane[], { conditions, avoided }: Term, pivots: readonly Pivot[]) {
    const axes = axesOf(planes, pivots);
    const turned = (plane: number, sign = 1): Plane => ({
      alpha: times(axes, planes[plane].alpha).map((value) => sign * value),
      beta: sign * planes[plane].beta,
    });
    const own = conditions.map(({ plane, sign }) => turned(plane, sign));
    this.axes = axes;
    this.limits = axes.map(() => []);
    for (const { alpha, beta } of own) {
      const last = alpha.findLastIndex((value) => Math.abs(value) > NEGLIGIBLE);
      this.limits[last].push(Float64Array.from([...alpha.slice(0, last + 1), beta]));
    }
    const others = avoided.map((list) => list.map((plane) => turned(plane)));
    this.outside = others.length > 0 ? shareOutside(own, others) : undefined;
    this.drawn = this.outside ? axes.length : axes.length - 1;
    this.isExact = this.drawn === 0;
    this.cost = axes.length * (1 + (PRODUCT_COST * (own.length + others.flat().length)) / 2);
  }

  estimate(latticeSize: number, variant: number): Estimate {
    const size = this.isExact ? 1 : latticeSize;
    const rule = latticeRule(latticeSize, this.drawn, variant);
    const x = new Float64Array(this.drawn);
    const y = new Float64Array(this.axes.length);
    const moment = new Float64Array(y.length);
    let weights = 0;
    let sum = 0;
    for (let k = 0; k < size; k++) {
      const weight = rule(k, x);
      const value = weight * this.integrand(x, y);
      weights += weight;
      sum += value;
      if (value > 0) for (let j = 0; j < y.length; j++) moment[j] += value * y[j];
    }
    return {
      probability: sum / weights,
      moment: this.axes.reduce((u, axis, j) => addScaled(u, moment[j] / weights, axis), zeros(this.axes[0].length)),
    };
  }

  /** Draws each variable from the interval that the earlier ones leave it, and multiplies those intervals' masses. */
  private integrand(x: Float64Array, y: Float64Array): number {
    let product = 1;
    for (let j = 0; j < y.length; j++) {
      let lower = -Infinity;
      let upper = Infinity;
      for (const row of this.limits[j]) {
        let gap = row[j + 1];
        for (let i = 0; i < j; i++) gap -= row[i] * y[i];
        if (row[j] > 0) lower = Math.max(lower, gap / row[j]);
        else upper = Math.min(upper, gap / row[j]);
      }
      const mass = massBetween(lower, upper);
      product *= mass;
      if (product === 0) return 0;
      y[j] = j < this.drawn ? drawBetween(lower, upper, mass, x[j]) : (normalPdf(lower) - normalPdf(upper)) / mass;
    }
    return this.outside ? product * this.outside(y) : product;
  }
}
