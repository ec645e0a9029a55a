/** Formulas are set as a code prints them: γG has a subscript, and a quotient is a fraction. */
import { type Box, fenced, row, subscript, superscript, token } from './boxes.ts';
import { FUNCTIONS } from './functions.ts';
import { type Comparison, PROPERTIES, type Relation, type Syntax } from './syntax.ts';
import { splitClass } from './tokens.ts';

/** The levels say how tightly a printed formula holds together, loosest first. */
const SUM = 0;
const PRODUCT = 1;
const STACKED = 2;
const ATOM = 3;

const RELATIONS: Record<Relation, string> = { '<=': '≤', '>=': '≥', '<': '<', '>': '>', '==': '=' };
const ENDS_LIKE_A_PROPERTY = new RegExp(`(${PROPERTIES.join('|')})$`);

/** `γG`, `fy`, `ψ0` and `f_ck` have subscripts. Words and `Δσ` have none, nor has `Rk`, which would pass for `R.k`. */
function splitName(name: string): [base: string, subscript?: string] {
  const marked = /^(\p{L})_(.+)$/u.exec(name);
  if (marked) return [marked[1], marked[2]];
  const [first, ...rest] = name;
  const lowered = rest.join('');
  const isSymbol = /^(?!Δ)\p{Script=Greek}|^\p{Script=Latin}([\p{Lu}\d]|.$)/u.test(name);
  return isSymbol && lowered && !ENDS_LIKE_A_PROPERTY.test(name) ? [first, lowered] : [name];
}

/** The class of a factor such as `γQ[wind]`, and a property such as `k`, join the subscript. It may be empty. */
export function symbolParts(name: string, property?: string): [base: string, subscript: string] {
  const { name: stem = name, label } = splitClass(name) ?? {};
  const [base, lowered] = splitName(stem);
  return [base, [lowered, label, property].filter(Boolean).join(',')];
}

function symbol(name: string, property?: string): Box {
  const [base, lowered] = symbolParts(name, property);
  return lowered ? subscript(token('name', base), token('text', lowered)) : token('name', base);
}

/** Every stated digit is kept. The very large and the very small get a power of ten. */
function numberParts(value: number): [digits: string, exponent?: string] {
  const size = Math.abs(value);
  const text = size >= 1e6 || (size > 0 && size < 1e-4) ? value.toExponential() : String(value);
  const [digits, exponent] = text.replace('+', '').replaceAll('-', '−').split('e');
  return [digits, exponent];
}

function tightness(syntax: Syntax): number {
  if (syntax.kind === 'number') {
    if (syntax.value < 0) return SUM;
    return numberParts(syntax.value)[1] ? PRODUCT : ATOM;
  }
  if (syntax.kind === 'negate' || syntax.kind === 'if') return SUM;
  if (syntax.kind !== 'binary') return ATOM;
  return { '+': SUM, '-': SUM, '*': PRODUCT, '/': STACKED, '^': STACKED }[syntax.operator];
}

function operator(text: string): Box {
  return token('operator', text);
}

function operand(syntax: Syntax, least: number): Box {
  return tightness(syntax) < least ? fenced(typeset(syntax)) : typeset(syntax);
}

function call(sign: Box, args: readonly Box[]): Box {
  return row(sign, fenced(row(...args.flatMap((arg, k) => (k > 0 ? [operator(','), arg] : arg)))));
}

function binary({ operator: sign, left, right }: Extract<Syntax, { kind: 'binary' }>): Box {
  if (sign === '/') return { kind: 'fraction', above: typeset(left), below: typeset(right) };
  if (sign === '^') return superscript(operand(left, ATOM), typeset(right));
  if (sign === '*') return row(operand(left, PRODUCT), operator('·'), operand(right, PRODUCT));
  const first = left.kind === 'if' ? fenced(typeset(left)) : typeset(left);
  return row(first, operator(sign === '+' ? '+' : '−'), operand(right, PRODUCT));
}

export function typeset(formula: Syntax | Comparison): Box {
  if ('relation' in formula)
    return row(typeset(formula.left), operator(RELATIONS[formula.relation]), typeset(formula.right));
  switch (formula.kind) {
    case 'number': {
      const [digits, exponent] = numberParts(formula.value);
      if (!exponent) return token('number', digits);
      return row(token('number', digits), operator('×'), superscript(token('number', '10'), token('number', exponent)));
    }
    case 'pi':
      return token('name', 'π');
    case 'name':
      return symbol(formula.name);
    case 'property':
      return symbol(formula.name, formula.property);
    case 'fractile':
      return call(token('name', 'fractile'), [symbol(formula.name), typeset(formula.probability)]);
    case 'negate':
      return row(token('sign', '−'), operand(formula.operand, PRODUCT));
    case 'binary':
      return binary(formula);
    case 'function': {
      const { printed = token('name', formula.name) } = FUNCTIONS[formula.name];
      const args = formula.args.map(typeset);
      return typeof printed === 'function' ? printed(...args) : call(printed, args);
    }
    case 'extreme':
      return call(token('name', formula.name), formula.args.map(typeset));
    case 'if':
      return {
        kind: 'cases',
        lines: [
          [typeset(formula.yes), row(token('text', 'if\u00a0'), typeset(formula.condition))],
          [typeset(formula.no), token('text', 'otherwise')],
        ],
      };
  }
}
