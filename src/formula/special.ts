/** Special functions as operators, differentiable to any order. */
import { gammaFunction, logGammaFunction, polygamma } from '../numerics/gamma.ts';
import { LOG_SQRT_TWO_PI, logNormalCdf, normalCdf, normalQuantile } from '../numerics/normal.ts';
import { add, exp, multiply, negate, square, subtract, type UnaryFunction, unaryFunction } from './arithmetic.ts';
import { apply, type Expr, type Operand, type Operator } from './expression.ts';

/** ln φ(u). */
export function logNormalDensity(u: Operand): Expr {
  return subtract(multiply(-0.5, square(u)), LOG_SQRT_TWO_PI);
}

export const Phi: UnaryFunction = unaryFunction('Phi', normalCdf, (u) => exp(logNormalDensity(u)));

export const PhiInv: UnaryFunction = unaryFunction('PhiInv', normalQuantile, (_, u) =>
  exp(negate(logNormalDensity(u))),
);

export const logPhi: UnaryFunction = unaryFunction('logPhi', logNormalCdf, (u, value) =>
  exp(subtract(logNormalDensity(u), value)),
);

/** The order, its first argument, is always a constant. */
const POLYGAMMA: Operator = {
  name: 'polygamma',
  evaluate: polygamma,
  partial: ({ args: [order, x] }) => apply(POLYGAMMA, add(order, 1), x),
};

function digamma(x: Operand): Expr {
  return apply(POLYGAMMA, 0, x);
}

/** ln |Γ(x)|. */
export const logGamma: UnaryFunction = unaryFunction('logGamma', logGammaFunction, digamma);

export const gamma: UnaryFunction = unaryFunction('gamma', gammaFunction, (x, value) => multiply(value, digamma(x)));
