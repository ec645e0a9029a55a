/** This file reads the rows of a workbook's campaign sheets, with their cells as text under known headings. */

import { entryText } from '../../io/cells.ts';
import { sheetGrid } from '../../io/table/sheet-grid.ts';
import type { RawCell } from '../../io/table.ts';
import { cellAddress, type Sheet, type SheetRow } from '../../io/xlsx/sheet.ts';
import type { SheetTab } from '../../io/xlsx/workbook.ts';
import { cached } from '../../util/cached.ts';
import type { Faults, Place } from '../../util/fault.ts';
import { didYouMean } from '../../util/suggest.ts';
import { cleanKey, quote } from '../spelling.ts';
import {
  ARGUMENT_PREFIX,
  LAYER_COLUMN,
  NAME_COLUMNS,
  SHEET_NAMES,
  SHEETS,
  type SheetName,
  spelt,
  TEXT_ENTRIES,
} from './layout.ts';
import { judgeColumns, listColumns, type UnknownColumn } from './own-columns.ts';

export interface FilledCell {
  readonly text: string;
  readonly place: Place;
}

export interface CampaignRow {
  /** The cells are found by their headings, and an empty cell is absent. */
  readonly cells: ReadonlyMap<string, FilledCell>;
  /** The sheet has these known columns. */
  readonly headings: readonly string[];
  /** A cell has a place, whether it is filled or not. */
  at(heading: string): Place;
}

const MAX_TITLE_ROWS = 30;
const NOTES = /^(?:notes?|comments?|remarks?)\b/i;
const ARGUMENT = /^argument(?: |[\s:_]+)(\S+)$/i;

const UNCALCULATED = [
  'The cell is formatted as text, so its = was not calculated',
  'Leave out the =. For a formula of the spreadsheet, format the cell as General and enter it again.',
] as const;

function headingOf(entry: RawCell, name: SheetName): string | undefined {
  const text = entryText(entry).normalize('NFC');
  const argument = name === 'Variables' ? ARGUMENT.exec(text) : null;
  return argument ? ARGUMENT_PREFIX + argument[1] : spelt(text, Object.keys(SHEETS[name].columns));
}

/** The header is one of the first rows. It has the key column's heading, and the most known headings. */
function findHeader({ rows }: Sheet, name: SheetName): SheetRow | undefined {
  let best: { row: SheetRow; count: number } | undefined;
  for (const row of rows.slice(0, MAX_TITLE_ROWS)) {
    const known = new Set(row.entries.flatMap((entry) => headingOf(entry, name) ?? []));
    if (known.has(SHEETS[name].key) && known.size > (best?.count ?? 0)) best = { row, count: known.size };
  }
  return best?.row;
}

/** A name is read as it is displayed, and a number as it is stored. */
function textOf(entry: RawCell, heading: string): string {
  if (NAME_COLUMNS.includes(heading)) return cleanKey(entryText(entry));
  if (typeof entry !== 'object') return String(entry);
  if (TEXT_ENTRIES.includes(heading)) return entryText(entry);
  return entry.kind === 'number' ? String(entry.value) : entryText(entry).toLowerCase();
}

/** Titles and help are single cells, labels or sentences. */
function looksLikeData({ columns, entries }: SheetRow, known: ReadonlyMap<number, string>, key: string): boolean {
  const headings = columns.flatMap((column) => known.get(column) ?? []);
  return headings.length > 1 && headings.includes(key) && !entries.some((entry) => /[.:]$/.test(entryText(entry)));
}

export function readRows(sheet: Sheet, name: SheetName, top: Place, faults: Faults, warnings: string[]): CampaignRow[] {
  const { key } = SHEETS[name];
  const whole = { ...top, sheet: sheet.name };
  const placeOf = (row: SheetRow, column: number): Place => ({ ...whole, cell: cellAddress(row.number, column) });
  const header = findHeader(sheet, name);
  if (!header) {
    if (sheet.rows.length > 0) faults.add(whole, `No row of headings has the column "${key}"`, listColumns(name));
    return [];
  }
  const titles = new Map(header.columns.map((column, slot) => [column, entryText(header.entries[slot])]));
  const known = new Map<number, string>();
  const positions = new Map<string, number>();
  for (const [column, title] of titles) {
    const heading = headingOf(title, name);
    if (heading === undefined) continue;
    if (positions.has(heading)) faults.add(placeOf(header, column), `Two columns are "${heading}"`, 'Keep one.');
    known.set(column, heading);
    positions.set(heading, column);
  }
  for (const row of sheet.rows.filter(({ number }) => number < header.number)) {
    if (!looksLikeData(row, known, key)) continue;
    faults.add(placeOf(row, row.columns[0]), 'This row stands above the headings', 'Move it below them, or delete it.');
  }

  const unknown = new Map<number, UnknownColumn>();
  const unknownAt = (row: SheetRow, column: number): UnknownColumn => {
    const title = titles.get(column) ?? '';
    const isInside = column < header.columns[header.columns.length - 1];
    return { title, place: placeOf(title ? header : row, column), isInside, entries: [] };
  };
  const headings = [...positions.keys()];
  const readRow = (row: SheetRow): CampaignRow => {
    const cells = new Map<string, FilledCell>();
    const setting = row.entries[row.columns.indexOf(positions.get('setting') ?? -1)] ?? '';
    for (const [slot, column] of row.columns.entries()) {
      const [entry, heading, place] = [row.entries[slot], known.get(column), placeOf(row, column)];
      if (heading === undefined) cached(unknown, column, () => unknownAt(row, column)).entries.push(entry);
      else if (heading === 'meaning') continue;
      else if (typeof entry === 'object' && entry.kind === 'bad') faults.add(place, entry.cause, entry.remedy);
      else {
        const text = textOf(entry, (heading === 'value' && spelt(entryText(setting), TEXT_ENTRIES)) || heading);
        const isFormula = name !== 'Settings' && !NAME_COLUMNS.includes(heading) && !TEXT_ENTRIES.includes(heading);
        if (isFormula && text.startsWith('=')) faults.add(place, ...UNCALCULATED);
        else if (cleanKey(text) !== '') cells.set(heading, { text: text.normalize('NFC'), place });
      }
    }
    return { cells, headings, at: (heading) => placeOf(row, positions.get(heading) ?? row.columns[0]) };
  };
  const body = { ...sheet, rows: sheet.rows.filter(({ number }) => number > header.number) };
  // This call copies a label that is merged down a column into each of its rows.
  sheetGrid(body, top.file ?? '', []);
  const rows = body.rows.map(readRow);
  for (const warning of judgeColumns(unknown.values(), name, headings, faults)) warnings.push(warning);
  return rows.filter(({ cells }) => [...cells.keys()].some((heading) => heading !== LAYER_COLUMN));
}

/** Other sheets are the user's own, unless their name or headings show that they were meant to be read. */
function checkOtherSheet(
  tab: SheetTab,
  absent: readonly SheetName[],
  top: Place,
  faults: Faults,
  warnings: string[],
): void {
  if (NOTES.test(tab.name)) return;
  const sheet = tab.read();
  const suggestion = didYouMean(tab.name, absent);
  const headings = sheet.rows.slice(0, MAX_TITLE_ROWS).map(({ entries }) => entries.map(entryText));
  const isHeaderOf = (name: SheetName, texts: string[]): boolean =>
    texts.some((text) => headingOf(text, name) === SHEETS[name].key) &&
    texts.every((text) => headingOf(text, name) || NOTES.test(text));
  const hasHeadings = headings.some(
    (texts) => texts.some((text) => spelt(text, [LAYER_COLUMN])) || absent.some((name) => isHeaderOf(name, texts)),
  );
  if (sheet.rows.length === 0) return;
  if (!(suggestion || hasHeadings)) {
    const sharesColumns = (name: SheetName, texts: string[]): boolean => {
      const known = texts.flatMap((text) => headingOf(text, name) ?? []);
      return known.includes(SHEETS[name].key) && (known.length > 1 || SHEETS[name].key !== 'name');
    };
    const like = absent.find((name) => headings.some((texts) => sharesColumns(name, texts)));
    if (like) warnings.push(`The sheet ${quote(tab.name)} is not read. If it is to be, name it ${like}.`);
    return;
  }
  const remedy = `The sheets are ${SHEET_NAMES.join(', ')}. To have this one passed over, begin its name with "Notes".`;
  const cause = 'This looks like a sheet of the campaign, but has the name of none';
  faults.add({ ...top, sheet: tab.name }, cause, `${suggestion} ${remedy}`.trim());
}

export function findSheets(
  tabs: readonly SheetTab[],
  top: Place,
  faults: Faults,
  warnings: string[],
): Map<SheetName, SheetTab> {
  const found = new Map<SheetName, SheetTab>();
  const others: SheetTab[] = [];
  for (const tab of tabs) {
    const name = spelt(tab.name, SHEET_NAMES);
    if (name === undefined) others.push(tab);
    else if (found.has(name)) faults.add({ ...top, sheet: tab.name }, `Two sheets are "${name}"`, 'Keep one.');
    else found.set(name, tab);
  }
  const absent = SHEET_NAMES.filter((name) => !found.has(name));
  for (const tab of others) checkOtherSheet(tab, absent, top, faults, warnings);
  return found;
}
