/** The public library. Every name here is a promise to users. Nothing here touches files or the console. */
import { type DanielsBundle, type DanielsBundleResult, runDaniels } from './calibration/classical/bundle.ts';
import { type DamageChain, type DamageChainResult, runDamageChain } from './calibration/classical/chain.ts';
import {
  type EquicorrelatedResult,
  type EquicorrelatedSystem,
  runEquicorrelated,
} from './calibration/classical/equicorrelated.ts';
import { runDesignValues } from './calibration/design-values/study.ts';
import type { DesignValuesResult } from './calibration/design-values/types.ts';
import type { RunOptions } from './calibration/options.ts';
import { outlineCampaign } from './calibration/outline.ts';
import type { CaseList, Outline, Result } from './calibration/result.ts';
import { runSecondMoments, type SecondMomentsResult } from './calibration/second-moments.ts';
import { runStudy, type Study } from './calibration/study.ts';
import { runSweep } from './calibration/sweep/index.ts';
import type { SweepOptions, SweepResult } from './calibration/sweep/types.ts';
import { refuseVerify } from './calibration/verification/refusal.ts';
import type { Campaign } from './campaign/campaign.ts';
import { Faults, InputError } from './campaign/fault.ts';
import { filesInMemory } from './campaign/read/files.ts';
import { readCampaign } from './campaign/read/index.ts';
import { openCampaignWorkbook } from './campaign/sheets/index.ts';
import { isWorkbook } from './campaign/table/xlsx/workbook.ts';
import { fitFaults } from './probability/fit/faults.ts';
import { fitSample } from './probability/fit/index.ts';
import type { FitOptions, FitResult } from './probability/fit/result.ts';

export type { DanielsBundle, DanielsBundleResult } from './calibration/classical/bundle.ts';
export type { DamageChain, DamageChainResult } from './calibration/classical/chain.ts';
export type { EquicorrelatedResult, EquicorrelatedSystem } from './calibration/classical/equicorrelated.ts';
export type { DesignValuesResult } from './calibration/design-values/types.ts';
export type { Progress, RunOptions } from './calibration/options.ts';
export type {
  CaseOutline,
  CaseResult,
  FormatOutline,
  FormatResult,
  Outline,
  Result,
  Summary,
} from './calibration/result.ts';
export type { SecondMomentsResult } from './calibration/second-moments.ts';
export type { SweepOptions, SweepResult } from './calibration/sweep/types.ts';
export { type Fault, InputError } from './campaign/fault.ts';
export type { Provenance } from './campaign/provenance.ts';
export type { FitOptions, FitResult } from './probability/fit/result.ts';

/** YAML or JSON, as text or bytes; a workbook's bytes; or an object of the same shape. */
export type CampaignSource = string | Uint8Array | object;

/** What each result came from, so that a report cannot pair a result with another campaign's inputs. */
const studies = new WeakMap<Result, Study>();

function opened(source: CampaignSource): CampaignSource {
  return source instanceof Uint8Array && isWorkbook(source) ? openCampaignWorkbook(source) : source;
}

function read(source: CampaignSource, { files, encoding }: RunOptions): Campaign {
  return readCampaign(opened(source), new Faults(), { readFile: filesInMemory(files), encoding });
}

function run(source: CampaignSource, mode: 'calibrate' | 'evaluate', options: RunOptions): Result {
  const study = runStudy(read(source, options), mode, options);
  const result = { ...study.result, formats: study.result.formats.map(withCaseArray) };
  studies.set(result, study);
  return result;
}

function studyOf(result: Result, caller: string): Study {
  const study = studies.get(result);
  if (!study) throw new TypeError(`${caller}() takes the object that calibrate() or evaluate() returned, not a copy`);
  return study;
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
 * Designs each case to its target, and gives the factors that its design point and two fixed-α methods imply.
 * @throws {InputError} for a bad campaign or bad options.
 */
export function designValues(campaign: CampaignSource, options: RunOptions = {}): DesignValuesResult {
  const study = runDesignValues(read(campaign, options), options);
  const result = { ...study.result, formats: study.result.formats.map(withCaseArray) };
  studies.set(result, study);
  return result;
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

/** The bytes of `report.xlsx` for the very object that `calibrate` or `evaluate` returned. Needs Node. */
export async function workbook(result: Result): Promise<Uint8Array> {
  const study = studyOf(result, 'workbook');
  const { workbookBytes } = await import('./report/workbook/index.ts');
  return workbookBytes(study);
}

/** The text of `report.html` for the very object that `calibrate`, `evaluate` or `designValues` returned. */
export async function page(result: Result): Promise<string> {
  const study = studyOf(result, 'page');
  const { pageHtml } = await import('./report/page/index.ts');
  return pageHtml(study);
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
 * The exact β of a series, parallel or ductile system of like elements that share one correlation.
 * @throws {InputError} for bad arguments.
 */
export function equicorrelated(system: EquicorrelatedSystem): EquicorrelatedResult {
  return runEquicorrelated(system);
}

/**
 * The β of a bundle of independent brittle fibres that share a fixed or random load equally.
 * @throws {InputError} for bad arguments.
 */
export function danielsBundle(bundle: DanielsBundle): DanielsBundleResult {
  return runDaniels(bundle);
}

/**
 * The reliability after repeated shocks of a structure that passes through states of damage.
 * @throws {InputError} for bad arguments.
 */
export function damageChain(chain: DamageChain): DamageChainResult {
  return runDamageChain(chain);
}
