/** These tables say what the factors and β depend on. */

import type { ReportData } from '../../result/report-data.ts';
import { assumptionNames } from './assumptions.ts';
import type { ReportedResult } from './columns.ts';
import { column, namedColumns, namesIn, own, perFormat, symbolColumn, type Table, tableOf } from './table.ts';

/** Each format has a table, since formats differ in both their factors and their leading assumptions. */
export function sensitivityTables({ formats }: ReportedResult, { campaign }: Partial<ReportData> = {}): Table[] {
  const isAlone = formats.filter(({ sensitivities }) => sensitivities?.length).length === 1;
  const title = 'Change in each factor when an assumption is raised by 1 %';
  return perFormat(formats, ({ sensitivities = [] }) => {
    const names = assumptionNames(
      sensitivities.map(({ assumption }) => assumption),
      campaign,
    );
    const ranked = sensitivities.map((item, k) => ({ ...item, name: names[k], rank: k + 1 }));
    return tableOf({ id: 'sensitivities', title, mostRows: { brief: isAlone ? 6 : 3, printed: 8 } }, ranked, [
      column('rank', 'stated', ({ rank }) => rank, { isDetail: true }),
      column('assumption', 'text', ({ name }) => name),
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
