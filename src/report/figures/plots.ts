/** The page's plots are drawn here for each format, as the page first shows it. */

import { hasDesignValues } from '../../result/design-values.ts';
import type { ReportData } from '../../result/report-data.ts';
import { isSingleProblem } from '../document/columns.ts';
import { axesOf } from '../document/figures.ts';
import { type Markup, textIn } from '../markup/html.ts';
import { casesPlot } from '../page/explorer/cases-plot.ts';
import { packStudy } from '../page/explorer/pack.ts';
import { componentsPlot, formatsPlot } from '../page/explorer/ranges-plot.ts';
import { factorLines, firstView, type View } from '../page/explorer/view.ts';
import type { Figure } from './figure.ts';

/** A plot is drawn only when it is asked for. It gives no figure where there is nothing to draw. */
export interface StudyPlot {
  /** The plot that compares the formats belongs to none of them. */
  readonly format?: string;
  /** The plot repeats another, against a further axis. */
  readonly isVariant?: boolean;
  draw(): Figure[];
}

/** `drawPlot` sets the title on a line 16 pixels from the top. */
const TITLE_HEIGHT = 21;
const RANGES = 'Each bar runs from the least β to the greatest, and marks the weighted mean.';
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

function formatPlots(view: View): StudyPlot[] {
  const { name: format, cases } = view.data.formats[view.format];
  const subject = view.data.formats.length > 1 ? `: format ${format}` : '';
  const described = (marks: string): string => `${factorLines(view).join(' ')}. ${marks}`;
  const axes = axesOf(cases, 'number').map(([axis]) => axis);
  const againstAxes = (axes.length > 0 ? axes : [undefined]).map((axis, k): StudyPlot => {
    const name = `${format} against ${axis ?? 'case'}`;
    const draw = (): Figure[] => figureOf(name, casesPlot({ ...view, axis }), subject, described(CASES));
    return { format, isVariant: k > 0, draw };
  });
  const draw = (): Figure[] => figureOf(`${format} by component`, componentsPlot(view), subject, described(RANGES));
  return [{ format, draw }, ...againstAxes];
}

export function plotsOf(study: ReportData): StudyPlot[] {
  // Designs made to the target all have the same β, and a single problem has nothing to plot.
  if (isSingleProblem(study.result) || study.result.formats.some(hasDesignValues)) return [];
  const view = firstView(packStudy(study));
  return [
    { draw: () => figureOf('formats compared', formatsPlot(view), '', RANGES) },
    ...view.data.formats.flatMap((_, format) => formatPlots({ ...view, format })),
  ];
}
