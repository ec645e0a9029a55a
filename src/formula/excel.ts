/** Expressions are printed as Excel formulas, as a file stores them: without the `=`, with commas and English names. */
import { type Expr, nodesOf, type Operator, type Slot } from './expression.ts';

/** The limits are from Microsoft's "Excel specifications and limits". */
const LONGEST_FORMULA = 8192;
const MOST_BYTES = 16_384;
const DEEPEST_NESTING = 64;
const MOST_ARGUMENTS = 255;
const LEAST_NUMBER = 2.2251e-308;
const GREATEST_NUMBER = 9.99999999999999e307;

/** A token is a text, a sheet's name, a number, a cell or name, a function with its bracket, or a sign. */
const TOKEN = /"[^"]*"|'[^']*'|\d[\d.]*(?:E[+-]?\d+)?|[$\p{L}_][$\p{L}\d_.]*\(?|./gsu;

/** The levels say how tightly a text holds together. A leading minus counts as a product. */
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

/** These operators are written with a sign. Every other brings its own formula. */
const PRINTERS: Readonly<Record<string, Printer>> = {
  add: infix('+', SUM),
  subtract: infix('-', SUM),
  multiply: infix('*', PRODUCT),
  divide: infix('/', PRODUCT),
  // Excel reads -x^2 as (−x)², and a^b^c as (a^b)^c.
  negate: (a) => ({ text: `-${atLeast(ATOM, a)}`, level: PRODUCT }),
  power: (a, b) => {
    const text = `${atLeast(ATOM, a)}^${atLeast(ATOM, b)}`;
    // Excel gives #NUM! for 0^0, where the engine gives 1.
    return Number(a.text) || Number(b.text) ? { text, level: POWER } : atom(`IF(${b.text}=0,1,${text})`);
  },
};

/** An argument is bracketed unless it stands alone, so an operator's formula may hold x^2 whatever x is. */
function printCall(excel: (...args: string[]) => string, args: readonly Printed[]): Printed {
  const fill = (_: string, alone?: string, inside?: string): string =>
    alone ? args[Number(alone)].text : atLeast(ATOM, args[Number(inside)]);
  return atom(excel(...args.map((_, k) => `#${k}`)).replace(/(?<=[(,<=>])#(\d+)(?=[),<=>])|#(\d+)/g, fill));
}

export function isInExcel({ name, excel }: Operator): boolean {
  return excel !== undefined || Object.hasOwn(PRINTERS, name);
}

/** Excel has no NaN and no infinities. */
export function excelNumber(value: number): string {
  return Number.isFinite(value) ? String(value).toUpperCase() : 'NA()';
}

/** The sizes are those of Excel's binary formulas, rounded up. A comma counts as the jump that it is within IF. */
function bytesOf(token: string): number {
  if (token.startsWith('"')) return 2 * token.length;
  if (/^\d/.test(token)) return /^\d{1,4}$/.test(token) ? 3 : 9;
  if (token === ',') return 4;
  return /^['$\p{L}_]/u.test(token) ? 7 : 1;
}

/** The result says why Excel would refuse a formula. Brackets in its texts and sheet names do not count. */
export function excelObstacle(formula: string): string | undefined {
  if (formula.length > LONGEST_FORMULA) return `longer than Excel's limit of ${LONGEST_FORMULA} characters`;
  const open: { readonly isCall: boolean; commas: number }[] = [];
  let depth = 0;
  let bytes = 0;
  for (const [token] of formula.matchAll(TOKEN)) {
    bytes += bytesOf(token);
    const number = Number(token);
    if (number > GREATEST_NUMBER || (number > 0 && number < LEAST_NUMBER))
      return `beyond Excel's range of numbers, with ${token}`;
    if (token === ')') depth -= Number(open.pop()?.isCall);
    else if (token.endsWith('(')) {
      open.push({ isCall: token !== '(', commas: 0 });
      depth += Number(token !== '(');
    } else if (token === ',' && ++open[open.length - 1].commas === MOST_ARGUMENTS)
      return `over Excel's limit of ${MOST_ARGUMENTS} arguments to a function`;
    if (depth > DEEPEST_NESTING) return `nested more deeply than Excel's limit of ${DEEPEST_NESTING} functions`;
  }
  return bytes > MOST_BYTES ? `larger than Excel's limit of ${MOST_BYTES} bytes` : undefined;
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
    const { operator } = node;
    if (!isInExcel(operator)) throw new Error(`Excel has no formula for the operator ${operator.name}.`);
    const args = node.args.map((arg) => printed.get(arg) as Printed);
    return operator.excel ? printCall(operator.excel, args) : PRINTERS[operator.name](...args);
  };
  for (const node of nodesOf([root])) {
    const part = print(node);
    if (part.text.length > LONGEST_FORMULA) return part.text;
    printed.set(node, part);
  }
  return (printed.get(root) as Printed).text;
}
