/** The parts of a Word file are packed into its zip (ECMA-376 part 2). With no date, the bytes are the same each time. */

import { strToU8, type Zippable, zipSync } from 'fflate';
import { escaped } from '../../util/escape.ts';
import { DRAWING } from '../spreadsheet/charts/xml.ts';
import { DECLARATION, NO_DATE, RELATIONSHIPS, SCHEMAS } from '../spreadsheet/parts.ts';
import { NUMBERING, PAGE, STYLES } from './styles.ts';
import { field, oneLine, paragraph, run, TAB } from './text.ts';

export interface Picture {
  readonly svg: string;
  readonly png: Uint8Array;
}

type Link = readonly [id: string, type: string, target: string];

const NAMESPACES = Object.entries({
  w: `${SCHEMAS}/wordprocessingml/2006/main`,
  m: `${SCHEMAS}/officeDocument/2006/math`,
  r: RELATIONSHIPS,
  a: `${DRAWING}/main`,
  wp: `${DRAWING}/wordprocessingDrawing`,
  pic: `${DRAWING}/picture`,
})
  .map(([prefix, name]) => `xmlns:${prefix}="${name}"`)
  .join(' ');
const TYPES = 'application/vnd.openxmlformats-';
const LONGEST_PROPERTY = 255;
const LONGEST_FOOTER = 80;

/** Without this mode, Word opens the file as one of Word 2007, which shows no SVG. */
const SETTINGS =
  '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>';

function pageSetup(): string {
  const { width, height, margin } = PAGE;
  const margins = ['top', 'right', 'bottom', 'left'].map((side) => `w:${side}="${margin}"`).join(' ');
  return `<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="${width}" w:h="${height}"/><w:pgMar ${margins} w:header="567" w:footer="567" w:gutter="0"/></w:sectPr>`;
}

/** A word processor works out the fields of a footer whenever it lays out the pages. */
function footer(title: string): string {
  return paragraph('Footer', run(oneLine(title, LONGEST_FOOTER)) + TAB + run('Page ') + field('PAGE', '1'));
}

function links(all: readonly Link[]): string {
  const each = all.map(([id, type, target]) => `<Relationship Id="${id}" Type="${type}" Target="${target}"/>`);
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function contentTypes(names: readonly string[]): string {
  const defaults = { rels: `${TYPES}package.relationships+xml`, png: 'image/png', svg: 'image/svg+xml' };
  const types = [
    ...Object.entries(defaults).map(([ending, type]) => `<Default Extension="${ending}" ContentType="${type}"/>`),
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/docProps/core.xml" ContentType="${TYPES}package.core-properties+xml"/>`,
    ...names.map((name) => {
      const type = `${TYPES}officedocument.wordprocessingml.${name === 'document' ? 'document.main' : name}+xml`;
      return `<Override PartName="/word/${name}.xml" ContentType="${type}"/>`;
    }),
  ];
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`;
}

function properties(title: string): string {
  const namespaces = `xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"`;
  return `<cp:coreProperties ${namespaces}><dc:title>${escaped(oneLine(title, LONGEST_PROPERTY))}</dc:title><dc:creator>gammacal</dc:creator></cp:coreProperties>`;
}

export function packDocument(title: string, body: string, pictures: readonly Picture[]): Uint8Array {
  const parts = [
    ['document', 'document', `<w:body>${body}${pageSetup()}</w:body>`],
    ['styles', 'styles', STYLES],
    ['numbering', 'numbering', NUMBERING],
    ['settings', 'settings', SETTINGS],
    ['footer', 'ftr', footer(title)],
  ];
  const media = pictures.flatMap(({ svg, png }, k) => [
    { id: `png${k + 1}`, path: `media/figure${k + 1}.png`, bytes: png, level: 0 as const },
    { id: `svg${k + 1}`, path: `media/figure${k + 1}.svg`, bytes: strToU8(svg), level: 6 as const },
  ]);
  const texts = [
    ['[Content_Types].xml', contentTypes(parts.map(([name]) => name))],
    [
      '_rels/.rels',
      links([
        ['document', `${RELATIONSHIPS}/officeDocument`, 'word/document.xml'],
        ['core', `${SCHEMAS}/package/2006/relationships/metadata/core-properties`, 'docProps/core.xml'],
      ]),
    ],
    ['docProps/core.xml', properties(title)],
    ...parts.map(([name, root, xml]) => [`word/${name}.xml`, `<w:${root} ${NAMESPACES}>${xml}</w:${root}>`]),
    [
      'word/_rels/document.xml.rels',
      links([
        ...parts.slice(1).map(([name]): Link => [name, `${RELATIONSHIPS}/${name}`, `${name}.xml`]),
        ...media.map(({ id, path }): Link => [id, `${RELATIONSHIPS}/image`, path]),
      ]),
    ],
  ];
  const files: Zippable = Object.fromEntries([
    ...texts.map(([path, xml]) => [path, strToU8(DECLARATION + xml)]),
    ...media.map(({ path, bytes, level }) => [`word/${path}`, [bytes, { level }]]),
  ]);
  return zipSync(files, { mtime: NO_DATE });
}
