/**
 * Formulas are parsed by recursive descent, with this grammar:
 *
 *   comparison = sum relation sum
 *   sum        = product { (+ | -) product }
 *   product    = signed { (* | /) signed }
 *   signed     = (+ | -) signed | value [ ^ signed ]
 *   value      = number | name [ . property ] | function ( arguments ) | ( sum )
 */

import { withSuggestion } from '../util/suggest.ts';
import { PUBLIC_FUNCTIONS, parametersOf } from './functions.ts';
import {
  decimalComma,
  isRelation,
  missingValue,
  standardFunction,
  unexpected,
  unknownFunction,
  unlikeExcel,
  wrongArguments,
} from './refusals.ts';
import { type Comparison, PROPERTIES, type Syntax } from './syntax.ts';
import { Refusal, type Token, tokenize } from './tokens.ts';

export type Parsed<T> =
  | {
      readonly ok: true;
      readonly value: T;
      /** Functions of one argument were typed in these spellings, and have these standard ones. */
      readonly respelt: ReadonlyMap<string, string>;
      /** Excel would read a part of the formula otherwise. */
      readonly unlikeExcel?: Refusal;
    }
  | { readonly ok: false; readonly cause: string; readonly remedy: string; readonly column: number };

const MAX_LENGTH = 100_000;
const MAX_NESTING = 200;
/** A sum of n terms is a tree of height n. The cap lets every walker of the tree be recursive. */
const MAX_HEIGHT = 2500;
const SPLIT_IT = 'Split it into parts, and define a name for each.';

type BinaryOperator = Extract<Syntax, { kind: 'binary' }>['operator'];

class Parser {
  private readonly tokens: readonly Token[];
  /** Only the nodes that are not leaves have a height here. */
  private readonly heights = new Map<Syntax, number>();
  private at = 0;
  private nesting = 0;
  private readonly respelt = new Map<string, string>();
  private callsAsExcel = false;
  private doubt?: Refusal;
  /** These powers, some with a sign, stand in no brackets of their own. */
  private readonly barePowers = new Set<Syntax>();

  constructor(text: string, hasClasses: boolean) {
    this.tokens = tokenize(text, hasClasses);
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private accept<T extends string>(...symbols: T[]): T | undefined {
    const found = symbols.find((symbol) => symbol === this.next.text);
    if (found !== undefined) this.at++;
    return found;
  }

  /** A formula that spells a function as Excel does may come from there, so it must mean the same in both. */
  finish<T>(value: T): Parsed<T> {
    if (this.next.kind !== 'end') throw unexpected(this.tokens, this.at);
    if (this.doubt && this.callsAsExcel) throw this.doubt;
    return { ok: true, value, respelt: this.respelt, unlikeExcel: this.doubt };
  }

  comparison(): Comparison {
    const left = this.sum();
    const { text: relation, kind, column } = this.next;
    if (!isRelation(relation)) {
      if (kind !== 'end' && relation !== ',' && relation !== ')') throw unexpected(this.tokens, this.at);
      const remedy = 'Write two sides with >= or <= between them.';
      throw decimalComma(this.tokens, this.at) ?? new Refusal('A comparison is needed here', remedy, column);
    }
    this.at++;
    const right = this.sum();
    if (isRelation(this.next.text)) {
      const remedy = 'Write a <= b <= c as two comparisons: a <= b, and b <= c.';
      throw new Refusal('Comparisons cannot be chained', remedy, this.next.column);
    }
    return { relation, left, right };
  }

  sum(): Syntax {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private chain(operators: BinaryOperator[], operand: () => Syntax): Syntax {
    let left = operand();
    for (let operator = this.accept(...operators); operator; operator = this.accept(...operators)) {
      left = this.binary(operator, left, operand());
    }
    return left;
  }

  private binary(operator: BinaryOperator, left: Syntax, right: Syntax): Syntax {
    return this.branch({ kind: 'binary', operator, left, right }, [left, right]);
  }

  private branch(syntax: Syntax, children: readonly Syntax[]): Syntax {
    const height = 1 + children.reduce((highest, child) => Math.max(highest, this.heights.get(child) ?? 0), 0);
    if (height > MAX_HEIGHT) {
      throw new Refusal(`The formula chains more than ${MAX_HEIGHT} operations`, SPLIT_IT, this.next.column);
    }
    this.heights.set(syntax, height);
    return syntax;
  }

  /** Every recursion of the grammar passes through here. */
  private signed(): Syntax {
    if (this.nesting++ > MAX_NESTING) {
      throw new Refusal(`The formula is nested more than ${MAX_NESTING} deep`, SPLIT_IT, this.next.column);
    }
    const { column } = this.next;
    const sign = this.accept('+', '-');
    const operand = sign ? this.signed() : this.power();
    this.nesting--;
    if (sign !== '-') return operand;
    if (this.barePowers.has(operand) && !isOddPower(operand)) this.doubt ??= unlikeExcel('sign', column);
    if (operand.kind === 'number') return { kind: 'number', value: 0 - operand.value };
    const negated = this.branch({ kind: 'negate', operand }, [operand]);
    if (this.barePowers.has(operand)) this.barePowers.add(negated);
    return negated;
  }

  private power(): Syntax {
    const base = this.value();
    const { column } = this.next;
    if (!this.accept('^')) return base;
    const exponent = this.signed();
    if (this.barePowers.has(exponent)) this.doubt ??= unlikeExcel('chain', column);
    const power = this.binary('^', base, exponent);
    this.barePowers.add(power);
    return power;
  }

  private value(): Syntax {
    const token = this.next;
    if (this.accept('(')) {
      const inner = this.sum();
      this.close(token);
      this.barePowers.delete(inner);
      return inner;
    }
    if (token.kind !== 'number' && token.kind !== 'name') throw missingValue(token, this.tokens[this.at - 1]);
    this.at++;
    if (token.kind === 'number') return numberOf(token);
    if (this.next.text === '(') return this.call(token);
    if (token.text === 'pi') return { kind: 'pi' };
    return this.accept('.') ? this.property(token.text) : { kind: 'name', name: token.text };
  }

  private close(opening: Token): void {
    if (this.accept(')')) return;
    if (this.next.kind !== 'end') throw unexpected(this.tokens, this.at);
    throw new Refusal('This "(" is never closed', 'Add the missing ")".', opening.column);
  }

  private property(name: string): Syntax {
    const { text, column } = this.next;
    const property = this.accept(...PROPERTIES);
    if (property) return { kind: 'property', name, property };
    if (/^norm$/i.test(name) && /^(?:s|dist|inv)$/i.test(text)) {
      const remedy = 'Write Phi(u) for the standard normal distribution function, and PhiInv(p) for its inverse.';
      throw new Refusal(`There is no function that begins with ${name}.${text}`, remedy, column);
    }
    const known = PROPERTIES.map((key) => `${name}.${key}`).join(', ');
    const remedy = withSuggestion(text, PROPERTIES, `Write ${known} or fractile(${name}, p).`);
    throw new Refusal(`A variable has no property "${text}"`, remedy, column);
  }

  private call(name: Token): Syntax {
    const standard = standardFunction(name.text);
    if (!standard) throw unknownFunction(name);
    this.callsAsExcel ||= standard !== name.text || standard === 'pi' || standard === 'power';
    const opening = this.tokens[this.at++];
    if (standard === 'pi' && this.accept(')')) return { kind: 'pi' };
    if (standard === 'pi' || this.next.text === ')') throw wrongArguments(name, standard);
    const condition = standard === 'if' ? this.comparison() : undefined;
    const args = condition ? [] : [this.sum()];
    const commas: (Refusal | undefined)[] = [];
    while (this.accept(',')) {
      commas.push(decimalComma(this.tokens, this.at - 1));
      args.push(this.sum());
    }
    this.close(opening);

    const syntax = callOf(standard, args, condition);
    if (args.length === 1 && standard !== name.text) this.respelt.set(name.text, standard);
    const doubt = commas.find(Boolean);
    if (syntax === undefined) throw doubt ?? wrongArguments(name, standard);
    // min and max take any number of arguments, so max(x, 1,5) can be read two ways; max(0,1) and max(1,2,3) cannot.
    if (syntax.kind === 'extreme' && doubt && commas.includes(undefined)) throw doubt;
    return this.branch(syntax, condition ? [condition.left, condition.right, ...args] : args);
  }
}

/** -(x^3) and (-x)^3 are equal. */
function isOddPower(syntax: Syntax): boolean {
  return syntax.kind === 'binary' && syntax.right.kind === 'number' && Math.abs(syntax.right.value % 2) === 1;
}

function numberOf({ text, column }: Token): Syntax {
  const value = Number(text);
  if (Number.isFinite(value) && (value !== 0 || !/^[^eE]*[1-9]/.test(text))) return { kind: 'number', value };
  throw new Refusal(`The number ${text} is out of range`, 'Use units that keep it between 1e-300 and 1e300.', column);
}

/** The result is undefined where the arguments do not suit the function. */
function callOf(name: string, args: readonly Syntax[], condition: Comparison | undefined): Syntax | undefined {
  const [first, second] = args;
  if (PUBLIC_FUNCTIONS.includes(name))
    return args.length === parametersOf(name).length ? { kind: 'function', name, args } : undefined;
  if (name === 'min' || name === 'max') return args.length >= 2 ? { kind: 'extreme', name, args } : undefined;
  if (args.length !== 2) return undefined;
  if (name === 'power') return { kind: 'binary', operator: '^', left: first, right: second };
  if (condition) return { kind: 'if', condition, yes: first, no: second };
  return first.kind === 'name' ? { kind: 'fractile', name: first.name, probability: second } : undefined;
}

function parse<T>(text: string, rule: (parser: Parser) => T, hasClasses = false): Parsed<T> {
  if (text.length > MAX_LENGTH) {
    return { ok: false, cause: `The formula has more than ${MAX_LENGTH} characters`, remedy: SPLIT_IT, column: 1 };
  }
  try {
    const parser = new Parser(text.normalize('NFC'), hasClasses);
    return parser.finish(rule(parser));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ok: false, cause: error.message, remedy: error.remedy, column: error.column };
  }
}

export function parseFormula(text: string): Parsed<Syntax> {
  return parse(text, (parser) => parser.sum());
}

/** With `hasClasses`, a name may end in the label of a class, as `φ[clay]` does. */
export function parseComparison(text: string, hasClasses = false): Parsed<Comparison> {
  return parse(text, (parser) => parser.comparison(), hasClasses);
}
