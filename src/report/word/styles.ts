/** The look of the document is in its styles, so that a committee's template can replace it. Lengths are in twips. */

/** The paper is A4, with margins of 2 cm. */
export const PAGE = { width: 11_906, height: 16_838, margin: 1134 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const TWIPS_PER_POINT = 20;
export const TABLE_POINTS = 9;
/** A table gets smaller letters where it then need not be split. */
export const SMALL_TABLE_POINTS = 8;
export const CELL_MARGIN = 80;

const ACCENT = '1F3864';
const GREY = '555555';
const HEADINGS = 1;
const BULLETS = 2;

function font(name: string): string {
  return `<w:rFonts w:ascii="${name}" w:hAnsi="${name}" w:cs="${name}"/>`;
}

function letters(points: number, colour?: string, isBold = false): string {
  return `${isBold ? '<w:b/>' : ''}${colour ? `<w:color w:val="${colour}"/>` : ''}<w:sz w:val="${2 * points}"/>`;
}

/** `line` is in 240ths of a single line. */
function spacing(before: number, after: number, line = 240): string {
  return `<w:spacing w:before="${before}" w:after="${after}" w:line="${line}" w:lineRule="auto"/>`;
}

/** Lines of one height keep the cells of a row level, whatever subscripts they have. */
function cellSpacing(points: number): string {
  return `<w:spacing w:before="30" w:after="40" w:line="${25 * points}" w:lineRule="exact"/>`;
}

/** A rule's thickness is in eighths of a point, and its distance from the text in points. */
export function rule(side: string, thickness: number, colour = ACCENT, distance = 0): string {
  return `<w:${side} w:val="single" w:sz="${thickness}" w:space="${distance}" w:color="${colour}"/>`;
}

function shade(colour: string): string {
  return `<w:shd w:val="clear" w:color="auto" w:fill="${colour}"/>`;
}

function numbered(list: number, level: number): string {
  return `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`;
}

function tabs(left: number | undefined, leader: 'dot' | 'none'): string {
  const first = left === undefined ? '' : `<w:tab w:val="left" w:pos="${left}"/>`;
  return `<w:tabs>${first}<w:tab w:val="right" w:leader="${leader}" w:pos="${TEXT_WIDTH}"/></w:tabs>`;
}

const KEEP = '<w:keepNext/><w:keepLines/>';

/** Each style has its name, which is Word's own where Word has one, its paragraph's properties and its letters'. */
const PARAGRAPH_STYLES = {
  BodyText: ['Body Text', spacing(120, 120, 269), ''],
  Title: ['Title', spacing(240, 80), letters(22, ACCENT, true)],
  Subtitle: ['Subtitle', `<w:pBdr>${rule('bottom', 8, ACCENT, 8)}</w:pBdr>${spacing(0, 240)}`, letters(12, GREY)],
  Heading1: [
    'heading 1',
    `${KEEP}${numbered(HEADINGS, 0)}${spacing(440, 120)}<w:outlineLvl w:val="0"/>`,
    letters(15, ACCENT, true),
  ],
  Heading2: [
    'heading 2',
    `${KEEP}${numbered(HEADINGS, 1)}${spacing(320, 80)}<w:outlineLvl w:val="1"/>`,
    letters(12, ACCENT, true),
  ],
  TOCHeading: ['TOC Heading', KEEP + spacing(320, 80), letters(12, ACCENT, true)],
  SummaryHeading: ['Summary Heading', KEEP + spacing(320, 80), letters(12, ACCENT, true)],
  TOC1: ['toc 1', tabs(400, 'dot') + spacing(70, 0), '<w:b/>'],
  TOC2: ['toc 2', `${tabs(960, 'dot')}${spacing(20, 0)}<w:ind w:left="400"/>`, ''],
  ListBullet: ['List Bullet', numbered(BULLETS, 0) + spacing(60, 60, 269), ''],
  Problem: [
    'Problem',
    `<w:pBdr>${rule('left', 24, 'D55E00', 6)}</w:pBdr>${shade('FDF1E7')}${spacing(120, 120, 269)}<w:ind w:left="170"/>`,
    '',
  ],
  Caption: ['caption', `<w:keepLines/>${spacing(260, 80)}`, letters(9.5, ACCENT, true)],
  TableContinued: ['Table Continued', KEEP + spacing(200, 80), letters(TABLE_POINTS, GREY)],
  TableText: ['Table Text', cellSpacing(TABLE_POINTS), letters(TABLE_POINTS)],
  TableHeading: ['Table Heading', KEEP + cellSpacing(TABLE_POINTS), letters(TABLE_POINTS, undefined, true)],
  TableTextSmall: ['Table Text Small', cellSpacing(SMALL_TABLE_POINTS), letters(SMALL_TABLE_POINTS)],
  TableHeadingSmall: [
    'Table Heading Small',
    KEEP + cellSpacing(SMALL_TABLE_POINTS),
    letters(SMALL_TABLE_POINTS, undefined, true),
  ],
  TableEquation: ['Table Equation', spacing(50, 50), letters(10)],
  TableNote: ['Table Note', `<w:keepLines/>${spacing(60, 0)}`, letters(8.5, GREY)],
  Figure: ['Figure', `${KEEP}${spacing(280, 0)}<w:jc w:val="center"/>`, ''],
  Listing: ['Listing', `${shade('F5F5F5')}<w:ind w:left="400" w:hanging="400"/>`, font('Courier New') + letters(6.5)],
  Footer: ['footer', tabs(undefined, 'none'), letters(8.5, GREY)],
} satisfies Record<string, [name: string, paragraph: string, letters: string]>;

export type StyleId = keyof typeof PARAGRAPH_STYLES;

const TABLE_STYLE = `<w:style w:type="table" w:customStyle="1" w:styleId="ReportTable"><w:name w:val="Report Table"/><w:tblPr><w:tblBorders>${rule('top', 8)}${rule('bottom', 8)}${rule('insideH', 2, 'D9D9D9')}</w:tblBorders><w:tblCellMar><w:left w:w="${CELL_MARGIN}" w:type="dxa"/><w:right w:w="${CELL_MARGIN}" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>`;

export const HEADING_SHADE = shade('EEF2F7');

export const STYLES = [
  `<w:docDefaults><w:rPrDefault><w:rPr>${font('Arial')}${letters(10)}<w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>`,
  '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>',
  ...Object.entries(PARAGRAPH_STYLES).map(([id, [name, paragraph, letters]]) => {
    const next = /^(Heading|Caption)/.test(id) ? '<w:next w:val="BodyText"/>' : '';
    return `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="Normal"/>${next}<w:qFormat/><w:pPr>${paragraph}</w:pPr><w:rPr>${letters}</w:rPr></w:style>`;
  }),
  TABLE_STYLE,
].join('');

function level(depth: number, style: StyleId, format: 'decimal' | 'bullet', text: string, indent: number): string {
  return `<w:lvl w:ilvl="${depth}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:pStyle w:val="${style}"/><w:lvlText w:val="${text}"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="${indent}" w:hanging="${indent}"/></w:pPr></w:lvl>`;
}

const LISTS = [
  [HEADINGS, level(0, 'Heading1', 'decimal', '%1', 624) + level(1, 'Heading2', 'decimal', '%1.%2', 624)],
  [BULLETS, level(0, 'ListBullet', 'bullet', '•', 284)],
];

export const NUMBERING = [
  ...LISTS.map(
    ([id, levels]) =>
      `<w:abstractNum w:abstractNumId="${id}"><w:multiLevelType w:val="multilevel"/>${levels}</w:abstractNum>`,
  ),
  ...LISTS.map(([id]) => `<w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`),
].join('');
