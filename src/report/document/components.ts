/** These tables say what the cases are made of, and how much each part counts. */

import type { Axis, Campaign, Layer, NumericAxis } from '../../campaign/campaign.ts';
import { sum } from '../../numerics/vector.ts';
import { grouped } from '../../util/cached.ts';
import { show } from './digits.ts';
import { type Column, column, namedColumns, type Table, tableOf, type Value } from './table.ts';

/** The sheets of cases list every value, so a longer axis gets its extent only. */
const MOST_VALUES = 100;
const MOST_TABLE_ROWS = 200;
/** Values count as evenly spaced within this share of a step, which leaves room for rounding errors. */
const SPACING_TOLERANCE = 1e-9;

/** A brief report leaves out what the campaign states. */
export const INPUT_ROWS = { brief: 0 };

interface PlacedAxis {
  /** The owner names the components that have the axis. There is none where all do. */
  readonly owner?: string;
  readonly axis: Axis;
}

export function placedAxes({ components }: Campaign): PlacedAxis[] {
  const uses = components.flatMap(({ name, axes }) => axes.map((axis) => ({ name, axis })));
  return [...grouped(uses, ({ axis }) => axis.place.path).values()].map((same) => ({
    owner: same.length < components.length ? same.map(({ name }) => name).join(', ') : undefined,
    axis: same[0].axis,
  }));
}

/** The items of these columns are positions among the picks. */
function weightColumns(weights: readonly number[]): Column<number>[] {
  const total = sum(weights);
  return [column('weight', 'stated', (k) => weights[k]), column('share', 'factor', (k) => weights[k] / total)];
}

/** Components and options show their targets, and the plain numbers that they set. */
function layerColumns(picks: readonly { readonly layer: Layer }[]): Column<number>[] {
  const numbers = picks.map(({ layer }) =>
    Object.fromEntries(
      [...layer.let].flatMap(([name, { syntax }]) => (syntax.kind === 'number' ? [[name, syntax.value]] : [])),
    ),
  );
  return [
    column('target β', 'index', (k) => picks[k].layer.target),
    // A stated number keeps all its digits.
    ...namedColumns([...picks.keys()], 'stated', (k) => numbers[k]).map(
      (entry): Column<number> => ({ ...entry, style: () => ({ quantity: 'text' }) }),
    ),
  ];
}

function axisTable({ owner, axis }: PlacedAxis): Table[] {
  if (axis.kind === 'numeric') return [];
  const { name, weights, place } = axis;
  const about = { id: `axis-${place.path}`, title: `Axis ${name}${owner ? ` of ${owner}` : ''}`, mostRows: INPUT_ROWS };
  if (axis.kind === 'options') {
    const names = column<number>(name, 'text', (k) => axis.options[k].name);
    return tableOf(about, [...weights.keys()], [names, ...weightColumns(weights), ...layerColumns(axis.options)]);
  }
  const shown = [...weights.slice(0, MOST_TABLE_ROWS).keys()];
  const extent = shown.length < weights.length ? `the first ${shown.length} of ${weights.length} rows` : 'the rows';
  return tableOf({ ...about, title: `${about.title}: ${extent} of ${axis.file}` }, shown, [
    column(name, 'text', (k) => axis.names?.[k] ?? String(k + 1)),
    ...[...axis.classes, ...axis.columns].map(({ name, values }) => column<number>(name, 'stated', (k) => values[k])),
    ...weightColumns(weights),
  ]);
}

/** Three values are shorter to list. */
function isEvenlySpaced(values: readonly number[]): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isOnStep = (value: number, i: number): boolean =>
    Math.abs(value - values[0] - i * step) <= SPACING_TOLERANCE * Math.abs(step);
  return values.length > 3 && values.every(isOnStep);
}

function numericPicks({ values, weights }: NumericAxis): { label: string; weight?: number; share: Value }[] {
  const isEven = weights.every((weight) => weight === weights[0]);
  const labels = values.map((value) => show(value, 'stated'));
  const share = isEven ? `1/${labels.length} each` : 'uneven';
  const extent = `from ${labels[0]} to ${labels.at(-1)}`;
  if (isEven && isEvenlySpaced(values)) return [{ label: `${labels.length} evenly spaced, ${extent}`, share }];
  if (labels.length > MOST_VALUES) return [{ label: `${labels.length} values, ${extent}`, share }];
  if (isEven) return [{ label: labels.join(', '), share }];
  return labels.map((label, k) => ({ label, weight: weights[k], share: weights[k] / sum(weights) }));
}

export function componentTables(campaign: Campaign): Table[] {
  const { components } = campaign;
  const axes = placedAxes(campaign);
  const picks = axes.flatMap(({ owner = 'all', axis }) =>
    axis.kind === 'numeric' ? numericPicks(axis).map((pick) => ({ ...pick, owner, name: axis.name })) : [],
  );
  const notes = [
    'A case is a component with one pick from each of its axes. Its weight is the product of their shares.',
  ];
  return [
    ...tableOf(
      { id: 'components', title: 'Components', notes, mostRows: INPUT_ROWS },
      [...components.keys()],
      [
        column('component', 'text', (k) => components[k].name),
        column('cases', 'stated', (k) => components[k].axes.reduce((count, { weights }) => count * weights.length, 1)),
        column('axes', 'text', (k) => components[k].axes.map(({ name }) => name).join(' × ')),
        ...weightColumns(components.map(({ weight }) => weight)),
        ...layerColumns(components),
      ],
    ),
    ...axes.flatMap(axisTable),
    ...tableOf({ id: 'numeric-axes', title: 'Numeric axes', mostRows: INPUT_ROWS }, picks, [
      column('component', 'text', ({ owner }) => owner),
      column('axis', 'text', ({ name }) => name),
      column('picks', 'text', ({ label }) => label),
      column('weight', 'stated', ({ weight }) => weight),
      column('share', 'factor', ({ share }) => share),
    ]),
  ];
}
