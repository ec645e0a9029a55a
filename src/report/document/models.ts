/** These tables give the stochastic models, as stated and with the numbers that the cases had, and their sources. */

import type { VariableDefinition } from '../../campaign/campaign.ts';
import type { Provenance } from '../../campaign/provenance.ts';
import { years } from '../../catalog/entry.ts';
import type { Range, ReportData, VariableUse } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { grouped } from '../../util/cached.ts';
import { INPUT_ROWS } from './components.ts';
import { show } from './digits.ts';
import { layersOf } from './rules.ts';
import { column, symbolOf, type Table, tableOf, type Value } from './table.ts';

const MOST_STATED_DIGITS = 12;
const FIGURES = ['mean', 'CoV', 'characteristic'];
const NOTES = [
  'The characteristic value, X.k, is char, or else the stated fractile, or else the mean.',
  'Mean, CoV and characteristic value are those of the stated law, before max_of or min_of.',
  'A range shows that they differ between cases or formats; a dash, that there is no such number in some case.',
];

/** Equal to six digits counts as equal, since a CoV comes back from sd / mean with rounding errors. */
function figure({ min, max }: Range): Value {
  if (Number.isNaN(min)) return show(null, 'stated');
  const [least, greatest] = [show(min, 'stated'), show(max, 'stated')];
  return least === greatest ? Number(least) : `${least} to ${greatest}`;
}

/** A definition gets the fewest rows that tell its figures: one, or one for each component or group of cases. */
function parts({ groups }: VariableUse): { cases?: string; figures: Value[] }[] {
  const all = groups.map((group) => ({ group, figures: group.ranges.map(figure) }));
  for (const label of [(): undefined => undefined, (group: { component: string }): string => group.component]) {
    const merged = new Map(all.map(({ group, figures }) => [label(group), figures]));
    if (all.every(({ group, figures }) => String(merged.get(label(group))) === String(figures))) {
      return [...merged].map(([cases, figures]) => ({ cases, figures }));
    }
  }
  return all.map(({ group, figures }) => ({ cases: group.description, figures }));
}

/** `components.steel.variables.R` is stated for `steel`, and `cases.load.options.wind.variables.Q` for `load wind`. */
function statedFor({ place }: VariableDefinition, name: string): string {
  const owner = place.path.slice(0, place.path.lastIndexOf(`variables.${name}`));
  const words = owner.replace(/^components\.|^cases\.|\.$/g, '').replaceAll('.options.', ' ');
  return words.replaceAll('.cases.', ', ') || 'all';
}

/** The list reads such as `cov: 0.2, max_of: 50`. */
function keyList(values: Readonly<Record<string, string>>): string {
  return Object.entries(values)
    .map(([key, text]) => `${key}: ${text}`)
    .join(', ');
}

/** A number that was computed from a catalogue entry is cut to six digits. A stated one keeps all of its own. */
function parameterList({ parameters, origin }: VariableDefinition): string {
  return Array.from(parameters, ([key, { text, syntax }]) => {
    const isComputed = origin && syntax.kind === 'number' && String(syntax.value).length > MOST_STATED_DIGITS;
    return `${key}: ${isComputed ? show(syntax.value, 'stated') : text}`;
  }).join(', ');
}

/** A definition that no case uses is listed without figures. */
export function modelTable(_: unknown, { campaign, variables }: Partial<ReportData>): Table[] {
  if (!campaign || !variables) return [];
  const used = new Set(variables.map(({ definition }) => definition.place.path));
  const unused = layersOf(campaign)
    .flatMap(({ layer }) => Array.from(layer.variables, ([name, definition]) => ({ name, definition })))
    .filter(({ definition }) => !used.has(definition.place.path));
  const all = [
    ...variables.flatMap((use) => parts(use).map((part) => ({ ...use, ...part }))),
    ...unused.map((entry) => ({ ...entry, cases: undefined, figures: [] })),
  ];
  const rows = [...grouped(all, ({ name }) => name).values()].flat();
  return tableOf({ id: 'models', title: 'Stochastic models', notes: NOTES, mostRows: INPUT_ROWS }, rows, [
    column('variable', 'text', ({ name }) => name, { style: ({ name }) => ({ formula: symbolOf(name) }) }),
    column('for', 'text', ({ cases, definition, name }) => cases ?? statedFor(definition, name), { isKey: true }),
    column('distribution', 'text', ({ definition }) => definition.dist),
    ...FIGURES.map((heading, k) => column<{ figures: Value[] }>(heading, 'stated', ({ figures }) => figures[k])),
    column('parameters', 'text', ({ definition }) => parameterList(definition)),
    column('source', 'text', ({ definition }) => definition.origin?.id ?? 'the campaign'),
  ]);
}

export function citation({ source, table }: Pick<Provenance, 'source' | 'table'>): string {
  return table ? `${source} (${table})` : source;
}

export function entryTitle({ title, unit, period }: Pick<Provenance, 'title' | 'unit' | 'period'>): string {
  return [title, unit && `unit ${unit}`, period && `period ${years(period)}`].filter(Boolean).join('; ');
}

/** Each use of the catalogue has a row, and the publications follow, numbered. */
export function sourceTable(
  { sources = [] }: Pick<Result, 'sources'>,
  { campaign }: Partial<ReportData> = {},
): Table[] {
  const citations = [...new Set(sources.map(citation))];
  const notes = citations.map((text, k) => `[${k + 1}] ${text}`);
  return tableOf({ id: 'sources', title: 'Sources', layout: 'list', notes }, sources, [
    column('where', 'text', ({ path }) => campaign?.labelOf?.(path) ?? path),
    column('entry', 'text', ({ use }) => use, { joint: ': #' }),
    column('source', 'text', (item) => `[${citations.indexOf(citation(item)) + 1}]`, { joint: ' #' }),
    column('what', 'text', entryTitle, { joint: ', #' }),
    column('arguments', 'text', (item) => keyList(item.arguments)),
    column('overridden', 'text', ({ overrides }) => keyList(overrides)),
    column('notes', 'text', (item) => item.notes.join(' ')),
  ]);
}
