import type { CaseList, CaseResult, FormatResult } from '../../calibration/result.ts';
import {
  type Column,
  DESIGN_COLUMNS,
  identityColumns,
  namesIn,
  own,
  type Quantity,
  RELIABILITY_COLUMNS,
} from '../columns.ts';
import { type Cell, cell, type Sheet, widthFor } from './sheet.ts';

function variableColumns(
  cases: CaseList,
  field: 'alpha' | 'design_point',
  prefix: string,
  quantity: Quantity,
): Column<CaseResult>[] {
  const record = (item: CaseResult): Record<string, number> => (item.status === 'converged' ? item[field] : {});
  return namesIn(cases, record).map((name) => ({
    heading: `${prefix} ${name}`,
    quantity,
    value: (item) => own(record(item), name),
  }));
}

function widths<Row>(cases: Iterable<Row>, columns: readonly Column<Row>[]): number[] {
  const lengths = columns.map(({ heading }) => heading.length);
  for (const item of cases) {
    for (const [index, column] of columns.entries()) {
      const value = column.value(item);
      if (typeof value === 'string') lengths[index] = Math.max(lengths[index], value.length);
    }
  }
  return lengths.map(widthFor);
}

export function* tableRows<Row>(cases: Iterable<Row>, columns: readonly Column<Row>[]): Generator<Cell[]> {
  yield columns.map(({ heading }) => cell(heading, 'heading'));
  for (const item of cases) yield columns.map(({ value, quantity }) => cell(value(item), quantity));
}

export function tableSheet<Row>(name: string, cases: Iterable<Row>, columns: readonly Column<Row>[]): Sheet {
  return { name, widths: widths(cases, columns), frozen: { rows: 1, columns: 1 }, rows: tableRows(cases, columns) };
}

/** Every case of one format, a row each. */
export function casesSheet({ name, cases }: FormatResult<CaseList>): Sheet {
  const columns: Column<CaseResult>[] = [
    ...identityColumns(cases),
    ...DESIGN_COLUMNS,
    ...RELIABILITY_COLUMNS,
    {
      heading: 'status',
      quantity: 'text',
      value: (item) => (item.status === 'converged' ? item.status : `${item.status}: ${item.message}`),
    },
    ...variableColumns(cases, 'alpha', 'α', 'index'),
    ...variableColumns(cases, 'design_point', 'x*', 'measure'),
  ];
  return tableSheet(`Cases ${name}`, cases, columns);
}
