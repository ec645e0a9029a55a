/** The tree of a valid campaign is written as a workbook to edit. Import this file lazily: exceljs is slow to load. */
import type { DataValidation, Style } from 'exceljs';
import type { Node } from '../../campaign/read/tree.ts';
import {
  ARGUMENT_PREFIX,
  LAYER_COLUMN,
  NAME_COLUMNS,
  NOTES_COLUMN,
  SETTINGS,
  SHEET_NAMES,
  SHEETS,
  type SheetName,
  VERSION_SETTING,
  WORKBOOK_VERSION,
} from '../../campaign/sheets/layout.ts';
import { toRows, type WrittenRow } from '../../campaign/sheets/to-rows.ts';
import { packSheets } from '../spreadsheet/pack.ts';
import { type Cell, cell, type Sheet, STYLES, widthFor } from '../spreadsheet/sheet.ts';
import { type Choices, choicesFor } from './choices.ts';
import { addNotes } from './notes.ts';

type Cells = WrittenRow['cells'];

/** This many empty rows already have the text format and the lists. */
const SPARE_ROWS = 100;
const HEAD_ROWS = 3;
const NARROWEST = 16;
const WIDE_COLUMNS = ['formula', 'inequality', 'constraint', NOTES_COLUMN];
const WIDE = 50;

/** Entries are formatted as text, so that a spreadsheet leaves 6.10, -x^2 and 1/3 as they are typed. */
const ENTRY: Partial<Style> = { ...STYLES.text, ...STYLES.input };
const GREY = { name: 'Calibri', size: 9, color: { argb: 'FF595959' } };
const HELP: Partial<Style> = { ...STYLES.input, font: GREY };

/** A number that a spreadsheet's 15 digits give back as it was typed is stored as one. */
function stored(text: string | undefined, heading: string): string | number | undefined {
  const number = Number(Number(text).toPrecision(15));
  return !NAME_COLUMNS.includes(heading) && Number.isFinite(number) && String(number) === text ? number : text;
}

/** exceljs joins equal rules in the order A10, A4, into ranges that overlap. A flag with no effect keeps them apart. */
function inRow(validation: DataValidation | undefined, row: number): DataValidation | undefined {
  return validation && { ...validation, showInputMessage: row < 10 };
}

/** Every setting has a row, so that the sheet shows what can be set. */
function settingRows(stated: readonly Cells[]): Cells[] {
  const all = [{ [LAYER_COLUMN]: 'campaign', setting: VERSION_SETTING, value: WORKBOOK_VERSION }, ...stated];
  const isOwn = (cells: Cells): boolean => cells[LAYER_COLUMN] === 'campaign';
  const names = Object.keys(SETTINGS);
  const group = (name: string): number => names.findIndex((other) => other.split(' ')[0] === name.split(' ')[0]);
  const own = names
    .toSorted((a, b) => group(a) - group(b))
    .flatMap((setting): Cells[] => {
      const found = all.filter((cells) => isOwn(cells) && cells.setting === setting);
      return found.length > 0 ? found : [{ [LAYER_COLUMN]: 'campaign', setting }];
    });
  return [...own, ...all.filter((cells) => !isOwn(cells))].map((cells: Cells) => ({
    ...cells,
    meaning: SETTINGS[cells.setting ?? ''].meaning,
  }));
}

function sheetOf(name: SheetName, rows: readonly Cells[], { ofColumn, ofSetting }: Choices): Sheet {
  const { help, columns } = SHEETS[name];
  const catalogueArguments = rows.flatMap(Object.keys).filter((heading) => heading.startsWith(ARGUMENT_PREFIX));
  const helps: Record<string, string> = {
    ...columns,
    ...Object.fromEntries(catalogueArguments.map((heading) => [heading, 'An argument of the catalogue entry.'])),
    [NOTES_COLUMN]: 'Your own remarks, which are not read.',
  };
  const headings = Object.keys(helps);
  const widths = headings.map((heading) => {
    const longest = rows.reduce((most, cells) => Math.max(most, cells[heading]?.length ?? 0), heading.length);
    return WIDE_COLUMNS.includes(heading) ? WIDE : Math.max(NARROWEST, widthFor(longest));
  });
  const entries = (cells: Cells, index: number): Cell[] =>
    headings.map((heading) => ({
      value: stored(cells[heading], heading),
      style: heading === 'meaning' ? HELP : ENTRY,
      validation: inRow(
        heading === 'value' ? ofSetting.get(cells.setting ?? '') : ofColumn.get(heading),
        HEAD_ROWS + index + 1,
      ),
    }));
  return {
    name,
    widths,
    frozen: { rows: HEAD_ROWS, columns: name === 'Variables' ? 2 : 0 },
    keepsEmptyRows: true,
    print: { pagesWide: name === 'Variables' ? 3 : 1 },
    rows: [
      [{ value: help, style: { font: STYLES.section.font } }],
      headings.map((heading) => ({ value: helps[heading], style: HELP })),
      headings.map((heading) => ({ ...cell(heading), style: { ...STYLES.heading, ...STYLES.input } })),
      ...[...rows, ...Array<Cells>(SPARE_ROWS).fill({})].map(entries),
    ],
  };
}

/** `yaml` is the text that the tree was read from, for its comments. */
export function campaignWorkbook(tree: Node, yaml = ''): Promise<Uint8Array> {
  const { rows, layers } = toRows(tree);
  addNotes(rows, yaml);
  const choices = choicesFor(layers);
  const sheets = SHEET_NAMES.map((name) => {
    const own = rows.filter(({ sheet }) => sheet === name).map(({ cells }) => cells);
    return sheetOf(name, name === 'Settings' ? settingRows(own) : own, choices);
  });
  return packSheets([...sheets, choices.sheet]);
}
