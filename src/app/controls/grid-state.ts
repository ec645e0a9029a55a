/** This class holds a grid's selection and what is being typed, and carries out its commands. It needs no browser. */

import { signal } from '@preact/signals';
import { counted } from '../../util/text.ts';
import { type Block, blockText, parseBlock } from './clipboard.ts';
import {
  type Field,
  type GridColumn,
  type GridRow,
  type Position,
  type Range,
  Refused,
  type RowWrite,
  rangeOf,
  span,
  textAt,
  within,
} from './grid-model.ts';
import { type PasteTarget, planPaste } from './paste.ts';

/** The first row that was written has the position `row` afterwards. */
export interface Outcome {
  readonly row?: number;
  readonly notes: readonly string[];
}

/** Each call is one step of undo, or throws `Refused`. */
export interface GridContent extends PasteTarget {
  write(writes: readonly RowWrite[]): Outcome;
  remove?(rows: readonly number[]): Outcome;
}

export interface Typing {
  readonly text: string;
  /** The arrow keys move the caret, as after F2, and do not leave the cell. */
  readonly keepsArrows: boolean;
  /** The choices are narrowed to this text. */
  readonly filter: string;
  /** The arrow keys have picked the choice at this position among those offered. */
  readonly picked?: number;
}

export interface Status {
  readonly text: string;
  readonly severity?: 'fault' | 'remark';
}

export class GridState {
  readonly typing = signal<Typing | undefined>(undefined);
  readonly status = signal<Status | undefined>(undefined);
  private readonly selection = signal<{ active: Position; end: Position } | undefined>(undefined);
  /** The empty last row has been given this context. */
  private readonly context = signal('');
  private readonly current: () => GridContent;
  private reportedRows: readonly GridRow[] = [];

  constructor(current: () => GridContent) {
    this.current = current;
  }

  /** The content's last row shows the context that was chosen for it, while that exists. */
  get content(): GridContent {
    const content = this.current();
    const column = content.columns.find(({ role }) => role === 'context');
    const text = this.context.value;
    if (!content.blank || !column?.choices?.some((choice) => choice.text === text)) return content;
    return { ...content, blank: { ...content.blank, cells: new Map(content.blank.cells).set(column.id, { text }) } };
  }

  get last(): Position {
    const { rows, blank, columns } = this.current();
    return { row: rows.length - (blank ? 0 : 1), column: columns.length - 1 };
  }

  /** The status is outdated once something else, such as an undo, has changed the rows. */
  get report(): Status | undefined {
    const status = this.status.value;
    return this.reportedRows === this.current().rows ? status : undefined;
  }

  get hasSelection(): boolean {
    return this.selection.value !== undefined;
  }

  get active(): Position {
    const { columns, rows } = this.current();
    const isOpen = ({ id, role }: GridColumn): boolean => role !== 'context' && !rows[0]?.cells.get(id)?.lock;
    return within(this.selection.value?.active ?? { row: 0, column: columns.findIndex(isOpen) }, this.last);
  }

  /** The selected range runs from the active cell to this one. */
  get end(): Position {
    return within(this.selection.value?.end ?? this.active, this.last);
  }

  get range(): Range {
    return rangeOf(this.active, this.end);
  }

  get column(): GridColumn {
    return this.current().columns[this.active.column];
  }

  get row(): GridRow | undefined {
    const { rows, blank } = this.content;
    return rows[this.active.row] ?? blank;
  }

  get field(): Field {
    return this.row?.cells.get(this.column.id)?.field ?? this.column;
  }

  get text(): string {
    return textAt(this.row, this.column);
  }

  /** The empty last row is not among these. */
  get selectedRows(): number[] {
    return span(this.range.top, Math.min(this.range.bottom, this.current().rows.length - 1));
  }

  select(active: Position, end: Position = active): void {
    this.selection.value = { active, end };
  }

  /** The result is false where the cell takes no text. */
  begin(typing: Typing): boolean {
    const lock =
      this.column.role === 'computed' ? 'This column is computed.' : this.row?.cells.get(this.column.id)?.lock;
    this.attempt(() => (lock ? { text: lock, severity: 'remark' } : undefined));
    if (lock) return false;
    this.select(this.active);
    this.typing.value = typing;
    return true;
  }

  cancel(): void {
    this.typing.value = undefined;
    this.status.value = undefined;
  }

  /** The result is false where the text is refused. It then stays in the editor. */
  commit(text: string): boolean {
    const { active, column, content } = this;
    const isAdded = active.row === content.rows.length;
    const typing = this.typing.value;
    this.typing.value = undefined;
    const isDone = this.attempt(() => {
      if (text === this.text) return undefined;
      if (isAdded && column.role === 'context') return this.chooseContext(text);
      const outcome = this.write([{ row: isAdded ? undefined : active.row, values: new Map([[column.id, text]]) }]);
      // A row may have moved, and a column may have appeared.
      const at = this.current().columns.findIndex(({ id }) => id === column.id);
      this.select({ row: outcome.row ?? active.row, column: at < 0 ? active.column : at });
      return { text: outcome.notes.join(' ') };
    });
    if (!isDone) this.typing.value = typing;
    return isDone;
  }

  copy(): string {
    return blockText(this.block(this.range));
  }

  paste(text: string): void {
    this.pasteBlock(parseBlock(text), this.range);
  }

  fillDown(): void {
    const { top, bottom } = this.range;
    const from = top === bottom ? top - 1 : top;
    if (from >= 0)
      this.pasteBlock(this.block({ ...this.range, top: from, bottom: from }), { ...this.range, top: from + 1 });
  }

  /** With `removes`, rows that are selected whole are removed. Otherwise a row keeps its name and its context. */
  clear(removes = true): void {
    const { columns, rows, remove } = this.content;
    const chosen = columns.slice(this.range.left, this.range.right + 1);
    const isWhole = columns.every(
      (column) => column.role === 'computed' || column.role === 'context' || chosen.includes(column),
    );
    if (removes && remove && isWhole && chosen.length > 1 && chosen.some(({ role }) => role)) {
      this.removeRows();
      return;
    }
    this.attempt(() => {
      const plain = chosen.filter(({ role }) => !role);
      if (plain.length === 0 && remove && this.selectedRows.length > 0)
        return { text: 'This cell cannot be empty. To remove the whole row, press "Remove row".', severity: 'remark' };
      const writes = this.selectedRows.map((row) => ({
        row,
        values: new Map(plain.flatMap(({ id }) => (rows[row].cells.get(id)?.lock ? [] : [[id, ''] as const]))),
      }));
      return { text: this.write(writes).notes.join(' ') };
    });
  }

  removeRows(): void {
    const { selectedRows, active } = this;
    const { remove } = this.current();
    if (!remove || selectedRows.length === 0) return;
    this.attempt(() => {
      const { notes } = remove(selectedRows);
      this.select({ row: selectedRows[0], column: active.column });
      return { text: [`Removed ${counted(selectedRows.length, 'row')}.`, ...notes].join(' ') };
    });
  }

  /** This runs a command and shows what it says, or why it was refused. */
  attempt(command: () => Status | undefined, prefix = ''): boolean {
    try {
      const status = command();
      this.status.value = status?.text ? status : undefined;
      return true;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.status.value = { text: prefix + error.message, severity: 'fault' };
      return false;
    } finally {
      this.reportedRows = this.current().rows;
    }
  }

  private block({ top, bottom, left, right }: Range): Block {
    const { rows, columns } = this.current();
    const last = Math.max(top, Math.min(bottom, rows.length - 1));
    return span(top, last).map((row) => span(left, right).map((column) => textAt(rows[row], columns[column])));
  }

  private pasteBlock(block: Block, range: Range): void {
    this.attempt(() => {
      const { writes, notes, isPartial } = planPaste(block, this.content, range);
      return { text: [...notes, ...this.write(writes).notes].join(' '), severity: isPartial ? 'remark' : undefined };
    }, 'Nothing was pasted. ');
  }

  private chooseContext(text: string): undefined {
    const fitting =
      this.column.choices?.filter((choice) => choice.text === text || choice.text.endsWith(` ${text}`)) ?? [];
    const choice = fitting.find((one) => one.text === text) ?? (fitting.length === 1 ? fitting[0] : undefined);
    if (text !== '' && !choice) throw new Refused(`Choose "${this.column.title}" from its list.`);
    this.context.value = choice?.text ?? '';
  }

  private write(writes: readonly RowWrite[]): Outcome {
    const { columns, blank, write } = this.content;
    const context = columns.find(({ role }) => role === 'context');
    return write(
      writes.map(({ row, values }) =>
        row !== undefined || !context || values.get(context.id)
          ? { row, values }
          : { values: new Map(values).set(context.id, textAt(blank, context)) },
      ),
    );
  }
}
