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
/** The rule serves where its step is no shorter than this, and the design point no further out. */
const PLAIN = { step: 0.004, distance: 20 };

/** The map that leads up to an edge has this scale, in steps, and differs from a line or a constant within this reach. */
const EDGE = { scale: 2, reach: 33 };

/**
 * The trapezoidal rule converges geometrically for a smooth bell (Trefethen and Weideman, 2014). The chance of the event
 * rises with the common variable t, so all that lies below t is at most that chance times Φ(t). A chance below Φ(−top)
 * counts for nothing. The result is undefined where the rule does not serve.
 */
function byTrapezoids(event: 'every' | 'any', all: readonly FactorMode[], top: number): number | undefined {
  const isEvery = event === 'every';
  // A mode with a loading of 1 surely fails beyond its β. The map t = edge − scale · ln(1 + exp(−y)) leads up to there.
  const modes = isEvery ? all : all.filter(({ loading }) => loading < 1);
  const edge = all.reduce((least, mode) => (modes.includes(mode) ? least : Math.min(least, mode.beta)), Infinity);
  const sharpness = modes.map(({ loading }) => 1 / spreadOf(loading));
  const step = STEP / Math.sqrt(modes.reduce((sum, { loading }, i) => sum + (loading * sharpness[i]) ** 2, 1));
  if (!(step > PLAIN.step && edge > 0)) return undefined;
  const scale = EDGE.scale * step;
  let sum = normalCdf(-edge);
  for (let s = edge < Infinity ? edge + EDGE.reach * scale : top; s > -MARGIN; s -= step) {
    const growth = s > edge - EDGE.reach * scale ? Math.exp((s - edge) / scale) : 0;
    const t = growth === 0 ? s : s - scale * Math.log1p(growth);
    let chance = isEvery ? 1 : 0;
    for (let i = 0; i < modes.length; i++) {
      const margin = (modes[i].loading * t - modes[i].beta) * sharpness[i];
      const own = margin < -top ? 0 : normalCdf(margin);
      chance = isEvery ? chance * own : chance + own * (1 - chance);
    }
    sum += (step * chance * normalPdf(t)) / (1 + growth);
    if (chance * (t < 0 ? normalCdf(t) : 1) < NEGLIGIBLE * sum) break;
  }
  return sum;
}

function spreadOf(loading: number): number {
  return Math.sqrt((1 - loading) * (1 + loading));
}

function logProbability(event: 'every' | 'any', all: readonly FactorMode[]): number {
  // The common variable lies no farther out than the design point of independent modes.
  const betas = all.map(({ beta, count }) => Math.max(beta, 1) * (event === 'every' ? Math.sqrt(count) : 1));
  const distance = event === 'every' ? Math.hypot(...betas) : Math.min(...betas);
  const top = Math.hypot(distance, MARGIN);
  const modes = event === 'any' ? all.filter(({ beta, count }) => beta < top || count > 1) : all;
  const isPlain = distance < PLAIN.distance && modes.every(({ count }) => count === 1);
  const plain = isPlain && modes.some(({ loading }) => loading > 0) && byTrapezoids(event, modes, top);
  if (plain) return Math.log(plain);
  const spreads = modes.map(({ loading }) => spreadOf(loading));
  const given = (t: number): number =>
    logIndependent(
      event,
      modes.map(({ beta, loading }, i) => (beta - loading * t) / spreads[i] || 0),
      modes,
    );
  if (modes.every(({ loading }) => loading === 0)) return given(0);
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
