/** `--verify` compares FORM, SORM and sampling on the main cases, the mean β and the factors, and checks the optimum. */

import type { CalibrationTargets } from '../../analysis/targets.ts';
import type { Outcome } from '../../calibration/calibrate-format.ts';
import { METHODS, type MethodName } from '../../reliability/methods.ts';
import type { CaseList } from '../../result/case.ts';
import type { RunOptions } from '../../result/options.ts';
import type { FormatResult } from '../../result/result.ts';
import type { Factors, Verification } from '../../result/verification.ts';
import { chooseCases } from './choose.ts';
import { analyseAgain, eachMethod, estimate, meanBeta, roughly } from './estimates.ts';
import { checkOptimum } from './optimum.ts';
import { verificationWarnings } from './warnings.ts';

/** A finished run knows how to repeat itself by another method. */
interface Run<Format> {
  readonly formats: readonly Format[];
  /** Each format has an outcome, with the constraints that its calibration imposed. */
  readonly outcomes: readonly (Pick<Outcome, 'analyses'> & Partial<Pick<Outcome, 'constraints'>>)[];
  /** Each format has its targets. */
  readonly targets: readonly CalibrationTargets[];
  readonly options: RunOptions;
  /** A format has no factors here if the run sought none. */
  factorsOf(format: Format): Factors | undefined;
  again(options: RunOptions): readonly Format[];
}

export function noFactors({ status, warnings }: FormatResult<CaseList>): Factors {
  return { factors: null, message: warnings[0] ?? `The status is ${status}.` };
}

function differences({ factors }: Factors, { factors: reported }: Factors): Record<string, number> | null {
  if (!factors || !reported) return null;
  const shared = Object.keys(factors).filter((name) => Object.hasOwn(reported, name));
  return Object.fromEntries(shared.map((name) => [name, factors[name] - reported[name]]));
}

function formatsBy<Format extends FormatResult<CaseList>>(run: Run<Format>, method: MethodName): readonly Format[] {
  const { formats, outcomes, options } = run;
  const { format } = outcomes[0].analyses;
  const names = formats.filter(run.factorsOf).map(({ name }) => name);
  if (method === format.method.method || names.length === 0) return formats;
  return run.again({
    ...options,
    ...roughly(format, method),
    formats: names,
    verify: false,
    optimumOnly: true,
    onProgress: (progress) =>
      options.onProgress?.({ ...progress, task: `${progress.task}, by ${METHODS[method].title}` }),
  });
}

/** Each of the run's formats gains its `verification` and the warnings that follow from it. */
export function verified<Format extends FormatResult<CaseList>>(run: Run<Format>): Format[] {
  const reruns = eachMethod((method) => formatsBy(run, method));
  return run.formats.map((format, position) => {
    const { analyses: reported, constraints } = run.outcomes[position];
    const { cases } = reported.format;
    const targets = run.targets[position];
    const byMethod = eachMethod((method) =>
      analyseAgain(reported, method, (done) => {
        const task = `verifying by ${METHODS[method].title}`;
        run.options.onProgress?.({ format: format.name, task, done, total: cases.count });
      }),
    );
    const verification: Verification = {
      cases: Array.from(chooseCases(reported, byMethod, targets), ([index, chosen_for]) => ({
        index,
        component: cases.groups[cases.groupOf[index]].component.name,
        labels: cases.labels(index),
        chosen_for,
        ...eachMethod((method) => estimate(reported, index, method)),
      })),
      mean_beta: eachMethod((method) => meanBeta(byMethod[method])),
    };
    const own = run.factorsOf(format);
    if (own) {
      verification.factors = eachMethod((method) => {
        const [again] = reruns[method].filter(({ name }) => name === format.name);
        const found = run.factorsOf(again) ?? noFactors(again);
        return { ...found, differences: differences(found, own) };
      });
    }
    if (constraints && format.free_factors.length > 0 && !targets.baselineAnalyses?.failures.size) {
      verification.optimum = checkOptimum(reported, targets, constraints, (done) =>
        run.options.onProgress?.({ format: format.name, task: 'searching for better factors', done }),
      );
    }
    const warnings = [...format.warnings, ...verificationWarnings(verification, reported, byMethod.sampling)];
    return { ...format, verification, warnings };
  });
}
