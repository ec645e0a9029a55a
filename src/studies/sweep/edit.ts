/** A point's values are written into the document, so that they follow the very rules of a typed key. */

import type { Node } from '../../campaign/read/tree.ts';
import { placeOfKey } from '../../campaign/wording.ts';

/** A varied name stands for one of these. A `setting` is a `let` name or a factor, which the option `set` replaces. */
export type SweepParameter = { readonly name: string } & (
  | { readonly kind: 'setting' | 'target' }
  | { readonly kind: 'parameter'; readonly variable: string; readonly key: string }
);

const ANY = Symbol('any key');
type Path = readonly (string | typeof ANY)[];

const OPTIONS: Path = ['cases', ANY, 'options', ANY];
const LAYERS_WITH_VARIABLES: readonly Path[] = [[], OPTIONS, ['components', ANY], ['components', ANY, ...OPTIONS]];

/**
 * A key may give way to a varied one. Only the two ways to state the scatter stand in for each other: `mean` in
 * place of `bias`, say, would also move the characteristic value, so that pair is left to be refused.
 */
export function displacedBy(key: string): 'cov' | 'sd' | undefined {
  return key === 'cov' ? 'sd' : key === 'sd' ? 'cov' : undefined;
}

function changeAt(node: Node, [step, ...rest]: Path, change: (found: Node) => Node): Node {
  if (step === undefined) return change(node);
  if (node.kind !== 'map') return node;
  const entries = new Map(node.entries);
  for (const [key, child] of node.entries)
    if (step === ANY || step === key) entries.set(key, changeAt(child, rest, change));
  return { ...node, entries };
}

function withKey(node: Node, key: string, value: number): Node {
  if (node.kind !== 'map') return node;
  const place = node.entries.get(key)?.place ?? placeOfKey(node.place, key);
  const entries = new Map([...node.entries].filter(([stated]) => stated !== displacedBy(key)));
  return { ...node, entries: entries.set(key, { kind: 'text', text: String(value), place }) };
}

export function withValue(tree: Node, parameter: SweepParameter, value: number): Node {
  if (parameter.kind !== 'parameter') return parameter.kind === 'target' ? withKey(tree, 'target', value) : tree;
  return LAYERS_WITH_VARIABLES.reduce(
    (edited, layer) =>
      changeAt(edited, [...layer, 'variables', parameter.variable], (variable) =>
        withKey(variable, parameter.key, value),
      ),
    tree,
  );
}
