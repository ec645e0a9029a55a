/** A converted campaign must say what its original says. */

import { refuse } from '../../io/table.ts';
import { Faults, InputError, isInWorkbook, type Place } from '../../util/fault.ts';
import type { Campaign, Layer } from '../campaign.ts';
import type { ReadFile } from '../read/files.ts';
import { readCampaign } from '../read/index.ts';
import { placeOfKey } from '../wording.ts';
import { openCampaignWorkbook } from './index.ts';

/** These fields say where and how a campaign was written down. A formula's text is compared in place of its syntax. */
const INCIDENTAL = new Set(['place', 'file', 'files', 'workbook', 'labelOf', 'warnings', 'syntax', 'left', 'right']);

function statesSomething({ place: _, ...fields }: Layer): boolean {
  return Object.entries(fields).some(([field, value]) =>
    ['let', 'variables', 'factors'].includes(field) ? (value as Layer['let']).size > 0 : value !== undefined,
  );
}

/** Order matters in every list and map, but for a variable's parameters and the components that a format changes. */
function comparable(field: string, value: unknown): unknown {
  if (!(value instanceof Map)) return value;
  if (field !== 'parameters' && field !== 'components') return [...value];
  const entries = [...value].filter(([, part]) => field === 'parameters' || statesSomething(part));
  return Object.fromEntries(entries.map(([name, part]) => [`${field} ${name}`, part]));
}

type Fields = Record<string, unknown> & { readonly place?: Place };

/** The result is the place in `one` that is nearest to the first difference. */
function differenceIn(one: unknown, other: unknown, around: Place): Place | undefined {
  if (!(one instanceof Object)) return Object.is(one, other) ? undefined : around;
  const [ours, theirs] = [one, other instanceof Object ? other : {}] as Fields[];
  const place = ours.place instanceof Object ? ours.place : around;
  for (const field of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
    if (INCIDENTAL.has(field)) continue;
    const inner = place.path === '' && /^(?:title|description)$/.test(field) ? placeOfKey(place, field) : place;
    const found = differenceIn(comparable(field, ours[field]), comparable(field, theirs[field]), inner);
    if (found) return found;
  }
  return other instanceof Object ? undefined : place;
}

/** `written` is the text or the workbook that was made from `original`. It is refused unless it gives the same. */
export function checkReadsBack(
  original: Campaign,
  written: string | Uint8Array,
  options: { readFile?: ReadFile; encoding?: string },
): void {
  const top = original.layer.place;
  const cause = `This cannot be written ${typeof written === 'string' ? 'in that form' : 'to a workbook'} as it is`;
  const remedy = 'Rename it or write it more plainly, or keep the campaign in its present form.';
  let copy: Campaign;
  try {
    copy = readCampaign(typeof written === 'string' ? written : openCampaignWorkbook(written), new Faults(), options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [fault] = error.faults;
    const place = isInWorkbook(top) ? top : { file: top.file, path: fault.path };
    refuse(place, `${cause}, for it would be refused there: ${fault.cause}`, remedy);
  }
  const place = differenceIn({ ...original, text: '' }, { ...copy, text: '' }, top);
  if (place) refuse(place, `${cause}, for it would be read back otherwise`, remedy);
}
