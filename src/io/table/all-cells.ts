/** A series that is written several to a line becomes one column. Labels and counters around it are no values. */
import { type Cell, type Column, listed, quoted, type Table } from '../table.ts';
import { isValue } from './shapes.ts';
import { ColumnStatistics } from './statistics.ts';

/** Fewer values than this may count up, or equal the means of their lines, by chance. */
const LEAST_RUN = 4;

function countsUp(cells: readonly Cell[]): boolean {
  const values = cells.flatMap((cell) => (cell.kind === 'number' ? cell.value : []));
  return values.length >= LEAST_RUN && values.every((value, at) => Number.isInteger(value) && value === values[0] + at);
}

/** A last column may give the mean, sum or scatter of each line. */
function sumsUpLines(columns: readonly Column[], rows: readonly number[]): boolean {
  const isMatched = (row: number): boolean => {
    const statistics = new ColumnStatistics();
    for (const column of columns.slice(0, -1)) statistics.add(column.cell(row));
    // Values that are sorted along each line end in their greatest, which is no statistic beside them.
    return (statistics.match(columns[columns.length - 1].cell(row))?.chance ?? 1) < 2 / statistics.count;
  };
  return columns.length > 2 && rows.length >= LEAST_RUN - 1 && rows.every(isMatched);
}

export function asOneColumn(table: Table): Table {
  const all = Array.from({ length: table.rowCount }, (_, row) => row);
  const numeric = table.columns.filter((column) => {
    const cells = all.map(column.cell);
    return cells.some(isValue) && !countsUp(cells);
  });
  const width = numeric.findIndex((_, at) => sumsUpLines(numeric.slice(0, at + 1), all));
  const columns = width < 0 ? numeric : numeric.slice(0, width);
  const cellsOf = (row: number): Cell[] => columns.map((column) => column.cell(row));
  const hasCounter = all.length > 1 && countsUp(cellsOf(0));
  const cells = all.slice(Number(hasCounter)).flatMap((row) => {
    // The numbers in a line of prose, as in "Columns 11 through 20", are text too.
    const words = cellsOf(row).filter(({ kind }) => kind === 'text').length;
    const isProse = words > 0 && words >= cellsOf(row).filter(isValue).length;
    const filled = columns.filter((column) => column.text(row) !== '' || isValue(column.cell(row)));
    return filled.map((column) => ({ column, row, isProse }));
  });
  const labels = table.columns.filter((column) => !columns.includes(column)).map(({ name }) => quoted(name));
  if (hasCounter) labels.push(`the numbers in row ${table.rowNumber(0)}`);
  const text = (at: number): string => cells[at].column.text(cells[at].row);
  const column: Column = {
    name: 'values',
    text,
    cell: (at) => (cells[at].isProse ? { kind: 'text', text: text(at) } : cells[at].column.cell(cells[at].row)),
    address: (at) => cells[at].column.address(cells[at].row),
  };
  const doubts = new Map(table.doubts.map((doubt) => [doubt.row, doubt]));
  return {
    ...table,
    columns: [column],
    rowCount: cells.length,
    notes:
      labels.length > 0 ? [...table.notes, `Passed over as labels or statistics: ${listed(labels)}.`] : table.notes,
    doubts: cells.flatMap(({ row }, at) => {
      const doubt = doubts.get(row);
      return doubt ? { ...doubt, row: at } : [];
    }),
    rowPlaces: (at) => table.rowPlaces(cells[at].row),
    rowNumber: (at) => table.rowNumber(cells[at].row),
  };
}
