/** The terminal renders a table as lines of text. */

import { displayWidth, printable } from '../../util/text.ts';
import { show } from '../document/digits.ts';
import { abridged, type ColumnHead, fullHeading, notesOf, type Table, type TableCell } from '../document/table.ts';

const GUTTER = '  ';
const INDENT = '  ';
const BETWEEN_FACTS = '   ';

interface TextColumn {
  /** The heading comes first, and then a cell for each row. */
  readonly cells: readonly string[];
  readonly isLeft: boolean;
  readonly isKey?: boolean;
}

function cellText({ value, quantity, depth = 0 }: TableCell): string {
  return INDENT.repeat(depth) + printable(show(value, quantity));
}

function padded(texts: readonly string[], isLeft: boolean): string[] {
  const width = texts.reduce((widest, text) => Math.max(widest, displayWidth(text)), 0);
  return texts.map((text) => {
    const fill = ' '.repeat(width - displayWidth(text));
    return isLeft ? text + fill : fill + text;
  });
}

function appended(before: string, joint: string, text: string): string {
  return before + joint.replace('#', () => text);
}

function isJoined(columns: readonly ColumnHead[], k: number): boolean {
  return columns[k].joint !== undefined && k > 0 && columns[k - 1].group === columns[k].group;
}

/** A joined column becomes part of the one before it, under the name of their group. */
function textColumns({ columns, rows }: Table): TextColumn[] {
  // Where any cell has a mark, the others end in a space, so that the digits line up.
  const noMark = rows.some((row) => row.some(({ mark }) => mark)) ? ' ' : '';
  const merged: TextColumn[] = [];
  for (const [k, head] of columns.entries()) {
    const { quantity, group = '', joint = '', isKey } = head;
    const end = k === 0 || isJoined(columns, k) ? '' : noMark;
    const texts = rows.map((row) => cellText(row[k]) + (row[k].mark ?? end));
    if (!isJoined(columns, k)) {
      merged.push({ cells: [fullHeading(head) + end, ...texts], isLeft: quantity === 'text', isKey: isKey || k === 0 });
      continue;
    }
    const [, ...before] = merged.splice(-1)[0].cells;
    const cells = padded(texts, false).map((text, i) => {
      const isWhole = rows[i][k - 1].value !== undefined && rows[i][k].value !== undefined;
      return isWhole ? appended(before[i], joint, text) : rows[i][k].value === undefined ? before[i] : text;
    });
    merged.push({ cells: [group, ...cells], isLeft: false });
  }
  return merged;
}

/** Columns that do not fit in `width` go on below, where the keys are repeated. */
function gridLines(table: Table, width: number): string[] {
  const line = (part: readonly string[][], row: number): string => part.map((cells) => cells[row]).join(GUTTER);
  const keys: string[][] = [];
  const parts: string[][][] = [[]];
  for (const { cells, isLeft, isKey } of textColumns(table)) {
    const [heading, ...body] = padded(cells.map(printable), isLeft);
    const ruled = [heading, '─'.repeat(displayWidth(heading)), ...body];
    const last = parts[parts.length - 1];
    if (last.length === keys.length || displayWidth(line([...last, ruled], 0)) <= width) last.push(ruled);
    else parts.push([...keys, ruled]);
    if (isKey) keys.push(ruled);
  }
  return parts.flatMap((part) => ['', ...part[0].map((_, row) => line(part, row).trimEnd())]).slice(1);
}

/** The lines read such as `β = 3.800   pf = 7.23e-5`. */
function factLines({ columns, rows: [row] }: Table, width: number): string[] {
  const lines: string[] = [];
  for (const [k, { heading }] of columns.entries()) {
    const fact = `${heading} = ${cellText(row[k])}`;
    const fits = k > 0 && displayWidth(lines.at(-1) + BETWEEN_FACTS + fact) <= width;
    lines.push(fits ? lines.pop() + BETWEEN_FACTS + fact : fact);
  }
  return lines;
}

/** Joined columns continue a row's first line, and each other column that has a value gets a line. */
function listLines({ columns, rows }: Table): string[] {
  return rows.flatMap(([first, ...rest]) => {
    const lines = [INDENT + cellText(first)];
    for (const [k, cell] of rest.entries()) {
      const { heading, joint } = columns[k + 1];
      if (joint) lines[0] = appended(lines[0], joint, cellText(cell));
      else if ((cell.value ?? '') !== '') lines.push(`${INDENT}${INDENT}${heading}: ${cellText(cell)}`);
    }
    return lines;
  });
}

function tableLines(table: Table, width: number): string[] {
  const { title, columns, rows, layout, problems = [], listing } = table;
  const body = { list: listLines, facts: factLines, narrow: gridLines, grid: gridLines }[layout ?? 'grid'];
  // The title says what the parts of a joined cell are.
  const k = layout === 'list' ? -1 : columns.findIndex((_, k) => isJoined(columns, k));
  const parts = k < 0 ? '' : `: ${appended(columns[k - 1].heading, columns[k].joint ?? '', columns[k].heading)}`;
  return [
    ...(title ? [title + parts] : []),
    ...(rows.length > 0 ? body(table, width) : []),
    ...problems,
    ...notesOf(table),
    ...(listing?.split(/\r?\n/) ?? []),
  ];
}

/** Each table that a brief report shows becomes a block of lines, for a terminal `width` columns wide. */
export function tableBlocks(tables: readonly Table[], width: number): string[][] {
  return tables.flatMap((table) => abridged(table, 'brief')).map((table) => tableLines(table, width));
}
