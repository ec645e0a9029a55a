/** Every live cell is stated twice, side by side: as a formula, and as the computation of its cached value. */

import { toVectorFunction } from '../../../formula/compile.ts';
import { excelFormula, excelNumber } from '../../../formula/excel.ts';
import type { Expr, Slot } from '../../../formula/expression.ts';
import type { LiveCase, LiveFormat, LiveModel } from '../../../result/live.ts';
import { factorNames, givenKey, KEYS, type Key, type Layout, type NameOwner } from './layout.ts';

export type Live = Extract<LiveFormat, { status: 'live' }>;

/** A cell says one of these where it has no number. */
export const WORDS = {
  none: 'none',
  fails: 'fails',
  noDesign: 'no design',
  outside: 'outside stored range',
  noBeta: 'no β stored',
  unavailable: 'not available',
} as const;

/** A format's factors are in one of these states. With the last two, nothing is computed. */
export const ENTRIES = {
  unchanged: 'unchanged',
  edited: 'edited',
  notNumber: 'factor is not a number',
  locked: 'locked factor edited',
} as const;

/** A spreadsheet keeps 15 digits, so a locked factor counts as unchanged within this share of itself. */
const LOCK_TOLERANCE = 1e-12;

export type CellContent = number | string;

/** A step sees one case, with the cells that are filled so far. */
export interface CaseCells {
  readonly item: LiveCase;
  /** β is the engine's. */
  readonly beta: number;
  /** A cell that holds a text gives NaN. */
  number(key: Key): number;
}

export interface Step {
  readonly key: Key;
  /** A stored number has no formula. */
  readonly formula?: string;
  value(row: CaseCells): CellContent;
}

/** A term is an expression at a design. For `text`, the design is a cell or a bracketed formula. */
export interface Term {
  text(design: string): string;
  value(row: CaseCells, design: number): number;
}

export interface SheetModel {
  readonly model: LiveModel;
  readonly layout: Layout;
  /** The cell with this defined name holds one of `ENTRIES`. */
  readonly entries: string;
  term(expr: Expr): Term;
}

export function orWord(value: number, word: string = WORDS.none): CellContent {
  return Number.isFinite(value) ? value : word;
}

/** It gives one of `ENTRIES`. Validation misses pasting and deleting, so `typed` is compared with `original`. */
export function entriesFormula(owner: NameOwner, live: Live | undefined, typed: string, original: string): string {
  const isEdited = `SUMPRODUCT(ISNUMBER(${original})*(${typed}<>${original}))>0`;
  let state = `IF(${isEdited},"${live ? ENTRIES.edited : ENTRIES.locked}","${ENTRIES.unchanged}")`;
  const factors = live?.factors ?? [];
  const names = factorNames(
    owner,
    factors.map(({ name }) => name),
  );
  const locks = factors.flatMap(({ name, value, lockedBecause }) =>
    lockedBecause
      ? [`ABS(${names.get(name)}-(${excelNumber(value)}))>${excelNumber(LOCK_TOLERANCE * Math.abs(value))}`]
      : [],
  );
  if (locks.length > 0) state = `IF(OR(${locks}),"${ENTRIES.locked}",${state})`;
  const hasGap = `SUMPRODUCT(ISNUMBER(${original})*(1-ISNUMBER(${typed})))>0`;
  return `IF(${hasGap},"${ENTRIES.notNumber}",${state})`;
}

/** `names` are the factors' defined names. */
export function termsOf(
  live: Live,
  model: LiveModel,
  layout: Layout,
  names: ReadonlyMap<string, string>,
): SheetModel['term'] {
  const ofRow: [Slot, Key][] = [
    [live.beta, KEYS.beta],
    [live.target, KEYS.target],
    [live.baselineAmount, KEYS.baselineAmount],
  ];
  const references = new Map<Slot, string>([
    ...ofRow.map(([slot, key]): [Slot, string] => [slot, layout.at(key)]),
    ...live.factors.map(({ slot, name }): [Slot, string] => [slot, names.get(name) as string]),
    ...model.columns.map(({ slot, name }): [Slot, string] => [slot, layout.at(givenKey(name))]),
  ]);
  const slots = [model.design, ...references.keys()];
  const x = new Float64Array(slots.length);
  x.set(
    live.factors.map(({ value }) => value),
    1 + ofRow.length,
  );
  return (expr) => {
    const compute = toVectorFunction([expr], slots);
    return {
      text: (design) => excelFormula(expr, (slot) => references.get(slot) ?? design),
      value: (row, design) => {
        x[0] = design;
        for (let k = 0; k < ofRow.length; k++) x[1 + k] = row.number(ofRow[k][1]);
        x.set(row.item.values, slots.length - model.columns.length);
        return compute(x)[0];
      },
    };
  };
}
