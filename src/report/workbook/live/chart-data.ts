/** These cells stand behind the charts. A missing value is #N/A, as a chart would draw a text at zero. */

import { columnLetters } from '../../../io/table.ts';
import type { Range } from '../../spreadsheet/charts/index.ts';
import { type Cell, cell, type Sheet, wideCell } from '../../spreadsheet/sheet.ts';
import type { Groups } from './groups.ts';
import { KEYS } from './layout.ts';
import type { Working } from './working.ts';

const NAME = 'Chart data';

/** A case's β is NaN where it has none. With `working`, the cells are live. */
export interface Betas {
  readonly values: ArrayLike<number>;
  readonly working?: Working;
}

interface Spread {
  readonly mean: Cell;
  readonly least: Cell;
  readonly greatest: Cell;
}

export function betaCell(value: number | null | undefined, formula?: string): Cell {
  return cell(Number.isFinite(value) ? value : null, 'index', formula);
}

/** The mean is weighted, or plain if the cases have no weight. `point` picks them from their rows. */
export function meanCell(
  { values, working }: Betas,
  { weights }: Groups,
  members: readonly number[],
  point?: number,
): Cell {
  const sum = (term: (index: number) => number): number => members.reduce((total, index) => total + term(index), 0);
  const isWeighted = members.some((index) => weights[index] > 0);
  const weightOf = (index: number): number => (isWeighted ? weights[index] : 1);
  const value = sum((index) => weightOf(index) * values[index]) / sum(weightOf);
  if (!working) return betaCell(value);
  const [betas, shares, points] = [KEYS.beta, KEYS.weight, KEYS.point].map((key) =>
    working.range(key, members[0], members.at(-1)),
  );
  if (members.length === 1) return betaCell(value, `IF(ISNUMBER(${betas}),${betas},NA())`);
  const picked = point === undefined ? `--ISNUMBER(${shares})` : `--(${points}=${point})`;
  const terms = isWeighted ? `${picked},${shares}` : picked;
  const isComplete = `SUMPRODUCT(${picked},--ISNUMBER(${betas}))=${members.length}`;
  return betaCell(value, `IF(${isComplete},SUMPRODUCT(${terms},${betas})/SUMPRODUCT(${terms}),NA())`);
}

/** `members` follow each other. */
export function spreadOf(betas: Betas, groups: Groups, members: readonly number[]): Spread {
  const { values, working } = betas;
  const ends = [members[0], members.at(-1)] as const;
  const extreme = (name: 'min' | 'max'): Cell =>
    betaCell(
      members.reduce((found, index) => Math[name](found, values[index]), values[members[0]]),
      working?.ifComplete(KEYS.beta, `${name.toUpperCase()}(${working.range(KEYS.beta, ...ends)})`, 'NA()', ...ends),
    );
  return { mean: meanCell(betas, groups, members), least: extreme('min'), greatest: extreme('max') };
}

/** No β is as large as this, so adding it hides a case from MIN, and subtracting it from MAX. Excel before 2019 has no MINIFS. */
const FAR = 1000;

/** The cases of a class lie among the others, and are picked by their target. `missing` stands in unless every case has a β. */
export function classFormulas(
  working: Working,
  { weights }: Groups,
  members: readonly number[],
  missing: string,
): Record<keyof Spread, string> {
  const [betas, picked] = [working.range(KEYS.beta), working.sharesTargetOf(members[0])];
  const terms = members.some((index) => weights[index] > 0) ? `${picked},${working.range(KEYS.weight)}` : picked;
  const guarded = (formula: string): string => working.ifComplete(KEYS.beta, formula, missing);
  return {
    mean: guarded(`SUMPRODUCT(${terms},${betas})/SUMPRODUCT(${terms})`),
    least: guarded(`SUMPRODUCT(MIN(${betas}+${FAR}*(1-(${picked}))))`),
    greatest: guarded(`SUMPRODUCT(MAX(${betas}-${FAR}*(1-(${picked}))))`),
  };
}

export function classSpread({ values, working }: Betas, groups: Groups, members: readonly number[]): Spread {
  const { mean, least, greatest } = spreadOf({ values }, groups, members);
  const formulas = working && classFormulas(working, groups, members, 'NA()');
  return {
    mean: { ...mean, formula: formulas?.mean },
    least: { ...least, formula: formulas?.least },
    greatest: { ...greatest, formula: formulas?.greatest },
  };
}

/** The sheet holds tables one below the other. */
export class ChartData {
  private readonly rows: Cell[][] = [];
  private firstRow = 0;
  private width = 0;

  startTable(title: string): void {
    if (this.rows.length > 0) this.rows.push([]);
    this.rows.push([wideCell(title, 7, 'section')], []);
    this.firstRow = this.rows.length + 1;
  }

  /** The column is added to the latest table. */
  column(heading: string, cells: readonly Cell[]): Range {
    const { rows, firstRow } = this;
    const column = rows[firstRow - 2].push(cell(heading, 'heading'));
    this.width = Math.max(this.width, column);
    for (const [k, item] of cells.entries()) {
      rows[firstRow - 1 + k] ??= [];
      rows[firstRow - 1 + k].push(item);
    }
    return {
      sheet: NAME,
      column,
      firstRow,
      lastRow: firstRow + cells.length - 1,
      values: cells.map(({ value }) => value ?? null),
    };
  }

  /** A marker with whiskers needs five columns. */
  spreads(name: string, spreads: readonly Spread[]): { name: string; mean: Range; below: Range; above: Range } {
    const [mean, least, greatest] = (['mean', 'least', 'greatest'] as const).map((part) =>
      this.column(
        `${part} β, ${name}`,
        spreads.map((spread) => spread[part]),
      ),
    );
    const gap = (upper: Range, lower: Range): Cell[] =>
      spreads.map((spread, k) => {
        const [high, low] = [upper, lower].map(({ column }) => `${columnLetters(column)}${this.firstRow + k}`);
        const value = Number(upper.values[k] ?? Number.NaN) - Number(lower.values[k] ?? Number.NaN);
        return betaCell(value, spread.mean.formula && `${high}-${low}`);
      });
    return {
      name,
      mean,
      below: this.column('whisker below', gap(mean, least)),
      above: this.column('whisker above', gap(greatest, mean)),
    };
  }

  sheet(): Sheet {
    return {
      name: NAME,
      widths: [26, ...Array(Math.max(this.width, 7) - 1).fill(14)],
      frozen: { rows: 0, columns: 0 },
      rows: this.rows,
    };
  }
}
