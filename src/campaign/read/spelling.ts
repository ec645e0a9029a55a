/** The spellings of gammacal's own keys and words. The user's names never pass through here. */
import type { FamilyName } from '../../probability/law.ts';
import type { KeyTable } from './keys.ts';
import type { Node } from './tree.ts';

/** As in the tables of the literature. `G` is left out: it is used for Gumbel, gamma and Gauss. */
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

/** The known word that differs from the typed one only in case, accents and separators, or that it is an alias of. */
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

/** The value under a key in any spelling. */
export function valueAt(node: Node, key: string): Node | undefined {
  if (node.kind !== 'map') return undefined;
  return node.entries.get(key) ?? [...node.entries].find(([typed]) => fold(typed) === fold(key))?.[1];
}
