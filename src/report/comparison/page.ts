/** `comparison.html` is one file, with no script. */
import type { Comparison } from '../../result/comparison.ts';
import { html, Markup, problem } from '../markup/html.ts';
import { tableParts } from '../markup/tables.ts';
import { pageShell } from '../page/shell.ts';
import { comparisonDocument } from './document.ts';
import { openingOf, sidesLine, titleOf } from './opening.ts';

export function comparisonPage(comparison: Comparison): string {
  const title = titleOf(comparison);
  const sections = comparisonDocument(comparison);
  const main = sections.map(({ id, title, tables, figures = [] }) => {
    const plots = figures.map(({ svg, caption }) => html`<h3>${caption}</h3><figure>${new Markup(svg)}</figure>`);
    const content = [tableParts(tables.slice(0, 1)), plots, tableParts(tables.slice(1))];
    return html`<section id="${id}"><h2>${title}</h2>${content}</section>\n`;
  });
  const nav = sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`);
  const sentences = openingOf(comparison).map((sentence) => html`<li>${sentence}</li>`);
  const opening = html`<div class="opening"><p><strong>${sidesLine(comparison)}</strong></p><ul>${sentences}</ul></div>`;
  return pageShell(
    title,
    html`<header><h1>${title}</h1>${opening}${comparison.warnings.map(problem)}<nav>${nav}</nav></header>\n<main>${main}</main>`,
  );
}
