/** This file tracks the names that a campaign defines and uses. One that no layer defines is a fault in every case. */

import { referencesOf, type Syntax } from '../../formula/syntax.ts';
import { isName, LOST_LETTER, symbolIn } from '../../formula/tokens.ts';
import type { Faults, Place } from '../../util/fault.ts';
import { didYouMean } from '../../util/suggest.ts';
import { cleanKey, difference, outline, quote, withKnownMu } from '../spelling.ts';
import { mention, under, worded } from '../wording.ts';
import type { Node } from './tree.ts';

/** Results are objects keyed by the user's names, and an object cannot hold this key in the ordinary way. */
export const FORBIDDEN_KEY = '__proto__';

/** The search for near names grows with the square of a file's size, so only the first faults get one. */
const MAX_SUGGESTIONS = 100;

const NO_VALUE = /^(null|none|nan|na|inf|infinity)$/i;

export interface FormulaContext {
  /** The formula's position provides these names, such as `mean` in `char`. */
  readonly words?: readonly string[];
  /** This text replaces the suggestion of a near name. */
  readonly suggestion?: string;
  /** The formula may name the factor of one class, as `φ[clay]`. */
  readonly hasClasses?: boolean;
}

/** A document can define only its keys and its design parameters, and those are known before its layers are read. */
function* candidates(node: Node): Generator<string> {
  if (node.kind !== 'map') return;
  for (const [key, value] of node.entries) {
    yield key;
    if (value.kind === 'text' && /^(design|name)$/i.test(key)) yield cleanKey(value.text);
    yield* candidates(value);
  }
}

export class Names {
  private readonly faults: Faults;
  readonly defined = new Set<string>();
  private document?: Node;
  private candidates?: ReadonlySet<string>;
  private readonly excused = new Set<string>();
  private readonly uses: { syntax: Syntax; place: Place; context: FormulaContext }[] = [];
  private readonly calls: { typed: string; standard: string; place: Place }[] = [];

  constructor(faults: Faults) {
    this.faults = faults;
  }

  /** The names of this document are about to be read. */
  expect(document: Node): void {
    this.document = document;
  }

  private get expected(): ReadonlySet<string> {
    this.candidates ??= new Set(this.document && candidates(this.document));
    return this.candidates;
  }

  mayDefine(name: string): boolean {
    return this.defined.has(name) || this.expected.has(name);
  }

  /** The formula gets µ and μ as the names' definitions have them. */
  asDefined(formula: string): string {
    if (!/[µμ]/.test(formula)) return formula;
    return formula.replace(/[\p{L}\p{M}\p{Nd}_₀-₉]+/gu, (name) =>
      this.mayDefine(name) ? name : withKnownMu(withKnownMu(name, this.defined), this.expected),
    );
  }

  /** Each defined name that looks like an earlier one gets a warning. */
  lookAlikes(): string[] {
    const first = new Map<string, string>();
    return [...this.defined].flatMap((name) => {
      const other = first.get(outline(name));
      if (other === undefined) first.set(outline(name), name);
      return other === undefined ? [] : `Two names look alike but are not the same: ${difference(name, other)}.`;
    });
  }

  /** `layer` holds the definitions of the layer that is being read. */
  define(name: string, place: Place, layer: Map<string, Place>): void {
    const other = layer.get(name);
    if (name === 'pi' || name === FORBIDDEN_KEY) {
      this.faults.add(place, `The name ${name} is reserved`, 'Choose another name.');
    } else if (!isName(name)) {
      const rule = 'Begin with a letter, and go on with letters, digits and _, as in γG or f_y2.';
      const remedy = /[?\ufffd]/.test(name) ? LOST_LETTER : rule;
      this.faults.add(place, `${quote(name)} cannot be used as a name in formulas`, remedy);
    } else if (other) {
      const where = worded(
        place,
        `at ${other.path}, in the same layer`,
        `in ${mention(other)}, with the same "applies to"`,
      );
      this.faults.add(place, `${name} is also defined ${where}`, 'Remove or rename one.');
    }
    layer.set(name, place);
    this.defined.add(name);
  }

  use(syntax: Syntax, place: Place, context: FormulaContext = {}): void {
    this.uses.push({ syntax, place, context });
  }

  /** A formula calls these functions of one argument in other spellings than their own. */
  call(respelt: ReadonlyMap<string, string>, place: Place): void {
    for (const [typed, standard] of respelt) this.calls.push({ typed, standard, place });
  }

  /** Formulas use these names, besides the words that their positions provide. */
  used(): Set<string> {
    const names = new Set<string>();
    for (const { syntax, context } of this.uses) {
      for (const { name } of referencesOf(syntax)) if (!context.words?.includes(name)) names.add(name);
    }
    return names;
  }

  /** A part that could not be read may have defined any word in it, so these words are not reported as unknown. */
  excuse(node: Node): void {
    if (node.kind === 'text') this.excused.add(node.text);
    if (node.kind === 'list') for (const item of node.items) this.excuse(item);
    if (node.kind !== 'map') return;
    for (const [key, value] of node.entries) {
      this.excused.add(key);
      this.excuse(value);
    }
  }

  private suggest(name: string, words: readonly string[]): string {
    if (NO_VALUE.test(name)) return 'If it marks a missing value, write a finite number or leave it out.';
    const twin = [...this.defined].find((known) => outline(known) === outline(name));
    if (twin !== undefined) return `Did you mean ${twin}? Here ${difference(name, twin)}.`;
    const stem = /^(.+?)_?k$/.exec(name)?.[1];
    if (stem && this.defined.has(stem)) return `For the characteristic value of a variable ${stem}, write ${stem}.k.`;
    return didYouMean(name, [...this.defined, ...words, 'pi']);
  }

  /** Once all is read, unknown names are refused, and calls such as `LN(a + b)` where `LN` is a name too. */
  reportUnknown(): void {
    for (const { typed, standard, place } of this.calls.filter(({ typed }) => this.defined.has(typed))) {
      const remedy = `Write ${standard}(…) for the function, or ${typed} * (…) for the product.`;
      this.faults.add(place, `${typed}(…) is ambiguous, as the campaign defines the name ${typed}`, remedy);
    }
    let reported = 0;
    for (const { syntax, place, context } of this.uses) {
      const { words = [], suggestion } = context;
      for (const reference of referencesOf(syntax)) {
        const name = symbolIn(reference.name);
        if (this.defined.has(name) || this.excused.has(name) || words.includes(name)) continue;
        const near = reported++ < MAX_SUGGESTIONS ? this.suggest(name, words) : '';
        const provided = words.length > 0 ? ` Here you can also use ${words.join(', ')}.` : '';
        const remedy = `${suggestion || near} Define it ${under(place, 'let', 'variables', 'factors', 'design', 'cases')}.${provided}`;
        this.faults.add(place, `The name ${name} is not defined`, remedy.trim());
      }
    }
  }
}
