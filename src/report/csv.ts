/** Lists are written as CSV that a spreadsheet opens without harm. */

import { definitionOf } from '../reliability/methods.ts';
import type { CaseResult } from '../result/case.ts';
import { factorSets } from '../result/factor-sets.ts';
import { printable } from '../util/text.ts';
import {
  analysisColumns,
  DESIGN_COLUMNS,
  identityColumns,
  methodName,
  RELIABILITY_COLUMNS,
  type ReportedResult,
} from './document/columns.ts';
import { type Column, column, type Value } from './document/table.ts';

/** Without it Excel does not read a CSV file as UTF-8, and garbles every γ. */
export const BYTE_ORDER_MARK = '\ufeff';
const CHUNK_LENGTH = 1 << 16;

/**
 * A spreadsheet runs text that starts with = + - or @ as a formula, unless an apostrophe leads. Where the list separator
 * is a semicolon, it also starts a cell after each one.
 */
function field(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = printable(value).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The text comes in pieces, as the whole may exceed the longest string there can be. */
export function* csvChunks<Item>(rows: Iterable<Item>, columns: readonly Column<Item>[]): Generator<string> {
  let text = `${columns.map(({ heading }) => field(heading)).join(',')}\n`;
  for (const row of rows) {
    text += `${columns.map(({ value }) => field(value(row))).join(',')}\n`;
    if (text.length >= CHUNK_LENGTH) {
      yield text;
      text = '';
    }
  }
  yield text;
}

type FormatCase = readonly [format: string, item: CaseResult];

/** The file lists every case of every format and rounded set, for a campaign too large for the workbook. */
export function* casesCsv(result: ReportedResult): Generator<string> {
  const formats = factorSets(result.formats);
  function* rows(): Generator<FormatCase> {
    for (const { name, cases } of formats) for (const item of cases) yield [name, item];
  }
  const everyCase = {
    *[Symbol.iterator](): Generator<CaseResult> {
      for (const { cases } of formats) yield* cases;
    },
  };
  const columns: Column<CaseResult>[] = [
    ...identityColumns(formats[0].cases),
    ...DESIGN_COLUMNS,
    ...RELIABILITY_COLUMNS,
    column('status', 'text', (item) => item.status),
    column('reason', 'text', (item) => (item.status === 'converged' ? null : item.message)),
    ...(definitionOf(result).isFirstOrder ? [] : [column('method', 'text', () => methodName(result))]),
    ...analysisColumns(everyCase),
  ];
  yield BYTE_ORDER_MARK;
  yield* csvChunks<FormatCase>(rows(), [
    column('format', 'text', ([format]) => format),
    ...columns.map(({ heading, quantity, value }) => column<FormatCase>(heading, quantity, ([, item]) => value(item))),
  ]);
}

/** A user's own table may well be called cases.csv, so the headings tell whether a file came from `casesCsv`. */
export function isCasesCsv(start: string): boolean {
  return /^\ufeffformat,component,.*,β,pf,status,reason\b/.test(start);
}
