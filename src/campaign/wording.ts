/**
 * A message speaks of keys to one who wrote YAML, and of sheets, cells and columns to one who filled in a workbook.
 * Any place in the campaign tells which. Code that has no place at hand uses words that suit both.
 */

import { describePlace, isInWorkbook, type Place } from '../util/fault.ts';
import { KEYS } from './keys.ts';

/** These keys have sheets to themselves. */
export const SHEET_OF_KEY = {
  variables: 'Variables',
  correlations: 'Correlations',
  limit_state: 'Limit states',
  let: 'Definitions',
  design: 'Design',
  checks: 'Checks',
  cases: 'Axes',
  factors: 'Factors',
  constraints: 'Constraints',
  components: 'Components',
  formats: 'Formats',
} as const;

type SheetKey = keyof typeof SHEET_OF_KEY;

export function worded(place: Place, forText: string, forWorkbook: string): string {
  return isInWorkbook(place) ? forWorkbook : forText;
}

/** A layer's key is in this sheet. */
export function sheetOfKey(key: string): string | undefined {
  if (Object.hasOwn(SHEET_OF_KEY, key)) return SHEET_OF_KEY[key as SheetKey];
  return Object.hasOwn(KEYS, key) ? 'Settings' : undefined;
}

/** A key of `owner` stands here, or would if it were stated. A workbook may have no cell for it. */
export function placeOfKey(owner: Place, key: string): Place {
  const path = owner.path === '' ? key : `${owner.path}.${key}`;
  if (!isInWorkbook(owner)) return { ...owner, path };
  return { file: owner.file, path, ...(owner.cells?.get(key) ?? { sheet: sheetOfKey(key) ?? owner.sheet }) };
}

/** A sentence names a place as `variables.R`, or as `R (sheet Variables, cell B4)`. */
export function mention(place: Place, subject?: string): string {
  if (!isInWorkbook(place)) return place.path;
  const address = describePlace({ ...place, file: undefined });
  return subject === undefined ? address : `${subject} (${address})`;
}

/** A remedy gives a value as `period: 50`, or as `50 for "period" (sheet Settings, cell C8)`. */
export function stating(owner: Place, key: string, value: string | number): string {
  return worded(owner, `${key}: ${value}`, mention(placeOfKey(owner, key), `${value} for "${key}"`));
}

/** A remedy says `under let or cases`, or `in the sheet Definitions or Axes`. */
export function under(place: Place, ...keys: SheetKey[]): string {
  const either = (words: readonly string[]): string => words.join(', ').replace(/, (?!.*,)/, ' or ');
  return worded(place, `under ${either(keys)}`, `in the sheet ${either(keys.map((key) => SHEET_OF_KEY[key]))}`);
}

/** This is what a name is called that stands for a number or a formula. */
export function letName(place: Place): string {
  return worded(place, 'a let name', 'a name of the sheet Definitions');
}

export function addPeriod(place: Place): string {
  return worded(place, 'Add period: … to the campaign, in years.', `Write ${stating(place, 'period', 'the years')}.`);
}

export function pulseKeys(place: Place): string {
  return worded(place, 'pulses: { rate, duration }', '"pulses rate" and "pulses duration" in the sheet Variables');
}

const TABLE_FLAG = '(decimal|delimiter|encoding|sheet|header|rows)';

/** The table reader words its advice for the flags of `fit`. In a workbook they are columns in the axis's row. */
export function withColumns(text: string): string {
  return text
    .replace(/ If every number [^.]*--all-cells\./, '')
    .replace(/the column by its position/, 'name the columns by position in the column "columns"')
    .replace(new RegExp(`Set the ${TABLE_FLAG} option:`, 'i'), (opening) => (opening[0] === 'S' ? 'Write' : 'write'))
    .replace(new RegExp(`\\b${TABLE_FLAG} option(s?)\\b(?: \\(--\\w+\\))?`, 'g'), '$1 column$2 of the sheet Axes')
    .replace(
      new RegExp(`--${TABLE_FLAG} (ROW|none|comma|point|space|[a-z-]*\\d(?:[\\d,-]*[\\d-])?)`, 'g'),
      '$2 for "$1" (sheet Axes)',
    )
    .replace(new RegExp(`--${TABLE_FLAG}\\b`, 'g'), '"$1" (sheet Axes)');
}
