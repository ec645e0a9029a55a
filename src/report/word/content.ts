/** A Word file is written from this plain data. It says what the document holds, and nothing of how it looks. */

import type { Table } from '../document/table.ts';
import type { Figure } from '../figures/figure.ts';

/** A `problem` is a paragraph that stands out, and an `item` has a bullet. */
export type Block =
  | { readonly kind: 'paragraph' | 'problem' | 'item'; readonly text: string }
  | { readonly kind: 'table'; readonly table: Table }
  | { readonly kind: 'figure'; readonly figure: Figure };

/** A section that holds nothing is left out. */
export interface WordSection {
  readonly title: string;
  readonly blocks: readonly Block[];
  readonly subsections?: readonly Omit<WordSection, 'subsections'>[];
}

export interface WordDocument {
  readonly title: string;
  readonly subtitle?: string;
  /** These blocks are the summary, which stands between the title and the contents. */
  readonly opening: readonly Block[];
  readonly sections: readonly WordSection[];
}

export function textBlocks(texts: readonly string[], kind: 'paragraph' | 'problem' | 'item' = 'paragraph'): Block[] {
  return texts.map((text) => ({ kind, text }));
}

export function tableBlocks(tables: readonly Table[]): Block[] {
  return tables.map((table) => ({ kind: 'table', table }));
}

export function figureBlocks(figures: readonly Figure[]): Block[] {
  return figures.map((figure) => ({ kind: 'figure', figure }));
}
