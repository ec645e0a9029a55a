/** Expressions are immutable graphs. They hold only numbers, slots and operators, so no user text can reach code. */

export interface Constant {
  readonly kind: 'constant';
  readonly value: number;
}

/** A slot stands for a number that is supplied at run time. It is known by its identity. */
export interface Slot {
  readonly kind: 'slot';
}

export interface Application {
  readonly kind: 'application';
  readonly operator: Operator;
  readonly args: readonly Expr[];
}

export type Expr = Constant | Slot | Application;

/** A plain number stands for a constant. */
export type Operand = Expr | number;

export interface Operator {
  readonly name: string;
  /** The function is pure, gives NaN outside its domain, and never throws. */
  readonly evaluate: (...args: number[]) => number;
  /** The result is ∂node/∂args[index]. */
  readonly partial: (node: Application, index: number) => Operand;
  /** The code is inline JavaScript. Without it, compiled code calls `evaluate`. */
  readonly code?: (...args: string[]) => string;
  /** The Excel formula must need no brackets round it. Without one, a report cannot recalculate the operator. */
  readonly excel?: (...args: string[]) => string;
  /** The operator can make thin failure regions, by a kink, a wave or a sharp peak, so rays cross it in finer steps. */
  readonly isRough?: boolean;
  /** The operator has one argument, and rises with it throughout its domain, which is an interval. */
  readonly isRising?: boolean;
  /** The operator is zero only where one of the arguments at these positions is. */
  readonly zeros?: readonly number[];
  /** The operator has a pole only where one of these expressions is zero. */
  readonly divisors?: (...args: Expr[]) => Expr[];
}

export function constant(value: number): Constant {
  return { kind: 'constant', value };
}

export function slot(): Slot {
  return { kind: 'slot' };
}

export function toExpr(operand: Operand): Expr {
  return typeof operand === 'number' ? constant(operand) : operand;
}

export function isConstant(operand: Operand, value: number): boolean {
  return typeof operand === 'number' ? operand === value : operand.kind === 'constant' && operand.value === value;
}

/** The result is folded to a constant where all the arguments are constants. */
export function apply(operator: Operator, ...operands: Operand[]): Expr {
  const args = operands.map(toExpr);
  if (args.every((arg) => arg.kind === 'constant')) return constant(operator.evaluate(...args.map((arg) => arg.value)));
  return { kind: 'application', operator, args };
}

/** Every node under the roots is listed once, after its arguments. The walk does not descend into `leaves`. */
export function nodesOf(roots: readonly Expr[], leaves?: { has(node: Expr): boolean }): Expr[] {
  const order: Expr[] = [];
  const finished = new Map<Expr, boolean>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const state = finished.get(node);
    if (state === undefined && node.kind === 'application' && !leaves?.has(node)) {
      finished.set(node, false);
      for (let i = node.args.length - 1; i >= 0; i--) if (!finished.has(node.args[i])) stack.push(node.args[i]);
      continue;
    }
    stack.pop();
    if (state !== true) order.push(node);
    finished.set(node, true);
  }
  return order;
}

export function slotsOf(roots: readonly Expr[]): Set<Slot> {
  return new Set(nodesOf(roots).filter((node) => node.kind === 'slot'));
}

/** The result holds the sources, and the nodes of `order` (from `nodesOf`) that depend on them. */
export function dependents(order: readonly Expr[], sources: Iterable<Expr>): Set<Expr> {
  const found = new Set<Expr>(sources);
  for (const node of order) {
    if (node.kind === 'application' && node.args.some((arg) => found.has(arg))) found.add(node);
  }
  return found;
}

/** The parts that hold no replaced node stay shared. */
export function substitute(roots: readonly Expr[], replacements: ReadonlyMap<Expr, Expr>): Expr[] {
  const rebuilt = new Map(replacements);
  for (const node of nodesOf(roots)) {
    if (rebuilt.has(node) || node.kind !== 'application' || !node.args.some((arg) => rebuilt.has(arg))) continue;
    rebuilt.set(node, apply(node.operator, ...node.args.map((arg) => rebuilt.get(arg) ?? arg)));
  }
  return roots.map((root) => rebuilt.get(root) ?? root);
}
