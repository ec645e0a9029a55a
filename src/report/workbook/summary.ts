import type { CaseList, Result } from '../../calibration/result.ts';
import { isMarkedFixed, namesIn, own, SUMMARY_COLUMNS } from '../columns.ts';
import { allWarnings } from '../warnings.ts';
import { omissionNotice } from './limit.ts';
import { cell, type Sheet, widthFor } from './sheet.ts';

/** The formats side by side, with notes and warnings below. */
export function summarySheet(result: Result<CaseList>): Sheet {
  const { title, formats, baseline, set } = result;
  const factors = namesIn(formats, (format) => format.factors);
  const notes = [
    'Factors in grey italics were fixed while others were optimised. Means are weighted.',
    `Material is relative to format ${baseline} at its stated factors.`,
    ...Object.entries(set).map(([name, value]) => `For this run ${name} was set to ${value}.`),
    omissionNotice(result),
    ...allWarnings(result).map((warning) => `Warning: ${warning}`),
  ].filter(Boolean);
  return {
    name: 'Summary',
    widths: [18, ...formats.map(({ name }) => Math.max(widthFor(name.length), 15))],
    frozen: { rows: 2, columns: 1 },
    rows: [
      [cell(title, 'title')],
      ['format', ...formats.map(({ name }) => name)].map((heading) => cell(heading, 'heading')),
      [cell('status'), ...formats.map(({ status }) => cell(status, 'status'))],
      ...factors.map((name) => [
        cell(name, 'text'),
        ...formats.map((format) =>
          cell(own(format.factors, name), isMarkedFixed(formats, format, name) ? 'fixed' : 'factor'),
        ),
      ]),
      ...SUMMARY_COLUMNS.map(({ heading, quantity, value }) => [
        cell(heading),
        ...formats.map((format) => cell(value(format), quantity)),
      ]),
      [],
      ...notes.map((note) => [cell(note)]),
    ],
  };
}
