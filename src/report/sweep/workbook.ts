/** Import this file lazily, as it loads exceljs. */

import type { SweepFormat, SweepResult } from '../../result/sweep.ts';
import { sourceTable } from '../document/models.ts';
import { headLines } from '../document/notices.ts';
import type { Table } from '../document/table.ts';
import { packSheets } from '../spreadsheet/pack.ts';
import { cell, type Sheet } from '../spreadsheet/sheet.ts';
import { listSheet, tablesSheet } from '../spreadsheet/tables.ts';
import { legend, pointList, roundedGroupList, roundedTables, sweepTables } from './tables.ts';

function formatSheet(result: SweepResult, format: SweepFormat, name: string, tables: readonly Table[]): Sheet[] {
  const hasWarnings = format.points.some(({ warnings }) => warnings.length > 0);
  const notes = [
    ...legend(tables),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    ...(hasWarnings ? ['The sheet Points has warnings for this format.'] : []),
  ];
  // The notes stand below the tables, so that no warning moves a cell.
  return tablesSheet(name, tables, [result.title, name, ...headLines({ ...result, title: '' })]).map((sheet) => ({
    ...sheet,
    rows: [...sheet.rows, [], ...notes.map((note) => [cell(note)])],
    hasFilter: false,
  }));
}

export function sweepWorkbook(result: SweepResult): Promise<Uint8Array> {
  const { columns, rows } = pointList(result);
  const groups = roundedGroupList(result);
  return packSheets([
    ...result.formats.flatMap((format) =>
      formatSheet(result, format, `Format ${format.name}`, sweepTables(result, format, true)),
    ),
    listSheet('Points', rows, columns, 1 + result.vary.length),
    ...result.formats.flatMap((format) =>
      formatSheet(result, format, `Rounded ${format.name}`, roundedTables(result, format)),
    ),
    ...(groups.rows.length > 0
      ? [listSheet('Breakdown, rounded', groups.rows, groups.columns, 1 + result.vary.length)]
      : []),
    ...tablesSheet('Sources', sourceTable(result)),
  ]);
}
