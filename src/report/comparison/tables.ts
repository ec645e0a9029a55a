/** Every table of a comparison is defined here, for the terminal, the page, the workbook and the Word file. */
import type { ComparedSide, Comparison, FormatComparison, Move, ShareRule } from '../../result/comparison.ts';
import { counted } from '../../util/text.ts';
import { type Column, column, namedColumns, symbolOf, type Table, tableOf, type Value } from '../document/table.ts';
import { digitsOf, isFactor, isRounded, moveName, partsOf, ranked, shows, statistics, titleIn } from './moves.ts';

/** A table of shares has at most this many quantities side by side. */
const SHARE_COLUMNS = 7;

const TOGETHER = {
  dependent: 'Inputs with the same number only make sense together, and are one change.',
  bundled: 'Inputs with the same number are one change. Some were bundled to keep within the cap on runs.',
};
const RULES: Record<ShareRule, string> = {
  shapley: "Shapley's shares: each change's effect, averaged over all orders",
  'first-and-last': "Each share is the mean of the change's effect when made first and when made last",
};
const DOUBTS = { undetermined: 'undetermined', noise: 'within the noise' };

export function inputTable({ differences, changes }: Comparison): Table[] {
  const together = (['bundled', 'dependent'] as const).find((kind) =>
    changes.some((change) => change.together === kind),
  );
  const hasIdle = changes.length > 0 && differences.some(({ change }) => change === null);
  const notes = [
    ...(together ? [TOGETHER[together]] : []),
    ...(hasIdle ? ['An input without a number has no share.'] : []),
  ];
  return tableOf({ id: 'inputs', title: 'Inputs that differ', notes, mostRows: { printed: Infinity } }, differences, [
    column('change', 'text', ({ change }) => change && String(change)),
    column('input', 'text', ({ name }) => name, { isKey: true }),
    column('A', 'text', ({ a }) => a),
    column('B', 'text', ({ b }) => b),
    column('taken from', 'text', ({ source }) => source, { isDetail: true }),
  ]);
}

/** Each format has a row, with the factor that moved most. */
export function overviewTable({ formats }: Comparison): Table[] {
  const factorOf = ({ moves }: FormatComparison): Move | undefined =>
    ranked(moves.filter((move) => isFactor(move) && shows(move.move) && move.doubt !== 'undetermined'))[0];
  return tableOf({ id: 'overview', title: 'Moves from A to B, by format' }, formats.length > 1 ? formats : [], [
    column('format', 'text', ({ name }) => name),
    column('moved most', 'text', (format) => factorOf(format)?.name),
    column('by', 'change', (format) => factorOf(format)?.move),
    ...['mean_beta', 'min_beta', 'material'].map((name) =>
      column<FormatComparison>(
        moveName({ kind: 'summary', name }),
        'change',
        (format) => statistics(format, [name])[0]?.move,
      ),
    ),
  ]);
}

function valueColumns<Item>(moveOf: (item: Item) => Move | undefined, group?: string): Column<Item>[] {
  const digits = (kind: 'value' | 'move'): Partial<Column<Item>> => ({
    group,
    style: (item) => ({ quantity: digitsOf(moveOf(item))[kind] }),
  });
  return [
    column('A', 'factor', (item) => moveOf(item)?.a, digits('value')),
    column('B', 'factor', (item) => moveOf(item)?.b, digits('value')),
    column('move', 'change', (item) => moveOf(item)?.move, digits('move')),
  ];
}

/** The noise is itself a rough figure. */
function noiseOf({ noise }: Move): Value {
  return noise && Number(noise.toPrecision(2));
}

function moveTable(id: string, title: string, moves: readonly Move[], notes: readonly string[] = []): Table[] {
  const isSymbol = ({ kind }: Move): boolean => kind === 'factor' || kind === 'rounded';
  return tableOf<Move>({ id, title, notes, mostRows: { printed: Infinity } }, moves, [
    column<Move>('quantity', 'text', moveName, {
      style: (move) => (isSymbol(move) ? { formula: symbolOf(move.name) } : {}),
    }),
    ...valueColumns<Move>((move) => move),
    column('noise ±', 'stated', noiseOf),
    column('note', 'text', ({ doubt }) => doubt && DOUBTS[doubt]),
  ]);
}

export function moveTables({ name, moves }: FormatComparison): Table[] {
  const notes = [
    ...(moves.some((move) => move.name === 'material' && move.kind === 'summary')
      ? ["Material is measured against each side's own baseline."]
      : []),
    ...(moves.some(({ noise }) => noise) ? ['Sampling alone gives a move within the noise in 95 % of runs.'] : []),
  ];
  return [
    ...moveTable(
      `moves/${name}`,
      titleIn(name, 'factors and β'),
      moves.filter((move) => isFactor(move) || move.kind === 'summary'),
      notes,
    ),
    ...moveTable(`rounded/${name}`, titleIn(name, 'the rounded set'), moves.filter(isRounded)),
  ];
}

/** The first of a format's tables of shares states their rule. A single change needs none. */
export function withRule(tables: readonly Table[], { rule, reason, runs }: FormatComparison): Table[] {
  if (!rule || runs === 0) return [...tables];
  const stated = [`${RULES[rule]} (${counted(runs, 'run')} between A and B).`, ...(reason ? [reason] : [])];
  return tables.map((table, k) => (k > 0 ? table : { ...table, notes: [...(table.notes ?? []), stated.join(' ')] }));
}

/** The rows lead from A's values, by the part of each change, to B's. Many quantities take several tables. */
export function shareTables(
  comparison: Comparison,
  format: FormatComparison,
  about: Pick<Table, 'id' | 'title'>,
  moves: readonly Move[],
  mostShares = Infinity,
): Table[] {
  const count = Math.ceil(moves.length / SHARE_COLUMNS);
  const width = Math.ceil(moves.length / count);
  return Array.from({ length: count }, (_, k) => moves.slice(k * width, (k + 1) * width)).flatMap((shown, k) => {
    const parts = new Map(shown.map((move) => [move, partsOf(comparison, move, shown, mostShares)]));
    const names = [...parts.values()].find(({ length }) => length > 0) ?? [];
    const line = (name: string, value: (move: Move) => Value, digits?: 'value' | 'move', change?: number) => ({
      name,
      value,
      digits,
      change,
    });
    const rows = [
      line('A', ({ a }) => a, 'value'),
      ...names.map(({ name, change }, row) => line(name, (move) => parts.get(move)?.[row]?.value, 'move', change)),
      line('B', ({ b }) => b, 'value'),
      line('whole move', ({ move }) => move, 'move'),
      ...(shown.some(({ noise }) => noise) ? [line('sampling noise ±', noiseOf)] : []),
    ];
    const gaps = [...parts].flatMap(([move, own]) => [
      ...own.flatMap(({ reason }) => (reason ? `A share is missing where ${reason}.` : [])),
      ...(move.doubt === 'undetermined' ? [`${move.name} is undetermined, so its move means nothing.`] : []),
    ]);
    const notes = [...new Set(gaps)];
    type Row = (typeof rows)[number];
    const head = { id: `${about.id}${k > 0 ? `-${k + 1}` : ''}/${format.name}`, title: k > 0 ? '' : about.title };
    return tableOf<Row>({ ...head, notes, mostRows: { printed: Infinity } }, rows, [
      column(names.length > 0 ? 'part' : 'side', 'text', ({ name, change }) => (change ? `${change}. ${name}` : name)),
      ...shown.map((move) =>
        column<Row>(moveName(move), 'factor', ({ value }) => value(move), {
          isSymbol: move.kind === 'factor' || move.kind === 'rounded',
          style: ({ digits }) => ({ quantity: digits ? digitsOf(move)[digits] : 'stated' }),
        }),
      ),
    ]);
  });
}

export function failedRunTable({ name, failed_runs }: FormatComparison): Table[] {
  return tableOf(
    { id: `failed-runs/${name}`, title: titleIn(name, 'campaigns between A and B without an answer'), layout: 'list' },
    failed_runs,
    [
      column('changes made', 'text', ({ changes }) => `only ${changes.join(', ')}`),
      column('status', 'text', ({ status }) => status),
      column('reason', 'text', ({ reason }) => reason),
    ],
  );
}

export function componentTable({ name, moves }: FormatComparison): Table[] {
  const [means, least] = ['component_mean', 'component_min'].map(
    (kind) => new Map(moves.filter((move) => move.kind === kind).map((move) => [move.name, move])),
  );
  const names = least.size > 1 ? [...least.keys()] : [];
  return tableOf(
    { id: `components/${name}`, title: titleIn(name, 'β by component'), mostRows: { printed: Infinity } },
    names,
    [
      column('component', 'text', (component) => component),
      ...valueColumns<string>((component) => means.get(component), 'mean β'),
      ...valueColumns<string>((component) => least.get(component), 'least β'),
    ],
  );
}

export function caseTable({ name, cases }: FormatComparison): Table[] {
  if (!cases) return [];
  const { matched, unmatched, moved } = cases;
  const isUnnamed = moved.every(({ component }) => component === 'default');
  const lone = `Without a partner are ${counted(unmatched.a, 'case')} of A and ${unmatched.b} of B.`;
  const hasLone = unmatched.a + unmatched.b > 0;
  const sentences = [`Matched by their labels: ${counted(matched, 'case')}.`, ...(hasLone ? [lone] : [])];
  const words = moved.length > 0 || !hasLone ? { notes: [sentences.join(' ')] } : { problems: [sentences.join(' ')] };
  return tableOf(
    { id: `cases/${name}`, title: titleIn(name, 'the cases whose β moved most'), ...words },
    matched > 1 || hasLone ? moved : [],
    [
      column('component', 'text', ({ component }) => (isUnnamed ? undefined : component)),
      ...namedColumns(moved, 'stated', ({ labels }) => labels),
      column('β in A', 'index', ({ a }) => a),
      column('β in B', 'index', ({ b }) => b),
      column('move', 'change', ({ move }) => move),
    ],
  );
}

export function sideTable({ a, b, gammacal }: Comparison): Table[] {
  const facts: [string, (side: ComparedSide) => Value][] = [
    ['file', ({ name }) => name],
    ['title', ({ title }) => title],
    [
      'given as',
      ({ given, has_campaign }) =>
        given === 'campaign' ? given : `stored result, ${has_campaign ? 'with' : 'without'} its campaign`,
    ],
    ['command', ({ command }) => command],
    ['method', ({ method }) => method],
    ['gammacal', (side) => side.gammacal],
    ['formats that the other lacks', ({ own_formats }) => own_formats.join(', ') || null],
  ];
  const about = {
    id: 'sides',
    title: 'What was compared',
    notes: [`The comparison was made by gammacal ${gammacal}.`],
  };
  return tableOf(
    about,
    facts.filter(([, value]) => value(a) ?? value(b)),
    [
      column('item', 'text', ([name]) => name),
      column('A', 'text', ([, value]) => value(a)),
      column('B', 'text', ([, value]) => value(b)),
    ],
  );
}

export function sideWarningTable({ a, b }: Comparison): Table[] {
  const texts = [...new Set([...a.warnings, ...b.warnings])];
  const owners = (text: string): string =>
    [...(a.warnings.includes(text) ? 'A' : []), ...(b.warnings.includes(text) ? 'B' : [])].join(', ');
  return tableOf({ id: 'run-warnings', title: 'Warnings of the two runs', layout: 'list' }, texts, [
    column('side', 'text', owners),
    column('warning', 'text', (text) => text, { joint: ': #' }),
  ]);
}
