/** A format's working sheet has a row for each case, from its numbers to its design, β and penalty. */

import { excelObstacle } from '../../../formula/excel.ts';
import { MAX_COLUMNS } from '../../../io/table.ts';
import type { CaseResult } from '../../../result/case.ts';
import type { LiveModel } from '../../../result/live.ts';
import { cached } from '../../../util/cached.ts';
import { type Cell, cell, reference, type Sheet, widthFor } from '../../spreadsheet/sheet.ts';
import { betaSteps, type CurveRows } from './curves.ts';
import { designSteps } from './design.ts';
import {
  type CaseCells,
  type CellContent,
  entriesFormula,
  type Live,
  orWord,
  type Step,
  termsOf,
  WORDS,
} from './formulas.ts';
import {
  definedName,
  FIRST_ROW,
  factorNames,
  givenKey,
  inRows,
  KEYS,
  type Key,
  Layout,
  type NameOwner,
} from './layout.ts';

const MOST_CELLS = 2_000_000;
/** No row number in a live workbook has more digits than this one. */
const LONG_ROW = '99999';
const LONG_RANGE = `XFD${LONG_ROW}:XFD${LONG_ROW}`;
/** At the factors of the run, the sheet's own design and β must be this near to the engine's. */
const DESIGN_TOLERANCE = 1e-4;
const LARGEST_OFFSET = 0.003;
const COLUMNS_ON_A_PAGE = 20;

interface FilledRow {
  readonly values: readonly (CellContent | undefined)[];
  readonly formulas: readonly (ReturnType<typeof inRows> | undefined)[];
}

export interface NotLive {
  /** This sentence says why a format has no working sheet. */
  readonly staticBecause: string;
  /** The reason is a limit of Excel or of the workbook's size. */
  readonly isPastLimit?: boolean;
}

export class Working {
  readonly name: string;
  readonly live: Live;
  private readonly layout: Layout;
  private readonly rows: readonly FilledRow[];

  constructor(name: string, live: Live, layout: Layout, rows: readonly FilledRow[]) {
    this.name = name;
    this.live = live;
    this.layout = layout;
    this.rows = rows;
  }

  value(key: Key, index: number): CellContent | undefined {
    return this.rows[index].values[this.layout.indexOf(key)];
  }

  /** Another sheet refers by this range to a column's cells for the cases from `first` to `last`. */
  range(key: Key, first = 0, last: number = this.rows.length - 1): string {
    return reference(this.name, this.layout.indexOf(key) + 1, FIRST_ROW + first, FIRST_ROW + last);
  }

  /** `formula` applies only if all these cases have a number in the column: a mean of the rest would mislead. */
  ifComplete(key: Key, formula: string, otherwise: string, first = 0, last: number = this.rows.length - 1): string {
    return `IF(COUNT(${this.range(key, first, last)})=${last - first + 1},${formula},${otherwise})`;
  }

  /** This array is 1 for each case that has the target of the case at `index`, and 0 for the others. */
  sharesTargetOf(index: number): string {
    return `--(${this.range(KEYS.target)}=${this.range(KEYS.target, index, index)})`;
  }

  sheet(curves: CurveRows): Sheet {
    const { layout, rows, live } = this;
    const { columns } = layout;
    const wordy: readonly Key[] = [KEYS.component, KEYS.candidate, KEYS.design, KEYS.beta];
    function* cells(): Generator<Cell[]> {
      for (const part of [0, 1]) yield columns.map(({ key }) => cell(key[part], 'heading'));
      for (const [index, { values, formulas }] of rows.entries()) {
        const [own, curve] = [FIRST_ROW + index, curves.get(live.cases[index].curve)?.row].map(String);
        yield columns.map(({ quantity }, k) =>
          cell(values[k], k === 0 ? 'serial' : quantity, formulas[k]?.(own, curve)),
        );
      }
    }
    return {
      name: this.name,
      widths: columns.map(({ key }) =>
        wordy.includes(key) ? 21 : widthFor(Math.max(key[0].length, key[1].length) - 1),
      ),
      frozen: { rows: FIRST_ROW - 1, columns: 2 },
      print: { pagesWide: Math.ceil(columns.length / COLUMNS_ON_A_PAGE) },
      rows: cells(),
    };
  }
}

/** `points` gives each case's point in the chart against the numeric axis. */
export function buildWorking(
  name: string,
  owner: NameOwner,
  live: Live,
  results: Iterable<CaseResult>,
  points: Int32Array,
): Working | NotLive {
  const layout = new Layout(live.cases);
  const width = layout.columns.length;
  if (width > MAX_COLUMNS || width * live.cases.length > MOST_CELLS)
    return {
      staticBecause: `Its formulas would take more than ${MAX_COLUMNS} columns or ${MOST_CELLS} cells.`,
      isPastLimit: true,
    };
  const names = factorNames(
    owner,
    live.factors.map((factor) => factor.name),
  );
  const plans = new Map<LiveModel, { steps: Step[]; formulas: FilledRow['formulas'] }>();
  for (const { model, curve } of live.cases) {
    cached(plans, model, () => {
      const context = {
        model,
        layout,
        entries: definedName(owner, 'entries'),
        term: termsOf(live, model, layout, names),
      };
      const steps = [...designSteps(context), ...betaSteps(context, curve.betas.length - 1)];
      const formulas = new Array<FilledRow['formulas'][number]>(width);
      for (const { key, formula } of steps) if (formula) formulas[layout.indexOf(key)] = inRows(formula);
      return { steps, formulas };
    });
  }
  const allFormulas = [...plans.values()].flatMap(({ steps }) => steps.flatMap(({ formula }) => formula ?? []));
  for (const formula of [...allFormulas, entriesFormula(owner, live, LONG_RANGE, LONG_RANGE)]) {
    const obstacle = excelObstacle(inRows(formula)(LONG_ROW, LONG_ROW));
    if (obstacle) return { staticBecause: `A formula would be ${obstacle}.`, isPastLimit: true };
  }

  const rows: FilledRow[] = [];
  for (const { component, weight, target, design, beta } of results) {
    const index = rows.length;
    const item = live.cases[index];
    const { steps, formulas } = plans.get(item.model) as { steps: Step[]; formulas: FilledRow['formulas'] };
    const values = new Array<CellContent | undefined>(width);
    const put = (key: Key, value: CellContent | undefined): void => {
      values[layout.indexOf(key)] = value;
    };
    const number = (key: Key): number => {
      const value = values[layout.indexOf(key)];
      return typeof value === 'number' ? value : Number.NaN;
    };
    put(KEYS.number, index + 1);
    put(KEYS.component, component);
    put(KEYS.weight, weight);
    put(KEYS.target, target ?? WORDS.none);
    put(KEYS.point, points[index] || undefined);
    put(KEYS.baselineAmount, orWord(item.baselineAmount));
    for (const [k, column] of item.model.columns.entries()) put(givenKey(column.name), orWord(item.values[k]));
    const row: CaseCells = { item, beta: beta ?? Number.NaN, number };
    for (const { key, value } of steps) put(key, value(row));
    const agrees =
      Math.abs(number(KEYS.design) / (design ?? Number.NaN) - 1) <= DESIGN_TOLERANCE &&
      Math.abs(number(KEYS.offset)) <= LARGEST_OFFSET;
    if (!agrees) return { staticBecause: `A spreadsheet would not reproduce the design and β of case ${index + 1}.` };
    rows.push({ values, formulas });
  }
  return new Working(name, live, layout, rows);
}
