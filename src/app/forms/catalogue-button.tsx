import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LAYER_COLUMN } from '../../campaign/sheets/layout.ts';
import { Refused } from '../controls/grid-model.ts';
import type { Listing } from '../worker/catalogue.ts';
import { apply } from './apply.ts';
import { CatalogueDialog, type Use } from './catalogue-dialog.tsx';
import type { SheetState } from './sheet-state.ts';
import { wantedCell } from './sheet-view.tsx';
import { pathKey } from './sheets/change.ts';
import { NAME } from './sheets/sheet.ts';

/** An entry is added as a variable, or replaces all that the selected variable states. */
function variableUses(state: SheetState): Use[] {
  const { sheet, grid } = state;
  const row = grid.hasSelection ? sheet.rows[grid.active.row] : undefined;
  const layer = grid.content.blank?.cells.get(LAYER_COLUMN)?.text ?? '';
  const add: Use['take'] = (value, name) => {
    if (!name) throw new Refused('Give the variable the name that formulas will use, such as Q.');
    apply((change) => {
      const path =
        sheet.write(
          change,
          [
            {
              values: new Map([
                [LAYER_COLUMN, layer],
                [NAME, name],
              ]),
            },
          ],
          sheet.columns,
        ) ?? [];
      change.set(path, value);
      wantedCell.value = { sheet: sheet.id, row: pathKey(path), column: NAME };
    });
  };
  const replace = row && {
    label: `Use for ${row.cells.get(NAME)?.text}${row.site.layer.path.length > 0 ? ` of the ${row.site.layer.label}` : ''}`,
    take: (value: Parameters<Use['take']>[0]) => void apply((change) => change.set(row.site.path, value)),
  };
  return [
    { label: `Add as a variable${layer === 'campaign' ? '' : ` of the ${layer}`}`, isNamed: true, take: add },
    ...(replace ? [replace] : []),
  ];
}

const TARGET_USE: Use = {
  label: "Use as the campaign's target",
  take: (value) => void apply((change) => change.set(['target'], value)),
};

interface Props {
  readonly kind: Listing['kind'];
  readonly catalogue: readonly Listing[];
  readonly state: SheetState;
}

export function CatalogueButton({ kind, catalogue, state }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" disabled={catalogue.length === 0} onClick={() => setOpen(true)}>
        Catalogue…
      </button>
      {isOpen && (
        <CatalogueDialog
          listings={catalogue.filter((listing) => listing.kind === kind)}
          first={state.grid.row?.cells.get('use')?.text}
          uses={kind === 'target' ? [TARGET_USE] : variableUses(state)}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
