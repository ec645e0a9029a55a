/** A format's view says whether the workbook can follow its factors. */

import { type FactorSet, factorSets, ROUNDED_SUFFIX } from '../../../result/factor-sets.ts';
import { liveOf } from '../../../result/live.ts';
import type { ReportData } from '../../../result/report-data.ts';
import { cached } from '../../../util/cached.ts';
import { shortened } from '../../spreadsheet/limits.ts';
import { LONGEST_NAME, type Sheet, sheetName } from '../../spreadsheet/sheet.ts';
import { type CurveRows, curvesSheet } from './curves.ts';
import type { Groups } from './groups.ts';
import { FIRST_ROW, KEYS } from './layout.ts';
import { buildWorking, type NotLive, Working } from './working.ts';

/** A view has either a working sheet or a reason. */
export interface FormatView extends Partial<NotLive> {
  readonly format: FactorSet;
  readonly working?: Working;
}

/** The sheets of rounded sets come last, so that no format loses its sheet's name or place to one. */
export function inSheetOrder<Item extends Pick<FormatView, 'format'>>(views: readonly Item[]): Item[] {
  return views.toSorted((a, b) => Number(a.format.stage === 'rounded') - Number(b.format.stage === 'rounded'));
}

/** A name that is too long for a sheet is cut before the word that marks a rounded set. */
export function sheetTitle(kind: string, { name, stage }: Pick<FactorSet, 'name' | 'stage'>): string {
  const title = `${kind} ${name}`;
  if (stage !== 'rounded') return title;
  return (
    shortened(title.slice(0, title.lastIndexOf(ROUNDED_SUFFIX)), LONGEST_NAME - ROUNDED_SUFFIX.length) + ROUNDED_SUFFIX
  );
}

/** Without `groups`, the workbook lists no cases. */
export function formatViews(study: ReportData, groups: Groups | undefined): FormatView[] {
  const names: string[] = [];
  const workingOf = (format: FactorSet): Omit<FormatView, 'format'> => {
    if (!groups) return { staticBecause: 'The workbook lists no cases.' };
    const live = liveOf(study.live, format);
    if (live.status === 'static') return { staticBecause: live.reason };
    const name = sheetName(sheetTitle('Working', format), names);
    const working = buildWorking(name, format, live, format.cases, groups.points);
    if (!(working instanceof Working)) return working;
    names.push(name);
    return { working };
  };
  const views = factorSets(study.result.formats).map((format) => ({ format }));
  for (const view of inSheetOrder(views)) Object.assign(view, workingOf(view.format));
  return views;
}

/** The working sheets share one sheet of curves. */
export function workingSheets(views: readonly FormatView[]): Sheet[] {
  const workings = inSheetOrder(views).flatMap(({ working }) => working ?? []);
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
export function originOf(formats: readonly FactorSet[]): string {
  if (formats.every(({ stage }) => stage === 'rounded')) return 'as rounded';
  return formats.some(({ status }) => status !== 'evaluated') ? 'as calibrated' : 'as stated';
}
