/** Every case of a format is designed three ways: to its target, and by the two methods of fixed α. */

import { CaseAnalyses, type CasesDone } from '../../analysis/case-analyses.ts';
import { type CompiledCase, noDesign } from '../../analysis/compiled-group.ts';
import { byVariable } from '../../analysis/first-order.ts';
import { type CompiledFormat, presentFactors } from '../../analysis/format-compiler.ts';
import type {
  CombinationFactors,
  DesignMethod,
  DesignValuesCase,
  FixedAlphaDesign,
  FixedAlphaFailure,
  FixedAlphaMethod,
} from '../../result/design-values.ts';
import { orNull } from '../../result/summary.ts';
import { cached } from '../../util/cached.ts';
import { caseFunctions } from './case-functions.ts';
import { combinationFactors } from './combination-factors.ts';
import { designAtQuantiles, fixedAlphaObstacle, fixedAlphas, validity } from './fixed-alpha.ts';
import { designByMethod } from './refined-design.ts';
import { implied, modeFactors, type RankedRole, rankedRoles } from './roles.ts';
import type { ConditionDesign } from './target-design.ts';

const NO_ROLES = noDesign('the variables have no roles, as the case has no design to its target');

export class Designs {
  readonly analyses: Record<DesignMethod, CaseAnalyses>;
  /** The design of these cases is the parameter's `min`. */
  readonly atMinimum: Record<DesignMethod, number[]> = { design_point: [], ranked: [], en1990: [] };
  private readonly format: CompiledFormat;
  private readonly targets: readonly number[];
  private readonly combinations = new Map<number, CombinationFactors>();

  /** `targets` has one for each group of cases. */
  constructor(format: CompiledFormat, targets: readonly number[], tickOf: (method: DesignMethod) => CasesDone) {
    this.format = format;
    this.targets = targets;
    const analyse = (method: DesignMethod, design: (item: CompiledCase) => ConditionDesign): CaseAnalyses =>
      new CaseAnalyses(format, presentFactors(format), tickOf(method), (item) => {
        const found = design(item);
        if (found.status !== 'designed') return { item, failure: found };
        if (found.decidedBy === 'min') this.atMinimum[method].push(item.index);
        return found;
      });
    const toTarget = analyse('design_point', (item) => designByMethod(item, this.targetOf(item.index), format.method));
    const byFixedAlpha = (method: FixedAlphaMethod): CaseAnalyses =>
      analyse(method, (item) => this.designByFixedAlpha(method, item, toTarget));
    this.analyses = { design_point: toTarget, ranked: byFixedAlpha('ranked'), en1990: byFixedAlpha('en1990') };
  }

  caseAt(index: number): DesignValuesCase {
    const { design_point: toTarget, en1990: byEn1990 } = this.analyses;
    const result = toTarget.caseAt(index, orNull(this.targetOf(index)));
    if (result.status !== 'converged') return result;
    const item = toTarget.compiledCase(index);
    const { model } = item.group;
    const ranks = rankedRoles(item, result);
    const mode_factors = modeFactors(item, result);
    const combination_factors =
      model.reliability.combination &&
      cached(this.combinations, index, () => combinationFactors(item, this.targetOf(index)));
    const en1990 = this.fixedAlphaCase('en1990', index, ranks);
    return {
      ...result,
      ...implied(
        item,
        model.reliability.variables.map(({ name }) => result.design_point[name]),
        ranks,
      ),
      roles: byVariable(
        model,
        ranks.map(({ role }) => role),
      ),
      ...(mode_factors && { mode_factors }),
      ...(combination_factors && { combination_factors }),
      ranked: this.fixedAlphaCase('ranked', index, ranks),
      en1990: en1990.status === 'converged' ? { ...en1990, ...validity(byEn1990.compiledCase(index), ranks) } : en1990,
    };
  }

  private targetOf(index: number): number {
    return this.targets[this.format.cases.groupOf[index]];
  }

  private designByFixedAlpha(method: FixedAlphaMethod, item: CompiledCase, toTarget: CaseAnalyses): ConditionDesign {
    const { index, group } = item;
    const obstacle = fixedAlphaObstacle(group.model.reliability);
    if (obstacle) return noDesign(obstacle);
    const result = toTarget.caseAt(index, null);
    if (result.status !== 'converged') return NO_ROLES;
    const alphas = fixedAlphas(method, rankedRoles(toTarget.compiledCase(index), result));
    return designAtQuantiles(
      item,
      alphas.map((alpha) => alpha * this.targetOf(index)),
    );
  }

  private fixedAlphaCase(
    method: FixedAlphaMethod,
    index: number,
    ranks: readonly RankedRole[],
  ): FixedAlphaDesign | FixedAlphaFailure {
    const result = this.analyses[method].caseAt(index, null);
    if (result.status !== 'converged')
      return { status: result.status, design: result.design, beta: null, pf: null, message: result.message };
    const item = this.analyses[method].compiledCase(index);
    const { model } = item.group;
    const alphas = fixedAlphas(method, ranks);
    const normals = alphas.map((alpha) => alpha * this.targetOf(index));
    const values = Array.from(caseFunctions(model).quantiles(normals, item.inputs));
    return {
      status: 'converged',
      design: item.design,
      beta: result.beta,
      pf: result.pf,
      alpha: byVariable(model, alphas),
      design_values: byVariable(model, values),
      ...implied(item, values, ranks),
    };
  }
}
