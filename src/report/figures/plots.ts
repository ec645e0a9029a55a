/** The page's plots are drawn here for each set of factors, as the page first shows it. */

import { hasDesignValues } from '../../result/design-values.ts';
import { factorSets } from '../../result/factor-sets.ts';
import type { ReportData } from '../../result/report-data.ts';
import { isSingleProblem } from '../document/columns.ts';
import { axesOf } from '../document/figures.ts';
import { simplificationOf } from '../document/simplification.ts';
import { type Markup, textIn } from '../markup/html.ts';
import { simplificationPlot } from '../markup/simplification-plot.ts';
import { casesPlot } from '../page/explorer/cases-plot.ts';
import { packStudy } from '../page/explorer/pack.ts';
import { classesPlot, componentsPlot, formatsPlot } from '../page/explorer/ranges-plot.ts';
import { factorLines, firstView, type View } from '../page/explorer/view.ts';
import type { Figure } from './figure.ts';

/** A plot is drawn only when it is asked for. It gives no figure where there is nothing to draw. */
export interface StudyPlot {
  /** The plot that compares the formats belongs to none of them. */
  readonly format?: string;
  /** The plot adds little to the others, as one against a further axis or before rounding does. */
  readonly isVariant?: boolean;
  draw(): Figure[];
}

/** `drawPlot` sets the title on a line 16 pixels from the top. */
const TITLE_HEIGHT = 21;
const RANGES = 'Each bar runs from the least β to the greatest, and marks the weighted mean.';
const SIMPLIFICATION = 'Scatter, least β and material against the number of factors';
const CASES = 'Each marker is a case, and a dashed line is a target.';

function figureOf(name: string, plot: Markup | false, subject: string, description: string): Figure[] {
  if (!plot) return [];
  const title = textIn(/aria-label="([^"]*)"/.exec(plot.text)?.[1] ?? '');
  return [
    {
      name,
      caption: title + subject,
      description: `${title}. ${description}`,
      svg: plot.text,
      titleHeight: TITLE_HEIGHT,
    },
  ];
}

/** `format` is the result's name for the format whose set of factors the view shows. */
function formatPlots(view: View, format: string): StudyPlot[] {
  const { name, stage, cases } = view.data.formats[view.format];
  const subject = view.data.formats.length > 1 ? `: format ${name}` : '';
  const plot = (words: string, marks: string, draw: () => Markup | false, isVariant = false): StudyPlot => ({
    format,
    isVariant: isVariant || stage === 'optimum',
    draw: () => figureOf(`${name} ${words}`, draw(), subject, `${factorLines(view).join(' ')}. ${marks}`),
  });
  const isOneComponent = view.data.formats[view.format].breakdown?.components.length === 1;
  const axes = axesOf(cases, 'number').map(([axis]) => axis);
  return [
    plot('by class', RANGES, () => classesPlot(view)),
    plot('by component', RANGES, () => componentsPlot(view), isOneComponent),
    ...(axes.length > 0 ? axes : [undefined]).map((axis, k) =>
      plot(`against ${axis ?? 'case'}`, CASES, () => casesPlot({ ...view, axis }), k > 0),
    ),
  ];
}

export function plotsOf(study: ReportData): StudyPlot[] {
  const { formats } = study.result;
  // Designs made to the target all have the same β, and a single problem has nothing to plot.
  if (isSingleProblem(study.result) || formats.some(hasDesignValues)) return [];
  const view = firstView(packStudy(study));
  const simplification = (): Figure[] => {
    const plot = simplificationPlot(study.result.formats);
    return plot
      ? [{ name: 'number of factors', caption: SIMPLIFICATION, description: SIMPLIFICATION, svg: plot.text }]
      : [];
  };
  return [
    { draw: simplification },
    {
      draw: () => figureOf('formats compared', formatsPlot(view), '', RANGES),
      isVariant: simplificationOf(formats) === 'groupings',
    },
    ...factorSets(formats).flatMap(({ position }, format) => formatPlots({ ...view, format }, formats[position].name)),
  ];
}
