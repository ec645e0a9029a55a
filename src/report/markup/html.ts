/** Templates make HTML and SVG. Whatever is put into a template is escaped, unless a template made it. */

import { mathml } from '../../formula/mathml.ts';
import type { Comparison, Syntax } from '../../formula/syntax.ts';
import { escaped } from '../../util/escape.ts';
import { printable } from '../../util/text.ts';
import { show } from '../document/digits.ts';
import type { Quantity, Value } from '../document/table.ts';

/** This text is already markup. Never make one from a user's text. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** `false` and absent values leave nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function inert(text: string): string {
  return escaped(text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, printable)).replaceAll("'", '&#39;');
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** The result is the text that a template was given for an attribute. */
export function textIn(attribute: string): string {
  return attribute.replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => ENTITIES[name]);
}

function textOf(content: Content): string {
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') return inert(content);
  if (content instanceof Markup) return content.text;
  return content ? content.map(textOf).join('') : '';
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, k) => text + textOf(contents[k - 1]) + part));
}

export function math(formula: Syntax | Comparison): Markup {
  return new Markup(mathml(formula));
}

/** A number has the terminal's digits, and a true minus sign. */
export function figure(value: Value, quantity: Quantity): string {
  return typeof value === 'number' ? show(value, quantity).replaceAll('-', '−') : show(value, quantity);
}

export function note(content: Content): Markup {
  return html`<p class="note">${content}</p>`;
}

export function problem(content: Content): Content {
  return content && html`<p class="problem">${content}</p>`;
}
