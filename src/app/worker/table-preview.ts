/** The forms show the first rows of a table of cases. */
import type { TableAxis } from '../../campaign/campaign.ts';
import { readTable } from '../../io/table/index.ts';
import { InputError } from '../../util/fault.ts';
import type { Path, Source } from '../source.ts';
import { readValues, valueIn } from '../values.ts';
import { campaignOf, filesOf } from './campaign.ts';

export interface TablePreview {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly count: number;
  /** These are the numbers that the campaign takes. Otherwise it has a fault, and they are the file's texts. */
  readonly isAsRead: boolean;
}

const ROWS_SHOWN = 8;

function previewOf(
  columns: readonly { name: string; text(row: number): string }[],
  count: number,
  isAsRead: boolean,
): TablePreview {
  const rows = Array.from({ length: Math.min(count, ROWS_SHOWN) }, (_, row) => columns.map(({ text }) => text(row)));
  return { headings: columns.map(({ name }) => name), rows, count, isAsRead };
}

function axisAt(source: Source, path: Path): TableAxis | undefined {
  try {
    const axes = campaignOf(source).components.flatMap((component) => component.axes);
    return axes.find((axis): axis is TableAxis => axis.kind === 'table' && axis.place.path === path.join('.'));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The axis stands at the path. A file that cannot be read throws `InputError`. */
export function previewTable(source: Source, path: Path, file: string): TablePreview {
  const axis = axisAt(source, path);
  if (axis) {
    const { names, columns, weights } = axis;
    const shown = [
      ...(names ? [{ name: 'name', values: names }] : []),
      ...columns,
      { name: 'weight', values: weights },
    ];
    return previewOf(
      shown.map(({ name, values }) => ({ name, text: (row) => String(values[row]) })),
      weights.length,
      true,
    );
  }
  const stated = valueIn(readValues(source.text), path);
  const [sheet, delimiter, encoding, header, rows] = ['sheet', 'delimiter', 'encoding', 'header', 'rows'].map((key) =>
    valueIn(stated, [key])?.toString(),
  );
  const table = readTable(filesOf(source).readFile(file), { file, sheet, delimiter, encoding, header, rows });
  return previewOf(table.columns, table.rowCount, false);
}
