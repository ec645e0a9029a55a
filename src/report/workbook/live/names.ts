/** The defined names of a format's cells on the summary. */

export const STATISTICS = ['mean_beta', 'sd_beta', 'min_beta', 'max_beta', 'mean_pf', 'objective', 'material'] as const;
export type Statistic = (typeof STATISTICS)[number];

/** Excel allows 255 characters, with our prefix and suffix. */
const LONGEST_FACTOR = 200;
const REFUSED = /[^\p{L}\p{Nd}_]|[\u{10000}-\u{10ffff}]/gu;

/** `position` counts from 0, and names from 1. */
export function definedName(position: number, word: string): string {
  return `format${position + 1}_${word}`;
}

/** Excel ignores case, so of `γm` and `γM` the later becomes `γM_2`. Names that need no change are served first. */
export function factorNames(position: number, factors: readonly string[]): Map<string, string> {
  const folded = (word: string): string => word.toUpperCase().toLowerCase();
  const taken = new Set<string>([...STATISTICS, 'entries']);
  const names = new Map<string, string>();
  const claim = (factor: string, word: string): void => {
    if (taken.has(folded(word))) return;
    taken.add(folded(word));
    names.set(factor, definedName(position, word));
  };
  const legal = (factor: string): string =>
    factor
      .replace(REFUSED, (character) => character.normalize('NFKC').replace(REFUSED, '_'))
      .replace(/(?<=^|_)x(?=[0-9a-f]{4}(_|$))/gi, 'x.')
      .slice(0, LONGEST_FACTOR);
  for (const factor of factors) if (legal(factor) === factor) claim(factor, factor);
  for (const factor of factors) {
    // Ends within `taken.size + 1` rounds, as each tries a new name.
    for (let copy = 1; !names.has(factor); copy++) claim(factor, legal(factor) + (copy === 1 ? '' : `_${copy}`));
  }
  return names;
}
