/** A page shows its sheets, with each notice at the nearest field. */
import { computed, signal, useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { cached } from '../../util/cached.ts';
import type { GridNotice } from '../controls/grid-model.ts';
import { NoticeLine } from '../controls/grid-row.tsx';
import { noticesAt, review, tree, valueAt } from '../draft/index.ts';
import type { Path } from '../source.ts';
import type { Listing } from '../worker/catalogue.ts';
import { useCatalogue } from './answers.ts';
import { CatalogueButton } from './catalogue-button.tsx';
import { comments } from './comments.ts';
import { CatalogueFiles, TableFiles } from './files.tsx';
import { useLaws } from './laws.tsx';
import type { SheetState } from './sheet-state.ts';
import { type SheetNotices, SheetView, wantedCell } from './sheet-view.tsx';
import { isEmpty, pathKey } from './sheets/change.ts';
import { locator, pageOf, type SheetPage } from './sheets/pages.ts';
import { definedNames } from './sheets/rename.ts';
import type { Sheet } from './sheets/sheet.ts';
import './style.css';

export const wantedPath = signal<Path | undefined>(undefined);

const NO_NOTICES: SheetNotices = new Map();
/** The catalogue serves these sheets. */
const CATALOGUE_KINDS = new Map<string, Listing['kind']>([
  [pathKey(['variables']), 'variable'],
  [pathKey(['target']), 'target'],
]);

/** A notice of another page is shown only where this page has its very field. One without a sheet has the empty id. */
function placedNotices(page: SheetPage, sheets: readonly Sheet[]): Map<string, SheetNotices> {
  const locate = locator(sheets);
  const placed = new Map<string, Map<string, GridNotice[]>>();
  const add = (sheet: string, row: string, notice: GridNotice): void => {
    cached(
      cached(placed, sheet, () => new Map<string, GridNotice[]>()),
      row,
      (): GridNotice[] => [],
    ).push(notice);
  };
  for (const { id, rows } of sheets.filter(({ paths }) => paths.length > 0)) {
    for (const { key } of rows) {
      const message = comments.value.get(key);
      if (message) add(id, key, { severity: 'comment', message });
    }
  }
  for (const { path, severity, message } of noticesAt([], true)) {
    const isOwn = pageOf(path) === page.id;
    const spot = locate(path, !isOwn);
    if (!isOwn && !spot?.row?.cells.get(spot.column ?? '')?.path) continue;
    // The reader answers an empty value with an example in YAML, which does not help in a grid.
    const isUnfilled = severity === 'fault' && spot?.row && isEmpty(valueAt(path)) && /[{[]/.test(message);
    const shown = isUnfilled ? 'Nothing is filled in yet. Fill it in, or remove the row.' : message;
    add(spot?.sheet.id ?? '', spot?.row?.key ?? '', { severity, message: shown, column: spot?.column });
  }
  return placed;
}

export function PageView({ page }: { page: SheetPage }): JSX.Element {
  const listings = useCatalogue(page.id === 'variables' || page.id === 'target');
  const catalogue = useSignal(listings);
  useEffect(() => {
    catalogue.value = listings;
  }, [listings]);
  const sheets = useMemo(() => computed(() => (tree.value ? page.sheets(tree.value, catalogue.value) : [])), [page]);
  const notices = useMemo(() => placedNotices(page, sheets.value), [sheets.value, review.value]);
  const names = useMemo(() => (tree.value ? [...definedNames(tree.value)] : []), [tree.value]);
  const laws = useLaws(page.id === 'variables' ? sheets.value[0] : undefined);
  const wanted = wantedPath.value;
  useEffect(() => {
    if (!wanted || pageOf(wanted) !== page.id) return;
    wantedPath.value = undefined;
    const spot = locator(sheets.value)(wanted);
    const sheet = spot?.sheet ?? sheets.value.at(0);
    if (sheet)
      wantedCell.value = { sheet: sheet.id, row: (spot ?? { row: sheet.rows[0] }).row?.key, column: spot?.column };
  }, [wanted]);

  if (!tree.value)
    return (
      <p class="notice fault">
        The campaign's text cannot be read, so it has no tables. Mend it in the text view, or undo.
      </p>
    );
  const toolsOf = ({ id }: Sheet): ((state: SheetState) => ComponentChildren) | undefined => {
    const kind = CATALOGUE_KINDS.get(id);
    return kind && ((state) => <CatalogueButton {...{ kind, state }} catalogue={listings} />);
  };
  return (
    <div class="forms">
      {notices
        .get('')
        ?.get('')
        ?.map((notice) => (
          <NoticeLine key={notice.message} notice={notice} />
        ))}
      {sheets.value.map((sheet) => (
        <SheetView
          key={sheet.id}
          {...{ sheet, sheets, names }}
          notices={notices.get(sheet.id) ?? NO_NOTICES}
          tools={toolsOf(sheet)}
          renderCell={laws.renderCell}
        />
      ))}
      {laws.legend}
      {page.id === 'axes' && <TableFiles />}
      {page.id === 'study' && <CatalogueFiles />}
    </div>
  );
}
