/** These cells of the summary take a factor, or follow from the factors. */

import type { DataValidation, Style } from 'exceljs';
import { cached } from '../../../util/cached.ts';
import { factorQuantity } from '../../document/columns.ts';
import type { Statistic } from '../../document/summary.ts';
import { own } from '../../document/table.ts';
import { LONGEST_LABEL, shortened } from '../../spreadsheet/limits.ts';
import { type Cell, cell } from '../../spreadsheet/sheet.ts';
import { ENTRIES, entriesFormula, WORDS } from './formulas.ts';
import { definedName, factorNames, KEYS, type Key, type NameOwner } from './layout.ts';
import type { FormatView } from './view.ts';
import type { Working } from './working.ts';

const EDGE = { style: 'thin', color: { argb: 'FF7F7F7F' } } as const;
const ENTRY: Partial<Style> = {
  font: { name: 'Calibri', size: 11, color: { argb: 'FF0000FF' } },
  fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFFFF2CC' } },
  border: { top: EDGE, left: EDGE, bottom: EDGE, right: EDGE },
};
/** A style is slow to register, so like cells share one. */
const entryStyles = new Map<Cell['style'], Cell['style']>();
const ANY_NUMBER = 1e15;

/** Each message names its cell: exceljs joins equal validations into ranges that overlap. */
function validation(least: number, greatest: number, message: string): DataValidation {
  return {
    type: 'decimal',
    operator: 'between',
    formulae: [least, greatest],
    allowBlank: false,
    showErrorMessage: true,
    errorTitle: 'Factor',
    error: shortened(message, LONGEST_LABEL).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '),
  };
}

function lockOf({ working, staticBecause }: FormatView, factor: string): string | undefined {
  return staticBecause ?? working?.live.factors.find(({ name }) => name === factor)?.lockedBecause;
}

export function factorCell(view: FormatView, factor: string): Cell {
  const value = own(view.format.factors, factor);
  if (value === undefined) return cell(null);
  const name = factorNames(view.format, Object.keys(view.format.factors)).get(factor);
  const lock = lockOf(view, factor);
  const plain = cell(value, factorQuantity(view.format, factor));
  if (lock) return { ...plain, name, validation: validation(value, value, `${name} is locked. ${lock}`) };
  return {
    value,
    style: cached(entryStyles, plain.style, () => ({ ...plain.style, ...ENTRY })),
    name,
    validation: validation(-ANY_NUMBER, ANY_NUMBER, `${name} must be a number.`),
  };
}

export function entriesCell({ format, working }: FormatView, typed: string, original: string): Cell {
  const formula = entriesFormula(format, working?.live, typed, original);
  return { ...cell(ENTRIES.unchanged, 'status'), name: definedName(format, 'entries'), formula };
}

export function statisticFormula(working: Working, owner: NameOwner, statistic: Statistic): string {
  const [weights, betas] = [working.range(KEYS.weight), working.range(KEYS.beta)];
  const mean = (key: Key): [Key, string] => [key, `SUMPRODUCT(${weights},${working.range(key)})`];
  const formulas: Record<Statistic, [Key, string]> = {
    mean_beta: mean(KEYS.beta),
    sd_beta: [KEYS.beta, `SQRT(SUMPRODUCT(${weights},(${betas}-${definedName(owner, 'mean_beta')})^2))`],
    min_beta: [KEYS.beta, `MIN(${betas})`],
    max_beta: [KEYS.beta, `MAX(${betas})`],
    mean_pf: mean(KEYS.pf),
    objective: mean(KEYS.penalty),
    material: mean(KEYS.material),
  };
  return working.ifComplete(...formulas[statistic], `"${WORDS.unavailable}"`);
}

/** The cells count the cases without a β, and of those the ones outside the stored range. */
export function gapCells({ format, working }: FormatView): [Cell, Cell] {
  if (working) {
    const betas = working.range(KEYS.beta);
    return [
      { ...cell(0), formula: `${format.cases.length}-COUNT(${betas})` },
      { ...cell(0), formula: `COUNTIF(${betas},"${WORDS.outside}")` },
    ];
  }
  let count = 0;
  if (!format.summary) for (const { beta } of format.cases) if (beta === null) count++;
  return [cell(count), cell(null)];
}
