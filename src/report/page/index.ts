/** `report.html` is one file that needs no server and makes no request. */

import { hasDesignValues } from '../../result/design-values.ts';
import { MAX_LIVE_CASES } from '../../result/live.ts';
import type { ReportData } from '../../result/report-data.ts';
import { counted } from '../../util/text.ts';
import { isSingleProblem } from '../document/columns.ts';
import { documentOf, type Section } from '../document/index.ts';
import { allWarnings, cautions } from '../document/notices.ts';
import { openingOf } from '../document/opening.ts';
import { questionOf } from '../document/question.ts';
import { recordOf } from '../document/record.ts';
import { type Content, html, Markup, problem } from '../markup/html.ts';
import { simplificationPlot } from '../markup/simplification-plot.ts';
import { tableParts } from '../markup/tables.ts';
import type { PageData } from './explorer/data.ts';
import { distrust, explorer } from './explorer/index.ts';
import { holdsCases, packStudy } from './explorer/pack.ts';
import { firstView } from './explorer/view.ts';
import { pageShell } from './shell.ts';

/** scripts/page-assets.js puts the script of `browser/` here. */
declare const PAGE_SCRIPT: string;

function scripts(data: PageData): Markup {
  // Without a `<`, no text can end the element or open a comment.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return new Markup(`<script type="application/json" id="data">${json}</script>\n<script>${PAGE_SCRIPT}</script>`);
}

export async function pageHtml(study: ReportData): Promise<string> {
  const title = study.result.title || 'Reliability study';
  const data = hasExplorer(study) ? packStudy(study) : undefined;
  return pageShell(title, [
    body(study, title, documentOf({ ...study, record: await recordOf(study) }), data),
    '\n',
    data && scripts(data),
  ]);
}

function question(study: ReportData): Content {
  const description = study.campaign?.description;
  return [
    description && html`<p class="description">${description}</p>`,
    questionOf(study).map((text) => html`<p>${text}</p>`),
  ];
}

/** The first sentence stands out, and each of the others is an item. */
function openingPart([first, ...rest]: readonly string[]): Markup {
  const items = rest.map((sentence) => html`<li>${sentence}</li>`);
  return html`<div class="opening"><p><strong>${first}</strong></p>${items.length > 0 && html`<ul>${items}</ul>`}</div>`;
}

/** A reader must know these things before any table. */
function notices({ result }: ReportData, opening: readonly string[]): Content {
  const warnings = allWarnings(result).length;
  const sentences = [
    ...result.formats.map(distrust),
    ...cautions(result).filter((caution) => !opening.includes(caution)),
    warnings > 0 && html`This run has <a href="#warnings">${counted(warnings, 'warning')}</a>.`,
    !holdsCases(result) &&
      `With more than ${MAX_LIVE_CASES} cases in all, this page has summaries only. Every case is in result.json.`,
  ];
  return sentences.map(problem);
}

/** Designs made to the target all have the same β, and a single problem has nothing to plot. */
function hasExplorer({ result }: ReportData): boolean {
  return !isSingleProblem(result) && !result.formats.some(hasDesignValues);
}

function body(study: ReportData, title: string, sections: readonly Section[], data: PageData | undefined): Markup {
  type Part = readonly [id: string, heading: string, body: Content];
  const plot = simplificationPlot(study.result.formats);
  const having = (role: Section['role']): Part[] =>
    sections
      .filter((section) => section.role === role)
      .map(({ id, title, tables }) => [
        id,
        title,
        [tableParts(tables), id === 'simplification' && plot && html`<figure>${plot}</figure>`],
      ]);
  const warnings = allWarnings(study.result).map((warning) => html`<li>${warning}</li>`);
  const isLive = data?.formats.some(({ live }) => typeof live !== 'string');
  const all: Part[] = [
    ['question', 'Question', question(study)],
    ...having('answer'),
    ['warnings', 'Warnings', warnings.length > 0 && html`<ul>${warnings}</ul>`],
    ['plots', isLive ? 'Plots, and other factors to try' : 'Plots', data && explorer(firstView(data))],
    ...having('input'),
    ...having('analysis'),
    ...having('record'),
  ];
  const shown = all.filter(([, , content]) => html`${content}`.text !== '');
  const opening = openingOf(study);
  return html`<header><h1>${title}</h1>${openingPart(opening)}${notices(study, opening)}<nav>${shown.map(([id, heading]) => html`<a href="#${id}">${heading}</a>`)}</nav></header>
<main>${shown.map(([id, heading, content]) => html`<section id="${id}"><h2>${heading}</h2>${content}</section>\n`)}</main>`;
}
