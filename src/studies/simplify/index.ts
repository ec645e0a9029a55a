/** `simplify` asks how many factors a format needs. It finds the best groupings, and calibrates each as a format of its own. */

import { formatTargets } from '../../analysis/targets.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { withDerivedFormats } from '../../campaign/derived.ts';
import { type FormatPlan, planCampaign } from '../../campaign/plan.ts';
import { shellWord } from '../../campaign/settings.ts';
import { withShared } from '../../campaign/sharing.ts';
import { placeOfKey } from '../../campaign/wording.ts';
import { listed, refuse } from '../../io/table.ts';
import type { CaseList } from '../../result/case.ts';
import type { FormatResult, Result } from '../../result/result.ts';
import type { Simplified } from '../../result/simplification.ts';
import { orNull } from '../../result/summary.ts';
import { counted } from '../../util/text.ts';
import { checkRunnable, runStudy } from '../calibrate.ts';
import { compilePlan, type StudyOptions, targetsOf } from '../prepare.ts';
import { recordOf } from '../record.ts';
import { finestGrouping, sizeOf } from './groupings.ts';
import { type Best, bestGroupings, isBelow } from './search.ts';
import { bestSplit, splitCandidates } from './splits.ts';
import { GroupingTrials } from './trials.ts';

/** Each of so many factors gets a format, and the search tries some 10 n² groupings. */
const MOST_GROUPED = 50;
const MOST_SPLITS = 8;
/** This much work takes some twenty seconds, where the cases have curves. */
const WORK = 2e8;
/** Two calibrations of one optimum agree within this share of the objective. */
const LOCAL = 1e-3;

interface Found {
  readonly formats: readonly { readonly name: string; readonly simplified: Simplified }[];
  readonly warnings: readonly string[];
}

function freeFactors({ factors }: FormatPlan): FormatPlan['factors'] {
  return factors.filter(({ range }) => range);
}

function canGroup(format: FormatPlan): boolean {
  const symbols = freeFactors(format).map(({ symbol }) => symbol);
  return new Set(symbols).size < symbols.length;
}

/** Without `--format` this is the only format with factors to group, or else the only one with free factors. */
function formatToSimplify(campaign: Campaign, options: StudyOptions): FormatPlan {
  const { formats } = planCampaign(campaign, options);
  const free = formats.filter((format) => freeFactors(format).length > 0);
  const chosen = free.some(canGroup) && !options.formats ? free.filter(canGroup) : free;
  if (chosen.length === 1) return chosen[0];
  if (chosen.length === 0) {
    const remedy = 'Give a factor bounds, as in { value: 1.5, min: 1, max: 2 }, and do not fix it with --set.';
    refuse(placeOfKey(campaign.layer.place, 'factors'), 'there is no free factor to simplify', remedy);
  }
  const flags = chosen.map(({ format }) => `--format ${shellWord(format.name)}`);
  return refuse({ path: '--format' }, 'simplify takes one format at a time', `Give one of these: ${flags.join(', ')}.`);
}

/** There are no trials where the target would come from cases that have no β. */
function trialsOf(campaign: Campaign, name: string, options: StudyOptions): GroupingTrials | undefined {
  const stated = planCampaign(campaign, { ...options, formats: [name] });
  const plan = compilePlan(stated);
  checkRunnable(plan, 'calibrate');
  const targets = formatTargets(plan.formats[0], targetsOf(plan, options));
  if (targets.baselineAnalyses?.failures.size) return undefined;
  let done = 0;
  const onTrial = (): void => options.onProgress?.({ format: name, task: 'trying groupings', done: ++done });
  return new GroupingTrials(stated.formats[0], plan.formats[0], targets, onTrial);
}

/** A derived format's name must differ from those of the campaign's own. */
function unusedName({ formats }: Campaign, wanted: string): string {
  const names = [wanted, ...formats.map((_, k) => `${wanted} (${k + 2})`)];
  return names.find((name) => formats.every((format) => format.name !== name)) as string;
}

/** There is no description where the factors of the grouping cannot be one. */
function described(trials: GroupingTrials, format: string, { trial, count, isExact }: Best): Simplified | undefined {
  const lists = trials.sharedIn(trial.grouping);
  const factors = withShared(trials.plan, lists)?.factors;
  if (!factors) return undefined;
  const nameOf = ([first]: string[]): string => {
    const { symbol, classes } = trials.free.find(({ name }) => name === first) as GroupingTrials['free'][number];
    return factors.find((factor) => factor.symbol === symbol && factor.classes.includes(classes[0]))?.name as string;
  };
  return {
    format,
    shared: Object.fromEntries(lists.map((list) => [nameOf(list), list])),
    groupings: count,
    exact: isExact,
  };
}

/** The format is left as the campaign states it. */
function asStated(name: string): Found['formats'][number] {
  return { name, simplified: { format: name, shared: {}, groupings: 1, exact: true } };
}

function groupings(campaign: Campaign, source: FormatPlan, options: StudyOptions): Found {
  const { name } = source.format;
  const free = freeFactors(source);
  if (free.length > MOST_GROUPED) {
    const cause = `the format ${name} has ${free.length} free factors, and simplify takes ${MOST_GROUPED}`;
    refuse(free[0].place, cause, 'Let some classes share a factor, as in φ[clay; rock], or fix some.');
  }
  const trials = trialsOf(campaign, name, options);
  if (!trials) return { formats: [asStated(name)], warnings: [] };
  const all = bestGroupings(trials, WORK).map((best) => ({
    name: counted(sizeOf(best.trial.grouping), 'factor'),
    simplified: described(trials, name, best),
  }));
  const lacking = all.flatMap(({ name, simplified }) => (simplified ? [] : name));
  return {
    formats: all.flatMap(({ name, simplified }) =>
      simplified ? { name: unusedName(campaign, name), simplified } : [],
    ),
    warnings:
      lacking.length > 0 ? [`No grouping into ${listed(lacking)} was found that keeps the factors' bounds.`] : [],
  };
}

function splits(campaign: Campaign, source: FormatPlan, options: StudyOptions): Found {
  const { name: format } = source.format;
  const { candidates, partial } = splitCandidates(source);
  const tried = candidates.filter(({ classes }) => classes <= MOST_GROUPED);
  const long = candidates
    .filter((candidate) => !tried.includes(candidate))
    .map(({ factor, per }) => `${factor} by ${per}`);
  const found = tried.flatMap((candidate) => {
    const { factor, per } = candidate;
    const name = unusedName(campaign, `${factor} by ${per}`);
    const perClass = withDerivedFormats(campaign, [{ name, simplified: { format, shared: {}, split: candidate } }]);
    const trials = trialsOf(perClass, name, options);
    const best = trials && bestSplit(trials, candidate, WORK / tried.length);
    const simplified = best && described(trials, format, best);
    if (!simplified) return [];
    const objective_per_class = orNull(trials.calibrated(finestGrouping(trials.free.length)).objective);
    return {
      name,
      simplified: { ...simplified, split: { factor, per, objective_per_class } },
      objective: best.trial.objective,
    };
  });
  found.sort((a, b) => Number(isBelow(b.objective, a.objective)) - Number(isBelow(a.objective, b.objective)));
  const classed = freeFactors(source).flatMap(({ name, classes }) => (classes.length > 0 ? name : []));
  const notes: [string[], string][] = [
    [classed, 'were not tried, as the factor has a per and the campaign has settled who shares it'],
    [partial, 'were not tried, as some cases that use the factor lack the axis'],
    [long, `were not tried, as the axis has more than ${MOST_GROUPED} values`],
    [found.slice(MOST_SPLITS).map(({ name }) => name), `are left out, as they help less than the first ${MOST_SPLITS}`],
  ];
  return {
    formats: [asStated(format), ...found.slice(0, MOST_SPLITS)],
    warnings: [
      ...notes.flatMap(([names, why]) => (names.length > 0 ? `These splits ${why}: ${names.join(', ')}.` : [])),
      ...(candidates.length + partial.length === 0
        ? ['No factor can be split: each has a per already, or serves cases that differ in no axis and no component.']
        : []),
    ],
  };
}

/** More factors can always do as well as fewer, so a greater objective shows that a search ended in a local optimum. */
function localOptima(formats: readonly FormatResult<CaseList>[]): string[] {
  const optimal = formats.filter(({ status }) => status === 'optimal');
  return optimal.flatMap(({ name, objective, free_factors }) => {
    const better = optimal.find(
      (other) =>
        other.free_factors.length < free_factors.length &&
        isBelow(other.objective ?? Number.NaN, (objective ?? Number.NaN) - LOCAL * Math.abs(objective ?? 0)),
    );
    return better
      ? `Format ${name} has a greater objective than format ${better.name}, which has fewer factors. Its search ended in a local optimum, or in the noise of sampling.`
      : [];
  });
}

export function runSimplify(campaign: Campaign, options: StudyOptions): Result<CaseList> {
  const source = formatToSimplify(campaign, options);
  const { formats, warnings } = (canGroup(source) ? groupings : splits)(campaign, source, options);
  // Other threads know the campaign's own formats alone.
  const result = runStudy(withDerivedFormats(campaign, formats), 'calibrate', {
    ...options,
    formats: formats.map(({ name }) => name),
    optimumOnly: true,
    executor: undefined,
  });
  const results = formats.map(({ name, simplified }) => {
    const format = result.formats.find((other) => other.name === name) as FormatResult<CaseList>;
    return { ...format, simplified: { ...simplified, exact: simplified.exact && format.status !== 'not-converged' } };
  });
  return {
    ...result,
    warnings: [...result.warnings, ...warnings, ...localOptima(results)],
    record: recordOf({ campaign, method: source.method }, 'simplify', options),
    formats: results,
  };
}
