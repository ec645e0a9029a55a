/** Results identify assumptions and sources by key paths. The tables of a workbook's reports name their cells. */

import type { Place } from '../util/fault.ts';
import type { Campaign } from './campaign.ts';
import type { Node } from './read/tree.ts';
import { mention, placeOfKey, SHEET_OF_KEY } from './wording.ts';

/** `components.steel.let.VR` becomes `steel VR (sheet Definitions, cell C4)`. Without a workbook a path stays. */
export function pathLabels(campaign: Campaign | undefined): (path: string) => string {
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

  if (campaign?.workbookTree) visit(campaign.workbookTree, [], false);
  return (path) => labels.get(path) ?? path;
}
