/** Each variable is a load or a resistance, and has a rank among those. Its factor follows from that role. */

import type { CompiledCase } from '../../analysis/compiled-group.ts';
import { byVariable } from '../../analysis/first-order.ts';
import type { Expr } from '../../formula/expression.ts';
import { times } from '../../numerics/vector.ts';
import { standardPoint } from '../../reliability/limit-state.ts';
import type { Structure } from '../../reliability/structure.ts';
import type { ConvergedCase } from '../../result/case.ts';
import type { Implied, ModeFactors, Role } from '../../result/design-values.ts';
import { orNull } from '../../result/summary.ts';
import { caseFunctions } from './case-functions.ts';

/** A variable within this share of its median has not moved, to the precision of a design point. */
const AT_MEDIAN = 1e-9;

export interface RankedRole {
  readonly role: Role | null;
  /** The leading variable of a role has the rank 1. The rank is 0 for one without a role or without scatter. */
  readonly rank: number;
}

/** In a series system any one mode fails the whole. */
function isSeries(structure: Structure<Expr>): boolean {
  if (structure.kind === 'mode') return true;
  return (
    structure.kind !== 'daniels' && structure.count === 1 && structure.elements.every(({ part }) => isSeries(part))
  );
}

function roleOf(slope: number): Role | null {
  return slope < 0 ? 'load' : slope > 0 ? 'resistance' : null;
}

/**
 * The slopes are ∂g/∂x at the design point. Where modes fail together, the formula of a system follows only one of them, so a variable
 * that it lacks takes its slope from the others. One that stays at its median has no part in that failure.
 */
function slopesAt({ group: { model }, inputs }: CompiledCase, result: ConvergedCase): number[] {
  const { names, gradient, modeGradients, quantiles } = caseFunctions(model);
  const point = Float64Array.from(names, (name) => result.design_point[name]);
  const slopes = Array.from(gradient(point, inputs));
  if (isSeries(model.reliability.structure)) return slopes;
  const ofModes = modeGradients(point, inputs);
  const medians = quantiles(new Float64Array(names.length), inputs);
  const hasMoved = (i: number): boolean => Math.abs(point[i] - medians[i]) > AT_MEDIAN * (Math.abs(medians[i]) || 1);
  return slopes.map((slope, i) =>
    slope === 0 && hasMoved(i) ? ofModes.reduce((sum, mode) => sum + mode[i], 0) : slope,
  );
}

/** A variable's effect is |∂g/∂x · dx/dy|. Under a combination the laws at the design point are not the stated ones, so it is |α|. */
function effectsAt(
  { group: { model, problem }, inputs }: CompiledCase,
  result: ConvergedCase,
  slopes: readonly number[],
): number[] {
  const { names, quantileSlopes } = caseFunctions(model);
  const alpha = names.map((name) => result.alpha[name]);
  if (model.reliability.combination) return alpha.map(Math.abs);
  const u = standardPoint({ beta: result.form_beta ?? result.beta, alpha });
  const root = problem.joint.root(inputs);
  const scatters = quantileSlopes(Array.isArray(root) ? Float64Array.from(times(root, u)) : u, inputs);
  return slopes.map((slope, i) => Math.abs(slope * scatters[i]));
}

/**
 * The role is from the sign of ∂g/∂x at the design point, and the rank from the effect. Without correlations
 * these are the sign and the order of α; with them, α also carries the effects of other variables.
 */
export function rankedRoles(item: CompiledCase, result: ConvergedCase): RankedRole[] {
  const slopes = slopesAt(item, result);
  const roles = slopes.map(roleOf);
  // The effects are rounded, so that equal variables rank in the order of their definitions and not by noise.
  const effects = effectsAt(item, result, slopes).map((effect) => Number(effect.toPrecision(7)));
  const order = [...roles.keys()].filter((i) => effects[i] > 0).sort((a, b) => effects[b] - effects[a]);
  return roles.map((role, i) => ({ role, rank: order.filter((other) => roles[other] === role).indexOf(i) + 1 }));
}

/** γ = x / xk for a load and xk / x for a resistance, at these design values and the case's design. */
export function implied(
  item: CompiledCase,
  values: readonly number[],
  ranks: readonly Pick<RankedRole, 'role'>[],
): Implied {
  const { model } = item.group;
  const { characteristics } = caseFunctions(model);
  const ratios = Array.from(characteristics(item.inputs), (characteristic, i) => orNull(values[i] / characteristic));
  const factors = ratios.map((ratio, i) => {
    const { role } = ranks[i];
    return ratio === null || role === null ? null : orNull(role === 'load' ? ratio : 1 / ratio);
  });
  return { ratio: byVariable(model, ratios), implied_factors: byVariable(model, factors) };
}

/** Each mode of a series system implies factors from its own design point. A mode without a design point is left out. */
export function modeFactors(item: CompiledCase, { system }: ConvergedCase): ModeFactors[] | undefined {
  const { model } = item.group;
  if (!system || model.reliability.combination || !isSeries(model.reliability.structure)) return undefined;
  const { names, modeGradients } = caseFunctions(model);
  return system.modes.flatMap(({ name, beta, alpha }, position) => {
    if (beta === null || alpha === null) return [];
    const point = item.physicalPoint({ beta, alpha: names.map((variable) => alpha[variable]) });
    const ranks = Array.from(modeGradients(point, item.inputs)[position], (slope) => ({ role: roleOf(slope) }));
    return { name, design_point: byVariable(model, point), ...implied(item, Array.from(point), ranks) };
  });
}
