/** Interval arithmetic (Moore, 1966) bounds a formula over a box. The bounds may be wide, infinite or NaN, but never too narrow. */
import { add, divide, ifAtMost, max, min, multiply, negate, subtract } from './arithmetic.ts';
import { type Application, apply, constant, type Expr, nodesOf } from './expression.ts';

export type Bounds = readonly [lower: Expr, upper: Expr];

const UNBOUNDED: Bounds = [constant(-Infinity), constant(Infinity)];

function hull(values: readonly Expr[]): Bounds {
  return [values.reduce((a, b) => min(a, b)), values.reduce((a, b) => max(a, b))];
}

/** A function that is monotonic in each of two arguments has its extremes at the corners. */
function atCorners(f: (a: Expr, b: Expr) => Expr, a: Bounds, b: Bounds): Bounds {
  return hull([...new Set(a)].flatMap((first) => [...new Set(b)].map((second) => f(first, second))));
}

/** The bounds hold only where `test` is positive. */
function provided(test: Expr, [lower, upper]: Bounds): Bounds {
  return [ifAtMost(test, 0, -Infinity, lower), ifAtMost(test, 0, Infinity, upper)];
}

function boundsOf({ operator }: Application, [a, b, yes, no]: readonly Bounds[]): Bounds {
  switch (operator.name) {
    case 'add':
      return [add(a[0], b[0]), add(a[1], b[1])];
    case 'subtract':
      return [subtract(a[0], b[1]), subtract(a[1], b[0])];
    case 'negate':
      return [negate(a[1]), negate(a[0])];
    case 'multiply':
      return atCorners(multiply, a, b);
    case 'divide':
      return provided(max(b[0], negate(b[1])), atCorners(divide, a, b));
    case 'power':
      return provided(
        a[0],
        atCorners((base, exponent) => apply(operator, base, exponent), a, b),
      );
    case 'min':
    case 'max':
      return [apply(operator, a[0], b[0]), apply(operator, a[1], b[1])];
    case 'abs':
      return [max(0, max(a[0], negate(a[1]))), max(a[1], negate(a[0]))];
    case 'ifAtMost':
      return hull([...yes, ...no]);
    default:
      return operator.isRising ? [apply(operator, a[0]), apply(operator, a[1])] : UNBOUNDED;
  }
}

/** Each node of the box varies between its two ends, which may come in either order. */
export function enclosure(formula: Expr, box: ReadonlyMap<Expr, readonly [Expr, Expr]>): Bounds {
  const known = new Map(Array.from(box, ([node, ends]) => [node, hull(ends)]));
  const of = (node: Expr): Bounds => known.get(node) ?? [node, node];
  for (const node of nodesOf([formula], box)) {
    if (node.kind === 'application' && !box.has(node) && node.args.some((arg) => known.has(arg)))
      known.set(node, boundsOf(node, node.args.map(of)));
  }
  return of(formula);
}
