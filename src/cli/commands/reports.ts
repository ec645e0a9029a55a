/** A result's reports are written after its run, and again by `gammacal report`. */
import { dirname, join } from 'node:path';
import { decodeDocument } from '../../campaign/read/files.ts';
import { isWorkbook } from '../../io/xlsx/workbook.ts';
import { casesCsv } from '../../report/csv.ts';
import { distrustNotices, lossNotices, omissionNotice } from '../../report/document/notices.ts';
import { rasterise } from '../../report/figures/rasterise.ts';
import type { CaseList } from '../../result/case.ts';
import type { ReportData } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { fileFault } from '../system/faults.ts';
import { isAmong } from '../system/files.ts';
import { inputsOf, loadCampaign, MAX_RESULT_BYTES, readBytes } from '../system/input.ts';
import { type Content, distrust, type Output, request, tell, warn, writeOutputs } from '../system/output.ts';
import { CASES_FILE, earlierFiles, FIGURES_FOLDER, holds, REPORT_FILES } from './earlier-files.ts';
import type { FileKind, Flags } from './flags.ts';

const USUAL_KINDS: readonly FileKind[] = ['xlsx', 'html', 'docx'];
/** A shell gives these names to a pipe. */
const STREAM_NAME = /^\/(dev\/stdin$|dev\/fd\/|proc\/)/;

/** These kinds of file are to be written in the folder, and none of them over an input. */
export interface Targets {
  readonly folder: string;
  readonly kinds: readonly FileKind[];
  readonly inputs: readonly string[];
  /** These files are not set aside, whatever run they are from. */
  readonly kept?: readonly string[];
}

export function distrustFormats(result: Result<CaseList>): void {
  for (const notice of distrustNotices(result)) distrust(notice);
}

export function checkReportTargets({ folder, kinds, inputs }: Targets): void {
  const names = kinds.flatMap((kind) => (kind === 'figures' ? [] : REPORT_FILES[kind]));
  request('checkTargets', folder, names, inputs);
  if (kinds.includes('figures')) request('checkTargets', join(folder, FIGURES_FOLDER), [], inputs);
}

async function figureOutputs(data: ReportData): Promise<Output[]> {
  const { plotsOf } = await import('../../report/figures/plots.ts');
  const { figureFiles } = await import('../../report/figures/files.ts');
  const figures = plotsOf(data).flatMap((plot) => plot.draw());
  if (figures.length === 0) warn(['This result has no plots, so no figures were written.']);
  return figureFiles(figures, rasterise).map((file) => ({ ...file, name: join(FIGURES_FOLDER, file.name) }));
}

function warnOfLosses({ live, result }: ReportData, kinds: readonly FileKind[]): void {
  const reports = [kinds.includes('xlsx') && 'the workbook', kinds.includes('html') && 'the page'].filter(Boolean);
  const losses = live.formats.flatMap((format, k) =>
    format.status === 'static' && format.isPastLimit ? { format: result.formats[k].name, reason: format.reason } : [],
  );
  if (reports.length > 0) warn(lossNotices(reports.join(' and '), losses));
}

/** The files are replaced as one set. `json` gives the content of result.json, each time anew. */
export async function writeReports(targets: Targets, data: ReportData, json: () => Content): Promise<void> {
  const { folder, kinds, inputs, kept = [] } = targets;
  warnOfLosses(data, kinds);
  const notice = kinds.includes('xlsx') && omissionNotice(data.result);
  if (notice) warn([notice]);
  const contents: Record<keyof typeof REPORT_FILES, () => Promise<Content>> = {
    xlsx: async () => (await import('../../report/workbook/index.ts')).workbookBytes(data, warn),
    html: async () => [await (await import('../../report/page/index.ts')).pageHtml(data)],
    docx: async () => (await import('../../report/word/index.ts')).wordBytes(data, rasterise),
    json: async () => json(),
  };
  const chosen = (...all: (keyof typeof contents)[]): Output[] =>
    all.filter((kind) => kinds.includes(kind)).map((kind) => ({ name: REPORT_FILES[kind], content: contents[kind] }));
  const further = [
    ...(kinds.includes('figures') ? await figureOutputs(data) : []),
    ...(notice ? [{ name: CASES_FILE, content: casesCsv(data.result) }] : []),
  ];
  const namesOf = (outputs: readonly Output[]): string[] => outputs.map(({ name }) => name);
  if (further.length > 0) request('checkTargets', folder, namesOf(further), inputs);
  const outputs = [...chosen('xlsx', 'html', 'docx'), ...further, ...chosen('json')];
  const { obsolete, setAside } = await earlierFiles(folder, namesOf(outputs), [...inputs, ...kept], json);
  await writeOutputs(folder, outputs, obsolete, setAside);
}

function parseJson(bytes: Uint8Array, file: string, encoding?: string): unknown {
  const remedy = 'Name the result.json of calibrate, evaluate or design-values first, and any campaign after it.';
  if (isWorkbook(bytes)) throw fileFault(file, 'it is a workbook, not a result', remedy);
  const text = decodeDocument(bytes, file, encoding);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileFault(file, `it is not JSON, so it is not a whole result (${(error as Error).message})`, remedy);
  }
}

export async function report(file: string, campaignFile: string | undefined, flags: Flags): Promise<void> {
  const { out, encoding, write = USUAL_KINDS } = flags;
  if (out === undefined && STREAM_NAME.test(file))
    throw fileFault(file, 'it has no folder to write the reports in', 'Name one with --out.');
  const { asResult, storedReport } = await import('../../studies/stored-result.ts');
  const bytes = readBytes(file, MAX_RESULT_BYTES);
  const result = asResult(parseJson(bytes, file, encoding), file);
  const campaign = campaignFile === undefined ? undefined : await loadCampaign(campaignFile, encoding);
  const inputs = [file, ...(campaignFile && campaign ? inputsOf(campaignFile, campaign) : [])];
  const folder = out ?? dirname(file);
  const beside = join(folder, REPORT_FILES.json);
  const isInPlace = isAmong(beside, [file]);
  const targets = { folder, kinds: write.filter((kind) => kind !== 'json' || !isInPlace), inputs, kept: [beside] };
  checkReportTargets(targets);

  const { data, warning, isInDoubt } = storedReport(result, campaign, file);
  if (warning) warn([warning]);
  if (!data.campaign) tell(`  Write: gammacal report ${file} CAMPAIGN`);
  if (isInDoubt) distrust('the result is in doubt, and its reports say so');
  distrustFormats(result);
  if (!isInPlace && !write.includes('json') && (await holds(beside, bytes)) === false)
    warn([`${beside} differs from ${file}, which the reports are written from.`]);
  await writeReports(targets, data, () => bytes);
}
