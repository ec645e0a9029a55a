import { DESIGN, SYSTEM } from '../../../campaign/inner-keys.ts';
import { COMPONENT, KEYS, OPTION } from '../../../campaign/keys.ts';
import { SYSTEM_KINDS, spelt, without } from '../../../campaign/sheets/layout.ts';
import { isName } from '../../../formula/tokens.ts';
import { Refused } from '../../controls/grid-model.ts';
import { looksNumeric } from '../../controls/typed.ts';
import type { Path, Value } from '../../source.ts';
import { isMap, type ValueMap, valueIn } from '../../values.ts';
import { type Change, isEmpty, itemsOf, textOf } from './change.ts';
import { type Column, keyColumn, plainColumn, withShortForm } from './columns.ts';
import { checkSymbol, renameSymbol } from './rename.ts';
import { layerSettingSheet } from './settings.ts';
import { CollectionSheet, type Sheet } from './sheet.ts';

const WIDE = { isUsual: true, isWide: true };
const FORMULA = 'formula';

type SystemKind = (typeof SYSTEM_KINDS)[number];

/** A system's elements stand under this key. */
function elementsKey(kind: SystemKind): string {
  return kind === 'at_least' ? 'of' : kind;
}

function systemKind(value: Value | undefined): SystemKind | undefined {
  return SYSTEM_KINDS.find((kind) => isMap(value) && (value.has(kind) || value.has(elementsKey(kind))));
}

/** The elements are kept, and a formula becomes the first of them. */
function setSystemKind(change: Change, path: Path, text: string): void {
  const kind = spelt(text, [FORMULA, ...SYSTEM_KINDS]);
  if (!kind) throw new Refused(`Choose among ${[FORMULA, ...SYSTEM_KINDS].join(', ')}.`);
  const value = change.at(path);
  const old = systemKind(value);
  const elements = old ? (valueIn(value, [elementsKey(old)]) ?? []) : itemsOf(value);
  if (kind === FORMULA) {
    const items = isMap(elements) ? [...elements.values()] : itemsOf(elements);
    if (items.length > 1) throw new Refused('Remove all but one element first, so that none is lost.');
    change.set(path, items[0] ?? '');
  } else {
    const shape = SYSTEM.shapes?.find(([first]) => first === kind) ?? [];
    change.set(path, new Map(shape.map((key) => [key, key === elementsKey(kind) ? elements : ''])));
  }
  if (old === 'daniels' && !isEmpty(valueIn(value, ['load']))) change.notes.add('The load on the fibres is gone.');
}

const FORMULA_COLUMN = plainColumn(FORMULA, 'Formula', { kind: 'formula', help: KEYS.limit_state.meaning }, [], WIDE);

const STRUCTURE_COLUMNS: readonly Column[] = [
  {
    ...FORMULA_COLUMN,
    cell: (value, site) =>
      systemKind(value)
        ? {
            text: '',
            placeholder: 'A system: its elements are below.',
            lock: 'Edit its elements in their table below.',
          }
        : FORMULA_COLUMN.cell(value, site),
  },
  {
    id: 'system',
    title: 'Kind',
    help: 'One formula, or a system of elements.',
    kind: 'text',
    choices: [{ text: FORMULA }, ...SYSTEM_KINDS.map((text) => ({ text, note: SYSTEM.keys[text].meaning }))],
    isUsual: true,
    turn: -1,
    cell: (value) => ({ text: systemKind(value) ?? FORMULA }),
    write: (change, { path }, text) => text && setSystemKind(change, path, text),
  },
  ...Object.entries(SYSTEM.keys).flatMap(([name, key]): Column[] => {
    if (key.kind === 'elements' || key.kind === 'strengths') return [];
    const column = keyColumn(name, key);
    const kind = SYSTEM.shapes?.find((shape) => shape.includes(name))?.[0];
    const cell: Column['cell'] = (value, site) => {
      const own = column.cell(value, site);
      return systemKind(value) === kind || own.text ? own : { text: '', lock: `Only the kind ${kind} has this.` };
    };
    return [{ ...column, cell }];
  }),
];

/** Each system among the rows has a sheet of its elements, which follows this one. */
function withSystems(tree: ValueMap, sheet: Sheet, within?: string): Sheet[] {
  const systems = sheet.rows.flatMap(({ site: { layer, path } }) => {
    const kind = systemKind(valueIn(tree, path));
    if (!kind) return [];
    const step = path[path.length - 1];
    const owner = within ? `element ${typeof step === 'number' ? step + 1 : step} of the ${within}` : layer.label;
    const { meaning } = SYSTEM.keys[elementsKey(kind) as keyof typeof SYSTEM.keys];
    const strength = { ...FORMULA_COLUMN, title: 'Strength', help: meaning };
    const elements = new CollectionSheet(tree, {
      title: `System of the ${owner}: ${kind.replace('_', ' ')}`,
      help: meaning,
      noun: kind === 'daniels' ? 'a fibre' : 'an element',
      owner: layer,
      steps: [...path.slice(layer.path.length), elementsKey(kind)],
      form: 'elements',
      naming: { help: 'Its name in reports. Without one it is known by its number.', stem: '' },
      columns: kind === 'daniels' ? [strength] : STRUCTURE_COLUMNS,
    });
    return withSystems(tree, elements, owner);
  });
  return [sheet, ...systems];
}

function designColumns(): Column[] {
  const name = withShortForm(keyColumn('name', DESIGN.keys.name, { isUsual: true, kind: 'symbol' }));
  const write: Column['write'] = (change, site, text) => {
    const from = name.cell(change.at(site.path), site).text;
    if (text) checkSymbol(text);
    if (text && isName(from)) renameSymbol(change, from, text);
    name.write?.(change, site, text);
  };
  const others = Object.entries(without(DESIGN.keys, 'name')).map(([id, key]) =>
    keyColumn(id, key, { isUsual: true, ...(id === 'values' && { title: 'Available sizes' }) }),
  );
  return [{ ...name, write }, ...others];
}

export function formulaSheets(tree: ValueMap): Sheet[] {
  const limitState = new CollectionSheet(tree, {
    title: 'Limit state',
    help: 'Failure is where this is ≤ 0. A bare name such as R is the random variable.',
    noun: 'a limit state',
    steps: ['limit_state'],
    form: 'single',
    columns: STRUCTURE_COLUMNS,
  });
  const checks = new CollectionSheet(tree, {
    title: 'Checks',
    help: "The code's design equations, with >= or <=. R.k is the characteristic value of R.",
    noun: 'a check',
    steps: ['checks'],
    form: 'named',
    naming: { help: 'The name in reports, such as 6.10.', stem: 'check ', aliases: ['check'] },
    replaces: true,
    columns: [plainColumn('inequality', 'Inequality', { kind: 'condition', help: KEYS.checks.meaning }, [], WIDE)],
  });
  const definitions = new CollectionSheet(tree, {
    title: 'Definitions',
    help: `${KEYS.let.meaning} The plain numbers of components and options stand in their own tables.`,
    noun: 'a definition',
    steps: ['let'],
    form: 'named',
    naming: { help: DESIGN.keys.name.meaning, stem: 'x', isSymbol: () => true },
    columns: [
      plainColumn(FORMULA, 'Number or formula', { kind: 'formula', help: KEYS.let.meaning }, [], {
        ...WIDE,
        aliases: ['value'],
      }),
    ],
    shows: (value, { layer }) => (layer.table !== COMPONENT && layer.table !== OPTION) || !looksNumeric(textOf(value)),
  });
  const design = new CollectionSheet(tree, {
    title: 'Design parameter',
    help: 'In each case it takes the least value that passes every check.',
    noun: 'a design parameter',
    steps: ['design'],
    form: 'single',
    columns: designColumns(),
  });
  return [...withSystems(tree, limitState), checks, definitions, design, layerSettingSheet(tree, 'amount')];
}
