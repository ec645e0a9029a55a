import { AXIS } from '../../../campaign/inner-keys.ts';
import { KEYS } from '../../../campaign/keys.ts';
import { without } from '../../../campaign/sheets/layout.ts';
import { Refused } from '../../controls/grid-model.ts';
import type { Path, Value } from '../../source.ts';
import { isList, isMap, type ValueMap, valueIn } from '../../values.ts';
import { entriesOf, isEmpty, textOf } from './change.ts';
import { type Column, keyColumn, namesIn, strayColumns, withShortForm } from './columns.ts';
import { layersOf } from './layers.ts';
import { optionSheet } from './members.ts';
import { followAxis, isNumericAxis } from './rename.ts';
import { CollectionSheet, type Sheet, valuesUnder } from './sheet.ts';

const USUAL = ['from', 'to', 'count', 'values', 'weights'];

/** Each kind of axis is told by its first key, and begins with these. */
const KINDS: Readonly<Record<string, { note: string; keys: readonly string[] }>> = {
  values: { note: 'a list of numbers', keys: ['values'] },
  range: { note: 'equally spaced numbers', keys: ['from', 'to', 'count'] },
  options: { note: 'named alternatives, such as wind and snow', keys: ['options'] },
  table: { note: 'the rows of a CSV or xlsx file', keys: ['table'] },
};

function kindOf(axis: Value | undefined): string {
  if (!isMap(axis)) return isEmpty(axis) ? '' : 'values';
  const isStated = (first: string): boolean =>
    !!AXIS.shapes?.find((shape) => shape[0] === first)?.some((key) => axis.has(key));
  return Object.keys(KINDS).find((kind) => isStated(KINDS[kind].keys[0])) ?? '';
}

const KIND: Column = {
  id: 'kind',
  title: 'Kind',
  help: 'What the axis runs over. Another kind starts the axis afresh.',
  kind: 'text',
  choices: Object.entries(KINDS).map(([text, { note }]) => ({ text, note })),
  isUsual: true,
  turn: -1,
  cell: (value) => ({ text: kindOf(value) }),
  write(change, { path }, text) {
    if (text === '') return;
    if (!Object.hasOwn(KINDS, text)) throw new Refused(`An axis is of the kind ${Object.keys(KINDS).join(', ')}.`);
    const old = kindOf(change.at(path));
    if (old) change.notes.add(`The axis no longer has its ${old}. Undo brings that back.`);
    const first = (key: string): Value => (key === 'options' ? new Map() : key === 'values' ? [] : '');
    change.set(path, new Map(KINDS[text].keys.map((key) => [key, first(key)])));
  },
};

/** A cell of another kind of axis takes no text while it is empty. */
function axisColumn(column: Column): Column {
  const cell: Column['cell'] = (value, site) => {
    const [kind, own] = [kindOf(value), column.cell(value, site)];
    const shape = AXIS.shapes?.find(([first]) => first === KINDS[kind]?.keys[0]);
    if (!shape || shape.includes(column.id) || own.text) return own;
    return { text: '', lock: `This axis is of the kind "${kind}". Change its kind first.` };
  };
  return { ...column, cell };
}

export function axisSheets(tree: ValueMap): Sheet[] {
  const keys = Object.entries(without(AXIS.keys, 'options')).map(([name, key]) => {
    const column = keyColumn(name, key, { isUsual: USUAL.includes(name) });
    const help =
      key.kind === 'numbers' ? `${key.meaning} Separate them by semicolons, or paste a row or a column.` : key.meaning;
    return axisColumn({ ...(name === 'values' ? withShortForm(column) : column), help });
  });
  const axes = new CollectionSheet(tree, {
    title: 'Axes',
    help: 'An axis is something that varies among the design cases, such as the share of the variable load. A case is a component with one pick from each axis.',
    noun: 'an axis',
    steps: ['cases'],
    form: 'named',
    naming: {
      help: KEYS.cases.meaning,
      stem: 'axis',
      aliases: ['axis'],
      isSymbol: (value) => isNumericAxis(value) && (isList(value) || kindOf(value) !== ''),
      follow: followAxis,
    },
    columns: [
      KIND,
      ...keys,
      ...strayColumns(valuesUnder(tree, 'cases'), Object.keys(AXIS.keys), 'An axis has no such key.'),
    ],
  });
  const options = layersOf(tree).flatMap((layer) =>
    entriesOf(valueIn(tree, [...layer.path, 'cases'])).flatMap(([name, axis]) =>
      isMap(axis) && axis.has('options') ? optionSheet(tree, layer, name) : [],
    ),
  );
  return [axes, ...options];
}

export interface TableAxis {
  readonly path: Path;
  readonly file: string;
  readonly title: string;
}

export function tableAxes(tree: ValueMap): TableAxis[] {
  return layersOf(tree).flatMap(({ path, label }) =>
    entriesOf(valueIn(tree, [...path, 'cases'])).flatMap(([name, axis]) => {
      if (!isMap(axis) || !axis.has('table')) return [];
      const title = `Table of ${name}${path.length > 0 ? `, in the ${label}` : ''}`;
      return { path: [...path, 'cases', name], file: textOf(axis.get('table')).trim(), title };
    }),
  );
}

export function axisNames(tree: ValueMap): string[] {
  return [...new Set(layersOf(tree).flatMap(({ path }) => namesIn(valueIn(tree, [...path, 'cases']))))];
}
