/** This file reads what a calibration aims at: the target, the objective and the constraints. */

import { normalQuantile } from '../../numerics/normal.ts';
import { didYouMean } from '../../util/suggest.ts';
import type { Campaign, Condition, Format } from '../campaign.ts';
import { STATISTIC_NAMES } from '../constraints.ts';
import { FORMAT_TARGET, TARGET } from '../inner-keys.ts';
import { OBJECTIVE_NAMES } from '../keys.ts';
import { OBJECTIVE_WORDS } from '../model.ts';
import { standardWord } from '../spelling.ts';
import { worded } from '../wording.ts';
import type { Reader } from './reader.ts';
import type { Node } from './tree.ts';
import { readUsedTarget } from './variables.ts';

/** A positive β below this is taken for a failure probability in the wrong place. */
const LEAST_PLAUSIBLE_BETA = 0.1;

export function readTargetBeta(reader: Reader, node: Node | undefined): number | undefined {
  if (node?.kind === 'map') {
    const remedy = 'Write β, such as 3.8; for a failure probability, write -PhiInv(1e-6).';
    return reader.refuse(node, 'The target of a component or an option is a number', remedy);
  }
  const beta = reader.number(node);
  if (node === undefined || beta === undefined || beta <= 0 || beta >= LEAST_PLAUSIBLE_BETA) return beta;
  const asPf = worded(node.place, `{ pf: ${beta} }`, 'given as the setting "target pf"');
  const remedy = `Write β, such as 3.8, or -PhiInv(${beta}); the campaign's own target may be ${asPf}.`;
  return reader.refuse(node, `The target ${beta} looks like a failure probability, not a reliability index`, remedy);
}

export function readCampaignTarget(
  reader: Reader,
  node: Node | undefined,
  period: number | undefined,
): Pick<Campaign, 'match'> & { beta?: number } {
  if (node?.kind !== 'map') return { beta: readTargetBeta(reader, node) };
  const fields = reader.fields(node, TARGET);
  const { convert, ...kinds } = fields.values;
  if (fields.complete && Object.keys(kinds).length !== 1) {
    const choices = worded(node.place, 'pf, use and match', '"target pf", "target use" and "target match"');
    const remedy = worded(node.place, `Write ${TARGET.example}.`, 'Fill in one of these settings, or "target" alone.');
    reader.refuse(node, `The target needs exactly one of ${choices}`, remedy);
  }
  if (kinds.use) return { beta: readUsedTarget(reader, kinds.use, reader.value(fields, 'convert') ?? false, period) };
  const remedy = `${worded(node.place, 'Remove convert', 'Empty the cell')}, and state the target for the campaign's period.`;
  if (convert) reader.refuse(convert, 'Only a catalogue target can be converted', remedy);
  const pf = reader.value(fields, 'pf');
  return { beta: pf === undefined ? undefined : -normalQuantile(pf), match: reader.value(fields, 'match') };
}

/** A number is refused: formats that are compared should differ in their rules, and not in the β asked of them. */
export function readFormatTarget(reader: Reader, node: Node | undefined): Format['match'] {
  if (node?.kind !== 'text') return node && reader.value(reader.fields(node, FORMAT_TARGET), 'match');
  const own = worded(node.place, FORMAT_TARGET.example, 'the setting "target match"');
  const remedy = `State it for the campaign, a component or an option. To keep the format's present mean, write ${own}.`;
  return reader.refuse(node, 'A format cannot state a target β', remedy);
}

export function readObjective(reader: Reader, node: Node | undefined): Format['objective'] | undefined {
  const text = reader.text(node, `one of ${OBJECTIVE_NAMES.join(', ')}, or a formula`);
  if (text === undefined) return undefined;
  const name = standardWord(text, OBJECTIVE_NAMES);
  // Material is a formula in a campaign that defines Material.
  if (name === text || (name && !text.split(/[\s−-]+/).some((word) => reader.names.mayDefine(word)))) return name;
  // A misspelt name may well parse: beta-square is a difference.
  const suggestion = /^[\w\s-]+$/.test(text) ? didYouMean(text, OBJECTIVE_NAMES) : '';
  return reader.formula(node, { words: OBJECTIVE_WORDS, suggestion });
}

/** An empty list is allowed: it frees a format from the campaign's constraints. */
export function readConstraints(reader: Reader, node: Node | undefined): Condition[] | undefined {
  return reader
    .list(node, '[min_beta >= 3.3, …]')
    ?.flatMap((item) => reader.condition(item, ['>=', '<=', '=='], { words: STATISTIC_NAMES, hasClasses: true }) ?? []);
}
