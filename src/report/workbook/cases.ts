/** A sheet of cases is the live view of a format's list of cases. */

import { columnLetters } from '../../io/table.ts';
import { sum } from '../../numerics/vector.ts';
import type { CaseList, CaseResult } from '../../result/case.ts';
import { cached } from '../../util/cached.ts';
import { analysisColumns, DESIGN_COLUMNS, identityColumns, RELIABILITY_COLUMNS } from '../document/columns.ts';
import { type Column, column, own } from '../document/table.ts';
import { type Cell, cell, type Sheet, shadingByTarget } from '../spreadsheet/sheet.ts';
import { listWidths } from '../spreadsheet/tables.ts';
import { KEYS, type Key } from './live/layout.ts';
import { type FormatView, originOf, sheetTitle } from './live/view.ts';

const STATUS_COLUMN = column<CaseResult>('status', 'text', (item) =>
  item.status === 'converged' ? item.status : `${item.status}: ${item.message}`,
);

/** The columns with these ids follow the factors. */
const LIVE_KEYS: Readonly<Record<string, Key>> = {
  design: KEYS.design,
  check: KEYS.check,
  beta: KEYS.beta,
  pf: KEYS.pf,
};
/** A live column has room for the words that stand in for a number. */
const LIVE_WIDTH = 20;
const LONGEST_STATED = 9;
const CHARACTERS_ON_A_PAGE = 240;

const centredStyles = new Map<Cell['style'], Cell['style']>();

function centred({ value, style }: Cell): Cell {
  return { value, style: cached(centredStyles, style, () => ({ ...style, alignment: { horizontal: 'center' } })) };
}

/** An axis with values such as 0.35555… gets a fixed number of digits. */
function tidied(axis: Column<CaseResult>, cases: CaseList): Column<CaseResult> {
  for (const item of axis.quantity === 'stated' ? cases : []) {
    const value = axis.value(item);
    if (typeof value === 'number' && String(value).length > LONGEST_STATED) return { ...axis, quantity: 'measure' };
  }
  return axis;
}

/** Each case has a row. Live cells find their case by its number, so the rows can be sorted. */
export function casesSheet({ format, working }: FormatView): Sheet {
  const { cases } = format;
  const suffix = working ? `\n${originOf([format])}` : '';
  const columns: Column<CaseResult>[] = [
    ...identityColumns(cases).map((axis) => tidied(axis, cases)),
    ...DESIGN_COLUMNS,
    ...RELIABILITY_COLUMNS,
    ...(working ? [] : [STATUS_COLUMN]),
    ...analysisColumns(cases).map((entry) => ({ ...entry, heading: entry.heading + suffix })),
  ];
  const keys = columns.map(({ id = '' }) => working && own(LIVE_KEYS, id));
  const ranges = keys.map((key) => key && working?.range(key));
  // Labels are centred, as an axis may hold texts or numbers.
  const isCentred = columns.map(({ id, isKey }, k) => (isKey && k > 0) || id === 'main-mode' || id === 'leading-load');
  function* rows(): Generator<Cell[]> {
    yield ['case', ...columns.map(({ heading }) => heading)].map((heading) => cell(heading, 'heading'));
    let number = 0;
    for (const item of cases) {
      number++;
      const cells = columns.map(({ value, quantity }, k): Cell => {
        const key = keys[k];
        if (!key) return isCentred[k] ? centred(cell(value(item), quantity)) : cell(value(item), quantity);
        // In a cell formatted as text, Excel shows a formula instead of its result once it is edited.
        const style = quantity === 'text' ? 'status' : quantity;
        return cell(working?.value(key, number - 1), style, `INDEX(${ranges[k]},$A${number + 1})`);
      });
      yield [cell(number, 'serial'), ...cells];
    }
  }
  const leastWidth = (k: number): number => (keys[k] && columns[k].quantity !== 'text' ? LIVE_WIDTH : 14);
  const widths = [8, ...listWidths(cases, columns).map((width, k) => Math.max(width, leastWidth(k)))];
  const [beta, target] = ['beta', 'target'].map((id) =>
    columnLetters(2 + columns.findIndex((entry) => entry.id === id)),
  );
  return {
    name: sheetTitle('Cases', format),
    widths,
    frozen: { rows: 1, columns: 2 },
    hasFilter: true,
    conditionalFormats: [shadingByTarget(`${beta}2:${beta}${cases.length + 1}`, `$${target}2`)],
    print: { pagesWide: Math.ceil(sum(widths) / CHARACTERS_ON_A_PAGE) },
    rows: rows(),
  };
}
