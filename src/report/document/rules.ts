/** These tables give the formulas, factors and goals that a campaign states, layer by layer. */

import type { Campaign, Factor, Format, Formula, Layer, ObjectiveName } from '../../campaign/campaign.ts';
import { splitKey } from '../../campaign/settings.ts';
import { parseFormula } from '../../formula/parse.ts';
import { excerptValues } from '../../io/table.ts';
import type { Structure } from '../../reliability/structure.ts';
import type { Result } from '../../result/result.ts';
import { INPUT_ROWS, placedAxes } from './components.ts';
import { RULE_NAMES } from './parts.ts';
import { column, symbolOf, type Table, type TableCell, tableOf, type Value } from './table.ts';

interface PlacedLayer {
  readonly where: string;
  readonly layer: Layer;
  /** The plain numbers of components and options are tabulated with those. */
  readonly isPick?: boolean;
}

interface Statement extends Pick<TableCell, 'formula' | 'depth'> {
  readonly where?: string;
  readonly name: string;
  readonly isSymbol?: boolean;
  /** A statement without a text is left out. */
  readonly text: Value;
}

const LAYERS_NOTE =
  'Where several apply, a format overrides an option, an option a component, and a component the campaign.';
/** A brief report shows systems and load combinations, but an axis may state one in each of thousands of options. */
const SYSTEM_ROWS = { brief: 60 };

const PENALTY_FORMULAS: Record<ObjectiveName, string> = {
  'beta-squared': '(β - βt)^2',
  'log-pf-squared': '(log10(pf) - log10(p_ft))^2',
  'pf-squared': '(pf / p_ft - 1)^2',
  lind: '4.35 * (β - βt) - 1 + exp(-4.35 * (β - βt))',
  material: 'the amount of material over that of the baseline',
};

export function layersOf(campaign: Campaign): PlacedLayer[] {
  const options = placedAxes(campaign).flatMap(({ owner, axis }) =>
    (axis.kind === 'options' ? axis.options : []).map(({ name, layer }) => {
      return { where: `${owner ? `component ${owner}, ` : ''}${axis.name} ${name}`, layer, isPick: true };
    }),
  );
  return [
    { where: 'campaign', layer: campaign.layer },
    ...campaign.components.map(({ name, layer }) => ({ where: `component ${name}`, layer, isPick: true })),
    ...options,
    ...campaign.formats.flatMap(({ name, layer, components }) => [
      { where: `format ${name}`, layer },
      ...[...components].map(([component, layer]) => ({ where: `format ${name}, component ${component}`, layer })),
    ]),
  ];
}

function formulaStatement(name: string, formula: Formula | undefined): Statement {
  return { name, text: formula?.text, formula: formula?.syntax };
}

function jointWords(joint: Exclude<Structure<Formula>, { kind: 'mode' }>): string {
  if (joint.kind === 'daniels') return 'brittle fibres that share the load equally';
  if (joint.kind === 'at_least') return `fails when at least ${joint.count} of these ${joint.elements.length} do`;
  return joint.kind === 'series' ? 'series: fails when any of these does' : 'parallel: fails when all of these do';
}

/** Each line is named by the path from the top of the system down to it. A bundle has strengths and a load. */
function systemOutline(structure: Structure<Formula>, path: readonly string[] = []): Statement[] {
  const [name, depth] = [path.join(' / ') || 'g', path.length];
  if (structure.kind === 'mode') return [{ ...formulaStatement(name, structure.mode), depth }];
  const part = (label: string, mode: Formula): Statement[] => systemOutline({ kind: 'mode', mode }, [...path, label]);
  return [
    { name, text: jointWords(structure), depth },
    ...(structure.kind === 'daniels'
      ? [
          ...structure.strengths.flatMap(({ name, mode }) => part(`strength ${name}`, mode)),
          ...part('load', structure.load),
        ]
      : structure.elements.flatMap((element) => systemOutline(element.part, [...path, element.name]))),
  ];
}

function loadStatements({ combination, variables }: Layer): Statement[] {
  const loads = Array.from(variables, ([name, { parameters }]) => {
    const [renewals, rate, duration] = (['renewals', 'pulses.rate', 'pulses.duration'] as const).map(
      (key) => parameters.get(key)?.text,
    );
    const pulses = rate && `${rate} pulses a year, each of ${duration} years`;
    return { name, isSymbol: true, text: renewals ? `${renewals} renewals in the period` : pulses };
  });
  return [{ name: 'rule', text: combination && RULE_NAMES[combination.rule] }, ...loads];
}

function designStatements({ design, amount }: Layer): Statement[] {
  return [
    { name: 'design parameter', text: design?.name, formula: design && symbolOf(design.name) },
    formulaStatement('least value', design?.min),
    formulaStatement('greatest value', design?.max),
    { name: 'sizes', text: design?.values?.join(', ') },
    formulaStatement('amount of material', amount),
  ];
}

function factorText({ value, range, step, per }: Factor): string {
  const classes = per ? `; one for each ${per.names.join(' and ')}` : '';
  if (!range) return `${value}, fixed${classes}`;
  const bounds = range.max === Infinity ? `from ${range.min}` : `from ${range.min} to ${range.max}`;
  return `${value}, free ${bounds}${step ? `, in steps of ${step}` : ''}${classes}`;
}

/** The classes that are stated apart follow their factor. */
function factorStatements(name: string, factor: Factor): Statement[] {
  const classes = Array.from(factor.per?.classes ?? [], ([label, own]) => factorStatements(`${name}[${label}]`, own));
  return [{ name, isSymbol: true, text: factorText(factor) }, ...classes.flat()];
}

function goalStatements({ objective, constraints }: Format): Statement[] {
  const named = (name: ObjectiveName): Statement[] => {
    const text = PENALTY_FORMULAS[name];
    const parsed = parseFormula(text);
    return [
      { name: 'objective', text: name },
      { name: 'penalty', text, formula: parsed.ok ? parsed.value : undefined },
    ];
  };
  return [
    ...(typeof objective === 'string' ? named(objective) : [formulaStatement('penalty', objective)]),
    ...constraints.map((constraint) => ({ name: 'constraint', text: constraint.text, formula: constraint })),
  ];
}

function statementTable(about: Omit<Table, 'columns' | 'rows'>, statements: readonly Statement[]): Table[] {
  return tableOf(
    { mostRows: INPUT_ROWS, ...about },
    statements.filter(({ text }) => text !== undefined),
    [
      column('stated for', 'text', ({ where }) => where),
      column('name', 'text', ({ name }) => name, {
        isKey: true,
        style: ({ name, isSymbol }) => (isSymbol ? { formula: symbolOf(name) } : {}),
      }),
      column('as stated', 'text', ({ text }) => text, { style: ({ formula, depth }) => ({ formula, depth }) }),
    ],
  );
}

function goalTable(campaign: Campaign, layers: readonly PlacedLayer[]): Table[] {
  const { formats, period, match, baseline } = campaign;
  const areAlike =
    new Set(formats.map((format) => JSON.stringify(goalStatements(format).map(({ text }) => text)))).size === 1;
  const notes = ['The objective is the weighted sum of the cases’ penalties. The letter t marks the target.'];
  return statementTable({ id: 'goals', title: 'Target, objective and constraints', notes }, [
    { where: 'campaign', name: 'period in years', text: period },
    { where: 'campaign', name: 'target', text: match && `the ${match} of the format ${baseline.name}` },
    ...layers.map(({ where, layer }) => ({ where, name: 'target β', text: layer.target })),
    ...(areAlike ? formats.slice(0, 1) : formats).flatMap((format) =>
      goalStatements(format).map((goal) => ({ ...goal, where: areAlike ? 'every format' : `format ${format.name}` })),
    ),
  ]);
}

/** The reader tells header and data apart by itself, so every report shows what it took. */
function caseFileTable(campaign: Campaign): Table[] {
  const read = placedAxes(campaign).flatMap(({ axis }) =>
    axis.kind === 'table' ? Array.from(axis.excerpts, ([name, excerpt]) => ({ axis, name, excerpt })) : [],
  );
  return tableOf({ id: 'case-files', title: 'Taken from the tables of cases', mostRows: SYSTEM_ROWS }, read, [
    column('file', 'text', ({ axis }) => axis.file),
    column('column', 'text', ({ name }) => name, { isKey: true }),
    column('header', 'text', ({ excerpt }) => (excerpt.header_row === null ? 'none' : `row ${excerpt.header_row}`)),
    column(
      'rows',
      'text',
      ({ axis, excerpt }) => `${axis.weights.length}, from ${excerpt.first_row} to ${excerpt.last_row}`,
    ),
    column('values', 'text', ({ axis, excerpt }) => excerptValues(excerpt, axis.weights.length)),
  ]);
}

export function ruleTables(campaign: Campaign): Table[] {
  const layers = layersOf(campaign);
  const stated = (
    about: Omit<Table, 'columns' | 'rows'>,
    of: (layer: Layer, isPick?: boolean) => Statement[],
  ): Table[] =>
    statementTable(
      about,
      layers.flatMap(({ where, layer, isPick }) => of(layer, isPick).map((statement) => ({ ...statement, where }))),
    );
  const limitStates =
    (isSystem: boolean) =>
    ({ limitState }: Layer): Statement[] =>
      limitState && (limitState.structure.kind !== 'mode') === isSystem ? systemOutline(limitState.structure) : [];
  const checkNotes = [
    'Each case gets the least design that passes all its checks. X.k is the characteristic value of X.',
  ];
  return [
    ...stated({ id: 'limit-states', title: 'Limit states, failing where g ≤ 0' }, limitStates(false)),
    ...stated(
      { id: 'systems', title: 'Systems, each mode failing at 0 or below', mostRows: SYSTEM_ROWS },
      limitStates(true),
    ),
    ...stated({ id: 'load-combination', title: 'Load combination', mostRows: SYSTEM_ROWS }, loadStatements),
    ...stated({ id: 'correlations', title: 'Correlations (Pearson’s coefficient)' }, ({ correlations = [] }) =>
      correlations.map(({ first, second, coefficient }) => formulaStatement(`${first}, ${second}`, coefficient)),
    ),
    ...stated({ id: 'checks', title: 'Checks', notes: [...checkNotes, LAYERS_NOTE] }, ({ checks = [] }) =>
      Array.from(checks, ([name, check]) => ({ name, text: check.text, formula: check })),
    ),
    ...stated({ id: 'design', title: 'Design' }, designStatements),
    ...stated({ id: 'definitions', title: 'Named formulas and numbers' }, (layer, isPick) =>
      [...layer.let]
        .filter(([, { syntax }]) => !isPick || syntax.kind !== 'number')
        .map(([name, formula]) => ({ ...formulaStatement(name, formula), isSymbol: true })),
    ),
    ...stated({ id: 'factors', title: 'Factors' }, ({ factors }) =>
      [...factors].flatMap(([name, factor]) => factorStatements(name, factor)),
    ),
    ...goalTable(campaign, layers),
    ...caseFileTable(campaign),
  ];
}

export function settingTable({ set }: Pick<Result, 'set'>): Table[] {
  const statements = Object.entries(set).map(([key, text]) => {
    const { format, name } = splitKey(key);
    return { where: format === undefined ? 'this run' : `format ${format}`, name, text };
  });
  const notes = ['These replace what the campaign states below.'];
  return statementTable({ id: 'settings', title: 'Set for this run', notes }, statements);
}
