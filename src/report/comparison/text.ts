/** The terminal shows a comparison's answer on one screen, and with the details every table. */
import type { Comparison, Difference } from '../../result/comparison.ts';
import { paragraphs } from '../../util/text.ts';
import type { Table } from '../document/table.ts';
import { wrapped } from '../terminal/prose.ts';
import { tableBlocks } from '../terminal/table.ts';
import { comparisonDocument } from './document.ts';
import { greatest, hasMoved, isFactor, leadingFormat, statistics, titleIn } from './moves.ts';
import { openingOf, sidesLine, titleOf } from './opening.ts';
import { inputTable, overviewTable, shareTables, withRule } from './tables.ts';

/** One screen has room for this many of each. */
const MOST = { inputs: 5, shares: 5, factors: 3, formats: 5 };
/** A share takes this many columns, with the gap before it. */
const SHARE_WIDTH = 10;
/** A change's number takes this many, with the gaps between the columns of an input. */
const NUMBER_WIDTH = 12;

function cut(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

/** Two values that are too long for their `room` are shown from two words before they part. */
function shortened(difference: Difference, room: number): Difference {
  const words = [difference.a, difference.b].map((text) => text?.split(' '));
  const isLong = [difference.a, difference.b].some((text) => (text?.length ?? 0) > room);
  const start = isLong ? Math.max(0, (words[0]?.findIndex((word, k) => word !== words[1]?.[k]) ?? 0) - 2) : 0;
  const [a, b] = words.map((all) => (all ? cut(`${start > 0 ? '…' : ''}${all.slice(start).join(' ')}`, room) : null));
  return { ...difference, a, b };
}

/** The names take what they need of half the width, and the two values share the rest. */
function fitted(differences: readonly Difference[], width: number): Difference[] {
  const free = Math.max(40, width - NUMBER_WIDTH);
  const longest = Math.max(0, ...differences.slice(0, MOST.inputs + 1).map(({ name }) => name.length));
  const names = Math.min(longest, Math.floor(free / 2));
  return differences.map((one) => shortened({ ...one, name: cut(one.name, names) }, Math.floor((free - names) / 2)));
}

function firstRows(table: Table, most: number): Table {
  const rest = table.rows.length - most;
  return rest > 1
    ? { ...table, rows: table.rows.slice(0, most), notes: [`… and ${rest} more`, ...(table.notes ?? [])] }
    : table;
}

function answerTables(comparison: Comparison, width: number): Table[] {
  const differences = fitted(comparison.differences, width);
  const inputs = inputTable({ ...comparison, differences }).map((table) => firstRows(table, MOST.inputs));
  const format = leadingFormat(comparison);
  if (!format || !hasMoved(format)) return inputs;
  const factors = format.moves.filter(isFactor);
  const paired = factors.filter(({ move }) => move !== null);
  const moves = [...greatest(paired, MOST.factors), ...statistics(format, ['mean_beta', 'min_beta', 'material'])];
  const room = Math.max(20, width - moves.length * SHARE_WIDTH - 4);
  const changes = comparison.changes.map((change) => ({ ...change, name: cut(change.name, room) }));
  const about = { id: 'answer', title: titleIn(format.name, 'from A to B') };
  const shares = shareTables({ ...comparison, changes }, format, about, moves, MOST.shares);
  return [
    ...inputs,
    ...withRule(shares, format),
    ...overviewTable(comparison).map((table) => firstRows(table, MOST.formats)),
  ];
}

/** Inputs with long values are listed one below another. */
function detailTables(comparison: Comparison, width: number): Table[] {
  const tables = comparisonDocument(comparison).flatMap((section) => section.tables);
  return tables.map((table) => {
    if (table.id !== 'inputs') return table;
    const columns = table.columns.map((head) => ({ ...head, isDetail: false }));
    const isWide = tableBlocks([{ ...table, columns }], width)[0].includes('');
    const joined = columns.map((head, k) => (k === 1 && head.isKey ? { ...head, joint: '  #' } : head));
    return isWide ? { ...table, columns: joined, layout: 'list' } : { ...table, columns };
  });
}

export function comparisonText(comparison: Comparison, width: number, showsDetails = false): string {
  const tables = (showsDetails ? detailTables : answerTables)(comparison, width).map((table) => ({
    ...table,
    notes: table.notes?.flatMap((note) => wrapped(note, width)),
  }));
  return paragraphs([
    [titleOf(comparison), sidesLine(comparison)].flatMap((line) => wrapped(line, width)),
    wrapped(openingOf(comparison).join(' '), width),
    ...tableBlocks(tables, width),
    showsDetails ? [] : ['Add --details to see the rest, or --out DIR for a report.'],
  ]);
}
