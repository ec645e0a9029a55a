/** A key that has no sheet of its own is a setting. */
import type { Key } from '../../../campaign/inner-keys.ts';
import { ANY_LAYER, CAMPAIGN, LAYERS } from '../../../campaign/keys.ts';
import { flattened } from '../../../campaign/sheets/layout.ts';
import { quote } from '../../../campaign/spelling.ts';
import { type Choice, Refused } from '../../controls/grid-model.ts';
import { type ValueMap, valueIn } from '../../values.ts';
import { entriesOf, pathKey } from './change.ts';
import {
  type Column,
  computedColumn,
  fieldOf,
  heading,
  keyColumn,
  plainColumn,
  shownText,
  writeAt,
} from './columns.ts';
import { allows, layersOf, TOP } from './layers.ts';
import { CollectionSheet, rowOf, type Sheet, writeCells } from './sheet.ts';

/** These hold while a setting is empty. */
const DEFAULTS = new Map(
  Object.entries({ title: "The file's name", method: 'form', version: '1', baseline: 'The first format' }),
);

/** Each of these keys is the campaign's alone, and has a row whether it is stated or not. */
export function settingsSheet(
  tree: ValueMap,
  title: string,
  keys: Readonly<Record<string, Key>>,
  choices?: readonly Choice[],
): Sheet {
  const settings = flattened(keys);
  const nameOf = ({ path }: { path: readonly unknown[] }): string => path.join(' ');
  const field = (name: string) => ({ ...fieldOf(settings[name]), ...(choices && { choices }) });
  const columns: Column[] = [
    {
      id: 'setting',
      title: 'Setting',
      help: 'What is set.',
      kind: 'text',
      role: 'name',
      isUsual: true,
      cell: (_, site) => ({ text: heading(nameOf(site)), lock: 'Type in the column Value.' }),
    },
    {
      id: 'value',
      title: 'Value',
      help: 'A setting with no value has its default.',
      kind: 'text',
      isUsual: true,
      isWide: true,
      cell: (value, site) => {
        const name = nameOf(site);
        return {
          text: shownText(value, field(name)),
          field: field(name),
          path: site.path,
          placeholder: DEFAULTS.get(name),
        };
      },
      write: (change, site, text) => writeAt(change, TOP_SITE, site.path, text, field(nameOf(site))),
    },
    computedColumn('Meaning', 'What the setting is for.', (_, site) => settings[nameOf(site)].meaning),
  ];
  const rows = Object.keys(settings).map((name) => {
    const path = name.split(' ');
    return rowOf(valueIn(tree, path), { layer: TOP, path }, columns);
  });
  return {
    id: title,
    title,
    help: '',
    columns,
    rows,
    paths: Object.keys(keys).map((name) => [name]),
    write(change, writes) {
      for (const { row, values } of writes) {
        const named = rows.find(({ cells }) => cells.get('setting')?.text === values.get('setting'));
        if (values.has('setting') && !named)
          throw new Refused(`There is no setting ${quote(values.get('setting') ?? '')}.`);
        writeCells(change, (named ?? rows[row ?? 0]).site, values, columns);
      }
      return undefined;
    },
  };
}

const TOP_SITE = { layer: TOP, path: [] };

/** A key that several layers may state has a row for each that does. */
export function layerSettingSheet(tree: ValueMap, name: string, help = '', title: string = heading(name)): Sheet {
  const key: Key = ANY_LAYER.keys[name as keyof typeof ANY_LAYER.keys];
  const field = fieldOf(key);
  const columns =
    key.kind === 'map'
      ? Object.entries(flattened(key.table.keys)).map(([inner, part]) => keyColumn(inner, part, { isUsual: true }))
      : [plainColumn('value', title, field, [], { isUsual: true, isWide: field.kind === 'formula' })];
  const noun = `${/^[aeiou]/i.test(title) ? 'an' : 'a'} ${title.toLowerCase()}`;
  return new CollectionSheet(tree, {
    title,
    help: `${key.meaning} ${help}`.trim(),
    noun,
    steps: [name],
    form: 'single',
    columns,
  });
}

/** A key that its layer cannot have is a fault. It is listed so that it can be removed. */
function straySheet(tree: ValueMap): Sheet[] {
  const help = 'Remove these rows, or mend them in the text view.';
  const columns = [
    computedColumn('Applies to', help, (_, { layer }) => layer.label),
    computedColumn('Key', help, (_, { path }) => String(path.at(-1))),
    computedColumn('Value', help, (value) => shownText(value, { kind: 'text', help })),
  ];
  const rows = layersOf(tree).flatMap((layer) =>
    entriesOf(valueIn(tree, layer.path)).flatMap(([name, value]) =>
      allows(layer, name) ? [] : rowOf(value, { layer, path: [...layer.path, name] }, columns),
    ),
  );
  const remove: Sheet['remove'] = (change, chosen) => {
    for (const { site } of chosen) change.remove(site.path);
  };
  const sheet = { id: pathKey(['stray']), title: 'Keys that are not known', help, columns, rows, paths: [] };
  return rows.length > 0 ? [{ ...sheet, write: () => undefined, remove }] : [];
}

/** The study's page has every key that no other page has taken. */
export function studySheets(tree: ValueMap, taken: readonly string[]): Sheet[] {
  const rest = Object.entries<Key & { role?: string }>(ANY_LAYER.keys).filter(([name]) => !taken.includes(name));
  const isShared = (name: string): boolean =>
    LAYERS.some((table) => table !== CAMPAIGN && Object.hasOwn(table.keys, name));
  const own = rest.filter(([name]) => !isShared(name));
  const [method, general] = [true, false].map((isMethod) =>
    Object.fromEntries(own.filter(([name, { role }]) => (role === 'method') === isMethod && name !== 'version')),
  );
  return [
    settingsSheet(tree, 'The study', { ...general, version: CAMPAIGN.keys.version }),
    settingsSheet(tree, 'Reliability method', method),
    ...rest.flatMap(([name]) => (isShared(name) ? layerSettingSheet(tree, name) : [])),
    ...straySheet(tree),
  ];
}
