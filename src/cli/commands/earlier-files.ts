/** The files that an earlier run left in a folder would be taken for this run's. */
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isCasesCsv } from '../../report/csv.ts';
import { explainFileError, onFile } from '../system/faults.ts';
import { isAmong } from '../system/files.ts';
import type { Content } from '../system/output.ts';

export const REPORT_FILES = { xlsx: 'report.xlsx', html: 'report.html', docx: 'report.docx', json: 'result.json' };
export const CASES_FILE = 'cases.csv';
export const FIGURES_FOLDER = 'figures';
const HEAD_BYTES = 1 << 16;

function kindOf(path: string): 'file' | 'folder' | undefined {
  const found = onFile(path, 'read', () => statSync(path, { throwIfNoEntry: false }));
  return found?.isFile() ? 'file' : found?.isDirectory() ? 'folder' : undefined;
}

function headOf(path: string): Buffer {
  return onFile(path, 'read', () => {
    const bytes = Buffer.alloc(HEAD_BYTES);
    const file = openSync(path, 'r');
    try {
      return bytes.subarray(0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  });
}

async function hashOf(chunks: Iterable<string | Uint8Array> | AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** The answer is undefined where there is no such file. */
export async function holds(path: string, content: Content): Promise<boolean | undefined> {
  if (kindOf(path) !== 'file') return undefined;
  const found = await hashOf(createReadStream(path)).catch((error) => {
    throw explainFileError(error, 'read', path);
  });
  return found === (await hashOf(content instanceof Uint8Array ? [content] : content));
}

/** A folder of this name may hold the user's own pictures too. */
async function figuresAmong(folder: string, isLeft: (name: string) => boolean): Promise<string[]> {
  const path = join(folder, FIGURES_FOLDER);
  if (kindOf(path) !== 'folder') return [];
  const { isFigureFile } = await import('../../report/figures/files.ts');
  return onFile(path, 'read', () => readdirSync(path))
    .map((name) => join(FIGURES_FOLDER, name))
    .filter((name) => /\.(svg|png)$/.test(name) && isLeft(name) && isFigureFile(headOf(join(folder, name))));
}

/**
 * Of the files that are not `written` again, those of the same result stay: the folder's result.json tells. The others
 * are to be set aside, except a list of cases that the workbook makes obsolete. The `kept` files stay in any case.
 */
export async function earlierFiles(
  folder: string,
  written: readonly string[],
  kept: readonly string[],
  json: () => Content,
): Promise<{ obsolete: string[]; setAside: string[] }> {
  const isLeft = (name: string): boolean =>
    !written.includes(name) && kindOf(join(folder, name)) === 'file' && !isAmong(join(folder, name), kept);
  const hasCases = isLeft(CASES_FILE) && isCasesCsv(headOf(join(folder, CASES_FILE)).toString());
  const areCasesObsolete = hasCases && written.includes(REPORT_FILES.xlsx);
  const left = [
    ...Object.values(REPORT_FILES).filter(isLeft),
    ...(hasCases && !areCasesObsolete ? [CASES_FILE] : []),
    ...(await figuresAmong(folder, isLeft)),
  ];
  const areCurrent = left.length === 0 || (await holds(join(folder, REPORT_FILES.json), json()));
  return { obsolete: areCasesObsolete ? [join(folder, CASES_FILE)] : [], setAside: areCurrent ? [] : left };
}
