import { type ReadonlySignal, signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { cleanKey } from '../../campaign/spelling.ts';
import { Grid } from '../controls/grid.tsx';
import type { GridNotice } from '../controls/grid-model.ts';
import { NoticeLine, type RenderCell } from '../controls/grid-row.tsx';
import { Keys } from '../controls/typing-aid.tsx';
import { SheetState } from './sheet-state.ts';
import type { Sheet } from './sheets/sheet.ts';

/** The sheet with this id puts the focus in the cell, and then withdraws the request. */
export const wantedCell = signal<{ sheet: string; row?: string; column?: string } | undefined>(undefined);

/** The notices of the sheet as a whole have the empty key. */
export type SheetNotices = ReadonlyMap<string, readonly GridNotice[]>;

interface Props {
  readonly sheet: Sheet;
  readonly sheets: ReadonlySignal<readonly Sheet[]>;
  readonly notices: SheetNotices;
  readonly names: readonly string[];
  readonly renderCell?: RenderCell;
  /** These controls stand beside the heading. */
  readonly tools?: (state: SheetState) => ComponentChildren;
}

function NameForm({
  from,
  onName,
  onClose,
}: {
  from: string;
  onName(name: string): void;
  onClose(): void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.select(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onName(cleanKey(input.current?.value ?? ''));
  };
  const insert = (letter: string): void => {
    const box = input.current;
    box?.setRangeText(letter, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
    box?.focus();
  };
  return (
    <form class="buttons name-form" onSubmit={submit} onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      <label>
        Name in formulas <input ref={input} defaultValue={from} size={10} placeholder="such as VR" required />
      </label>
      <button type="submit">{from ? 'Rename' : 'Add'}</button>
      <button type="button" class="quiet" onClick={onClose}>
        Cancel
      </button>
      <Keys onInsert={insert} />
    </form>
  );
}

export function SheetView({ sheet, sheets, notices, names, renderCell, tools }: Props): JSX.Element {
  const state = useMemo(() => new SheetState(sheet, sheets), [sheet.id, sheets]);
  const section = useRef<HTMLElement>(null);
  /** The column with this name is being renamed, or with the empty name added. */
  const [naming, setNaming] = useState<string>();
  const { grid } = state;
  const focus = (): void => {
    section.current?.querySelector('textarea')?.focus({ preventScroll: true });
    requestAnimationFrame(() =>
      section.current?.querySelector('td.active')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    );
  };
  const wanted = wantedCell.value;
  useEffect(() => {
    if (wanted?.sheet !== sheet.id) return;
    wantedCell.value = undefined;
    state.goTo(wanted.row, wanted.column);
    focus();
  }, [wanted]);

  const hidden = grid.content.hidden.filter(({ id }) => sheet.rows.some(({ cells }) => !cells.get(id)?.lock));
  const hasOwnColumns = sheet.columns.some(({ id }) => id === 'weight');
  const onName = (name: string): void => {
    const isDone = grid.attempt(() => {
      if (naming) return name === naming ? undefined : { text: state.renameColumn(naming, name).join(' ') };
      state.addOwnColumn(name);
    });
    if (!isDone) return;
    setNaming(undefined);
    focus();
  };
  return (
    <section class="sheet" ref={section} aria-label={sheet.title}>
      <div class="sheet-head">
        <h3>{sheet.title}</h3>
        <div class="buttons">
          {tools?.(state)}
          {hasOwnColumns && (
            <button type="button" onClick={() => setNaming('')}>
              Add a column…
            </button>
          )}
          {hidden.length > 0 && (
            <select
              class="more-columns"
              aria-label={`More columns for ${sheet.title}`}
              value=""
              onChange={({ currentTarget }) => {
                state.addColumn(currentTarget.value);
                currentTarget.value = '';
                focus();
              }}
            >
              <option value="">More columns…</option>
              {hidden.map(({ id, title, help }) => (
                <option key={id} value={id}>
                  {title}: {help}
                </option>
              ))}
            </select>
          )}
        </div>
      </div>
      {sheet.help && <p class="note">{sheet.help}</p>}
      {naming !== undefined && (
        <NameForm key={naming} from={naming} onName={onName} onClose={() => setNaming(undefined)} />
      )}
      {notices.get('')?.map((notice) => (
        <NoticeLine key={notice.message} notice={notice} />
      ))}
      <Grid label={sheet.title} state={grid} {...{ notices, names, renderCell }}>
        {hasOwnColumns && grid.column.isOwn && (
          <>
            <button type="button" onClick={() => setNaming(grid.column.title)}>
              Rename column…
            </button>
            <button type="button" onClick={() => grid.attempt(() => void state.removeColumn(grid.column.id))}>
              Remove column
            </button>
          </>
        )}
        {sheet.duplicate && (
          <button type="button" disabled={grid.selectedRows.length !== 1} onClick={() => state.duplicate()}>
            Duplicate row
          </button>
        )}
      </Grid>
    </section>
  );
}
