/**
 * The chance that any of a few correlated normal variables exceeds its limit follows from Plackett's identity (1954): its
 * derivative in ρⱼₖ is −φ₂(hⱼ, hₖ; ρⱼₖ) times the chance that no other does, given that those two are at their limits.
 * Each variable in turn is first taken as independent of the likelier ones, and its correlations with them are then
 * raised together to their values (Genz, 2004). Two or three variables need single integrals, and four or five double ones.
 */
import { densityExponent, halfAngleTangent } from '../bivariate.ts';
import { normalCdf } from '../normal.ts';
import { integral } from '../quadrature.ts';

/** The work grows about tenfold with each further variable. */
export const MAX_VARIABLES = 6;
/** A smaller conditional variance is rounding. */
const LEAST_VARIANCE = 1e-15;
/** The integrand changes on the scale of x itself, so the ends of a panel are at most this far apart in ratio. */
const PANEL_RATIO = 8;
/** The inner probabilities may take this share of an integral's tolerance, so that their errors do not unsettle it. */
const INNER_SHARE = 0.5;

/** The result bounds P(X > h, Y ≤ k) for k ≤ h, given the tail P(X > h). */
export function boundOnExcess(tail: number, h: number, k: number, rho: number): number {
  if (!(rho > 0)) return tail;
  if (rho >= 1) return 0;
  // Y is likeliest to stay below k where X is just at h. The second bound is that of Owen's 2 T(h, x), at k = h.
  const atLimit = tail * normalCdf((k - rho * h) / Math.sqrt(1 - rho * rho));
  return rho < 0.999 ? atLimit : Math.min(atLimit, (halfAngleTangent(rho) * Math.exp(-0.5 * h * h)) / Math.PI);
}

/** The object is a work space: its limits and correlations are set, and then asked about. */
export class Exceedance {
  size = 0;
  readonly limits = new Float64Array(MAX_VARIABLES);
  /** Row i starts at i · MAX_VARIABLES. The diagonal is not read. */
  readonly correlations = new Float64Array(MAX_VARIABLES ** 2);
  /** The variables that matter come first here, by rising limit. */
  private readonly order = new Int32Array(MAX_VARIABLES);
  /** Each conditional variable has its standard deviation, and its loadings on the two that are given. */
  private readonly spreads = new Float64Array(MAX_VARIABLES);
  private readonly onFirst = new Float64Array(MAX_VARIABLES);
  private readonly onSecond = new Float64Array(MAX_VARIABLES);
  private readonly sources = new Int32Array(MAX_VARIABLES);
  private inner: Exceedance | undefined;
  /** The integrands of all depths may be evaluated this many more times. Beyond that they are NaN. */
  budget = { left: 0 };
  /** The integral in hand joins the variable `joining` to `partner`, one of the first `joined` in the order. */
  private joining = 0;
  private partner = 0;
  private joined = 0;
  private innerTolerance = 0.5;

  /** The tolerance is absolute. The result is NaN if an integral does not settle. */
  probability(tolerance: number): number {
    const { size, limits, correlations, order } = this;
    if (size < 2) return size === 0 ? 0 : normalCdf(-limits[0]);
    for (let i = 0; i < size; i++) {
      let at = i;
      for (; at > 0 && limits[order[at - 1]] > limits[i]; at--) order[at] = order[at - 1];
      order[at] = i;
    }
    let union = normalCdf(-limits[order[0]]);
    const share = tolerance / (size - 1);
    let kept = 1;
    for (let next = 1; next < size && 1 - union > share; next++) {
      const k = order[next];
      const tail = normalCdf(-limits[k]);
      let most = tail;
      for (let j = 0; j < kept && most > share; j++) {
        const rho = correlations[k * MAX_VARIABLES + order[j]];
        most = Math.min(most, boundOnExcess(tail, limits[k], limits[order[j]], rho));
      }
      if (most <= share) continue;
      union += tail * (1 - union);
      for (let j = 0; j < kept; j++) union -= this.overlap(k, order[j], kept, share / kept);
      order[kept++] = k;
    }
    return union;
  }

  /** The result is the chance that no other variable exceeds its limit, given that j and k, which may be one, are at theirs. */
  othersHold(j: number, k: number, tolerance: number): number {
    for (let i = 0; i < this.size; i++) this.order[i] = i;
    return this.conditional(j, k, this.size, j === k ? 0 : 1, tolerance);
  }

  /** The integrand is taken at x = tan(½ arccos |ρ|), for the correlation ρ that the pair has reached. */
  at(x: number): number {
    if (--this.budget.left < 0) return Number.NaN;
    const { limits, joining, partner, joined } = this;
    const rho = this.correlations[joining * MAX_VARIABLES + partner];
    const exponent = densityExponent(limits[joining], rho < 0 ? -limits[partner] : limits[partner], x);
    const density = Math.exp(exponent) / (Math.PI * (1 + x * x));
    if (joined === 1) return density;
    if (density <= this.innerTolerance) return density / 2;
    const reached = (1 - x * x) / ((1 + x * x) * Math.abs(rho));
    return density * this.conditional(partner, joining, joined, reached, this.innerTolerance / density);
  }

  /** The correlation of k and j takes this much from the union. */
  private overlap(k: number, j: number, joined: number, tolerance: number): number {
    const rho = this.correlations[k * MAX_VARIABLES + j];
    // Below this x, the integral is negligible.
    const start = Math.max(halfAngleTangent(Math.abs(rho)), Math.min(tolerance, 1e-8));
    this.joining = k;
    this.partner = j;
    this.joined = joined;
    this.innerTolerance = INNER_SHARE * tolerance;
    let sum = 0;
    for (let to = 1; to > start; to /= PANEL_RATIO)
      sum += integral(this, Math.max(start, to / PANEL_RATIO), to, start * PANEL_RATIO < 1 ? tolerance / 2 : tolerance);
    return rho < 0 ? -sum : sum;
  }

  /** The others are among the first `count` in the order. The correlations of k are multiplied by `scale`. */
  private conditional(j: number, k: number, count: number, scale: number, tolerance: number): number {
    const { limits, correlations, order, spreads, onFirst, onSecond, sources } = this;
    this.inner ??= new Exceedance();
    const { inner } = this;
    inner.budget = this.budget;
    const rho = scale * correlations[k * MAX_VARIABLES + j];
    const across = 1 / Math.sqrt(Math.max(LEAST_VARIANCE, 1 - rho * rho));
    const second = (limits[k] - rho * limits[j]) * across;
    let size = 0;
    for (let at = 0; at < count; at++) {
      const i = order[at];
      if (i === j || i === k) continue;
      const a = correlations[j * MAX_VARIABLES + i];
      const b = (scale * correlations[k * MAX_VARIABLES + i] - rho * a) * across;
      const spread = Math.sqrt(Math.max(LEAST_VARIANCE, 1 - a * a - b * b));
      inner.limits[size] = (limits[i] - a * limits[j] - b * second) / spread;
      for (let m = 0; m < size; m++) {
        const covariance = correlations[i * MAX_VARIABLES + sources[m]] - a * onFirst[m] - b * onSecond[m];
        inner.correlate(size, m, covariance / (spread * spreads[m]));
      }
      spreads[size] = spread;
      onFirst[size] = a;
      onSecond[size] = b;
      sources[size++] = i;
    }
    inner.size = size;
    return 1 - inner.probability(tolerance);
  }

  /** Rounding can take a correlation beyond ±1. */
  correlate(i: number, j: number, rho: number): void {
    const within = Math.min(1, Math.max(-1, rho));
    this.correlations[i * MAX_VARIABLES + j] = within;
    this.correlations[j * MAX_VARIABLES + i] = within;
  }
}
