/** Spreadsheets exchange a block of cells as text, with tabs between cells and quotes around any that needs them. */

export type Block = readonly (readonly string[])[];

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;

/** The rows have one length. Empty rows are kept, since they hold the others in place, but a last line end is not a row. */
export function parseBlock(text: string): Block {
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.replace(/(?:\r\n|\r|\n)$/, '').matchAll(CELL)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"').replace(/\r\n?/g, '\n') ?? plain).trim());
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ''));
}

export function blockText(block: Block): string {
  const cell = (text: string): string => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return block.map((row) => row.map(cell).join('\t')).join('\r\n');
}
