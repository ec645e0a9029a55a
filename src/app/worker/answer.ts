/** A result's answer has the sentences and the tables that the command prints. */
import type { Campaign } from '../../campaign/campaign.ts';
import { documentOf } from '../../report/document/index.ts';
import { allWarnings, cautions, distrustNotices, headLines } from '../../report/document/notices.ts';
import { openingOf } from '../../report/document/opening.ts';
import { perFormat } from '../../report/document/table.ts';
import { legend, roundedTables, sweepTables } from '../../report/sweep/tables.ts';
import { sweepDistrust, sweepWarnings } from '../../report/sweep/text.ts';
import { answerTables } from '../../report/terminal/answer.ts';
import type { CaseList } from '../../result/case.ts';
import type { Result } from '../../result/result.ts';
import type { SweepResult } from '../../result/sweep.ts';
import type { Answer } from '../runs.ts';

/** Formats stand side by side where they fit in this many characters. */
const WIDTH = 100;

function sentence(clause: string): string {
  return `${clause[0].toUpperCase()}${clause.slice(1)}.`;
}

export function studyAnswer(result: Result<CaseList>, campaign: Campaign): Answer {
  const source = { result, campaign };
  const opening = openingOf(source);
  return {
    head: headLines(result),
    opening,
    cautions: cautions(result).filter((caution) => !opening.includes(caution)),
    tables: answerTables(source, documentOf(source), WIDTH),
    legend: [],
    warnings: allWarnings(result),
    distrust: distrustNotices(result).map(sentence),
    formats: result.formats.map(({ name, status, factors }) => ({ name, status, factors })),
  };
}

export function sweepAnswer(result: SweepResult): Answer {
  const tables = perFormat(result.formats, (format) => [
    ...roundedTables(result, format),
    ...sweepTables(result, format),
  ]);
  return {
    head: headLines(result),
    opening: [],
    cautions: [],
    tables,
    legend: legend(tables),
    warnings: sweepWarnings(result),
    distrust: sweepDistrust(result).map(sentence),
    formats: [],
  };
}
