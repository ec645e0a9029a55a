/** This is the public library. Every name is a promise to users, and nothing touches files or the console. */

import type { Campaign } from './campaign/campaign.ts';
import { filesInMemory } from './campaign/read/files.ts';
import { readCampaign } from './campaign/read/index.ts';
import { openCampaignWorkbook } from './campaign/sheets/index.ts';
import { isWorkbook } from './io/xlsx/workbook.ts';
import { fitFaults } from './probability/fit/faults.ts';
import { fitSample } from './probability/fit/index.ts';
import type { FitOptions, FitResult } from './probability/fit/result.ts';
import { assumptionName } from './report/document/assumptions.ts';
import { rasterise } from './report/figures/rasterise.ts';
import type { CaseList } from './result/case.ts';
import type { Comparison, ComparisonSettings } from './result/comparison.ts';
import type { DesignValuesResult } from './result/design-values.ts';
import { type RunOptions, refuseVerify } from './result/options.ts';
import type { ReportData } from './result/report-data.ts';
import type { Outline, Result } from './result/result.ts';
import type { SweepOptions, SweepResult } from './result/sweep.ts';
import { runStudy } from './studies/calibrate.ts';
import { type DanielsBundle, type DanielsBundleResult, runDaniels } from './studies/classical/bundle.ts';
import { type DamageChain, type DamageChainResult, runDamageChain } from './studies/classical/chain.ts';
import {
  type EquicorrelatedResult,
  type EquicorrelatedSystem,
  runEquicorrelated,
} from './studies/classical/equicorrelated.ts';
import { compareSources } from './studies/compare/index.ts';
import { openSource, type Source } from './studies/compare/sources.ts';
import { withCaseArrays } from './studies/decisions.ts';
import { runDesignValues } from './studies/design-values/study.ts';
import { outlineCampaign } from './studies/outline.ts';
import { runSecondMoments, type SecondMomentsResult } from './studies/second-moments.ts';
import { runSimplify } from './studies/simplify/index.ts';
import { asResult, storedReport } from './studies/stored-result.ts';
import { runSweep } from './studies/sweep/index.ts';
import { Faults, InputError } from './util/fault.ts';

export type { Provenance } from './campaign/provenance.ts';
export type { FitOptions, FitResult } from './probability/fit/result.ts';
export type { CaseOutline, CaseResult } from './result/case.ts';
export type { Comparison } from './result/comparison.ts';
export type { DesignValuesResult } from './result/design-values.ts';
export type { Progress, RunOptions } from './result/options.ts';
export type { FormatOutline, FormatResult, Outline, Result } from './result/result.ts';
export type { Summary } from './result/summary.ts';
export type { SweepOptions, SweepResult } from './result/sweep.ts';
export type { DanielsBundle, DanielsBundleResult } from './studies/classical/bundle.ts';
export type { DamageChain, DamageChainResult } from './studies/classical/chain.ts';
export type { EquicorrelatedResult, EquicorrelatedSystem } from './studies/classical/equicorrelated.ts';
export type { SecondMomentsResult } from './studies/second-moments.ts';
export { type Fault, InputError } from './util/fault.ts';

/** A campaign is YAML or JSON, as text or bytes; a workbook's bytes; or an object of the same shape. */
export type CampaignSource = string | Uint8Array | object;

/** A result that an earlier release stored does not hold its campaign, which these options can supply. */
export interface ReportOptions extends Pick<RunOptions, 'files' | 'encoding'> {
  campaign?: CampaignSource;
}

/** A side has this name in the comparison, and its own `files`. `campaign` is for a result that does not hold its own. */
interface SideOptions extends Pick<ReportOptions, 'campaign' | 'files'> {
  name?: string;
}

export interface CompareOptions extends ComparisonSettings, Pick<RunOptions, 'files'> {
  a?: SideOptions;
  b?: SideOptions;
}

function opened(source: CampaignSource): CampaignSource {
  return source instanceof Uint8Array && isWorkbook(source) ? openCampaignWorkbook(source) : source;
}

function read(source: CampaignSource, { files, encoding }: RunOptions): Campaign {
  return readCampaign(opened(source), new Faults(), { readFile: filesInMemory(files), encoding });
}

function run(source: CampaignSource, mode: 'calibrate' | 'evaluate', options: RunOptions): Result {
  return withCaseArrays(runStudy(read(source, options), mode, options));
}

function reportDataOf(result: Result, { campaign, ...options }: ReportOptions): ReportData {
  return storedReport(asResult(result), campaign === undefined ? undefined : read(campaign, options)).data;
}

/** The engine lists cases lazily, and the library returns plain data. */
function withCaseArray<Format, Case>(
  format: Format & { cases: CaseList<Case> },
): Omit<Format, 'cases'> & { cases: Case[] } {
  return { ...format, cases: [...format.cases] };
}

/**
 * Validates a campaign and lists its cases and their variables, with no reliability analysis.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function check(campaign: CampaignSource, options: RunOptions = {}): Outline {
  refuseVerify(options, 'check');
  const outline = outlineCampaign(read(campaign, options), options);
  return { ...outline, formats: outline.formats.map(withCaseArray) };
}

/**
 * Optimises the free factors of every format.
 * Read each format's `status` before its factors: a search that fails is a result, not an exception.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function calibrate(campaign: CampaignSource, options: RunOptions = {}): Result {
  return run(campaign, 'calibrate', options);
}

/**
 * Gives β for every case at the stated factors.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function evaluate(campaign: CampaignSource, options: RunOptions = {}): Result {
  return run(campaign, 'evaluate', options);
}

/**
 * Finds the best grouping of a format's factors for each number of them, or without `per` the best single splits.
 * Each is a format of the result, whose `simplified` says who shares a factor and whether the search was exact.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function simplify(campaign: CampaignSource, options: RunOptions = {}): Result {
  return withCaseArrays(runSimplify(read(campaign, options), options));
}

/**
 * Designs each case to its target, and gives the factors that its design point and two fixed-α methods imply.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function designValues(campaign: CampaignSource, options: RunOptions = {}): DesignValuesResult {
  const result = runDesignValues(read(campaign, options), options);
  return { ...result, formats: result.formats.map(withCaseArray) };
}

/**
 * Gives Cornell's and Rosenblueth's second-moment indices for every case at the stated factors.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function secondMoments(campaign: CampaignSource, options: RunOptions = {}): SecondMomentsResult {
  refuseVerify(options, 'secondMoments');
  return runSecondMoments(read(campaign, options), options);
}

/**
 * Calibrates, or evaluates, at each value of one or two names. A point that fails has a `status` and no numbers.
 * @throws {InputError} for a bad campaign or bad options, and where no point is valid.
 */
export function sweep(campaign: CampaignSource, options: SweepOptions): SweepResult {
  return runSweep(opened(campaign), options);
}

/**
 * Lists the inputs that differ between two results or campaigns, the moves of the factors and of β, and each change's
 * share of each move. A result may be an object, or the text or bytes of its JSON.
 * @throws {InputError} for what is neither a result nor a campaign, and for bad options.
 */
export function compare(
  a: Result | CampaignSource,
  b: Result | CampaignSource,
  options: CompareOptions = {},
): Comparison {
  const open = (content: CampaignSource, side: 'a' | 'b'): Source => {
    const { name: file, files = options.files, campaign } = options[side] ?? {};
    const readFile = filesInMemory(files);
    const beside = campaign === undefined ? undefined : { content: campaign, readFile, flag: `${side}.campaign` };
    return openSource({ content, file, readFile }, options.encoding, beside);
  };
  return compareSources({ a: open(a, 'a'), b: open(b, 'b') }, options, assumptionName);
}

/**
 * Gives the bytes of `report.xlsx` for a result, fresh or stored. It needs Node.
 * @throws {InputError} for what is not a result, and for a campaign that has other formats or cases.
 */
export function workbook(result: Result, options: ReportOptions): Promise<Uint8Array>;
export function workbook(result: Result): Promise<Uint8Array>;
export async function workbook(result: Result, options: ReportOptions = {}): Promise<Uint8Array> {
  const data = reportDataOf(result, options);
  const { workbookBytes } = await import('./report/workbook/index.ts');
  return workbookBytes(data);
}

/** Gives the text of `report.html`, with the arguments and the faults of `workbook`. */
export function page(result: Result, options: ReportOptions): Promise<string>;
export function page(result: Result): Promise<string>;
export async function page(result: Result, options: ReportOptions = {}): Promise<string> {
  const data = reportDataOf(result, options);
  const { pageHtml } = await import('./report/page/index.ts');
  return pageHtml(data);
}

/** Gives the bytes of `report.docx`, with the arguments and the faults of `workbook`. */
export async function word(result: Result, options: ReportOptions = {}): Promise<Uint8Array> {
  const data = reportDataOf(result, options);
  const { wordBytes } = await import('./report/word/index.ts');
  return wordBytes(data, rasterise);
}

/**
 * Fits distributions to a sample. A law that cannot be fitted has a `status` and a `reason` in place of numbers.
 * @throws {InputError} for values that are not finite numbers, or bad options.
 */
export function fit(values: readonly number[], options: FitOptions = {}): FitResult {
  const faults = fitFaults(values, options);
  if (faults.length > 0) throw new InputError(faults);
  return fitSample(values, options);
}

/**
 * Gives the exact β of a series, parallel or ductile system of like elements that share one correlation.
 * @throws {InputError} for bad arguments.
 */
export function equicorrelated(system: EquicorrelatedSystem): EquicorrelatedResult {
  return runEquicorrelated(system);
}

/**
 * Gives the β of a bundle of independent brittle fibres that share a fixed or random load equally.
 * @throws {InputError} for bad arguments.
 */
export function danielsBundle(bundle: DanielsBundle): DanielsBundleResult {
  return runDaniels(bundle);
}

/**
 * Gives the reliability after repeated shocks of a structure that passes through states of damage.
 * @throws {InputError} for bad arguments.
 */
export function damageChain(chain: DamageChain): DamageChainResult {
  return runDamageChain(chain);
}
