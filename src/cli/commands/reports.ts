/** A result's workbook and page are written after its run, and again by `gammacal report`. */
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeDocument } from '../../campaign/read/files.ts';
import { isWorkbook } from '../../io/xlsx/workbook.ts';
import { casesCsv, isCasesCsv } from '../../report/csv.ts';
import { lossNotices, omissionNotice } from '../../report/document/notices.ts';
import type { CaseList } from '../../result/case.ts';
import type { ReportData } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { fileFault, onFile } from '../system/faults.ts';
import { isAmong } from '../system/files.ts';
import { inputsOf, loadCampaign, readBytes } from '../system/input.ts';
import { distrust, type Output, request, tell, warn, writeOutputs } from '../system/output.ts';
import type { Flags } from './flags.ts';

export const REPORT_FILES = { workbook: 'report.xlsx', page: 'report.html' };
const CASES_FILE = 'cases.csv';
const HEADING_BYTES = 1 << 16;
/** A result is parsed from one string, and V8's longest has 537 million characters. */
const MAX_RESULT_BYTES = 500e6;
/** A shell gives these names to a pipe. */
const STREAM_NAME = /^\/(dev\/stdin$|dev\/fd\/|proc\/)/;

/** The cases of an earlier, larger run would be taken for this one's. */
function isStaleCases(path: string, inputs: readonly string[]): boolean {
  if (!existsSync(path) || !statSync(path).isFile() || isAmong(path, inputs)) return false;
  const bytes = Buffer.alloc(HEADING_BYTES);
  const file = openSync(path, 'r');
  try {
    return isCasesCsv(bytes.toString('utf8', 0, readSync(file, bytes)));
  } finally {
    closeSync(file);
  }
}

export function distrustFormats({ formats }: Result<CaseList>): void {
  for (const { name, status, summary, rounded } of formats) {
    if (status === 'infeasible' || status === 'not-converged' || summary === null || rounded === null)
      distrust(`format ${name} has no trustworthy answer (${rounded === null ? 'no rounded factors' : status})`);
  }
}

/** The reports and the `others` are replaced as one set. */
export async function writeReports(
  folder: string,
  data: ReportData,
  inputs: readonly string[],
  others: readonly Output[] = [],
): Promise<void> {
  const losses = data.live.formats.flatMap((live, k) =>
    live.status === 'static' && live.isPastLimit ? { format: data.result.formats[k].name, reason: live.reason } : [],
  );
  warn(lossNotices('the workbook and the page', losses));
  const notice = omissionNotice(data.result);
  if (notice) {
    warn([notice]);
    request('checkTargets', folder, [CASES_FILE], inputs);
  }
  const { workbookBytes } = await import('../../report/workbook/index.ts');
  const { pageHtml } = await import('../../report/page/index.ts');
  const outputs = [
    { name: REPORT_FILES.workbook, content: () => workbookBytes(data, warn) },
    { name: REPORT_FILES.page, content: async () => [await pageHtml(data)] },
    ...(notice ? [{ name: CASES_FILE, content: casesCsv(data.result) }] : []),
    ...others,
  ];
  const cases = join(folder, CASES_FILE);
  const isStale = !notice && onFile(cases, 'read', () => isStaleCases(cases, inputs));
  await writeOutputs(folder, outputs, isStale ? [cases] : []);
}

function readJson(file: string, encoding?: string): unknown {
  const remedy = 'Name the result.json of calibrate, evaluate or design-values first, and any campaign after it.';
  const bytes = readBytes(file, MAX_RESULT_BYTES);
  if (isWorkbook(bytes)) throw fileFault(file, 'it is a workbook, not a result', remedy);
  const text = decodeDocument(bytes, file, encoding);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileFault(file, `it is not JSON, so it is not a whole result (${(error as Error).message})`, remedy);
  }
}

export async function report(file: string, campaignFile: string | undefined, { out, encoding }: Flags): Promise<void> {
  if (out === undefined && STREAM_NAME.test(file))
    throw fileFault(file, 'it has no folder to write the reports in', 'Name one with --out.');
  const { asResult, storedReport } = await import('../../studies/stored-result.ts');
  const result = asResult(readJson(file, encoding), file);
  const campaign = campaignFile === undefined ? undefined : await loadCampaign(campaignFile, encoding);
  const inputs = [file, ...(campaignFile && campaign ? inputsOf(campaignFile, campaign) : [])];
  const folder = out ?? dirname(file);
  request('checkTargets', folder, Object.values(REPORT_FILES), inputs);

  const { data, warning, isInDoubt } = storedReport(result, campaign, file);
  if (warning) warn([warning]);
  if (!data.campaign) tell(`  Write: gammacal report ${file} CAMPAIGN`);
  if (isInDoubt) distrust('the result is in doubt, and its reports say so');
  distrustFormats(result);
  await writeReports(folder, data, inputs);
}
