/** A file is known by what it holds: a campaign, a report with one in its record, or data. */
import { strFromU8, strToU8 } from 'fflate';
import { filesInMemory, type OpenedWorkbook } from '../../campaign/read/files.ts';
import { entriesOf, type Node, valuesOf } from '../../campaign/read/tree.ts';
import { treeFromYaml } from '../../campaign/read/yaml.ts';
import { openCampaignWorkbook } from '../../campaign/sheets/index.ts';
import { SHEET_NAMES, spelt } from '../../campaign/sheets/layout.ts';
import { refuse } from '../../io/table.ts';
import { isWorkbook, openWorkbook } from '../../io/xlsx/workbook.ts';
import { Archive } from '../../io/xlsx/zip.ts';
import { commandLine } from '../../report/document/record.ts';
import type { StoredFile } from '../../result/record.ts';
import { outputIn } from '../../studies/compare/sources.ts';
import { contentOf } from '../../studies/record.ts';
import { asResult } from '../../studies/stored-result.ts';
import { Faults, InputError } from '../../util/fault.ts';
import type { NamedBytes } from '../files.ts';
import { textOf } from './code-pages.ts';
import { listedInPage, listedInSheet, listedInWord, type Recorded, recordedIn } from './record.ts';
import { inArchive } from './zip.ts';

/** A campaign was found in this file. One that a report holds has the `command` of its run. */
export interface Found extends Partial<Recorded> {
  readonly file: NamedBytes;
  readonly text: string;
  readonly workbook?: OpenedWorkbook;
  /** A result holds the files that its campaign read, and knows their code page. */
  readonly files?: readonly NamedBytes[];
  readonly encoding?: string;
}

/** The tree is undefined where the text is not sound YAML. */
export function treeOf(text: string): Node | undefined {
  try {
    const faults = new Faults();
    const tree = treeFromYaml(text, { path: '' }, faults);
    return faults.count === 0 ? tree : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function refuseWithoutRecord(file: string): never {
  const remedy = 'Open a campaign, or the report or result of a calibration or an evaluation.';
  return refuse({ file, path: '' }, 'it holds no campaign, as it has no record of a run', remedy);
}

function inResult(file: NamedBytes, output: object): Found {
  const { name } = file;
  const result = 'record' in output ? asResult(output, name) : undefined;
  if (!result?.record) refuseWithoutRecord(name);
  const { record } = result;
  const bytesOf = (stored: StoredFile): Uint8Array => {
    try {
      const content = contentOf(stored);
      if (content instanceof Uint8Array) return content;
      if (typeof content === 'string') return strToU8(content);
    } catch {
      // The fault below serves for every kind of damage.
    }
    return refuse({ file: name, path: 'record' }, 'the record is damaged', 'Open the result as it was written.');
  };
  const bytes = bytesOf(record.campaign);
  const stated = typeof record.file === 'string' ? record.file : undefined;
  return {
    file,
    name: stated,
    text: isWorkbook(bytes) ? openCampaignWorkbook(bytes, stated).text : strFromU8(bytes),
    command: commandLine(record, result, stated ?? 'FILE'),
    files: Object.entries(record.files).map(([one, stored]) => ({ name: one, bytes: bytesOf(stored) })),
    encoding: record.options.encoding,
  };
}

function inWorkbook(file: NamedBytes): Found | undefined {
  const { name, bytes } = file;
  const tabs = openWorkbook(bytes, name).map((tab) => tab.name);
  const position = tabs.indexOf('Record');
  const recorded = position >= 0 && recordedIn(listedInSheet(new Archive(bytes, name), position), name);
  if (recorded) return { file, ...recorded };
  // A table of data may happen to have one sheet with such a name.
  if (tabs.filter((tab) => spelt(tab, SHEET_NAMES)).length < 2) return undefined;
  const workbook = openCampaignWorkbook(bytes, name);
  return { file, text: workbook.text, workbook };
}

/** The ids of a catalogue file have a slash, which no variable's name has. The schema lies beside a campaign from `init`. */
function isCompanion(tree: Node | undefined): boolean {
  const keys = entriesOf(tree).map(([key]) => key.toLowerCase());
  if (keys.includes('$schema') && keys.includes('properties')) return true;
  if (!keys.every((key) => ['version', 'source', 'variables', 'targets'].includes(key))) return false;
  return keys.includes('targets') || entriesOf(valuesOf(tree).variables).some(([id]) => id.includes('/'));
}

/** The keywords at a file's start read alike in any code page, and in UTF-16 once its zeros are dropped. */
function headOf({ bytes }: NamedBytes): string {
  return strFromU8(bytes.subarray(0, 16_384), true).replace(/[^\t-~]/g, '');
}

/** Notepad may have added .txt to the name. */
export function isDocument(file: NamedBytes): boolean {
  if (isWorkbook(file.bytes)) return false;
  return /\.(ya?ml|json)$/i.test(file.name) || /^(variables|limit_state):|^\s*\{\s*"/m.test(headOf(file));
}

/** The answer is undefined for data: a table, a sample or a catalogue file. */
export function campaignIn(file: NamedBytes, encoding?: string): Found | undefined {
  const { name, bytes } = file;
  if (bytes.length === 0) refuse({ file: name, path: '' }, 'the file is empty', 'Save it again, or get another copy.');
  const report = (recorded?: Recorded): Found => ({ file, ...(recorded ?? refuseWithoutRecord(name)) });
  if (isWorkbook(bytes)) {
    if (!/\.docx$/i.test(name)) return inWorkbook(file);
    return report(recordedIn(inArchive(file, 'Word file', listedInWord), name));
  }
  if (/^\s*<(!doctype html|html|!--)/i.test(headOf(file)))
    return report(recordedIn(listedInPage(new TextDecoder().decode(bytes)), name));
  if (!isDocument(file)) return undefined;
  const text = textOf(file, encoding);
  const output = outputIn({ content: text, file: name, readFile: filesInMemory() });
  if (output) return inResult(file, output);
  return isCompanion(treeOf(text)) ? undefined : { file, text };
}
