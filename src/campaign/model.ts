/** A model holds a scope's formulas as expressions. Scopes that differ in plain numbers alone share one model. */

import { negate, subtract } from '../formula/arithmetic.ts';
import { constant, type Expr, type Slot, slot, slotsOf } from '../formula/expression.ts';
import { Phi } from '../formula/functions.ts';
import type { ProblemModel } from '../reliability/problem.ts';
import { equivalentFormula, mapStructure, type Structure } from '../reliability/structure.ts';
import type { Place } from '../util/fault.ts';
import type { Condition, Formula, ObjectiveName } from './campaign.ts';
import { type Complain, DESIGN_INPUT, type Input, type NamedVariable, Resolver, type ScaleOf } from './resolver.ts';
import { reliabilitySignature, type Scope } from './scope.ts';
import { addPeriod, pulseKeys, stating, under, worded } from './wording.ts';

export { DESIGN_INPUT };

/** The parameters of the reliability problem are the first of the model's inputs. */
export interface ReliabilityModel extends ProblemModel {
  /** Models with the same signature can share one compiled problem, whatever their format. */
  readonly signature: string;
  readonly variables: readonly NamedVariable[];
}

export interface Model {
  readonly inputs: readonly Input[];
  readonly reliability: ReliabilityModel;
  /** Some formula reaches each of these variables, which are in the order of their definitions. */
  readonly variables: readonly NamedVariable[];
  readonly design?: { readonly min?: Expr; readonly max?: Expr; readonly values?: readonly number[] };
  /** A check passes where its margin is ≥ 0. */
  readonly checks: readonly { readonly name: string; readonly margin: Expr }[];
  readonly amount?: Expr;
  /** An objective that is not a named one has this formula, in `BETA` and `TARGET`. */
  readonly penalty?: Expr;
  readonly reached: ReadonlySet<string>;
}

export const BETA: Slot = slot();
export const TARGET: Slot = slot();

export const OBJECTIVE_WORDS = ['beta', 'pf', 'target', 'target_pf', 'amount'] as const;

/** The words of an objective's formula stand for these expressions. */
export function objectiveWords(amount: Expr | undefined): Map<string, Expr> {
  const words: Partial<Record<(typeof OBJECTIVE_WORDS)[number], Expr>> = {
    beta: BETA,
    pf: Phi(negate(BETA)),
    target: TARGET,
    target_pf: Phi(negate(TARGET)),
    ...(amount && { amount }),
  };
  return new Map(Object.entries(words));
}

/** The margin is the side that must be the larger, less the other. */
export function marginOf({ relation }: Condition, left: Expr, right: Expr): Expr {
  return relation === '<=' ? subtract(right, left) : subtract(left, right);
}

/** `place` is blamed for what the scope lacks. The model is meaningless if there was a complaint. */
export function buildModel(
  scope: Scope,
  objective: ObjectiveName | Formula,
  place: Place,
  complain: Complain,
  scaleOf?: ScaleOf,
): Model {
  checkCompleteness(scope, place, complain);
  const resolver = new Resolver(scope, complain, scaleOf);
  const reliability = buildReliability(scope, resolver, complain);
  const number = (formula: Formula | undefined): Expr | undefined =>
    formula && resolver.number(formula.syntax, formula.place);
  const design = scope.design && {
    min: number(scope.design.min),
    max: number(scope.design.max),
    values: scope.design.values,
  };
  const designSlot = resolver.inputs[DESIGN_INPUT].slot;
  if (design && slotsOf([design.min ?? constant(0), design.max ?? constant(0)]).has(designSlot)) {
    const remedy = 'State such a condition as a check.';
    complain(scope.design?.place ?? place, 'the bounds of the design parameter depend on it', remedy);
  }
  const checks = Array.from(scope.checks, ([name, check]) => ({
    name,
    margin: marginOf(check, resolver.number(check.left, check.place), resolver.number(check.right, check.place)),
  }));
  const amount = number(scope.amount) ?? (design && designSlot);
  const words = objectiveWords(amount);
  const penalty = typeof objective === 'string' ? undefined : resolver.number(objective.syntax, objective.place, words);
  const variables = inDefinitionOrder(scope, resolver);
  const { inputs, reached } = resolver;
  return { inputs, reliability, variables, design, checks, amount, penalty, reached };
}

function inDefinitionOrder(scope: Scope, resolver: Resolver): NamedVariable[] {
  return [...scope.definitions.keys()].flatMap((name) => resolver.variables.get(name) ?? []);
}

function checkCompleteness({ limitState, design, checks, definitions }: Scope, place: Place, complain: Complain): void {
  if (!limitState) {
    const cause = `there is no ${worded(place, 'limit_state', 'limit state')}`;
    const example = worded(place, 'limit_state: R - S', `R - S ${under(place, 'limit_state')}`);
    complain(place, cause, `Add one, such as ${example}. Failure is where it is ≤ 0.`);
  }
  const [check] = checks.values();
  if (check && !design) {
    const remedy = `Name the size that the checks fix, such as ${worded(place, 'design: z', `z ${under(place, 'design')}`)}.`;
    complain(check.place, 'there are checks but no design parameter', remedy);
  }
  const twin = design && definitions.get(design.name);
  if (twin) complain(twin.place, `${design.name} is also the name of the design parameter`, 'Rename one of the two.');
}

function buildReliability(scope: Scope, resolver: Resolver, complain: Complain): ReliabilityModel {
  const structure: Structure<Expr> = scope.limitState
    ? mapStructure(scope.limitState.structure, ({ syntax, place }) => resolver.random(syntax, place))
    : { kind: 'mode', mode: constant(Number.NaN) };
  const limitState = equivalentFormula(structure);
  const used = slotsOf([limitState]);
  const pairs = scope.correlations.map(({ first, second, coefficient, place }) => {
    const ends = [first, second].map((name) => resolver.variable(name, place));
    for (const end of ends) if (end) used.add(end.value);
    return { ends, coefficient: resolver.number(coefficient.syntax, coefficient.place) };
  });
  const variables = inDefinitionOrder(scope, resolver).filter(({ value }) => used.has(value));
  if (scope.limitState && variables.length === 0 && resolver.isSound) {
    const remedy = 'Write the variables by their bare names: R, not R.k.';
    complain(scope.limitState.place, 'the limit state holds no random variable', remedy);
  }
  return {
    signature: reliabilitySignature(scope, [...resolver.reached, ...variables.map(({ name }) => name)]),
    parameters: resolver.inputs.map((input) => input.slot),
    variables,
    correlations: pairs.map(({ ends, coefficient }) => {
      const [first, second] = ends.map((end) => variables.indexOf(end as NamedVariable));
      return { first, second, coefficient };
    }),
    limitState,
    structure,
    combination: combinationOf(scope, variables, complain),
  };
}

/** A case has a rule only if some of its loads vary in time. Loads that do not fit the rule draw a complaint. */
function combinationOf(
  scope: Scope,
  variables: readonly NamedVariable[],
  complain: Complain,
): ProblemModel['combination'] {
  const { combination, period, correlations, definitions } = scope;
  const loads = variables.filter(({ law }) => law.renewals || law.pulses);
  for (const { name, law } of loads) {
    const place = definitions.get(name)?.place ?? { path: name };
    if (law.pulses && combination?.rule !== 'wen') {
      const remedy = `Write ${stating(place, 'combination', 'wen')}, or state the maximum over the period with renewals.`;
      complain(place, `${name} has pulses, which only Wen's rule combines`, remedy);
    } else if (law.renewals && combination?.rule === 'wen') {
      const remedy = `Give it ${pulseKeys(place)}, or choose turkstra or ferry-borges.`;
      complain(place, `${name} has renewals, but Wen's rule combines pulses`, remedy);
    } else if (!combination && loads.length > 1) {
      const remedy = `Write ${stating(place, 'combination', 'turkstra or ferry-borges')}.`;
      complain(place, `${name} varies in time, but no rule combines the loads`, remedy);
    }
    const correlation =
      combination &&
      combination.rule !== 'turkstra' &&
      correlations.find(({ first, second }) => first === name || second === name);
    if (correlation) {
      const remedy = 'Write the shared part as a variable of its own that multiplies it.';
      complain(
        correlation.place,
        `${name} takes a new value many times, so it cannot have one correlation under ${combination.rule}`,
        remedy,
      );
    }
  }
  if (!combination || loads.length === 0) return undefined;
  if (combination.rule === 'wen' && period === undefined)
    complain(combination.place, "Wen's rule needs the reference period", addPeriod(combination.place));
  return { rule: combination.rule, period };
}
