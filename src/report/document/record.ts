/** The record has all that is needed to repeat a run. With no date and no folder, it is the same each time. */

import { sha256 as portableSha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { flagOf } from '../../campaign/method.ts';
import { shellWord } from '../../campaign/settings.ts';
import { DEFAULT_METHOD, METHODS } from '../../reliability/methods.ts';
import type { CaseList } from '../../result/case.ts';
import type { RunRecord } from '../../result/record.ts';
import type { ReportData } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { INPUT_ROWS } from './components.ts';
import { column, type Table, tableOf } from './table.ts';

export interface RecordFacts {
  readonly version: string;
  /** For a campaign that came from no file, the command is the library's call. */
  readonly command: string;
  readonly method: Result['method'];
  readonly seed?: number;
  /** The hash is of the text as UTF-8, with no byte-order mark. For a workbook, the text is the equivalent YAML. */
  readonly campaign: { readonly name?: string; readonly sha256: string; readonly text: string };
  /** A campaign that is a workbook has this hash as a file. */
  readonly workbook?: string;
  /** The campaign reads these files. */
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
}

/** A browser gives no `crypto.subtle` to a page from a plain-http host. */
async function sha256(bytes: Uint8Array): Promise<string> {
  if (!crypto.subtle) return bytesToHex(portableSha256(bytes));
  return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes))));
}

export function commandLine({ command: mode, options }: RunRecord, result: Result<CaseList>, file: string): string {
  const words = [
    ...['gammacal', mode, file.startsWith('-') ? `./${file}` : file],
    ...(options.formats ?? []).flatMap((name) => ['--format', name]),
    ...Object.entries(result.set).flatMap(([name, value]) => ['--set', `${name}=${value}`]),
    ...['--method', result.method],
    ...(['sormFormula', 'sampler', 'cov', 'maxSamples', 'seed'] as const).flatMap((key) =>
      options[key] === undefined ? [] : [flagOf(key), String(options[key])],
    ),
    ...(options.encoding ? ['--encoding', options.encoding] : []),
    ...(options.verify ? ['--verify'] : []),
    ...(options.optimumOnly ? ['--optimum-only'] : []),
  ];
  return words.map(shellWord).join(' ');
}

function libraryCall({ command: mode, options, files }: RunRecord): string {
  const members = Object.entries(options)
    .filter(([key, value]) => key !== 'method' || value !== DEFAULT_METHOD.method)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    .concat(Object.keys(files).length > 0 ? ['files'] : []);
  const name = mode === 'design-values' ? 'designValues' : mode;
  return `${name}(campaign${members.length > 0 ? `, { ${members.join(', ')} }` : ''})`;
}

export async function recordOf({ result, campaign }: ReportData): Promise<RecordFacts | undefined> {
  if (!campaign) return undefined;
  const { layer, text, files, workbook } = campaign;
  const { record } = result;
  const name = layer.place.file?.replace(/^.*[\\/]/, '');
  return {
    version: record?.gammacal ?? 'of an earlier release',
    command: !record ? 'not recorded' : name === undefined ? libraryCall(record) : commandLine(record, result, name),
    method: result.method,
    seed: result.seed,
    campaign: { name, sha256: await sha256(new TextEncoder().encode(text)), text },
    workbook: workbook && (await sha256(workbook)),
    files: await Promise.all([...files].map(async ([name, bytes]) => ({ name, sha256: await sha256(bytes) }))),
  };
}

/** The app finds the campaign of a stored report by these words, so they must not change. */
export const RECORD_ITEMS = {
  command: 'to repeat the run',
  campaign: 'campaign',
  equivalent: 'its equivalent in YAML',
  file: 'file that it reads',
  lineEnds: 'line ends',
} as const;

export function recordTable(_: unknown, { record }: { readonly record?: RecordFacts }): Table[] {
  if (!record) return [];
  const { version, command, method, seed, campaign, workbook, files } = record;
  const facts = [
    ['program', `gammacal ${version}`],
    [RECORD_ITEMS.command, command],
    ['method', METHODS[method].title],
    ['seed', String(seed ?? 'none, as no random numbers were drawn')],
    [
      RECORD_ITEMS.campaign,
      `${campaign.name ?? (workbook ? 'workbook' : 'text')}, SHA-256 ${workbook ?? campaign.sha256}`,
    ],
    ...(workbook ? [[RECORD_ITEMS.equivalent, `SHA-256 ${campaign.sha256}`]] : []),
    ...files.map(({ name, sha256 }) => [RECORD_ITEMS.file, `${name}, SHA-256 ${sha256}`]),
    [RECORD_ITEMS.lineEnds, campaign.text.includes('\r\n') ? 'CR LF' : 'LF'],
  ];
  const notes = ['The campaign follows. The hash is of its text as UTF-8.'];
  const about = { id: 'record', title: 'Record of the run', notes, listing: campaign.text, mostRows: INPUT_ROWS };
  return tableOf(about, facts, [column('item', 'text', ([item]) => item), column('value', 'text', ([, text]) => text)]);
}
