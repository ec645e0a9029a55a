/** The names that a campaign defines and uses. A name that no layer defines is a fault in every case. */
import { didYouMean } from '../../formula/suggest.ts';
import { referencesOf, type Syntax } from '../../formula/syntax.ts';
import { isName } from '../../formula/tokens.ts';
import type { Faults, Place } from '../fault.ts';
import { type Node, quote } from './tree.ts';

/** Results are objects keyed by the user's names, and an object cannot hold this key in the ordinary way. */
export const FORBIDDEN_KEY = '__proto__';

/** The search for near names grows with the square of a file's size, so only the first faults get one. */
const MAX_SUGGESTIONS = 100;

export interface Context {
  /** Names that the formula's position provides, such as `mean` in `char`. */
  readonly words?: readonly string[];
  /** Replaces the suggestion of a near name. */
  readonly suggestion?: string;
}

export class Names {
  private readonly faults: Faults;
  private readonly defined = new Set<string>();
  private readonly excused = new Set<string>();
  private readonly uses: { syntax: Syntax; place: Place; context: Context }[] = [];

  constructor(faults: Faults) {
    this.faults = faults;
  }

  /** `layer` holds the definitions of the layer that is being read. */
  define(name: string, place: Place, layer: Map<string, Place>): void {
    const other = layer.get(name);
    if (name === 'pi' || name === FORBIDDEN_KEY) {
      this.faults.add(place, `The name ${name} is reserved`, 'Choose another name.');
    } else if (!isName(name)) {
      const remedy = 'Begin with a letter, and go on with letters, digits and _, as in γG or f_y2.';
      this.faults.add(place, `${quote(name)} cannot be used as a name in formulas`, remedy);
    } else if (other) {
      this.faults.add(place, `${name} is also defined at ${other.path}, in the same layer`, 'Remove or rename one.');
    }
    layer.set(name, place);
    this.defined.add(name);
  }

  use(syntax: Syntax, place: Place, context: Context = {}): void {
    this.uses.push({ syntax, place, context });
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

  reportUnknown(): void {
    let reported = 0;
    for (const { syntax, place, context } of this.uses) {
      const { words = [], suggestion } = context;
      for (const { name } of referencesOf(syntax)) {
        if (this.defined.has(name) || this.excused.has(name) || words.includes(name)) continue;
        const near = reported++ < MAX_SUGGESTIONS ? didYouMean(name, [...this.defined, ...words, 'pi']) : '';
        const provided = words.length > 0 ? ` Here you can also use ${words.join(', ')}.` : '';
        const remedy = `${suggestion || near} Define it under let, variables, factors, design or cases.${provided}`;
        this.faults.add(place, `The name ${name} is not defined`, remedy.trim());
      }
    }
  }
}
