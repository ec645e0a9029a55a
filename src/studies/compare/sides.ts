/** A side of a comparison has its numbers, and where its campaign is known, the study that gives them. */
import type { Campaign } from '../../campaign/campaign.ts';
import { planCampaign } from '../../campaign/plan.ts';
import { filesInMemory } from '../../campaign/read/files.ts';
import { keyOf } from '../../campaign/settings.ts';
import { refuse } from '../../io/table.ts';
import type { ComparisonSettings, Pair } from '../../result/comparison.ts';
import { hasDesignValues } from '../../result/design-values.ts';
import type { RunOptions } from '../../result/options.ts';
import type { RunRecord } from '../../result/record.ts';
import type { Result } from '../../result/result.ts';
import { contentOf } from '../record.ts';
import type { Study } from './blend.ts';
import { COMMANDS, orFault } from './run.ts';
import { campaignFrom, type Source } from './sources.ts';

export interface Side {
  readonly name?: string;
  readonly stored?: Result;
  readonly command: string;
  readonly formats: readonly string[];
  /** In place of a study, a text completes the sentence "A …" with why there is none. */
  readonly study: Study | string;
}

export const SIDES = ['a', 'b'] as const;

export function mapPair<From, To>(pair: Pair<From>, convert: (value: From, side: 'a' | 'b') => To): Pair<To> {
  return { a: convert(pair.a, 'a'), b: convert(pair.b, 'b') };
}

function commandOf({ record, formats }: Result): string {
  if (record) return record.command;
  if (formats.some(hasDesignValues)) return 'design-values';
  return formats.some(({ free_factors }) => free_factors.length > 0) ? 'calibrate' : 'evaluate';
}

function studyOf(campaign: Campaign, command: string, options: RunOptions): Study {
  const { method, settings } = planCampaign(campaign, { ...options, formats: undefined });
  return { campaign, command, method, set: new Map(settings.map((setting) => [keyOf(setting), setting.value])) };
}

function recordedStudy({ file, campaign, files, options, command }: RunRecord): Study | string {
  const study = orFault(() => {
    const readFile = (name: string): Uint8Array =>
      filesInMemory(Object.hasOwn(files, name) ? { [name]: storedContent(files[name], name) } : {})(name);
    const content = storedContent(campaign, 'record.campaign');
    return studyOf(campaignFrom({ content, file, readFile }, options.encoding), command, options);
  });
  return typeof study === 'string' ? `holds a campaign that this release refuses (${study})` : study;
}

function storedContent(file: RunRecord['campaign'], path: string): string | Uint8Array {
  const { text, base64 } = Object(file);
  const isBase64 = typeof base64 === 'string' && base64.length % 4 === 0 && !/[^A-Za-z\d+/=]|=[^=]|===/.test(base64);
  if (typeof text === 'string' || (text === undefined && isBase64)) return contentOf(file);
  return refuse({ path }, 'the stored file is damaged', 'Run the campaign again.');
}

function storedSide(name: string | undefined, stored: Result, campaign?: Campaign): Side {
  const { record, set, method, sorm_formula: sormFormula, seed } = stored;
  const command = commandOf(stored);
  const unknown = 'was stored by an earlier release, and does not hold its campaign';
  const study = campaign
    ? studyOf(campaign, command, { set, method, sormFormula, seed })
    : record
      ? recordedStudy(record)
      : unknown;
  return { name, stored, command, formats: stored.formats.map((format) => format.name), study };
}

const CAMPAIGN_SETTINGS = ['set', 'evaluate', 'method', 'sormFormula', 'sampler', 'cov', 'maxSamples', 'seed'] as const;

/** A campaign is run by the command that made the result beside it, and two campaigns are calibrated. */
export function openSides(sources: Pair<Source>, settings: ComparisonSettings): Pair<Side> {
  const results = [sources.a, sources.b].flatMap(({ result }) => result ?? []);
  const idle = CAMPAIGN_SETTINGS.find((key) => (settings[key] ?? false) !== false);
  if (results.length === 2 && idle) {
    const path = `--${idle.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    refuse(
      { path },
      'both sides are stored results, which keep their own settings',
      'Leave it out, or give a campaign.',
    );
  }
  const made = results.map(commandOf).find((command) => COMMANDS.includes(command));
  const command = settings.evaluate ? 'evaluate' : (made ?? 'calibrate');
  const sides = mapPair(sources, ({ name, result, campaign }): Side => {
    if (result) return storedSide(name, result, campaign);
    const formats = campaign.formats.map((format) => format.name);
    return { name, command, formats, study: studyOf(campaign, command, settings) };
  });
  const designed = SIDES.filter((side) => sides[side].command === 'design-values');
  if (designed.length === 1) {
    const cause = 'design values meet the target in every case, so their factors and β are not those of a code format';
    refuse({ file: sides[designed[0]].name, path: '' }, cause, 'Compare them with other design values, or a campaign.');
  }
  return sides;
}
