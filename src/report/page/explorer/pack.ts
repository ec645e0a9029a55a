/** A study is packed into the data of its page. */

import { subtract } from '../../../formula/arithmetic.ts';
import { constant, type Expr } from '../../../formula/expression.ts';
import type { CaseList, CaseResult } from '../../../result/case.ts';
import { type FactorSet, factorSets } from '../../../result/factor-sets.ts';
import { type LiveCurve, type LiveFormat, type LiveModel, liveOf, MAX_LIVE_CASES } from '../../../result/live.ts';
import type { ReportData } from '../../../result/report-data.ts';
import type { Result } from '../../../result/result.ts';
import { statedName } from '../../../result/simplification.ts';
import { orNull } from '../../../result/summary.ts';
import { cached } from '../../../util/cached.ts';
import { caseCount, factorQuantity } from '../../document/columns.ts';
import { proposedFormat } from '../../document/proposed-format.ts';
import { own } from '../../document/table.ts';
import type { PageData, PageFactor, PageFormat, PageModel } from './data.ts';
import { type Program, toProgram } from './program.ts';

type Live = Extract<LiveFormat, { status: 'live' }>;

export function holdsCases(result: Result<CaseList>): boolean {
  return caseCount(result) <= MAX_LIVE_CASES;
}

/** Six decimals, or seven figures of a small number, keep the file small and are more than the page shows. */
function shortened(value: number): number {
  return Math.abs(value) >= 0.1 ? Math.round(value * 1e6) / 1e6 : Number(value.toPrecision(7));
}

function packCase(item: CaseResult): CaseResult {
  if (item.status !== 'converged') return item;
  const short = (values: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, shortened(value)]));
  return { ...item, alpha: short(item.alpha), design_point: short(item.design_point) };
}

function packModel(model: LiveModel, { beta, target, baselineAmount, factors }: Live): PageModel {
  const inputs = [
    model.design,
    beta,
    target,
    baselineAmount,
    ...[...factors, ...model.columns].map(({ slot }) => slot),
  ];
  const program = (outputs: readonly Expr[]): Program => toProgram(outputs, inputs);
  return {
    checks: model.checks.map(({ name }) => name),
    margins: program([...model.checks.map(({ larger, smaller }) => subtract(larger, smaller)), ...model.poleSides]),
    required: model.required && program(model.required),
    bounds: program([model.min ?? constant(0), model.max ?? constant(Infinity)]),
    sizes: model.sizes,
    score: program([model.amount, model.penalty]),
  };
}

function packLive(live: Live, curves: Map<LiveCurve, number>): PageFormat['live'] {
  const models = new Map<LiveModel, number>();
  const cases = live.cases.map(({ model, curve, values, baselineAmount, passesAt }) => ({
    model: cached(models, model, () => models.size),
    curve: cached(curves, curve, () => curves.size),
    values: Array.from(values, orNull),
    baselineAmount: orNull(baselineAmount),
    passesAt,
  }));
  return { models: [...models.keys()].map((model) => packModel(model, live)), cases };
}

function packFactors(format: FactorSet, live: LiveFormat): PageFactor[] {
  const { factors, rounded } = format;
  return Object.entries(factors).map(([name, value]) => {
    const found = live.status === 'live' ? live.factors.find((factor) => factor.name === name) : undefined;
    const { today, least = value, greatest = value, lockedBecause } = found ?? {};
    return {
      name,
      value,
      quantity: factorQuantity(format, name),
      today,
      rounded: own(rounded?.factors, name),
      least,
      greatest,
      lockedBecause,
    };
  });
}

/** This is the format that the opening sentences propose, or else the first that was optimised. Its rounded set comes first. */
function proposalAmong(sets: readonly FactorSet[], study: ReportData): number {
  const { formats } = study.result;
  const proposed = proposedFormat(study)?.format ?? formats.find(({ status }) => status === 'optimal') ?? formats[0];
  return sets.findIndex(({ position }) => formats[position] === proposed);
}

export function packStudy(study: ReportData): PageData {
  const { campaign, result } = study;
  const { baselineBetas } = study.live;
  const sets = factorSets(result.formats);
  const curves = new Map<LiveCurve, number>();
  const formats = sets.map((format): PageFormat => {
    const { label: name, position, stage, status, target, objective, summary, breakdown } = format;
    const live = liveOf(study.live, format);
    const stated = campaign?.formats.find((other) => other.name === statedName(result.formats[position]));
    return {
      ...{ name, stage, status, target, objective, summary, breakdown },
      factors: packFactors(format, live),
      constraints: stated?.constraints.map(({ text }) => text) ?? [],
      cases: holdsCases(result) ? Array.from(format.cases, packCase) : [],
      live: live.status === 'live' ? packLive(live, curves) : live.reason,
    };
  });
  return {
    formats,
    proposal: proposalAmong(sets, study),
    curves: Array.from(curves.keys(), ({ from, to, betas }) => ({
      from,
      to,
      betas: Array.from(betas, (beta) => orNull(shortened(beta))),
    })),
    baseline: baselineBetas && { name: result.baseline, betas: Array.from(baselineBetas, orNull) },
  };
}
