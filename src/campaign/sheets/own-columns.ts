/** A column with an unknown heading is the user's own, unless its heading or its cells show that it was to be read. */

import { toCell } from '../../io/cells.ts';
import type { RawCell } from '../../io/table.ts';
import type { Faults, Place } from '../../util/fault.ts';
import { didYouMean } from '../../util/suggest.ts';
import { quote } from '../spelling.ts';
import { ARGUMENT_PREFIX, LAYER_COLUMN, NOTES_COLUMN, SHEETS, type SheetName, spelt } from './layout.ts';

export interface UnknownColumn {
  /** The title is empty where the column has no heading. */
  readonly title: string;
  /** This is the heading's cell, or else the first that is filled. */
  readonly place: Place;
  /** A heading stands further to the right. */
  readonly isInside: boolean;
  readonly entries: RawCell[];
}

/** These headings are never slips, although "meaning" begins like "mean" and "date" is one letter from "rate". */
export const OWN_HEADING =
  /^(?:(?:note|comment|remark|unit|source|reference|description|meaning|date)s?\b|\w+ units?$)/i;

/** Such cells belong in these columns, whatever stands above them. */
const TELLING_CELLS = new Map([
  [LAYER_COLUMN, /^(?:campaign$|(?:component|option|format) )/i],
  ['kind', /^(?:fixed|free)$/i],
]);

function isNumber(entry: RawCell): boolean {
  return toCell(entry, 'point').kind === 'number' || toCell(entry, 'comma').kind === 'number';
}

/** The result opens the remedy where the column may have been meant to be read, and is otherwise undefined. */
function doubtAbout(column: UnknownColumn, name: SheetName, absent: readonly string[]): string | undefined {
  const { title, entries, isInside } = column;
  if (OWN_HEADING.test(title)) return undefined;
  const [word, ...rest] = title.split(/\s+/);
  const isArgument = name === 'Variables' && didYouMean(word, [ARGUMENT_PREFIX]) !== '';
  if (isArgument) return `Did you mean ${ARGUMENT_PREFIX}${rest.join('_') || 'NAME'}?`;
  const near = didYouMean(title.replaceAll('.', ''), Object.keys(SHEETS[name].columns));
  if (title && near) return near;
  const texts = entries.filter((entry) => typeof entry === 'string');
  const fitting = absent.find((heading) => texts.some((text) => TELLING_CELLS.get(heading)?.test(text)));
  if (fitting) return `Did you mean ${fitting}?`;
  if (absent.includes(LAYER_COLUMN) && spelt(title, ['component', 'option', 'format', 'layer']))
    return `Did you mean ${LAYER_COLUMN}?`;
  // Numbers under a new heading are the user's own only if no column of the sheet can have been renamed.
  const mayBeRenamed = !title || absent.some((heading) => heading !== LAYER_COLUMN && heading !== 'meaning');
  return (mayBeRenamed && entries.some(isNumber)) || (!title && isInside) ? '' : undefined;
}

export function listColumns(name: SheetName): string {
  return `The columns are ${Object.keys(SHEETS[name].columns).join(', ')} and ${NOTES_COLUMN}.`;
}

/** Doubtful columns are refused, and the result warns of the others. `present` are the sheet's known headings. */
export function judgeColumns(
  columns: Iterable<UnknownColumn>,
  name: SheetName,
  present: readonly string[],
  faults: Faults,
): string[] {
  const absent = Object.keys(SHEETS[name].columns).filter((heading) => !present.includes(heading));
  const ifOwn = `If it is your own, begin its heading with "${NOTES_COLUMN}".`;
  const warnings: string[] = [];
  for (const column of columns) {
    const { title, place } = column;
    if (/^notes?\b/i.test(title)) continue;
    const doubt = doubtAbout(column, name, absent);
    if (doubt === undefined) {
      const subject = title ? `The column ${quote(title)}` : 'A column with no heading';
      warnings.push(`${subject} (sheet ${place.sheet}, cell ${place.cell}) is not read. ${ifOwn}`);
    } else {
      const cause = title
        ? `There is no column ${quote(title)} in this sheet`
        : 'This cell is in a column with no heading';
      faults.add(place, cause, `${doubt} ${listColumns(name)} ${ifOwn}`.trim());
    }
  }
  return warnings;
}
