import { STATISTIC_NAMES } from '../../../campaign/constraints.ts';
import { TARGET } from '../../../campaign/inner-keys.ts';
import { FORMAT, KEYS } from '../../../campaign/keys.ts';
import { Refused } from '../../controls/grid-model.ts';
import type { Path, Value } from '../../source.ts';
import { isMap, type ValueMap } from '../../values.ts';
import type { Listing } from '../../worker/catalogue.ts';
import { type Change, isEmpty, textOf } from './change.ts';
import { type Column, keyColumn, plainColumn, type Site } from './columns.ts';
import { layerSettingSheet } from './settings.ts';
import { CollectionSheet, type Sheet } from './sheet.ts';

/** A target is stated in just one of these ways, or as β. */
const WAYS = ['pf', 'match', 'use'];

function replaceTarget(change: Change, path: Path, target: Value): void {
  const old = change.at(path);
  if (!isEmpty(old) && (isMap(old) || isMap(target)))
    change.notes.add(`This replaces the target ${textOf(old).replace(/^\{ | \}$/g, '')}.`);
  change.set(path, target);
}

const BETA: Column = {
  id: 'beta',
  title: 'β',
  aliases: ['target'],
  help: KEYS.target.meaning,
  kind: 'number',
  isUsual: true,
  cell(value, { layer, path }) {
    if (!isMap(value) && value) return { text: textOf(value), path };
    return { text: '', lock: layer.table === FORMAT ? 'A format can only match its own present mean.' : undefined };
  },
  write: (change, { path }, text) => replaceTarget(change, path, text),
};

function takes({ layer }: Site, name: string): boolean {
  const key = layer.table.keys.target;
  return 'table' in key && Object.hasOwn(key.table?.keys ?? {}, name);
}

function targetColumn(name: string, column: Column): Column {
  return {
    ...column,
    cell(value, site) {
      const own = column.cell(value, site);
      return own.text || takes(site, name)
        ? own
        : { text: '', lock: `The ${site.layer.label} cannot state its target so.` };
    },
    write(change, site, text) {
      const stated = change.at(site.path);
      if (text && WAYS.includes(name) && !(isMap(stated) && stated.has(name)))
        replaceTarget(change, site.path, new Map([[name, text]]));
      else if (text && stated && !isMap(stated))
        throw new Refused(`${column.title} does not go with a β that is typed.`);
      else column.write?.(change, site, text);
    },
  };
}

export function goalSheets(tree: ValueMap, catalogue: readonly Listing[]): Sheet[] {
  const targets = catalogue.filter(({ kind }) => kind === 'target');
  const choices = targets.map(({ id, title, figures }) => ({ text: id, note: `${figures}: ${title}` }));
  const keys = Object.entries(TARGET.keys).map(([name, key]) => {
    const column = keyColumn(name, key, { isUsual: true });
    const cell: Column['cell'] = (value, site) => {
      const own = column.cell(value, site);
      return { ...own, note: targets.find(({ id }) => id === own.text)?.figures };
    };
    return targetColumn(name, name === 'use' ? { ...column, choices, cell } : column);
  });
  const target = new CollectionSheet(tree, {
    title: 'Target reliability',
    help: 'Give one of β, pf, a mean of the present code to match, or a catalogue entry. Each replaces the others.',
    noun: 'a target',
    steps: ['target'],
    form: 'single',
    columns: [BETA, ...keys],
  });
  const field = { kind: 'condition', help: KEYS.constraints.meaning } as const;
  const constraints = new CollectionSheet(tree, {
    title: 'Constraints',
    help: `Comparisons such as min_beta >= 3.3, in the factors and ${STATISTIC_NAMES.join(', ')}. "none" frees a format from the campaign's.`,
    noun: 'a constraint',
    steps: ['constraints'],
    form: 'listed',
    replaces: true,
    columns: [plainColumn('constraint', 'Constraint', field, [], { isUsual: true, isWide: true })],
  });
  const objective = 'Without one it is beta-squared, the weighted sum of (β − target)².';
  return [target, layerSettingSheet(tree, 'objective', objective), constraints];
}
