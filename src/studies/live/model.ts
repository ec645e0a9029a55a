/** A group's formulas are split into what the factors change and the named numbers of a case. */

import { PENALTIES } from '../../analysis/compiled-model.ts';
import type { Format, Formula } from '../../campaign/campaign.ts';
import { BETA, objectiveWords, TARGET } from '../../campaign/model.ts';
import type { ResolvedGroup } from '../../campaign/resolved-group.ts';
import { DESIGN_INPUT, Resolver } from '../../campaign/resolver.ts';
import { add, divide, multiply, negate, subtract } from '../../formula/arithmetic.ts';
import { invariantsOf, toVectorFunction } from '../../formula/compile.ts';
import { isAffine } from '../../formula/derivative.ts';
import { isInExcel } from '../../formula/excel.ts';
import {
  constant,
  type Expr,
  isConstant,
  nodesOf,
  type Slot,
  slot,
  slotsOf,
  substitute,
} from '../../formula/expression.ts';
import { PUBLIC_FUNCTIONS } from '../../formula/functions.ts';
import { lower } from '../../formula/lower.ts';
import type { Reference, Syntax } from '../../formula/syntax.ts';
import type { LiveModel } from '../../result/live.ts';
import { cached } from '../../util/cached.ts';

const BASELINE_AMOUNT: Slot = slot();

export interface SplitModel {
  readonly model: LiveModel;
  /** The columns' values follow from the inputs of the group's own model. */
  readonly columnValues: (inputs: Float64Array) => Float64Array;
}

/** An expression that is a·z + b by construction is split into a and b, with no term that is zero. */
function affineParts(root: Expr, z: Slot): [slope: Expr, rest: Expr] {
  const parts = new Map<Expr, [Expr, Expr]>([[z, [constant(1), constant(0)]]]);
  const unless = (zero: Expr, build: () => Expr): Expr => (isConstant(zero, 0) ? zero : build());
  for (const node of nodesOf([root])) {
    if (node.kind !== 'application' || !node.args.some((arg) => parts.has(arg))) continue;
    const [a, b] = node.args.map((arg) => parts.get(arg) ?? [constant(0), arg]);
    const combine = (k: number): Expr => {
      const { name } = node.operator;
      if (name === 'add') return add(a[k], b[k]);
      if (name === 'subtract') return isConstant(a[k], 0) ? negate(b[k]) : subtract(a[k], b[k]);
      if (name === 'negate') return negate(a[k]);
      if (name === 'divide') return unless(a[k], () => divide(a[k], b[1]));
      return parts.has(node.args[0])
        ? unless(a[k], () => multiply(a[k], b[1]))
        : unless(b[k], () => multiply(a[1], b[k]));
    };
    parts.set(node, [combine(0), combine(1)]);
  }
  return parts.get(root) ?? [constant(0), root];
}

function requiredDesign({ larger, smaller }: LiveModel['checks'][number], z: Slot): Expr {
  const [[gain, supply], [loss, demand]] = [larger, smaller].map((side) => affineParts(side, z));
  return divide(subtract(demand, supply), subtract(gain, loss));
}

/** Where a formula needs a function that a spreadsheet lacks, a sentence says so. `factors` are all the format's. */
export function splitModel(
  { scope, model: whole, positionOf }: ResolvedGroup,
  objective: Format['objective'],
  factors: readonly { readonly slot: Slot }[],
): SplitModel | string {
  const resolver = new Resolver(scope, () => {});
  const design = resolver.inputs[DESIGN_INPUT].slot;
  const varying = (): Slot[] =>
    resolver.inputs
      .filter(({ source }) => source.kind === 'design' || source.kind === 'factor')
      .map((input) => input.slot);
  const columns = new Map<Expr, { name: string; slot: Slot }>();
  const column = (expr: Expr, name: string): Slot => cached(columns, expr, () => ({ name, slot: slot() })).slot;
  const meanings = new Map<string, Expr>();

  const meaningOf = (reference: Reference, name: string): Expr => {
    const expr = resolver.number(reference, { path: '' });
    const used = slotsOf([expr]);
    if (!varying().some((input) => used.has(input))) return expr.kind === 'constant' ? expr : column(expr, name);
    const definition = scope.definitions.get(reference.name);
    if (definition?.kind === 'let') return written(definition.formula.syntax);
    const terms = invariantsOf([expr], varying()).map((term): [Expr, Expr] => [
      term,
      column(term, `term ${columns.size + 1}`),
    ]);
    return substitute([expr], new Map(terms))[0];
  };
  const written = (syntax: Syntax, words: ReadonlyMap<string, Expr> = new Map()): Expr =>
    lower(syntax, (reference) => {
      if (reference.kind === 'fractile')
        return meaningOf(reference, `fractile ${columns.size + 1} of ${reference.name}`);
      const name = reference.kind === 'name' ? reference.name : `${reference.name}.${reference.property}`;
      return words.get(name) ?? cached(meanings, name, () => meaningOf(reference, name));
    });
  const optional = (formula: Formula | undefined): Expr | undefined => formula && written(formula.syntax);

  const sides = [...scope.checks.values()].flatMap(({ relation, left, right }) =>
    (relation === '<=' ? [right, left] : [left, right]).map((side) => written(side)),
  );
  const stated = [optional(scope.design?.min), optional(scope.design?.max), optional(scope.amount) ?? design];
  const amount = stated[2] as Expr;
  const penalty =
    typeof objective === 'string'
      ? PENALTIES[objective](divide(amount, BASELINE_AMOUNT))
      : written(objective.syntax, objectiveWords(amount));
  const toFormatSlots = new Map<Expr, Expr>(
    resolver.inputs.flatMap(({ slot: input, source }) =>
      source.kind === 'factor' ? [[input, factors[positionOf(source.name)].slot]] : [],
    ),
  );
  const finish = <Part extends Expr | undefined>(expr: Part): Part =>
    expr ? (substitute([expr], toFormatSlots)[0] as Part) : expr;

  const operators = nodesOf([...sides, penalty, ...stated.flatMap((expr) => expr ?? [])]).flatMap((node) =>
    node.kind === 'application' ? [node.operator] : [],
  );
  const lacking = operators.find((operator) => !isInExcel(operator))?.name;
  if (lacking) {
    const need = PUBLIC_FUNCTIONS.includes(lacking)
      ? `the function ${lacking}, which`
      : 'a property of a distribution that';
    return `A check needs ${need} a spreadsheet cannot compute.`;
  }
  const checks = [...scope.checks.keys()].map((name, k) => ({
    name,
    larger: finish(sides[2 * k]),
    smaller: finish(sides[2 * k + 1]),
  }));
  const isLinear = sides.every((side) => isAffine(side, design));
  const keyOf = (source: object): string => JSON.stringify(source);
  const ownInputs = new Map(resolver.inputs.map((input) => [keyOf(input.source), input.slot]));
  return {
    model: {
      design,
      columns: [...columns.values()],
      checks,
      required: isLinear ? checks.map((check) => requiredDesign(check, design)) : undefined,
      poleSides: [],
      min: finish(stated[0]),
      max: finish(stated[1]),
      sizes: scope.design?.values,
      amount: finish(amount),
      penalty: finish(penalty),
    },
    columnValues: toVectorFunction(
      [...columns.keys()],
      whole.inputs.map(({ source }) => ownInputs.get(keyOf(source)) ?? slot()),
    ),
  };
}

export const LIVE_SLOTS = { beta: BETA, target: TARGET, baselineAmount: BASELINE_AMOUNT };
