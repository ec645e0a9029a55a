import type { ConditionalFormattingOptions, ConditionalFormattingRule, DataValidation, Style } from 'exceljs';
import { columnLetters } from '../../io/table.ts';
import { isDecimal } from '../document/digits.ts';
import type { Quantity, Value } from '../document/table.ts';
import { caseless } from './limits.ts';

export interface Cell {
  readonly value: Value;
  readonly style: Partial<Style>;
  /** The formula has no leading `=`, and `value` is its cached result. */
  readonly formula?: string;
  /** The cell gets this defined name. */
  readonly name?: string;
  /** The cell is merged over this many columns. It must be the last of its row. */
  readonly span?: number;
  readonly validation?: DataValidation;
}

export interface Sheet {
  readonly name: string;
  readonly widths: readonly number[];
  readonly frozen: { readonly rows: number; readonly columns: number };
  readonly rows: Iterable<readonly Cell[]>;
  /** The last frozen row gets filter buttons. */
  readonly hasFilter?: boolean;
  readonly conditionalFormats?: readonly ConditionalFormattingOptions[];
  /** By default a sheet is printed one page wide, in landscape if it is wide, with its frozen rows on every page. */
  readonly print?: {
    readonly isUpright?: boolean;
    readonly pagesWide?: number;
    /** The rows must be absolute, as in `A$1:M$90`; exceljs adds the $ of the columns. */
    readonly area?: string;
    readonly breaksAfter?: readonly number[];
  };
  readonly hidesGrid?: boolean;
  /** Rows with no value keep their styles. They hold no empty text, which would print as blank pages. */
  readonly keepsEmptyRows?: boolean;
}

export const LONGEST_NAME = 31;

export const STYLES = {
  text: { numFmt: '@' },
  stated: { numFmt: 'General' },
  factor: { numFmt: '0.0000' },
  rounded: { numFmt: '0.00##############' },
  change: { numFmt: '+0.0000;-0.0000;0.0000' },
  index: { numFmt: '0.000' },
  probability: { numFmt: '0.00E+00' },
  measure: { numFmt: '[>=1000]0.0;[>=0.001]0.00000;0.000E+00' },
  serial: { numFmt: '0', alignment: { horizontal: 'center' } },
  status: { alignment: { horizontal: 'right', shrinkToFit: true } },
  input: { alignment: { horizontal: 'left', vertical: 'top', wrapText: true } },
  title: { font: { name: 'Calibri', size: 14, bold: true } },
  heading: {
    font: { name: 'Calibri', size: 11, bold: true },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFDDE5F0' } },
    alignment: { horizontal: 'center', vertical: 'middle', wrapText: true },
  },
  section: {
    font: { name: 'Calibri', size: 11, bold: true, color: { argb: 'FF1F3864' } },
    border: { bottom: { style: 'thin', color: { argb: 'FF1F3864' } } },
  },
} satisfies Record<Quantity | 'serial' | 'status' | 'input' | 'title' | 'heading' | 'section', Partial<Style>>;

/** A number format has room for only two conditions, so a measure that is zero or negative needs its own. */
const PLAIN_MEASURE: Partial<Style> = { numFmt: '0.00000' };
const LARGE_MEASURE: Partial<Style> = { numFmt: '0.0' };

export function cell(value: Value, style: keyof typeof STYLES = 'stated', formula?: string): Cell {
  if (style === 'measure' && typeof value === 'number' && (value === 0 || value <= -0.001))
    return { value, style: value <= -1000 ? LARGE_MEASURE : PLAIN_MEASURE, formula };
  if (style === 'rounded' && typeof value === 'number' && !isDecimal(value))
    return { value, style: STYLES.factor, formula };
  return { value, style: STYLES[style], formula };
}

/** The cell is merged over `span` columns, and its row grows to hold the text. */
export function wideCell(text: string, span: number, style: keyof typeof STYLES = 'input'): Cell {
  return { ...cell(text, style), span };
}

/** The reference is absolute, to one cell or down to `lastRow`. `sheet` has been through `sheetName`. */
export function reference(sheet: string, column: number, row: number, lastRow: number = row): string {
  const letters = columnLetters(column);
  return `'${sheet}'!$${letters}$${row}${lastRow === row ? '' : `:$${letters}$${lastRow}`}`;
}

/** Widths are counted in characters. */
export function widthFor(length: number): number {
  return Math.min(Math.max(length + 3, 12), 50);
}

/**
 * Excel allows 31 characters, none of `\ / ? * : [ ]`, no apostrophe at an end, and no twin in any letter case. Other
 * apostrophes become typographic and `_x000D_` is broken up, so that no reference to the sheet needs an escape.
 * Japanese Excel refuses the full-width forms of those signs too (Apache POI, pull request 47).
 */
export function sheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(taken.map(caseless));
  const legal = wanted.replace(/[\\/?*:[\]＼￥／？＊：［］\p{C}]/gu, '_');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    // The cut may fall within a surrogate pair.
    const cut = legal.slice(0, LONGEST_NAME - suffix.length).replace(/^'|'$|\p{Cs}/gu, '_');
    const name = cut.replaceAll("'", '’').replace(/_(?=x[0-9a-f]{4}_)/gi, '-') + suffix;
    // The loop ends within `taken.length + 1` rounds, as each tries a new name.
    if (!used.has(caseless(name))) return name;
  }
}

/** Colour-blind readers can tell orange, below the target, from blue above. The first shade that applies wins. */
const SHADES = [
  ['<-0.5', 'FFF4A582'],
  ['<-0.2', 'FFFDDBC7'],
  ['>0.5', 'FF92C5DE'],
  ['>0.2', 'FFD1E5F0'],
] as const;

export const SHADING_NOTE =
  'β is shaded orange below its target and blue above: lightly from 0.2 away, strongly from 0.5.';

function filledIf(formula: string, argb: string, priority: number): ConditionalFormattingRule {
  return {
    type: 'expression',
    priority,
    formulae: [formula],
    style: { fill: { type: 'pattern', pattern: 'solid', bgColor: { argb } } },
  };
}

/** `target` is the cell that belongs to the top left cell of `ref`. */
export function shadingByTarget(ref: string, target: string): ConditionalFormattingOptions {
  const [beta] = ref.split(':');
  const rules = SHADES.map(([test, argb], k) =>
    filledIf(`IF(COUNT(${beta},${target})=2,${beta}-${target}${test},FALSE)`, argb, k + 1),
  );
  return { ref, rules };
}

/** Cells turn bold and red where `formula`, written for the top left cell, holds. */
export function alarm(ref: string, formula: string, priority: number): ConditionalFormattingOptions {
  const style = { font: { bold: true, color: { argb: 'FFC00000' } } };
  return { ref, rules: [{ type: 'expression', priority: SHADES.length + priority, formulae: [formula], style }] };
}
