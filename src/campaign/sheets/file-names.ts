/** The names of other files in a campaign, which are relative to where the campaign lies. */
import { AXIS } from '../read/keys.ts';
import type { Node } from '../read/tree.ts';
import { entriesOf, itemsOf, valuesOf } from './to-rows.ts';

export function withFileNames(tree: Node, rename: (name: string) => string): Node {
  const { catalogue, components } = valuesOf(tree);
  const owners = [tree, ...entriesOf(components).map(([, component]) => component)];
  const axes = owners.flatMap((owner) => entriesOf(valuesOf(owner).cases));
  const names = new Set([...itemsOf(catalogue), ...axes.map(([, axis]) => valuesOf(axis, AXIS).table)]);
  const copy = (node: Node): Node => {
    if (node.kind === 'list') return { ...node, items: node.items.map(copy) };
    if (node.kind === 'map')
      return { ...node, entries: new Map(entriesOf(node).map(([key, item]) => [key, copy(item)])) };
    return node.kind === 'text' && names.has(node) ? { ...node, text: rename(node.text.trim()) } : node;
  };
  return copy(tree);
}
