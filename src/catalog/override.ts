/**
 * An entry and the keys beside `use` give the parameters of an ordinary variable, as formulas in the campaign's names.
 * A key replaces its whole kind. A new location rescales the entry, so that its CoV and its bias are kept.
 */
import { FAMILIES } from '../probability/families/index.ts';
import type { FamilyName, ParameterKey } from '../probability/law.ts';
import { FIGURE_KEYS, type FigureKey, type VariableEntry } from './entry.ts';

type Texts<Key extends string> = Partial<Record<Key, string>>;
type Figures = Texts<FigureKey>;
type Formulas = Texts<ParameterKey>;

interface Overrides {
  readonly dist: FamilyName;
  readonly parameters: Formulas;
  /** A `char` that is a rule in `mean` and `sd` locates nothing. */
  readonly charIsRule: boolean;
  /** Each of the entry's arguments has a formula. */
  readonly arguments: ReadonlyMap<string, string>;
}

/** The entry adds parameters to those given, or says why it cannot. */
type Inherited = { readonly parameters: Formulas } | { readonly cause: string; readonly remedy: string };

/** The pattern takes a name with the bracket that makes it a function. The look-behind passes over the e of 1e13. */
const NAME = /(?<![\p{L}\p{M}\p{N}_.])[\p{L}_][\p{L}\p{M}\p{N}_]*(\s*\()?/gu;

/** Every figure is bracketed. Arguments are replaced in one pass, so the campaign's names are never taken for them. */
function figuresOf(entry: VariableEntry, values: ReadonlyMap<string, string>): Figures {
  const fill = (text: string): string =>
    text.replace(NAME, (name) => (values.has(name) ? `(${values.get(name)})` : name));
  const stated = FIGURE_KEYS.filter((key) => entry[key] !== undefined);
  return Object.fromEntries(stated.map((key) => [key, `(${fill(String(entry[key]))})`]));
}

/** The mean lies `margin` standard deviations above `char`. */
function meanAbove(char: string, margin: string, { cov, sd = '0' }: Figures): string {
  return cov ? `(${char} / (1 - ${margin} * ${cov}))` : `(${char} + ${margin} * ${sd})`;
}

function charBelow(mean: string, margin: string, { cov, sd = '0' }: Figures): string {
  return `(${mean} - ${margin} * ${cov ? `${cov} * abs(${mean})` : sd})`;
}

/** The location is the entry's mean, and its characteristic value unless that is a fractile. */
function ownLocation({ mean, char, margin, fractile }: Figures, scatter: Figures): Figures {
  if (margin && char) return { mean: meanAbove(char, margin, scatter), char };
  if (margin && mean) return { mean, char: charBelow(mean, margin, scatter) };
  return { mean, char: char ?? (fractile ? undefined : mean) };
}

/** The mean is undefined where it is solved from `char` and a fractile, or where nothing gives it. */
function newMean(own: Figures, given: Formulas, scatter: Figures): string | undefined {
  if (given.mean) return given.mean;
  const { mean, char } = ownLocation(own, own);
  if (given.bias) return `(${given.bias} * ${given.char ?? own.char ?? 1})`;
  if (!given.char) return ownLocation(own, scatter).mean;
  if (given.fractile || own.fractile) return undefined;
  if (own.margin && (given.cov || given.sd)) return meanAbove(given.char, own.margin, scatter);
  return mean && (char === mean ? given.char : `(${given.char} * ${mean} / ${char})`);
}

function inheritedCharacteristic(own: Figures, given: Formulas, mean: string | undefined, scatter: Figures): Figures {
  if (given.fractile || given.bias) return given.bias ? { char: own.char } : {};
  if (given.char) return mean ? {} : { fractile: own.fractile };
  if (own.fractile) return { fractile: own.fractile };
  if (own.char && !given.mean) return { char: own.char };
  if (own.margin && mean) return { char: charBelow(mean, own.margin, scatter) };
  return { char: own.char && own.mean && `${own.char} * ${mean} / ${own.mean}` };
}

function bracketed(parameters: Formulas): Formulas {
  return Object.fromEntries(Object.entries(parameters).map(([key, text]) => [key, `(${text})`]));
}

function derive(entry: VariableEntry, overrides: Overrides): Inherited {
  const own = figuresOf(entry, overrides.arguments);
  const given = bracketed(overrides.parameters);
  if (overrides.charIsRule) given.char = undefined;
  const family = FAMILIES[overrides.dist];
  const bounds = overrides.dist === entry.dist ? { lower: own.lower, upper: own.upper } : {};
  if (family.native?.keys.some((key) => given[key])) {
    const characteristic = given.char || given.fractile ? {} : { char: own.char, fractile: own.fractile };
    return { parameters: { ...bounds, ...characteristic } };
  }
  if (given.bias && !given.char && !own.char && entry.unit) {
    return { cause: `has a unit (${entry.unit}) but no nominal value for bias to multiply`, remedy: 'Add char.' };
  }
  const keepsScatter = !given.cov && !given.sd && family.impliedSd !== 'zero';
  const scatter: Figures = keepsScatter ? { cov: own.cov, sd: own.sd } : { cov: given.cov, sd: given.sd };
  const ownMean = ownLocation(own, own).mean;
  const mean = newMean(own, given, scatter);
  if (!mean && !(given.char && (given.fractile || own.fractile)))
    return { cause: 'needs mean', remedy: 'Add mean beside use.' };
  if (!scatter.cov && !scatter.sd && !family.impliedSd)
    return { cause: 'needs cov or sd', remedy: 'Add cov beside use.' };

  const isMoved = Boolean(given.mean ?? given.char ?? given.bias);
  if (isMoved && entry.mean === 0) {
    const cause = 'has the mean 0, so it cannot be rescaled';
    if (!given.mean) return { cause, remedy: 'Give mean to shift it, and sd for its scatter.' };
    const char = given.fractile ? undefined : own.char;
    const fractile = given.char ? undefined : own.fractile;
    return { parameters: { ...bounds, ...scatter, char, fractile } };
  }
  if (isMoved && ownMean) {
    if (keepsScatter && own.sd) Object.assign(scatter, { sd: undefined, cov: `(${own.sd} / abs(${ownMean}))` });
    for (const key of ['lower', 'upper'] as const) {
      if (!bounds[key] || given[key] || entry[key] === 0) continue;
      const cause = 'has bounds, which cannot be rescaled from a fractile';
      if (!mean) return { cause, remedy: `Give mean instead of char, or state ${key}.` };
      bounds[key] = `${bounds[key]} * ${mean} / ${ownMean}`;
    }
  }
  const characteristic = inheritedCharacteristic(own, given, mean, scatter);
  return { parameters: { mean: given.bias ? undefined : mean, ...scatter, ...characteristic, ...bounds } };
}

export function inherit(entry: VariableEntry, overrides: Overrides): Inherited {
  const derived = derive(entry, overrides);
  if ('cause' in derived) return derived;
  const isReplaced = (key: string): boolean =>
    key in overrides.parameters || (key === 'fractile' && overrides.charIsRule);
  const kept = Object.entries(derived.parameters).filter(([key, text]) => text !== undefined && !isReplaced(key));
  return { parameters: Object.fromEntries(kept) };
}
