/** β is plotted against a numeric axis. Where the cases also differ by an option, each component has a panel, and where they differ in target, each class. */

import type { CaseResult } from '../../../result/case.ts';
import { grouped } from '../../../util/cached.ts';
import { axesOf, axisFigure, classesFigure, sharedTarget } from '../../document/figures.ts';
import { targetWords } from '../../document/summary.ts';
import { own } from '../../document/table.ts';
import { type Content, figure, html, type Markup } from '../../markup/html.ts';
import {
  colourOf,
  drawPlot,
  GREY,
  INK,
  type Key,
  label,
  markerPath,
  type Scale,
  scaleOf,
  targetKeys,
  targetLine,
  WIDTH,
  xGrid,
  yGrid,
} from '../../markup/plot.ts';
import { factorLines, shownBaseline, type View } from './view.ts';

/** More cases than this in one format would hide each other, and make dragging slow. */
export const MOST_PLOTTED = 5000;
const MOST_OPTIONS = 8;
const MOST_PANELS = 24;
const MOST_KEYS = 24;
const MARGIN = { left: 46, right: 12, gap: 32, top: 22, bottom: 24 };

interface Point {
  readonly index: number;
  readonly item: CaseResult;
  readonly x: number;
  readonly beta: number | null;
  readonly baseline: number | null;
  readonly series: number;
}

function band(path: string): Markup {
  return html`<path d="${path}" fill="${GREY}" fill-opacity="0.2" stroke="${GREY}" stroke-opacity="0.7" stroke-linejoin="round"/>`;
}

/** Each component's band lies between its least and its greatest β in the baseline. */
function baselineBands(points: readonly Point[], x: Scale, y: Scale): Content {
  const known = points.filter(({ baseline }) => baseline !== null).sort((a, b) => a.x - b.x);
  return [...grouped(known, ({ item }) => item.component).values()].map((ofComponent) => {
    const columns = [...grouped(ofComponent, (point) => point.x)];
    const edge = (pick: typeof Math.min): string[] =>
      columns.map(([at, all]) => `${x.pixel(at)} ${y.pixel(pick(...all.map(({ baseline }) => baseline as number)))}`);
    const widening = columns.length === 1 ? 'm-7 -1h14v2h-14z' : '';
    return band(`M${[...edge(Math.max), ...edge(Math.min).reverse()].join('L')}z${widening}`);
  });
}

/** A line joins the cases that differ in the axis alone, and breaks at a case without β. */
function lines(points: readonly Point[], axis: string, x: Scale, y: Scale): Content {
  const others = ({ item }: Point): string => JSON.stringify([item.component, { ...item.labels, [axis]: 0 }]);
  return [...grouped(points, others).values()].map((line) => {
    line.sort((a, b) => a.x - b.x);
    const moves = line.map(({ x: at, beta }, k) =>
      beta === null ? '' : `${k > 0 && line[k - 1].beta !== null ? 'L' : 'M'}${x.pixel(at)} ${y.pixel(beta)}`,
    );
    return html`<path d="${moves.join('')}" fill="none" stroke="${colourOf(line[0].series)}" stroke-opacity="0.6"/>`;
  });
}

function markers(points: readonly Point[], x: Scale, y: Scale): Content {
  return points.map(
    ({ index, x: at, beta, series }) =>
      beta !== null &&
      html`<path data-case="${index}" d="${markerPath(series, x.pixel(at), y.pixel(beta))}" fill="${colourOf(series)}"/>`,
  );
}

/** A line crosses the panel only if all its cases have that target. Otherwise each case has a dash at its own. */
function targetMarks(points: readonly Point[], x: Scale, y: Scale, width: number): Content {
  const shared = sharedTarget(points.map(({ item }) => item));
  if (shared !== null) return targetLine(`M0 ${y.pixel(shared)}h${width}`);
  const dashes = points.flatMap(({ x: at, item: { target } }) =>
    target === null ? [] : `M${x.pixel(at)} ${y.pixel(target)}m-3 0h6`,
  );
  return dashes.length > 0 && targetLine(dashes.join(''));
}

function legendOf(names: readonly string[], view: View): Key[] {
  const baseline = shownBaseline(view);
  const series = names.map(
    (name, k): Key => ({ name, sample: (x, y) => html`<path d="${markerPath(k, x, y)}" fill="${colourOf(k)}"/>` }),
  );
  const sample: Key['sample'] = (x, y) => band(`M${x - 9} ${y - 4}h18v8h-18z`);
  return [
    ...(names.length > 1 && names.length <= MOST_KEYS ? series : []),
    ...(baseline ? [{ name: `baseline (${baseline.name})`, sample }] : []),
  ];
}

export function casesPlot(view: View): Markup | false {
  const { data, axis } = view;
  const { cases } = data.formats[view.format];
  if (cases.length < 2 || cases.length > MOST_PLOTTED) return false;
  const { title, axisName, groups: components, xs } = axisFigure(cases, axis);
  const classes = classesFigure(cases)?.groups ?? [];
  const classNames = new Map(classes.length <= MOST_PANELS ? classes.map(({ name, target }) => [target, name]) : []);
  const cells = grouped(cases, ({ component, target }) => JSON.stringify([classNames.get(target), component]));
  const variesInPanel = (name: string): boolean =>
    classNames.size === 0 ||
    [...cells.values()].some((alike) => new Set(alike.map(({ labels }) => own(labels, name))).size > 1);
  // With one component, a second numeric axis tells the lines apart as well as an option does.
  const options = [...axesOf(cases, 'string'), ...(components.length === 1 ? axesOf(cases, 'number') : [])].filter(
    ([name, values]) => name !== axis && values.length <= MOST_OPTIONS && variesInPanel(name),
  );
  const option = axis !== undefined && cells.size <= MOST_PANELS ? options[0]?.[0] : undefined;
  const seriesOf = ({ component, labels }: CaseResult): string =>
    option === undefined ? component : `${option}: ${figure(own(labels, option), 'stated')}`;
  const names = [...new Set(cases.map(seriesOf))];
  const points = cases.flatMap((item, index): Point[] => {
    const x = xs[index];
    const { beta } = view.trials[view.format].outcomes[index];
    const baseline = shownBaseline(view)?.betas[index] ?? null;
    return x !== undefined ? [{ index, item, x, beta, baseline, series: names.indexOf(seriesOf(item)) }] : [];
  });

  const panelOf = ({ item: { component, target } }: Point): string => {
    const name = classNames.get(target);
    if (option === undefined || components.length === 1)
      return name === undefined ? '' : `${name} (${targetWords(target)})`;
    if (name === undefined) return component;
    const isWhole = components.some((group) => group.name === component && group.target === target);
    return `${component}${isWhole ? '' : `, ${name}`} (${targetWords(target)})`;
  };
  const panels = [...grouped(points, panelOf)];
  const across = panels.length === 4 ? 2 : Math.min(3, panels.length);
  const width = Math.floor((WIDTH - MARGIN.left - MARGIN.right - (across - 1) * MARGIN.gap) / across);
  const height = [320, 220, 130][panels.length > 4 ? 2 : Math.min(1, across - 1)];
  const pitch = MARGIN.top + height + MARGIN.bottom;
  // The result's own β are within the scale too, which keeps it still for small changes.
  const levels = points.flatMap(({ item, beta, baseline }) => [beta, baseline, item.beta, item.target]);
  const y = scaleOf(
    levels.filter((level) => level !== null),
    height,
    0,
    across > 1 ? 6 : 8,
    0.5,
  );
  const x = scaleOf(
    points.map((point) => point.x),
    0,
    width,
    across > 1 ? 7 : Math.min(10, axis === undefined ? points.length - 1 : 10),
  );
  const body = panels.map(([name, shown], k) => {
    const left = MARGIN.left + (k % across) * (width + MARGIN.gap);
    return html`<g transform="translate(${left} ${MARGIN.top + Math.floor(k / across) * pitch})">${[
      html`<g font-weight="bold">${label(0, -7, name, 'start', width)}</g>`,
      xGrid(x, 0, height),
      yGrid(y, 0, width, k % across === 0 ? (at) => figure(at, 'stated') : undefined),
      html`<path d="M0 0v${height}h${width}" fill="none" stroke="${INK}"/>`,
      k % across === 0 && label(-38, height / 2 + 4, 'β', 'middle'),
      baselineBands(shown, x, y),
      targetMarks(shown, x, y, width),
      axis !== undefined && lines(shown, axis, x, y),
      markers(shown, x, y),
    ]}</g>`;
  });
  const bottom = Math.ceil(panels.length / across) * pitch + 12;
  const absent = cases.length - points.length;
  return drawPlot({
    title,
    subtitle: [...factorLines(view), ...(absent > 0 ? [`(${absent} cases without ${axisName} left out)`] : [])],
    keys: [...legendOf(names, view), ...targetKeys(points.flatMap(({ item }) => item.target ?? []))],
    height: bottom + 8,
    body: [body, label((WIDTH + MARGIN.left - MARGIN.right) / 2, bottom, axisName, 'middle')],
  });
}
