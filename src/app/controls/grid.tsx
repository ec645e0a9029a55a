/**
 * The grid behaves as a spreadsheet does. One text box holds the focus and lies over the active cell, unseen until
 * something is typed, so that dead keys, input methods and the clipboard work as in any field.
 */
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { quote } from '../../campaign/spelling.ts';
import { redo, refusal, undo } from '../draft/index.ts';
import { type GridNotice, moved, type Position, tabbed, textAt } from './grid-model.ts';
import { type RenderCell, Row } from './grid-row.tsx';
import type { GridState } from './grid-state.ts';
import { completion, isBlock } from './typed.ts';
import { offered, TypingAid } from './typing-aid.tsx';
import './style.css';

interface Props {
  readonly label: string;
  readonly state: GridState;
  /** The notices are held by the keys of their rows. */
  readonly notices: ReadonlyMap<string, readonly GridNotice[]>;
  /** Formulas may use these names. */
  readonly names: readonly string[];
  readonly renderCell?: RenderCell;
  /** These buttons act on the selection. */
  readonly children?: ComponentChildren;
}

/** A table with more rows than this scrolls in a lower frame, which keeps its headings in sight. */
const LONG = 20;

/** A row's number has the column −1, and a heading the row −1. */
function positionOf({ target }: Event): Position | undefined {
  const cell = (target as Element).closest<HTMLElement>('td, th');
  const row = cell?.parentElement?.dataset.row;
  return row === undefined ? undefined : { row: Number(row), column: Number(cell?.dataset.column ?? -1) };
}

export function Grid({ label, state, notices, names, renderCell, children }: Props): JSX.Element {
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const editor = useRef<HTMLTextAreaElement>(null);
  /** Enter returns to the column in which a run of Tabs began. After Escape, Tab leaves the grid. */
  const keys = useRef<{ tabStart?: number; isReleased?: boolean; isDragging?: boolean }>({}).current;
  const { columns, rows, blank, remove } = state.content;
  const { active, range, field, column } = state;
  const [typing, status] = [state.typing.value, state.report];

  const cellAt = (at: Position): HTMLElement | null | undefined =>
    frame.current?.querySelector(`tr[data-row="${at.row}"] > [data-column="${at.column}"]`);
  const reveal = (): void => cellAt(state.end)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

  function pickedChoice(): number {
    const now = state.typing.value;
    return now
      ? (now.picked ?? completion(now.text, { ...state.field, choices: offered(state.field, now.filter) }))
      : -1;
  }

  function commit(): boolean {
    const now = state.typing.value;
    return !now || state.commit(offered(state.field, now.filter)[pickedChoice()]?.text ?? now.text);
  }

  /** The app shows a refusal too, since the grid may be gone. */
  function leave(): void {
    if (commit()) return;
    refusal.value = `${label}: ${quote(state.typing.value?.text ?? '')} was not taken. ${state.status.value?.text}`;
    state.cancel();
  }

  /** An idle editor holds the cell's text, selected, so that typing replaces it. */
  function fillEditor(): void {
    const [box, now] = [editor.current, state.typing.value];
    const text = now?.text ?? state.text;
    if (box && box.value !== text) box.value = text;
    if (!now) box?.setSelectionRange(0, text.length);
  }

  function open(): void {
    const { text, field } = state;
    const start = field.kind === 'text' && field.choices ? 0 : text.length;
    if (state.begin({ text, keepsArrows: true, filter: '' })) editor.current?.setSelectionRange(start, text.length);
  }

  function onInput(): void {
    const box = editor.current as HTMLTextAreaElement;
    const [now, text] = [state.typing.value, box.value];
    if (now) state.typing.value = { text, keepsArrows: now.keepsArrows, filter: text };
    else state.begin({ text, keepsArrows: false, filter: text });
  }

  function insert(text: string): void {
    const box = editor.current as HTMLTextAreaElement;
    box.setRangeText(text, box.selectionStart, box.selectionEnd, 'end');
    onInput();
  }

  /** The result says whether the key was used. */
  function whileTyping(event: KeyboardEvent): boolean {
    const now = state.typing.value;
    if (!now) return false;
    const count = offered(state.field, now.filter).length;
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (event.key === 'Escape') state.cancel();
    else if (event.key === 'F2') state.typing.value = { ...now, keepsArrows: !now.keepsArrows };
    else if (event.key === 'Enter' && event.altKey) insert('\n');
    else if (step && count > 0)
      state.typing.value = { ...now, picked: Math.max(0, Math.min(pickedChoice() + step, count - 1)) };
    else return false;
    return true;
  }

  function command({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): (() => void) | undefined {
    if (key === 'F2' || (altKey && key === 'ArrowDown')) return open;
    if (key === 'Delete') return () => state.clear();
    if (key === 'Backspace') return () => state.begin({ text: '', keepsArrows: false, filter: '' });
    if (key === ' ' && shiftKey)
      return () => state.select({ ...active, column: 0 }, { ...state.end, column: state.last.column });
    if (!(ctrlKey || metaKey) || altKey) return undefined;
    const step = (action: () => void) => () => {
      state.cancel();
      action();
    };
    const commands: Record<string, () => void> = {
      a: () => state.select({ row: 0, column: 0 }, state.last),
      d: () => state.fillDown(),
      '-': () => state.removeRows(),
      z: step(shiftKey ? redo : undo),
      y: step(redo),
    };
    return commands[key.toLowerCase()];
  }

  function navigate(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const isFar = event.ctrlKey || event.metaKey;
    const now = state.typing.value;
    const isArrow = moved(active, key, false, state.last) !== undefined && !event.altKey;
    if (now && isArrow && (now.keepsArrows || !key.startsWith('Arrow'))) return false;
    if (!isArrow && key !== 'Tab' && key !== 'Enter') return false;
    const wasBlank = state.active.row === state.content.rows.length;
    if (!commit()) return true;
    const [from, last, tabStart] = [state.active, state.last, keys.tabStart];
    keys.tabStart = key === 'Tab' ? (tabStart ?? from.column) : undefined;
    if (key === 'Tab') {
      const width = state.content.columns.filter(({ role }) => role !== 'computed').length;
      const next = keys.isReleased ? undefined : tabbed(from, shiftKey ? -1 : 1, width, last.row + 1);
      if (next) state.select(next);
      return next !== undefined;
    }
    if (key === 'Enter') {
      // With Ctrl the key belongs to the app, which finds the value committed.
      if (isFar) return false;
      const row = shiftKey ? from.row - 1 : wasBlank ? last.row : from.row + 1;
      state.select({ row, column: tabStart ?? from.column });
    } else if (shiftKey) state.select(from, moved(state.end, key, isFar, last));
    else state.select(moved(from, key, isFar, last) ?? from);
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || event.key === 'Shift') return;
    const isIdle = !state.typing.value;
    const action = isIdle ? command(event) : undefined;
    action?.();
    const isUsed = action !== undefined || whileTyping(event) || navigate(event);
    keys.isReleased = isIdle && event.key === 'Escape';
    if (keys.isReleased) state.select(state.active);
    if (!isUsed) return;
    event.preventDefault();
    event.stopPropagation();
    fillEditor();
    if (event.key.toLowerCase() !== 'a') queueMicrotask(reveal);
  }

  function onClipboard(event: ClipboardEvent): void {
    if (event.type === 'paste' && isBlock(event.clipboardData?.getData('text/plain') ?? '', state.field))
      state.cancel();
    if (state.typing.value || !event.clipboardData) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== 'paste') event.clipboardData.setData('text/plain', state.copy());
    else if (event.clipboardData.types.includes('text/plain')) state.paste(event.clipboardData.getData('text/plain'));
    // A row may state more than its cells show, so a cut never removes it.
    if (event.type === 'cut') state.clear(false);
  }

  function onMouseDown(event: MouseEvent): void {
    const at = positionOf(event);
    if (!at || event.button !== 0) return;
    event.preventDefault();
    const clicked = rows[at.row]?.key;
    if (!commit()) return;
    // The commit may have moved the row that was clicked.
    const found = state.content.rows.findIndex(({ key }) => key === clicked);
    const row = found >= 0 ? found : at.row === rows.length ? state.last.row : at.row;
    const { last } = state;
    const start = { row: Math.max(row, 0), column: Math.max(at.column, 0) };
    const end = { row: row < 0 ? last.row : row, column: at.column < 0 ? last.column : at.column };
    state.select(event.shiftKey ? state.active : start, end);
    Object.assign(keys, { tabStart: undefined, isReleased: false, isDragging: true });
    editor.current?.focus({ preventScroll: true });
    fillEditor();
    if ((event.target as Element).matches('.cell-arrow')) open();
  }

  function onMouseOver(event: MouseEvent): void {
    const at = positionOf(event);
    keys.isDragging &&= event.buttons === 1;
    if (!keys.isDragging || !at || at.row < 0 || state.typing.value) return;
    state.select(state.active, { row: at.row, column: at.column < 0 ? state.last.column : at.column });
  }

  useLayoutEffect(() => {
    const [box, cell] = [editor.current, cellAt(active)];
    if (!box || !cell) return;
    fillEditor();
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = cell;
    const room = (frame.current?.scrollWidth ?? 0) - offsetLeft;
    const width = typing ? `min(${room}px, max(${offsetWidth}px, ${typing.text.length + 3}ch))` : `${offsetWidth}px`;
    Object.assign(box.style, { left: `${offsetLeft}px`, top: `${offsetTop}px`, width, height: `${offsetHeight}px` });
    if (typing) box.style.height = `${Math.max(offsetHeight, box.scrollHeight)}px`;
  });
  // A value that is being typed is committed when the page changes, or the tab is left.
  useLayoutEffect(() => {
    addEventListener('pagehide', leave, true);
    return () => {
      removeEventListener('pagehide', leave, true);
      leave();
    };
  }, [state]);

  const choices = typing ? offered(field, typing.filter) : [];
  const picked = pickedChoice();
  const rowName =
    textAt(
      state.row,
      columns.find(({ role }) => role === 'name'),
    ) || `row ${active.row + 1}`;
  const ownNotices = notices.get(state.row?.key ?? '')?.filter((notice) => notice.column === column.id) ?? [];
  const selected = state.selectedRows.length;
  return (
    <div class="grid">
      <div class={rows.length > LONG ? 'grid-frame long' : 'grid-frame'} ref={frame} tabIndex={-1}>
        {/* biome-ignore lint/a11y/useKeyWithMouseEvents: The text box below takes the keys. */}
        <table
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA builds a grid on a table.
          role="grid"
          aria-label={label}
          aria-multiselectable="true"
          onMouseDown={onMouseDown}
          onMouseOver={onMouseOver}
          onDblClick={(event) => Math.min(...Object.values(positionOf(event) ?? [-1])) >= 0 && open()}
        >
          <thead>
            <tr data-row={-1}>
              <td />
              {columns.map(({ id, title, help, role, isOwn }, at) => (
                <th key={id} scope="col" data-column={at} title={help} class={isOwn ? 'own' : role && `role-${role}`}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(blank ? [...rows, blank] : rows).map((row, index) => {
              const isSelected = index >= range.top && index <= range.bottom;
              return (
                <Row
                  key={row.key}
                  {...{ row, index, columns, renderCell }}
                  isBlank={row === blank}
                  notices={notices.get(row.key)}
                  left={isSelected ? range.left : -1}
                  right={isSelected ? range.right : -1}
                  active={index === active.row ? active.column : -1}
                />
              );
            })}
          </tbody>
        </table>
        <textarea
          ref={editor}
          class={`grid-editor is-${field.kind}${typing ? ' typing' : ''}`}
          aria-label={`${label}: ${column.title} of ${rowName}`}
          aria-describedby={`${id}-help`}
          aria-invalid={ownNotices.some(({ severity }) => severity === 'fault')}
          aria-controls={choices.length > 0 ? id : undefined}
          aria-activedescendant={picked >= 0 ? `${id}-${picked}` : undefined}
          spellcheck={false}
          autocomplete="off"
          {...{ onInput, onKeyDown, onBlur: leave, onCopy: onClipboard, onCut: onClipboard, onPaste: onClipboard }}
        />
      </div>
      {typing && (
        <TypingAid
          {...{ id, field, choices, picked, names }}
          text={typing.text}
          editor={editor.current}
          onChoose={(text) => state.commit(text)}
          onInsert={insert}
        />
      )}
      <div class="grid-foot">
        <p class="note" id={`${id}-help`}>
          {field.help}
          <span class="visually-hidden">{ownNotices.map(({ message }) => ` ${message}`)}</span>
        </p>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: The handler only keeps the focus in the grid. */}
        <div
          class="buttons"
          onMouseDown={(event) => {
            event.preventDefault();
            leave();
          }}
        >
          {children}
          {remove && (
            <button type="button" disabled={selected === 0} title="Ctrl and −" onClick={() => state.removeRows()}>
              {selected > 1 ? `Remove ${selected} rows` : 'Remove row'}
            </button>
          )}
        </div>
      </div>
      <div role="status" class="grid-report">
        {status && <p class={`notice grid-status ${status.severity ?? 'done'}`}>{status.text}</p>}
      </div>
    </div>
  );
}
