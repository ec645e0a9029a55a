/** These tables sum up β by class of target, by component and along each axis. */

import type { BetaGroup } from '../../result/decisions.ts';
import { type FactorSet, factorSets } from '../../result/factor-sets.ts';
import { grouped } from '../../util/cached.ts';
import { FEW_CASES, type ReportedResult } from './columns.ts';
import { show } from './digits.ts';
import { BELOW_TARGET_NOTE, TARGET_COLUMN, targetMark } from './summary.ts';
import { type Column, column, namesIn, own, type Table, tableOf } from './table.ts';

const BRIEF_GROUPS = 12;

function groupTable(
  id: string,
  by: string,
  formats: readonly FactorSet[],
  groupsOf: (format: FactorSet) => readonly BetaGroup[] | undefined,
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
  const hasOwnTargets = labels.every((label) => typeof all.get(label)?.[0].target === 'number');
  const lowest = (label: Label): number =>
    Math.min(...(all.get(label) ?? []).map(({ min_beta, target }) => min_beta - ((hasOwnTargets && target) || 0)));
  if (isLong) labels.sort((a, b) => lowest(a) - lowest(b));
  // Groups of one case say what the list of cases does.
  const isListed = formats.every(({ cases }) => cases.length === labels.length && cases.length <= FEW_CASES);
  const columns = formats.flatMap((format): Column<Label>[] => {
    const groups = new Map(groupsOf(format)?.map((found) => [found.label, found]));
    const group = format.label;
    return [
      column('mean', 'index', (label) => groups.get(label)?.mean_beta, {
        group,
        style: (label) => targetMark(groups.get(label)),
      }),
      column('least', 'index', (label) => groups.get(label)?.min_beta, { group, joint: ' (#)' }),
      column('greatest', 'index', (label) => groups.get(label)?.max_beta, { group, isDetail: true }),
    ];
  });
  const title = `β by ${by}${isLong ? `, the lowest ${hasOwnTargets ? 'against its target ' : ''}first` : ''}`;
  const notes = [...all.values()].flat().some((group) => targetMark(group).mark) ? [BELOW_TARGET_NOTE] : [];
  const hasTarget = labels.some((label) => typeof all.get(label)?.[0].target === 'number');
  return tableOf<Label>({ id, title, notes, mostRows: { brief: isListed ? 0 : BRIEF_GROUPS } }, labels, [
    column(by, 'text', (label) => show(label, 'stated')),
    // The cases, and so their weights and targets, are the same in every format.
    column('weight', 'factor', (label) => all.get(label)?.[0].weight, { isDetail: true }),
    column(TARGET_COLUMN.heading, 'index', (label) => (hasTarget ? (all.get(label)?.[0].target ?? 'several') : null)),
    ...columns,
  ]);
}

/** The classes have a table where targets differ. So have the components, and each axis. */
export function breakdownTables(result: ReportedResult): Table[] {
  const formats = factorSets(result.formats);
  const classes = formats.find(({ breakdown }) => breakdown)?.breakdown?.classes ?? [];
  // Where the components or the options of an axis are the classes, their table is not given twice.
  const areClasses = (groups: readonly BetaGroup[] = []): boolean =>
    groups.length === classes.length && classes.every(({ label }) => groups.some((group) => group.label === label));
  const isRepeated = formats.some(({ breakdown }) =>
    [breakdown?.components, ...Object.values(breakdown?.axes ?? {})].some(areClasses),
  );
  return [
    ...(isRepeated ? [] : groupTable('breakdown-classes', 'class', formats, ({ breakdown }) => breakdown?.classes)),
    ...groupTable('breakdown', 'component', formats, ({ breakdown }) => breakdown?.components),
    ...namesIn(formats, ({ breakdown }) => breakdown?.axes).flatMap((axis) =>
      groupTable(`breakdown-by-${axis}`, axis, formats, ({ breakdown }) => own(breakdown?.axes, axis)),
    ),
  ];
}
