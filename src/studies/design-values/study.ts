/** `design-values` designs each case to its target, and gives the factors that this implies. */

import type { CaseAnalyses } from '../../analysis/case-analyses.ts';
import type { CompiledFormat } from '../../analysis/format-compiler.ts';
import { scoreFields, scoreOf } from '../../analysis/score.ts';
import { type CalibrationTargets, formatTargets } from '../../analysis/targets.ts';
import { requireChecks, validateCases } from '../../analysis/validate.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { planCampaign } from '../../campaign/plan.ts';
import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import { placeOfKey, stating, worded } from '../../campaign/wording.ts';
import type { CaseList } from '../../result/case.ts';
import {
  DESIGN_METHOD_WORDS,
  type DesignMethod,
  type DesignValuesCase,
  type DesignValuesFormat,
  type DesignValuesResult,
  type MethodSummary,
} from '../../result/design-values.ts';
import type { RunOptions } from '../../result/options.ts';
import type { Factors } from '../../result/verification.ts';
import { Faults } from '../../util/fault.ts';
import { compilePlan, lazyList, resultHead, type StudyOptions, targetsOf } from '../prepare.ts';
import { noFactors, verified } from '../verification/index.ts';
import { Designs } from './designs.ts';
import { summariseDesigns } from './summarise.ts';

type DesignedFormat = DesignValuesFormat<CaseList<DesignValuesCase>>;

function requireDesignAndTarget(campaign: Campaign, { format, groups }: CompiledFormat, faults: Faults): void {
  const top = campaign.layer.place;
  const demand = (key: 'design' | 'target', cause: string, remedy: string): void => {
    const lacking = groups.filter(({ scope }) => scope[key] === undefined);
    if (lacking.length === 0) return;
    const where = lacking.length < groups.length ? `for ${lacking[0].resolved.group.description}` : undefined;
    faults.add(placeOfKey(top, key), cause, remedy, where);
  };
  demand(
    'design',
    'there is no design parameter',
    `Name one and use it, such as ${worded(top, 'design: z with limit_state: z * R - S', 'z in the sheet Design with the limit state z * R - S')}.`,
  );
  if (!campaign.match && !format.match)
    demand('target', 'there is no target to design to', `Add one, such as ${stating(top, 'target', 3.8)}.`);
  for (const { scope, problem } of groups) {
    if (!scope.design || problem.usedParameters.includes(DESIGN_INPUT)) continue;
    const { name, place } = scope.design;
    faults.add(
      place,
      `β does not depend on the design parameter ${name}`,
      'Use it in the limit state or in a variable.',
    );
  }
}

/** Without checks the baseline is no code, so there is no material to compare with. */
function withoutUncheckedAmounts(targets: CalibrationTargets, { groups }: CompiledFormat): CalibrationTargets {
  if (groups.every(({ scope }) => scope.checks.size > 0)) return targets;
  return { ...targets, baselineAmounts: targets.baselineAmounts.map(() => Number.NaN) };
}

function designFormat(
  format: CompiledFormat,
  targets: CalibrationTargets,
  { onProgress, verify }: RunOptions,
): { result: DesignedFormat; analyses: CaseAnalyses } {
  const { name } = format.format;
  const total = format.cases.count;
  const designs = new Designs(
    format,
    targets.byGroup,
    (method) => (done) =>
      onProgress?.({ format: name, task: `designing cases (${DESIGN_METHOD_WORDS[method]})`, done, total }),
  );
  const { factors, combinationFactors, warnings } = summariseDesigns(designs, verify);
  const summarise = (method: DesignMethod): MethodSummary | null => {
    const summary = scoreOf(designs.analyses[method], targets)?.summary;
    return summary ? { factors: factors(method), summary } : null;
  };
  const analyses = designs.analyses.design_point;
  const score = scoreOf(analyses, targets);
  const result: DesignedFormat = {
    name,
    status: score ? 'evaluated' : 'not-converged',
    ...scoreFields(analyses, targets, score, []),
    methods: { design_point: summarise('design_point'), ranked: summarise('ranked'), en1990: summarise('en1990') },
    ...(score && combinationFactors && { combination_factors: combinationFactors }),
    warnings,
    cases: lazyList(total, (index) => designs.caseAt(index)),
  };
  return { result, analyses };
}

/** The design points imply a mean factor for each variable in each of its roles. */
function impliedFactors(format: DesignedFormat): Factors {
  const ranges = format.methods.design_point?.factors;
  if (!ranges) return noFactors(format);
  const means = ranges.flatMap(({ variable, role, mean }) => (mean === null ? [] : [[`${variable} (${role})`, mean]]));
  return { target: format.target, factors: Object.fromEntries(means) };
}

export function runDesignValues(
  campaign: Campaign,
  options: StudyOptions,
): DesignValuesResult<CaseList<DesignValuesCase>> {
  const plan = compilePlan(planCampaign(campaign, options), options.executor);
  const { baseline, formats } = plan;

  const faults = new Faults();
  if (campaign.match) requireChecks(baseline, faults);
  for (const format of formats) if (format.format.match) requireChecks(format, faults);
  for (const format of new Set([baseline, ...formats])) validateCases(format, faults);
  for (const format of formats) requireDesignAndTarget(campaign, format, faults);
  faults.throwIfAny();

  const targets = targetsOf(plan, options);
  const head = resultHead(plan, 'design-values', options, targets.baselineAnalyses);
  const measure = withoutUncheckedAmounts(targets, baseline);
  const measures = formats.map((format) => formatTargets(format, measure));
  const runs = formats.map((format, k) => designFormat(format, measures[k], options));
  const result = {
    ...head,
    formats: runs.map((run) => run.result),
  };
  if (options.verify) {
    result.formats = verified({
      formats: result.formats,
      outcomes: runs,
      targets: measures,
      options,
      factorsOf: impliedFactors,
      again: (other) => runDesignValues(campaign, other).formats,
    });
  }
  return result;
}
