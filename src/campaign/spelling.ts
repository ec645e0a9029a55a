/** Users type words, names and numbers in many ways. Only gammacal's own words are respelt, and never their names. */

import { markShownBy, parseNumber } from '../io/number.ts';
import type { FamilyName } from '../probability/law.ts';
import type { KeyTable } from './inner-keys.ts';

/** The tables of the literature use these aliases. `G` is left out, as it is used for Gumbel, gamma and Gauss. */
export const FAMILY_ALIASES: Readonly<Record<string, FamilyName>> = {
  n: 'normal',
  norm: 'normal',
  gauss: 'normal',
  gaussian: 'normal',
  ln: 'lognormal',
  logn: 'lognormal',
  lognorm: 'lognormal',
  gu: 'gumbel',
  gum: 'gumbel',
  gumbelmax: 'gumbel',
  w: 'weibull',
  wb: 'weibull',
  ga: 'gamma',
  gam: 'gamma',
  exp: 'exponential',
  u: 'uniform',
  rectangular: 'uniform',
  const: 'constant',
  det: 'constant',
  deterministic: 'constant',
};

function fold(word: string): string {
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\s_−\p{Pd}\p{M}\p{Cf}]/gu, '');
}

/** The typed word may be an alias of a known one, or differ from it in case, accents and separators. */
export function standardWord<T extends string>(
  typed: string,
  known: readonly T[],
  aliases: Readonly<Record<string, T>> = {},
): T | undefined {
  if (known.includes(typed as T)) return typed as T;
  const folded = fold(typed);
  return Object.hasOwn(aliases, folded) ? aliases[folded] : known.find((word) => fold(word) === folded);
}

/** What a table adds to its base are a catalogue entry's arguments, which are names and so keep their case. */
export function standardKey(typed: string, table: KeyTable): string {
  if (Object.hasOwn(table.keys, typed)) return typed;
  return standardWord(typed, Object.keys((table.base ?? table).keys)) ?? typed;
}

/** These are the zero-width spaces and the marks of direction. */
export const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
/** These are the non-breaking, thin and other spaces. */
export const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;

/** A name is taken as it looks on the page. */
export function cleanKey(key: string): string {
  return key.replace(INVISIBLE, '').replaceAll('\u00ad', '').replace(ODD_SPACE, ' ').normalize('NFC').trim();
}

/** The user's text is quoted, and cut to a length that suits a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}…` : text);
}

/** Each pair is a Greek or Cyrillic letter, and the letter that it cannot be told from. */
const IDENTICAL = pairs(
  'µμ ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe оo рp сc уy хx ϕφ ϵε',
);
const SIMILAR = pairs('γy αa νv ρp χx κk ωw ιi υu ßβ');

function pairs(list: string): ReadonlyMap<string, string> {
  return new Map(list.split(' ').map(([letter, twin]) => [letter, twin]));
}

/** Names that look alike have one outline. Single letters such as a and α are often both meant, and are kept apart. */
export function outline(name: string): string {
  return name.replace(/\P{ASCII}/gu, (letter) => {
    return IDENTICAL.get(letter) ?? (name.length > 1 ? SIMILAR.get(letter) : undefined) ?? letter.normalize('NFKC');
  });
}

function describe(letter: string): string {
  if (letter === 'µ') return 'the micro sign µ';
  if (/\p{sc=Greek}/u.test(letter)) return `the Greek ${letter}`;
  if (/\p{sc=Cyrillic}/u.test(letter)) return `the Cyrillic ${letter}`;
  return /\p{sc=Latin}/u.test(letter) ? `the Latin ${letter}` : letter;
}

/** This names the first letter in which two names of one outline differ. */
export function difference(one: string, other: string): string {
  const [ours, theirs] = [[...one], [...other]];
  const at = ours.findIndex((letter, index) => letter !== theirs[index]);
  return `${one} has ${describe(ours[at] ?? '')} where ${other} has ${describe(theirs[at] ?? '')}`;
}

/** Keyboards give the micro sign for μ. A name that is not known as typed is the known one with the other sign. */
export function withKnownMu(name: string, known: ReadonlySet<string>): string {
  if (known.has(name)) return name;
  return [name.replaceAll('µ', 'μ'), name.replaceAll('μ', 'µ')].find((twin) => known.has(twin)) ?? name;
}

type TypedNumber = { readonly value: number } | { readonly cause: string; readonly remedy: string };

const COMMA_OR_PERCENT = /^[-+−\p{Pd}]?\s?\d*[.,]?\d+(?:e[-+−\p{Pd}]?\d+)?\s?[%‰]?$/iu;
const GROUPED = /^[-+−\p{Pd}]?\d[\d.,'’\s]*$/u;

/** A whole value may be a number in a form that formulas lack: `1,35`, `10 %`. Any other text gives undefined. */
export function typedNumber(typed: string): TypedNumber | undefined {
  // A soft hyphen may stand for a minus sign, so the parser must see it.
  if (!/[,%‰]/.test(typed) || typed.includes('\u00ad')) return undefined;
  const text = typed.replace(/\p{Cf}/gu, '').trim();
  const letter = /^[-+]?\d+,\d*([lIOo])[\dlIOo]*$/.exec(text)?.[1];
  if (letter)
    return { cause: `${text} has the letter ${letter} among its digits`, remedy: 'Type a digit in its place.' };
  const [byPoint, byComma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
  if (text.includes(',') && markShownBy(text) === 'either') {
    return {
      cause: `The comma in ${text} may be a decimal comma or may mark thousands`,
      remedy: `Write ${byComma} or ${byPoint}.`,
    };
  }
  const value = text.includes(',') ? (byComma ?? byPoint) : byPoint;
  if (value === undefined) return undefined;
  if (COMMA_OR_PERCENT.test(text)) return value === 0 && /^[^eE]*[1-9]/.test(text) ? undefined : { value };
  if (!GROUPED.test(text)) return undefined;
  return {
    cause: `${text} has its digits in groups, or is several numbers`,
    remedy: `For one number, write ${value}.`,
  };
}
