/** These tables and sentences say what each further factor gains, and who shares a factor. */

import { splitClass } from '../../formula/tokens.ts';
import { betaStatistics, orNull } from '../../result/summary.ts';
import { grouped } from '../../util/cached.ts';
import { counted } from '../../util/text.ts';
import type { ReportedFormat, ReportedResult } from './columns.ts';
import { show } from './digits.ts';
import { type Column, column, namesIn, own, symbolColumn, type Table, tableOf } from './table.ts';

/** The reports put first the fewest factors that reach this share of what all of them gain. */
export const ENOUGH_GAIN = 0.9;

/** A result of `simplify` has `groupings` of factors with `per`, or else ranks single `splits`. */
export function simplificationOf(formats: readonly ReportedFormat[]): 'groupings' | 'splits' | undefined {
  if (formats.some(({ simplified }) => simplified?.split)) return 'splits';
  return formats.some(({ name, simplified }) => simplified && simplified.format !== name) ? 'groupings' : undefined;
}

function optimumOf({ status, objective }: ReportedFormat): number {
  return status === 'optimal' ? (objective ?? Number.NaN) : Number.NaN;
}

/** The gain runs from 0 for the fewest factors that have an optimum to 1 for the least objective. It is NaN without one. */
export function gainOf(format: ReportedFormat, formats: readonly ReportedFormat[]): number {
  const objectives = formats.map(optimumOf).filter((objective) => !Number.isNaN(objective));
  const [first, least] = [objectives[0], Math.min(...objectives)];
  // Where all groupings do as well, to the precision of the search, the fewest factors have all there is to gain.
  const isFlat = first - least <= 1e-6 * Math.abs(first) + 1e-10;
  return isFlat ? 1 + 0 * optimumOf(format) : (first - optimumOf(format)) / (first - least);
}

/** Each class is given the factor that it shares, under its own name, so that groupings can stand side by side. */
function byClass(format: ReportedFormat): ReportedFormat {
  const namesOf = (name: string): string[] => own(format.simplified?.shared, name) ?? [name];
  const spread = (factors: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(factors).flatMap(([name, value]) => namesOf(name).map((one) => [one, value])));
  const { factors, free_factors, rounded } = format;
  return {
    ...format,
    factors: spread(factors),
    free_factors: free_factors.flatMap(namesOf),
    rounded: rounded && { ...rounded, factors: spread(rounded.factors) },
  };
}

export function sideBySide({ formats }: ReportedResult): ReportedFormat[] {
  return simplificationOf(formats) === 'groupings' ? formats.map(byClass) : formats;
}

/** Where targets differ, β should differ too, so the scatter is that of β less its target. */
export function scatterName(formats: readonly ReportedFormat[]): string {
  return formats.some(({ breakdown }) => breakdown?.classes) ? 'β − target' : 'β';
}

/** Only an optimum has figures, at its own factors or at the rounded ones. */
export function figuresAt(
  format: ReportedFormat,
  isRounded: boolean,
): Record<'scatter' | 'least' | 'material', number | null> | undefined {
  const { summary, breakdown, cases = [] } = (isRounded ? format.rounded : format) ?? {};
  if (format.status !== 'optimal' || !summary) return undefined;
  const figures = { scatter: summary.sd_beta, least: summary.min_beta, material: summary.material };
  if (!breakdown?.classes) return figures;
  const excesses = Float64Array.from(cases, ({ beta, target }) => (beta ?? Number.NaN) - (target ?? Number.NaN));
  const weights = Float64Array.from(cases, ({ weight }) => weight);
  return { ...figures, scatter: orNull(betaStatistics(excesses, weights, false).sd_beta) };
}

function figureColumns(formats: readonly ReportedFormat[], isRounded: boolean): Column<ReportedFormat>[] {
  const at = new Map(formats.map((format) => [format, figuresAt(format, isRounded)]));
  return [
    column(`sd ${scatterName(formats)}`, 'index', (format) => at.get(format)?.scatter),
    column('least β', 'index', (format) => at.get(format)?.least),
    column('material', 'factor', (format) => at.get(format)?.material),
  ];
}

function outcomeColumns(formats: readonly ReportedFormat[]): Column<ReportedFormat>[] {
  return [
    column('status', 'text', ({ status }) => (status === 'optimal' ? null : status)),
    column('objective', 'measure', (format) => (format.status === 'optimal' ? format.objective : null)),
    ...figureColumns(formats, false),
  ];
}

function roundedTable(formats: readonly ReportedFormat[]): Table[] {
  const about = {
    id: 'simplified-rounded',
    title: 'The same formats at their rounded factors',
    mostRows: { brief: 0 },
  };
  return tableOf<ReportedFormat>(about, formats.some(({ rounded }) => rounded) ? formats : [], [
    column('format', 'text', ({ name }) => name),
    ...figureColumns(formats, true),
  ]);
}

/** Of more groupings than this, the other tables show a few. */
const MOST_IN_FULL = 6;

/** The few are the simplest, the fullest, and `chosen` with its neighbours. */
export function formatsInFull(formats: ReportedFormat[], chosen: ReportedFormat | undefined): ReportedFormat[] {
  if (simplificationOf(formats) !== 'groupings' || formats.length <= MOST_IN_FULL) return formats;
  const at = chosen ? formats.indexOf(chosen) : 0;
  return formats.filter((_, k) => k === 0 || k === formats.length - 1 || Math.abs(k - at) <= 1);
}

const SEARCH_COLUMNS: readonly Column<ReportedFormat>[] = [
  column('groupings', 'stated', ({ simplified }) => simplified?.groupings, { isDetail: true }),
  column('search', 'text', ({ simplified }) => (simplified?.exact ? 'exact' : 'local')),
];

function searchNotes(formats: readonly ReportedFormat[]): string[] {
  const isLocal = formats.some(({ simplified }) => !simplified?.exact);
  return [
    ...(formats.some(({ rounded }) => rounded)
      ? ['Groupings are chosen, and their figures given, before rounding.']
      : []),
    ...(isLocal ? ['A local search did not rule out every other grouping, so a better one may exist.'] : []),
  ];
}

/** A group's letter counts among the groups of its symbol. Beyond z come aa, ab and so on. */
function letterOf(position: number): string {
  const letter = String.fromCharCode(97 + (position % 26));
  return position < 26 ? letter : letterOf(Math.floor(position / 26) - 1) + letter;
}

function sharingTable(formats: readonly ReportedFormat[]): Table[] {
  const shared = namesIn(formats, ({ simplified }) =>
    Object.fromEntries(Object.values(simplified?.shared ?? {}).flatMap((names) => names.map((name) => [name, true]))),
  );
  const columns = formats.map((format) => {
    const counts = new Map<string | undefined, number>();
    const letters = new Map<string, string>();
    for (const factor of format.free_factors) {
      const names = own(format.simplified?.shared, factor) ?? [factor];
      const symbol = splitClass(names[0])?.name;
      const position = counts.get(symbol) ?? 0;
      counts.set(symbol, position + 1);
      for (const name of names) letters.set(name, letterOf(position));
    }
    return column<string>(String(format.free_factors.length), 'text', (name) => letters.get(name));
  });
  const notes = [
    'A column is a number of factors. In it, the classes of a symbol that have one letter share a factor.',
    ...(formats.length > MOST_IN_FULL
      ? ['The other tables show a few of these formats. The workbook and result.json have all.']
      : []),
  ];
  return tableOf({ id: 'sharing', title: 'Who shares a factor', notes }, shared, [symbolColumn('class'), ...columns]);
}

function groupingTables(formats: readonly ReportedFormat[]): Table[] {
  const notes = ['The gain is the share of the greatest fall in the objective.', ...searchNotes(formats)];
  const gain = (format: ReportedFormat): string | null => {
    const share = gainOf(format, formats);
    return Number.isNaN(share) || formats.filter(({ status }) => status === 'optimal').length < 2
      ? null
      : percent(share);
  };
  return [
    ...tableOf<ReportedFormat>(
      { id: 'groupings', title: 'The best grouping for each number of factors', notes },
      formats,
      [
        column('factors', 'stated', ({ free_factors }) => free_factors.length),
        ...outcomeColumns(formats),
        column('gain', 'text', gain),
        ...SEARCH_COLUMNS,
      ],
    ),
    ...sharingTable(formats),
    ...roundedTable(formats),
  ];
}

/** A share is cut and not rounded, so that 100 % means all. */
function percent(share: number): string {
  return `${Math.floor(100 * share + 1e-4)} %`;
}

function splitTables(formats: readonly ReportedFormat[]): Table[] {
  const parts = ({ simplified, free_factors }: ReportedFormat): string[] =>
    free_factors.flatMap((name) => {
      const split = splitClass(name);
      return split && split.name === simplified?.split?.factor ? split.label : [];
    });
  const splits = formats.filter(({ simplified }) => simplified?.split);
  return [
    ...tableOf<ReportedFormat>(
      { id: 'splits', title: 'One more factor, the most helpful first', notes: searchNotes(formats) },
      formats,
      [
        column('format', 'text', ({ name }) => name),
        ...outcomeColumns(formats),
        column(
          'objective with one for each class',
          'measure',
          ({ simplified }) => simplified?.split?.objective_per_class,
          { isDetail: true },
        ),
        ...SEARCH_COLUMNS,
      ],
    ),
    ...tableOf<ReportedFormat>(
      { id: 'sharing', title: 'Who shares a factor', layout: 'list', mostRows: { brief: 1 } },
      splits,
      [
        column('split', 'text', ({ name }) => name),
        column('one factor', 'text', (format) => parts(format)[0]),
        column('the other', 'text', (format) => parts(format)[1]),
      ],
    ),
  ];
}

export function simplificationTables({ formats }: ReportedResult): Table[] {
  const kind = simplificationOf(formats);
  return kind ? (kind === 'splits' ? splitTables : groupingTables)(formats) : [];
}

/** The sentences set `chosen` between the simplest and the fullest formats, and say where the search was not exact. */
export function simplificationSentences(chosen: ReportedFormat, formats: readonly ReportedFormat[]): string[] {
  if (!simplificationOf(formats)) return [];
  const optimal = formats.filter(({ status }) => status === 'optimal');
  const isGrouped = simplificationOf(formats) === 'groupings';
  const compared = [...new Set([optimal[0], chosen, ...(isGrouped ? optimal.slice(-1) : [])])];
  const scatter = compared.map(
    (format, k) =>
      `${show(figuresAt(format, false)?.scatter, 'index')} with ${k === 0 ? counted(format.free_factors.length, 'factor') : format.free_factors.length}`,
  );
  const local = formats
    .filter(({ simplified }) => !simplified?.exact)
    .map(({ name, free_factors }) => (isGrouped ? String(free_factors.length) : name));
  return [
    ...(compared.length > 1
      ? [
          `${chosen.rounded ? 'Before rounding, the' : 'The'} standard deviation of ${scatterName(formats)} is ${scatter.join(', ')}.`,
        ]
      : []),
    ...(local.length > 0
      ? [
          `The search is not exact for ${isGrouped ? inRuns(local.map(Number)) : local.join(', ')}${isGrouped ? ' factors' : ''}.`,
        ]
      : []),
  ];
}

/** Rising whole numbers read `2 to 5, 7`. */
function inRuns(numbers: readonly number[]): string {
  const runs = grouped(numbers.keys(), (k) => numbers[k] - k).values();
  return Array.from(runs, (run) =>
    [...new Set([run[0], run[run.length - 1]])].map((k) => numbers[k]).join(' to '),
  ).join(', ');
}
