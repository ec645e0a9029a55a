/** This class joins a sheet to its grid: it chooses the columns that are shown, and makes the grid's changes. */
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { Refused } from '../controls/grid-model.ts';
import { type GridContent, GridState, type Outcome } from '../controls/grid-state.ts';
import type { Path } from '../source.ts';
import { apply } from './apply.ts';
import { type Change, pathKey } from './sheets/change.ts';
import type { Column } from './sheets/columns.ts';
import { checkSymbol, renameSymbol } from './sheets/rename.ts';
import type { Sheet } from './sheets/sheet.ts';

export class SheetState {
  readonly grid: GridState = new GridState(() => this.content.value);
  private readonly current: ReadonlySignal<Sheet | undefined>;
  private latest: Sheet;
  /** A column that has been shown stays in its place, even when its last cell is cleared. */
  private shown: readonly Column[] = [];
  private readonly requests = signal(0);
  private readonly content = computed(() => this.contentOf(this.sheet, this.requests.value));

  constructor(first: Sheet, sheets: ReadonlySignal<readonly Sheet[]>) {
    this.latest = first;
    this.current = computed(() => sheets.value.find(({ id }) => id === first.id));
  }

  get sheet(): Sheet {
    this.latest = this.current.value ?? this.latest;
    return this.latest;
  }

  /** The cell is selected, and its column is shown if it was not. */
  goTo(rowKey: string | undefined, id: string | undefined): void {
    const column = this.sheet.columns.find((one) => one.id === id);
    if (column) this.show(column);
    const { rows, columns } = this.grid.content;
    const [row, at] = [rows.findIndex(({ key }) => key === rowKey), columns.findIndex((one) => one.id === id)];
    this.grid.select({ row: row < 0 ? rows.length : row, column: at < 0 ? this.grid.active.column : at });
  }

  addColumn(id: string): void {
    this.goTo(this.grid.row?.key, id);
  }

  addOwnColumn(name: string): void {
    checkSymbol(name);
    const column = this.sheet.columnFor?.(name);
    if (column) this.show(column);
    this.goTo(this.sheet.rows[0]?.key, column?.id);
  }

  /** The name changes throughout the campaign. */
  renameColumn(from: string, to: string): string[] {
    checkSymbol(to);
    const notes = apply((change) => {
      if (!renameSymbol(change, from, to)) throw new Refused(`The name ${to} is in use. Choose another.`);
    });
    const column = this.sheet.columnFor?.(to);
    this.shown = this.shown.flatMap((one) => (one.title === from ? (column ?? []) : one.id === column?.id ? [] : one));
    this.requests.value++;
    return notes;
  }

  removeColumn(id: string): void {
    const { rows, write } = this.content.value;
    write(rows.map((_, row) => ({ row, values: new Map([[id, '']]) })));
    this.shown = this.shown.filter((one) => one.id !== id);
    this.requests.value++;
  }

  duplicate(): void {
    const { sheet, grid } = this;
    const row = sheet.rows[grid.active.row];
    grid.attempt(() => {
      const outcome = this.run((change) => row && sheet.duplicate?.(change, row));
      grid.select({
        row: outcome.row ?? grid.active.row,
        column: grid.content.columns.findIndex(({ role }) => role === 'name'),
      });
      return { text: ['The copy is selected. Type its name.', ...outcome.notes].join(' ') };
    });
  }

  private show(column: Column): void {
    if (!this.shown.some(({ id }) => id === column.id)) this.shown = [...this.shown, column];
    this.requests.value++;
  }

  private run(command: (change: Change) => Path | undefined): Outcome {
    if (!this.current.peek()) throw new Refused('This table is no longer in the campaign.');
    let path: Path | undefined;
    const notes = apply((change) => {
      path = command(change);
    });
    const row = path && this.sheet.rows.findIndex(({ key }) => path && key === pathKey(path));
    return { row: row === -1 ? undefined : row, notes };
  }

  private contentOf(sheet: Sheet, _: number): GridContent {
    const isUsed = ({ id }: Column): boolean =>
      sheet.rows.some(({ cells }) => cells.get(id)?.text) || this.shown.some((column) => column.id === id);
    const own = this.shown.flatMap((old) =>
      old.isOwn ? (sheet.columns.find(({ id }) => id === old.id) ?? sheet.columnFor?.(old.title) ?? []) : [],
    );
    const stated = sheet.columns.filter((column) => (column.isUsual || isUsed(column)) && !own.includes(column));
    const rank = (column: Column): number => (column.role === 'computed' ? 2 : column.isOwn ? 1 : 0);
    const columns = [...own, ...stated].sort((a, b) => rank(a) - rank(b));
    this.shown = columns;
    const made: Column[] = [];
    const { remove } = sheet;
    return {
      columns,
      hidden: sheet.columns.filter((column) => !columns.includes(column)),
      rows: sheet.rows,
      blank: sheet.blank,
      columnFor(heading) {
        const column = sheet.columnFor?.(heading);
        if (column) made.push(column);
        return column;
      },
      write: (writes) => {
        const all = new Map([...sheet.columns, ...columns, ...made].map((column) => [column.id, column]));
        return this.run((change) => sheet.write(change, writes, [...all.values()]));
      },
      remove:
        remove &&
        ((rows) =>
          this.run(
            (change) =>
              void remove.call(
                sheet,
                change,
                rows.map((row) => sheet.rows[row]),
              ),
          )),
    };
  }
}
