/** The classical bounds, and two approximations, apply to the β of a series or parallel system of linear modes. */
import { logBivariateNormal } from '../../../numerics/bivariate.ts';
import { logSum } from '../../../numerics/log-integral.ts';
import { logNormalCdf, normalQuantileOfLog } from '../../../numerics/normal.ts';
import { findRoot } from '../../../numerics/roots.ts';
import { distance, dot } from '../../../numerics/vector.ts';
import { commonCorrelationIndex, oneFactorIndex, type SystemKind } from '../../classical/one-factor.ts';
import type { BetaBounds, SystemDetails } from '../../details.ts';

type Comparison = Omit<SystemDetails, 'modes' | 'correlations'>;

/** The first mode of a pair is the likelier to fail. */
interface Pair {
  readonly first: number;
  readonly second: number;
  readonly correlation: number;
  readonly logBoth: number;
}

/** Rounding leaves this much in the product of two unit vectors. */
const ROUNDING = 1e-14;
/** The integrals give β to this accuracy. */
const SETTLED = 1e-11;
/** A correlation can be recovered from a change in β of this size or more. */
const RESOLVED = 1e-8;

/** β is infinite for a probability of 0, and for one of 1 or more. */
function indexOfLog(logPf: number): number {
  return -normalQuantileOfLog(Math.min(logPf, 0));
}

/** The result is ln max(0, exp a − exp b). */
function logExcess(a: number, b: number): number {
  return a <= b ? -Infinity : a + Math.log(-Math.expm1(b - a));
}

/** Without a negative correlation, independence is the extreme. With one, Boole's inequality is all that holds. */
function simpleBounds(kind: SystemKind, betas: readonly number[], isPositive: boolean): BetaBounds {
  const sign = kind === 'series' ? 1 : -1;
  const far = isPositive
    ? commonCorrelationIndex(kind, betas, 0)
    : sign * indexOfLog(logSum(betas.map((beta) => logNormalCdf(-sign * beta))));
  return kind === 'series' ? { min: far, max: Math.min(...betas) } : { min: Math.max(...betas), max: far };
}

/** By Ditlevsen (1979), P₁ + Σ max(0, Pᵢ − Σⱼ Pᵢⱼ) ≤ pf ≤ P₁ + Σ (Pᵢ − maxⱼ Pᵢⱼ), with j < i. */
function ditlevsenBounds(betas: readonly number[], rows: readonly Pair[][], simple: BetaBounds): BetaBounds {
  const upper = [logNormalCdf(-betas[0])];
  const lower = [...upper];
  for (const row of rows.slice(1)) {
    const [closest, ...others] = [...row].sort((a, b) => b.logBoth - a.logBoth || 0);
    // Pᵢ − Pᵢⱼ is the chance that i fails and j does not, which needs no subtraction.
    const alone = logBivariateNormal(-betas[closest.second], betas[closest.first], -closest.correlation);
    upper.push(alone);
    lower.push(logExcess(alone, logSum(others.map(({ logBoth }) => logBoth))));
  }
  // A sum that passes 1, or that only rounding keeps from it, says nothing: the simple bound stands in.
  const indexOr = (terms: number[], fallback: number): number =>
    logSum(terms) < RESOLVED * terms[0] ? indexOfLog(logSum(terms)) : fallback;
  return { min: indexOr(upper, simple.min), max: indexOr(lower, simple.max) };
}

/** pf ≤ min Pᵢⱼ. From below, a pair is taken exactly and the other modes as in the simple bound. */
function pairBounds(betas: readonly number[], pairs: readonly Pair[], isPositive: boolean): BetaBounds {
  const logEach = betas.map((beta) => logNormalCdf(isPositive ? -beta : beta));
  const lower = pairs.map(({ first, second, logBoth }) => {
    const others = logEach.filter((_, i) => i !== first && i !== second);
    return isPositive ? others.reduce((sum, term) => sum + term, logBoth) : logExcess(logBoth, logSum(others));
  });
  return {
    min: indexOfLog(pairs.reduce((least, { logBoth }) => Math.min(least, logBoth), 0)),
    max: indexOfLog(lower.reduce((a, b) => Math.max(a, b))),
  };
}

/**
 * Equations 31 and 33 of Thoft-Christensen and Sørensen (1982) take one β for all modes of a series system. Here each
 * keeps its own, and so do the two of the most correlated pair, which corrects the average.
 */
function approximations(betas: readonly number[], pairs: readonly Pair[]): Comparison {
  const correlation = pairs.reduce((sum, pair) => sum + pair.correlation, 0) / pairs.length;
  if (correlation < 0) return {};
  const average = { correlation, beta: commonCorrelationIndex('series', betas, correlation) };
  const closest = pairs.reduce((best, pair) => (pair.correlation > best.correlation ? pair : best));
  if (closest.correlation - correlation < RESOLVED) {
    return { average_correlation: average, equivalent_correlation: { ...average } };
  }
  const atAverage = logBivariateNormal(-betas[closest.first], -betas[closest.second], correlation);
  const beta = indexOfLog(logExcess(logNormalCdf(-average.beta), logExcess(closest.logBoth, atAverage)));
  if (!(beta - average.beta > RESOLVED)) return { average_correlation: average };
  // β is nearly linear in √(1 − ρ).
  const miss = (spread: number): number => {
    const difference = commonCorrelationIndex('series', betas, 1 - spread ** 2) - beta;
    return Math.abs(difference) < SETTLED ? 0 : difference;
  };
  return {
    average_correlation: average,
    equivalent_correlation: { correlation: 1 - findRoot(miss, 0, Math.sqrt(1 - correlation)) ** 2, beta },
  };
}

/** Bounds that coincide can cross by rounding. */
function inOrder({ min, max }: BetaBounds): BetaBounds {
  return { min: Math.min(min, max), max: Math.max(min, max) };
}

/** An entry is absent where its conditions fail or a number in it is not finite; all are for a β that is not. */
export function compareWithBounds(kind: SystemKind, betas: readonly number[], correlations: Correlations): Comparison {
  if (betas.length === 0 || !betas.every(Number.isFinite)) return {};
  if (betas.length === 1) return { simple_bounds: { min: betas[0], max: betas[0] } };
  const order = [...betas.keys()].sort((i, j) => betas[i] - betas[j]);
  const sorted = order.map((i) => betas[i]);
  const tidy = (rho: number): number => (Math.abs(rho - Math.round(rho)) < ROUNDING ? Math.round(rho) + 0 : rho);
  const matrix = order.map((i) => order.map((j) => tidy(correlations[i][j])));
  const rows = matrix.map((row, second) =>
    row.slice(0, second).map((correlation, first) => {
      return { first, second, correlation, logBoth: logBivariateNormal(-sorted[first], -sorted[second], correlation) };
    }),
  );
  const pairs = rows.flat();
  const isPositive = pairs.every(({ correlation }) => correlation >= 0);
  const simple = simpleBounds(kind, sorted, isPositive);
  const second = kind === 'series' ? ditlevsenBounds(sorted, rows, simple) : pairBounds(sorted, pairs, isPositive);
  const comparison: Comparison = {
    simple_bounds: inOrder(simple),
    ditlevsen_bounds: inOrder(second),
    ...(isPositive && { dunnett_sobel_bounds: inOrder(dunnettSobelBounds(kind, sorted, matrix)) }),
    ...(kind === 'series' && approximations(sorted, pairs)),
  };
  return Object.fromEntries(
    Object.entries(comparison).filter(([, entry]) => Object.values(entry).every(Number.isFinite)),
  );
}

type Correlations = readonly (readonly number[])[];

const FIT_SWEEPS = 60;

/** A sweep replaces each λ in turn, given the others and its correlations with them. Its own place then holds 0. */
function sweep(
  start: readonly number[],
  correlations: Correlations,
  choose: (others: readonly number[], row: readonly number[], own: number) => number,
): number[] {
  const loadings = start.slice();
  for (let i = 0; i < loadings.length; i++) {
    loadings[i] = 0;
    loadings[i] = choose(loadings, correlations[i], i);
  }
  return loadings;
}

function nearest(others: readonly number[], row: readonly number[]): number {
  const size = dot(others, others);
  return size === 0 ? 0 : Math.min(1, dot(others, row) / size);
}

function greatestBelow(others: readonly number[], row: readonly number[]): number {
  return row.reduce((least, rho, j) => (others[j] === 0 ? least : Math.min(least, rho / others[j])), 1);
}

function leastAbove(others: readonly number[], row: readonly number[], own: number): number {
  return row.reduce((most, rho, j) => (j === own || rho === 0 ? most : Math.max(most, rho / others[j])), 0);
}

/**
 * Rackwitz's bounds (1978) need two modes or more, and no negative correlation. Raising any correlation makes a series
 * system safer and a parallel one less safe (Slepian), so products λᵢ λⱼ that lie all below, or all above, the
 * correlations bound β by single integrals. One sweep puts every product on the right side. It starts from the least or
 * the greatest correlation, as Rackwitz does, and from a least-squares fit; the closer bound is kept.
 */
function dunnettSobelBounds(kind: SystemKind, betas: readonly number[], correlations: Correlations): BetaBounds {
  const pairs = correlations.flatMap((row, i) => row.slice(0, i)).sort((a, b) => a - b);
  const [least, greatest] = [pairs[0], pairs[pairs.length - 1]].map((rho) => betas.map(() => Math.sqrt(rho)));
  let fitted = greatest;
  for (let k = 0, moved = 1; k < FIT_SWEEPS && moved > SETTLED; k++) {
    const next = sweep(fitted, correlations, nearest);
    moved = distance(next, fitted);
    fitted = next;
  }
  const indexOf = (loadings: number[]): number =>
    oneFactorIndex(
      kind,
      betas.map((beta, i) => ({ beta, loading: Math.min(1, loadings[i]), count: 1 })),
    );
  const weaker = [least, fitted].map((start) => indexOf(sweep(start, correlations, greatestBelow)));
  const stronger = [greatest, fitted]
    .map((start) => sweep(start, correlations, leastAbove))
    .filter((loadings) => loadings.every((loading) => loading <= 1 + 4 * Number.EPSILON))
    .map(indexOf);
  const [below, above] = kind === 'series' ? [weaker, stronger] : [stronger, weaker];
  return { min: Math.max(...below), max: Math.min(...above) };
}
