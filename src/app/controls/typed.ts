/** Typed and pasted text is read by the campaign's own rules. What they refuse is kept as typed, so its fault shows. */
import { cleanKey, typedNumber } from '../../campaign/spelling.ts';
import { type Parsed, parseComparison, parseFormula } from '../../formula/parse.ts';
import type { Comparison, Syntax } from '../../formula/syntax.ts';
import type { Field } from './grid-model.ts';

export const LIST_SEPARATOR = '; ';

export function parsed(text: string, kind: Field['kind']): Parsed<Syntax | Comparison> {
  const number = typedNumber(text);
  if (number && 'cause' in number) return { ok: false, ...number, column: 1 };
  return kind === 'condition' ? parseComparison(text, true) : parseFormula(number ? String(number.value) : text);
}

/** An ambiguous number such as 1,234 counts too. */
export function looksNumeric(text: string): boolean {
  return typedNumber(text) !== undefined || /^[-+−]?(?:\d+\.?\d*|\.\d+)(?:e[-+−]?\d+)?$/i.test(text);
}

/** A comma separates numbers only where it cannot be a decimal comma: before a space, or before a decimal point. */
export function itemsIn(typed: string, kind: 'numbers' | 'words'): string[] {
  const text = typed.replace(/^\[([^[\]]*)\]$/, '$1');
  const separators = kind === 'words' ? [/[;\n\t]/, /,/] : [/[;\n\t]/, /,(?=\s|\d*\.)(?![^(]*\))/];
  const separator = separators.find((pattern) => pattern.test(text));
  const words = text.trim().split(/\s+/);
  // In 1 234 the space may group digits.
  const isSpaced = kind === 'numbers' && words.every(looksNumeric) && !/^\d{1,3}(?:\s\d{3})+(?:[.,]\d+)?$/.test(text);
  const items = separator ? text.split(separator) : isSpaced ? words : [text];
  return items.map((item) => item.trim()).filter(Boolean);
}

/** The = of a spreadsheet's formula is dropped, unless Excel would read the rest otherwise. */
function standardFormula(text: string, kind: Field['kind']): string {
  const rest = text.startsWith('=') ? parsed(text.slice(1).trim(), kind) : undefined;
  const formula = rest?.ok && !rest.unlikeExcel ? text.slice(1).trim() : text;
  const number = typedNumber(formula);
  return number && 'value' in number ? String(number.value) : formula;
}

export function standardText(typed: string, { kind }: Field): string {
  const text = typed.trim();
  if (kind === 'prose') return text;
  if (kind === 'text' || kind === 'symbol') return cleanKey(text.replace(/\s*[\n\t]\s*/g, ' '));
  if (kind !== 'numbers' && kind !== 'words') return standardFormula(text, kind);
  return itemsIn(text, kind)
    .map((item) => (kind === 'numbers' ? standardFormula(item, 'number') : item))
    .join(LIST_SEPARATOR);
}

/** Such a text is pasted as cells even while one is being typed in. Prose, a list and a formula may have several lines. */
export function isBlock(text: string, { kind }: Field): boolean {
  if (kind === 'prose' || kind === 'numbers' || kind === 'words') return false;
  const lines = text.trim().split(/[\r\n]+/);
  const isOneFormula =
    (kind === 'formula' || kind === 'condition') && parsed(text, kind).ok && !lines.every(looksNumeric);
  return !isOneFormula && (lines.length > 1 || lines[0].includes('\t'));
}

export function isArithmetic({ kind }: Field): boolean {
  return kind === 'number' || kind === 'formula' || kind === 'condition';
}

/** This gives the choice that a text spells, or the only one that begins with it. */
export function completion(text: string, { choices = [], kind }: Field): number {
  const typed = text.trim().toLowerCase();
  const exact = choices.findIndex((choice) => choice.text === text.trim());
  if (exact >= 0 || typed === '' || kind !== 'text') return exact;
  const starting = choices.flatMap((choice, index) => (choice.text.toLowerCase().startsWith(typed) ? index : []));
  return starting.length === 1 ? starting[0] : -1;
}
