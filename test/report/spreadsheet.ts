/** Edits a workbook as a user would, and has LibreOffice recalculate it. */
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** Under CI=true the tests run regardless, and so fail without it. */
export const lacksLibreOffice = process.env.CI !== 'true' && spawnSync('soffice', ['--version']).status !== 0;
if (lacksLibreOffice)
  process.stderr.write('LibreOffice (soffice) was not found: the tests that recalculate are skipped.\n');

export const open = (bytes: Uint8Array) => new ExcelJS.Workbook().xlsx.load(Uint8Array.from(bytes).buffer);

export const shown = (cell: ExcelJS.Cell) => (cell.formula ? cell.result : cell.value);

function addressOf(book: ExcelJS.Workbook, name: string) {
  const { ranges } = book.definedNames.getRanges(name);
  if (ranges.length !== 1) throw new Error(`No cell is called ${name}.`);
  return ranges[0].replace(/^'?Summary'?!|\$/g, '');
}

export const named = (book: ExcelJS.Workbook, name: string) => book.worksheets[0].getCell(addressOf(book, name));

/** The values under a heading in the first row. */
export function columnOf(sheet: ExcelJS.Worksheet, heading: string) {
  const column = (sheet.getRow(1).values as unknown[]).indexOf(heading);
  return Array.from({ length: sheet.rowCount - 1 }, (_, k) => shown(sheet.getCell(k + 2, column)));
}

/** Types into named cells (null empties one), and drops every cached value so that none can pass for a result. */
export async function edited(bytes: Uint8Array, entries: Record<string, number | string | null> = {}) {
  const book = Object.keys(entries).length > 0 ? await open(bytes) : undefined;
  const parts = unzipSync(bytes);
  for (const part of Object.keys(parts).filter((name) => /worksheets\/sheet\d+\.xml$/.test(name))) {
    let xml = strFromU8(parts[part]).replace(/<\/f><v>[^<]*<\/v>/g, '</f>');
    for (const [name, value] of part.endsWith('/sheet1.xml') ? Object.entries(entries) : []) {
      const address = addressOf(book, name);
      const content = typeof value === 'string' ? ` t="inlineStr"><is><t>${value}</t></is>` : `><v>${value}</v>`;
      xml = xml.replace(
        new RegExp(`<c r="${address}".*?</c>`),
        value === null ? '' : `<c r="${address}"${content}</c>`,
      );
    }
    parts[part] = strToU8(xml);
  }
  return zipSync(parts, { level: 1 });
}

/** One start of LibreOffice, with a profile of its own, serves all the files. */
export async function savedAgain(files: Uint8Array[]) {
  const folder = mkdtempSync(join(tmpdir(), 'gammacal-calc-'));
  try {
    const names = files.map((_, k) => `${k}.xlsx`);
    for (const [k, name] of names.entries()) writeFileSync(join(folder, name), files[k]);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    await promisify(execFile)('soffice', [profile, '--headless', '--convert-to', 'xlsx', '--outdir', 'out', ...names], {
      cwd: folder,
    });
    return names.map((name) => readFileSync(join(folder, 'out', name)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const recalculated = async (files: Uint8Array[]) => Promise.all((await savedAgain(files)).map(open));
