/** A name is renamed wherever the campaign uses it, so that the campaign keeps its meaning. */

import { STATISTIC_NAMES } from '../../../campaign/constraints.ts';
import type { Key } from '../../../campaign/inner-keys.ts';
import { OBJECTIVE_NAMES } from '../../../campaign/keys.ts';
import { OBJECTIVE_WORDS } from '../../../campaign/model.ts';
import { withKnownMu } from '../../../campaign/spelling.ts';
import { isName, Refusal, splitClass, symbolIn, type Token, tokenize } from '../../../formula/tokens.ts';
import { counted } from '../../../util/text.ts';
import { Refused } from '../../controls/grid-model.ts';
import type { Path, Value } from '../../source.ts';
import { isMap, type ValueMap, valueIn } from '../../values.ts';
import { type Change, entriesOf, leavesOf, textOf } from './change.ts';
import { layersOf } from './layers.ts';

/** In this formula, the `words` have a meaning of their own. */
interface Use {
  readonly path: Path;
  readonly text: string;
  readonly words: readonly string[];
}

const WITH_FORMULAS: readonly Key['kind'][] = ['formula', 'formulas', 'checks', 'limitState', 'correlations', 'design'];

function usesIn(value: Value, key: Key | undefined, path: Path): Use[] {
  const all = (words: readonly string[]): Use[] =>
    leavesOf(value, path).map(([at, text]) => ({ path: at, text, words }));
  if (key?.kind === 'constraints') return all(STATISTIC_NAMES);
  if (key?.kind === 'objective') return OBJECTIVE_NAMES.some((name) => name === value) ? [] : all(OBJECTIVE_WORDS);
  if (key?.kind === 'map')
    return entriesOf(value).flatMap(([name, item]) => usesIn(item, key.table.keys[name], [...path, name]));
  if (key?.kind !== 'variables') return key && WITH_FORMULAS.includes(key.kind) ? all([]) : [];
  return all([]).flatMap((use) => {
    const parameter = use.path[path.length + 1];
    if (parameter === 'dist' || parameter === 'use') return [];
    return parameter === 'char' ? { ...use, words: ['mean', 'sd'] } : use;
  });
}

function formulasOf(tree: ValueMap): Use[] {
  return layersOf(tree).flatMap(({ path, table }) =>
    entriesOf(valueIn(tree, path)).flatMap(([name, value]) => usesIn(value, table.keys[name], [...path, name])),
  );
}

/** The names in a text are found as the parser finds them. A text that it refuses has none. */
function namesOf(typed: string): { text: string; names: Token[] } {
  const text = typed.normalize('NFC').replace(/(?!\u00ad)\p{Cf}|(?<=\p{L})\u00ad(?=\p{L})/gu, '');
  try {
    const tokens = tokenize(text, true);
    const isUse = ({ kind }: Token, at: number): boolean =>
      kind === 'name' && tokens[at - 1]?.text !== '.' && tokens[at + 1].text !== '(';
    return { text, names: tokens.filter(isUse) };
  } catch (error) {
    if (error instanceof Refusal) return { text, names: [] };
    throw error;
  }
}

/** The result is the number of formulas that changed. */
function rewriteNames(change: Change, renamed: (name: string, use: Use) => string): number {
  let count = 0;
  for (const use of formulasOf(change.tree)) {
    const { text, names } = namesOf(use.text);
    const changed = names.reduceRight(
      (done, { text: name, column }) =>
        done.slice(0, column - 1) + renamed(name, use) + done.slice(column - 1 + name.length),
      text,
    );
    if (changed === text) continue;
    change.set(use.path, changed);
    count++;
  }
  return count;
}

/** The name of an axis of options, or of a table, does not stand in formulas. */
export function isNumericAxis(axis: Value | undefined): boolean {
  return !(isMap(axis) && (axis.has('options') || axis.has('table')));
}

function entriesUnder(
  tree: ValueMap,
  keys: readonly string[],
): { path: Path; name: string; key: string; value: Value }[] {
  return layersOf(tree).flatMap(({ path }) =>
    keys.flatMap((key) =>
      entriesOf(valueIn(tree, [...path, key])).map(([name, value]) => ({
        path: [...path, key, name],
        name,
        key,
        value,
      })),
    ),
  );
}

function definitionsOf(tree: ValueMap): ReturnType<typeof entriesUnder> {
  return entriesUnder(tree, ['variables', 'factors', 'let', 'cases']).filter(
    ({ key, value }) => key !== 'cases' || isNumericAxis(value),
  );
}

/** Some layer defines each of these names for formulas. */
export function definedNames(tree: ValueMap): Set<string> {
  const designs = layersOf(tree).map(({ path }) => valueIn(tree, [...path, 'design']));
  const names = [
    ...designs.map((design) => textOf(valueIn(design, ['name']) ?? design)),
    ...definitionsOf(tree).map(({ name }) => symbolIn(name)),
  ];
  return new Set(names.filter(isName));
}

export function checkSymbol(name: string): void {
  if (!isName(name))
    throw new Refused(`${name} cannot stand in a formula. Begin with a letter, and go on with letters, digits and _.`);
}

/** Factors with `per` follow an axis that has been renamed, unless another axis keeps the old name. */
export function followAxis(change: Change, from: string, to: string): void {
  if (entriesUnder(change.tree, ['cases']).some(({ name }) => name === from)) return;
  for (const { path, value } of entriesUnder(change.tree, ['factors']))
    for (const [at, text] of leavesOf(valueIn(value, ['per']), [...path, 'per'])) if (text === from) change.set(at, to);
}

/**
 * This renames every definition and use of a name. Where the other name is in use already, that would join two things,
 * so nothing is changed and the result is false.
 */
export function renameSymbol(change: Change, from: string, to: string): boolean {
  const known = definedNames(change.tree);
  const isUsed = ({ text, words }: Use): boolean =>
    !words.includes(to) && namesOf(text).names.some((name) => symbolIn(name.text) === to);
  if (known.has(to) || formulasOf(change.tree).some(isUsed)) return false;
  const formulas = rewriteNames(change, (name, { words }) => {
    const symbol = symbolIn(name);
    if (withKnownMu(symbol, known) !== from || words.includes(symbol)) return name;
    if (words.includes(to))
      throw new Refused(`${to} has a meaning of its own where ${from} is used. Choose another name.`);
    return to + name.slice(symbol.length);
  });
  // An option's definitions come before the axis that holds them.
  const definitions = definitionsOf(change.tree)
    .filter(({ name }) => symbolIn(name) === from)
    .reverse();
  for (const { path, name } of definitions) change.rename(path, to + name.slice(from.length));
  if (definitions.some(({ key }) => key === 'cases')) followAxis(change, from, to);
  const places = [
    formulas > 0 && counted(formulas, 'formula'),
    definitions.length > 1 && `${definitions.length} definitions`,
  ];
  if (places.some(Boolean)) change.notes.add(`${from} is renamed to ${to} in ${places.filter(Boolean).join(' and ')}.`);
  if (entriesUnder(change.tree, ['cases']).some(({ value }) => valueIn(value, ['table'])))
    change.notes.add(`A table file keeps its headings, so rename any column ${from} in the file.`);
  return true;
}

/** Classes such as `φ[clay]` follow an option of the axis, or a component, that has been renamed. */
export function followClass(change: Change, axis: string, from: string, to: string): void {
  const factors = entriesUnder(change.tree, ['factors']);
  const positionsOf = (symbol: string): number[] =>
    factors.flatMap(({ name, value }) =>
      name === symbol ? leavesOf(valueIn(value, ['per']), []).findIndex(([, text]) => text === axis) : [],
    );
  const renamed = (name: string): string => {
    const parts = splitClass(name);
    if (!parts) return name;
    const positions = positionsOf(parts.name);
    const part = (text: string, at: number): string =>
      positions.includes(at) && text.trim() === from ? text.replace(from, () => to) : text;
    return `${parts.name}[${parts.label.replace(/[^;]+/g, (one) => one.split(',').map(part).join(','))}]`;
  };
  for (const { path, name } of factors) if (renamed(name) !== name) change.rename(path, renamed(name));
  rewriteNames(change, renamed);
}
