/** One layer's rows in the sheet Limit states give its formula, or its nested systems. */

import { cached } from '../../util/cached.ts';
import type { Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { type Node, TreeBuilder } from '../read/tree.ts';
import { quote } from '../spelling.ts';
import { chosen, leaveEmpty, MapBuilder, needed, textNode } from './builder.ts';
import { SYSTEM_KINDS } from './layout.ts';
import type { CampaignRow } from './rows.ts';

export function addLimitState(layer: MapBuilder, rows: readonly CampaignRow[]): void {
  const { faults } = layer;
  const builder = new TreeBuilder(faults);
  const labels = new Set<string>();
  /** Rows wait under the label of their system until they are placed. */
  const waiting = new Map<string | undefined, CampaignRow[]>();
  for (const row of rows) cached(waiting, row.cells.get('part of')?.text, () => []).push(row);

  function take(label: string | undefined): CampaignRow[] {
    const members = waiting.get(label) ?? [];
    waiting.delete(label);
    return members;
  }

  function addElements(system: MapBuilder, key: string, members: readonly CampaignRow[], depth: number): void {
    const at = system.node.place;
    const areNamed = members.some(({ cells }) => cells.has('name'));
    for (const member of members) {
      const make = (place: Place): Node => element(member, place, depth + 2);
      const name = areNamed ? member.cells.get('name') : undefined;
      if (name) system.map(key, at).add(name.text, ownCell(member), make);
      else if (!areNamed) system.list(key, at).add(ownCell(member), make);
      else faults.add(member.at('name'), 'Other elements of this system have names', 'Name all of them, or none.');
    }
  }

  function element(row: CampaignRow, place: Place, depth: number): Node {
    builder.count(place, depth, '');
    const stated = row.cells.get('system');
    if (!stated) {
      leaveEmpty(row, ['label', 'at_least', 'load'], 'a row that is no system', faults);
      const formula = needed(row, 'formula', faults);
      return formula ? textNode(formula, place) : { kind: 'refused', place };
    }
    leaveEmpty(row, ['formula'], 'a system', faults);
    const system = new MapBuilder(place, faults);
    const kind = chosen(stated, SYSTEM_KINDS, faults);
    const label = needed(row, 'label', faults);
    if (!label) return system.node;
    if (labels.has(label.text)) return builder.refuse(label.place, 'Two systems have this label', 'Rename one.');
    labels.add(label.text);
    const members = take(label.text);
    if (members.length === 0) faults.add(label.place, 'No row is part of this system', 'Add a row for each element.');
    if (kind === 'at_least') system.setText(kind, needed(row, kind, faults));
    else leaveEmpty(row, ['at_least'], 'this kind of system', faults);
    const load = kind === 'daniels' ? needed(row, 'load', faults) : undefined;
    if (kind && kind !== 'daniels') leaveEmpty(row, ['load'], 'this kind of system', faults);
    if (kind === 'daniels') for (const member of members) leaveEmpty(member, ['system'], 'a fibre', faults);
    addElements(system, kind === 'at_least' ? 'of' : (kind ?? stated.text), members, depth);
    system.setText('load', load);
    return system.node;
  }

  for (const row of take(undefined)) {
    leaveEmpty(row, ['name'], 'a row that is part of no system', faults);
    const first = layer.node.entries.get('limit_state')?.place;
    if (first) {
      const cause = `Cell ${first.cell} has a limit state with the same "applies to"`;
      faults.add(element(row, ownCell(row), 0).place, cause, 'Keep one, or make both "part of" a system.');
    } else layer.add('limit_state', ownCell(row), (place) => element(row, place, 0));
  }
  for (const [label = '', [row]] of waiting) {
    const remedy = withSuggestion(label, labels, 'Write the label of a system with the same "applies to".');
    faults.add(row.at('part of'), `The limit state has no system ${quote(label)}`, remedy);
  }
}

function ownCell(row: CampaignRow): Place {
  return row.at(row.cells.has('system') ? 'system' : 'formula');
}
