/** A sample has its own statistics, and must meet some conditions for a fit to exist. */
import { sum } from '../../numerics/vector.ts';
import type { FitFailure, SampleSummary } from './result.ts';

/** Values that agree to this share of their size differ by rounding only. */
const ROUNDING = 1e-12;

export function meanOf(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function centralMoment(values: readonly number[], order: number): number {
  const mean = meanOf(values);
  return values.reduce((total, value) => total + (value - mean) ** order, 0) / values.length;
}

/** The divisor is n − 1. */
export function sdOf(values: readonly number[]): number {
  return Math.sqrt((centralMoment(values, 2) * values.length) / (values.length - 1));
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The i-th smallest of n values is plotted at i / (n + 1), which is the mean of F there, whatever the law. */
export function plottingPosition(index: number, count: number): number {
  return (index + 1) / (count + 1);
}

/** The fractile is linear between the plotting positions, and is null beyond them. */
function empiricalFractile(sorted: readonly number[], fractile: number): number | null {
  const rank = Number((fractile * (sorted.length + 1)).toPrecision(14)) - 1;
  if (rank < 0 || rank > sorted.length - 1) return null;
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

export function summarise(sorted: readonly number[], fractile: number): SampleSummary {
  const mean = meanOf(sorted);
  const sd = sdOf(sorted);
  return {
    count: sorted.length,
    mean,
    sd: finiteOrNull(sd),
    cov: finiteOrNull(sd / Math.abs(mean)),
    min: sorted[0],
    max: sorted[sorted.length - 1],
    characteristic: empiricalFractile(sorted, fractile),
  };
}

/** The result says why these values cannot serve, if they cannot. Where several are needed, they must also differ. */
export function shortcoming(sorted: readonly number[], least: number, positive: boolean): FitFailure | undefined {
  const count = sorted.length;
  if (count < least) return { status: 'too-few', reason: `it needs at least ${least} values and has ${count}` };
  if (least > 1 && sorted[count - 1] - sorted[0] <= ROUNDING * Math.abs(sorted[0])) {
    return { status: 'identical', reason: 'the values are all the same' };
  }
  if (positive && sorted[0] <= 0) {
    return { status: 'not-positive', reason: `it needs values above 0, and the least is ${sorted[0]}` };
  }
  return undefined;
}
