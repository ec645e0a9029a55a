/** The explorer follows the factors. Each region is drawn here for the file, and again by the script. */

import { normalCdf } from '../../../numerics/normal.ts';
import type { CaseResult } from '../../../result/case.ts';
import { caseAnalysisTables, caseFacts } from '../../document/cases.ts';
import { caseName } from '../../document/columns.ts';
import { GAP, isDecimal } from '../../document/digits.ts';
import { axesOf } from '../../document/figures.ts';
import { BY_CLASS_COLUMN, OUTCOME_COLUMNS, STATISTICS } from '../../document/summary.ts';
import { column, symbolOf, tableOf } from '../../document/table.ts';
import { type Content, html, type Markup, math, note, problem } from '../../markup/html.ts';
import { STEP_SLACK } from '../../markup/plot.ts';
import { tableParts } from '../../markup/tables.ts';
import { casesPlot, MOST_PLOTTED } from './cases-plot.ts';
import type { PageFactor, PageFormat } from './data.ts';
import { classesPlot, componentsPlot, formatsPlot, hasClasses } from './ranges-plot.ts';
import { statisticsOf, type Trial } from './trial.ts';
import { factorLines, shownBaseline, type View } from './view.ts';

/** Each button sets every factor at once, from the field that is its key. */
const PRESETS = { value: 'Reset', today: 'Today’s', rounded: 'Rounded' } as const;
export type Preset = keyof typeof PRESETS;

/** A slider has at least this many steps, each a power of ten. */
const SLIDER_STEPS = 40;

export function fieldText(value: number): string {
  return Number.isNaN(value) ? '' : String(Number(value.toPrecision(isDecimal(value) ? 12 : 5)));
}

function factorControl(factor: PageFactor, value: number, position: number): Markup {
  const { name, least, greatest, lockedBecause } = factor;
  const step = Number((10 ** Math.floor(Math.log10((greatest - least) / SLIDER_STEPS || 0.01))).toPrecision(1));
  const [min, max] = [Math.ceil(least / step - STEP_SLACK), Math.floor(greatest / step + STEP_SLACK)].map((count) =>
    Number((count * step).toPrecision(12)),
  );
  const common = html`data-factor="${position}" value="${fieldText(value)}"${least === greatest && html` disabled`}`;
  return html`<div class="factor"><span>${math(symbolOf(name))}</span><input type="range" aria-label="${name}" min="${min}" max="${max}" step="${step}" ${common}><input type="number" aria-label="${name}" step="${step}" ${common}></div>${lockedBecause && note(lockedBecause)}`;
}

function factorControls({ data, trials, format }: View): Content {
  const { factors, live } = data.formats[format];
  const controls = factors.map((factor, k) => factorControl(factor, trials[format].factors[k], k));
  if (typeof live === 'string')
    return [controls, note([factors.length > 0 && 'The factors cannot be changed here. ', live])];
  const buttons = (Object.keys(PRESETS) as Preset[])
    .filter((preset) => factors.every((factor) => factor[preset] !== undefined))
    .map((preset) => {
      const isBarred = factors.some((factor) => factor.lockedBecause && factor[preset] !== factor.value);
      const barred = isBarred && html` disabled title="This needs another value of a factor that cannot be changed."`;
      return html`<button type="button" data-preset="${preset}"${barred}>${PRESETS[preset]}</button>`;
    });
  return [controls, html`<div class="buttons">${buttons}</div>`];
}

/** A sentence warns where a format's result must not be taken for an answer. */
export function distrust({ name, status, summary }: Pick<PageFormat, 'name' | 'status' | 'summary'>): string | false {
  if (!summary) return `Format ${name} has cases without a β.`;
  if (status === 'infeasible') return `Format ${name} is infeasible: its factors break its constraints.`;
  return status === 'not-converged' && `The search in format ${name} did not converge: its factors are no optimum.`;
}

function summary(view: View): Content {
  const format = view.data.formats[view.format];
  const trial = view.trials[view.format];
  const baseline = shownBaseline(view);
  const columns: [string, Pick<Trial, 'summary' | 'objective'>][] = [['result', format]];
  if (!trial.isResult) columns.unshift(['trial', trial]);
  if (baseline) {
    const statistics = statisticsOf(
      baseline.betas.map((beta) => ({ beta })),
      format.cases,
    );
    const material = typeof format.summary?.material === 'number' ? 1 : null;
    columns.push(['baseline', { summary: statistics && { ...statistics, material }, objective: null }]);
  }
  const rows = hasClasses(format) ? [BY_CLASS_COLUMN, ...Object.values(STATISTICS)] : OUTCOME_COLUMNS;
  const figures = tableOf({ id: 'trial', title: '' }, rows, [
    column('', 'text', ({ heading }) => heading),
    ...columns.map(([heading, outcome]) =>
      column<(typeof OUTCOME_COLUMNS)[number]>(
        heading,
        'index',
        ({ value }) => value({ ...outcome, target: format.target }) ?? GAP,
        {
          style: ({ quantity }) => ({ quantity }),
        },
      ),
    ),
  ]);
  return [
    html`<h4 class="caption">${factorLines(view).join(' ')}</h4>`,
    [distrust(format), ...trial.problems].map(problem),
    tableParts(figures),
    !trial.isResult && [
      note('A trial’s β is read from stored curves, to within 0.005.'),
      format.constraints.length > 0 &&
        note(`A trial is not held to the constraints: ${format.constraints.join('; ')}.`),
    ],
  ];
}

function selectedCase(view: View): Content {
  const { cases } = view.data.formats[view.format];
  const { isResult, outcomes } = view.trials[view.format];
  const { selected } = view;
  if (cases.length === 0) return false;
  const item = cases[selected];
  const { beta } = outcomes[selected];
  const tried = { ...item, ...outcomes[selected], pf: beta === null ? null : normalCdf(-beta) } as CaseResult;
  const facts = caseFacts(tried, shownBaseline(view)?.betas[selected]).map((table) => ({ ...table, title: '' }));
  return [
    html`<h4>Case ${selected + 1} of ${cases.length}: ${caseName(item)}</h4>`,
    tableParts(facts),
    !isResult && note('At the factors of the result, not those of this trial:'),
    tableParts(caseAnalysisTables(item)),
  ];
}

/** Each region is keyed by the id of the element that holds it. */
export const REGIONS = {
  factors: factorControls,
  summary,
  case: selectedCase,
  'plot-classes': classesPlot,
  'plot-cases': casesPlot,
  'plot-components': componentsPlot,
  'plot-formats': formatsPlot,
} satisfies Record<string, (view: View) => Content>;
export type Region = keyof typeof REGIONS;

function chooser(id: string, title: string, names: readonly string[], chosen: string | undefined): Content {
  const options = names.map(
    (name, k) => html`<option value="${k}"${name === chosen && html` selected`}>${name}</option>`,
  );
  return names.length > 1 && html`<label>${title} <select id="${id}">${options}</select></label>`;
}

function plotFigure(view: View, id: Extract<Region, `plot-${string}`>, attributes: Content = false): Content {
  const plot = REGIONS[id](view);
  return html`<figure><div id="${id}"${plot && attributes}>${plot}</div><button type="button" class="scripted" data-download="${id}">Download SVG</button></figure>`;
}

export function explorer(view: View): Markup {
  const { formats, baseline } = view.data;
  const format = formats[view.format];
  const count = format.cases.length;
  const controls = [
    chooser(
      'format',
      'Format',
      formats.map(({ name }) => name),
      format.name,
    ),
    html`<div id="factors">${factorControls(view)}</div>`,
    chooser(
      'axis',
      'Plot against',
      axesOf(format.cases, 'number').map(([name]) => name),
      view.axis,
    ),
    baseline && html`<label><input type="checkbox" id="baseline" checked> Compare with the baseline</label>`,
  ];
  const picker = html`<label class="scripted note">Point at a case, use the arrow keys in the plot, or enter its number: <input type="number" id="case-number" min="1" max="${count}" value="${view.selected + 1}"></label>`;
  const plots = [
    hasClasses(format) && plotFigure(view, 'plot-classes'),
    plotFigure(view, 'plot-cases', html` tabindex="0" role="group" aria-label="Cases. The arrow keys choose one."`),
    count > MOST_PLOTTED && note(`With more than ${MOST_PLOTTED} cases in a format, single cases are not plotted.`),
    count > 1 && picker,
    html`<div id="case" aria-live="polite">${selectedCase(view)}</div>`,
    plotFigure(view, 'plot-components'),
    plotFigure(view, 'plot-formats'),
  ];
  return html`<p class="note unscripted">To try other factors and formats, open this file in a browser with JavaScript.</p>
<div class="explorer"><aside><form class="scripted" autocomplete="off" novalidate>${controls}</form><div id="summary" aria-live="polite">${summary(view)}</div></aside><div>${plots}</div></div>`;
}
