import { divide, negate } from './arithmetic.ts';
import { toFunction } from './compile.ts';
import { gradient } from './derivative.ts';
import { apply, type Expr, type Operand, type Operator, slot, substitute } from './expression.ts';

export interface ImplicitDefinition {
  readonly name: string;
  readonly arity: number;
  readonly residual: (unknown: Expr, args: readonly Expr[]) => Expr;
  /** Finds the root of the residual at these arguments; NaN if there is none. */
  readonly solve: (residual: (unknown: number) => number, args: readonly number[]) => number;
}

/**
 * The function y(args) defined by residual(y, args) = 0, with the exact derivative −(∂r/∂arg) / (∂r/∂y).
 * It remembers its last solution. Define each once: compiled code is shared by the identity of its operators.
 */
export function implicitFunction({ name, arity, residual, solve }: ImplicitDefinition): (...args: Operand[]) => Expr {
  const slots = Array.from({ length: arity + 1 }, slot);
  const root = residual(slots[0], slots.slice(1));
  let residualAt: ((...values: number[]) => number) | undefined;
  let last: { args: number[]; solution: number } | undefined;

  const operator: Operator = {
    name,
    evaluate: (...args) => {
      if (last?.args.every((arg, index) => arg === args[index])) return last.solution;
      residualAt ??= toFunction(root, slots);
      const compiled = residualAt;
      last = { args, solution: solve((unknown) => compiled(unknown, ...args), args) };
      return last.solution;
    },
    partial: (node, index) => {
      const [byUnknown, byArgument] = gradient(root, [slots[0], slots[index + 1]]);
      const actual = new Map<Expr, Expr>([node, ...node.args].map((value, i) => [slots[i], value]));
      return substitute([negate(divide(byArgument, byUnknown))], actual)[0];
    },
  };
  return (...args) => apply(operator, ...args);
}
