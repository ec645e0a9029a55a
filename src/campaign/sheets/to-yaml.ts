/** The document tree → YAML text that reads back as the same tree. */
import { Document, Pair, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import type { Node } from '../read/tree.ts';

const LONGEST_INLINE = 80;

/** Other programs would take the bare key 6.10 for 6.1. */
function keyOf(name: string): Scalar {
  const key = new Scalar(name);
  if (!Number.isNaN(Number(name))) key.type = Scalar.QUOTE_DOUBLE;
  return key;
}

function fitsInline(children: readonly Node[]): boolean {
  const length = children.reduce((sum, child) => sum + (child.kind === 'text' ? child.text.length + 8 : Infinity), 0);
  return length <= LONGEST_INLINE;
}

function convert(node: Node): Scalar | YAMLMap | YAMLSeq {
  if (node.kind === 'list') {
    return Object.assign(new YAMLSeq(), { items: node.items.map(convert), flow: fitsInline(node.items) });
  }
  if (node.kind !== 'map') return new Scalar(node.kind === 'text' ? node.text : '');
  const items = [...node.entries].map(([name, value]) => new Pair(keyOf(name), convert(value)));
  return Object.assign(new YAMLMap(), { items, flow: fitsInline([...node.entries.values()]) });
}

export function toYaml(tree: Node): string {
  return new Document(convert(tree), { schema: 'failsafe' }).toString({ lineWidth: 0 });
}
