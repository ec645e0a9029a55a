/** The terminal breaks a paragraph between words. */

import { displayWidth, printable } from '../../util/text.ts';

/** Longer lines are hard to read. */
const MOST_COLUMNS = 100;

/** No line ends within `γG = 1.35` or `3.6 %`. A word that is too long for a line stays whole. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(/(?<!=) (?![=%])/)) {
    const fits = lines.length > 0 && displayWidth(`${lines.at(-1)} ${word}`) <= Math.min(width, MOST_COLUMNS);
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}
