/** Maximum likelihood comes down, for each law, to a closed form or to one equation in one unknown. */
import { polygamma } from '../../numerics/gamma.ts';
import { findRoot, lowestInteriorMinimum, type ScanRange } from '../../numerics/roots.ts';
import { dot, sum } from '../../numerics/vector.ts';
import { condenser, unweighted, type WeightedSample } from './condense.ts';
import { type Line, PAPERS } from './paper.ts';
import type { FitDist, FitFailure, FitParameters } from './result.ts';
import { centralMoment, meanOf, sdOf } from './sample.ts';

/** A gap reaches from the lower bound to the least value, in standard deviations of the sample. */
const GAPS: ScanRange = { from: 1e-8, to: 1e3, steps: 110 };
/** Above this shape, ln a − ψ(a) cancels, and its series 1/(2a) + 1/(12a²) is exact to 1e-13. */
const LARGE_SHAPE = 1e4;
/** A Weibull sample has shape × ln(greatest / median) near 3. Beyond this bound, the sums run over every value. */
const SHAPE_BOUND = 12;
/** The tenth derivatives of tᵃ, ln t and 1 / t are within ((a + this) / t)¹⁰ of their size. */
const SHAPE_MARGIN = 5;

/** The likelihood is greatest at this shape and scale for one lower bound. `sumOf` runs over t = (x − bound) / scale. */
interface Profile {
  readonly shape: number;
  readonly scale: number;
  sumOf(term: (t: number) => number): number;
}

function normalLine({ values }: WeightedSample): Line {
  return { intercept: meanOf(values), slope: Math.sqrt(centralMoment(values, 2)) };
}

/**
 * The scale s solves s = mean(x) − Σ x·w / Σ w with w = exp(−x / s). x is measured from its least, so w ≤ 1. The line is
 * NaN if s is below `leastScale`.
 */
function gumbelLine({ values, weights }: WeightedSample, leastScale = 0): Line {
  const count = sum(weights);
  const least = values.reduce((a, b) => Math.min(a, b));
  const mean =
    dot(
      weights,
      values.map((value) => value - least),
    ) / count;
  const sumsAt = (scale: number): { total: number; moment: number } => {
    let [total, moment] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      const excess = values[i] - least;
      const weight = weights[i] * Math.exp(-excess / scale);
      total += weight;
      moment += weight * excess;
    }
    return { total, moment };
  };
  const residual = (scale: number): number => {
    const { total, moment } = sumsAt(scale);
    return scale - mean + moment / total;
  };
  const slope = findRoot(residual, leastScale || mean / (count + 1), 2 * mean);
  return { intercept: least - slope * Math.log(sumsAt(slope).total / count), slope };
}

/** −ln X is Gumbel where X is Weibull. */
function weibullLine({ values, weights }: WeightedSample, mostShape = Infinity): Line {
  const { intercept, slope } = gumbelLine({ values: values.map((value) => -Math.log(value)), weights }, 1 / mostShape);
  return { intercept: -intercept, slope };
}

/** The shape a solves ln a − ψ(a) = ln mean(x) − mean(ln x). The left side lies between 1/(2a) and 1/a. */
function gamma(values: readonly number[]): FitParameters {
  const mean = meanOf(values);
  const gap = meanOf(values.map((value) => value / mean - 1 - Math.log(value / mean)));
  const left = (a: number): number => (a > LARGE_SHAPE ? (0.5 + 1 / (12 * a)) / a : Math.log(a) - polygamma(0, a));
  const shape = findRoot((a) => left(a) - gap, 0.4 / gap, 1 / gap);
  return { shape, scale: mean / shape };
}

/**
 * The likelihood always grows without limit as the bound nears the least value with a shape below 1, so the estimate
 * is the highest local maximum of the profile over the bound, where there is one.
 */
function weibull3(sorted: readonly number[]): FitParameters | FitFailure {
  const sd = sdOf(sorted);
  const excesses = sorted.map((value) => value - sorted[0]);
  const [middle, top] = [excesses[sorted.length >> 1], excesses[sorted.length - 1]];
  const condensed = condenser(excesses);
  // The terms are powers of x + gap·sd, so the sample can be condensed once the shape has a bound.
  const profile = (
    gap: number,
    mostShape = SHAPE_BOUND / Math.log1p((top - middle) / (middle + gap * sd)),
  ): Profile => {
    const { values, weights } = condensed((x) => (mostShape + SHAPE_MARGIN) / (x + gap * sd));
    const shifted = values.map((x) => x + gap * sd);
    const { intercept, slope } = weibullLine({ values: shifted, weights }, mostShape);
    if (Number.isNaN(slope) && mostShape < Infinity) return profile(gap, Infinity);
    const scale = Math.exp(intercept);
    return {
      shape: 1 / slope,
      scale,
      sumOf: (term) =>
        dot(
          weights,
          shifted.map((x) => term(x / scale)),
        ),
    };
  };
  const cost = (gap: number): number => {
    const { shape, scale, sumOf } = profile(gap);
    return sumOf((t) => t ** shape - (shape - 1) * Math.log(t) - Math.log(shape / scale));
  };
  const slope = (gap: number): number => {
    const { shape, scale, sumOf } = profile(gap);
    return (sd / scale) * sumOf((t) => (shape * Math.exp(shape * Math.log(t)) - shape + 1) / t);
  };
  const gap = lowestInteriorMinimum(cost, slope, GAPS);
  if (gap !== undefined) {
    const { shape, scale } = profile(gap);
    return { shape, scale, lower: sorted[0] - gap * sd };
  }
  return slope(GAPS.to) < 0
    ? { status: 'no-solution', reason: 'the likelihood keeps rising as the lower bound falls' }
    : { status: 'unbounded', reason: 'the likelihood grows without limit as the lower bound nears the least value' };
}

const LINES = { normal: normalLine, lognormal: normalLine, gumbel: gumbelLine, frechet: gumbelLine };

export function byLikelihood(dist: FitDist, sorted: readonly number[]): FitParameters | FitFailure {
  if (dist === 'gamma') return gamma(sorted);
  if (dist === 'weibull3') return weibull3(sorted);
  const { ordinate, parameters } = PAPERS[dist];
  return parameters(
    dist === 'weibull' ? weibullLine(unweighted(sorted)) : LINES[dist](unweighted(sorted.map(ordinate))),
  );
}
