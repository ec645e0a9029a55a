/** The Word file renders a table with its caption, its notes and its listing. */

import { sum } from '../../numerics/vector.ts';
import { counted } from '../../util/text.ts';
import { type ColumnHead, symbolOf, type Table, type TableCell } from '../document/table.ts';
import { figure } from '../markup/html.ts';
import { bodyCell, type Cell, headingCell } from './cells.ts';
import { columnOf, columnsOf, groupRuns, inSmallLetters, splitColumns, type WordColumn, widthsOf } from './columns.ts';
import type { References } from './references.ts';
import { CELL_MARGIN, HEADING_SHADE, rule, type StyleId } from './styles.ts';
import { KEEP_NEXT, paragraph, run, sentence } from './text.ts';

/** A table of up to this many lines stays on one page. A longer one keeps `FEWEST_ROWS` together at each end. */
const MOST_LINES_KEPT = 24;
const FEWEST_ROWS = 3;
/** A row of more lines may run over to the next page. */
const MOST_ROW_LINES = 12;
const MOST_SYMBOLS = 12;
/** This many lines of a listing fill about 25 pages. */
const MOST_LISTED = 2000;

const HEADING_CELL = `<w:tcBorders>${rule('bottom', 4)}</w:tcBorders>${HEADING_SHADE}<w:vAlign w:val="bottom"/>`;

type Size = '' | 'Small';

function cellXml(width: number, properties: string, content: string): string {
  return `<w:tc><w:tcPr><w:tcW w:w="${width}" w:type="dxa"/>${properties}</w:tcPr>${content}</w:tc>`;
}

function cellParagraph(style: StyleId, cell: Cell, width: number, isText: boolean, keep = ''): string {
  const indent = cell.indent ? `<w:ind w:left="${cell.indent}"/>` : '';
  const side = isText ? '' : '<w:jc w:val="right"/>';
  return paragraph(
    cell.isEquation ? 'TableEquation' : style,
    cell.content(width - 2 * CELL_MARGIN),
    keep + indent + side,
  );
}

function rowXml(cells: readonly string[], properties: string): string {
  return `<w:tr>${properties && `<w:trPr>${properties}</w:trPr>`}${cells.join('')}</w:tr>`;
}

/** These rows are repeated on each page. */
function headingRows(columns: readonly WordColumn[], widths: readonly number[], size: Size): string[] {
  const groups = groupRuns(columns).map((members) => {
    const [start, { group }] = [columns.indexOf(members[0]), members[0]];
    const properties = `<w:gridSpan w:val="${members.length}"/>${group === undefined ? HEADING_SHADE : HEADING_CELL}`;
    const content = paragraph(`TableHeading${size}`, run(group ?? ''), '<w:jc w:val="center"/>');
    return cellXml(sum(widths.slice(start, start + members.length)), properties, content);
  });
  const headings = columns.map(({ heading, isText }, k) =>
    cellXml(widths[k], HEADING_CELL, cellParagraph(`TableHeading${size}`, heading, widths[k], isText)),
  );
  const rows = columns.some(({ group }) => group !== undefined) ? [groups, headings] : [headings];
  return rows.map((cells) => rowXml(cells, '<w:cantSplit/><w:tblHeader/>'));
}

function grid(columns: readonly WordColumn[], size: Size, keepsNext: boolean): string {
  const widths = widthsOf(columns);
  const lines = columns[0].cells.map((_, i) =>
    Math.max(...columns.map(({ cells }, k) => Math.ceil(cells[i].natural / widths[k]))),
  );
  const isShort = sum(lines) <= MOST_LINES_KEPT;
  const rows = lines.map((count, i) => {
    const after = lines.length - 1 - i;
    const isKept = after === 0 ? keepsNext : isShort || Math.min(i + 1, after) < FEWEST_ROWS;
    const level = columns.some(({ cells }) => cells[i].isEquation) ? '<w:vAlign w:val="center"/>' : '';
    const cells = columns.map(({ cells, isText }, k) =>
      cellXml(
        widths[k],
        level,
        cellParagraph(`TableText${size}`, cells[i], widths[k], isText, isKept ? KEEP_NEXT : ''),
      ),
    );
    return rowXml(cells, count <= MOST_ROW_LINES ? '<w:cantSplit/>' : '');
  });
  const properties = `<w:tblStyle w:val="ReportTable"/><w:tblW w:w="${sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>`;
  const gridColumns = widths.map((width) => `<w:gridCol w:w="${width}"/>`).join('');
  return `<w:tbl><w:tblPr>${properties}</w:tblPr><w:tblGrid>${gridColumns}</w:tblGrid>${[...headingRows(columns, widths, size), ...rows].join('')}</w:tbl>`;
}

/** Named values stand one under another. */
function factColumns({ columns, rows: [row] }: Table): WordColumn[] {
  const column = (heading: string, cells: readonly Cell[], isKey: boolean): WordColumn =>
    columnOf(headingCell({ heading }), cells, { isText: isKey, isKey });
  const values = row.map((cell) => bodyCell(cell));
  return [column('quantity', columns.map(headingCell), true), column('value', values, false)];
}

/** The long texts of a row share one cell, where each has a line under its heading or joins the text before it. */
function asList(table: Table): Table {
  const [first, second, ...others] = table.columns;
  if (!second) return table;
  const rows = table.rows.map(([key, lead, ...rest]) => {
    const texts = others.map(({ heading, joint = `\n${heading}: #` }, k) =>
      (rest[k].value ?? '') === '' ? '' : joint.replace(/#$/, () => String(rest[k].value)),
    );
    return [key, { ...lead, value: (lead.value ?? '') + texts.join('') }];
  });
  return { ...table, columns: [first, second], rows };
}

/** The rows become columns, each headed by its first two cells. */
function onItsSide(table: Table): Table {
  const [first, second, ...others] = table.columns;
  const columns = table.rows.map(([key, name]): ColumnHead => {
    return { heading: `${figure(key.value, key.quantity)}: ${figure(name.value, name.quantity)}`, quantity: 'measure' };
  });
  const rows = others.map(({ heading, isSymbol }, k): TableCell[] => [
    { value: heading, quantity: 'text', formula: isSymbol ? symbolOf(heading) : undefined },
    ...table.rows.map((row) => row[k + 2]),
  ]);
  return {
    ...table,
    columns: [{ heading: `${first.heading}: ${second.heading}`, quantity: 'text' }, ...columns],
    rows,
  };
}

/** A short table with a column for each of many factors is laid on its side, where it would otherwise fill pages. */
function columnsFor(table: Table): WordColumn[] {
  const { layout, columns, rows } = table;
  if (layout === 'facts') return factColumns(table);
  if (layout === 'list') return columnsOf(asList(table));
  const symbols = columns.filter(({ isSymbol }) => isSymbol).length;
  const isTurned = symbols > Math.max(MOST_SYMBOLS, rows.length) && columns[1].quantity === 'text';
  return columnsOf(isTurned ? onItsSide(table) : table);
}

function leftOut(count: number, noun: string): string {
  return `The file result.json has ${counted(count, `further ${noun}`)}.`;
}

function listingXml(listing: string): string[] {
  const lines = listing.trimEnd().split(/\r?\n/);
  const left = lines.length - MOST_LISTED;
  return [
    ...lines
      .slice(0, MOST_LISTED)
      .map((line, k) => paragraph('Listing', run(line), k === 0 ? '<w:spacing w:before="160"/>' : '')),
    ...(left > 0 ? [sentence('TableNote', leftOut(left, 'line'))] : []),
  ];
}

/** A table without a title continues the one before it. */
export function tableXml(table: Table, references: References): string {
  const { title, rows, problems = [], listing, omitted } = table;
  const notes = [...(omitted ? [leftOut(omitted, 'item')] : []), ...(table.notes ?? [])];
  if (rows.length === 0) {
    const said = problems.map((text, k) => sentence('Problem', k === 0 && title ? `${title}: ${text}` : text));
    return [...said, ...notes.map((note) => sentence('BodyText', note))].join('');
  }
  const columns = columnsFor(table);
  const small = inSmallLetters(columns);
  const parts = splitColumns(small ?? columns).map((part, k, all) => {
    const head = k === 0 && title ? references.caption('Table', title, KEEP_NEXT) : references.continuation();
    return head + grid(part, small ? 'Small' : '', k === all.length - 1 && notes.length + problems.length > 0);
  });
  return [
    ...parts,
    ...notes.map((note) => sentence('TableNote', note)),
    ...problems.map((text) => sentence('Problem', text)),
    ...(listing ? listingXml(listing) : []),
  ].join('');
}
