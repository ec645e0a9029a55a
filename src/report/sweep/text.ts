import type { SweepFormat, SweepResult } from '../../result/sweep.ts';
import { counted, paragraphs } from '../../util/text.ts';
import { csvChunks } from '../csv.ts';
import { sourceTable } from '../document/models.ts';
import { describeValues, headLines } from '../document/notices.ts';
import { perFormat } from '../document/table.ts';
import { tableBlocks } from '../terminal/table.ts';
import { legend, pointList, roundedTables, sweepTables } from './tables.ts';

const WARNINGS_A_FORMAT = 10;

/** Warnings are not part of the text. */
export function sweepText(result: SweepResult, width: number): string {
  const tables = perFormat(result.formats, (format) => [
    ...roundedTables(result, format),
    ...sweepTables(result, format),
  ]);
  return paragraphs([
    headLines(result),
    ...tableBlocks(tables, width),
    legend(tables),
    ...tableBlocks(sourceTable(result), width),
  ]);
}

export function sweepCsv(result: SweepResult): string {
  const { columns, rows } = pointList(result);
  return [...csvChunks(rows, columns)].join('');
}

/** Each distinct warning is given once, with where it holds. The reasons for failures come first. */
function formatWarnings({ name, points }: SweepFormat): string[] {
  const places = new Map<string, string[]>();
  for (const point of points.toSorted((a, b) => Number(b.summary === null) - Number(a.summary === null))) {
    for (const warning of new Set(point.warnings)) {
      places.set(warning, [...(places.get(warning) ?? []), describeValues(point.values)]);
    }
  }
  const lines = Array.from(places, ([warning, [first, ...rest]]) => {
    const some = rest.length === 0 ? first : `${first} and ${counted(rest.length, 'other point')}`;
    return `format ${name}, at ${rest.length > 0 && rest.length + 1 === points.length ? 'every point' : some}: ${warning}`;
  });
  if (lines.length <= WARNINGS_A_FORMAT) return lines;
  const more = counted(lines.length - WARNINGS_A_FORMAT, 'more warning');
  return [...lines.slice(0, WARNINGS_A_FORMAT), `format ${name}: ${more}; --json, --csv and --out give them all.`];
}

export function sweepWarnings({ warnings, formats }: SweepResult): string[] {
  return [...warnings, ...formats.flatMap(formatWarnings)];
}

/** Each clause names a format that has points without an answer. */
export function sweepDistrust({ formats }: SweepResult): string[] {
  return formats.flatMap(({ name, points }) => {
    const failed = points.filter((point) => point.summary === null || point.rounded === null).length;
    return failed > 0
      ? `format ${name} has no trustworthy answer at ${failed} of ${counted(points.length, 'point')}`
      : [];
  });
}
