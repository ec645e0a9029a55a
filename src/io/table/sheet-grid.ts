/** A workbook gives the grid of the sheet that holds the table. */
import { withSuggestion } from '../../util/suggest.ts';
import { toCell } from '../cells.ts';
import {
  foldName,
  type Grid,
  listed,
  MAX_SHEET_CELLS,
  quoted,
  type RawCell,
  refuse,
  type TableOptions,
} from '../table.ts';
import { cellAddress, type Sheet, type SheetRow } from '../xlsx/sheet.ts';
import type { SheetTab } from '../xlsx/workbook.ts';

const MERGED_NUMBER: RawCell = {
  kind: 'bad',
  cause: 'a number is merged over several rows, and may count once or for each',
  remedy: 'Unmerge the cells, and write the number in each row that it holds for.',
};

function countRowsWithNumbers({ rows }: Sheet): number {
  return rows.filter(({ entries }) => entries.some((entry) => /number|bad/.test(toCell(entry).kind))).length;
}

/** The named sheet is read, or else the first visible one with numbers in several rows: a cover sheet has few. */
export function chooseSheet(tabs: readonly SheetTab[], { file, sheet: wanted }: TableOptions, notes: string[]): Sheet {
  const place = { file, path: '' };
  const names = tabs.map(({ name }) => name);
  const choices = `The sheets are ${listed(names.map(quoted), 30)}.`;
  if (wanted !== undefined) {
    const tab =
      tabs.find(({ name }) => name === wanted) ?? tabs.find(({ name }) => foldName(name) === foldName(wanted));
    return tab?.read() ?? refuse(place, `there is no sheet ${quoted(wanted)}`, withSuggestion(wanted, names, choices));
  }
  let best: { sheet: Sheet; score: number } | undefined;
  for (const tab of tabs.filter(({ isHidden }) => !isHidden)) {
    const sheet = tab.read();
    const score = sheet.rows.length === 0 ? -1 : countRowsWithNumbers(sheet);
    if (!best || score > best.score) best = { sheet, score };
    if (score > 2) break;
  }
  if (!best) refuse(place, 'the workbook has no visible sheet', `Set the sheet option (--sheet). ${choices}`);
  const { sheet } = best;
  const others = tabs.filter(({ name }) => name !== sheet.name);
  if (others.length > 0) {
    const list = listed(others.map(({ name, isHidden }) => quoted(name) + (isHidden ? ' (hidden)' : '')));
    notes.push(`The sheet ${quoted(sheet.name)} was read, and not ${list}. The sheet option (--sheet) picks another.`);
  }
  return sheet;
}

/** Bisection finds the first index whose key is not below the target. */
function lowerBound(length: number, keyAt: (index: number) => number, target: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

function slotOf({ columns }: SheetRow, column: number): number {
  return columns[column] === column ? column : lowerBound(columns.length, (slot) => columns[slot], column);
}

function entryAt(row: SheetRow, column: number): RawCell {
  const slot = slotOf(row, column);
  return row.columns[slot] === column ? row.entries[slot] : '';
}

/** A label that is merged down a column holds for each row that it spans. */
function spreadMergedCells({ rows, merges }: Sheet, file: string): void {
  let steps = 0;
  for (const { top, bottom, left } of merges) {
    const first = lowerBound(rows.length, (index) => rows[index].number, top);
    const entry = rows[first]?.number === top ? entryAt(rows[first], left) : '';
    if (entry === '') continue;
    const spread = toCell(entry).kind === 'number' ? MERGED_NUMBER : entry;
    for (let index = first + 1; rows[index]?.number <= bottom; index++) {
      if (++steps > MAX_SHEET_CELLS) refuse({ file, path: '' }, 'the sheet has too many merged cells', 'Unmerge them.');
      const row = rows[index];
      const slot = slotOf(row, left);
      const replaced = row.columns[slot] === left ? 1 : 0;
      row.columns.splice(slot, replaced, left);
      row.entries.splice(slot, replaced, spread);
    }
  }
}

export function sheetGrid(sheet: Sheet, file: string, notes: string[]): Grid {
  const { name, rows } = sheet;
  spreadMergedCells(sheet, file);
  const hidden = rows.filter(({ isHidden }) => isHidden).map(({ number }) => `row ${number}`);
  if (hidden.length > 0) notes.push(`Hidden or filtered rows were read like the others: ${listed(hidden)}.`);
  return {
    rowCount: rows.length,
    columnsOf: (row) => rows[row].columns,
    entry: (row, column) => entryAt(rows[row], column),
    isSummary: (row, column) => rows[row].isTotal || sheet.summaries.has(rows[row].number, column),
    rowName: (row) => `row ${rows[row].number}`,
    rowNumber: (row) => rows[row].number,
    place: (row) => ({ file, path: `sheet ${name}, row ${rows[row].number}` }),
    address: (row, column) => cellAddress(rows[row].number, column),
  };
}
