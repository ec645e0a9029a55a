/** These functions say which formats can be relied on, and which of them a report puts first. */

import type { Campaign, Format, Layer } from '../../campaign/campaign.ts';
import { splitKey } from '../../campaign/settings.ts';
import { referencesOf, type Syntax } from '../../formula/syntax.ts';
import type { CaseList } from '../../result/case.ts';
import { statedName } from '../../result/simplification.ts';
import { cached } from '../../util/cached.ts';
import type { ReportedFormat, ReportedResult } from './columns.ts';
import { inWords } from './outcome.ts';
import { layersOf } from './rules.ts';
import { ENOUGH_GAIN, gainOf, simplificationOf } from './simplification.ts';
import type { DocumentSource } from './source.ts';

export function isCalibrated({ free_factors }: ReportedFormat): boolean {
  return free_factors.length > 0;
}

const failedCounts = new WeakMap<CaseList, number>();

/** A long list is built as it is read, so it is counted only once. */
function failedCount(cases: CaseList): number {
  return cached(failedCounts, cases, () => {
    let count = 0;
    for (const { beta } of cases) if (beta === null) count++;
    return count;
  });
}

/** The clause says why a format gives no answer to rely on. It is undefined where the format gives one. */
export function doubtOn(format: ReportedFormat): string | undefined {
  const { status, summary, cases, undetermined } = format;
  if (!summary) {
    const failed = failedCount(cases);
    if (cases.length === 1) return 'its case has no β';
    return `${failed} of its ${cases.length} cases ${failed === 1 ? 'has' : 'have'} no β`;
  }
  if (status === 'infeasible') return 'no factors were found that keep its constraints';
  if (status === 'not-converged') {
    const hasNoTarget = format.stopped === 'no-target' || !isCalibrated(format);
    return hasNoTarget
      ? 'its target is taken from cases that have no β'
      : 'the search for its factors did not converge';
  }
  if (format.verification?.optimum?.verdict === 'better') return 'a second search found better factors';
  if (format.off_target) return 'its optimum lies far from the target';
  if (undetermined) {
    const { factors, fix } = undetermined;
    const move = `${inWords(factors)} can move ${factors.length > 1 ? 'together ' : ''}at no cost`;
    return `${move}, so fix ${inWords(fix)} and calibrate again`;
  }
  return format.rounded === null ? 'no multiples of the steps were found that keep its constraints' : undefined;
}

/** The formulas reach these names, directly or through a `let` of any layer. */
function namesReached(formulas: readonly Syntax[], layers: readonly Layer[]): Set<string> {
  const namesIn = (syntax: Syntax): string[] => referencesOf(syntax).map(({ name }) => name);
  const names = new Set(formulas.flatMap(namesIn));
  // A set's iterator visits what is added to it, and each name once.
  for (const name of names)
    for (const layer of layers) {
      const formula = layer.let.get(name);
      for (const inner of formula ? namesIn(formula.syntax) : []) names.add(inner);
    }
  return names;
}

/** Two formats have the same text if their objectives and constraints mean the same, so that they can be ranked. */
function goalOf(format: Format, campaign: Campaign, { set }: ReportedResult): string {
  const { objective, constraints } = format;
  const layers = layersOf(campaign).map(({ layer }) => layer);
  const formulas = constraints.flatMap(({ left, right }) => [left, right]);
  if (typeof objective !== 'string') formulas.push(objective.syntax);
  const usesAmount =
    objective === 'material' || ['amount', 'material'].some((name) => namesReached(formulas, layers).has(name));
  if (usesAmount) formulas.push(...layers.flatMap(({ amount }) => amount?.syntax ?? []));
  const names = namesReached(formulas, layers);
  const stated = [['', format.layer] as const, ...format.components].flatMap(([component, layer]) => [
    ...[...layer.let].filter(([name]) => names.has(name)).map(([name, { text }]) => [component, name, text]),
    ...(usesAmount && layer.amount ? [[component, layer.amount.text]] : []),
  ]);
  const settings = Object.entries(set).flatMap(([key, value]) => {
    const { format: owner, name } = splitKey(key);
    return owner === (format.derived?.from ?? format.name) && names.has(name) ? [[name, value]] : [];
  });
  const texts = constraints.map(({ text }) => text.replace(/\s/g, '')).sort();
  return JSON.stringify([typeof objective === 'string' ? objective : objective.text, texts, stated, settings]);
}

export interface ProposedFormat {
  readonly format: ReportedFormat;
  /** This many calibrated formats can be relied on. */
  readonly among: number;
  /**
   * The format is the `only` such one, or has the `least-objective`, or shares that and has the `fewest-factors`, or
   * comes first of those with `equal` objectives. Otherwise it is merely the first, as the formats' goals are
   * `different` or `unknown`. Of the groupings of `simplify`, it is the simplest with `enough-gain`.
   */
  readonly ground: 'only' | 'least-objective' | 'fewest-factors' | 'equal' | 'enough-gain' | 'different' | 'unknown';
}

/** Objectives count as equal where they differ by this share, or by less than a search can resolve. */
const TIE = { relative: 1e-4, absolute: 1e-10 };

/** There is none where nothing was calibrated, or where no calibrated format can be relied on. */
export function proposedFormat({ result, campaign }: DocumentSource): ProposedFormat | undefined {
  const sound = result.formats.filter((format) => isCalibrated(format) && !doubtOn(format));
  const among = sound.length;
  if (among < 2) return sound[0] && { format: sound[0], among, ground: 'only' };
  if (simplificationOf(result.formats) === 'groupings') {
    const enough = sound.find((format) => gainOf(format, result.formats) >= ENOUGH_GAIN);
    if (enough) return { format: enough, among, ground: 'enough-gain' };
  }
  const objectiveOf = (format: ReportedFormat): number => (format.rounded ?? format).objective ?? Number.NaN;
  const goals = sound.map((format) => {
    const stated = campaign?.formats.find(({ name }) => name === statedName(format));
    return campaign && stated && `${format.target} ${goalOf(stated, campaign, result)}`;
  });
  const least = Math.min(...sound.map(objectiveOf));
  if (goals.includes(undefined) || Number.isNaN(least)) return { format: sound[0], among, ground: 'unknown' };
  if (new Set(goals).size > 1) return { format: sound[0], among, ground: 'different' };
  const [format, next] = sound
    .filter((other) => objectiveOf(other) <= least + TIE.relative * Math.abs(least) + TIE.absolute)
    .sort((a, b) => a.free_factors.length - b.free_factors.length);
  if (!next) return { format, among, ground: 'least-objective' };
  return { format, among, ground: next.free_factors.length > format.free_factors.length ? 'fewest-factors' : 'equal' };
}
