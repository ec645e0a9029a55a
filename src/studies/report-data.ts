/** All that the workbook and the page need is derived from a result and its campaign. */

import { resolvedVariables } from '../analysis/compiled-group.ts';
import { type CompiledFormat, namedFactors, statedFactors } from '../analysis/format-compiler.ts';
import type { CurveStore } from '../calibration/surrogate/curves.ts';
import type { Campaign, VariableDefinition } from '../campaign/campaign.ts';
import type { CaseGroup } from '../campaign/cases.ts';
import { withDerivedFormats } from '../campaign/derived.ts';
import { planCampaign } from '../campaign/plan.ts';
import { sum } from '../numerics/vector.ts';
import type { CaseList } from '../result/case.ts';
import { hasDesignValues } from '../result/design-values.ts';
import { roundedFormat } from '../result/factor-sets.ts';
import { MAX_LIVE_CASES } from '../result/live.ts';
import type { Range, ReportData, VariableUse } from '../result/report-data.ts';
import type { FormatResult, Result } from '../result/result.ts';
import { cached } from '../util/cached.ts';
import { withCaseArrays } from './decisions.ts';
import { allStatic, liveStudy } from './live/index.ts';
import type { ReportedFormat } from './live/tables.ts';
import { compilePlan } from './prepare.ts';

export interface CompiledResult {
  readonly campaign: Campaign;
  readonly baseline: CompiledFormat;
  /** These follow the order of the result's formats. */
  readonly formats: readonly ReportedFormat[];
  /** The run's own curves save time, and give the same tables. */
  readonly curves?: CurveStore;
}

function reportedFormat(format: CompiledFormat, result: FormatResult<CaseList>): ReportedFormat {
  const [designs, betas] = [0, 1].map(() => new Float64Array(result.cases.length));
  let index = 0;
  for (const { design, beta } of result.cases) {
    designs[index] = design ?? Number.NaN;
    betas[index++] = beta ?? Number.NaN;
  }
  const factors = format.factors.map(({ name }) => result.factors[name]);
  const rounded = roundedFormat(result);
  return { format, result, factors, designs, betas, rounded: rounded && reportedFormat(format, rounded) };
}

/** The formats are compiled as they were for the run. */
export function compileResult(result: Result<CaseList>, campaign: Campaign): CompiledResult {
  const { record, set, method, sorm_formula: sormFormula, seed } = result;
  const names = result.formats.map(({ name }) => name);
  const plan = compilePlan(
    planCampaign(withDerivedFormats(campaign, result.formats), {
      ...record?.options,
      formats: names,
      set,
      method,
      sormFormula,
      seed,
    }),
  );
  const formats = result.formats.flatMap((stored) =>
    plan.formats.filter(({ format }) => format.name === stored.name).map((format) => reportedFormat(format, stored)),
  );
  return { campaign, baseline: plan.baseline, formats };
}

function widen(range: Range, value: number | null): void {
  range.min = Math.min(range.min, value ?? Number.NaN);
  range.max = Math.max(range.max, value ?? Number.NaN);
}

function variableUses(formats: readonly ReportedFormat[]): VariableUse[] {
  const uses = new Map<VariableDefinition, { name: string; groups: Map<CaseGroup, Range[]> }>();
  for (const { format, factors, designs } of formats) {
    for (const compiled of format.groups) {
      const { group, scope, model } = compiled.resolved;
      const tallies = model.variables.flatMap(({ name }) => {
        const definition = scope.definitions.get(name);
        if (definition?.kind !== 'variable') return [];
        const { groups } = cached(uses, definition.variable, () => ({ name, groups: new Map<CaseGroup, Range[]>() }));
        return { name, ranges: cached(groups, group, () => [0, 1, 2].map(() => ({ min: Infinity, max: -Infinity }))) };
      });
      for (const index of group.cases) {
        const variables = resolvedVariables(compiled.caseAt(index, factors, designs[index]));
        for (const { name, ranges } of tallies) {
          const { mean, sd, char } = variables[name];
          const cov = mean && sd !== null ? sd / Math.abs(mean) : null;
          widen(ranges[0], mean);
          widen(ranges[1], cov);
          widen(ranges[2], char);
        }
      }
    }
  }
  return Array.from(uses, ([definition, { name, groups }]) => ({
    name,
    definition,
    groups: Array.from(groups, ([{ component, description }, ranges]) => ({
      component: component.name,
      description,
      ranges,
    })),
  }));
}

/** The reports go through the cases a dozen times, so those of a small study are built only once. */
export function withCasesHeld(result: Result<CaseList>): Result<CaseList> {
  if (sum(result.formats.map(({ cases }) => cases.length)) > MAX_LIVE_CASES) return result;
  return withCaseArrays(result);
}

/** `staticBecause` is a sentence that keeps every format from following other factors. */
export function reportData(result: Result<CaseList>, compiled: CompiledResult, staticBecause?: string): ReportData {
  const { campaign, baseline, formats } = compiled;
  const isToTarget = result.formats.some(hasDesignValues);
  const reason = isToTarget ? 'These cases are designed to the target, not by the factors.' : staticBecause;
  return {
    result,
    campaign,
    baselineFactors: isToTarget ? {} : namedFactors(baseline, statedFactors(baseline)),
    variables: variableUses(formats),
    live: reason ? allStatic(result.formats, reason) : liveStudy(formats, baseline, compiled.curves),
  };
}
