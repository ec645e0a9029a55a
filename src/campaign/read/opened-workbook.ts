import type { Node } from './tree.ts';

/** A campaign workbook whose sheets have been read. It stands apart so that a run from text never loads their reader. */
export class OpenedWorkbook {
  readonly tree: Node;
  /** The equivalent YAML. */
  readonly text: string;
  readonly bytes: Uint8Array;

  constructor(tree: Node, text: string, bytes: Uint8Array) {
    this.tree = tree;
    this.text = text;
    this.bytes = bytes;
  }
}
