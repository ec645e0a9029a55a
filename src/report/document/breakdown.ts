/** These tables sum up β by component and along each axis. */

import type { BetaGroup } from '../../result/decisions.ts';
import { grouped } from '../../util/cached.ts';
import { FEW_CASES, type ReportedFormat, type ReportedResult } from './columns.ts';
import { show } from './digits.ts';
import { type Column, column, namesIn, own, type Table, tableOf } from './table.ts';

const BRIEF_GROUPS = 12;

function groupTable(
  id: string,
  by: string,
  formats: readonly ReportedFormat[],
  groupsOf: (format: ReportedFormat) => readonly BetaGroup[] | undefined,
): Table[] {
  type Label = BetaGroup['label'];
  const all = grouped(
    formats.flatMap((format) => groupsOf(format) ?? []),
    ({ label }) => label,
  );
  // One group says what the summary does.
  if (all.size < 2) return [];
  const labels = [...all.keys()];
  const isLong = labels.length > BRIEF_GROUPS;
  const lowest = (label: Label): number => Math.min(...(all.get(label) ?? []).map((group) => group.min_beta));
  if (isLong) labels.sort((a, b) => lowest(a) - lowest(b));
  // Groups of one case say what the list of cases does.
  const isListed = formats.every(({ cases }) => cases.length === labels.length && cases.length <= FEW_CASES);
  const columns = formats.flatMap((format): Column<Label>[] => {
    const groups = new Map(groupsOf(format)?.map((found) => [found.label, found]));
    const group = format.name;
    return [
      column('mean', 'index', (label) => groups.get(label)?.mean_beta, { group }),
      column('least', 'index', (label) => groups.get(label)?.min_beta, { group, joint: ' (#)' }),
      column('greatest', 'index', (label) => groups.get(label)?.max_beta, { group, isDetail: true }),
    ];
  });
  const title = `β by ${by}${isLong ? ', the lowest first' : ''}`;
  return tableOf<Label>({ id, title, mostRows: { brief: isListed ? 0 : BRIEF_GROUPS } }, labels, [
    column(by, 'text', (label) => show(label, 'stated')),
    // The cases, and so their weights, are the same in every format.
    column('weight', 'factor', (label) => all.get(label)?.[0].weight, { isDetail: true }),
    ...columns,
  ]);
}

/** The components have a table, and so has each axis. */
export function breakdownTables({ formats }: ReportedResult): Table[] {
  return [
    ...groupTable('breakdown', 'component', formats, ({ breakdown }) => breakdown?.components),
    ...namesIn(formats, ({ breakdown }) => breakdown?.axes).flatMap((axis) =>
      groupTable(`breakdown-by-${axis}`, axis, formats, ({ breakdown }) => own(breakdown?.axes, axis)),
    ),
  ];
}
