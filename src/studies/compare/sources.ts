/** What is given as a side of a comparison is a stored result or a campaign, or else it is refused by what it is. */
import type { Campaign } from '../../campaign/campaign.ts';
import { decodeDocument, type ReadFile } from '../../campaign/read/files.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import { openCampaignWorkbook } from '../../campaign/sheets/index.ts';
import { refuse } from '../../io/table.ts';
import { isWorkbook } from '../../io/xlsx/workbook.ts';
import { isAnswer } from '../../result/comparison.ts';
import type { DesignValuesFormat } from '../../result/design-values.ts';
import type { FormatResult, Result } from '../../result/result.ts';
import { Faults } from '../../util/fault.ts';
import { asResult } from '../stored-result.ts';

export interface Given {
  readonly content: string | Uint8Array | object;
  readonly file?: string;
  readonly readFile: ReadFile;
}

/** A result may come with a campaign that it does not hold. */
export type Source = { readonly name?: string } & (
  | { readonly result: Result; readonly campaign?: Campaign }
  | { readonly result?: undefined; readonly campaign: Campaign }
);

const REMEDY = 'Give a campaign, or the result.json of calibrate, evaluate or design-values.';

/** No campaign has a list under these keys. */
const OUTPUT_LISTS = ['formats', 'warnings', 'notes', 'groups'];
const OUTPUT_TEXT = new RegExp(`^\\s*\\{[^]*?"(${OUTPUT_LISTS.join('|')})"\\s*:\\s*\\[`);

/** Each of gammacal's other files is known by a key. */
const OTHER_FILES = [
  ['vary', 'a sweep, which has many answers', 'Calibrate at the two points of interest, and compare those results.'],
  ['groups', 'a fit, which has no factors and no β', 'Put each fitted law into a campaign, and compare those.'],
  ['differences', 'a comparison', REMEDY],
] as const;

export function campaignFrom({ content, file, readFile }: Given, encoding?: string): Campaign {
  const source = content instanceof Uint8Array && isWorkbook(content) ? openCampaignWorkbook(content, file) : content;
  return readCampaign(source, new Faults(), { file, readFile, encoding });
}

/** The answer is undefined for anything but one of gammacal's outputs. */
export function outputIn({ content, file }: Given, encoding?: string): object | undefined {
  if (content instanceof Uint8Array && isWorkbook(content)) return undefined;
  let value: unknown = content instanceof Uint8Array ? decodeDocument(content, file, encoding) : content;
  if (typeof value === 'string') {
    if (!OUTPUT_TEXT.test(value)) return undefined;
    try {
      value = JSON.parse(value.trimStart());
    } catch (error) {
      refuse({ file, path: '' }, `it is not JSON, so it is not a whole result (${(error as Error).message})`, REMEDY);
    }
  }
  return OUTPUT_LISTS.some((key) => Array.isArray(Object(value)[key])) ? Object(value) : undefined;
}

function isListOf(list: unknown, ...texts: string[]): boolean {
  return Array.isArray(list) && list.every((item) => texts.every((key) => typeof item?.[key] === 'string'));
}

/** A comparison takes these fields as they stand. A format without an answer need not have its numbers. */
function damagedField(format: FormatResult): string | undefined {
  const { factors, summary, rounded, undetermined, cases } = format;
  const areNumbers = (values: readonly unknown[]): boolean => !isAnswer(format.status) || values.every(Number.isFinite);
  const { methods = {}, combination_factors = {} } = format as Partial<DesignValuesFormat>;
  const ranges = [
    ...Object.values(methods ?? [{}]).map((one) => (one ? Object(one).factors : [])),
    ...Object.values(combination_factors ?? {}),
  ];
  const isSound = {
    factors: areNumbers(Object.values(factors)),
    summary: areNumbers([summary?.mean_beta, summary?.sd_beta, summary?.min_beta, summary?.max_beta]),
    rounded: !rounded || areNumbers([...Object.values(rounded.factors ?? [null]), rounded.summary?.mean_beta]),
    cases: cases.length > 0 && areNumbers(cases.map(({ beta }) => beta)),
    undetermined: !undetermined || isListOf(undetermined.factors),
    methods: ranges.every((list) => isListOf(list, 'variable', 'role')),
  };
  return Object.entries(isSound).find(([, holds]) => !holds)?.[0];
}

function checkWhole({ formats, sources, plausibility = [] }: Result, file?: string): void {
  const [path] = [
    ...(isListOf(sources, 'path', 'use') ? [] : ['sources']),
    ...(isListOf(plausibility, 'message') ? [] : ['plausibility']),
    ...formats.map(damagedField).flatMap((field, k) => (field ? `formats.${k}.${field}` : [])),
  ];
  if (path) refuse({ file, path }, 'a value is missing or of the wrong kind, so it is not a whole result', REMEDY);
}

/** `beside` is the campaign of a result that does not hold its own, and `flag` is how it was given. */
export function openSource(given: Given, encoding?: string, beside?: Given & { readonly flag: string }): Source {
  const { file } = given;
  const output = outputIn(given, encoding);
  if (!output) {
    if (beside) refuse({ path: beside.flag }, 'this side is a campaign already', 'Leave it out.');
    return { name: file, campaign: campaignFrom(given, encoding) };
  }
  for (const [key, what, remedy] of OTHER_FILES)
    if (key in output) refuse({ file, path: '' }, `it is ${what}, so it cannot be compared`, remedy);
  const result = asResult(output, file);
  checkWhole(result, file);
  if (beside && result.record)
    refuse(
      { path: beside.flag },
      'the result holds its own campaign',
      'Leave it out, or compare that campaign itself.',
    );
  return { name: file, result, campaign: beside && campaignFrom(beside, encoding) };
}
