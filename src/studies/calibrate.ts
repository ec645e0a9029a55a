/** `calibrate` and `evaluate` take a campaign, and give each of its formats a result. */

import { CaseAnalyses } from '../analysis/case-analyses.ts';
import { CompiledConstraint } from '../analysis/constraint.ts';
import { type CompiledFormat, freeFactorNames, presentFactors } from '../analysis/format-compiler.ts';
import { scoreFields, scoreOf } from '../analysis/score.ts';
import { type CalibrationTargets, formatTargets } from '../analysis/targets.ts';
import { requireChecks, requireGoal, validateCases } from '../analysis/validate.ts';
import * as warn from '../analysis/warnings.ts';
import { calibrateFormat, type Outcome } from '../calibration/calibrate-format.ts';
import type { Analyse } from '../calibration/search/confirm.ts';
import { FactorProblem } from '../calibration/search/factor-problem.ts';
import { CurveStore } from '../calibration/surrogate/curves.ts';
import { surrogateOf } from '../calibration/surrogate/objective.ts';
import type { Campaign } from '../campaign/campaign.ts';
import { type FormatPlan, type Plan, planCampaign } from '../campaign/plan.ts';
import type { CaseList } from '../result/case.ts';
import type { RunOptions } from '../result/options.ts';
import type { FormatResult, Result } from '../result/result.ts';
import type { Factors } from '../result/verification.ts';
import { Faults } from '../util/fault.ts';
import { casesOf, decisionsOf } from './decisions.ts';
import { offTarget } from './plausibility/off-target.ts';
import { type CompiledPlan, compilePlan, resultHead, type StudyOptions, targetsOf } from './prepare.ts';
import { noFactors, verified } from './verification/index.ts';

type Mode = 'calibrate' | 'evaluate';

/** A format is run with these. */
interface RunContext extends RunOptions {
  readonly targets: CalibrationTargets;
  readonly curves: CurveStore;
}

function outcomeOf(format: CompiledFormat, optimises: boolean, context: RunContext): Outcome {
  const { targets, curves, onProgress, optimumOnly = false } = context;
  const { name } = format.format;
  const constraints = format.constraints.map((constraint) => new CompiledConstraint(constraint, format));
  const known = targets.baselineAnalyses;
  const analyse: Analyse = (factors) => {
    if (known?.format.format.name === name && known.factors.every((value, i) => value === factors[i])) return known;
    const total = format.cases.count;
    return new CaseAnalyses(format, factors, (done) =>
      onProgress?.({ format: name, task: 'analysing cases', done, total }),
    );
  };
  const lacksTarget = (known?.failures.size ?? 0) > 0;
  if (lacksTarget || !optimises) {
    const stated = { analyses: analyse(presentFactors(format)), constraints };
    if (!lacksTarget) return { status: 'evaluated', ...stated, findings: [] };
    const source = format.format.match ? 'this format at its stated factors' : 'the baseline';
    return {
      status: 'not-converged',
      ...(optimises && { stopped: 'no-target' }),
      ...stated,
      findings: [{ warnings: [`There is no target: it is taken from ${source}, where a case has no β.`] }],
    };
  }
  let done = 0;
  const onEvaluation = (): void => onProgress?.({ format: name, task: 'trying factors', done: ++done });
  const problem = new FactorProblem({ surrogate: surrogateOf(format, targets, curves), constraints, onEvaluation });
  return calibrateFormat(problem, analyse, optimumOnly);
}

function formatResult(outcome: Outcome, optimises: boolean, { targets, verify }: RunContext): FormatResult<CaseList> {
  const { status, stopped, analyses, constraints, findings } = outcome;
  const { format } = analyses;
  const score = scoreOf(analyses, targets);
  const off_target = status === 'optimal' && score && offTarget(analyses, score, targets, constraints);
  const { decisions, roundedWarnings } = decisionsOf(outcome, score, targets, verify);
  const warnings = [
    ...(off_target ? [off_target] : []),
    ...findings.flatMap((finding) => finding.warnings),
    ...roundedWarnings,
    ...warn.failedCases(analyses),
    ...warn.remarksOnCases(analyses, verify),
    ...(score && status !== 'infeasible' ? warn.brokenConstraints(constraints, score, analyses.factors) : []),
    ...(status === 'optimal' ? warn.factorsOnBounds(analyses) : []),
    ...warn.fractilesOnTheWrongSide(analyses),
    ...format.warnings,
    ...warn.mixedTargets(constraints, targets),
    ...warn.designsAtMinimum(analyses),
    ...(score ? warn.missingMaterial(analyses, score, targets) : []),
  ];
  if (score && !Number.isFinite(score.objective) && typeof format.format.objective !== 'string') {
    warnings.push('The objective has no value: its formula is undefined in at least one case.');
  }
  return {
    name: format.format.name,
    status: score ? status : 'not-converged',
    ...(stopped && { stopped }),
    ...scoreFields(analyses, targets, score, optimises ? freeFactorNames(format) : []),
    ...(off_target && { off_target }),
    ...decisions,
    warnings,
    cases: casesOf(analyses, targets),
  };
}

function isOptimised(format: CompiledFormat, mode: string): boolean {
  return mode === 'calibrate' && freeFactorNames(format).length > 0;
}

/** @throws {InputError} for a plan that the command of this name cannot run. */
export function checkRunnable({ campaign, baseline, formats }: CompiledPlan, mode: string): void {
  const faults = new Faults();
  for (const format of new Set([baseline, ...formats])) {
    if (mode !== 'design-values') requireChecks(format, faults);
    validateCases(format, faults);
  }
  for (const format of formats) if (isOptimised(format, mode)) requireGoal(campaign, format, baseline, faults);
  faults.throwIfAny();
}

function runPlan(
  stated: Plan,
  mode: Mode,
  options: StudyOptions,
): { result: Result<CaseList>; outcomes: Outcome[]; targets: CalibrationTargets[] } {
  const plan = compilePlan(stated, options.executor);
  const { baseline, formats } = plan;
  checkRunnable(plan, mode);

  const shared = targetsOf(plan, options);
  const targets = formats.map((format) => formatTargets(format, shared));
  const curves = options.curves ?? new CurveStore();
  const context = (k: number): RunContext => ({ ...options, targets: targets[k], curves });
  const outcomes = formats.map((format, k) => outcomeOf(format, isOptimised(format, mode), context(k)));
  const head = resultHead(plan, mode, options, formats.includes(baseline) ? undefined : shared.baselineAnalyses);
  const results = outcomes.map((outcome, k) => formatResult(outcome, isOptimised(formats[k], mode), context(k)));
  return { result: { ...head, formats: results }, outcomes, targets };
}

function withoutSteps(plan: Plan): Plan {
  const continuous = (format: FormatPlan): FormatPlan => ({
    ...format,
    factors: format.factors.map((factor) => ({ ...factor, step: undefined })),
  });
  const baseline = continuous(plan.baseline);
  return {
    ...plan,
    baseline,
    formats: plan.formats.map((format) => (format === plan.baseline ? baseline : continuous(format))),
  };
}

function calibratedFactors(format: FormatResult<CaseList>): Factors | undefined {
  const { status, target, factors, free_factors } = format;
  if (free_factors.length === 0) return undefined;
  if (status !== 'optimal') return noFactors(format);
  return { target, factors: Object.fromEntries(free_factors.map((name) => [name, factors[name]])) };
}

/** A caller that needs the `plan` too makes it itself. */
export function runStudy(
  campaign: Campaign,
  mode: Mode,
  options: StudyOptions,
  plan = planCampaign(campaign, { ...options, calibrates: mode === 'calibrate' }),
): Result<CaseList> {
  const { result, outcomes, targets } = runPlan(plan, mode, options);
  if (!options.verify) return result;
  const formats = verified({
    formats: result.formats,
    outcomes,
    targets,
    options,
    factorsOf: calibratedFactors,
    again: (other) => runPlan(withoutSteps(planCampaign(campaign, other)), mode, other).result.formats,
  });
  return { ...result, formats };
}
