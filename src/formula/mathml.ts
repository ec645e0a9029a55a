/** The page shows a typeset formula as MathML. */
import { escaped } from '../util/escape.ts';
import type { Box } from './boxes.ts';
import type { Comparison, Syntax } from './syntax.ts';
import { typeset } from './typeset.ts';

const TOKEN_TAGS = {
  name: 'mi',
  upright: 'mi mathvariant="normal"',
  number: 'mn',
  text: 'mtext',
  operator: 'mo',
  sign: 'mo form="prefix"',
};

function element(tag: string, ...children: readonly string[]): string {
  return `<${tag}>${children.join('')}</${tag.split(' ')[0]}>`;
}

function markup(box: Box): string {
  switch (box.kind) {
    case 'row':
      return element('mrow', ...box.items.map(markup));
    case 'subscript':
    case 'superscript':
      return element(box.kind === 'subscript' ? 'msub' : 'msup', markup(box.base), markup(box.script));
    case 'fraction':
      return element('mfrac', markup(box.above), markup(box.below));
    case 'root':
      return element('msqrt', markup(box.inner));
    case 'fenced': {
      const inner = markup(box.inner);
      const tag = /<(mfrac|mtable)/.test(inner) ? 'mo' : 'mo stretchy="false"';
      return element('mrow', element(tag, box.open), inner, element(tag, box.close));
    }
    case 'cases': {
      const lines = box.lines.map((line) => element('mtr', ...line.map((part) => element('mtd', markup(part)))));
      return element('mrow', element('mo', '{'), element('mtable', ...lines));
    }
    default:
      return element(TOKEN_TAGS[box.kind], escaped(box.text).replaceAll('\u00a0', '&#160;'));
  }
}

/** The result is a `<math>` element, in which names are escaped. */
export function mathml(formula: Syntax | Comparison): string {
  return element('math displaystyle="true"', markup(typeset(formula)));
}
