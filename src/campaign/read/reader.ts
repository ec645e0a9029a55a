/**
 * The reader takes values of each kind from the tree. A method returns undefined for an absent node and for one whose
 * fault has been reported, so that reading goes on and finds the other faults.
 */

import { Catalogue } from '../../catalog/sets/index.ts';
import { evaluateConstant } from '../../formula/lower.ts';
import { type Parsed, parseComparison, parseFormula } from '../../formula/parse.ts';
import { FAMILY_NAMES, type FamilyName } from '../../probability/law.ts';
import { type Faults, isInWorkbook, type Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import type { Condition, Formula, RoleValues, ValueOf } from '../campaign.ts';
import type { Key, KeyTable, NumberRule } from '../inner-keys.ts';
import { type CampaignKey, fieldName, type LayerTable } from '../keys.ts';
import type { Provenance } from '../provenance.ts';
import { cleanKey, FAMILY_ALIASES, quote, standardKey, standardWord, typedNumber } from '../spelling.ts';
import { mention } from '../wording.ts';
import { foreignKey, missingKey, repeatedKey, wrongShape } from './key-faults.ts';
import { type FormulaContext, Names } from './names.ts';
import { itemsOf, type Node, valueAt } from './tree.ts';

/** Campaigns and catalogue files alike have this version. */
const VERSION = 1;

type KeyName<Table extends KeyTable> = keyof Table['keys'] & string;

/** A map's nodes are held under the standard spellings of its table's keys. */
export interface Fields<Table extends KeyTable> {
  readonly table: Table;
  readonly values: Partial<Record<KeyName<Table>, Node>>;
  /** A map is incomplete if a key was refused. A key that then seems to be missing is not reported too. */
  readonly complete: boolean;
  readonly place: Place;
}

const KIND_NAMES = { map: 'a map of keys', list: 'a list', text: 'a single value' };

export function isBlank(node: Node): boolean {
  return node.kind === 'text' && node.text.trim() === '';
}

export class Reader {
  readonly names: Names;
  readonly warnings: string[] = [];
  readonly catalogue = new Catalogue();
  /** Each use of the catalogue adds an entry. */
  readonly sources: Provenance[] = [];
  private readonly faults: Faults;

  constructor(faults: Faults) {
    this.faults = faults;
    this.names = new Names(faults);
  }

  refuse({ place }: { readonly place: Place }, cause: string, remedy: string): undefined {
    this.faults.add(place, cause, remedy);
  }

  private expect<Kind extends keyof typeof KIND_NAMES>(
    node: Node | undefined,
    kind: Kind,
    example: string,
  ): Extract<Node, { kind: Kind }> | undefined {
    if (node === undefined || node.kind === 'refused') return undefined;
    if (isBlank(node)) return this.refuse(node, 'The value is missing', `Write ${example}, and check the indentation.`);
    if (node.kind === kind) return node as Extract<Node, { kind: Kind }>;
    this.names.excuse(node);
    if (isInWorkbook(node.place)) return this.refuse(node, 'This entry has no meaning here', 'Empty the cell.');
    const found = node.kind === 'text' ? quote(node.text) : KIND_NAMES[node.kind];
    return this.refuse(node, `Expected ${KIND_NAMES[kind]}, but found ${found}`, `Write ${example}.`);
  }

  text(node: Node | undefined, example: string): string | undefined {
    return this.expect(node, 'text', example)?.text.normalize('NFC').trim();
  }

  list(node: Node | undefined, example: string): readonly Node[] | undefined {
    return this.expect(node, 'list', example)?.items;
  }

  /** An empty list or map is refused, where leaving it empty can only be a slip. */
  filled(node: Node | undefined): Node | undefined {
    const isEmpty = node?.kind === 'list' ? node.items.length === 0 : node?.kind === 'map' && node.entries.size === 0;
    return node && isEmpty ? this.refuse(node, 'This is empty', 'Give at least one entry, or remove the key.') : node;
  }

  /** The keys of this map are the user's own names. */
  named<T>(node: Node | undefined, example: string, read: (item: Node, name: string) => T | undefined): Map<string, T> {
    const found = new Map<string, T>();
    for (const [name, item] of this.expect(node, 'map', example)?.entries ?? []) {
      const value = name === '' ? this.refuse(item, 'A name is empty', 'Write name: value.') : read(item, name);
      if (value !== undefined) found.set(name, value);
    }
    return found;
  }

  fields<Table extends KeyTable>(node: Node, table: Table): Fields<Table> {
    const map = this.expect(node, 'map', table.example);
    const values: Partial<Record<string, Node>> = {};
    for (const [typed, value] of map?.entries ?? []) {
      const key = standardKey(typed, table);
      const first = Object.hasOwn(values, key) ? values[key] : undefined;
      if (first || !Object.hasOwn(table.keys, key)) {
        this.refuse(value, ...(first ? repeatedKey(key, first.place) : foreignKey(key, value.place, table)));
        this.names.excuse(value);
      } else values[key] = value;
    }
    return { table, values, complete: Object.keys(values).length === map?.entries.size, place: node.place };
  }

  required<Table extends KeyTable>(fields: Fields<Table>, name: KeyName<Table>): Node | undefined {
    if (fields.values[name] || !fields.complete) return fields.values[name];
    this.faults.add(...missingKey(fields.place, name, fields.table));
    return undefined;
  }

  /** This gives the first key of the one shape that a map has. `hint` ends the remedy where it has none, or several. */
  shape(fields: Fields<KeyTable>, hint = ''): string | undefined {
    const { table, place, complete } = fields;
    const found = (table.shapes ?? []).filter((names) => names.some((name) => fields.values[name]));
    if (found.length === 1) return found[0][0];
    return complete ? this.refuse(fields, ...wrongShape(place, Object.keys(fields.values), table, hint)) : undefined;
  }

  /** This reads a key of a plain kind as its table describes it. */
  value<Table extends KeyTable, Name extends KeyName<Table>>(
    fields: Fields<Table>,
    name: Name,
  ): ValueOf<Table['keys'][Name]> | undefined {
    const key = fields.table.keys[name];
    const node = key.isRequired ? this.required(fields, name) : fields.values[name];
    return (node && this.read(node, key)) as ValueOf<Table['keys'][Name]> | undefined;
  }

  /** This reads the stated keys of one role, in the table's order. `read` is needed where some are structures. */
  ofRole<Role extends CampaignKey['role']>(
    { table, values }: Fields<LayerTable>,
    role: Role,
    read = (node: Node, key: Key): unknown => this.read(node, key),
  ): RoleValues<Role> {
    const found: Record<string, unknown> = {};
    for (const name of Object.keys(table.keys) as KeyName<LayerTable>[]) {
      const node = values[name];
      if (node && table.keys[name].role === role) found[fieldName(name)] = read(node, table.keys[name]);
    }
    return found as RoleValues<Role>;
  }

  /** Repeated choices form a set, in the order of the table. */
  read(node: Node, key: Key): unknown {
    if (!key.isRepeated) return this.readOne(node, key);
    const items = itemsOf(node).flatMap((item) => this.readOne(item, key) ?? []);
    return key.kind === 'choice' ? key.choices.filter((choice) => items.includes(choice)) : items;
  }

  private readOne(node: Node, key: Key): unknown {
    if (key.kind === 'text' || key.kind === 'name') return this[key.kind](node, key.example ?? key.kind);
    if (key.kind === 'number') return this.number(node, key.rule);
    if (key.kind === 'formula') return this.formula(node);
    if (key.kind === 'choice') return this.choice(node, key.choices, key.noun);
    if (key.kind === 'flag') return this.choice(node, ['true', 'false'], 'truth value') === 'true';
    if (key.kind !== 'map') throw new Error(`A value of the kind ${key.kind} needs a reader function of its own.`);
    const fields = this.fields(node, key.table);
    return Object.fromEntries(Object.keys(key.table.keys).map((name) => [fieldName(name), this.value(fields, name)]));
  }

  /** Nothing else is read from a later version, whose keys may mean something else. */
  checkVersion(tree: Node): void {
    const node = valueAt(tree, 'version');
    const version = this.number(node, { holds: (value) => value >= VERSION, needed: String(VERSION) });
    if (node === undefined || version === undefined || version === VERSION) return;
    this.refuse(node, `This release reads version ${VERSION}, not version ${version}`, 'Update gammacal.');
    this.faults.throwIfAny();
  }

  /** A choice is one of gammacal's own words, in any spelling. */
  choice<T extends string>(node: Node | undefined, choices: readonly T[], what: string): T | undefined {
    return this.pick(node, choices, what, (text) => standardWord(text, choices));
  }

  family(node: Node | undefined): FamilyName | undefined {
    return this.pick(node, FAMILY_NAMES, 'distribution', (text) => standardWord(text, FAMILY_NAMES, FAMILY_ALIASES));
  }

  /** The user's own names keep their letter case. */
  nameAmong(node: Node | undefined, names: readonly string[], what: string): string | undefined {
    return this.pick(node, names, what, (text) => names.find((name) => name === text));
  }

  /** A name is cleaned as keys are, since it must match one. */
  name(node: Node | undefined, example: string): string | undefined {
    const text = this.text(node, example);
    return text && cleanKey(text);
  }

  private pick<T extends string>(
    node: Node | undefined,
    choices: readonly T[],
    what: string,
    find: (text: string) => T | undefined,
  ): T | undefined {
    const example = `one of ${choices.join(', ')}`;
    const text = this.name(node, example);
    if (node === undefined || text === undefined) return undefined;
    return (
      find(text) ??
      this.refuse(node, `There is no ${what} ${quote(text)}`, withSuggestion(text, choices, `Write ${example}.`))
    );
  }

  private parsed<T>(
    node: Node | undefined,
    example: string,
    parse: (text: string) => Parsed<T>,
    suggestion = '',
  ): { value: T; text: string; place: Place } | undefined {
    const typed = this.text(node, example);
    if (node === undefined || typed === undefined) return undefined;
    const number = typedNumber(typed);
    if (number && 'cause' in number) return this.refuse(node, number.cause, number.remedy);
    const text = number ? String(number.value) : this.names.asDefined(typed);
    const result = parse(text);
    if (result.ok) {
      this.names.call(result.respelt, node.place);
      const doubt = isInWorkbook(node.place) && result.unlikeExcel;
      if (doubt) this.warnings.push(`${mention(node.place, quote(text))}: ${doubt.message}. ${doubt.remedy}`);
      return { value: result.value, text, place: node.place };
    }
    const cause = `${result.cause} (character ${result.column} of ${quote(text)})`;
    return this.refuse(node, cause, suggestion || result.remedy);
  }

  /** A number must be finite, and may be written as arithmetic such as 1/3. */
  number(node: Node | undefined, rule?: NumberRule): number | undefined {
    const parsed = this.parsed(node, 'a number', parseFormula);
    if (parsed === undefined) return undefined;
    const value = evaluateConstant(parsed.value);
    if (value !== undefined && Number.isFinite(value)) {
      if (!rule || rule.holds(value)) return value;
      return this.refuse(parsed, `The value ${value} is not possible here`, `It must be ${rule.needed}.`);
    }
    const cause = `${quote(parsed.text)} is not a ${value === undefined ? '' : 'finite '}number`;
    return this.refuse(parsed, cause, 'Write a number, or arithmetic without names such as 1/3.');
  }

  formula(node: Node | undefined, context: FormulaContext = {}): Formula | undefined {
    const parsed = this.parsed(node, 'a number or a formula', parseFormula, context.suggestion);
    if (parsed === undefined) return undefined;
    this.names.use(parsed.value, parsed.place, context);
    return { text: parsed.text, syntax: parsed.value, place: parsed.place };
  }

  condition(
    node: Node,
    relations: readonly Condition['relation'][],
    context: FormulaContext = {},
  ): Condition | undefined {
    const allowed = relations.join(' or ');
    const parsed = this.parsed(node, `a comparison with ${allowed}`, (text) =>
      parseComparison(text, context.hasClasses),
    );
    if (parsed === undefined) return undefined;
    const { value, text, place } = parsed;
    for (const side of [value.left, value.right]) this.names.use(side, place, context);
    const relation = relations.find((known) => known === value.relation);
    if (relation) return { ...value, relation, text, place };
    return this.refuse(node, `"${value.relation}" cannot be used here`, `Compare with ${allowed}.`);
  }
}
