/** `gammacal compare` reads its two sides, prints their comparison and writes its reports. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { comparisonText } from '../../report/comparison/text.ts';
import { assumptionName } from '../../report/document/assumptions.ts';
import { rasterise } from '../../report/figures/rasterise.ts';
import { indentedJson } from '../../report/json.ts';
import { type Comparison, isAnswer } from '../../result/comparison.ts';
import { compareSources } from '../../studies/compare/index.ts';
import { type Given, openSource, type Source } from '../../studies/compare/sources.ts';
import { counted } from '../../util/text.ts';
import { onFile } from '../system/faults.ts';
import { isAmong } from '../system/files.ts';
import { MAX_RESULT_BYTES, namedBy, readBytes } from '../system/input.ts';
import {
  type Content,
  distrust,
  type Output,
  print,
  request,
  tell,
  terminalWidth,
  warn,
  withProgress,
  writeOutputs,
} from '../system/output.ts';

import { FIGURES_FOLDER, holds, REPORT_FILES } from './earlier-files.ts';
import { type FileKind, type Flags, runOptions } from './flags.ts';

export interface CompareFlags extends Flags {
  readonly evaluate?: boolean;
  readonly campaignA?: string;
  readonly campaignB?: string;
  readonly maxRuns?: string;
}

const USUAL_KINDS = ['xlsx', 'html', 'docx', 'json'] as const;
const USUAL_FOLDER = join('results', 'comparison');
const FIGURE_FILE = /^shares-of-.*\.(svg|png)$/;

function fileName(kind: FileKind): string {
  return `comparison.${kind}`;
}

function isFolder(path: string): boolean {
  return !path.includes('\0') && onFile(path, 'read', () => !!statSync(path, { throwIfNoEntry: false })?.isDirectory());
}

/** Every file that is read is added to `inputs`. */
function given(file: string, inputs: string[]): Given {
  const read = (path: string, most?: number): Uint8Array => {
    inputs.push(path);
    return readBytes(path, most);
  };
  return { content: read(file, MAX_RESULT_BYTES), file, readFile: (name) => read(namedBy(file, name)) };
}

function distrustComparison({ formats }: Comparison): void {
  if (formats.length === 0) distrust('there is no format to compare');
  for (const { name, status, failed_runs } of formats) {
    for (const side of (['a', 'b'] as const).filter((one) => !isAnswer(status[one])))
      distrust(`format ${name} has no trustworthy answer in ${side.toUpperCase()} (${status[side]})`);
    if (failed_runs.length > 0)
      distrust(
        `format ${name} has no trustworthy answer in ${counted(failed_runs.length, 'campaign')} between A and B`,
      );
  }
}

async function figureOutputs(comparison: Comparison): Promise<Output[]> {
  const { shareFigures } = await import('../../report/comparison/plot.ts');
  const { figureFiles } = await import('../../report/figures/files.ts');
  const figures = comparison.formats.flatMap((format) => shareFigures(comparison, format));
  if (figures.length === 0) warn(['This comparison has no plots, so no figures were written.']);
  return figureFiles(figures, rasterise).map((file) => ({ ...file, name: join(FIGURES_FOLDER, file.name) }));
}

/** The files of another comparison that are not written again are set aside, as they would be taken for this one's. */
async function writeComparison(
  folder: string,
  kinds: readonly FileKind[],
  comparison: Comparison,
  json: string,
  inputs: string[],
): Promise<void> {
  const contents: Record<(typeof USUAL_KINDS)[number], () => Promise<Content>> = {
    xlsx: async () => (await import('../../report/comparison/workbook.ts')).comparisonWorkbook(comparison),
    html: async () => [(await import('../../report/comparison/page.ts')).comparisonPage(comparison)],
    docx: async () => (await import('../../report/comparison/word.ts')).comparisonWord(comparison, rasterise),
    json: async () => [json],
  };
  const outputs = [
    ...USUAL_KINDS.filter((kind) => kinds.includes(kind)).map((kind) => ({
      name: fileName(kind),
      content: contents[kind],
    })),
    ...(kinds.includes('figures') ? await figureOutputs(comparison) : []),
  ];
  const names = outputs.map(({ name }) => name);
  request('checkTargets', folder, names, inputs);
  const listed = (path: string): string[] => (isFolder(path) ? onFile(path, 'read', () => readdirSync(path)) : []);
  const left = [
    ...listed(folder).filter((name) => USUAL_KINDS.map(fileName).includes(name)),
    ...listed(join(folder, FIGURES_FOLDER)).flatMap((name) =>
      FIGURE_FILE.test(name) ? join(FIGURES_FOLDER, name) : [],
    ),
  ].filter((name) => !names.includes(name) && !isAmong(join(folder, name), inputs));
  const areCurrent = left.length === 0 || (await holds(join(folder, fileName('json')), [json]));
  await writeOutputs(folder, outputs, [], areCurrent ? [] : left);
}

export async function compare(first: string, second: string, flags: CompareFlags): Promise<void> {
  const { encoding, evaluate, write: kinds = USUAL_KINDS } = flags;
  const inputs: string[] = [];
  const open = (name: string, campaign: string | undefined, flag: string): Source => {
    const side = given(isFolder(name) ? join(name, REPORT_FILES.json) : name, inputs);
    return openSource(side, encoding, campaign === undefined ? undefined : { ...given(campaign, inputs), flag });
  };
  const sources = { a: open(first, flags.campaignA, '--campaign-a'), b: open(second, flags.campaignB, '--campaign-b') };
  const folder = flags.out ?? (flags.write && USUAL_FOLDER);
  if (folder) request('checkTargets', folder, kinds.filter((kind) => kind !== 'figures').map(fileName), inputs);

  const maxRuns =
    flags.maxRuns === undefined ? undefined : /^\d+$/.test(flags.maxRuns) ? Number(flags.maxRuns) : Number.NaN;
  const settings = { ...runOptions(flags), evaluate, maxRuns };
  const comparison = withProgress((onProgress) => compareSources(sources, { ...settings, onProgress }, assumptionName));
  const json = indentedJson(comparison);
  print([flags.json ? json : comparisonText(comparison, terminalWidth(), flags.details)]);
  warn(comparison.warnings);
  const lacking = (['a', 'b'] as const).filter(
    (side) => !comparison[side].has_campaign && !sources[side].result?.record,
  );
  if (lacking.length > 0)
    tell(`  If you have the campaign, add ${lacking.map((side) => `--campaign-${side} FILE`).join(' ')}.`);
  distrustComparison(comparison);
  if (folder) await writeComparison(folder, kinds, comparison, json, inputs);
}
