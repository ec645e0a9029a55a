/** A cell of a Word table has its content, and the widths that this needs. Widths are in twips. */

import { formulaWidth, omml } from '../../formula/omml.ts';
import { symbolParts } from '../../formula/typeset.ts';
import { displayWidth } from '../../util/text.ts';
import type { ColumnHead, TableCell } from '../document/table.ts';
import { figure } from '../markup/html.ts';
import { TABLE_POINTS, TWIPS_PER_POINT } from './styles.ts';
import { run } from './text.ts';

export interface Cell {
  /** The content can be wrapped to `least`, and takes `natural` on one line. */
  readonly least: number;
  readonly natural: number;
  readonly indent?: number;
  readonly isEquation?: boolean;
  content(width: number): string;
}

const EM = TABLE_POINTS * TWIPS_PER_POINT;
/** LibreOffice sets every equation in 12 points, whatever the text around it. */
const EQUATION_EM = 12 * TWIPS_PER_POINT;
/** A longer word, such as a hash, is broken, and so is a longer equation. A number is never this long. */
const LONGEST_WORD = 2600;
const NARROWEST_EQUATION = 5000;
const INDENT = 200;
const BOLD_SCALE = 1.14;
const SCRIPT_SCALE = 0.82;

/** A script has about three fifths of its nominal size. A subscript may be words, so it gets 11 points. */
const SUBSCRIPT = '<w:sz w:val="22"/><w:vertAlign w:val="subscript"/>';
const SUPERSCRIPT = '<w:vertAlign w:val="superscript"/>';

/** The estimate is on the wide side, so that a number stays on one line where a wider font stands in for Arial. */
function textWidth(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return EM * (0.64 * displayWidth(text) - 0.24 * count(/[ .,:;()[\]fijlrtI]/g) + 0.28 * count(/[mwMW−+×%↓]/g));
}

function runsCell(runs: string, text: string, scale = 1): Cell {
  const longest = text
    .split(/[ \n]|(?<=\p{L}-)(?=\p{L})/u)
    .reduce((widest, word) => Math.max(widest, textWidth(word)), 0);
  return { least: Math.min(scale * longest, LONGEST_WORD), natural: scale * textWidth(text), content: () => runs };
}

/** A line does not break between a key and its number, as in `cov: 0.1`. */
function textCell(typed: string): Cell {
  const text = typed.replace(/: (?=\d)/g, ':\u00a0');
  return runsCell(run(text), text);
}

/** A lone symbol is ordinary text, which wraps and has the size of its neighbours. */
function symbolCell(name: string): Cell {
  const [base, lowered] = symbolParts(name);
  const runs = run(base, [...base].length === 1 ? '<w:i/>' : '') + run(lowered, SUBSCRIPT);
  const natural = textWidth(base) + SCRIPT_SCALE * textWidth(lowered);
  return { least: Math.min(natural, LONGEST_WORD), natural, content: () => runs };
}

/** A number has the digits of the other reports, with a power of ten in place of their e. */
function numberCell(text: string): Cell {
  const [digits, exponent] = text.split(/e\+?/);
  if (exponent === undefined) return textCell(text);
  return runsCell(run(`${digits}×10`) + run(exponent, SUPERSCRIPT), `${digits}×10${exponent}`);
}

function valueCell({ value, quantity, formula }: TableCell): Cell {
  if (!formula) return (typeof value === 'number' ? numberCell : textCell)(figure(value, quantity));
  if ('kind' in formula && formula.kind === 'name') return symbolCell(formula.name);
  if ('kind' in formula && formula.kind === 'number') return numberCell(figure(formula.value, 'text'));
  const natural = EQUATION_EM * formulaWidth(formula);
  const content = (width: number): string =>
    `<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>${omml(formula, width / EQUATION_EM)}</m:oMathPara>`;
  return { least: Math.min(natural, NARROWEST_EQUATION), natural, content, isEquation: true };
}

export function indented(cell: Cell, indent: number): Cell {
  return {
    ...cell,
    least: cell.least + indent,
    natural: cell.natural + indent,
    indent: (cell.indent ?? 0) + indent,
    content: (width) => cell.content(width - indent),
  };
}

/** With `padding`, a cell without a mark ends in that blank, so that its digits line up with those of marked cells. */
export function bodyCell(cell: TableCell, padding = ''): Cell {
  const { least, natural, content, isEquation } = valueCell(cell);
  const end = cell.mark ?? padding;
  const marked = { least: least + textWidth(end), natural: natural + textWidth(end), isEquation };
  return indented({ ...marked, content: (width) => content(width) + run(end) }, INDENT * (cell.depth ?? 0));
}

export function headingCell({ heading, isSymbol }: Pick<ColumnHead, 'heading' | 'isSymbol'>): Cell {
  const { least, natural, content } = isSymbol ? symbolCell(heading) : textCell(heading);
  return { least: BOLD_SCALE * least, natural: BOLD_SCALE * natural, content };
}
