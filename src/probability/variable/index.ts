/** The keys of a variable give its law, its characteristic value and the conditions on its numbers. */

import { min, multiply, subtract } from '../../formula/arithmetic.ts';
import { constant, type Expr, isConstant, toExpr } from '../../formula/expression.ts';
import { PhiInv, sqrt } from '../../formula/functions.ts';
import { type Extreme, maximumOf, minimumOf } from '../extremes.ts';
import {
  type CheckedLaw,
  type Family,
  requireAboveLower,
  requireFinite,
  requireOrdered,
  requirePositive,
  requireScatter,
} from '../families/family.ts';
import { FAMILIES } from '../families/index.ts';
import type { FamilyName, Law, ParameterKey, RandomVariable, Requirement } from '../law.ts';
import { parameterName } from '../law.ts';
import { lawWithMean, meanOfFractile, type PartialLaw } from './moments.ts';

type Values = Partial<Record<ParameterKey, Expr>>;

function requireNumber(key: ParameterKey, value: Expr): Requirement {
  const remedy = 'Look in its formula for a division by zero, an overflow or a function outside its domain.';
  return requireFinite(key, value, `${parameterName(key)} is not a finite number`, remedy);
}

function requireProbability(fractile: Expr): Requirement {
  const cause = 'fractile must lie strictly between 0 and 1';
  const remedy = 'Write a probability: 0.05 for the 5 % fractile.';
  const margin = min(fractile, subtract(1, fractile));
  return { key: 'fractile', margin, orZero: false, shown: fractile, cause, remedy };
}

function requireRenewals(renewals: Expr): Requirement {
  const cause = 'renewals must be 1 or more';
  const remedy = 'Give the number of intervals in the reference period; 1 for a load that stays as it is.';
  return { key: 'renewals', margin: subtract(renewals, 1), orZero: true, shown: renewals, cause, remedy };
}

/** A mean or a characteristic value must lie inside the support. */
function requireInside(partial: PartialLaw, key: ParameterKey, what: string, value: Expr): Requirement[] {
  const { family, scatter, lower, upper } = partial;
  const startsAtLower = scatter ? family.support !== 'location-scale' : family.impliedSd === 'excess';
  if (!startsAtLower) return [];
  const aboveLower = requireAboveLower(key, what, value, lower);
  // With a mean of 0, cov gives no scatter: a load that is switched off.
  if (family.support !== 'interval') return [{ ...aboveLower, orZero: scatter?.key === 'cov' && isConstant(lower, 0) }];
  const margin = min(aboveLower.margin, subtract(upper, value));
  const cause = `${what} must lie strictly between lower and upper`;
  return [{ ...aboveLower, margin, cause, remedy: `Change ${key}, or widen the bounds.` }];
}

function locate(partial: PartialLaw, values: Values): { mean: Expr; requirements: Requirement[] } {
  const { bias, char, fractile } = values;
  const given = values.mean ?? (bias && multiply(bias, char ?? 1));
  if (given) return { mean: given, requirements: requireInside(partial, bias ? 'bias' : 'mean', 'the mean', given) };
  if (!char || !fractile) throw new Error('A variable without a location was not refused by parameterFaults.');
  const mean = meanOfFractile(partial, char, PhiInv(fractile));
  const cause = 'no mean puts char at this fractile with this scatter';
  const solvable = requireFinite('char', mean, cause, 'Reduce the scatter, check fractile, or give mean instead.');
  return { mean, requirements: [...requireInside(partial, 'char', 'char', char), { ...solvable, shown: char }] };
}

/** On an interval, the scatter must be possible at the law's mean. */
function requireScatterFits({ family, scatter, lower, upper }: PartialLaw, { mean, sd }: Law): Requirement[] {
  if (!scatter || family.support !== 'interval') return [];
  const margin = subtract(sqrt(multiply(subtract(mean, lower), subtract(upper, mean))), sd);
  const cause = 'the standard deviation must be below √((mean − lower)·(upper − mean))';
  const remedy = `Reduce ${scatter.key}, or widen the bounds.`;
  return [{ key: scatter.key, margin, orZero: false, shown: scatter.value, cause, remedy }];
}

function lawOf(family: Family, values: Values): CheckedLaw {
  const { cov, sd, lower = constant(0), upper = constant(Infinity) } = values;
  const nativeValues = family.native?.keys.flatMap((key) => values[key] ?? []) ?? [];
  if (family.native && nativeValues.length > 0) return family.native.build(nativeValues, lower);

  const scatter = cov ? ({ key: 'cov', value: cov } as const) : sd && ({ key: 'sd', value: sd } as const);
  const partial: PartialLaw = { family, scatter, lower, upper };
  const location = locate(partial, values);
  const law = lawWithMean(partial, location.mean);
  const requirements = [
    ...(scatter ? [requireScatter(scatter.key, scatter.value)] : []),
    ...(family.support === 'interval' ? [requireOrdered(partial, false)] : []),
    ...location.requirements,
    ...requireScatterFits(partial, law),
  ];
  return { law, requirements };
}

function extremeOf({ max_of, min_of }: Values): Extreme {
  if (max_of) return maximumOf(max_of);
  return min_of ? minimumOf(min_of) : { toParent: toExpr, fromParent: toExpr };
}

/** Numbers that are each allowed can still overflow together. */
function requireComputable(law: Law, stated: ReadonlySet<ParameterKey>): Requirement[] {
  const key = (['cov', 'sd', 'shape', 'log_sd', 'rate'] as const).find((scatterKey) => stated.has(scatterKey));
  const cause = 'the distribution is too extreme for its median to be computed';
  return key ? [requireFinite(key, law.fromStandard(0), cause, `Check the size and the units of ${key}.`)] : [];
}

/**
 * `stated` must have passed `parameterFaults`. `parameter` is called once for each stated key. It gets `own`, the
 * variable's mean and sd, only for a `char` that does not fix the location.
 */
export function buildVariable(
  dist: FamilyName,
  stated: ReadonlySet<ParameterKey>,
  parameter: (key: ParameterKey, own?: { mean: Expr; sd: Expr }) => Expr,
): RandomVariable {
  const charLocates = stated.has('bias') || stated.has('fractile');
  const values: Values = {};
  const requirements: Requirement[] = [];
  for (const key of stated) {
    if (key === 'char' && !charLocates) continue;
    const value = parameter(key);
    values[key] = value;
    requirements.push(requireNumber(key, value));
    if (key === 'fractile') requirements.push(requireProbability(value));
    if (key === 'max_of' || key === 'min_of' || key.startsWith('pulses.'))
      requirements.push(requirePositive(key, value));
    if (key === 'renewals') requirements.push(requireRenewals(value));
  }
  const { law, requirements: ofLaw } = lawOf(FAMILIES[dist], values);
  requirements.push(...ofLaw, ...requireComputable(law, stated));
  if (stated.has('char') && !charLocates) {
    values.char = parameter('char', { mean: law.mean, sd: law.sd });
    requirements.push(requireNumber('char', values.char));
  }

  const byDefault = values.bias ? constant(1) : law.mean;
  const { toParent, fromParent } = extremeOf(values);
  const { renewals, 'pulses.rate': rate, 'pulses.duration': duration } = values;
  return {
    renewals,
    pulses: rate && duration && { rate, duration },
    stated: law,
    fromStandard: (u) => law.fromStandard(toParent(u)),
    toStandard: (x) => fromParent(law.toStandard(x)),
    characteristic: values.char ?? (values.fractile ? law.fromStandard(PhiInv(values.fractile)) : byDefault),
    requirements,
  };
}
