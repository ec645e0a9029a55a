/** Every study compiles and validates its formats first, and opens its result with the same fields. */

import { catalogueWarnings, idleVariables } from '../analysis/campaign-warnings.ts';
import type { CaseAnalyses } from '../analysis/case-analyses.ts';
import type { CaseExecutor } from '../analysis/executor.ts';
import { type CompiledFormat, FormatCompiler } from '../analysis/format-compiler.ts';
import { type CalibrationTargets, calibrationTargets } from '../analysis/targets.ts';
import { failedCases } from '../analysis/warnings.ts';
import type { CurveStore } from '../calibration/surrogate/curves.ts';
import type { Plan } from '../campaign/plan.ts';
import type { SettingUse } from '../campaign/settings.ts';
import { definitionOf } from '../reliability/methods.ts';
import type { MethodSettings } from '../reliability/settings.ts';
import type { CaseList } from '../result/case.ts';
import type { RunOptions } from '../result/options.ts';
import type { RunRecord } from '../result/record.ts';
import type { Result, Review } from '../result/result.ts';
import { reviewCampaign } from './plausibility/index.ts';
import { recordOf } from './record.ts';

/** The command and a sweep may add these to the library's options. */
export interface StudyOptions extends RunOptions, Pick<SettingUse, 'varied'> {
  readonly executor?: CaseExecutor;
  /** The run leaves its curves β(z) here, for the reports' tables. */
  readonly curves?: CurveStore;
}

export interface CompiledPlan extends Omit<Plan, 'baseline' | 'formats'> {
  readonly baseline: CompiledFormat;
  readonly formats: readonly CompiledFormat[];
}

export function compilePlan(plan: Plan, executor?: CaseExecutor): CompiledPlan {
  const compiler = new FormatCompiler(executor);
  return {
    ...plan,
    baseline: compiler.compile(plan.baseline),
    formats: plan.formats.map((format) => compiler.compile(format)),
  };
}

/** A result names the method, and the settings of those methods that ran. */
export function methodFacts(
  { method }: Pick<Plan, 'method'>,
  verify = false,
): Pick<Result, 'method' | 'sorm_formula' | 'seed'> {
  const isRead = (key: keyof MethodSettings): boolean => verify || definitionOf(method).settings.includes(key);
  return {
    method: method.method,
    ...(isRead('sormFormula') && { sorm_formula: method.sormFormula }),
    ...(isRead('seed') && { seed: method.seed }),
  };
}

/** The review and the warnings are about the campaign as a whole. */
export function campaignNotes({
  campaign,
  formats,
  baseline,
  warnings,
}: CompiledPlan): Required<Review> & { warnings: string[] } {
  const review = reviewCampaign(campaign, formats, baseline);
  return {
    ...review,
    warnings: [...review.warnings, ...warnings, ...idleVariables(formats), ...catalogueWarnings(campaign, formats)],
  };
}

export function targetsOf(plan: CompiledPlan, { onProgress }: RunOptions): CalibrationTargets {
  return calibrationTargets(plan, plan.baseline, (done) =>
    onProgress?.({ format: plan.campaign.baseline.name, task: 'finding the target', done, total: plan.cases.count }),
  );
}

/** `unlisted` are the baseline's analyses, if no format of the result shows their failures. */
export function resultHead(
  plan: CompiledPlan,
  command: RunRecord['command'],
  options: RunOptions,
  unlisted?: CaseAnalyses,
): Omit<Result, 'formats'> {
  const { campaign } = plan;
  const notes = campaignNotes(plan);
  const failures = unlisted ? failedCases(unlisted) : [];
  return {
    version: 1,
    title: campaign.title,
    baseline: campaign.baseline.name,
    ...methodFacts(plan, options.verify),
    set: { ...options.set },
    ...notes,
    warnings: [...notes.warnings, ...failures.map((sentence) => `In the baseline: ${sentence}`)],
    sources: [...campaign.sources],
    record: recordOf(plan, command, options),
  };
}

export function lazyList<Case>(length: number, at: (index: number) => Case): CaseList<Case> {
  return {
    length,
    *[Symbol.iterator](): Iterator<Case> {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}
