/** Word holds a typeset formula as an equation that can be edited, in OMML (ECMA-376 part 1, 22.1). */
import { escaped } from '../util/escape.ts';
import { displayWidth } from '../util/text.ts';
import { type Box, row, token } from './boxes.ts';
import type { Comparison, Syntax } from './syntax.ts';
import { typeset } from './typeset.ts';

/** These widths are estimates in ems, on the wide side. */
const LETTER = 0.62;
const OPERATOR = 1;
const FENCES = 1;
const SCRIPT_SCALE = 0.7;

const FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>';
/** A line is broken at the first of these operators, and at a later one only where a part is still too wide. */
const BREAKS = [/,/, /[≤≥<>=]/, /[+−]/, /·/];

function widthOf(box: Box): number {
  switch (box.kind) {
    case 'row':
      return box.items.reduce((total, item) => total + widthOf(item), 0);
    case 'subscript':
    case 'superscript':
      return widthOf(box.base) + SCRIPT_SCALE * widthOf(box.script);
    case 'fraction':
      return Math.max(widthOf(box.above), widthOf(box.below)) + LETTER;
    case 'root':
    case 'fenced':
      return widthOf(box.inner) + FENCES;
    case 'cases':
      return FENCES + Math.max(...box.lines.map(([value]) => widthOf(value))) + conditionWidth(box);
    case 'operator':
      return box.text === '·' ? LETTER : OPERATOR;
    default:
      return LETTER * displayWidth(box.text);
  }
}

function conditionWidth({ lines }: Extract<Box, { kind: 'cases' }>): number {
  return OPERATOR + Math.max(...lines.map(([, condition]) => widthOf(condition)));
}

/** The parts of a row are kept whole where they fit in `room`. A comma ends a part, and any other operator opens one. */
function partsOf(items: readonly Box[], room: number, [at, ...weaker]: readonly RegExp[]): Box[] {
  if (!at || widthOf(row(...items)) <= room) return [row(...items)];
  const parts: Box[][] = [[]];
  for (const item of items) {
    const last = parts[parts.length - 1];
    if (item.kind !== 'operator' || !at.test(item.text)) last.push(item);
    else if (item.text !== ',') parts.push([item]);
    else parts.splice(-1, 1, [...last, item], []);
  }
  return parts.flatMap((part) => partsOf(part, room, weaker));
}

function linesOf(items: readonly Box[], room: number): Box[][] {
  const lines: Box[][] = [];
  let filled = 0;
  for (const part of partsOf(items, room, BREAKS)) {
    const width = widthOf(part);
    // A part that must be broken within itself stays beside a short lead, as in 2·(…).
    const staysBeside = width > room && filled < room / 4;
    if (lines.length === 0 || (filled + width > room && !staysBeside)) {
      lines.push([]);
      filled = 0;
    }
    filled += width;
    lines[lines.length - 1].push(...(part.kind === 'row' ? part.items : [part]));
  }
  return lines;
}

function element(name: string, ...children: readonly string[]): string {
  return `<m:${name}>${children.join('')}</m:${name}>`;
}

function delimited(open: string, close: string, inner: string): string {
  return element('d', element('dPr', `<m:begChr m:val="${open}"/><m:endChr m:val="${close}"/>`), element('e', inner));
}

/** Words are marked as ordinary text, or LibreOffice would take a name such as `size` for one of its commands. */
function run({ kind, text }: Extract<Box, { text: string }>): string {
  const isText = kind === 'text' || kind === 'upright' || (kind === 'name' && !/^\p{L}$/u.test(text));
  // LibreOffice puts such text between straight quotes, which one within it would end.
  const shown = escaped(text.replaceAll('"', '″'));
  return element('r', isText ? '<m:rPr><m:nor/></m:rPr>' : '', FONT, `<m:t xml:space="preserve">${shown}</m:t>`);
}

function rowMarkup(items: readonly Box[], room: number): string {
  const lines = linesOf(items, room).map((line, k) => {
    const spare = room - widthOf(row(...line));
    // LibreOffice needs an operand before an operator that opens a line.
    const shown = k > 0 ? [token('text', '\u00a0'), ...line] : line;
    return shown.map((item) => markup(item, Math.max(widthOf(item) + spare, room / 2))).join('');
  });
  return lines.length > 1 ? element('eqArr', ...lines.map((line) => element('e', line))) : lines.join('');
}

function markup(box: Box, room: number): string {
  switch (box.kind) {
    case 'row':
      return rowMarkup(box.items, room);
    case 'subscript':
      return element('sSub', element('e', markup(box.base, room)), element('sub', markup(box.script, Infinity)));
    case 'superscript': {
      const base = markup(box.base, Math.max(room - SCRIPT_SCALE * widthOf(box.script), room / 2));
      return element('sSup', element('e', base), element('sup', markup(box.script, room)));
    }
    case 'fraction': {
      const [above, below] = [box.above, box.below].map((part) => markup(part, room - LETTER));
      return element('f', element('num', above), element('den', below));
    }
    case 'root': {
      const inner = element('e', markup(box.inner, room - FENCES));
      return element('rad', element('radPr', '<m:degHide m:val="1"/>'), element('deg'), inner);
    }
    case 'fenced':
      return delimited(box.open, box.close, markup(box.inner, room - FENCES));
    case 'cases': {
      const conditions = Math.min(conditionWidth(box), room / 2);
      const rooms = [room - FENCES - conditions, conditions];
      const lines = box.lines.map((line) =>
        element('mr', ...line.map((part, k) => element('e', markup(part, rooms[k])))),
      );
      return delimited('{', '', element('m', ...lines));
    }
    default:
      return run(box);
  }
}

/** On one line, the formula takes about this many ems. */
export function formulaWidth(formula: Syntax | Comparison): number {
  return widthOf(typeset(formula));
}

/** The result is one `<m:oMath>` element, broken into lines of at most `room` ems where its operators allow. */
export function omml(formula: Syntax | Comparison, room = Infinity): string {
  return element('oMath', markup(typeset(formula), room));
}
