/** A bar runs from the least β to the greatest and marks the weighted mean, for each class, component or format. */

import type { BetaGroup } from '../../../result/decisions.ts';
import { orNull } from '../../../result/summary.ts';
import { missesTarget } from '../../../result/target-classes.ts';
import {
  type CaseGroup,
  CLASSES_TITLE,
  classesFigure,
  componentsFigure,
  formatsFigure,
} from '../../document/figures.ts';
import { type Content, figure, html, type Markup } from '../../markup/html.ts';
import {
  COLOURS,
  drawPlot,
  GREY,
  type Key,
  label,
  type Plot,
  scaleOf,
  targetKeys,
  targetLine,
  WIDTH,
  widthOf,
  xGrid,
} from '../../markup/plot.ts';
import type { PageFormat } from './data.ts';
import { statisticsOf } from './trial.ts';
import { factorLines, shownBaseline, type View } from './view.ts';

type Range = Pick<BetaGroup, 'mean_beta' | 'min_beta' | 'max_beta'>;

interface RangeRow {
  readonly name: string;
  readonly now: Range | null;
  readonly before?: Range | null;
  /** The target is null unless all the row's cases have the same. */
  readonly target: number | null;
}

const MOST_ROWS = 40;
const PITCH = 30;
/** Each column of numbers has this width. */
const COLUMN = 54;
const [NOW, BELOW] = COLOURS;
const MOST_LABEL = 230;

/** The baseline is thin and grey with an open square; the rest are thick with a disc. */
function bar(from: number, to: number, mean: number | null, y: number, colour: string): Markup {
  const isBefore = colour === GREY;
  const shape = isBefore ? 'm-3.5-3.5h7v7h-7z' : 'm-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0';
  const mark =
    mean !== null &&
    html`<path d="M${mean} ${y}${shape}" fill="${isBefore ? '#fff' : colour}" stroke="${isBefore ? colour : '#fff'}" stroke-width="1.5"/>`;
  return html`<path d="M${from} ${y}H${to}" stroke="${colour}" stroke-width="${isBefore ? 2 : 4}" stroke-linecap="round"/>${mark}`;
}

function key(name: string, colour: string): Key {
  return { name, sample: (x, y) => bar(x - 9, x + 9, x, y, colour) };
}

/** Where targets differ, each row gives its own, and one whose mean misses it is orange. */
function rangePlot(
  view: View,
  rows: readonly RangeRow[],
  subject: string,
  heading: Pick<Plot, 'title' | 'subtitle'>,
): Markup {
  const baseline = shownBaseline(view);
  const listsTargets = new Set(rows.map(({ target }) => target)).size > 1;
  const headings = ['least', 'mean', 'greatest', ...(listsTargets ? ['target'] : [])];
  const right = WIDTH - 8 - COLUMN * headings.length;
  const misses = ({ now, target }: RangeRow): boolean => listsTargets && !!now && missesTarget({ ...now, target });
  const left = Math.min(MOST_LABEL, Math.max(...rows.map(({ name }) => widthOf(name)))) + 18;
  const targets = rows.flatMap((row) => row.target ?? []);
  const ends = rows.flatMap(({ now, before }) => [now, before]).flatMap((r) => (r ? [r.min_beta, r.max_beta] : []));
  const x = scaleOf([...ends, ...targets], left, right, 8, 0.5);
  const bottom = 18 + rows.length * PITCH;
  const draw = (range: Range | null | undefined, y: number, colour: string): Content =>
    range &&
    bar(
      x.pixel(range.min_beta),
      x.pixel(range.max_beta),
      range.mean_beta === null ? null : x.pixel(range.mean_beta),
      y,
      colour,
    );
  const numbers = (texts: readonly string[], y: number): Content =>
    texts.map((text, k) => label(right + 2 + COLUMN * (k + 1), y, text, 'end'));
  const body = rows.map((row, k) => {
    const { name, now, before, target } = row;
    const y = 18 + (k + 0.5) * PITCH;
    const shift = before && now ? 5 : 0;
    return [
      label(left - 12, y + 4, name, 'end', MOST_LABEL),
      target !== null && targetLine(`M${x.pixel(target)} ${y - PITCH / 2}v${PITCH}`),
      draw(before, y - shift, GREY),
      draw(now, y + shift, misses(row) ? BELOW : NOW),
      numbers(
        [now?.min_beta, now?.mean_beta, now?.max_beta, target]
          .slice(0, headings.length)
          .map((value) => figure(value, 'index')),
        y + 4,
      ),
    ];
  });
  return drawPlot({
    ...heading,
    keys: [
      ...(baseline ? [key(`baseline (${baseline.name})`, GREY)] : []),
      key(subject, NOW),
      ...(rows.some(misses) ? [key('mean below its target', BELOW)] : []),
      ...targetKeys(targets),
    ],
    height: bottom + 38,
    body: [
      xGrid(x, 18, bottom),
      label((left + right) / 2, bottom + 32, 'β: least, weighted mean and greatest', 'middle'),
      numbers(headings, 12),
      body,
    ],
  });
}

/** The range is over the cases at `positions`. There is no mean where their weights are all zero. */
function rangeOf(view: View, positions: readonly number[], betaAt: (index: number) => number | null): Range | null {
  const { cases } = view.data.formats[view.format];
  const found = statisticsOf(
    positions.map((index) => ({ beta: betaAt(index) })),
    positions.map((index) => cases[index]),
  );
  return found && { ...found, mean_beta: orNull(found.mean_beta) };
}

/** The rows show these groups of the chosen format's cases, at the trial's factors. */
function rowsOf(view: View, groups: readonly CaseGroup[]): RangeRow[] {
  const baseline = shownBaseline(view);
  return groups.map(({ name, members, target }) => ({
    name,
    now: rangeOf(view, members, (index) => view.trials[view.format].outcomes[index].beta),
    before: baseline && rangeOf(view, members, (index) => baseline.betas[index]),
    target,
  }));
}

/** A campaign too large to list its cases is drawn from its breakdown, whose groups have no target where all share the format's. */
function storedRows({ target: shared }: PageFormat, groups: readonly BetaGroup[] = []): RangeRow[] {
  return groups.map(({ label, target = shared, ...now }) => ({ name: String(label), now, target }));
}

export function hasClasses({ cases, breakdown }: PageFormat): boolean {
  return !!breakdown?.classes || cases.some(({ target }) => target !== cases[0].target);
}

function groupsPlot(view: View, title: string, rows: readonly RangeRow[]): Markup | false {
  if (rows.length === 0) return false;
  const isCut = rows.length > MOST_ROWS;
  const hasTargets = rows.every(({ target }) => target !== null);
  const height = ({ now, target }: RangeRow): number =>
    (now?.min_beta ?? -Number.MAX_VALUE) - ((hasTargets && target) || 0);
  const shown = isCut ? rows.toSorted((a, b) => height(a) - height(b)).slice(0, MOST_ROWS) : rows;
  return rangePlot(view, shown, 'this format', {
    title: `${title}${isCut ? `: the lowest ${MOST_ROWS} of ${rows.length}` : ''}`,
    subtitle: factorLines(view),
  });
}

export function classesPlot(view: View): Markup | false {
  const format = view.data.formats[view.format];
  const classes = classesFigure(format.cases);
  return groupsPlot(
    view,
    CLASSES_TITLE,
    classes ? rowsOf(view, classes.groups) : storedRows(format, format.breakdown?.classes),
  );
}

/** A component whose cases differ in target has a row for each class. */
export function componentsPlot(view: View): Markup | false {
  const format = view.data.formats[view.format];
  const { cases } = format;
  const { title, groups } = componentsFigure(cases);
  if (groups.length === 0) return groupsPlot(view, title, storedRows(format, format.breakdown?.components));
  const split = groups.flatMap((group) => {
    const classes = classesFigure(group.members.map((index) => cases[index]))?.groups;
    return (
      classes?.map(({ name, members, target }) => ({
        name: `${group.name}, ${name}`,
        members: members.map((k) => group.members[k]),
        target,
      })) ?? group
    );
  });
  // Rows that are just the classes are in the plot of those.
  return split.length !== classesFigure(cases)?.groups.length && groupsPlot(view, title, rowsOf(view, split));
}

export function formatsPlot(view: View): Markup | false {
  const { data, trials } = view;
  const chosen = data.formats[view.format];
  const compared = formatsFigure(
    data.formats.map(({ name }) => name),
    chosen.cases,
  );
  if (!compared) return false;
  const baseline = shownBaseline(view);
  const names = data.formats.map(({ name, status }, k) => {
    const remark = trials[k].isResult ? status : 'trial';
    return remark === 'optimal' || remark === 'evaluated' ? name : `${name} (${remark})`;
  });
  const before = baseline && rangeOf(view, compared.groups[0].members, (index) => baseline.betas[index]);
  const target = hasClasses(chosen) ? null : (chosen.cases[0] ?? chosen).target;
  const classes = classesFigure(chosen.cases)?.groups ?? [];
  const rows =
    classes.length > 0 && classes.length * names.length <= MOST_ROWS
      ? classes.flatMap((group) =>
          names.flatMap((name, format) => rowsOf({ ...view, format }, [{ ...group, name: `${group.name}: ${name}` }])),
        )
      : names.map((name, k): RangeRow => ({ name, now: trials[k].summary, before, target }));
  return rangePlot(view, rows, 'format', {
    title: compared.title,
    subtitle: trials.every(({ isResult }) => isResult)
      ? []
      : ['Each at the factors of the result, unless it is marked as a trial'],
  });
}
