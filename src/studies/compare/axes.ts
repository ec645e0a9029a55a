/** The axes between two campaigns take each list of values, option and column of a table from one of them. */
import type { Axis, NumericAxis, OptionAxis, TableAxis } from '../../campaign/campaign.ts';
import { normalised, numbersOf } from '../../campaign/cases.ts';
import { equallySpaced } from '../../campaign/read/axes.ts';
import { counted } from '../../util/text.ts';
import { blendMaps, blendWeighted, byName, type Choose, keyOf, mergedOrder, type Path } from './choice.ts';
import { blendLayer } from './layers.ts';
import { listWords, meaningOf, numberText, someOf, wordsOf } from './meaning.ts';

/** A pick is known by its name, its numbers and its share of the weight. */
function picksOf(axis: NumericAxis | TableAxis): string[] {
  const columns = numbersOf(axis).toSorted((one, other) => (one.name < other.name ? -1 : 1));
  const names = axis.kind === 'table' ? axis.names : undefined;
  return normalised(axis.weights).map((weight, row) =>
    [
      names?.[row],
      numberText(weight),
      ...columns.map(({ name, values }) => `${name}=${numberText(values[row])}`),
      ...(axis.kind === 'table' ? classesOf(axis, row) : []),
    ].join(),
  );
}

function axisMeaning(axis: Axis): string {
  return axis.kind === 'options' ? 'options' : picksOf(axis).sort().join('\n');
}

function valuesOf({ values, weights }: NumericAxis): string[] {
  const isEven = weights.every((weight) => weight === weights[0]);
  return values.map((value, k) => wordsOf(value) + (isEven ? '' : ` (weight ${wordsOf(weights[k])})`));
}

/** The words for a table or a long list name what `other` lacks. */
function axisWords(axis: Axis, other?: Axis): string {
  if (axis.kind === 'options') return someOf(axis.options.map(({ name }) => name));
  if (axis.kind === 'numeric') {
    const { values } = axis;
    const [from, to, count] = [values[0], values[values.length - 1], values.length];
    const isRange =
      count > 3 && String(valuesOf(axis)) === String(equallySpaced(from, to, count).map((value) => wordsOf(value)));
    if (isRange) return `${count} values from ${wordsOf(from)} to ${wordsOf(to)}`;
    return listWords(valuesOf(axis), other?.kind === 'numeric' ? valuesOf(other) : []);
  }
  const known = new Set(other?.kind === 'table' ? other.names : axis.names);
  const own = axis.names?.filter((name) => !known.has(name)) ?? [];
  const columns = someOf(axis.columns.map(({ name }) => name));
  return `${counted(axis.weights.length, 'row')} of ${columns}${own.length > 0 ? `, with ${someOf(own)}` : ''}`;
}

/** Each row of `a` has this position in `b`, if they have the same rows and columns. Rows without names keep their order. */
function rowsOf(a: TableAxis, b: TableAxis): number[] | undefined {
  const [one, other] = [a, b].map(({ columns, names, weights }) =>
    meaningOf({ columns: columns.map(({ name }) => name), rows: names ?? weights.length }),
  );
  if (one !== other) return undefined;
  const positions = new Map(b.names?.map((name, row) => [name, row]));
  const rows = a.weights.map((_, row) => positions.get(a.names?.[row] ?? '') ?? row);
  return new Set(rows).size === rows.length ? rows : undefined;
}

function blendTable(choose: Choose, path: Path, a: TableAxis, b: TableAxis, rows: readonly number[]): TableAxis {
  const source = a.file === b.file ? a.file : `${a.file}, ${b.file}`;
  // Rows without names may have been sorted otherwise, so their columns are not mixed.
  const ties = a.names ? [] : [keyOf(path)];
  const blendColumn = (name: string, one: readonly number[], stated: readonly number[]): readonly number[] => {
    const other = rows.map((row) => stated[row]);
    const words = (values: readonly number[]): string => {
      const changed = [...rows.keys()].filter((row) => numberText(one[row]) !== numberText(other[row]));
      return someOf(changed.map((row) => `${a.names?.[row] ?? `row ${row + 1}`}: ${wordsOf(values[row])}`));
    };
    const meaning = (values: readonly number[]): string => meaningOf(name === 'weight' ? normalised(values) : values);
    return choose([...path, name], one, other, { words, meaning, source, ties });
  };
  const weights = blendColumn('weight', a.weights, b.weights);
  const others = byName(b.columns);
  const columns = a.columns.map((column) => {
    const values = blendColumn(column.name, column.values, others.get(column.name)?.values ?? []);
    return { ...column, values, weights };
  });
  return { ...a, columns, weights };
}

function blendOptions(choose: Choose, path: Path, a: OptionAxis, b: OptionAxis): OptionAxis {
  const sides = [a, b].map(({ options, weights }) => options.map((option, k) => ({ ...option, weight: weights[k] })));
  const options = blendWeighted(choose, [...path, 'options'], sides, (at, one, other) => ({
    ...one,
    layer: blendLayer(choose, at, one.layer, other.layer),
  }));
  return { ...a, options, weights: options.map(({ weight }) => weight) };
}

function blendAxis(choose: Choose, path: Path, a: Axis | undefined, b: Axis | undefined): Axis | undefined {
  if (a?.kind === 'options' && b?.kind === 'options') return blendOptions(choose, path, a, b);
  if (a?.kind === 'table' && b?.kind === 'table' && axisMeaning(a) !== axisMeaning(b)) {
    const rows = rowsOf(a, b);
    // A table whose rows are in other classes changes as a whole.
    if (rows?.every((row, k) => String(classesOf(a, k)) === String(classesOf(b, row))))
      return blendTable(choose, path, a, b, rows);
  }
  const files = new Set([a, b].flatMap((axis) => (axis?.kind === 'table' ? axis.file : [])));
  return choose(path, a, b, {
    defines: path.at(-1),
    meaning: axisMeaning,
    words: axisWords,
    source: [...files].join(', ') || undefined,
  });
}

function statedBy(axis: Axis): Set<string> {
  if (axis.kind !== 'options') return new Set(numbersOf(axis).map(({ name }) => name));
  return new Set(
    axis.options.flatMap(({ layer: { let: lets, variables, factors, place, ...keys } }) => [
      ...lets.keys(),
      ...variables.keys(),
      ...Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `key ${key}`)),
    ]),
  );
}

/** The later of two axes that state the same thing wins, and no other order has a meaning. */
function precedences(axes: readonly Axis[]): string[][] {
  const stated = axes.map(statedBy);
  return axes.flatMap(({ name }, k) =>
    axes
      .slice(0, k)
      .filter((_, earlier) => [...stated[earlier]].some((word) => stated[k].has(word)))
      .map((earlier) => [earlier.name, name]),
  );
}

export function blendAxes(choose: Choose, path: Path, a: readonly Axis[], b: readonly Axis[]): Axis[] {
  const orders = [a, b].map((axes) => axes.map(({ name }) => name));
  const pairs = [a, b].flatMap(precedences);
  const isTurned = pairs.some(([earlier, later]) =>
    orders.some((order) => order.includes(later) && order.indexOf(later) < order.indexOf(earlier)),
  );
  const words = (order: readonly string[]): string => `in the order ${order.join(', ')}`;
  const first = isTurned ? choose(path, orders[0], orders[1], { words, meaning: words }) : orders[0];
  const order = mergedOrder(first, first === orders[0] ? orders[1] : orders[0]);
  const blend = (name: string, one?: Axis, other?: Axis): Axis | undefined =>
    blendAxis(choose, [...path, name], one, other);
  return [...blendMaps(byName(a), byName(b), blend, order).values()];
}

function classesOf({ classes }: TableAxis, row: number): string[] {
  return classes.map(({ name, values }) => JSON.stringify([name, values[row]])).sort();
}
