/** A column follows from a key's description, so a key needs no work here to have its field and its help. */
import type { Key } from '../../../campaign/inner-keys.ts';
import type { Choice, Field, GridCell, GridColumn } from '../../controls/grid-model.ts';
import { itemsIn, LIST_SEPARATOR } from '../../controls/typed.ts';
import type { Path, Value } from '../../source.ts';
import { isList, isMap, valueIn } from '../../values.ts';
import { type Change, itemsOf, textOf } from './change.ts';
import type { Layer } from './layers.ts';

/** A row's value stands at this path, in this layer. */
export interface Site {
  readonly layer: Layer;
  readonly path: Path;
}

export interface Cell extends GridCell {
  /** The cell shows the value at this path, and all below it. */
  readonly path?: Path;
}

export interface Column extends GridColumn {
  /** Any other column is shown on request, or once it is used. */
  readonly isUsual?: boolean;
  /** A row's cells are written in the order of this number, which is 0 by default. */
  readonly turn?: number;
  cell(value: Value | undefined, site: Site): Cell;
  write?(change: Change, site: Site, text: string): void;
}

/** Engineers know these keys by other words. Any other key is its own heading. */
const HEADINGS = new Map(
  Object.entries({
    period: 'Reference period',
    catalogue: 'Own catalogue files',
    let: 'Definitions',
    cases: 'Axes',
    design: 'Design parameter',
    sorm_formula: 'SORM formula',
    'sampling cov': 'Sampling: CoV of pf',
    'sampling max_samples': 'Sampling: most samples',
    'sampling sampler': 'Sampling: estimator',
    accept: 'Accepted remarks',
    dist: 'Distribution',
    use: 'Catalogue entry',
    cov: 'CoV',
    sd: 'Std. dev.',
    char: 'Char. value',
    fractile: 'Char. fractile',
    log_sd: 'Std. dev. of ln',
    max_of: 'Maximum of',
    min_of: 'Minimum of',
    'pulses rate': 'Pulse rate',
    'pulses duration': 'Pulse duration',
    per: 'One factor per',
    table: 'Table file',
    pf: 'pf',
    match: 'Match the mean',
    convert: 'Convert to the period',
  }),
);

export function heading(name: string): string {
  return HEADINGS.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

export function choicesOf(texts: Iterable<string>): Choice[] {
  return Array.from(texts, (text) => ({ text }));
}

const FIELD_KINDS: Partial<Record<Key['kind'], Field['kind']>> = {
  text: 'prose',
  number: 'number',
  beta: 'number',
  numbers: 'numbers',
  formula: 'formula',
  objective: 'formula',
};

export function fieldOf(key: Key): Field {
  const words = key.kind === 'flag' ? ['true', 'false'] : 'choices' in key ? key.choices : undefined;
  const choices = words && choicesOf(words);
  if (!key.isRepeated) return { kind: FIELD_KINDS[key.kind] ?? 'text', help: key.meaning, choices };
  const kind = key.kind === 'number' ? 'numbers' : 'words';
  return { kind, help: `${key.meaning} Separate several by semicolons.`, choices };
}

export function shownText(value: Value | undefined, { kind }: Field): string {
  return (kind === 'numbers' || kind === 'words') && isList(value)
    ? value.map(textOf).join(LIST_SEPARATOR)
    : textOf(value);
}

export function valueOfText(text: string, { kind }: Field): Value {
  if (kind !== 'numbers' && kind !== 'words') return text;
  const items = itemsIn(text, kind);
  return kind === 'words' && items.length === 1 ? items[0] : items;
}

/** An empty text removes the value, with the maps that it leaves empty below the row. */
export function writeAt(change: Change, site: Site, steps: Path, text: string, field: Field): void {
  const path = [...site.path, ...steps];
  if (text === '' && steps.length > 0) change.remove(path, site.path.length);
  else change.set(path, valueOfText(text, field));
}

/** The column holds what stands at `steps` in the row's value. */
export function plainColumn(id: string, title: string, field: Field, steps: Path, more: Partial<Column> = {}): Column {
  return {
    id,
    title,
    ...field,
    cell: (value, { path }) => ({ text: shownText(valueIn(value, steps), field), path: [...path, ...steps] }),
    write: (change, site, text) => writeAt(change, site, steps, text, field),
    ...more,
  };
}

/** A name such as `pulses rate` leads into an inner map. */
export function keyColumn(name: string, key: Key, more: Partial<Column> = {}): Column {
  return plainColumn(name, heading(name), fieldOf(key), name.split(' '), more);
}

/** A value that is not a map stands for this key alone, as `1.35` does for a factor's value. */
export function withShortForm(column: Column): Column {
  return {
    ...column,
    cell: (value, site) =>
      isMap(value) ? column.cell(value, site) : { text: shownText(value, column), path: site.path },
    write: (change, site, text) =>
      isMap(change.at(site.path)) ? column.write?.(change, site, text) : writeAt(change, site, [], text, column),
  };
}

/** Keys that no table knows get columns too, so that they can be seen and cleared. */
export function strayColumns(values: readonly (Value | undefined)[], known: readonly string[], help: string): Column[] {
  const names = new Set(values.flatMap((value) => (isMap(value) ? [...value.keys()] : [])));
  return [...names].filter((name) => !known.includes(name)).map((name) => ownColumn(name, help, [name]));
}

/** The column is headed by one of the user's names. */
export function ownColumn(name: string, help: string, steps: Path): Column {
  return plainColumn(`own ${name}`, name, { kind: 'formula', help }, steps, { isOwn: true });
}

export function computedColumn(
  title: string,
  help: string,
  text: (value: Value | undefined, site: Site) => string,
): Column {
  const cell: Column['cell'] = (value, site) => ({ text: text(value, site) });
  return { id: title.toLowerCase(), title, help, kind: 'text', role: 'computed', isUsual: true, cell };
}

export function namesIn(value: Value | undefined): string[] {
  return isMap(value) ? [...value.keys()] : itemsOf(value).map(textOf);
}
