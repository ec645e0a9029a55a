/** Paragraphs, runs and fields are built from these pieces of WordprocessingML (ECMA-376 part 1, chapter 17). */

import { escaped } from '../../util/escape.ts';
import { printable } from '../../util/text.ts';
import type { StyleId } from './styles.ts';

export const TAB = '<w:r><w:tab/></w:r>';
export const KEEP_NEXT = '<w:keepNext/>';

/** Users' text reaches the document through this function and the equations alone. */
export function run(text: string, properties = ''): string {
  const pieces = text.split(/(\r?\n|\t)/).map((piece, k) => {
    if (k % 2 === 1) return piece === '\t' ? '<w:tab/>' : '<w:br/>';
    return piece && `<w:t xml:space="preserve">${escaped(printable(piece))}</w:t>`;
  });
  return text && `<w:r>${properties && `<w:rPr>${properties}</w:rPr>`}${pieces.join('')}</w:r>`;
}

/** The properties must be in the schema's order. */
export function paragraph(style: StyleId, content: string, properties = ''): string {
  return `<w:p><w:pPr><w:pStyle w:val="${style}"/>${properties}</w:pPr>${content}</w:p>`;
}

/** A line does not break within a statement such as β = 3.8, nor before a per cent sign. */
export function sentence(style: StyleId, text: string, properties = ''): string {
  return paragraph(style, run(text.replaceAll(' = ', '\u00a0=\u00a0').replaceAll(' %', '\u00a0%')), properties);
}

function fieldMark(type: 'begin' | 'separate' | 'end'): string {
  return `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
}

/** The field's result follows, up to `FIELD_END`. Never make an instruction from a user's text. */
export function fieldStart(instruction: string): string {
  return `${fieldMark('begin')}<w:r><w:instrText xml:space="preserve"> ${instruction} </w:instrText></w:r>${fieldMark('separate')}`;
}

export const FIELD_END = fieldMark('end');

export function field(instruction: string, result: string): string {
  return fieldStart(instruction) + run(result) + FIELD_END;
}

/** The text is put on one line of at most `most` characters. */
export function oneLine(text: string, most = Infinity): string {
  const letters = [...printable(text.trim().replace(/\s*[\n\t]\s*/g, ' '))];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}
