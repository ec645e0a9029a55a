/** A format's view says whether the workbook can follow its factors. */

import type { CaseList } from '../../../result/case.ts';
import type { ReportData } from '../../../result/report-data.ts';
import type { FormatResult } from '../../../result/result.ts';
import { cached } from '../../../util/cached.ts';
import { type Sheet, sheetName } from '../../spreadsheet/sheet.ts';
import { type CurveRows, curvesSheet } from './curves.ts';
import type { Groups } from './groups.ts';
import { FIRST_ROW, KEYS } from './layout.ts';
import { buildWorking, type NotLive, Working } from './working.ts';

/** A view has either a working sheet or a reason. */
export interface FormatView extends Partial<NotLive> {
  readonly position: number;
  readonly format: FormatResult<CaseList>;
  readonly working?: Working;
}

/** Without `groups`, the workbook lists no cases. */
export function formatViews(study: ReportData, groups: Groups | undefined): FormatView[] {
  const names: string[] = [];
  return study.result.formats.map((format, position) => {
    if (!groups) return { position, format, staticBecause: 'The workbook lists no cases.' };
    const live = study.live.formats[position];
    if (live.status === 'static') return { position, format, staticBecause: live.reason };
    const name = sheetName(`Working ${format.name}`, names);
    const working = buildWorking(name, position, live, format.cases, groups.points);
    if (!(working instanceof Working)) return { position, format, ...working };
    names.push(name);
    return { position, format, working };
  });
}

/** The working sheets share one sheet of curves. */
export function workingSheets(views: readonly FormatView[]): Sheet[] {
  const workings = views.flatMap(({ working }) => working ?? []);
  if (workings.length === 0) return [];
  const curves: CurveRows = new Map();
  for (const working of workings) {
    for (const [index, { curve }] of working.live.cases.entries()) {
      const component = String(working.value(KEYS.component, index));
      cached(curves, curve, () => ({ row: FIRST_ROW + curves.size, number: index + 1, component }));
    }
  }
  return [...workings.map((working) => working.sheet(curves)), curvesSheet(curves)];
}

/** The factors of the result are called by these words. */
export function originOf(formats: readonly FormatResult<CaseList>[]): string {
  return formats.some(({ status }) => status !== 'evaluated') ? 'as calibrated' : 'as stated';
}
