/**
 * The parser, the derivatives, the compiler, the search for poles, the page and the workbook all read this table of
 * functions, so a new function is one entry. It must be smooth: the search for design points knows the kinks of `abs`,
 * `min`, `max` and `if` alone. test/formula/functions.test.ts checks every entry.
 */
import { gammaFunction, logGammaFunction, polygamma } from '../numerics/gamma.ts';
import { LOG_SQRT_TWO_PI, logNormalCdf, normalCdf, normalQuantile } from '../numerics/normal.ts';
import { ARITHMETIC, add, chain, divide, ifAtMost, multiply, negate, square, subtract } from './arithmetic.ts';
import { type Box, fenced, subscript, superscript, token } from './boxes.ts';
import { apply, type Expr, isConstant, type Operand, type Operator, toExpr } from './expression.ts';

export interface FunctionDefinition extends Omit<Operator, 'name' | 'partial'> {
  /** The parameters fix the number of arguments, and name them in messages. By default there is one, x. */
  readonly parameters?: readonly string[];
  /**
   * The slopes are the derivatives in each argument, as expressions in the function's own value and its arguments.
   * `call` reaches any entry of the table, as in `call('cos', x)`.
   */
  readonly slopes: (value: Expr, ...args: Expr[]) => readonly Operand[];
  /** This sign stands for the name, or a function lays out the whole call. By default the name is printed. */
  readonly printed?: Box | ((...args: Box[]) => Box);
  /** An internal function serves gammacal's own expressions, and a campaign's formulas cannot call it. */
  readonly isInternal?: boolean;
}

/** JavaScript's own functions bring their value and their inline code. */
function native(name: keyof Math): Pick<FunctionDefinition, 'evaluate' | 'code'> {
  return { evaluate: Math[name] as Operator['evaluate'], code: (...args) => `Math.${String(name)}(${args})` };
}

export const FUNCTIONS: Readonly<Record<string, FunctionDefinition>> = {
  sqrt: {
    isRising: true,
    ...native('sqrt'),
    slopes: (value) => [divide(0.5, value)],
    excel: (x) => `SQRT(${x})`,
    printed: (inner) => ({ kind: 'root', inner }),
    zeros: [0],
  },
  exp: {
    isRising: true,
    ...native('exp'),
    slopes: (value) => [value],
    excel: (x) => `EXP(${x})`,
    zeros: [],
    isRough: true,
  },
  ln: { isRising: true, ...native('log'), slopes: (_, x) => [divide(1, x)], excel: (x) => `LN(${x})` },
  log10: {
    isRising: true,
    ...native('log10'),
    slopes: (_, x) => [divide(Math.LOG10E, x)],
    excel: (x) => `LOG10(${x})`,
    printed: subscript(token('name', 'log'), token('number', '10')),
  },
  abs: {
    ...native('abs'),
    slopes: (_, x) => [ifAtMost(0, x, 1, -1)],
    excel: (x) => `ABS(${x})`,
    printed: (x) => fenced(x, '|', '|'),
    zeros: [0],
    isRough: true,
  },
  sin: { ...native('sin'), slopes: (_, x) => [call('cos', x)], excel: (x) => `SIN(${x})`, isRough: true },
  cos: { ...native('cos'), slopes: (_, x) => [negate(call('sin', x))], excel: (x) => `COS(${x})`, isRough: true },
  tan: {
    ...native('tan'),
    slopes: (value) => [add(1, square(value))],
    excel: (x) => `TAN(${x})`,
    divisors: (x) => [call('cos', x)],
    isRough: true,
  },
  atan: {
    isRising: true,
    ...native('atan'),
    slopes: (_, x) => [divide(1, add(1, square(x)))],
    excel: (x) => `ATAN(${x})`,
  },
  gamma: {
    evaluate: gammaFunction,
    slopes: (value, x) => [multiply(value, call('polygamma', 0, x))],
    excel: (x) => `_xlfn.GAMMA(${x})`,
    printed: token('upright', 'Γ'),
  },
  Phi: {
    isRising: true,
    evaluate: normalCdf,
    slopes: (_, u) => [exp(logNormalDensity(u))],
    excel: (u) => `NORMSDIST(${u})`,
    printed: token('upright', 'Φ'),
  },
  PhiInv: {
    isRising: true,
    evaluate: normalQuantile,
    slopes: (u) => [exp(negate(logNormalDensity(u)))],
    excel: (p) => `NORMSINV(${p})`,
    printed: superscript(token('upright', 'Φ'), token('number', '−1')),
  },
  // A formula writes a power with ^, and so does Excel.
  power: {
    isInternal: true,
    parameters: ['base', 'exponent'],
    evaluate: (base, exponent) => base ** exponent,
    code: (base, exponent) => `${exponent}===2?${base}*${base}:${base}**${exponent}`,
    slopes: (value, base, exponent) => [chain(exponent, power(base, subtract(exponent, 1))), chain(value, ln(base))],
    zeros: [0],
    divisors: (base, exponent) => (exponent.kind === 'constant' && exponent.value >= 0 ? [] : [base]),
  },
  expm1: { isInternal: true, ...native('expm1'), slopes: (_, x) => [exp(x)], excel: (x) => `(EXP(${x})-1)` },
  log1p: { isInternal: true, ...native('log1p'), slopes: (_, x) => [divide(1, add(1, x))], excel: (x) => `LN(1+${x})` },
  logPhi: {
    isInternal: true,
    evaluate: logNormalCdf,
    slopes: (value, u) => [exp(subtract(logNormalDensity(u), value))],
    excel: (u) => `LN(NORMSDIST(${u}))`,
  },
  logGamma: { isInternal: true, evaluate: logGammaFunction, slopes: (_, x) => [call('polygamma', 0, x)] },
  // The order is always a constant.
  polygamma: {
    isInternal: true,
    parameters: ['order', 'x'],
    evaluate: polygamma,
    slopes: (_, order, x) => [0, call('polygamma', add(order, 1), x)],
  },
};

/** A campaign's formulas may call these. */
export const PUBLIC_FUNCTIONS: readonly string[] = Object.keys(FUNCTIONS).filter((name) => !FUNCTIONS[name].isInternal);

export function parametersOf(name: string): readonly string[] {
  return FUNCTIONS[name].parameters ?? ['x'];
}

/** A stored expression refers to arithmetic and to the table's functions by these names. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  [
    ...ARITHMETIC,
    ...Object.entries(FUNCTIONS).map(
      ([name, definition]): Operator => ({
        ...definition,
        name,
        partial: (node, index) => definition.slopes(node, ...node.args)[index],
      }),
    ),
  ].map((operator) => [operator.name, operator]),
);

export function call(name: string, ...args: Operand[]): Expr {
  const operator = OPERATORS.get(name);
  if (!operator) throw new Error(`The table of functions has no entry ${name}.`);
  return apply(operator, ...args);
}

// Other modules build their expressions with these. A new entry needs no line here.
export const sqrt = (x: Operand): Expr => call('sqrt', x);
export const exp = (x: Operand): Expr => call('exp', x);
export const expm1 = (x: Operand): Expr => call('expm1', x);
export const ln = (x: Operand): Expr => call('ln', x);
export const log1p = (x: Operand): Expr => call('log1p', x);
export const abs = (x: Operand): Expr => call('abs', x);
export const gamma = (x: Operand): Expr => call('gamma', x);
export const logGamma = (x: Operand): Expr => call('logGamma', x);
export const Phi = (u: Operand): Expr => call('Phi', u);
export const PhiInv = (p: Operand): Expr => call('PhiInv', p);
export const logPhi = (u: Operand): Expr => call('logPhi', u);

export function power(base: Operand, exponent: Operand): Expr {
  return isConstant(exponent, 1) ? toExpr(base) : call('power', base, exponent);
}

/** The result is ln φ(u). */
export function logNormalDensity(u: Operand): Expr {
  return subtract(multiply(-0.5, square(u)), LOG_SQRT_TWO_PI);
}
