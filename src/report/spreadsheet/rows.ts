/** A sheet's rows are written as XML (ECMA-376 part 1, 18.3.1), as exceljs's cell objects take several times as long. */

import { columnLetters } from '../../io/table.ts';
import { LONGEST_CELL_TEXT, shortened } from './limits.ts';
import type { Cell } from './sheet.ts';

/** A workbook numbers its styles and its texts, and its cells hold the numbers. */
export interface Numbering {
  readonly styles: { addStyleModel(style: Cell['style']): number };
  readonly sharedStrings: { add(text: string): number };
}

/** Excel reads `_x0041_` as A, which also spells what XML forbids. */
function storable(value: string | number): string {
  return shortened(String(value), LONGEST_CELL_TEXT).replace(
    /_(?=x[0-9a-fA-F]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Between tags, quotes need no escape. */
function xmlText(text: string): string {
  if (!/[&<>]/.test(text)) return text;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function isEmpty({ value, formula, span = 1 }: Cell): boolean {
  return (value === null || value === undefined) && formula === undefined && span === 1;
}

/** This follows a cell's address and style. NaN and infinities would corrupt the file, so they are stored as text. */
function content({ value = null, formula }: Cell, { sharedStrings }: Numbering): string {
  if (formula === undefined) {
    if (Number.isFinite(value)) return `><v>${value}</v></c>`;
    return value === null ? '/>' : ` t="s"><v>${sharedStrings.add(storable(value))}</v></c>`;
  }
  const text = xmlText(formula);
  if (Number.isFinite(value)) return `><f>${text}</f><v>${value}</v></c>`;
  return ` t="${value === null ? 'e' : 'str'}"><f>${text}</f><v>${xmlText(storable(value ?? '#N/A'))}</v></c>`;
}

/** The function gives the XML of a row, which is numbered from 1. A height is in points. */
export function rowWriter(book: Numbering): (cells: readonly Cell[], number: number, height?: number) => string {
  const openings: string[] = [];
  const styles = new Map<Cell['style'], string>();
  return (cells, number, height) => {
    const row = String(number);
    let xml = `<row r="${row}"${height ? ` ht="${height}" customHeight="1"` : ''}>`;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      let style = styles.get(cell.style);
      if (style === undefined) {
        const id = book.styles.addStyleModel(cell.style);
        style = id === 0 ? '"' : `" s="${id}"`;
        styles.set(cell.style, style);
      }
      // The cells under a merged one have its style, for the sake of its borders.
      for (let column = index; column < index + (cell.span ?? 1); column++) {
        openings[column] ??= `<c r="${columnLetters(column + 1)}`;
        const rest = column === index ? content(cell, book) : '/>';
        if (rest !== '/>' || style !== '"') xml += openings[column] + row + style + rest;
      }
    }
    return `${xml}</row>`;
  };
}
