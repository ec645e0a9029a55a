/** Expressions → Excel formulas, as a file stores them: without the `=`, with commas and English names. */
import { type Expr, nodesOf, type Slot } from './expression.ts';

const LONGEST_FORMULA = 8192;
const DEEPEST_NESTING = 64;

/** How tightly a text holds together. A leading minus counts as a product. */
const SUM = 0;
const PRODUCT = 1;
const POWER = 2;
const ATOM = 3;

interface Printed {
  readonly text: string;
  readonly level: number;
}

type Printer = (...args: Printed[]) => Printed;

const atom = (text: string): Printed => ({ text, level: ATOM });
const atLeast = (least: number, { text, level }: Printed): string => (level < least ? `(${text})` : text);

/** Sums and products keep their order, and so their rounding. */
function infix(symbol: string, level: number): Printer {
  return (a, b) => ({
    text: `${atLeast(level, a)}${symbol}${atLeast(b.text.startsWith('-') ? ATOM : level + 1, b)}`,
    level,
  });
}

function call(name: string): Printer {
  return (...args) => atom(`${name}(${args.map(({ text }) => text)})`);
}

const PRINTERS: Readonly<Record<string, Printer>> = {
  add: infix('+', SUM),
  subtract: infix('-', SUM),
  multiply: infix('*', PRODUCT),
  divide: infix('/', PRODUCT),
  // Excel reads -x^2 as (−x)², and a^b^c as (a^b)^c.
  negate: (a) => ({ text: `-${atLeast(ATOM, a)}`, level: PRODUCT }),
  power: (a, b) => ({ text: `${atLeast(ATOM, a)}^${atLeast(ATOM, b)}`, level: POWER }),
  min: call('MIN'),
  max: call('MAX'),
  ifAtMost: (a, b, yes, no) => atom(`IF(${a.text}<=${b.text},${yes.text},${no.text})`),
  sqrt: call('SQRT'),
  exp: call('EXP'),
  expm1: (a) => ({ text: `EXP(${a.text})-1`, level: SUM }),
  log: call('LN'),
  log1p: (a) => call('LN')(infix('+', SUM)(atom('1'), a)),
  log10: call('LOG10'),
  abs: call('ABS'),
  sin: call('SIN'),
  cos: call('COS'),
  tan: call('TAN'),
  atan: call('ATAN'),
  gamma: call('_xlfn.GAMMA'),
  Phi: call('NORMSDIST'),
  PhiInv: call('NORMSINV'),
  logPhi: (a) => atom(`LN(NORMSDIST(${a.text}))`),
};

/** Excel has no NaN and no infinities. */
export function excelNumber(value: number): string {
  return Number.isFinite(value) ? String(value).toUpperCase() : 'NA()';
}

/** Why Excel would refuse a formula. Its texts and sheet names are not taken for brackets. */
export function excelObstacle(formula: string): string | undefined {
  if (formula.length > LONGEST_FORMULA) return `longer than Excel's limit of ${LONGEST_FORMULA} characters`;
  const isCall: boolean[] = [];
  let depth = 0;
  for (const [token] of formula.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/\w?\(|\)/g)) {
    if (token === ')') depth -= Number(isCall.pop());
    else {
      isCall.push(token !== '(');
      depth += Number(token !== '(');
    }
    if (depth > DEEPEST_NESTING) return `nested more deeply than Excel's limit of ${DEEPEST_NESTING} functions`;
  }
  return undefined;
}

/**
 * `referenceTo` gives a cell, a name or a bracketed formula. Shared parts are written out, which can double the length
 * at every level: the first part that is too long is returned for the whole, for `excelObstacle` to refuse.
 */
export function excelFormula(root: Expr, referenceTo: (slot: Slot) => string): string {
  const printed = new Map<Expr, Printed>();
  const print = (node: Expr): Printed => {
    if (node.kind === 'slot') return atom(referenceTo(node));
    if (node.kind === 'constant') return { text: excelNumber(node.value), level: node.value < 0 ? PRODUCT : ATOM };
    const printer = PRINTERS[node.operator.name];
    if (!printer) throw new Error(`Excel has no formula for the operator ${node.operator.name}.`);
    return printer(...node.args.map((arg) => printed.get(arg) as Printed));
  };
  for (const node of nodesOf([root])) {
    const part = print(node);
    if (part.text.length > LONGEST_FORMULA) return part.text;
    printed.set(node, part);
  }
  return (printed.get(root) as Printed).text;
}
