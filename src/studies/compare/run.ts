/** A study is run as its command would run it, but for the analyses that follow an optimum. */
import { planCampaign } from '../../campaign/plan.ts';
import { definitionOf } from '../../reliability/methods.ts';
import type { CaseList } from '../../result/case.ts';
import type { RunOptions } from '../../result/options.ts';
import type { Result } from '../../result/result.ts';
import { InputError } from '../../util/fault.ts';
import { checkRunnable, runStudy } from '../calibrate.ts';
import { runDesignValues } from '../design-values/study.ts';
import { compilePlan } from '../prepare.ts';
import type { Study } from './blend.ts';

export const COMMANDS = ['calibrate', 'evaluate', 'design-values'];

function optionsOf({ method, set }: Study, formats: readonly string[]): RunOptions {
  // A setting that the method does not read would draw a warning.
  return { ...statedSettings(method), set: Object.fromEntries(set), formats, optimumOnly: true };
}

function statedSettings(method: Study['method']): RunOptions {
  return Object.fromEntries(['method' as const, ...definitionOf(method).settings].map((key) => [key, method[key]]));
}

export function runFormats(
  study: Study,
  formats: readonly string[],
  onProgress?: RunOptions['onProgress'],
): Result<CaseList> {
  const { campaign, command } = study;
  const options = { ...optionsOf(study, formats), onProgress };
  if (command === 'design-values') return runDesignValues(campaign, options);
  return runStudy(campaign, command === 'evaluate' ? 'evaluate' : 'calibrate', options);
}

/** This finds the faults that a run would, with no reliability analysis. */
export function validate(study: Study, formats: readonly string[]): void {
  checkRunnable(compilePlan(planCampaign(study.campaign, optionsOf(study, formats))), study.command);
}

/** Bad input gives its first fault in words, in place of the answer. */
export function orFault<Answer>(work: () => Answer): Answer | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, cause }] = error.faults;
    return [path, cause].filter(Boolean).join(': ');
  }
}
