/** A stored result is held against a campaign, so that no report shows the inputs of one run beside the results of another. */
import type { CompiledCase } from '../analysis/compiled-group.ts';
import { CompiledConstraint } from '../analysis/constraint.ts';
import { caseIdentity, freeFactorNames, groupOf, hasDiscreteSizes } from '../analysis/format-compiler.ts';
import { type Score, scoreOf } from '../analysis/score.ts';
import { type CalibrationTargets, calibrationTargets, formatTargets, measureBaseline } from '../analysis/targets.ts';
import { boundReached, short } from '../analysis/warnings.ts';
import { normalCdf } from '../numerics/normal.ts';
import { definitionOf } from '../reliability/methods.ts';
import type { CaseDetails, CaseResult } from '../result/case.ts';
import { hasDesignValues } from '../result/design-values.ts';
import type { ReportedFormat } from './live/tables.ts';
import type { CompiledResult } from './report-data.ts';

/** So many cases of each format are analysed again, spread evenly over it. */
const CASES_CONFIRMED = 2000;
/** A report shows β to three decimals and other numbers to five digits, so smaller differences cannot be seen in it. */
const SAME = { beta: 5e-4, share: 1e-5, weight: 1e-9 };

/** An objective below this is 0 but for rounding, even where it is a square of probabilities. */
const ROUNDING = 1e-20;

function isNear(stored: number, found: number): boolean {
  return Math.abs(stored - found) <= SAME.share * Math.abs(found);
}

/** A format's rounded set is held to the campaign as the format is. */
export function withRoundedSets({ formats }: CompiledResult): ReportedFormat[] {
  return formats.flatMap((format) => (format.rounded ? [format, format.rounded] : [format]));
}

/** The words say how a format of the result differs from the campaign's in its factors or its list of cases. */
export function otherLayout({ format, result }: ReportedFormat): string | undefined {
  const { cases, factors } = format;
  const [names, stored] = [factors.map(({ name }) => name), Object.keys(result.factors)];
  if (names.length !== stored.length || !names.every((name) => stored.includes(name)))
    return `the factors ${stored.join(', ') || 'none'}, and the campaign ${names.join(', ') || 'none'}`;
  if (cases.count !== result.cases.length) return `${result.cases.length} cases, and the campaign ${cases.count}`;
  const index = [...result.cases].findIndex(({ component, labels, weight }, at) => {
    const own = caseIdentity(format, at);
    const hasLabels = Object.keys({ ...labels, ...own.labels }).every((axis) => labels[axis] === own.labels[axis]);
    return component !== own.component || !hasLabels || Math.abs(weight - own.weight) > SAME.weight;
  });
  return index < 0 ? undefined : `other labels or another weight than the campaign's case ${cases.describe(index)}`;
}

function firstOrderBeta(item: CaseResult & CaseDetails, isFirstOrder: boolean): number {
  return (isFirstOrder ? item.beta : item.form_beta) ?? Number.NaN;
}

/** The words name the first case whose design or first-order β the campaign does not give again. */
function otherNumbers({ format, result, factors, designs }: ReportedFormat): string | undefined {
  const stride = Math.ceil(designs.length / CASES_CONFIRMED);
  for (const [index, item] of [...result.cases].entries()) {
    if (index % stride !== 0) continue;
    const group = groupOf(format, index);
    const differs = (what: string, stored: number, found: number): string =>
      `the case ${format.cases.describe(index)} has ${what} ${short(stored)} in the result, and ${Number.isNaN(found) ? 'none' : short(found)} now`;
    const pf = item.beta === null ? 0 : normalCdf(-item.beta);
    if (!isNear(item.pf ?? 0, pf)) return differs('pf', item.pf ?? 0, pf);
    if (!hasDesignValues(result) && item.design !== null) {
      const { design } = group.designed(index, factors).item;
      if (!isNear(item.design, design)) return differs('the design', item.design, design);
    }
    const stored = firstOrderBeta(item, definitionOf(format.method).isFirstOrder);
    if (Number.isNaN(stored)) continue;
    const analysis = group.caseAt(index, factors, designs[index]).analyse();
    const beta = analysis.status === 'converged' ? analysis.beta : Number.NaN;
    if (!(Math.abs(beta - stored) <= SAME.beta)) return differs('the first-order β', stored, beta);
  }
  return undefined;
}

/** Each factor must be fixed or free as the campaign has it, and keep its value, its bounds and its step. */
function otherFactors({ format, result, factors }: ReportedFormat): string | undefined {
  const { free_factors: free, rounded, status } = result;
  if (free.length > 0 && free.toSorted().join() !== freeFactorNames(format).sort().join())
    return `the free factors are ${free.join(', ')} in the result`;
  for (const [k, { name, value, range, step }] of format.factors.entries()) {
    const stored = `${name} is ${short(factors[k])} in the result`;
    if (!range || free.length === 0) {
      if (!isNear(factors[k], value)) return `${stored}, and ${short(value)} now`;
    } else if (factors[k] < range.min || factors[k] > range.max) {
      if (!boundReached(factors[k], range)) return `${stored}, which is outside its bounds`;
    }
    if (!step || !range || status !== 'optimal' || rounded === null) continue;
    const steps = (rounded?.factors[name] ?? Number.NaN) / step;
    if (!isNear(steps, Math.round(steps))) return `${name} is not rounded to a multiple of ${step} in the result`;
  }
  return undefined;
}

function otherTargets({ format, result }: ReportedFormat, { byGroup }: CalibrationTargets): string | undefined {
  for (const [index, { target }] of [...result.cases].entries()) {
    const found = byGroup[format.cases.groupOf[index]];
    if (Number.isNaN(found) ? target !== null : !(Math.abs((target ?? Number.NaN) - found) <= SAME.beta))
      return `the case ${format.cases.describe(index)} has another target in the result`;
  }
  return undefined;
}

/** The score follows from the stored designs and β. Cases that were designed to the target have no baseline's amount. */
function otherScore({ result }: ReportedFormat, score: Score | undefined): string | undefined {
  const { summary, objective } = result;
  if (!summary || !score) return summary || score ? 'the summary is not that of the cases' : undefined;
  const keys = ['mean_beta', 'sd_beta', 'min_beta', 'max_beta'] as const;
  if (!keys.every((key) => Math.abs(summary[key] - score.summary[key]) <= SAME.beta))
    return 'the summary is not that of the cases';
  if (hasDesignValues(result)) return undefined;
  const figures = { objective: [objective, score.objective], material: [summary.material, score.statistics.material] };
  for (const [name, [stored, found]] of Object.entries(figures) as [string, [number | null, number]][]) {
    const isSame =
      stored === null ? !Number.isFinite(found) : isNear(stored, found) || Math.abs(stored - found) < ROUNDING;
    if (!isSame) return `the ${name} is ${short(stored ?? Number.NaN)} in the result, and ${short(found)} now`;
  }
  return undefined;
}

/** An optimum of the same objective is still one if it keeps every constraint, and the limits that it rests on remain. */
function otherLimits({ format, result, factors }: ReportedFormat, score: Score | undefined): string | undefined {
  if (result.status !== 'optimal' || !score) return undefined;
  const constraints = format.constraints.map((constraint) => new CompiledConstraint(constraint, format));
  // With discrete sizes an equality is kept within a band, which the result gives in words alone.
  const tested = constraints.filter(({ isStatedEquality }) => !(isStatedEquality && hasDiscreteSizes(format)));
  const broken = tested.find((constraint) => !constraint.holds(score.statistics, factors));
  if (broken) return `the optimum breaks the constraint ${broken.text}`;
  const lost = result.active?.find(({ kind, text }) =>
    kind === 'constraint'
      ? !constraints.some((constraint) => constraint.text === text)
      : !format.factors.some(
          ({ name, range }, k) => text.startsWith(`${name} `) && range && boundReached(factors[k], range),
        ),
  );
  return lost && `the optimum rests on ${lost.text}, which the campaign lacks`;
}

/** A matched target is found again where that is quick, and is otherwise taken from the result. */
function targetsFor({ campaign, baseline }: CompiledResult, { format, result }: ReportedFormat): CalibrationTargets {
  const isQuick = definitionOf(baseline.method).isFirstOrder && baseline.cases.count <= CASES_CONFIRMED;
  if (isQuick && !hasDesignValues(result)) return formatTargets(format, calibrationTargets({ campaign }, baseline));
  const measured = measureBaseline(campaign, baseline, () => Number.NaN);
  if (!campaign.match && !format.format.match) return measured;
  const target = result.target ?? Number.NaN;
  return { ...measured, target, byGroup: baseline.groups.map(({ scope }) => scope.target ?? target) };
}

/** The words name the first thing in the result that the campaign does not give again. */
export function firstDifference(compiled: CompiledResult): string | undefined {
  for (const reported of withRoundedSets(compiled)) {
    const targets = targetsFor(compiled, reported);
    const { format, result, factors, designs, betas } = reported;
    const compiledCase = (index: number): CompiledCase => groupOf(format, index).caseAt(index, factors, designs[index]);
    const score = scoreOf({ format, betas, compiledCase }, targets);
    const difference =
      otherFactors(reported) ??
      otherNumbers(reported) ??
      otherTargets(reported, targets) ??
      otherScore(reported, score) ??
      otherLimits(reported, score);
    if (difference) return `in format ${result.name}, ${difference}`;
  }
  return undefined;
}
