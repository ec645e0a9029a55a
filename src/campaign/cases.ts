/** Cases are ordered by component, then by axis, with the last axis fastest. A case is known by its position. */
import type { Axis, Campaign, Component, Layer, NumericAxis } from './campaign.ts';
import type { CaseLayer } from './scope.ts';

/** A group's cases have one component, the same options and the same factors. They differ in their numbers and rows alone. */
export interface CaseGroup {
  readonly component: Component;
  /** The layers run from the campaign to the picked options. */
  readonly layers: readonly CaseLayer[];
  /** Messages call the group by this, such as `steel, load wind`. */
  readonly description: string;
  readonly cases: number[];
  readonly labels: readonly Label[];
  /** Its cases agree in each label that some factor's `per` names. */
  readonly classes: ReadonlyMap<string, string | number>;
  /** The component's first case has this position. */
  readonly first: number;
  /** An axis's stride is the number of consecutive cases that share a pick. */
  readonly strides: readonly number[];
}

export interface Label {
  readonly name: string;
  /** The pick of the axis at this position decides the label. */
  readonly axis: number;
  /** The label is the name or number of a table's row. */
  readonly isRow?: boolean;
  of(pick: number): string | number;
}

type Layout = Pick<CaseGroup, 'component' | 'first' | 'strides' | 'labels'>;

/** A table holds a numeric axis for each column, and an axis of options holds none. */
export function numbersOf(axis: Axis): readonly NumericAxis[] {
  return axis.kind === 'table' ? axis.columns : axis.kind === 'numeric' ? [axis] : [];
}

function axisLabels(axis: Axis, position: number): Label[] {
  const { name } = axis;
  if (axis.kind === 'options') return [{ name, axis: position, of: (pick) => axis.options[pick].name }];
  const labelOf = (column: { name: string; values: readonly (string | number)[] }): Label => ({
    name: column.name,
    axis: position,
    of: (pick) => column.values[pick],
  });
  const numbers = numbersOf(axis).map(labelOf);
  if (axis.kind === 'numeric') return numbers;
  const columns = [...axis.classes.map(labelOf), ...numbers];
  // A column with the axis's own name tells more than the row's number, and less than the row's name.
  if (!axis.names && columns.some((label) => label.name === name)) return columns;
  const row: Label = { name, axis: position, isRow: true, of: (pick) => axis.names?.[pick] ?? pick + 1 };
  return [row, ...columns.filter((label) => label.name !== name)];
}

/** Where two axes define a name, the later gives its label as it gives its value. */
function labelsOf({ axes }: Component): Label[] {
  return [...new Map(axes.flatMap(axisLabels).map((label) => [label.name, label])).values()];
}

export function normalised(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

function stridesOf(axes: readonly Axis[]): number[] {
  return axes.map((_, a) => axes.slice(a + 1).reduce((product, axis) => product * axis.weights.length, 1));
}

export function countOf({ axes }: Component): number {
  return axes.reduce((product, axis) => product * axis.weights.length, 1);
}

/** The case at `index` made this pick of the axis. */
export function pickOf(group: Layout, axis: number, index: number): number {
  return Math.floor((index - group.first) / group.strides[axis]) % group.component.axes[axis].weights.length;
}

export function namesInPer(layers: readonly Layer[]): Set<string> {
  return new Set(layers.flatMap(({ factors }) => [...factors.values()].flatMap(({ per }) => per?.names ?? [])));
}

function labelsAt(layout: Layout, wanted: readonly Label[], index: number): Record<string, string | number> {
  const labels: Record<string, string | number> = {};
  for (const { name, axis, of } of wanted) labels[name] = of(pickOf(layout, axis, index));
  return labels;
}

function described(labels: Record<string, string | number>): string[] {
  return Object.entries(labels).map(
    ([axis, label]) => `${axis} ${typeof label === 'number' ? Number(label.toPrecision(6)) : label}`,
  );
}

export class CaseSet {
  readonly count: number;
  /** The weights sum to 1. */
  readonly weights: Float64Array;
  readonly groups: CaseGroup[] = [];
  /** Each case's entry is the position of its group. */
  readonly groupOf: Int32Array;

  constructor(campaign: Campaign) {
    this.count = campaign.components.reduce((sum, component) => sum + countOf(component), 0);
    this.weights = new Float64Array(this.count);
    this.groupOf = new Int32Array(this.count);
    const shares = normalised(campaign.components.map(({ weight }) => weight));
    const layers = [campaign.layer, ...campaign.formats.map(({ layer }) => layer)];
    const per = namesInPer(layers);
    let first = 0;
    for (const [position, component] of campaign.components.entries()) {
      this.addComponent(campaign, component, shares[position], first, per);
      first += countOf(component);
    }
  }

  labels(index: number): Record<string, string | number> {
    const group = this.groups[this.groupOf[index]];
    return labelsAt(group, group.labels, index);
  }

  /** Messages call a case by this, such as `steel, load wind, aQ 0.3`. */
  describe(index: number): string {
    return [this.groups[this.groupOf[index]].component.name, ...described(this.labels(index))].join(', ');
  }

  private addComponent(
    campaign: Campaign,
    component: Component,
    share: number,
    first: number,
    per: ReadonlySet<string>,
  ): void {
    const { axes } = component;
    const layout = { component, first, strides: stridesOf(axes), labels: labelsOf(component) };
    const axisShares = axes.map(({ weights }) => normalised(weights));
    const classifying = layout.labels.filter(({ name }) => per.has(name));
    const groupOfKey = new Map<number | string, number>();
    for (let index = first, end = first + countOf(component); index < end; index++) {
      let weight = share;
      let options = 0;
      for (let a = 0; a < axes.length; a++) {
        const pick = pickOf(layout, a, index);
        weight *= axisShares[a][pick];
        if (axes[a].kind === 'options') options += pick * layout.strides[a];
      }
      const key = classifying.length > 0 ? JSON.stringify([options, labelsAt(layout, classifying, index)]) : options;
      const group = groupOfKey.get(key) ?? this.addGroup(campaign, layout, index, classifying);
      groupOfKey.set(key, group);
      this.weights[index] = weight;
      this.groupOf[index] = group;
      this.groups[group].cases.push(index);
    }
  }

  private addGroup(campaign: Campaign, layout: Layout, index: number, classifying: readonly Label[]): number {
    const { component } = layout;
    const layers: CaseLayer[] = [campaign.layer, component.layer];
    let description = component.name;
    for (const [a, axis] of component.axes.entries()) {
      if (axis.kind !== 'options') {
        layers.push(...numbersOf(axis));
      } else {
        const option = axis.options[pickOf(layout, a, index)];
        layers.push(option.layer);
        description += `, ${axis.name} ${option.name}`;
      }
    }
    const numbers = classifying.filter(({ axis }) => component.axes[axis].kind !== 'options');
    description = [description, ...described(labelsAt(layout, numbers, index))].join(', ');
    const classes = new Map(Object.entries(labelsAt(layout, classifying, index)));
    return this.groups.push({ ...layout, layers, description, classes, cases: [] }) - 1;
  }
}
