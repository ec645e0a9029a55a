/** Components, options and formats are layers themselves. Each has a row, and its numbers have a column for each name. */
import { AXIS } from '../../../campaign/inner-keys.ts';
import { KEYS } from '../../../campaign/keys.ts';
import { isName } from '../../../formula/tokens.ts';
import type { Path, Value } from '../../source.ts';
import { numberIn, type ValueMap, valueIn } from '../../values.ts';
import { entriesOf, isEmpty, textOf } from './change.ts';
import { type Column, choicesOf, computedColumn, heading, keyColumn, namesIn, ownColumn } from './columns.ts';
import { type Layer, layersOf, TOP } from './layers.ts';
import { followClass } from './rename.ts';
import { settingsSheet } from './settings.ts';
import { type Collection, CollectionSheet, type Sheet } from './sheet.ts';

function weightColumn(members: readonly Value[]): Column {
  const weightOf = (member: Value | undefined): number => numberIn(textOf(valueIn(member, ['weight']) ?? '1'));
  const weights = members.map(weightOf);
  const total = weights.every((weight) => weight >= 0) ? weights.reduce((sum, weight) => sum + weight, 0) : Number.NaN;
  const column = keyColumn('weight', KEYS.weight, { isUsual: true, title: 'Weight and share' });
  const cell: Column['cell'] = (value, site) => {
    const share = (100 * weightOf(value)) / total;
    const note = Number.isFinite(share)
      ? `${share > 0 && share < 1 ? share.toPrecision(2) : share.toFixed(1)} %`
      : undefined;
    return { ...column.cell(value, site), placeholder: '1', note };
  };
  return { ...column, cell };
}

function statesColumn(title: string, shown: readonly string[]): Column {
  const described = ([key, value]: [string, Value]): string => {
    const names = ['variables', 'let', 'cases', 'factors', 'checks', 'components'].includes(key) ? namesIn(value) : [];
    return `${heading(key).toLowerCase()} ${names.join(', ')}`.trim();
  };
  const help = 'To edit these, or to add others, go to their page and choose this row under "Applies to".';
  return computedColumn(title, help, (value) =>
    entriesOf(value)
      .filter(([key]) => !shown.includes(key))
      .map(described)
      .join('; '),
  );
}

function weightedSheet(
  tree: ValueMap,
  owner: Layer,
  steps: Path,
  spec: Pick<Collection, 'title' | 'help' | 'noun' | 'naming' | 'release'>,
): Sheet {
  const members = entriesOf(valueIn(tree, [...owner.path, ...steps])).map(([, member]) => member);
  const columnFor = (name: string): Column | undefined => {
    if (!isName(name)) return undefined;
    const column = ownColumn(name, `The number or formula that ${name} stands for here.`, ['let', name]);
    const placeholder = textOf(valueIn(tree, [...owner.path, 'let', name]) ?? valueIn(tree, ['let', name]));
    return { ...column, cell: (value, site) => ({ ...column.cell(value, site), placeholder }) };
  };
  const names = new Set(members.flatMap((member) => entriesOf(valueIn(member, ['let'])).map(([name]) => name)));
  const hasMore = members.some((member) => entriesOf(member).some(([key]) => key !== 'weight' && key !== 'let'));
  const columns = [
    weightColumn(members),
    ...[...names].map((name) => ({
      ...(columnFor(name) ?? ownColumn(name, 'This is not a name.', ['let', name])),
      isUsual: true,
    })),
    ...(hasMore ? [statesColumn('Also states', ['weight', 'let'])] : []),
  ];
  return new CollectionSheet(tree, { ...spec, owner, steps, form: 'named', initial: new Map(), columns, columnFor });
}

export function componentSheet(tree: ValueMap): Sheet {
  const changesOf = (within: ValueMap, name: string): Path[] =>
    namesIn(within.get('formats')).map((format) => ['formats', format, 'components', name]);
  return weightedSheet(tree, TOP, ['components'], {
    title: 'Components',
    help: 'The kinds of member or material, each with its weight. A column holds a number that differs among them, such as a CoV, and its name may stand in any variable or formula. Without components, the campaign is one.',
    noun: 'a component',
    naming: {
      help: KEYS.components.meaning,
      stem: 'component ',
      aliases: ['component', 'material', 'member'],
      follow(change, from, to) {
        for (const path of changesOf(change.tree, from)) if (change.at(path) !== undefined) change.rename(path, to);
        followClass(change, 'component', from, to);
      },
    },
    release(change, { path }) {
      for (const own of changesOf(change.tree, String(path.at(-1)))) {
        if (!isEmpty(change.at(own))) change.notes.add('What the formats stated for it went with it.');
        change.remove(own, 2);
      }
    },
  });
}

export function optionSheet(tree: ValueMap, owner: Layer, axis: string): Sheet {
  const isAlone =
    layersOf(tree).filter(({ path }) => valueIn(tree, [...path, 'cases', axis]) !== undefined).length === 1;
  return weightedSheet(tree, owner, ['cases', axis, 'options'], {
    title: `Options of ${axis}${owner === TOP ? '' : `, in the ${owner.label}`}`,
    help: 'An option may also have variables and formulas of its own: choose it under "Applies to" on their pages.',
    noun: 'an option',
    naming: {
      help: AXIS.keys.options.meaning,
      stem: 'option ',
      aliases: ['option', axis],
      follow: (change, from, to) => isAlone && followClass(change, axis, from, to),
    },
  });
}

export function formatSheets(tree: ValueMap): Sheet[] {
  const formats = new CollectionSheet(tree, {
    title: 'Code formats',
    help: 'The formats to compare, such as the present code and a proposal. Each takes all from the campaign, but for the factors, checks and definitions that apply to it. Without formats, the campaign is one.',
    noun: 'a format',
    owner: TOP,
    steps: ['formats'],
    form: 'named',
    naming: {
      help: KEYS.formats.meaning,
      stem: 'format ',
      aliases: ['format'],
      follow: (change, from, to) => change.at(['baseline']) === from && change.set(['baseline'], to),
    },
    initial: new Map(),
    columns: [statesColumn('Differs from the campaign in', [])],
  });
  const choices = choicesOf(namesIn(tree.get('formats')));
  return [formats, settingsSheet(tree, 'The present code', { baseline: KEYS.baseline }, choices)];
}
