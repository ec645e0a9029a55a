/** These are the tables of a sweep, and its list of points. */

import { definitionOf } from '../../reliability/methods.ts';
import type { BetaGroup } from '../../result/decisions.ts';
import type { AnsweredPoint, SweepFormat, SweepPoint, SweepResult } from '../../result/sweep.ts';
import { methodName } from '../document/columns.ts';
import { show } from '../document/digits.ts';
import {
  BELOW_TARGET,
  OUTCOME_COLUMNS,
  STATISTICS,
  TARGET_COLUMN,
  targetMark,
  targetWords,
} from '../document/summary.ts';
import { type Column, column, namesIn, own, type Table, tableOf, type Value } from '../document/table.ts';

const MARKS = {
  '!': 'on a bound: the bound decides it, not the target',
  '?': 'not determined: other values are as good',
  [BELOW_TARGET.mark]: BELOW_TARGET.meaning,
};
const NO_MULTIPLES = 'none';
const WORDS = {
  infeasible: 'no factors keep the constraints',
  'not-converged': 'a case has no β, or the optimum could not be verified',
  invalid: 'the campaign is refused with these values',
  [NO_MULTIPLES]: 'no multiples of the steps were found that keep the constraints',
};

type Figure = Column<AnsweredPoint>;

function answered<Point extends SweepPoint>(points: readonly Point[]): (Point & AnsweredPoint)[] {
  return points.filter((point): point is Point & AnsweredPoint => point.summary !== null);
}

function doubtOn(point: AnsweredPoint, name: string): '?' | undefined {
  return point.undetermined?.factors.includes(name) ? '?' : undefined;
}

function optimumFactors({ free_factors }: SweepFormat): Figure[] {
  return free_factors.map(
    (name): Figure =>
      column(name, 'factor', ({ factors }) => own(factors, name), {
        style: (point) => ({ mark: doubtOn(point, name) ?? (point.on_bounds.includes(name) ? '!' : undefined) }),
      }),
  );
}

function hasSteps(points: readonly SweepPoint[]): boolean {
  return answered(points).some(({ rounded }) => rounded !== undefined);
}

function roundedFactors({ free_factors }: SweepFormat): Figure[] {
  return free_factors.map(
    (name): Figure =>
      column(name, 'rounded', ({ factors }) => own(factors, name), {
        style: (point) => ({ mark: doubtOn(point, name) }),
      }),
  );
}

/** The figure is read at a point's rounded set. `none` stands in where the point has none. */
function atRounded(figure: Figure, none: Value = NO_MULTIPLES): Figure {
  const setOf = (point: AnsweredPoint): AnsweredPoint | undefined =>
    point.rounded ? { ...point, ...point.rounded, classes: point.rounded.breakdown?.classes } : undefined;
  return {
    ...figure,
    value: (point, set = setOf(point)) => (set ? figure.value(set) : none),
    style: (point, set = setOf(point)) => (set && figure.style?.(set)) ?? {},
  };
}

function namedRounded(figure: Figure): Figure {
  return { ...figure, heading: `${figure.heading} rounded` };
}

function classLabels(points: readonly SweepPoint[]): BetaGroup['label'][] {
  return [...new Set(answered(points).flatMap(({ classes = [] }) => classes.map(({ label }) => label)))];
}

function classIn({ classes }: AnsweredPoint, label: BetaGroup['label']): BetaGroup | undefined {
  return classes?.find((group) => group.label === label);
}

/** Each class has its mean β. The heading names its target, unless that moves with the varied values. */
function classMeans(points: readonly SweepPoint[]): Figure[] {
  return classLabels(points).map((label): Figure => {
    const [target = null, ...others] = new Set(
      answered(points)
        .flatMap((point) => classIn(point, label) ?? [])
        .map((group) => group.target),
    );
    const heading = `mean β, ${label}${others.length > 0 ? '' : ` (${targetWords(target)})`}`;
    return column(heading, 'index', (point) => classIn(point, label)?.mean_beta, {
      style: (point) => targetMark(classIn(point, label)),
    });
  });
}

/** The items are the positions of the rows. A point without an answer shows its status. */
function figureColumn(heading: string, figure: Figure, pointAt: (row: number) => SweepPoint): Column<number> {
  const at = (row: number): AnsweredPoint | undefined => answered([pointAt(row)])[0];
  const value = (row: number, point = at(row)): Value => (point ? figure.value(point) : pointAt(row).status);
  return column(heading, figure.quantity, value, {
    style: (row, point = at(row)) => (point && figure.style?.(point)) ?? {},
  });
}

/** One name gives one table with a column for each figure. Two give a grid for each figure, the first name down. */
function tablesOf(
  { vary }: SweepResult,
  { points }: SweepFormat,
  id: string,
  subject: string,
  figures: readonly Figure[],
): Table[] {
  const [down, across] = vary;
  const table = (id: string, title: string, corner: string, columns: readonly Column<number>[]): Table[] =>
    tableOf({ id, title }, [...down.values.keys()], [column(corner, 'stated', (row) => down.values[row]), ...columns]);
  if (!across) {
    const columns = figures.map((figure) => figureColumn(figure.heading, figure, (row) => points[row]));
    return table(id, `${subject} against ${down.name}`, down.name, columns);
  }
  return figures.flatMap((figure, k) => {
    const title = `${figure.heading} against ${down.name} (down) and ${across.name} (across)`;
    const columns = across.values.map((value, place) =>
      figureColumn(show(value, 'stated'), figure, (row) => points[row * across.values.length + place]),
    );
    return table(`${id}-${k + 1}`, title, `${down.name} \\ ${across.name}`, columns);
  });
}

/** A table has room for every figure of β, and grids for the mean and the least. */
function outcomeFigures({ vary }: SweepResult, { points }: SweepFormat): Figure[] {
  const { mean_beta, min_beta, max_beta, objective } = STATISTICS;
  const hasObjective = answered(points).some((point) => point.objective !== null);
  const more = vary.length > 1 ? [] : [max_beta, ...(hasObjective ? [objective] : [])];
  return [mean_beta, min_beta, ...more, ...classMeans(points)];
}

/** These tables give the rounded factors and the β that they reach. A format without steps has none. */
export function roundedTables(result: SweepResult, format: SweepFormat): Table[] {
  if (!hasSteps(format.points)) return [];
  const figures = [...roundedFactors(format), ...outcomeFigures(result, format)].map((figure) => atRounded(figure));
  return tablesOf(result, format, 'rounded', 'rounded', result.vary.length > 1 ? figures.map(namedRounded) : figures);
}

/** These tables give the optimum, or the stated factors. With `repeatsRounded`, the rounded factors follow the optimum's. */
export function sweepTables(result: SweepResult, format: SweepFormat, repeatsRounded = false): Table[] {
  const { vary } = result;
  const isStepped = hasSteps(format.points);
  const repeated = repeatsRounded && isStepped ? roundedFactors(format) : [];
  const factors = [...optimumFactors(format), ...repeated.map((figure) => namedRounded(atRounded(figure)))];
  const targets = new Set(answered(format.points).map(({ target }) => target));
  const movingTarget = targets.size > 1 && vary.every(({ name }) => name !== 'target') ? [TARGET_COLUMN] : [];
  const outcomes = outcomeFigures(result, format);
  const figures =
    vary.length > 1
      ? [...(factors.length > 0 ? factors : outcomes), ...movingTarget]
      : [...factors, ...movingTarget, ...outcomes];
  const subject = factors.length === 0 ? 'evaluated' : `calibrated${isStepped ? ', before rounding,' : ''}`;
  return tablesOf(result, format, 'sweep', subject, figures);
}

/** The lines explain the marks and words that these tables hold. */
export function legend(tables: readonly Table[]): string[] {
  const used = new Set(tables.flatMap(({ rows }) => rows.flat()).flatMap(({ value, mark }) => [value, mark]));
  return [
    ...Object.entries(MARKS).flatMap(([mark, meaning]) => (used.has(mark) ? `${mark} ${meaning}` : [])),
    ...Object.entries(WORDS).flatMap(([word, meaning]) => (used.has(word) ? `${word}: ${meaning}` : [])),
  ];
}

type ListedPoint = SweepPoint & { readonly format: string };

const LISTED_FIGURES: readonly Figure[] = [
  ...OUTCOME_COLUMNS,
  column('on bounds', 'text', (point) => point.on_bounds.join(' ') || null),
  column('undetermined', 'text', (point) => point.undetermined?.factors.join(' ')),
];
const OUR_HEADINGS = ['format', 'status', 'β by', 'warnings', ...LISTED_FIGURES.map(({ heading }) => heading)];

/** A user's name may be one of our headings, such as `material`. */
function distinct(name: string, role: string): string {
  return OUR_HEADINGS.includes(name) ? `${name} (${role})` : name;
}

/** The list has a row for each format and point. */
export function pointList(result: SweepResult): { columns: Column<ListedPoint>[]; rows: ListedPoint[] } {
  const { vary, formats } = result;
  const rows = formats.flatMap(({ name, points }) => points.map((point): ListedPoint => ({ ...point, format: name })));
  const isFree = (name: string): boolean => formats.some(({ free_factors }) => free_factors.includes(name));
  const varied = vary.map(({ name }) => name);
  const factors = namesIn(answered(rows), (point) => point.factors).filter((name) => !varied.includes(name));
  const rounded = namesIn(answered(rows), (point) => point.rounded?.factors).filter(isFree);
  const figures: Figure[] = [
    ...factors.map(
      (name): Figure =>
        column(distinct(name, 'factor'), isFree(name) ? 'factor' : 'rounded', (point) => own(point.factors, name)),
    ),
    ...rounded.map(
      (name): Figure => column(`${name} rounded`, 'rounded', (point) => own(point.rounded?.factors, name)),
    ),
    ...LISTED_FIGURES,
  ];
  const listed = ({ heading, quantity, value }: Figure): Column<ListedPoint> =>
    column(heading, quantity, (row) => (row.summary === null ? null : value(row)));
  const columns: Column<ListedPoint>[] = [
    column('format', 'text', (row) => row.format),
    ...varied.map((name) => column<ListedPoint>(distinct(name, 'varied'), 'stated', (row) => row.values[name])),
    column('status', 'text', (row) => row.status),
    ...figures.map(listed),
    column('warnings', 'text', (row) => row.warnings.join(' ') || null),
  ];
  if (!definitionOf(result).isFirstOrder) columns.push(column('β by', 'text', () => methodName(result)));
  const ofClasses = (heading: string, key: 'target' | 'mean_beta' | 'min_beta'): Figure[] =>
    classLabels(rows).map((label) => column(`${heading}, ${label}`, 'index', (point) => classIn(point, label)?.[key]));
  const classBetas = (['mean_beta', 'min_beta'] as const).flatMap((key) => ofClasses(STATISTICS[key].heading, key));
  const ofRounded = hasSteps(rows) ? [...Object.values(STATISTICS), ...classBetas] : [];
  // These come last, so that every other column has the same place with and without them.
  const last = [
    ...ofClasses(TARGET_COLUMN.heading, 'target'),
    ...classBetas,
    ...ofRounded.map((figure) => namedRounded(atRounded(figure, null))),
  ];
  return { columns: [...columns, ...last.map(listed)], rows };
}

type ListedGroup = BetaGroup & { readonly format: string; readonly values: SweepPoint['values']; readonly by: string };

/** The list has a row for each group in the breakdown of each point's rounded set. */
export function roundedGroupList({ vary, formats }: SweepResult): {
  columns: Column<ListedGroup>[];
  rows: ListedGroup[];
} {
  const rows = formats.flatMap(({ name: format, points }) =>
    answered(points).flatMap(({ values, target, rounded }) => {
      const { classes = [], components = [], axes = {} } = rounded?.breakdown ?? {};
      const parts = [
        ['class of target', classes] as const,
        ['component', components] as const,
        ...Object.entries(axes),
      ];
      return parts.flatMap(([by, groups]) =>
        groups.map((group): ListedGroup => ({ target, ...group, format, values, by })),
      );
    }),
  );
  const columns: Column<ListedGroup>[] = [
    column('format', 'text', (row) => row.format),
    ...vary.map(({ name }) => column<ListedGroup>(distinct(name, 'varied'), 'stated', (row) => row.values[name])),
    column('β by', 'text', (row) => row.by),
    column('group of cases', 'stated', (row) => row.label),
    column('weight of group', 'factor', (row) => row.weight),
    column(TARGET_COLUMN.heading, 'index', (row) => row.target),
    ...(['mean_beta', 'min_beta', 'max_beta'] as const).map((key) =>
      column<ListedGroup>(STATISTICS[key].heading, 'index', (row) => row[key]),
    ),
  ];
  return { columns, rows };
}
