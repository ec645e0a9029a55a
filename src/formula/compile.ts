/** Expressions are compiled to JavaScript, whose source holds only array indices, numbers and our own operator code. */
import { dependents, type Expr, nodesOf, type Operator, type Slot } from './expression.ts';

/** Compiled code reads its slots from `x` and from `c` (starting at `offset`), and writes to the start of `out`. */
export type Compiled = (x: Float64Array, c: Float64Array, out: Float64Array, offset: number) => void;

const MAX_CACHED_FUNCTIONS = 2000;

/** Each distinct source has one function, so that all cases with the same formula run the same optimised code. */
const functions = new Map<string, { compiled: Compiled; called: Operator[] }>();

function literal(value: number): string {
  return value < 0 || Object.is(value, -0) ? `(-${Math.abs(value)})` : String(value);
}

/** `x` and `c` say which node each array element stands for; a listed node is read instead of computed. */
export function compile(outputs: readonly Expr[], x: readonly Expr[], c: readonly Expr[] = []): Compiled {
  const { body, values, called } = statementsOf(outputs, x, c, (index) => `c[o+${index}]`);
  return instantiate(body + values.map((value, index) => `out[${index}]=${value};\n`).join(''), called);
}

/** One call computes the output for each of `offset` rows. `c` holds one column of that length after another. */
export function compileColumns(output: Expr, x: readonly Expr[], c: readonly Expr[]): Compiled {
  const { body, values, called } = statementsOf([output], x, c, (index) => `c[k+${index}*o]`);
  return instantiate(`for(let k=0;k<o;k++){${body}out[k]=${values[0]};}`, called);
}

function statementsOf(
  outputs: readonly Expr[],
  x: readonly Expr[],
  c: readonly Expr[],
  elementOfC: (index: number) => string,
): { body: string; values: string[]; called: Operator[] } {
  const given = new Map<Expr, string>();
  for (const [index, node] of c.entries()) given.set(node, elementOfC(index));
  for (const [index, node] of x.entries()) given.set(node, `x[${index}]`);
  const called: Operator[] = [];
  const names = new Map<Expr, string>();
  const nameOfCode = new Map<string, string>();

  const codeOf = (node: Expr): string => {
    if (node.kind !== 'application') throw new Error('An expression uses a slot that was not given to compile.');
    const args = node.args.map((arg) => names.get(arg) as string);
    if (node.operator.code) return node.operator.code(...args);
    if (!called.includes(node.operator)) called.push(node.operator);
    return `f${called.indexOf(node.operator)}(${args})`;
  };
  for (const node of nodesOf(outputs, given)) {
    if (node.kind === 'constant') {
      names.set(node, literal(node.value));
      continue;
    }
    const code = given.get(node) ?? codeOf(node);
    if (!nameOfCode.has(code)) nameOfCode.set(code, `t${nameOfCode.size}`);
    names.set(node, nameOfCode.get(code) as string);
  }

  let body = '';
  for (const [code, name] of nameOfCode) body += `const ${name}=${code};\n`;
  return { body, values: outputs.map((node) => names.get(node) as string), called };
}

function instantiate(body: string, called: Operator[]): Compiled {
  const key = `${called.map((operator) => operator.name)}\n${body}`;
  const cached = functions.get(key);
  if (cached?.called.every((operator, index) => operator === called[index])) return cached.compiled;
  const build = new Function(...called.map((_, index) => `f${index}`), `"use strict";return (x,c,out,o)=>{${body}}`);
  const compiled: Compiled = build(...called.map((operator) => operator.evaluate));
  if (functions.size >= MAX_CACHED_FUNCTIONS) functions.clear();
  functions.set(key, { compiled, called });
  return compiled;
}

/** Invariants are the largest parts that do not depend on `varying`. They can be computed once, and passed as `c`. */
export function invariantsOf(roots: readonly Expr[], varying: readonly Slot[]): Expr[] {
  const order = nodesOf(roots);
  const changing = dependents(order, varying);
  const used = order.flatMap((node) => (node.kind === 'application' && changing.has(node) ? node.args : []));
  return [...new Set([...used, ...roots])].filter((node) => node.kind !== 'constant' && !changing.has(node));
}

/** An ordinary function of the slots suits work outside the hot loops. */
export function toFunction(root: Expr, slots: readonly Slot[]): (...values: number[]) => number {
  const evaluate = toVectorFunction([root], slots);
  const x = new Float64Array(slots.length);
  return (...values) => {
    x.set(values);
    return evaluate(x)[0];
  };
}

/** The function maps the values of the slots to those of the outputs. Its next call overwrites the array it returns. */
export function toVectorFunction(outputs: readonly Expr[], slots: readonly Expr[]): (x: Float64Array) => Float64Array {
  const compiled = compile(outputs, slots);
  const out = new Float64Array(outputs.length);
  return (x) => {
    compiled(x, x, out, 0);
    return out;
  };
}
