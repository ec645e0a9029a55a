/** A task reads the page's `Source` as the command reads a file. */
import type { Campaign } from '../../campaign/campaign.ts';
import type { ReadFile } from '../../campaign/read/files.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import { refuse } from '../../io/table.ts';
import { Faults } from '../../util/fault.ts';
import type { Source } from '../source.ts';

export function filesOf({ name: file, files }: Source): { file: string; readFile: ReadFile } {
  const readFile: ReadFile = (name) =>
    Object.hasOwn(files, name)
      ? files[name]
      : refuse({ file: name, path: '' }, 'the campaign names this file, which is not here', 'Drop it on this page.');
  return { file, readFile };
}

export function campaignOf(source: Source): Campaign {
  return readCampaign(source.text, new Faults(), filesOf(source));
}
