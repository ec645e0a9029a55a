/** A result is reduced to formulas and tables of β, from which a workbook or a page can follow other factors. */

import { CaseAnalyses } from '../../analysis/case-analyses.ts';
import type { CompiledGroup } from '../../analysis/compiled-group.ts';
import { type CompiledFormat, statedFactors } from '../../analysis/format-compiler.ts';
import { baselineAmountsOf } from '../../analysis/targets.ts';
import { CurveStore } from '../../calibration/surrogate/curves.ts';
import type { Model } from '../../campaign/model.ts';
import { negativeAmplification } from '../../design/poles.ts';
import { slot } from '../../formula/expression.ts';
import { spreadPoints } from '../../numerics/random.ts';
import {
  type LiveCase,
  type LiveCurve,
  type LiveFactor,
  type LiveFormat,
  type LiveModel,
  type LiveStudy,
  MAX_LIVE_CASES,
} from '../../result/live.ts';
import { cached } from '../../util/cached.ts';
import { confirmedModel, type EngineDesign } from './designs.ts';
import { LIVE_SLOTS, type SplitModel, splitModel } from './model.ts';
import { BetaTables, type ReportedFormat, type TableRequest } from './tables.ts';

/** A bisection starts this many times above the greatest design, which leaves room for rounding. */
const ABOVE_GREATEST = 1.005;

interface FormatBeforeCurves {
  readonly factors: readonly LiveFactor[];
  readonly cases: readonly (Omit<LiveCase, 'curve'> & {
    readonly request: TableRequest;
    /** The engine gives these designs at these sets of factors. */
    readonly sets: readonly (readonly number[])[];
    readonly designs: readonly number[];
  })[];
}

/** A factor's range reaches this share of its value to each side. */
const REACH = 0.25;
/** With more factors in one case than this, a spread of corners stands in for all of them. */
const MOST_FOR_ALL_CORNERS = 8;

function liveFactors({ format, factors, result }: ReportedFormat): LiveFactor[] {
  return format.factors.map(({ name, stated }, position) => {
    const value = factors[position];
    const isDirect = format.groups.some(({ resolved, problem }) =>
      resolved.factors.some(({ input, factor }) => factor === position && problem.usedParameters.includes(input)),
    );
    const common = { name, slot: slot(), value, today: stated };
    if (isDirect)
      return {
        ...common,
        least: value,
        greatest: value,
        lockedBecause: `${name} enters the limit state or a distribution, so β does not follow from the design alone.`,
      };
    const reach = REACH * (Math.abs(value) || 1);
    const held = [value - reach, value + reach, stated, result.rounded?.factors[name] ?? value];
    return { ...common, least: Math.min(...held), greatest: Math.max(...held) };
  });
}

/** Each corner holds all the format's factors, with those of one group at the ends of their ranges. */
function cornersOf({ resolved }: CompiledGroup, factors: readonly LiveFactor[]): number[][] {
  const count = resolved.factors.length;
  const choices =
    count <= MOST_FOR_ALL_CORNERS
      ? Array.from({ length: 2 ** count }, (_, bits) => resolved.factors.map((_, k) => ((bits >> k) & 1) === 1))
      : spreadPoints(2 ** MOST_FOR_ALL_CORNERS, count).map((shares) => shares.map((share) => share > 0.5));
  return choices.map((isHigh) => {
    const values = factors.map(({ value }) => value);
    for (const [k, { factor }] of resolved.factors.entries())
      values[factor] = isHigh[k] ? factors[factor].greatest : factors[factor].least;
    return values;
  });
}

/** Some reasons against following the factors show before the formulas are split. */
function obstacleTo({ format, designs, betas }: ReportedFormat, factors: readonly LiveFactor[]): string | undefined {
  if (factors.length === 0) return 'This format has no factors to change.';
  if (format.groups.some(({ model }) => !model.design))
    return 'A case has no design parameter, through which the factors would reach β.';
  if (betas.some(Number.isNaN)) return 'A case has no β at the factors shown.';
  if (!designs.every((design) => design > 0)) return 'A case has a design parameter that is not positive.';
  return factors.every(({ lockedBecause }) => lockedBecause) ? factors[0].lockedBecause : undefined;
}

/** The result is a sentence where the format cannot follow its factors. */
function splitFormat(
  reported: ReportedFormat,
  factors: readonly LiveFactor[],
  baselineAmounts: Float64Array,
  tables: BetaTables,
): FormatBeforeCurves | string {
  const { format } = reported;
  // Groups share their formulas where they have one model and the same factors.
  const models = new Map<Model, Map<string, SplitModel | string>>();
  const cases = new Array<FormatBeforeCurves['cases'][number]>(format.cases.count);
  for (const group of format.groups) {
    const { compiledModel, resolved } = group;
    const split = cached(
      cached(models, group.model, () => new Map()),
      resolved.factors.map(({ factor }) => factor).join(),
      () => splitModel(resolved, format.format.objective, factors),
    );
    if (typeof split === 'string') return split;
    const items = group.cases.map((index) => group.caseAt(index, reported.factors));
    const isSolvable =
      !split.model.required ||
      items.every((item) =>
        compiledModel.designer?.risesWithDesign(item.factors, compiledModel.invariants(item.inputs)),
      );
    const model = isSolvable ? split.model : { ...split.model, required: undefined };
    const sets = [reported.factors, ...cornersOf(group, factors)];
    for (const [position, { index, inputs }] of items.entries()) {
      const designed = sets.map((set) => group.designed(index, set));
      if (designed.some(({ item, failure }) => !failure && negativeAmplification(group.model, item.inputs)))
        return 'Within the range of the factors a member may buckle, where a formula divides by a negative difference.';
      const designs = designed.map(({ item }) => (item.design > 0 ? item.design : Number.NaN));
      const found = designs.filter((design) => !Number.isNaN(design));
      cases[index] = {
        model,
        values: split.columnValues(inputs).slice(),
        baselineAmount: baselineAmounts[index],
        passesAt: Math.max(...found) * ABOVE_GREATEST,
        request: tables.request(reported, group, position, found),
        sets,
        designs,
      };
    }
  }
  return { factors, cases };
}

function finishFormat(draft: FormatBeforeCurves, curveOf: (request: TableRequest) => LiveCase['curve']): LiveFormat {
  const samples = new Map<LiveModel, EngineDesign[]>();
  const cases = draft.cases.map(({ request, sets, designs, ...rest }) => {
    const item = { ...rest, curve: curveOf(request) };
    if (item.model.sizes || !item.model.required)
      cached(samples, item.model, (): EngineDesign[] => []).push(
        ...sets.map((factors, k) => ({ item, factors, design: designs[k] })),
      );
    return item;
  });
  const models = new Map(Array.from(samples, ([model, own]) => [model, confirmedModel(model, draft.factors, own)]));
  if ([...models.values()].includes(undefined))
    return {
      status: 'static',
      reason: 'A check passes in several ranges of the design, which only the engine can tell apart.',
    };
  const confirmed = cases.map((item) => ({ ...item, model: models.get(item.model) ?? item.model }));
  return { status: 'live', factors: draft.factors, ...LIVE_SLOTS, cases: confirmed };
}

export function allStatic(formats: readonly unknown[], reason: string): LiveStudy {
  return { formats: formats.map(() => ({ status: 'static', reason })), baselineBetas: undefined };
}

export function liveStudy(
  reported: readonly ReportedFormat[],
  baseline: CompiledFormat,
  store = new CurveStore(),
): LiveStudy {
  if (reported.length * baseline.cases.count > MAX_LIVE_CASES) {
    const formats = reported.map(
      (format): LiveFormat => ({
        status: 'static',
        reason: `The formats have more than ${MAX_LIVE_CASES} cases in all.`,
        isPastLimit: !obstacleTo(format, liveFactors(format)),
      }),
    );
    return { formats, baselineBetas: undefined };
  }
  const amounts = baselineAmountsOf(baseline);
  const tables = new BetaTables(store);
  const draft = (format: ReportedFormat): FormatBeforeCurves | string => {
    const factors = liveFactors(format);
    return obstacleTo(format, factors) ?? splitFormat(format, factors, amounts, tables);
  };
  const drafts = reported.map(draft);
  const roundedDrafts = reported.map(({ rounded }) => rounded && draft(rounded));
  const curves = tables.tabulate();
  const finished = (format: FormatBeforeCurves | string): LiveFormat => {
    if (typeof format === 'string') return { status: 'static', reason: format };
    if (!curves)
      return {
        status: 'static',
        reason: 'β changes too abruptly with the design parameter to be read from a table.',
        isPastLimit: true,
      };
    return finishFormat(format, (request) => curves.get(request) as LiveCurve);
  };
  const stated = statedFactors(baseline);
  const isBaseline = ({ format, factors }: ReportedFormat): boolean =>
    format.format.name === baseline.format.name && factors.every((value, k) => value === stated[k]);
  return {
    formats: drafts.map(finished),
    rounded: roundedDrafts.map((format) => (format ? finished(format) : undefined)),
    baselineBetas: (reported.find(isBaseline) ?? new CaseAnalyses(baseline, stated)).betas,
  };
}
