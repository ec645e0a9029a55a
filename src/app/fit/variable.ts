/** A fitted law becomes a variable. It replaces the whole of an earlier one, so no old parameter can contradict it. */

import { cleanKey } from '../../campaign/spelling.ts';
import type { FittedLaw } from '../../probability/fit/result.ts';
import type { ResolvedVariable } from '../../result/case.ts';
import type { Note } from '../draft/edits.ts';
import type { Fitted } from '../fitting.ts';
import { entriesOf } from '../forms/sheets/change.ts';
import { type Layer, layersOf } from '../forms/sheets/layers.ts';
import type { Edit, Path, Value } from '../source.ts';
import { numberIn, readValues, type ValueMap, valueIn } from '../values.ts';

export interface Use {
  readonly layer: Path;
  readonly name: string;
  readonly isNew: boolean;
  /** The values are strengths, maxima of a year or of `years`, or anything else. There is no default. */
  readonly nature?: 'strength' | 'annual' | 'maxima' | 'other';
  readonly years: string;
  /** This is the reference period, where the campaign states none. */
  readonly period: string;
  readonly isMeanCharacteristic: boolean;
  /** The law is divided by its characteristic value. */
  readonly isRelative: boolean;
}

export type Proposal =
  | { readonly obstacle: string }
  | { readonly variable: ValueMap; readonly edits: Edit[]; readonly note: Note; readonly cautions: string[] };

const IN_UNITS = ['mean', 'sd', 'median', 'location', 'scale', 'lower'];
/** These keys say how a variable acts, which its data cannot tell. */
const ACTION_KEYS = ['min_of', 'max_of', 'renewals', 'pulses'];
/** Sizes that differ by more than this ratio may be in different units. */
const LIKE_SIZE = 1.2;

/** These layers may state variables: the campaign, its components, and the options of their axes. */
export function variableLayers(tree: ValueMap): (Layer & { readonly variables: readonly string[] })[] {
  return layersOf(tree)
    .filter(({ path }) => path[0] !== 'formats')
    .map((layer) => ({
      ...layer,
      variables: entriesOf(valueIn(tree, [...layer.path, 'variables'])).map(([name]) => name),
    }));
}

/** A definition is shown in words, as `dist gumbel, mean 1`. */
export function described(value: Value): string {
  if (typeof value === 'string') return value;
  return [...value.entries()].map(([key, item]) => `${key} ${described(item)}`).join(', ');
}

function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}

function isPositive(typed: string): boolean {
  return numberIn(typed) > 0 && Number.isFinite(numberIn(typed));
}

function obstacleTo(tree: ValueMap, { side, isRatio }: Fitted, use: Use, period: string): string | undefined {
  const { nature, name, layer } = use;
  if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name)) return 'Give a name of letters and digits that begins with a letter.';
  if (use.isNew && valueIn(tree, [...layer, 'variables', name]) !== undefined)
    return `There is a variable ${name} here. Choose it as the one to replace, or give another name.`;
  if (isRatio || nature === 'other') return undefined;
  if (nature === undefined) return 'Say what the values are.';
  if (nature === 'strength')
    return side === 'lower' ? undefined : 'A strength is fitted on the lower side. Change “Side”.';
  if (side === 'lower') return 'A load is fitted on the upper side. Change “Side”.';
  if (nature === 'maxima' && !isPositive(use.years))
    return 'Give the period of each maximum in years, such as 5 or 1/12.';
  return isPositive(period) ? undefined : "Give the campaign's reference period, in years.";
}

/** `present` holds the figures that the campaign has for the variable that is replaced, where they are known. */
export function proposal(
  tree: ValueMap,
  fitted: Fitted,
  law: FittedLaw,
  given: Use,
  present?: ResolvedVariable,
): Proposal {
  const use = { ...given, name: cleanKey(given.name) };
  const { name, nature } = use;
  const stated = tree.get('period');
  const period = typeof stated === 'string' ? stated : use.period;
  const obstacle = obstacleTo(tree, fitted, use, period);
  if (obstacle) return { obstacle };

  const variable = new Map(readValues(law.variable));
  if (use.isMeanCharacteristic) variable.delete('fractile');
  else variable.set('fractile', String(fitted.fractile));
  const characteristic = use.isMeanCharacteristic ? law.mean : law.characteristic;
  if (characteristic === null) return { obstacle: 'This law has no finite mean. Take the fractile as characteristic.' };
  if (use.isRelative && characteristic <= 0) return { obstacle: 'Only a positive characteristic value can be made 1.' };
  const unit = use.isRelative ? characteristic : 1;
  for (const [key, text] of variable) {
    // The quotient keeps the digits of the fit, which has more of them where the scatter is small.
    const digits = Math.min(
      17,
      Math.max(
        6,
        String(text)
          .replace(/e.*|\D/g, '')
          .replace(/^0+/, '').length,
      ),
    );
    if (unit !== 1 && IN_UNITS.includes(key)) variable.set(key, String(rounded(Number(text) / unit, digits)));
  }

  const path = [...use.layer, 'variables', name];
  const edits: Edit[] = [{ kind: 'set', path, value: variable }];
  const cautions: string[] = [];
  const facts = [fitted.origin];
  const isMaxima = !fitted.isRatio && (nature === 'annual' || nature === 'maxima');
  if (isMaxima) {
    const years = nature === 'annual' ? 1 : numberIn(use.years);
    const count = numberIn(period) / years;
    if (count !== 1) variable.set('max_of', String(rounded(count, 10)));
    variable.set('max_period', String(rounded(years, 10)));
    if (stated === undefined) edits.push({ kind: 'set', path: ['period'], value: String(numberIn(period)) });
    facts.push(years === 1 ? 'annual maxima' : `maxima of ${rounded(years)} years`);
    if (years !== 1 && !use.isMeanCharacteristic)
      cautions.push(
        `${name}.k is the fractile ${fitted.fractile} of these maxima. For the usual 98 % value of annual maxima, set “Fractile” to ${rounded(0.98 ** years)}.`,
      );
  }
  if (unit !== 1) facts.push(`divided by the characteristic value ${rounded(unit, 6)}`);

  const old = valueIn(tree, path);
  const dropped = ACTION_KEYS.filter((key) => valueIn(old, [key]) !== undefined && !(isMaxima && key === 'max_of'));
  if (dropped.length > 0)
    cautions.push(
      `The present ${name} has ${dropped.join(' and ')}, which is removed. State it again if it still holds.`,
    );
  const ratio = present?.char ? characteristic / unit / present.char : 1;
  if (present?.char && !(ratio < LIKE_SIZE && ratio > 1 / LIKE_SIZE))
    cautions.push(
      `${name}.k changes from ${rounded(present.char)} to ${rounded(characteristic / unit)}. That does no harm where the formulas divide ${name} by ${name}.k, or where the design scales it, as the templates’ z scales R. Otherwise check their units, or set “Units” to “characteristic value = 1”.`,
    );
  const others = variableLayers(tree).filter(
    (layer) => layer.variables.includes(name) && String(layer.path) !== String(use.layer),
  );
  if (others.length > 0)
    cautions.push(
      `${name} is also stated for ${others.map(({ label }) => label).join('; ')}. That stays. An option's own comes before a component's, and that before the campaign's.`,
    );
  // The note quotes the law, so that it stays true when the variable is edited.
  const rest = `${facts.join('; ')}, which gave ${described(variable)}.`;
  return { variable, edits, cautions, note: { path, opening: `${name} was fitted to`, rest } };
}
