import { add, chain } from './arithmetic.ts';
import { constant, dependents, type Expr, nodesOf, type Slot } from './expression.ts';

/** The exact partial derivatives of `root`, by one reverse sweep. They share their nodes with it. */
export function gradient(root: Expr, slots: readonly Slot[]): Expr[] {
  const order = nodesOf([root]);
  const varying = dependents(order, slots);
  const adjoints = new Map<Expr, Expr>([[root, constant(1)]]);
  for (const node of order.reverse()) {
    const adjoint = adjoints.get(node);
    if (adjoint === undefined || node.kind !== 'application') continue;
    node.args.forEach((arg, index) => {
      if (!varying.has(arg)) return;
      adjoints.set(arg, add(adjoints.get(arg) ?? 0, chain(adjoint, node.operator.partial(node, index))));
    });
  }
  return slots.map((slot) => adjoints.get(slot) ?? constant(0));
}

export function derivative(root: Expr, slot: Slot): Expr {
  return gradient(root, [slot])[0];
}

/** Whether `root` has the form a·slot + b by construction. A constant derivative would not show a jump. */
export function isAffine(root: Expr, slot: Slot): boolean {
  const order = nodesOf([root]);
  const varying = dependents(order, [slot]);
  return order.every((node) => {
    if (node.kind !== 'application' || !varying.has(node)) return true;
    const [first, second] = node.args.map((arg) => varying.has(arg));
    const { name } = node.operator;
    if (name === 'multiply') return !(first && second);
    return name === 'divide' ? !second : name === 'add' || name === 'subtract' || name === 'negate';
  });
}
