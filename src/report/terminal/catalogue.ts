/** `gammacal models` shows the catalogue in these words. */

import { type Entry, FIGURE_KEYS, isTarget, remarksOn, type VariableEntry } from '../../catalog/entry.ts';
import { paragraphs } from '../../util/text.ts';
import { show } from '../document/digits.ts';
import { citation, entryTitle } from '../document/models.ts';

/** A campaign must give these keys beside `use`. */
export function neededKeys(entry: VariableEntry): string[] {
  const hasScatter = (entry.cov ?? entry.sd) !== undefined || ['constant', 'exponential'].includes(entry.dist);
  return [
    ...Object.entries(entry.arguments ?? {}).flatMap(([name, argument]) =>
      argument.default === undefined ? name : [],
    ),
    ...((entry.mean ?? entry.char) === undefined ? ['mean'] : []),
    ...(hasScatter ? [] : ['cov']),
  ];
}

export function figures(entry: Entry): string {
  if (isTarget(entry)) return `β ${show(entry.beta, 'stated')}`;
  const stated = FIGURE_KEYS.filter((key) => entry[key] !== undefined);
  return [entry.dist, ...stated.map((key) => `${key} ${show(entry[key], 'stated')}`)].join(', ');
}

export function listingText(entries: readonly (readonly [string, Entry])[]): string {
  const width = entries.reduce((widest, [id]) => Math.max(widest, id.length), 0);
  return paragraphs([
    entries.map(([id, entry]) => `${id.padEnd(width)}  ${entryTitle(entry)}: ${figures(entry)}`),
    ['gammacal models ID shows an entry in full.'],
  ]);
}

export function entryText(id: string, entry: Entry): string {
  const head = [`${id}: ${entryTitle(entry)}`, figures(entry), `Source: ${citation(entry)}`];
  if (isTarget(entry)) return paragraphs([head, entry.note ? [entry.note] : [], [`target: { use: ${id} }`]]);
  return paragraphs([
    head,
    Object.entries(entry.arguments ?? {}).map(
      ([name, argument]) =>
        `${name}: ${argument.meaning} (${argument.default === undefined ? 'required' : `default ${argument.default}`})`,
    ),
    [...(entry.margin === undefined ? [] : ['mean = char + margin × sd.']), ...remarksOn(entry)],
    [`X: { ${[`use: ${id}`, ...neededKeys(entry).map((key) => `${key}: …`)].join(', ')} }`],
  ]);
}
