/** The files that a study leaves in its folder. */
import { closeSync, existsSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Study } from '../calibration/study.ts';
import type { Campaign } from '../campaign/campaign.ts';
import { casesCsv, isCasesCsv } from '../report/cases-csv.ts';
import { jsonChunks } from '../report/json.ts';
import { omissionNotice } from '../report/workbook/limit.ts';
import { explainFileError } from './file-error.ts';
import { checkTargets, writeOutputs } from './output.ts';
import { tell, warn } from './terminal.ts';

const FILES = { workbook: 'report.xlsx', page: 'report.html', result: 'result.json' };
const CASES_FILE = 'cases.csv';
const HEADING_BYTES = 1 << 16;

/** Refuses outputs that would replace the campaign or a file that it reads. */
export function protectInputs(folder: string, file: string, campaign: Campaign, names = Object.values(FILES)): void {
  const named = [...campaign.files.keys()].map((name) => resolve(dirname(file), name));
  for (const input of [file, ...named]) checkTargets(folder, names, input);
}

function startOf(path: string): string {
  const bytes = Buffer.alloc(HEADING_BYTES);
  const file = openSync(path, 'r');
  try {
    return bytes.toString('utf8', 0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/** The cases of an earlier, larger run would be taken for this one's. */
function removeStaleCases(path: string): void {
  try {
    if (!existsSync(path) || !statSync(path).isFile() || !isCasesCsv(startOf(path))) return;
    rmSync(path);
  } catch (error) {
    throw explainFileError(error, 'written', path);
  }
  tell(`removed ${path}, which an earlier run wrote`);
}

export async function writeReports(folder: string, file: string, study: Study): Promise<void> {
  const notice = omissionNotice(study.result);
  if (notice) {
    warn([notice]);
    protectInputs(folder, file, study.campaign, [CASES_FILE]);
  }
  const { workbookBytes } = await import('../report/workbook/index.ts');
  const { pageHtml } = await import('../report/page/index.ts');
  // The workbook goes first: if Excel holds it open, the earlier result.json stays beside the earlier workbook.
  await writeOutputs(folder, [
    { name: FILES.workbook, content: await workbookBytes(study) },
    { name: FILES.page, content: [await pageHtml(study)] },
    ...(notice ? [{ name: CASES_FILE, content: casesCsv(study.result) }] : []),
    { name: FILES.result, content: jsonChunks(study.result) },
  ]);
  if (!notice) removeStaleCases(join(folder, CASES_FILE));
}
