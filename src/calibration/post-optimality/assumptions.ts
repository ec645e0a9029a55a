/** An assumption is a number that a format's result rests on. A sensitivity needs the format with one of them raised. */

import { CompiledGroup } from '../../analysis/compiled-group.ts';
import type { CompiledFormat } from '../../analysis/format-compiler.ts';
import type { Axis, Campaign } from '../../campaign/campaign.ts';
import { type CaseGroup, pickOf } from '../../campaign/cases.ts';
import { assumptionPath, formulaOf } from '../../campaign/resolved-group.ts';
import { cached } from '../../util/cached.ts';
import { type Follower, followersOf, ratiosOf } from './inherited.ts';

export const RAISE = 1.01;
/** A fractile may lie near 1, and the ratios of renewals must stay whole. */
const UNRAISED: readonly string[] = ['fractile', 'renewals'];

/** One row of a longer table counts for too little to be worth a calibration of its own. */
const MAX_WEIGHED_ROWS = 100;

export interface Assumption {
  /** The path is that of its key in the campaign. */
  readonly path: string;
  readonly value: number | null;
  /** A key beside `use` takes these parameters of the entry along. */
  readonly followers?: readonly Follower[];
  /** Raising a weight gives the cases these weights. */
  readonly weights?: () => Float64Array;
}

/** Every number in `let` and in the variables counts, but for those of which 1 % more means nothing. */
function statedNumbers({ groups, constraints }: CompiledFormat, { sources }: Campaign): Assumption[] {
  const found = new Map<string, Assumption>();
  for (const { scope, model } of groups) {
    for (const { source } of model.inputs) {
      const path = assumptionPath(scope, source);
      const syntax = formulaOf(scope, source)?.syntax;
      const value = syntax?.kind === 'number' ? syntax.value : null;
      if (!path || value === 0 || found.has(path)) continue;
      if (source.kind !== 'parameter') found.set(path, { path, value });
      else if (!UNRAISED.includes(source.key)) {
        const definition = scope.definitions.get(source.name);
        const cited = sources.find((entry) => entry.path === definition?.place.path);
        const followers =
          cited && definition?.kind === 'variable' ? followersOf(definition.variable, cited, source.key, RAISE) : [];
        found.set(path, { path, value, followers });
      }
    }
  }
  for (const { path, value } of constraints.flatMap(({ numbers }) => numbers))
    if (!found.has(path) && value !== 0) found.set(path, { path, value });
  return [...found.values()];
}

/** `raise` gives what a case's weight is multiplied by. */
function reweighted(
  { weights, cases }: CompiledFormat,
  raise: (group: CaseGroup, index: number) => number,
): Float64Array {
  const raised = weights.slice();
  for (const group of cases.groups) for (const index of group.cases) raised[index] *= raise(group, index);
  return raised;
}

function shareOf(weights: readonly number[], position: number): number {
  return weights[position] / weights.reduce((sum, weight) => sum + weight, 0);
}

function componentWeights(format: CompiledFormat): Assumption[] {
  const components = [...new Set(format.cases.groups.map(({ component }) => component))];
  if (components.length === 1) return [];
  const stated = components.map(({ weight }) => weight);
  return components.map((component, position) => {
    const total = 1 + (RAISE - 1) * shareOf(stated, position);
    const weights = (): Float64Array =>
      reweighted(format, (group) => (group.component === component ? RAISE : 1) / total);
    return { path: `components.${component.name}.weight`, value: component.weight, weights };
  });
}

/** Every option's weight counts, and so do those of a numeric axis or a short table that are not all alike. */
function axisWeights(format: CompiledFormat): Assumption[] {
  const axes = new Map<string, Axis>();
  for (const group of format.cases.groups)
    for (const axis of group.component.axes) cached(axes, axis.place.path, () => axis);
  return [...axes].flatMap(([axisPath, axis]) => {
    const isWeighted =
      axis.kind === 'options' ? axis.weights.length > 1 : axis.weights.some((weight) => weight !== axis.weights[0]);
    if (!isWeighted || (axis.kind === 'table' && axis.weights.length > MAX_WEIGHED_ROWS)) return [];
    return axis.weights.map((value, pick) => {
      const weights = (): Float64Array => {
        const total = 1 + (RAISE - 1) * shareOf(axis.weights, pick);
        return reweighted(format, (group, index) => {
          const position = group.component.axes.findIndex(({ place }) => place.path === axisPath);
          return position < 0 ? 1 : (pickOf(group, position, index) === pick ? RAISE : 1) / total;
        });
      };
      const path =
        axis.kind === 'options'
          ? `${axisPath}.options.${axis.options[pick].name}.weight`
          : `${axisPath}.weights[${pick}]`;
      return { path, value, weights };
    });
  });
}

export function assumptionsOf(format: CompiledFormat, campaign: Campaign): Assumption[] {
  const weights = [...componentWeights(format), ...axisWeights(format)].filter(({ value }) => value !== 0);
  return [...statedNumbers(format, campaign), ...weights];
}

/** `changed` holds the positions of the groups whose curves β(z) differ from those of the calibrated format. */
export interface RaisedFormat {
  readonly format: CompiledFormat;
  readonly changed: readonly number[];
}

export function withRaised(
  format: CompiledFormat,
  { path, weights, followers = [] }: Assumption,
  factors: readonly number[],
): RaisedFormat {
  if (weights) return { format: { ...format, weights: weights() }, changed: [] };
  const changed: number[] = [];
  const groups = [...format.groups];
  for (const [position, group] of format.groups.entries()) {
    const { resolved, problem } = group;
    if (resolved.inputAt(path) < 0) continue;
    const following = followers
      .filter((follower) => resolved.inputAt(follower.path) >= 0)
      .map((follower) => {
        const ratios = ratiosOf(follower, group, factors);
        return { input: resolved.inputAt(follower.path), ratioAt: (index: number): number => ratios.get(index) ?? 1 };
      });
    const own = { input: resolved.inputAt(path), ratioAt: (): number => RAISE };
    if ([own, ...following].some(({ input }) => problem.usedParameters.includes(input))) changed.push(position);
    groups[position] = new CompiledGroup(resolved.withScaled([own, ...following]), group.compiledModel, group.problem);
  }
  const constraints = format.constraints.map((constraint) => ({
    ...constraint,
    numbers: constraint.numbers.map((number) =>
      number.path === path ? { ...number, value: number.value * RAISE } : number,
    ),
  }));
  return { format: { ...format, groups, constraints, executor: undefined }, changed };
}
