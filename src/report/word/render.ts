/** Any report becomes a Word file here: its title, its opening, its contents and its numbered sections. */

import { abridged } from '../document/table.ts';
import type { Figure, Rasteriser } from '../figures/figure.ts';
import type { Block, WordDocument, WordSection } from './content.ts';
import { type Picture, packDocument } from './package.ts';
import { pictureXml } from './picture.ts';
import { References } from './references.ts';
import { tableXml } from './table.ts';
import { KEEP_NEXT, paragraph, run, sentence } from './text.ts';

const TEXT_STYLES = { paragraph: 'BodyText', problem: 'Problem', item: 'ListBullet' } as const;
/** A plot as wide as the text then has about 230 dots to the inch. */
const PNG_SCALE = 2;

/** Tables are cut to their printed length, and the first is named after the section if it has no title. */
function printed(blocks: readonly Block[], title: string): Block[] {
  const shown = blocks.flatMap((block): Block[] =>
    block.kind === 'table' ? abridged(block.table, 'printed').map((table) => ({ ...block, table })) : [block],
  );
  const first = shown.find((block) => block.kind === 'table' && block.table.rows.length > 0);
  return shown.map((block) =>
    block === first && block.kind === 'table'
      ? { ...block, table: { ...block.table, title: block.table.title || title } }
      : block,
  );
}

class Body {
  readonly references = new References();
  readonly figures: Figure[] = [];

  blocks(blocks: readonly Block[]): string {
    return blocks.map((block, k) => this.block(block, blocks[k + 1])).join('');
  }

  sections(sections: readonly WordSection[], level: 1 | 2): string {
    const shown = sections.filter(isFilled).map(({ title, blocks, subsections = [] }, k) => {
      const heading = this.references.heading(level, title, level === 1 && k === 0 ? '<w:pageBreakBefore/>' : '');
      return heading + this.blocks(printed(blocks, title)) + this.sections(subsections, 2);
    });
    return shown.join('');
  }

  private block(block: Block, next: Block | undefined): string {
    if (block.kind === 'table') return tableXml(block.table, this.references);
    if (block.kind === 'figure') {
      const picture = pictureXml(block.figure, this.figures.push(block.figure));
      return (
        picture + this.references.caption('Figure', block.figure.caption, '<w:spacing w:before="80" w:after="200"/>')
      );
    }
    // A paragraph stays with the table or figure that it introduces.
    return sentence(TEXT_STYLES[block.kind], block.text, next && !('text' in next) ? KEEP_NEXT : '');
  }
}

function isFilled({ title, blocks, subsections = [] }: WordSection): boolean {
  return printed(blocks, title).length > 0 || subsections.some(isFilled);
}

export async function renderWord(document: WordDocument, rasterise: Rasteriser): Promise<Uint8Array> {
  const { title, subtitle } = document;
  const body = new Body();
  const opening = body.blocks(printed(document.opening, title));
  const sections = body.sections(document.sections, 1);
  const xml = [
    paragraph('Title', run(title.trim())),
    subtitle ? paragraph('Subtitle', run(subtitle)) : '',
    opening && paragraph('SummaryHeading', run('Summary')),
    opening,
    body.references.contents(),
    sections,
  ].join('');
  const pictures: Picture[] = [];
  for (const { svg } of body.figures) pictures.push({ svg, png: await rasterise(svg, PNG_SCALE) });
  // A document cannot end with a table.
  return packDocument(title, xml.endsWith('</w:tbl>') ? xml + paragraph('TableNote', '') : xml, pictures);
}
