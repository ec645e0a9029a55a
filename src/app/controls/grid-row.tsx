import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Typeset } from './formula.tsx';
import type { GridCell, GridColumn, GridNotice, GridRow } from './grid-model.ts';
import { isArithmetic } from './typed.ts';

export type RenderCell = (row: GridRow, column: GridColumn) => ComponentChildren;

const SEVERITIES = { fault: 'Fault', remark: 'Remark', warning: 'Warning' };

export function NoticeLine({ notice, subject }: { notice: GridNotice; subject?: string }): JSX.Element {
  if (notice.severity === 'comment') return <p class="comment">↳ {notice.message}</p>;
  return (
    <p class={`notice ${notice.severity}`}>
      <strong>
        {SEVERITIES[notice.severity]}
        {subject && ` at ${subject}`}:
      </strong>{' '}
      {notice.message}
    </p>
  );
}

interface Props {
  readonly row: GridRow;
  readonly index: number;
  readonly isBlank: boolean;
  readonly columns: readonly GridColumn[];
  readonly notices?: readonly GridNotice[];
  /** These are positions of columns, and −1 in a row that holds no selected or no active cell. */
  readonly left: number;
  readonly right: number;
  readonly active: number;
  readonly renderCell?: RenderCell;
}

function content(cell: GridCell, column: GridColumn): JSX.Element {
  const field = cell.field ?? column;
  return (
    <div class="cell">
      <span class={cell.text ? 'cell-text' : 'cell-default'}>{cell.text || cell.placeholder}</span>
      {cell.note && <span class="cell-note">{cell.note}</span>}
      {column.isWide && isArithmetic(field) && !field.choices?.some(({ text }) => text === cell.text) && (
        <Typeset text={cell.text} kind={field.kind} />
      )}
      {field.choices && !cell.lock && <span class="cell-arrow" aria-hidden="true" />}
    </div>
  );
}

/** A row is drawn again only when it changes, which keeps long tables quick. Its notices stand below it. */
export function Row({ row, index, isBlank, columns, notices, left, right, active, renderCell }: Props): JSX.Element {
  const contents = useMemo(
    () =>
      columns.map((column) => renderCell?.(row, column) ?? content(row.cells.get(column.id) ?? { text: '' }, column)),
    [row, columns, renderCell],
  );
  return useMemo(
    () => (
      <>
        <tr data-row={index} class={isBlank ? 'blank' : undefined}>
          <th scope="row">{isBlank ? '+' : index + 1}</th>
          {columns.map((column, at) => {
            const cell = row.cells.get(column.id);
            const own = notices?.filter((notice) => notice.column === column.id) ?? [];
            const isFaulty = own.some(({ severity }) => severity === 'fault');
            const classes = [
              `is-${(cell?.field ?? column).kind}`,
              column.role && `role-${column.role}`,
              column.isWide && 'wide',
              cell?.lock && 'locked',
              at === active && 'active',
              own.length > 0 && (isFaulty ? 'has-fault' : 'has-remark'),
            ];
            return (
              // biome-ignore lint/a11y/useAriaPropsSupportedByRole: The table is a grid, so this is a grid cell.
              <td
                key={column.id}
                data-column={at}
                data-id={column.id}
                class={classes.filter(Boolean).join(' ')}
                aria-selected={at >= left && at <= right}
              >
                {contents[at]}
              </td>
            );
          })}
        </tr>
        {notices && (
          <tr class="notices">
            <td colSpan={columns.length + 1}>
              <div>
                {notices.map((notice) => (
                  <NoticeLine
                    key={notice.message}
                    notice={notice}
                    subject={columns.find(({ id, role, isWide }) => id === notice.column && !role && !isWide)?.title}
                  />
                ))}
              </div>
            </td>
          </tr>
        )}
      </>
    ),
    [contents, index, isBlank, notices, left, right, active],
  );
}
