/** `comparison.docx` has the page's sentences, tables and figures. */
import type { Comparison } from '../../result/comparison.ts';
import type { Rasteriser } from '../figures/figure.ts';
import { figureBlocks, tableBlocks, textBlocks } from '../word/content.ts';
import { renderWord } from '../word/render.ts';
import { comparisonDocument } from './document.ts';
import { openingOf, sidesLine, titleOf } from './opening.ts';

export function comparisonWord(comparison: Comparison, rasterise: Rasteriser): Promise<Uint8Array> {
  const opening = [...textBlocks([openingOf(comparison).join(' ')]), ...textBlocks(comparison.warnings, 'problem')];
  const sections = comparisonDocument(comparison).map(({ title, tables, figures = [] }) => ({
    title,
    blocks: [...tableBlocks(tables.slice(0, 1)), ...figureBlocks(figures), ...tableBlocks(tables.slice(1))],
  }));
  return renderWord({ title: titleOf(comparison), subtitle: sidesLine(comparison), opening, sections }, rasterise);
}
