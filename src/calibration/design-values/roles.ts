/** Which variables are loads and which resistances, how they rank, and the factors that follow. */
import { times } from '../../numerics/vector.ts';
import { standardPoint } from '../../reliability/limit-state.ts';
import type { BatchRunner } from '../batch-runner.ts';
import type { ConvergedCase } from '../result.ts';
import { orNull } from '../summary.ts';
import { caseFunctions } from './case-functions.ts';
import type { Implied, Role } from './types.ts';

export interface Standing {
  readonly role: Role | null;
  /** 1 for the leading variable of its role; 0 for one without a role or without scatter. */
  readonly rank: number;
}

export function byName<T>(names: readonly string[], values: ArrayLike<T>): Record<string, T> {
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

/**
 * The role is from the sign of ∂g/∂x at the design point, and the rank from |∂g/∂x · dx/dy|. Without correlations
 * these are the sign and the order of α; with them, α also carries the effects of other variables.
 */
export function standings({ batch, inputs, problem }: BatchRunner, item: ConvergedCase): Standing[] {
  const { names, gradient, quantileSlopes } = caseFunctions(batch.model);
  const u = standardPoint({ beta: item.form_beta ?? item.beta, alpha: names.map((name) => item.alpha[name]) });
  const root = problem.joint.root(inputs);
  const scatters = quantileSlopes(Array.isArray(root) ? Float64Array.from(times(root, u)) : u, inputs);
  const slopes = gradient(
    Float64Array.from(names, (name) => item.design_point[name]),
    inputs,
  );
  const roles = Array.from(slopes, (slope): Role | null => (slope < 0 ? 'load' : slope > 0 ? 'resistance' : null));
  // Rounded, so that equal variables rank in the order of their definitions and not by noise.
  const effects = names.map((_, i) => Number(Math.abs(slopes[i] * scatters[i]).toPrecision(7)));
  const order = [...names.keys()].filter((i) => effects[i] > 0).sort((a, b) => effects[b] - effects[a]);
  return roles.map((role, i) => ({ role, rank: order.filter((other) => roles[other] === role).indexOf(i) + 1 }));
}

/** γ = x / xk for a load and xk / x for a resistance, at these design values and the runner's design. */
export function implied(runner: BatchRunner, values: readonly number[], standing: readonly Standing[]): Implied {
  const { names, characteristics } = caseFunctions(runner.batch.model);
  const ratios = Array.from(characteristics(runner.inputs), (characteristic, i) => orNull(values[i] / characteristic));
  const factors = ratios.map((ratio, i) => {
    const { role } = standing[i];
    return ratio === null || role === null ? null : orNull(role === 'load' ? ratio : 1 / ratio);
  });
  return { ratio: byName(names, ratios), implied_factors: byName(names, factors) };
}
