/** These sentences say what a format's factors do to β and to material, where they are weakest, and what decides. */

import { splitKey } from '../../campaign/settings.ts';
import { symbolIn } from '../../formula/tokens.ts';
import { listed } from '../../io/table.ts';
import { normalCdf } from '../../numerics/normal.ts';
import type { CaseList, CaseResult, ConvergedCase } from '../../result/case.ts';
import type { Sensitivity } from '../../result/decisions.ts';
import { statedName } from '../../result/simplification.ts';
import { betaStatistics, type Summary } from '../../result/summary.ts';
import { cached } from '../../util/cached.ts';
import { assumptionNames } from './assumptions.ts';
import type { ReportedFormat } from './columns.ts';
import { show } from './digits.ts';
import type { DocumentSource } from './source.ts';

/** A sentence gives β with two decimals. */
export function betaText(beta: number): string {
  return beta.toFixed(2).replace(/^-(?=[0.]+$)/, '');
}

/** The difference is that of the two numbers as they are shown, so that a reader can repeat it. */
export function against(beta: number, target: number, noun = 'the target'): string {
  const excess = Number(betaText(beta)) - Number(betaText(target));
  if (excess === 0) return `on ${noun}`;
  return `${betaText(Math.abs(excess))} ${excess < 0 ? 'below' : 'above'} ${noun} of ${betaText(target)}`;
}

const MOST_ITEMS = 8;

/** The items read `a`, `a and b`, or `a, b and c`. A longer list than a sentence can hold ends in a count. */
export function inWords(items: readonly string[]): string {
  if (items.length < 2 || items.length > MOST_ITEMS) return listed(items, MOST_ITEMS);
  return `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

interface TargetClass {
  weight: number;
  weakest: ConvergedCase;
}

const classesOfCases = new WeakMap<CaseList, Map<number | null, TargetClass>>();

/** The cases are summed up by their target. A long list is built as it is read, so it is read only once. */
function targetClasses(cases: CaseList): Map<number | null, TargetClass> {
  return cached(classesOfCases, cases, () => {
    const classes = new Map<number | null, TargetClass>();
    for (const item of cases) {
      if (item.status !== 'converged') continue;
      const found = cached(classes, item.target, () => ({ weight: 0, weakest: item }));
      found.weight += item.weight;
      if (item.beta < found.weakest.beta) found.weakest = item;
    }
    return classes;
  });
}

/** The rounded set of an earlier release has no cases. Those of the optimum have the same weights and targets. */
function casesOf({ rounded, cases }: ReportedFormat): { cases: CaseList; isUnrounded: boolean } {
  return { cases: rounded?.cases ?? cases, isUnrounded: !!rounded && !rounded.cases };
}

/** There is no mean target unless every case has a target. */
function meanTarget(cases: CaseList): { beta: number; noun: string } | undefined {
  const classes = [...targetClasses(cases)];
  if (classes.some(([target]) => target === null)) return undefined;
  if (classes.length === 1) return { beta: classes[0][0] ?? 0, noun: 'the target' };
  const beta = classes.reduce((sum, [target, { weight }]) => sum + weight * (target ?? 0), 0);
  return { beta, noun: 'the mean target' };
}

const MOST_CLASSES = 5;

function classSentences(format: ReportedFormat): string[] {
  const classes = (format.rounded ?? format).breakdown?.classes ?? [];
  const means = classes.flatMap(({ label, mean_beta, target = null }) =>
    mean_beta === null || target === null ? [] : `${betaText(mean_beta)} against ${betaText(target)} (${label})`,
  );
  return means.length > 0 && classes.length <= MOST_CLASSES ? [`By class the mean is ${inWords(means)}.`] : [];
}

/** This is the baseline at its stated factors, if the run has analysed it there. */
export function todaysFormat({ result }: DocumentSource): ReportedFormat | undefined {
  const baseline = result.formats.find(({ name }) => name === result.baseline);
  if (!baseline || baseline.free_factors.length > 0) return undefined;
  const isSet = Object.keys(result.set).some((key) => {
    const { format = baseline.name, name } = splitKey(key);
    return (
      format === baseline.name &&
      Object.keys(baseline.factors).some((factor) => factor === name || symbolIn(factor) === name)
    );
  });
  return isSet ? undefined : baseline;
}

function todaysBetas(source: DocumentSource, cases: CaseList): Omit<Summary, 'material'> | undefined {
  const betas = source.live?.baselineBetas;
  const summary = todaysFormat(source)?.summary;
  if (summary || !betas || betas.some(Number.isNaN)) return summary ?? undefined;
  return betaStatistics(
    betas,
    Float64Array.from(cases, ({ weight }) => weight),
  );
}

function materialSentences({ material }: Summary): string[] {
  if (typeof material !== 'number') return [];
  const change = (100 * Math.abs(material - 1)).toFixed(1);
  const amount =
    change === '0.0' ? 'as much material as' : `${change} % ${material > 1 ? 'more' : 'less'} material than`;
  return [`The designs take ${amount} under today’s code.`];
}

function rangeText({ min_beta, max_beta }: Pick<Summary, 'min_beta' | 'max_beta'>): string {
  return `${betaText(min_beta)} to ${betaText(max_beta)}`;
}

/** The sentences are of the rounded set, where the format has one. `opening` leads up to the first. */
export function effectSentences(format: ReportedFormat, source: DocumentSource, opening = ''): string[] {
  const { summary } = format.rounded ?? format;
  if (!summary) return [];
  const { cases } = casesOf(format);
  const isToday = format === todaysFormat(source);
  const today = isToday ? undefined : todaysBetas(source, cases);
  const mean = betaText(summary.mean_beta);
  const target = meanTarget(cases);
  const isOne = cases.length === 1;
  const subject = isOne ? 'β' : `${opening ? 'the' : 'The'} mean β`;
  const level = `${mean}${today ? ` (today ${betaText(today.mean_beta)})` : ''}`;
  const { campaign } = source;
  const own = campaign?.formats.find(({ name }) => name === statedName(format))?.match;
  // A target that matches the mean pf is no level for the mean β.
  const byPf = (own ?? campaign?.match) === 'mean_pf' && target?.noun === 'the target';
  const miss = target && !byPf ? `, ${against(summary.mean_beta, target.beta, target.noun)}` : '';
  const spread = `, and the cases range from ${rangeText(summary)}${today ? ` (today ${rangeText(today)})` : ''}`;
  const unrounded = betaText(format.summary?.mean_beta ?? summary.mean_beta);
  const isLeftShort = target && Number(mean) < Math.min(Number(betaText(target.beta)), Number(unrounded));
  return [
    `${opening}${subject} is ${level}${miss}${isOne ? '' : spread}.`,
    ...(byPf
      ? [
          `The mean pf is ${show(summary.mean_pf, 'probability')}, against a target of ${show(normalCdf(-target.beta), 'probability')}.`,
        ]
      : []),
    ...(own ? ['The target matches this format at its stated factors.'] : []),
    ...(isLeftShort ? [`Rounding lowers ${isOne ? 'β' : 'the mean'} from ${unrounded}.`] : []),
    ...classSentences(format),
    ...(isToday ? [] : materialSentences(summary)),
  ];
}

const MOST_LABELS = 6;

function caseWords({ component, labels }: CaseResult, { campaign }: DocumentSource): string {
  const picks = Object.entries(labels).map(([axis, value]) =>
    typeof value === 'number' ? `${axis} = ${show(value, 'stated')}` : `${axis} ${value}`,
  );
  const isAlone = campaign?.components.length === 1 && picks.length > 0;
  return listed(isAlone ? picks : [component, ...picks], MOST_LABELS);
}

/** Where targets differ, the weakest case is the one that lies lowest against its own. */
export function weakestSentences(format: ReportedFormat, source: DocumentSource): string[] {
  const { cases, isUnrounded } = casesOf(format);
  if (cases.length === 1 || !format.summary) return [];
  const all = [...targetClasses(cases).values()].map(({ weakest }) => weakest);
  const targeted = all.filter(({ target }) => target !== null);
  const excess = ({ beta, target }: ConvergedCase): number => beta - (target ?? 0);
  const weakest = (targeted.length > 0 ? targeted : all).reduce((a, b) => (excess(b) < excess(a) ? b : a));
  const isRelative = all.length > 1;
  const lead = [isUnrounded && 'before rounding', isRelative && 'against its own target'].filter(Boolean).join(' and ');
  const subject = lead ? `${lead[0].toUpperCase()}${lead.slice(1)}, the` : 'The';
  const target =
    isRelative && weakest.target !== null ? `, ${against(weakest.beta, weakest.target, 'its target')}` : '';
  const weight = weakest.weight === 0 ? '; it has no weight' : '';
  return [
    `${subject} weakest case (${caseWords(weakest, source)}) has β = ${betaText(weakest.beta)}${target}${weight}.`,
  ];
}

/** α² sums to 1 over the variables. */
export function shareSentences(shares: Readonly<Record<string, number>>, measure: string): string[] {
  const ranked = Object.entries(shares).sort((a, b) => b[1] - a[1]);
  if (ranked.length < 2) return [];
  const share = ranked[0][1].toFixed(2);
  const names = ranked.filter(([, other]) => other.toFixed(2) === share).map(([name]) => name);
  const verb = names.length > 1 ? `matter most, each with ${measure}` : `matters most, with ${measure}`;
  return [`Of the variables, ${listed(names)} ${verb} = ${share}.`];
}

/** Assumptions whose effects agree to this share are named together, as a mean and its model factor's often are. */
const SAME_EFFECT = 0.005;
const MOST_ASSUMPTIONS = 2;

/** The target is a choice and not an assumption about the world, so the sentence looks past it. */
export function decidingSentences(format: ReportedFormat, { campaign }: DocumentSource): string[] {
  const { sensitivities = [], factors } = format;
  const names = assumptionNames(
    sensitivities.map(({ assumption }) => assumption),
    campaign,
  );
  const greatestMove = ({ changes }: Sensitivity): { factor: string; change: number; effect: number } =>
    Object.entries(changes ?? {})
      .map(([factor, change]) => ({ factor, change, effect: Math.abs(change / (factors[factor] || 1)) }))
      .reduce((a, b) => (b.effect > a.effect ? b : a), { factor: '', change: 0, effect: 0 });
  const ranked = sensitivities.map((item, k) => ({ ...item, ...greatestMove(item), name: `“${names[k]}”` }));
  const lost = ranked.filter(({ changes }) => !changes).map(({ name }) => name);
  if (lost.length > 0)
    return [
      `The optimum is fragile: none was found with 1 % more of ${lost.length > 1 ? 'any one of ' : ''}${listed(lost, MOST_ASSUMPTIONS)}.`,
    ];
  const moving = ranked.filter(({ change }) => Number(show(change, 'change')) !== 0);
  if (ranked.length === 0) return format.rounded ? [] : shareSentences(format.importance ?? {}, 'a weighted α²');
  if (moving.length === 0) return ['No assumption that was raised by 1 % moves a factor.'];
  const others = moving.filter(({ assumption }) => assumption !== 'target');
  const [first, ...rest] = others.length > 0 ? others : moving;
  // A parameter and the `let` name that gives it are one assumption, whose two names differ only in their asides.
  const bare = (name: string): string => name.replace(/ \([^()]*\)”$/, '”');
  const equals = rest
    .filter(({ effect, name }) => effect >= first.effect * (1 - SAME_EFFECT) && bare(name) !== bare(first.name))
    .map(({ name }) => name);
  const lead = first === moving[0] ? 'The' : 'After the target, the';
  const move = `1 % more ${first.change > 0 ? 'raises' : 'lowers'} ${first.factor} by ${show(Math.abs(first.change), 'change').slice(1)}`;
  const tie = equals.length > 0 ? `, and ${listed(equals, 1)} ${equals.length > 1 ? 'count' : 'counts'} as much` : '';
  return [`${lead} assumption that counts most is ${first.name}: ${move}${tie}.`];
}
