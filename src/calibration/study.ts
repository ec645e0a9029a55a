/** A campaign in, a result out. */

import type { Campaign } from '../campaign/campaign.ts';
import { Faults } from '../campaign/fault.ts';
import { type Plan, planCampaign } from '../campaign/plan.ts';
import type { Assessment } from './assessment.ts';
import { catalogueWarnings } from './catalogue-warnings.ts';
import { runFormat } from './format-run.ts';
import type { RunOptions } from './options.ts';
import { requireGoal } from './readiness.ts';
import type { CaseList, Result } from './result.ts';
import { requireChecks, validateCases } from './validate.ts';
import { failedCases } from './warnings.ts';
import { type CompiledFormat, freeFactorNames, Workshop } from './workshop.ts';
import { buildYardstick, type Yardstick } from './yardstick.ts';

export interface Study {
  readonly campaign: Campaign;
  readonly result: Result<CaseList>;
  /** What was asked for, so that a report can say how to repeat it. */
  readonly run: { readonly mode: 'calibrate' | 'evaluate' | 'design-values'; readonly options: RunOptions };
  /** What the result came from, for reports that compute more. Absent where the cases were designed to the target. */
  readonly engine?: { readonly assessments: readonly Assessment[]; readonly yardstick: Yardstick };
}

/** What a result says of the campaign as a whole. */
export function resultHead(
  plan: Plan,
  formats: readonly CompiledFormat[],
  baselineFailures: readonly string[],
  options: RunOptions,
): Omit<Result, 'formats'> {
  const { campaign } = plan;
  return {
    version: 1,
    title: campaign.title,
    baseline: campaign.baseline.name,
    method: plan.method.method,
    ...((plan.method.method === 'sampling' || options.verify) && { seed: plan.method.seed }),
    set: { ...options.set },
    warnings: [
      ...plan.warnings,
      ...catalogueWarnings(campaign, formats),
      ...baselineFailures.map((sentence) => `In the baseline: ${sentence}`),
    ],
    sources: [...campaign.sources],
  };
}

export function runStudy(campaign: Campaign, mode: 'calibrate' | 'evaluate', options: RunOptions): Study {
  const { onProgress } = options;
  const plan = planCampaign(campaign, options);
  const workshop = new Workshop();
  const baseline = workshop.compile(plan.baseline);
  const formats = plan.formats.map((format) => workshop.compile(format));
  const optimised = formats.filter((format) => mode === 'calibrate' && freeFactorNames(format).length > 0);

  const faults = new Faults();
  for (const format of new Set([baseline, ...formats])) {
    requireChecks(format, faults);
    validateCases(format, faults);
  }
  for (const format of optimised) requireGoal(campaign, format, baseline, faults);
  faults.throwIfAny();

  const total = plan.cases.count;
  const yardstick = buildYardstick(plan, baseline, (done) =>
    onProgress?.({ format: campaign.baseline.name, task: 'finding the target', done, total }),
  );
  const baselineFailures = yardstick.baseline && !formats.includes(baseline) ? failedCases(yardstick.baseline) : [];
  const runs = formats.map((format) =>
    runFormat(format, optimised.includes(format), { ...options, workshop, yardstick }),
  );
  const result = { ...resultHead(plan, formats, baselineFailures, options), formats: runs.map((run) => run.result) };
  const engine = { assessments: runs.map((run) => run.assessment), yardstick };
  return { campaign, result, run: { mode, options }, engine };
}
