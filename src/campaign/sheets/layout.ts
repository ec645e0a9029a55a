/** The sheets and columns of a campaign workbook are a file format: add to them, and rename nothing. */

import { foldName } from '../../io/table.ts';
import { AXIS, DESIGN, FACTOR, type Key, SYSTEM, VARIABLE } from '../inner-keys.ts';
import { ANY_LAYER, KEYS } from '../keys.ts';
import { SHEET_OF_KEY } from '../wording.ts';

export const WORKBOOK_VERSION = '1';
export const VERSION_SETTING = 'workbook version';
export const LAYER_COLUMN = 'applies to';
export const NOTES_COLUMN = 'notes';
/** The column `argument area` holds the key `area` of a catalogue entry. */
export const ARGUMENT_PREFIX = 'argument ';
/** Alone in a row, this word stands for an empty list. */
export const NONE = 'none';
export const SYSTEM_KINDS = ['series', 'parallel', 'at_least', 'daniels'] as const;
export const FACTOR_KINDS = ['fixed', 'free'] as const;

type Help = Readonly<Record<string, string>>;

interface SheetLayout {
  readonly help: string;
  /** This column marks the row of headings. */
  readonly key: string;
  /** Each heading has a line of help. Every sheet may also have notes. */
  readonly columns: Help;
}

type Keys = Readonly<Record<string, Key>>;

export function without(keys: Keys, ...left: string[]): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => !left.includes(name)));
}

/** The keys of inner maps become `outer inner`, after the others. A key that can only be such a map is dropped. */
export function flattened(keys: Keys): Keys {
  const inner = Object.entries(keys).flatMap(([outer, key]) =>
    Object.entries(('table' in key && key.table?.keys) || {}).map(([name, part]) => [`${outer} ${name}`, part]),
  );
  return Object.fromEntries([...Object.entries(keys).filter(([, { kind }]) => kind !== 'map'), ...inner]);
}

function helpOf(keys: Keys): Help {
  return Object.fromEntries(Object.entries(keys).map(([name, { meaning }]) => [name, meaning]));
}

const LAYER = { [LAYER_COLUMN]: 'The campaign, or a component, option or format.' };
const NAME = { name: DESIGN.keys.name.meaning };
const WEIGHT = { weight: KEYS.weight.meaning };
const { dist, use, mean, bias, cov, sd, char, fractile } = VARIABLE.keys;

/** These keys have sheets or columns to themselves. Every other key is a row of the sheet Settings. */
const KEYS_WITH_SHEETS = [...Object.keys(SHEET_OF_KEY), 'weight'];

export const SETTINGS: Keys = {
  [VERSION_SETTING]: { kind: 'number', meaning: 'The version of this layout of sheets. Leave it as it is.' },
  ...flattened(without(ANY_LAYER.keys, ...KEYS_WITH_SHEETS)),
  catalogue: { ...KEYS.catalogue, meaning: 'Your own catalogue file, relative to the workbook; a row for each.' },
  accept: { ...KEYS.accept, meaning: 'A kind of plausibility remark to silence, such as cov; a row for each.' },
};

export const VARIABLE_COLUMNS: Keys = { dist, use, mean, bias, cov, sd, char, fractile, ...flattened(VARIABLE.keys) };
export const AXIS_COLUMNS = without(AXIS.keys, 'values', 'weights', 'options');

export const SHEETS = {
  Settings: {
    help: 'What holds for the whole study. A setting with no value has its default.',
    key: 'setting',
    columns: { ...LAYER, setting: 'What is set.', value: 'Its value.', meaning: 'Help, which is not read.' },
  },
  Variables: {
    help: 'A row for each random variable. For an argument of a catalogue entry, add a column headed "argument NAME".',
    key: 'name',
    columns: { ...LAYER, ...NAME, ...helpOf(VARIABLE_COLUMNS) },
  },
  Definitions: {
    help: KEYS.let.meaning,
    key: 'name',
    columns: { ...LAYER, ...NAME, formula: 'A number or a formula, with no = in front.' },
  },
  'Limit states': {
    help: 'One formula, or a system: a row with its kind and a label, and a row for each element.',
    key: 'formula',
    columns: {
      ...LAYER,
      formula: KEYS.limit_state.meaning,
      system: 'For a system, its kind.',
      label: 'For a system, what "part of" calls it.',
      'part of': 'For an element, the label of its system.',
      name: 'For an element, its name in reports.',
      at_least: SYSTEM.keys.at_least.meaning,
      load: SYSTEM.keys.load.meaning,
    },
  },
  Design: {
    help: 'The design parameter. For discrete sizes, repeat its name in a row for each.',
    key: 'name',
    columns: { ...LAYER, ...helpOf(without(DESIGN.keys, 'values')), size: 'One size that is available.' },
  },
  Checks: {
    help: 'The design equations. Those of a later layer replace all those of an earlier one.',
    key: 'name',
    columns: { ...LAYER, name: 'The name in reports, such as 6.10.', inequality: 'A comparison with >= or <=.' },
  },
  Factors: {
    help: 'The partial factors. The free ones are calibrated.',
    key: 'name',
    columns: { ...LAYER, ...NAME, kind: 'If empty: free with min, max or step.', ...helpOf(FACTOR.keys) },
  },
  Components: {
    help: 'The kinds of member or material. Other sheets name one as "component NAME".',
    key: 'component',
    columns: { component: 'Its name.', ...WEIGHT },
  },
  Axes: {
    help: 'The axes whose picks make the cases: a row for each value, or one for a range, a table or options.',
    key: 'name',
    columns: {
      ...LAYER,
      name: 'Alone in its row for an axis of options.',
      value: 'One value.',
      weight: 'The relative frequency of that value.',
      ...helpOf(AXIS_COLUMNS),
    },
  },
  Options: {
    help: 'Named alternatives on an axis. Other sheets name one as "option AXIS = NAME".',
    key: 'option',
    columns: { ...LAYER, axis: 'An axis of the sheet Axes.', option: 'Its name.', ...WEIGHT },
  },
  Formats: {
    help: 'The code formats to compare. Other sheets name one as "format NAME".',
    key: 'format',
    columns: { format: 'Its name.' },
  },
  Correlations: {
    help: `Pearson correlations. "${NONE}" as the first variable removes those of an earlier layer.`,
    key: 'first',
    columns: { ...LAYER, first: 'A variable.', second: 'Another variable.', coefficient: 'From -1 to 1.' },
  },
  Constraints: {
    help: `Conditions on the factors and the resulting reliability. "${NONE}" frees a format from the campaign's.`,
    key: 'constraint',
    columns: { ...LAYER, constraint: 'A comparison, such as min_beta >= 3.3.' },
  },
} satisfies Record<string, SheetLayout>;

export type SheetName = keyof typeof SHEETS;
export const SHEET_NAMES = Object.keys(SHEETS) as SheetName[];

/** These columns hold names, where 6.10 is not 6.1. */
export const NAME_COLUMNS = [LAYER_COLUMN, 'name', 'component', 'axis', 'option', 'format', 'label', 'part of'];

/** These columns and settings hold free text, which may begin with = and is read as it is displayed. */
export const TEXT_ENTRIES = ['table', 'sheet', 'delimiter', 'title', 'description', 'baseline', 'catalogue'];

function fold(word: string): string {
  return foldName(word).replace(/[-.:]/g, '');
}

/** A text spells a word of the format whatever its letter case and separators. */
export function spelt<Word extends string>(text: string, words: readonly Word[]): Word | undefined {
  const folded = fold(text);
  return words.find((word) => fold(word) === folded);
}

/** This is one step of "applies to". A name that holds a separator stands in quotes. */
export function layerLabel(kind: 'component' | 'option' | 'format', ...names: string[]): string {
  return `${kind} ${names.map((name) => (/[,="]/.test(name) ? JSON.stringify(name) : name)).join(' = ')}`;
}
