/** A stored result is read, paired with its campaign and reported again, with a warning where the two differ. */
import type { Campaign } from '../campaign/campaign.ts';
import { filesInMemory } from '../campaign/read/files.ts';
import { readCampaign } from '../campaign/read/index.ts';
import { openCampaignWorkbook } from '../campaign/sheets/index.ts';
import { refuse } from '../io/table.ts';
import { METHOD_NAMES } from '../reliability/methods.ts';
import type { RunRecord } from '../result/record.ts';
import type { ReportData } from '../result/report-data.ts';
import type { FormatResult, Result } from '../result/result.ts';
import { statedName } from '../result/simplification.ts';
import { withTargets } from '../result/target-classes.ts';
import { Faults } from '../util/fault.ts';
import { allStatic } from './live/index.ts';
import { contentOf } from './record.ts';
import { compileResult, reportData } from './report-data.ts';
import { firstDifference, otherLayout, withRoundedSets } from './stored-differences.ts';

const LACKS_RECORD =
  'This result was stored by an earlier release, and does not hold its campaign. So the reports lack the stochastic ' +
  'models, the equations and the record of the run, and cannot follow other factors. Give the campaign beside the result to have them.';

const REPLACED =
  'The campaign that is shown is not the one that was run. It gives the same designs, β and objective at these ' +
  'factors, but the search for them was not repeated.';

type Shape =
  'string' | 'number' | 'object' | `${'number' | 'object'} or null` | readonly [Shape] | { [key: string]: Shape };

/** The reports read these fields without a test. */
const CASES: Shape = [
  {
    component: 'string',
    labels: 'object',
    weight: 'number',
    status: 'string',
    design: 'number or null',
    beta: 'number or null',
    pf: 'number or null',
  },
];
const ROUNDED: Shape = { factors: 'object', objective: 'number', summary: 'object', cases: CASES };
const RESULT: Shape = {
  title: 'string',
  baseline: 'string',
  method: 'string',
  set: 'object',
  warnings: ['string'],
  sources: ['object'],
  formats: [
    {
      name: 'string',
      status: 'string',
      target: 'number or null',
      factors: 'object',
      free_factors: ['string'],
      objective: 'number or null',
      summary: 'object or null',
      warnings: ['string'],
      cases: CASES,
    },
  ],
};
const RECORD: Shape = { gammacal: 'string', command: 'string', options: 'object', campaign: 'object', files: 'object' };

/** The result is the path of the first value that does not have its shape. */
function misfitOf(value: unknown, shape: Shape, path: string): string | undefined {
  if (typeof shape === 'string') return shape.includes(value === null ? 'null' : typeof value) ? undefined : path;
  if (typeof value !== 'object' || value === null || Array.isArray(value) !== Array.isArray(shape)) return path;
  const parts: [string, Shape][] = Array.isArray(shape)
    ? Object.keys(value).map((key) => [key, shape[0]])
    : Object.entries(shape);
  for (const [key, part] of parts) {
    const misfit = misfitOf((value as Record<string, unknown>)[key], part, path ? `${path}.${key}` : key);
    if (misfit !== undefined) return misfit;
  }
  return undefined;
}

function roundedMisfit({ formats }: Result): string | undefined {
  return formats
    .map(({ rounded }, k) =>
      rounded?.cases === undefined ? undefined : misfitOf(rounded, ROUNDED, `formats.${k}.rounded`),
    )
    .find((misfit) => misfit !== undefined);
}

function withClasses(format: FormatResult): FormatResult {
  return format.breakdown ? { ...format, breakdown: withTargets(format.breakdown, format.cases) } : format;
}

/** `value` is parsed JSON, or an object that the library returned. */
export function asResult(value: unknown, file?: string): Result {
  const { version, record, formats } = Object(value);
  if (typeof version === 'number' && version > 1)
    refuse(
      { file, path: 'version' },
      `this release reads results of version 1, not ${version}`,
      'Install a later gammacal.',
    );
  // The earliest results had one method and no catalogue, and so said nothing of either.
  const result = { method: 'form', sources: [], ...Object(value) };
  const misfit =
    misfitOf(result, RESULT, '') ??
    roundedMisfit(result) ??
    (version !== 1 ? 'version' : formats.length === 0 ? 'formats' : record && misfitOf(record, RECORD, 'record'));
  if (misfit !== undefined) {
    const remedy = 'Give the result.json of calibrate, evaluate or design-values, as it was written.';
    refuse(
      { file, path: misfit },
      `${misfit ? 'this is missing or of the wrong kind, so ' : ''}it is not a result`,
      remedy,
    );
  }
  if (!METHOD_NAMES.includes(result.method))
    refuse({ file, path: 'method' }, `this release has no method ${result.method}`, 'Install a later gammacal.');
  return { ...result, formats: result.formats.map(withClasses) };
}

function recordedCampaign({ file, campaign, files, options }: RunRecord): Campaign {
  const content = contentOf(campaign);
  return readCampaign(typeof content === 'string' ? content : openCampaignWorkbook(content, file), new Faults(), {
    file,
    readFile: filesInMemory(Object.fromEntries(Object.entries(files).map(([name, one]) => [name, contentOf(one)]))),
    encoding: options.encoding,
  });
}

export interface StoredReport {
  readonly data: ReportData;
  /** This sentence says what the reports lack, or why they are in doubt. It is their first warning too. */
  readonly warning?: string;
  /** The campaign does not give the result's numbers again. */
  readonly isInDoubt?: boolean;
}

/** The campaign that is `beside` the result takes the place of the one that it records. */
export function storedReport(result: Result, beside?: Campaign, file?: string): StoredReport {
  const warned = (warning: string): Result => ({ ...result, warnings: [warning, ...result.warnings] });
  const campaign = beside ?? (result.record && recordedCampaign(result.record));
  if (!campaign) {
    const live = allStatic(result.formats, 'The result does not hold its campaign.');
    return { data: { result: warned(LACKS_RECORD), baselineFactors: {}, variables: [], live }, warning: LACKS_RECORD };
  }
  const remedy = 'Give the campaign that the result came from, or run this one again.';
  const lacking = result.formats
    .map(statedName)
    .find((name) => !campaign.formats.some((format) => format.name === name));
  if (lacking !== undefined) refuse({ file, path: 'formats' }, `the campaign has no format ${lacking}`, remedy);
  const compiled = compileResult(result, campaign);
  for (const format of withRoundedSets(compiled)) {
    const difference = otherLayout(format);
    if (difference)
      refuse({ file, path: 'formats' }, `the result's format ${format.result.name} has ${difference}`, remedy);
  }
  const difference = firstDifference(compiled);
  if (!difference) {
    const isReplaced = beside && result.record && recordedCampaign(result.record).text !== beside.text;
    return isReplaced
      ? { data: reportData(warned(REPLACED), compiled), warning: REPLACED }
      : { data: reportData(result, compiled) };
  }
  const warning = `The campaign does not give this result again: ${difference}. Either was changed, or this release has corrected a fault. Run the campaign again before you use these numbers.`;
  const data = reportData(warned(warning), compiled, 'The campaign does not give this result again.');
  return { data, warning, isInDoubt: true };
}
