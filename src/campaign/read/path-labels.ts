/** Results identify assumptions and sources by key paths. The tables of a workbook's reports name their cells. */

import type { Place } from '../../util/fault.ts';
import { mention, placeOfKey, SHEET_OF_KEY } from '../wording.ts';
import type { Node } from './tree.ts';

/** `components.steel.let.VR` becomes `steel VR (sheet Definitions, cell C4)`. The tree is walked at the first call. */
export function pathLabels(tree: Node): (path: string) => string {
  const labels = new Map<string, string>();
  const label = (place: Place, words: readonly string[]): unknown =>
    labels.set(place.path, mention(place, words.join(' ')));

  /** The keys of a map that holds the user's own names are all kept, even one such as `let`. */
  function visit(node: Node, words: readonly string[], holdsNames: boolean): void {
    label(node.place, words);
    if (node.kind === 'list') for (const item of node.items) visit(item, words, false);
    if (node.kind !== 'map') return;
    for (const key of node.place.cells?.keys() ?? []) label(placeOfKey(node.place, key), [...words, key]);
    for (const [key, child] of node.entries) {
      const isSheet = !holdsNames && (Object.hasOwn(SHEET_OF_KEY, key) || key === 'options');
      visit(child, isSheet ? words : [...words, key], isSheet);
    }
  }

  return (path) => {
    if (labels.size === 0) visit(tree, [], false);
    return labels.get(path) ?? path;
  };
}
