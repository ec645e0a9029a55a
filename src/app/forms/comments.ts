/** A comment at the end of a row's line often says what the row is, so the forms show it. */
import { computed, type ReadonlySignal } from '@preact/signals';
import type { Node } from '../../campaign/read/tree.ts';
import { commentOn } from '../../report/document/symbols.ts';
import { source } from '../draft/state.ts';
import type { Path } from '../source.ts';
import { childrenOf, readTree } from '../values.ts';
import { pathKey } from './sheets/change.ts';

/** The comments are held by the keys of their paths. Of several values on a line, the outermost has it. */
export function commentsOf(text: string): Map<string, string> {
  const found = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/);
  const open = new Set(lines.flatMap((line, at) => (/^\s*[^\s#].*\s#/.test(line) ? at + 1 : [])));
  const visit = (node: Node, path: Path): void => {
    const line = node.place.line ?? 0;
    if (path.length > 0 && open.delete(line)) {
      const comment = commentOn(lines[line - 1]);
      if (comment) found.set(pathKey(path), comment);
    }
    for (const [step, child] of childrenOf(node, path)) visit(child, [...path, step]);
  };
  const tree = open.size > 0 ? readTree(text) : undefined;
  if (tree) visit(tree, []);
  return found;
}

export const comments: ReadonlySignal<ReadonlyMap<string, string>> = computed(() =>
  commentsOf(source.value?.text ?? ''),
);

/** The value at the path, or one below it, has a comment. */
export function hasComment(path: Path): boolean {
  const start = pathKey(path).slice(0, -1);
  return [...comments.value.keys()].some((key) => key.startsWith(start));
}
