/** Every report opens with these few sentences: what to beware of, the answer, and what follows from it. */

import { splitKey } from '../../campaign/settings.ts';
import { listed } from '../../io/table.ts';
import { type FactorRange, hasDesignValues } from '../../result/design-values.ts';
import { grouped } from '../../util/cached.ts';
import { counted } from '../../util/text.ts';
import { isSingleProblem, type ReportedFormat } from './columns.ts';
import type { DesignedFormat } from './design-values.ts';
import { show } from './digits.ts';
import { slipNotices } from './notices.ts';
import {
  against,
  betaText,
  decidingSentences,
  effectSentences,
  inWords,
  shareSentences,
  todaysFormat,
  weakestSentences,
} from './outcome.ts';
import { doubtOn, isCalibrated, type ProposedFormat, proposedFormat } from './proposed-format.ts';
import { ENOUGH_GAIN, simplificationSentences } from './simplification.ts';
import type { DocumentSource } from './source.ts';
import type { Quantity } from './table.ts';

/** A sentence lists no more factors than this, and gives no more reasons for doubt. */
const MOST_FACTORS = 8;
const MOST_DOUBTS = 3;

function factorWords(factors: readonly (readonly [name: string, value: number])[], quantity: Quantity): string {
  const stated = ([name, value]: (typeof factors)[number]): string => `${name} = ${show(value, quantity)}`;
  if (factors.length <= MOST_FACTORS) return inWords(factors.map(stated));
  const sorted = factors.toSorted((a, b) => a[1] - b[1]);
  return `a set of ${factors.length} factors, from ${stated(sorted[0])} to ${stated(sorted[sorted.length - 1])}`;
}

function formatWords(formats: readonly ReportedFormat[]): string {
  return `${formats.length > 1 ? 'formats' : 'format'} ${listed(formats.map(({ name }) => name))}`;
}

/** Formats with the same fault share a sentence. */
function doubtSentences(formats: readonly ReportedFormat[]): string[] {
  const doubts = [...grouped(formats, doubtOn)].filter(([doubt]) => doubt !== undefined);
  const rest = doubts.slice(MOST_DOUBTS).flatMap(([, alike]) => alike);
  return [
    ...doubts.slice(0, MOST_DOUBTS).map(([doubt, alike]) => {
      return `Do not rely on ${formatWords(alike)}: ${alike.length > 1 ? 'for each, ' : ''}${doubt}.`;
    }),
    ...(rest.length > 0 ? [`Nor rely on ${formatWords(rest)}.`] : []),
  ];
}

function singleProblem({ cases: [item] }: ReportedFormat): string[] {
  if (item.status !== 'converged') return [`There is no β. ${item.message}`];
  const { beta, pf, target, alpha, sampling } = item;
  const interval = sampling?.beta_interval;
  const shares = Object.fromEntries(Object.entries(alpha).map(([name, value]) => [name, value ** 2]));
  return [
    `The reliability index is β = ${betaText(beta)} (pf = ${show(pf, 'probability')})${target === null ? '' : `, ${against(beta, target)}`}.`,
    ...(interval?.every(Number.isFinite)
      ? [`Its 95 % interval from sampling is ${interval.map(betaText).join(' to ')}.`]
      : []),
    ...shareSentences(shares, item.form_beta === undefined ? 'α²' : 'a first-order α²'),
  ];
}

function impliedFactors({ methods, combination_factors, cases }: DesignedFormat, opening: string): string[] {
  const means = (ranges: readonly FactorRange[], name: (range: FactorRange) => string): [string, number][] =>
    ranges.flatMap((range): [string, number][] => (range.mean === null ? [] : [[name(range), range.mean]]));
  const ranges = methods.design_point?.factors ?? [];
  const factors = means(ranges, ({ variable, role }) => {
    const hasBothRoles = ranges.some((other) => other.variable === variable && other.role !== role);
    return hasBothRoles ? `γ(${variable} as a ${role})` : `γ(${variable})`;
  });
  const psi = means(combination_factors?.psi ?? [], ({ variable }) => `ψ(${variable})`);
  const isOne = cases.length === 1;
  const subject = isOne
    ? 'the case designed to its target, the design point implies'
    : 'each case designed to its target, the design points imply';
  const average = isOne ? '' : `, as weighted means over ${counted(cases.length, 'case')}`;
  const fixed = methods.en1990?.summary;
  const reached =
    fixed &&
    `${isOne ? '' : 'a mean '}β of ${betaText(fixed.mean_beta)}${isOne ? '' : `, and a least of ${betaText(fixed.min_beta)}`}`;
  return [
    `${opening} ${subject} ${factors.length > 0 ? factorWords(factors, 'factor') + average : 'no factors'}.`,
    ...(psi.length > 0 ? [`The load cases imply ${factorWords(psi, 'factor')}${average}.`] : []),
    ...(reached ? [`Designing with the fixed α of EN 1990 instead gives ${isOne ? 'a ' : ''}${reached}.`] : []),
  ];
}

function designValues(formats: readonly DesignedFormat[]): string[] {
  const [first, ...others] = formats.filter((format) => !doubtOn(format));
  if (!first) return ['No factors are implied.', ...doubtSentences(formats)];
  const figures = ({ methods, combination_factors }: DesignedFormat): string =>
    JSON.stringify([methods.design_point?.factors, methods.en1990?.summary.mean_beta, combination_factors]);
  const isShared = others.length === formats.length - 1 && others.every((other) => figures(other) === figures(first));
  return [
    ...doubtSentences(formats),
    ...impliedFactors(first, isShared ? 'With' : `In format ${first.name}, with`),
    ...shareSentences(first.importance ?? {}, first.cases.length === 1 ? 'α²' : 'a weighted α²'),
  ];
}

/** A format that has a setting of its own is described. Failing that, of two it is the other than today's code, and of more that code. */
function evaluation(source: DocumentSource): string[] {
  const { formats, baseline, set } = source.result;
  const sound = formats.filter((format) => !doubtOn(format));
  if (sound.length === 0) return ['This run gives no answer.', ...doubtSentences(formats)];
  const isPair = sound.length === 2;
  const owners = Object.keys(set).map((key) => splitKey(key).format);
  const format =
    sound.find(({ name }) => owners.includes(name)) ??
    sound.find(({ name }) => (name === baseline) !== isPair) ??
    sound[0];
  const mean = ({ summary }: ReportedFormat): number => summary?.mean_beta ?? Number.NaN;
  const sorted = sound.toSorted((a, b) => mean(a) - mean(b));
  const [low, high] = [sorted[0], sorted[sorted.length - 1]].map((end) => [betaText(mean(end)), end.name]);
  const range = low[0] === high[0] ? `is ${low[0]}` : `runs from ${low[0]} (${low[1]}) to ${high[0]} (${high[1]})`;
  const factors = factorWords(Object.entries(format.factors), 'stated');
  const isNamed = formats.length > 1 || format.name !== baseline;
  const name = isNamed && `in format ${format.name}${format === todaysFormat(source) ? ', today’s code' : ''}`;
  const lead = [name, factors && `with ${factors}`].filter(Boolean).join(', ');
  const isCompared =
    sound.length === 1 || (isPair && sound.some((other) => other !== format && other === todaysFormat(source)));
  return [
    ...doubtSentences(formats),
    ...(isCompared ? [] : [`Over ${sound.length} formats, none of them calibrated, the mean β ${range}.`]),
    ...effectSentences(format, source, lead && `${lead[0].toUpperCase()}${lead.slice(1)}, `),
    ...weakestSentences(format, source),
    ...shareSentences(format.importance ?? {}, format.cases.length === 1 ? 'α²' : 'a weighted α²'),
  ];
}

function proposalSentences({ format, among, ground }: ProposedFormat, { result }: DocumentSource): string[] {
  const { name, rounded, free_factors } = format;
  const { factors } = rounded ?? format;
  const values = factorWords(
    free_factors.map((factor) => [factor, factors[factor]]),
    rounded ? 'rounded' : 'factor',
  );
  const set = `${values}${rounded ? '' : ' (not rounded)'}`;
  const caveats =
    rounded?.complete === false ? ['The search for rounded factors was cut short, so a better set may exist.'] : [];
  const isAll = among === result.formats.filter(isCalibrated).length;
  const field = `the ${among} ${isAll ? '' : 'remaining '}calibrated formats`;
  if (ground === 'different' || ground === 'unknown') {
    const reason =
      ground === 'different' ? 'they differ in objective, constraints or target' : 'their objectives are not known';
    return [
      `No format is preferred among ${field}, as ${reason}.`,
      `The first, format ${name}, has ${set}.`,
      ...caveats,
    ];
  }
  const least = `the least objective${result.formats.some((other) => other.rounded) ? ' after rounding' : ''}`;
  const grounds = {
    only: [],
    'enough-gain': [`It is the simplest that gains at least ${100 * ENOUGH_GAIN} % of what the most factors do.`],
    'least-objective': [`Of ${field}, it has ${least}.`],
    'fewest-factors': [`Of ${field}, it reaches ${least} with the fewest factors.`],
    equal: [`Of ${field}, it is the first of several that share ${least}.`],
  };
  const isNamed = result.formats.length > 1 || name !== result.baseline;
  return [`The proposal is ${isNamed ? `format ${name}, with ` : ''}${set}.`, ...grounds[ground], ...caveats];
}

function calibration(source: DocumentSource): string[] {
  const { formats } = source.result;
  const proposed = proposedFormat(source);
  if (!proposed && formats.length === 1)
    return [`Nothing is proposed for format ${formats[0].name}: ${doubtOn(formats[0])}.`];
  if (!proposed) return ['Nothing is proposed.', ...doubtSentences(formats)];
  return [
    ...doubtSentences(formats),
    ...proposalSentences(proposed, source),
    ...simplificationSentences(proposed.format, formats),
    ...effectSentences(proposed.format, source),
    ...weakestSentences(proposed.format, source),
    ...decidingSentences(proposed.format, source),
  ];
}

/** `gammacal report` puts a warning that starts so before those of a result that fails its check. */
const NOT_REPEATED = 'The campaign does not give this result again';

function answerOf(source: DocumentSource): string[] {
  const { formats, warnings } = source.result;
  if (warnings[0]?.startsWith(NOT_REPEATED)) return ['This result is in doubt, so nothing is proposed.', warnings[0]];
  if (formats.some(hasDesignValues)) return designValues(formats.filter(hasDesignValues));
  if (isSingleProblem(source.result)) return singleProblem(formats[0]);
  return formats.some(isCalibrated) ? calibration(source) : evaluation(source);
}

/**
 * The sentences are plain text, and together make one paragraph. Where the campaign may hold a slip, they include that
 * sentence of `cautions`, which a report need not repeat.
 */
export function openingOf(source: DocumentSource): string[] {
  return [...slipNotices(source.result), ...answerOf(source)];
}
