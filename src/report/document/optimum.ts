/** These tables say what rules an optimum out, holds it back, or makes it one of several, and how firm it is. */

import { keyOf, shellWord } from '../../campaign/settings.ts';
import type { CaseResult } from '../../result/case.ts';
import type { ActiveLimit, ConflictingConstraint, OtherOptimum, Undetermined } from '../../result/decisions.ts';
import { counted } from '../../util/text.ts';
import {
  FEW_CASES,
  identityColumns,
  RELIABILITY_COLUMNS,
  type ReportedFormat,
  type ReportedResult,
} from './columns.ts';
import {
  type Column,
  column,
  namedColumns,
  namesIn,
  own,
  perFormat,
  symbolColumn,
  type Table,
  tableOf,
  type Value,
} from './table.ts';

/** The entries of all formats share a table, which names the format where there are several. */
function listing<Entry>(
  about: Pick<Table, 'id' | 'title' | 'notes'>,
  formats: readonly ReportedFormat[],
  entriesOf: (format: ReportedFormat) => readonly Entry[] | undefined,
  columns: readonly Column<Entry>[],
): Table[] {
  const entries = formats.flatMap((format) => (entriesOf(format) ?? []).map((entry) => ({ ...entry, format })));
  return tableOf<(typeof entries)[number]>(about, entries, [
    column('format', 'text', ({ format }) => (formats.length > 1 ? format.name : null)),
    ...columns,
  ]);
}

/** A factor that none of the formats calibrates keeps its stated digits. */
function factorColumns<Entry>(
  formats: readonly ReportedFormat[],
  entries: readonly Entry[],
  factorsOf: (entry: Entry) => Record<string, number> | undefined,
): Column<Entry>[] {
  return namedColumns(entries, 'factor', factorsOf).map((factor) =>
    formats.some(({ free_factors }) => free_factors.includes(factor.heading))
      ? factor
      : { ...factor, quantity: 'rounded' },
  );
}

function breakingCases(format: ReportedFormat, { text, cases: positions }: ConflictingConstraint, k: number): Table[] {
  const wanted = new Set(positions.slice(0, FEW_CASES));
  const cases: CaseResult[] = [];
  let position = 0;
  for (const item of format.cases) {
    if (cases.length === wanted.size) break;
    if (wanted.has(position++)) cases.push(item);
  }
  const title = `${text} is broken by ${counted(positions.length, 'case')} at the reported factors`;
  return tableOf(
    { id: `breaking-cases-${k + 1}`, title, omitted: positions.length - cases.length, mostRows: { brief: 8 } },
    cases,
    [...identityColumns(cases), ...RELIABILITY_COLUMNS],
  );
}

export function conflictTables({ formats }: ReportedResult): Table[] {
  return perFormat(formats, (format) => {
    const { constraints = [], bounds = [] } = format.conflict ?? {};
    const notes = [
      'These cannot all hold. The sides and factors are where each comes nearest to holding while the others hold.',
    ];
    const problems = bounds.length > 0 ? [`Bounds in the way: ${bounds.join(', ')}`] : [];
    return [
      ...tableOf({ id: 'conflict', title: 'Constraints in conflict', notes, problems }, constraints, [
        column('constraint', 'text', ({ text }) => text),
        column('nearest attainable', 'measure', ({ nearest }) => nearest?.left),
        column('against', 'measure', ({ nearest }) => nearest?.right),
        ...factorColumns([format], constraints, ({ nearest }) => nearest?.factors),
        column('cases that break it', 'stated', ({ cases }) => cases.length || null, { isDetail: true }),
      ]),
      ...constraints.flatMap((constraint, k) => breakingCases(format, constraint, k)),
    ];
  });
}

export function undeterminedTable({ formats }: ReportedResult): Table[] {
  const flag = (format: string, name: string): string =>
    `--set ${shellWord(`${keyOf({ format: formats.length > 1 ? format : undefined, name })}=VALUE`)}`;
  const notes = ['These can move together without changing the objective, so their values are one choice among many.'];
  return listing<Undetermined & { name: string }>(
    { id: 'undetermined', title: 'Undetermined factors', notes },
    formats,
    ({ name, undetermined }) => undetermined && [{ ...undetermined, name }],
    [
      column('can move at no cost', 'text', ({ factors }) => factors.join(', ')),
      column('to fix', 'text', ({ fix }) => fix.join(', ')),
      column('with', 'text', ({ name, fix }) => fix.map((factor) => flag(name, factor)).join(' ')),
    ],
  );
}

export function activeTable({ formats }: ReportedResult): Table[] {
  const notes = ['The price is the change in the objective per unit added to the right side.'];
  return listing<ActiveLimit>(
    { id: 'active', title: 'Active constraints and bounds', notes },
    formats,
    ({ active }) => active,
    [
      column('limit', 'text', ({ text }) => text, { isKey: true }),
      column('kind', 'text', ({ kind }) => kind),
      column('price', 'measure', ({ price }) => price),
    ],
  );
}

export function otherOptimaTable({ formats }: ReportedResult): Table[] {
  const optima = formats.flatMap((format) => format.other_optima ?? []);
  return listing<OtherOptimum>(
    { id: 'other-optima', title: 'Other local optima' },
    formats,
    (format) => format.other_optima,
    [
      column('objective', 'measure', ({ objective }) => objective, { isKey: true }),
      ...factorColumns(formats, optima, ({ factors }) => factors),
    ],
  );
}

export function intervalTable({ formats }: ReportedResult): Table[] {
  const notes = [
    'Within its range the objective stays within 5 % of its least, with the other factors optimised again.',
  ];
  const columns = formats.flatMap(({ name: group, intervals, factors }): Column<string>[] => {
    const end = (name: string, side: 'min' | 'max'): Value => {
      const interval = own(intervals, name);
      return interval && (interval[side] ?? 'open');
    };
    return [
      column('least', 'factor', (name) => end(name, 'min'), { group }),
      column('optimum', 'factor', (name) => own(intervals, name) && factors[name], { group, isDetail: true }),
      column('greatest', 'factor', (name) => end(name, 'max'), { group, joint: ' to #' }),
    ];
  });
  const names = namesIn(formats, ({ intervals }) => intervals);
  return tableOf({ id: 'intervals', title: 'Range of each factor', notes }, names, [
    symbolColumn('factor'),
    ...columns,
  ]);
}
