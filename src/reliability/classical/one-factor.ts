/**
 * Where the correlations are products, ρᵢⱼ = λᵢ λⱼ, the modes are independent given one common normal variable. That
 * leaves a single integral (Dunnett and Sobel, 1955).
 */
import { logNormalMean, logSum } from '../../numerics/log-integral.ts';
import { logNormalCdf, normalCdf, normalPdf, normalQuantileOfLog } from '../../numerics/normal.ts';

export type SystemKind = 'series' | 'parallel';

export interface FactorMode {
  readonly beta: number;
  /** The loading λ runs from 0 to 1. */
  readonly loading: number;
  /** This many modes are alike. */
  readonly count: number;
}

/** A normal variable adds nothing beyond this many standard deviations. */
const MARGIN = 9;
/** A mode that goes from safe to failed within this width of the common variable gets panels of its own. */
const SHARP = 0.1;
/** Below this, 1 − exp(−x) is x to machine precision. */
const TINY = 1e-20;

/** The result is ln P(every mode fails) or ln P(any does), for independent modes with these indices. */
function logIndependent(event: 'every' | 'any', indices: readonly number[], modes: readonly FactorMode[]): number {
  const sign = event === 'every' ? -1 : 1;
  const logAll = indices.reduce((sum, index, i) => sum + modes[i].count * logNormalCdf(sign * index), 0);
  if (event === 'every') return logAll;
  if (logAll < -TINY) return Math.log(-Math.expm1(logAll));
  return logSum(indices.map((index, i) => Math.log(modes[i].count) + logNormalCdf(-index)));
}

/** A step of this many widths leaves the trapezoidal rule an error of exp(−2π² / STEP²), which is 4e-14. */
const STEP = 0.8;
/** The rule stops where what is left is below this share of the sum. */
const NEGLIGIBLE = 1e-14;
/** The rule serves for integrands that are no narrower than this, and no further out. */
const PLAIN = { width: 0.01, distance: 20 };

/**
 * The trapezoidal rule converges geometrically for a smooth bell (Trefethen and Weideman, 2014). The chance of the event
 * rises with the common variable t, so all that lies below t is at most that chance times Φ(t). A chance below
 * Φ(−top) counts for nothing.
 */
function byTrapezoids(
  event: 'every' | 'any',
  modes: readonly FactorMode[],
  spreads: readonly number[],
  top: number,
  step: number,
): number {
  const isEvery = event === 'every';
  let sum = 0;
  for (let t = top; t > -MARGIN; t -= step) {
    let chance = isEvery ? 1 : 0;
    for (let i = 0; i < modes.length; i++) {
      const margin = (modes[i].loading * t - modes[i].beta) / spreads[i];
      const own = margin < -top ? 0 : normalCdf(margin);
      chance = isEvery ? chance * own : chance + own * (1 - chance);
    }
    sum += step * chance * normalPdf(t);
    if (chance * (t < 0 ? normalCdf(t) : 1) < NEGLIGIBLE * sum) break;
  }
  return sum;
}

function logProbability(event: 'every' | 'any', all: readonly FactorMode[]): number {
  // The common variable lies no farther out than the design point of independent modes.
  const betas = all.map(({ beta, count }) => Math.max(beta, 1) * (event === 'every' ? Math.sqrt(count) : 1));
  const distance = event === 'every' ? Math.hypot(...betas) : Math.min(...betas);
  const top = Math.hypot(distance, MARGIN);
  const modes = event === 'any' ? all.filter(({ beta, count }) => beta < top || count > 1) : all;
  const spreads = modes.map(({ loading }) => Math.sqrt((1 - loading) * (1 + loading)));
  const given = (t: number): number =>
    logIndependent(
      event,
      modes.map(({ beta, loading }, i) => (beta - loading * t) / spreads[i] || 0),
      modes,
    );
  if (modes.every(({ loading }) => loading === 0)) return given(0);
  const width = modes.reduce((sum, { loading }, i) => sum + (loading / spreads[i]) ** 2, 1) ** -0.5;
  if (width > PLAIN.width && distance < PLAIN.distance && modes.every(({ count }) => count === 1))
    return Math.log(byTrapezoids(event, modes, spreads, top, STEP * width));
  const breaks = modes.flatMap(({ beta, loading }, i) =>
    spreads[i] < SHARP ? [-MARGIN, 0, MARGIN].map((k) => (beta + k * spreads[i]) / loading) : [],
  );
  return logNormalMean(given, distance + MARGIN, breaks);
}

/** Where failure is the likelier outcome, β comes from the chance of survival. */
export function oneFactorIndex(kind: SystemKind, modes: readonly FactorMode[]): number {
  const logPf = logProbability(kind === 'series' ? 'any' : 'every', modes);
  if (logPf < -Math.LN2) return -normalQuantileOfLog(logPf);
  const mirrored = modes.map((mode) => ({ ...mode, beta: -mode.beta }));
  return normalQuantileOfLog(logProbability(kind === 'series' ? 'every' : 'any', mirrored));
}

/** The modes share one correlation, from 0 to 1. */
export function commonCorrelationIndex(kind: SystemKind, betas: readonly number[], correlation: number): number {
  if (correlation === 1) return kind === 'series' ? Math.min(...betas) : Math.max(...betas);
  const loading = Math.sqrt(correlation);
  return oneFactorIndex(
    kind,
    betas.map((beta) => ({ beta, loading, count: 1 })),
  );
}
