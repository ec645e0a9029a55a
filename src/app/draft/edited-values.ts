/** This file says what an edit means for the values, whatever their layout in the text. */
import { AXIS, DESIGN, FACTOR } from '../../campaign/inner-keys.ts';
import { cleanKey, quote, standardKey } from '../../campaign/spelling.ts';
import type { Edit, Path, Value } from '../source.ts';
import { isList, isMap, tableAt, type ValueMap, valueIn } from '../values.ts';

/** The message tells the user why nothing was changed. */
export class RefusedEdit extends Error {}

/** A key is held as the reader will take it. */
function keyIn(path: Path, typed: string): string {
  const [key, table] = [cleanKey(typed), tableAt(path)];
  if (key === '<<') throw new RefusedEdit('A name cannot be <<. Choose another.');
  return table ? standardKey(key, table) : key;
}

export function standardPath(path: Path): Path {
  const standard: (string | number)[] = [];
  for (const step of path) standard.push(typeof step === 'number' ? step : keyIn(standard, step));
  return standard;
}

function standardValue(value: Value, path: Path): Value {
  if (isList(value)) return value.map((item, at) => standardValue(item, [...path, at]));
  if (!isMap(value)) return value;
  const entries = new Map<string, Value>();
  for (const [typed, item] of value) {
    const key = keyIn(path, typed);
    if (entries.has(key)) throw new RefusedEdit(`The name ${quote(key)} stands twice. Rename one.`);
    entries.set(key, standardValue(item, [...path, key]));
  }
  return entries;
}

/** A short form, such as `γG: 1.35`, keeps its value when it becomes a map. */
function asMap(value: Value | undefined, path: Path): ValueMap {
  if (isMap(value)) return value;
  const table = tableAt(path);
  if (isList(value)) {
    if (table === AXIS) return new Map([['values', value]]);
    if (value.length > 0) throw new RefusedEdit(`The entries of ${path.join('.')} have positions, not names.`);
  } else if (value && (table === FACTOR || table === DESIGN)) {
    return new Map([[table === FACTOR ? 'value' : 'name', value]]);
  }
  return new Map();
}

/** A single value counts as a list of one. */
function asList(value: Value | undefined, path: Path): readonly Value[] {
  if (isMap(value)) throw new RefusedEdit(`The entries of ${path.join('.')} have names, not positions.`);
  return isList(value) ? value : value ? [value] : [];
}

function withValue(parent: Value | undefined, path: Path, value: Value, depth = 0): Value {
  if (depth === path.length) return value;
  const [step, above] = [path[depth], path.slice(0, depth)];
  if (typeof step === 'string') {
    const map = asMap(parent, above);
    return new Map(map).set(step, withValue(map.get(step), path, value, depth + 1));
  }
  const list = asList(parent, above);
  if (!Number.isInteger(step) || step < 0 || step > list.length)
    throw new RefusedEdit(`The list ${above.join('.')} has no entry ${step + 1}.`);
  return list.toSpliced(step, 1, withValue(list[step], path, value, depth + 1));
}

function applied(tree: ValueMap, edit: Edit): Value {
  const path = standardPath(edit.path);
  if (edit.kind === 'set') return withValue(tree, path, standardValue(edit.value, path));
  const [above, step] = [path.slice(0, -1), path.at(-1)];
  const parent = valueIn(tree, above);
  const exists = step !== undefined && valueIn(tree, path) !== undefined;
  if (edit.kind === 'remove') {
    if (!exists) return tree;
    if (isList(parent)) return withValue(tree, above, parent.toSpliced(Number(step), 1));
    return withValue(tree, above, new Map([...(parent as ValueMap)].filter(([key]) => key !== step)));
  }
  if (!exists || !isMap(parent)) throw new RefusedEdit(`There is no ${path.join('.')} to rename.`);
  const to = keyIn(above, edit.to);
  if (to === '') throw new RefusedEdit('A name cannot be empty.');
  if (to !== step && parent.has(to)) throw new RefusedEdit(`The name ${quote(to)} is taken. Choose another.`);
  return withValue(tree, above, new Map(Array.from(parent, ([key, value]) => [key === step ? to : key, value])));
}

export function withEdit(tree: ValueMap, edit: Edit): ValueMap {
  const edited = applied(tree, edit);
  if (!isMap(edited)) throw new RefusedEdit('A campaign must be a map of keys.');
  return edited;
}
