/** The resolver turns one scope's names into expressions. Each plain number that a name stands for becomes an input. */

import { divide, multiply } from '../formula/arithmetic.ts';
import { constant, type Expr, type Operand, type Slot, slot, slotsOf } from '../formula/expression.ts';
import { abs, PhiInv } from '../formula/functions.ts';
import { lower } from '../formula/lower.ts';
import type { Reference, Syntax } from '../formula/syntax.ts';
import type { ParameterKey, RandomVariable } from '../probability/law.ts';
import { buildVariable } from '../probability/variable/index.ts';
import type { Place } from '../util/fault.ts';
import { didYouMean } from '../util/suggest.ts';
import { type Formula, LIMITS, type VariableDefinition } from './campaign.ts';
import type { Definition, Scope } from './scope.ts';
import { under, worded } from './wording.ts';

/** The value of an input slot comes from its source. */
export type Source =
  | { readonly kind: 'design' }
  | { readonly kind: 'factor' | 'let' | 'axis'; readonly name: string }
  /** A parameter's input is the number itself. For a formula it is a multiplier of 1, by which that can be varied. */
  | { readonly kind: 'parameter'; readonly name: string; readonly key: ParameterKey };

export interface Input {
  readonly slot: Slot;
  readonly source: Source;
}

/** The design parameter has this position among a model's inputs, whether or not the scope has one. */
export const DESIGN_INPUT = 0;

export interface NamedVariable {
  readonly name: string;
  /** This slot stands for the random variable itself. */
  readonly value: Slot;
  readonly law: RandomVariable;
  readonly parameters: ReadonlyMap<ParameterKey, Expr>;
}

/** Some words have a meaning of their own in one kind of formula. They come before the scope's names. */
type Words = ReadonlyMap<string, Expr>;

/** `kind` marks the faults that some callers treat apart from the rest. */
export type Complain = (place: Place, cause: string, remedy: string, kind?: 'unknown-name' | 'cycle') => void;

/** This gives a multiplier for the numbers that formulas take from a variable, such as `Q.k` and `Q.mean`. */
export type ScaleOf = (variable: string) => Operand;

const NO_WORDS: Words = new Map();
const UNRESOLVED = constant(Number.NaN);
/** This cap keeps the recursion well inside the stack. */
const MAX_CHAIN = 200;

export class Resolver {
  readonly inputs: Input[] = [{ slot: slot(), source: { kind: 'design' } }];
  readonly variables = new Map<string, NamedVariable>();
  /** These names have been looked up. */
  readonly reached = new Set<string>();
  /** The resolver is unsound once there has been a complaint. */
  isSound = true;
  private readonly values = new Map<string, Expr>();
  private readonly chain: string[] = [];
  private readonly scope: Scope;
  private readonly complain: Complain;
  private readonly scaleOf: ScaleOf;

  constructor(scope: Scope, complain: Complain, scaleOf: ScaleOf = () => 1) {
    this.scope = scope;
    this.scaleOf = scaleOf;
    this.complain = (...fault) => {
      this.isSound = false;
      complain(...fault);
    };
  }

  /** This formula may hold random variables. */
  random(syntax: Syntax, place: Place, words: Words = NO_WORDS): Expr {
    return lower(syntax, (reference) => this.resolve(reference, place, words));
  }

  /** This formula must be a number in each case. */
  number(syntax: Syntax, place: Place, words: Words = NO_WORDS): Expr {
    const expr = this.random(syntax, place, words);
    if (expr.kind === 'constant' || this.variables.size === 0) return expr;
    const used = slotsOf([expr]);
    const bare = [...this.variables.values()].filter(({ value }) => used.has(value));
    for (const { name } of bare) {
      const remedy = `Write ${name}.k for its characteristic value, or ${name}.mean, here or in the ${worded(place, 'let', 'definition')} that brings it in.`;
      this.complain(place, `${name} is a random variable, but a number is needed here`, remedy);
    }
    return bare.length > 0 ? UNRESOLVED : expr;
  }

  variable(name: string, place: Place): NamedVariable | undefined {
    const definition = this.lookUp(name, place);
    if (!definition) return undefined;
    if (definition.kind !== 'variable') {
      this.complain(
        place,
        `${name} is not a random variable`,
        `Define it ${under(place, 'variables')}, or write ${name} alone.`,
      );
      return undefined;
    }
    const known = this.variables.get(name);
    if (known) return known;
    if (this.variables.size >= LIMITS.variables) {
      const remedy = `Join variables that act together into one, or give those that hardly matter as numbers ${under(place, 'let')}.`;
      this.complain(place, `a case has more than ${LIMITS.variables} variables`, remedy);
      return undefined;
    }
    return this.within(name, place, () => this.buildVariable(name, definition.variable));
  }

  private resolve(reference: Reference, place: Place, words: Words): Expr {
    if (reference.kind === 'name') return words.get(reference.name) ?? this.valueOf(reference.name, place);
    const law = this.variable(reference.name, place)?.law;
    if (!law) return UNRESOLVED;
    const scale = this.scaleOf(reference.name);
    if (reference.kind === 'fractile')
      return multiply(scale, law.stated.fromStandard(PhiInv(this.number(reference.probability, place, words))));
    const { mean, sd } = law.stated;
    return reference.property === 'cov'
      ? divide(sd, abs(mean))
      : multiply(scale, { k: law.characteristic, mean, sd }[reference.property]);
  }

  private valueOf(name: string, place: Place): Expr {
    if (name === this.scope.design?.name) return this.inputs[DESIGN_INPUT].slot;
    const known = this.values.get(name);
    if (known) return known;
    const definition = this.lookUp(name, place);
    const value = definition && this.define(name, definition, place);
    if (value) this.values.set(name, value);
    return value ?? UNRESOLVED;
  }

  private define(name: string, definition: Definition, place: Place): Expr | undefined {
    if (definition.kind === 'variable') return this.variable(name, place)?.value;
    if (definition.kind !== 'let' || definition.formula.syntax.kind === 'number')
      return this.input({ kind: definition.kind, name });
    return this.within(name, place, () => this.random(definition.formula.syntax, definition.place));
  }

  private lookUp(name: string, place: Place): Definition | undefined {
    this.reached.add(name);
    const definition = this.scope.definitions.get(name);
    if (definition) return definition;
    if (name === this.scope.design?.name) {
      this.complain(place, `${name} is the design parameter, not a random variable`, `Write ${name} alone.`);
    } else {
      const suggestion = didYouMean(name, this.scope.definitions.keys());
      const remedy = `Define it in every component and option that uses it. ${suggestion}`.trim();
      this.complain(place, `${name} is not defined`, remedy, 'unknown-name');
    }
    return undefined;
  }

  /** A name's meaning is built unless that is already under way, which would be a cycle. */
  private within<T>(name: string, place: Place, build: () => T): T | undefined {
    if (this.chain.includes(name)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(name)), name].join(' → ');
      const isOwnMoment = this.chain.at(-1) === name && this.scope.definitions.get(name)?.kind === 'variable';
      const remedy = isOwnMoment ? 'In char, write mean and sd alone.' : 'Define one of them without the others.';
      this.complain(place, `the definitions are circular: ${cycle}`, remedy, 'cycle');
      return undefined;
    }
    if (this.chain.length >= MAX_CHAIN) {
      const remedy = 'Join some of them into one formula.';
      this.complain(place, `more than ${MAX_CHAIN} definitions depend on each other in a chain`, remedy);
      return undefined;
    }
    this.chain.push(name);
    const built = build();
    this.chain.pop();
    return built;
  }

  private input(source: Source): Slot {
    const input = { slot: slot(), source };
    this.inputs.push(input);
    return input.slot;
  }

  private buildVariable(name: string, definition: VariableDefinition): NamedVariable {
    const parameters = new Map<ParameterKey, Expr>();
    const parameter = (key: ParameterKey, own?: { mean: Expr; sd: Expr }): Expr => {
      const { syntax, place, isDerived } = definition.parameters.get(key) as Formula;
      const input = this.input({ kind: 'parameter', name, key });
      return syntax.kind === 'number'
        ? input
        : multiply(input, this.number(syntax, place, new Map(own && !isDerived ? Object.entries(own) : [])));
    };
    const law = buildVariable(definition.dist, new Set(definition.parameters.keys()), (key, own) => {
      if (!parameters.has(key)) parameters.set(key, parameter(key, own));
      return parameters.get(key) as Expr;
    });
    const variable = { name, value: slot(), law, parameters };
    this.variables.set(name, variable);
    return variable;
  }
}
