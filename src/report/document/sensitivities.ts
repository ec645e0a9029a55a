/** These tables say what the factors and β depend on. */

import type { BetaGroup } from '../../result/decisions.ts';
import type { ReportData } from '../../result/report-data.ts';
import { grouped } from '../../util/cached.ts';
import { FEW_CASES, type ReportedFormat, type ReportedResult } from './columns.ts';
import { show } from './digits.ts';
import {
  type Column,
  column,
  namedColumns,
  namesIn,
  own,
  perFormat,
  symbolColumn,
  type Table,
  tableOf,
} from './table.ts';

const BRIEF_GROUPS = 12;

/** Each format has a table, since formats differ in both their factors and their leading assumptions. */
export function sensitivityTables({ formats }: ReportedResult, { campaign }: Partial<ReportData> = {}): Table[] {
  const isAlone = formats.filter(({ sensitivities }) => sensitivities?.length).length === 1;
  const title = 'Change in each factor when an assumption is raised by 1 %';
  return perFormat(formats, ({ sensitivities = [] }) => {
    const ranked = sensitivities.map((item, k) => ({ ...item, rank: k + 1 }));
    return tableOf({ id: 'sensitivities', title, mostRows: { brief: isAlone ? 6 : 3, printed: 8 } }, ranked, [
      column('rank', 'stated', ({ rank }) => rank, { isDetail: true }),
      column('assumption', 'text', ({ assumption }) => campaign?.labelOf?.(assumption) ?? assumption),
      column('value', 'stated', ({ value }) => value ?? 'varies'),
      ...namedColumns(ranked, 'change', ({ changes }) => changes),
      column('note', 'text', ({ changes }) => (changes ? null : 'no optimum')),
    ]);
  });
}

/** The variables are ranked by their greatest share in any format. */
export function importanceTable({ formats }: ReportedResult): Table[] {
  const greatest = (name: string): number => Math.max(...formats.map(({ importance }) => own(importance, name) ?? 0));
  const names = namesIn(formats, ({ importance }) => importance).sort((a, b) => greatest(b) - greatest(a));
  // A single case shows its own α.
  const mostRows = formats.some(({ cases }) => cases.length > 1) ? { brief: 8 } : { brief: 0, printed: 0 };
  return tableOf({ id: 'importance', title: 'Weighted α² by variable', mostRows }, names, [
    symbolColumn('variable'),
    ...formats.map(({ name, importance }) => column<string>(name, 'index', (variable) => own(importance, variable))),
  ]);
}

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
