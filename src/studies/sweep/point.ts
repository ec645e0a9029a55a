/** A point of a sweep shares nothing with the others, and its job and its outcome are plain data. */

import { boundReached } from '../../analysis/warnings.ts';
import { type FormatPlan, planCampaign } from '../../campaign/plan.ts';
import type { Provenance } from '../../campaign/provenance.ts';
import { filesInMemory } from '../../campaign/read/files.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import type { CaseList } from '../../result/case.ts';
import type { Rounded } from '../../result/decisions.ts';
import type { RunOptions } from '../../result/options.ts';
import type { FormatResult } from '../../result/result.ts';
import type { FailedPoint, SweepPoint, SweepResult } from '../../result/sweep.ts';
import { type Fault, Faults, InputError } from '../../util/fault.ts';
import { runStudy } from '../calibrate.ts';
import { type SweepParameter, withValue } from './edit.ts';

type Values = Record<string, number>;

/** All points have the job in common, besides the campaign. */
export interface SweepJob {
  /** Messages call the campaign by this name. */
  readonly file?: string;
  readonly mode: SweepResult['mode'];
  readonly options: Omit<RunOptions, 'onProgress'>;
  readonly parameters: readonly SweepParameter[];
}

export interface SweepOrder {
  readonly job: SweepJob;
  readonly grid: readonly Values[];
}

/** `points` has one for each format. `warnings` are about the campaign as a whole. */
export type PointOutcome =
  | { readonly points: SweepPoint[]; readonly warnings: string[]; readonly sources: Provenance[] }
  | { readonly faults: readonly Fault[] };

export function failedPoint(values: Values, status: FailedPoint['status'], warnings: string[]): FailedPoint {
  return { values, status, factors: null, objective: null, summary: null, warnings };
}

function onBounds(plan: FormatPlan, { factors, free_factors }: FormatResult<CaseList>): string[] {
  return plan.factors.flatMap(({ name, range }) =>
    range && free_factors.includes(name) && boundReached(factors[name], range) ? name : [],
  );
}

/** A sweep has many points, so none of them lists its cases. */
function withoutCases({ cases: _, ...rounded }: Rounded<CaseList>): Rounded {
  return rounded;
}

function pointOf(plan: FormatPlan, format: FormatResult<CaseList>, values: Values): SweepPoint {
  const { status, target, factors, rounded, undetermined, objective, summary, breakdown, warnings } = format;
  if (status === 'infeasible') return failedPoint(values, status, warnings);
  if (status === 'not-converged' || summary === null) return failedPoint(values, 'not-converged', warnings);
  return {
    values,
    status,
    target,
    factors,
    on_bounds: onBounds(plan, format),
    ...(rounded !== undefined && { rounded: rounded && withoutCases(rounded) }),
    ...(undetermined && { undetermined }),
    objective,
    summary,
    ...(breakdown?.classes && { classes: breakdown.classes }),
    warnings,
  };
}

export function runPoint(
  source: string | object,
  job: SweepJob,
  values: Values,
  onProgress?: RunOptions['onProgress'],
): PointOutcome {
  const { file, mode, options, parameters } = job;
  const varied = parameters.filter(({ kind }) => kind === 'setting').map(({ name }) => name);
  const set = { ...options.set, ...Object.fromEntries(varied.map((name) => [name, values[name]])) };
  try {
    const campaign = readCampaign(source, new Faults(), {
      file,
      encoding: options.encoding,
      readFile: filesInMemory(options.files),
      edit: (tree) =>
        parameters.reduce((edited, parameter) => withValue(edited, parameter, values[parameter.name]), tree),
    });
    const run = { ...options, set, varied, optimumOnly: true, onProgress };
    const plan = planCampaign(campaign, { ...run, calibrates: mode === 'calibrate' });
    const result = runStudy(campaign, mode, run, plan);
    const points = result.formats.map((format, k) => pointOf(plan.formats[k], format, values));
    return { points, warnings: result.warnings, sources: result.sources };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}
