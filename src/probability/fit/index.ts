/** A sample gives fitted laws, their goodness of fit and the characteristic values. */
import { normalQuantile } from '../../numerics/normal.ts';
import { annexDValue, modelUncertainty } from './annex-d.ts';
import { goodness, numericLaw, parameterCount, startsAtZero, variableText } from './laws.ts';
import { byLikelihood } from './likelihood.ts';
import { byMoments } from './moments.ts';
import { describeOutliers, findOutliers } from './outliers.ts';
import { FIT_DISTS, type FitDist, type FitOptions, type FitResult, type FittedLaw, type LawFit } from './result.ts';
import { finiteOrNull, shortcoming, summarise } from './sample.ts';
import { byTail, type Tail, tailError, tailOf } from './tail.ts';

const DEFAULT_FRACTILE = { lower: 0.05, upper: 0.98 };
const ANNEX_D_DISTS = ['normal', 'lognormal'] as const;
const LAWS_OF_MAXIMA: readonly FitDist[] = ['gumbel', 'frechet'];
/** EN 1990:2002 D7.1(5) asks for at least this CoV where it is unknown. */
const LEAST_UNKNOWN_COV = 0.1;
/** A smaller difference in AIC is no evidence for either law. */
export const TELLING_AIC = 2;

interface FitTask extends Pick<FitResult, 'method' | 'fractile'> {
  readonly sorted: readonly number[];
  readonly tail?: Tail;
  /** This fractile is written into the variable. Without one, a campaign takes the mean as characteristic. */
  readonly written?: number;
}

/** With predictions, the ratios value / prediction are fitted. */
export function sortedSample(values: readonly number[], predicted?: readonly number[]): number[] {
  const sorted = new Float64Array(predicted ? values.map((value, i) => value / predicted[i]) : values).sort();
  return values.map((_, i) => sorted[i]);
}

function sideOf({ side, fractile, dist }: FitOptions): FitResult['side'] {
  if (side) return side;
  const isUpper = fractile === undefined ? dist?.every((name) => LAWS_OF_MAXIMA.includes(name)) : fractile > 0.5;
  return isUpper ? 'upper' : 'lower';
}

function fitLaw(dist: FitDist, { sorted, method, fractile, tail, written }: FitTask): LawFit {
  const used = tail?.x ?? sorted;
  const count = parameterCount(dist);
  const failure = shortcoming(used, count + 1, startsAtZero(dist));
  if (failure) return { dist, ...failure, reason: `${tail ? 'in the tail, ' : ''}${failure.reason}` };

  const parameters = tail ? byTail(dist, tail) : (method === 'moments' ? byMoments : byLikelihood)(dist, sorted);
  if ('status' in parameters) return { dist, ...parameters };
  if (parameters.lower !== undefined && parameters.lower >= used[0]) {
    return { dist, status: 'outside-support', reason: 'its lower bound would exclude values that were observed' };
  }
  const law = numericLaw(dist, parameters);
  const characteristic = law.fromStandard(normalQuantile(fractile));
  const width = law.fromStandard(1) - law.fromStandard(-1);
  if (![...Object.values(parameters), characteristic, Math.log(width)].every(Number.isFinite)) {
    return { dist, status: 'no-solution', reason: 'its parameters are too extreme to compute' };
  }
  return {
    dist,
    status: 'fitted',
    parameters,
    mean: finiteOrNull(law.mean),
    sd: finiteOrNull(law.sd),
    cov: finiteOrNull(law.sd / Math.abs(law.mean)),
    characteristic,
    ...goodness(law, count, sorted),
    tail_error: tail ? tailError(law, count, tail) : null,
    variable: variableText(dist, parameters, law, written),
  };
}

export function fittedLaws(fits: readonly LawFit[]): FittedLaw[] {
  return fits.filter((fit) => fit.status === 'fitted');
}

function bestOf(fits: readonly LawFit[]): FitDist | null {
  const score = (fit: FittedLaw): number => fit.tail_error ?? fit.aic ?? Number.MAX_VALUE;
  return fittedLaws(fits).sort((a, b) => score(a) - score(b))[0]?.dist ?? null;
}

function closeCallWarnings({ fits, best, tail }: Omit<FitResult, 'warnings'>): string[] {
  const laws = fittedLaws(fits);
  const least = laws.find(({ dist }) => dist === best)?.aic ?? null;
  if (tail || least === null) return [];
  const close = laws.filter(({ dist, aic }) => dist !== best && aic !== null && aic - least < TELLING_AIC);
  if (close.length === 0) return [];
  const names = close.map(({ dist }) => dist).join(', ');
  return [`the data do not tell ${best} from ${names} (AIC within ${TELLING_AIC}); choose on physical grounds`];
}

function warningsOf({ sample, fits, known_cov }: Omit<FitResult, 'warnings'>): string[] {
  const warnings = fittedLaws(fits).flatMap(({ dist, sd, characteristic }) => [
    ...(sd === null ? [`the fitted ${dist} law has an infinite standard deviation`] : []),
    ...(characteristic <= 0 && sample.min > 0
      ? [`the ${dist} characteristic value is not positive, though every value is`]
      : []),
  ]);
  if (known_cov === null && sample.cov && sample.cov < LEAST_UNKNOWN_COV) {
    warnings.push(
      `EN 1990 D7.1(5) asks that an unknown CoV be taken as at least 0.10; the Annex D values use the sample's ${sample.cov.toPrecision(2)}`,
    );
  }
  return warnings;
}

/** The values and options must be free of `fitFaults`. */
export function fitSample(values: readonly number[], options: FitOptions): FitResult {
  const { predicted, knownCov, tail: share } = options;
  const sorted = sortedSample(values, predicted);
  const side = sideOf(options);
  const fractile = options.fractile ?? DEFAULT_FRACTILE[side];
  const method = share === undefined ? (options.method ?? 'likelihood') : 'tail';
  const tail = share === undefined ? undefined : tailOf(sorted, share, side);
  const written = predicted ? options.fractile : fractile;
  const fits = [...new Set(options.dist ?? FIT_DISTS)].map((dist) =>
    fitLaw(dist, { sorted, method, fractile, tail, written }),
  );
  const covs = knownCov === undefined ? [undefined] : [undefined, knownCov];
  const result: Omit<FitResult, 'warnings'> = {
    version: 1,
    method,
    side,
    fractile,
    tail: share !== undefined && tail ? { share, count: tail.x.length } : null,
    known_cov: knownCov ?? null,
    sample: summarise(sorted, fractile),
    fits,
    best: bestOf(fits),
    annex_d: covs.flatMap((cov) => ANNEX_D_DISTS.map((dist) => annexDValue(dist, sorted, fractile, cov))),
    model_uncertainty: predicted ? modelUncertainty(values, predicted) : null,
  };
  const outliers = findOutliers(sorted).map(describeOutliers);
  return { ...result, warnings: [...outliers, ...closeCallWarnings(result), ...warningsOf(result)] };
}
