/** These faults are about a map's keys, which a workbook has as sheets, settings and columns. */

import { isInWorkbook, type Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { type KeyTable, PULSES, VARIABLE } from '../inner-keys.ts';
import { LAYERS } from '../keys.ts';
import { quote, standardKey } from '../spelling.ts';
import { placeOfKey, sheetOfKey } from '../wording.ts';

type Objection = [cause: string, remedy: string];

const AXIS_SHAPES =
  'Fill in "value", or "from", "to" and "count", or "table"; or leave them empty and give it rows in the sheet Options.';

export function repeatedKey(key: string, first: Place): Objection {
  if (isInWorkbook(first)) return [`"${key}" is also given in cell ${first.cell}`, 'Keep one of the two.'];
  const where = first.line === undefined ? '' : `, first on line ${first.line}`;
  return [`The key "${key}" appears twice, in two spellings${where}`, 'Keep one of the two.'];
}

export function missingKey(owner: Place, key: string, table: KeyTable): [Place, ...Objection] {
  const { meaning } = table.keys[key];
  if (!isInWorkbook(owner)) return [owner, `The key "${key}" is missing`, `Add ${key}. ${meaning}`];
  const own = placeOfKey(owner, key);
  const cause = `This row has no "${table === PULSES ? `pulses ${key}` : key}"`;
  return own.cell ? [own, cause, `Fill it in. ${meaning}`] : [owner, cause, `Add that column. ${meaning}`];
}

/** The map has the keys of several shapes, or of none. In a workbook only an axis can. */
export function wrongShape(owner: Place, stated: readonly string[], table: KeyTable, hint: string): Objection {
  const isEmpty = stated.length === 0;
  if (isInWorkbook(owner)) return [`The axis ${isEmpty ? 'is empty' : 'is given in several ways'}`, AXIS_SHAPES];
  const mixed = `A${table.owner.slice(1)} cannot mix ${stated.join(', ')}`;
  return [isEmpty ? `${table.owner.replace(/^an?/, 'The')} is empty` : mixed, `Write ${table.example}${hint}.`];
}

/** Unknown columns and settings have been refused with the sheets, so only these two slips are left. */
function foreignCell(key: string, table: KeyTable, homes: readonly string[]): Objection {
  if (LAYERS.includes(table)) {
    const sheet = sheetOfKey(key);
    const subject = sheet === 'Settings' ? `The setting "${key}"` : `A row of the sheet ${sheet}`;
    return [`${subject} cannot apply to ${table.owner}`, `Change its "applies to" to ${homes.join(' or ')}.`];
  }
  const known = Object.keys(table.keys).filter((name) => !Object.hasOwn(VARIABLE.keys, name));
  const others = known.length > 0 ? ` Its catalogue entry takes ${known.join(', ')}.` : '';
  return [`This variable takes no argument ${quote(key)}`, withSuggestion(key, known, `Empty the cell.${others}`)];
}

export function foreignKey(key: string, place: Place, table: KeyTable): Objection {
  const homes = LAYERS.filter((layer) => Object.hasOwn(layer.keys, standardKey(key, layer))).map(
    (layer) => layer.owner,
  );
  if (isInWorkbook(place)) return foreignCell(key, table, homes);
  if (homes.length > 0) {
    return [`The key "${key}" is not allowed in ${table.owner}`, `Move it to ${homes.join(' or ')}.`];
  }
  const cause = `There is no key ${quote(key)} in ${table.owner}`;
  if (/:\S/.test(key)) return [cause, 'Put a space after the colon.'];
  const known = Object.keys(table.keys);
  const remedy = known.length > 0 ? `The keys are ${known.join(', ')}.` : `Write ${table.example}.`;
  return [cause, withSuggestion(key, known, remedy)];
}
