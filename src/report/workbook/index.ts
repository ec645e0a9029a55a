/** Import this file lazily: exceljs takes longer to load than most campaigns take to calibrate. */

import { hasDesignValues } from '../../result/design-values.ts';
import type { ReportData } from '../../result/report-data.ts';
import { impliedFactorColumns } from '../document/design-values.ts';
import { documentOf, type Section } from '../document/index.ts';
import { lossNotices, omissionNotice } from '../document/notices.ts';
import { recordOf } from '../document/record.ts';
import { addCharts } from '../spreadsheet/charts/index.ts';
import { packSheets } from '../spreadsheet/pack.ts';
import type { Sheet } from '../spreadsheet/sheet.ts';
import { listSheet, tablesSheet } from '../spreadsheet/tables.ts';
import { casesSheet } from './cases.ts';
import { chartsOf } from './live/charts.ts';
import { groupCases } from './live/groups.ts';
import { formatViews, inSheetOrder, workingSheets } from './live/view.ts';
import { summarySheet } from './summary.ts';

const FIXED = 'This sheet holds the figures of the run. It does not follow factors typed into the workbook.';

/** Each section has a sheet. The summary and the sheets of cases show the tables that have a live view. */
export function sectionSheets(sections: readonly Section[], ...roles: Section['role'][]): Sheet[] {
  return sections
    .filter(({ role }) => roles.includes(role))
    .flatMap(({ title, role, tables }) => {
      const captions = role === 'answer' || role === 'analysis' ? [FIXED] : [];
      return tablesSheet(
        title,
        tables.filter(({ liveView }) => !liveView),
        captions,
      );
    });
}

/** `warn` hears of the formats that are live on the page, but pass a limit of the workbook. */
export async function workbookBytes(study: ReportData, warn?: (notices: string[]) => void): Promise<Uint8Array> {
  const { result } = study;
  const sections = documentOf({ ...study, record: await recordOf(study) });
  const groups = omissionNotice(result) ? undefined : groupCases([...result.formats[0].cases]);
  const views = formatViews(study, groups);
  const losses = views.flatMap(({ format, staticBecause = '', isPastLimit }) =>
    isPastLimit ? { format: format.name, reason: staticBecause } : [],
  );
  warn?.(lossNotices('the workbook', losses));
  const baselineBetas = groups && study.live.baselineBetas;
  const charted = groups && chartsOf(views, groups, baselineBetas && { name: result.baseline, values: baselineBetas });
  const factorSheets = (groups ? result.formats.filter(hasDesignValues) : []).map(({ name, cases }) =>
    listSheet(`Factors ${name}`, cases, impliedFactorColumns(cases)),
  );
  const summary = summarySheet(study, views, groups, charted?.forSummary);
  const bytes = await packSheets([
    summary.sheet,
    ...(charted ? [charted.sheet] : []),
    ...sectionSheets(sections, 'answer', 'input'),
    ...(groups ? inSheetOrder(views).map(casesSheet) : []),
    ...factorSheets,
    ...sectionSheets(sections, 'analysis', 'record'),
    ...workingSheets(views),
    ...(charted ? [charted.dataSheet] : []),
  ]);
  return charted ? addCharts(bytes, [...charted.charts, ...summary.charts]) : bytes;
}
