/** A pasted block becomes writes to rows. Whatever is not taken is named, or else the whole block is refused. */

import { spelt } from '../../campaign/sheets/layout.ts';
import { OWN_HEADING } from '../../campaign/sheets/own-columns.ts';
import { cleanKey, quote, typedNumber } from '../../campaign/spelling.ts';
import { counted } from '../../util/text.ts';
import type { Block } from './clipboard.ts';
import { type GridColumn, type GridRow, type Range, Refused, type RowWrite, span, textAt } from './grid-model.ts';
import { isArithmetic, LIST_SEPARATOR, looksNumeric } from './typed.ts';

export interface PasteTarget {
  /** These columns are shown. A header may also name the `hidden` ones, or one that `columnFor` makes. */
  readonly columns: readonly GridColumn[];
  readonly hidden: readonly GridColumn[];
  readonly columnFor?: (heading: string) => GridColumn | undefined;
  readonly rows: readonly GridRow[];
  /** The empty last row shows the context of added rows. Without it no row can be added. */
  readonly blank?: GridRow;
}

export interface Paste {
  readonly writes: readonly RowWrite[];
  readonly notes: readonly string[];
  /** Some of the block was not taken. */
  readonly isPartial: boolean;
}

type Columns = readonly (GridColumn | undefined)[];

function knownColumn(heading: string, { columns, hidden }: PasteTarget): GridColumn | undefined {
  const all = [...columns, ...hidden];
  return (
    all.find(({ title }) => title === cleanKey(heading)) ??
    all.find(({ id, title, aliases = [], isOwn }) => !isOwn && spelt(heading, [id, title, ...aliases]))
  );
}

/** A header holds no number or choice, and either names the grid's columns or gives new names above numbers. */
function hasHeader([first, second]: Block, target: PasteTarget, left: number): boolean {
  const isChoice = (text: string, at: number): boolean =>
    !!target.columns[left + at]?.choices?.some((one) => one.text === text);
  if (!second || first.some(looksNumeric) || first.some(isChoice)) return false;
  const filled = first.filter(Boolean);
  const known = filled.flatMap((heading) => knownColumn(heading, target) ?? []);
  if (known.length > 0 && 2 * known.length >= filled.length) return true;
  if (known.some(({ role }) => role === 'name') || known.length > 1) return true;
  const isNew = (heading: string, at: number): boolean =>
    looksNumeric(second[at]) && (knownColumn(heading, target) ?? target.columnFor?.(heading)) !== undefined;
  return first.length > 1 && first.every((heading, at) => isNew(heading, at) || (at === 0 && heading === ''));
}

function headedColumns([headings, ...body]: Block, target: PasteTarget): Columns {
  const known = headings.map((heading) => (heading ? knownColumn(heading, target) : undefined));
  const name = target.columns.find(({ role }) => role === 'name');
  // Whatever stands above a first column of words, they are the rows' names.
  if (name && !known[0] && !known.includes(name) && body.every(([text]) => !looksNumeric(text))) known[0] = name;
  const columns = headings.map((heading, at) => {
    if (known[at] || OWN_HEADING.test(heading) || body.every((row) => row[at] === '')) return known[at];
    const made = heading ? target.columnFor?.(heading) : undefined;
    if (made) return made;
    const titles = [...target.columns, ...target.hidden].flatMap(({ title, role }) =>
      role === 'computed' ? [] : title,
    );
    const cause = heading ? `There is no column ${quote(heading)}` : `Column ${at + 1} of the block has no heading`;
    throw new Refused(`${cause}. The columns are ${titles.join(', ')}.`);
  });
  const twice = columns.find((column, at) => column && columns.findIndex((other) => other?.id === column.id) < at);
  if (twice) throw new Refused(`Two headings stand for the column ${twice.title}. Keep one.`);
  return columns;
}

function placedColumns(block: Block, { columns }: PasteTarget, left: number): Columns {
  const room = columns.length - left;
  const width = block.reduce((widest, row) => Math.max(widest, row.findLastIndex(Boolean) + 1), 0);
  if (width > room) {
    const cause = `The block has ${counted(width, 'column')}, but from ${columns[left].title} on there is room for ${room}`;
    throw new Refused(`${cause}. Begin further left, or copy it with a row of headings.`);
  }
  return columns.slice(left, left + block[0].length);
}

/** Where commas mark decimals, the point of 1.250 may mark thousands. */
function checkMarks(body: Block, columns: Columns): void {
  const texts = body.flatMap((row) => row.filter((_, at) => columns[at] && isArithmetic(columns[at])));
  const comma = texts.find((text) => text.includes(',') && 'value' in (typedNumber(text) ?? {}));
  const point = texts.find((text) => /^[-+−]?[1-9]\d{0,2}\.\d{3}$/.test(text));
  if (comma && point) {
    const cause = `${comma} has a decimal comma, so the point in ${point} may mark thousands`;
    throw new Refused(`${cause}. Copy the numbers with one decimal mark and no separator of thousands.`);
  }
}

/** A single row or column of numbers fills a cell that holds a list, and further columns fill its neighbours. */
function asLists(body: Block, columns: readonly (GridColumn | undefined)[]): Block | undefined {
  if (columns[0]?.kind !== 'numbers' || body.flat().length < 2 || !body.flat().every(looksNumeric)) return undefined;
  if (body.length === 1) return [[body[0].join(LIST_SEPARATOR)]];
  if (!body[0].every((_, at) => columns[at]?.kind === 'numbers')) return undefined;
  return [body[0].map((_, at) => body.map((row) => row[at]).join(LIST_SEPARATOR))];
}

/** A range that is a whole multiple of the block is filled with it. */
function tiled(block: Block, { top, bottom, left, right }: Range): Block {
  const [height, width] = [bottom - top + 1, right - left + 1];
  if (height % block.length > 0 || width % block[0].length > 0) return block;
  return span(0, height - 1).map((row) =>
    span(0, width - 1).map((at) => block[row % block.length][at % block[0].length]),
  );
}

/** A row with a known name goes to the row of that name, since the rest of what that row states belongs to the name. */
function matched(writes: readonly RowWrite[], { columns, rows, blank }: PasteTarget): readonly RowWrite[] {
  const [context, name] = (['context', 'name'] as const).map((role) => columns.find((column) => column.role === role));
  if (!name || !writes[0]?.values.has(name.id)) return writes;
  const positions = new Map(rows.map((row, at) => [`${textAt(row, context)}\n${textAt(row, name)}`, at]));
  const contexts = writes.map(
    ({ row, values }) => (context && values.get(context.id)) || textAt(row === undefined ? blank : rows[row], context),
  );
  const names = writes.map(({ values }) => cleanKey(values.get(name.id) ?? ''));
  const keys = names.map((text, at) => `${contexts[at]}\n${text}`);
  const twice = names.find((text, at) => text && keys.indexOf(keys[at]) < at);
  if (twice) throw new Refused(`The name ${twice} stands twice in the block. Keep one.`);
  const found = keys.map((key, at) => (names[at] ? positions.get(key) : undefined));
  const taken = new Set(found);
  return writes.map(({ row, values }, at) => {
    const isDisplaced = found[at] === undefined && row !== undefined && taken.has(row);
    if (!isDisplaced) return { row: found[at] ?? row, values };
    return { values: context ? new Map(values).set(context.id, contexts[at]) : values };
  });
}

export function planPaste(block: Block, target: PasteTarget, range: Range): Paste {
  const isHeaded = hasHeader(block, target, range.left);
  const headed = isHeaded ? headedColumns(block, target) : undefined;
  const given = isHeaded ? block.slice(1) : block;
  const lists = asLists(given, headed ?? target.columns.slice(range.left));
  const body = lists ?? (isHeaded ? given : tiled(given, range));
  const columns = headed ?? placedColumns(body, target, range.left);
  checkMarks(body, columns);
  const context = columns.findIndex((column) => column?.role === 'context');
  const filled = body.filter((row) => row.some(Boolean));
  if (context >= 0 && filled.some((row) => row[context]) && !filled.every((row) => row[context]))
    throw new Refused(`An empty "${columns[context]?.title}" may mean the campaign, or the same as above. Fill it in.`);

  const isTaken = (column: GridColumn | undefined): column is GridColumn => !!column && column.role !== 'computed';
  const hasNames = columns.some((column) => column?.role === 'name');
  const placed = body.flatMap((texts, at): RowWrite[] => {
    const row = range.top + at < target.rows.length ? range.top + at : undefined;
    const values = new Map(columns.flatMap((column, k) => (isTaken(column) ? [[column.id, texts[k]] as const] : [])));
    return (row === undefined || hasNames) && ![...values.values()].some(Boolean) ? [] : [{ row, values }];
  });
  const writes = body.length * columns.length > 1 ? matched(placed, target) : placed;
  const added = writes.filter(({ row }) => row === undefined).length;
  if (added > 0 && !target.blank)
    throw new Refused(`The block has ${counted(added, 'row')} too many, and no rows can be added here.`);

  const left = columns.flatMap((column, at) =>
    !isTaken(column) && body.some((row) => row[at]) ? (columns[at]?.title ?? block[0][at]) : [],
  );
  const notes = [
    `Pasted ${counted(writes.length, 'row')}${added > 0 ? `, ${added} of them added` : ''}.`,
    isHeaded && 'The first row was taken as headings.',
    lists && 'The numbers were taken as a list.',
    writes.some(({ row }, at) => row !== undefined && row !== placed[at].row) && 'Rows were matched by their names.',
    left.length > 0 && `Left out, as no value can be entered there: what falls under ${left.join(', ')}.`,
  ];
  return { writes, notes: notes.filter((note) => typeof note === 'string'), isPartial: left.length > 0 };
}
