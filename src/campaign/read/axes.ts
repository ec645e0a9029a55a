/** This file reads the axes of `cases`, and weights. */

import type { Place } from '../../util/fault.ts';
import type { Axis } from '../campaign.ts';
import { AXIS } from '../inner-keys.ts';
import { KEYS, OPTION } from '../keys.ts';
import { stating, worded } from '../wording.ts';
import { CaseTable } from './case-table.ts';
import { type Definitions, layerFields, readLayer } from './layer.ts';
import { FORBIDDEN_KEY } from './names.ts';
import type { Fields, Reader } from './reader.ts';
import type { PendingAxis } from './size.ts';
import { mapOf, type Node } from './tree.ts';

type AxisFields = Fields<typeof AXIS>;

/** The default weight is 1. It also stands in for a refused weight, as the campaign is then never used. */
export function readWeight(reader: Reader, node: Node | undefined): number {
  return reader.number(node, KEYS.weight.rule) ?? 1;
}

export function checkWeights(reader: Reader, owner: { readonly place: Place }, weights: readonly number[]): void {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  if (weights.length === 0 || (sum > 0 && sum < Infinity)) return;
  reader.refuse(owner, `The weights add up to ${sum}`, 'Give weights with a positive, finite sum.');
}

/** The inner values keep 15 digits at the scale of the ends, which removes the noise of binary fractions. */
export function equallySpaced(from: number, to: number, count: number): number[] {
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  return Array.from({ length: count }, (_, index) => {
    if (index === 0 || index === count - 1) return index === 0 ? from : to;
    const share = index / (count - 1);
    const value = from * (1 - share) + to * share;
    return decimals >= 0 && decimals <= 100 ? Number(value.toFixed(decimals)) + 0 : value;
  });
}

function readRange(reader: Reader, name: string, fields: AxisFields): PendingAxis | undefined {
  const [from, to, size] = (['from', 'to', 'count'] as const).map((name) => reader.value(fields, name));
  if (from === undefined || to === undefined || size === undefined) return undefined;
  if (size === 1 && from !== to) {
    const alone = worded(fields.place, `[${from}]`, `${stating(fields.place, 'value', from)} alone`);
    return reader.refuse(fields, 'One value cannot include both ends', `Raise count, or write ${alone}.`);
  }
  let axis: Axis | undefined;
  const { place } = fields;
  const expand = (): Axis => {
    axis ??= { kind: 'numeric', name, values: equallySpaced(from, to, size), weights: Array(size).fill(1), place };
    return axis;
  };
  return { size, expand };
}

function readValues(reader: Reader, name: string, fields: AxisFields): PendingAxis | undefined {
  const items = reader.list(reader.filled(reader.required(fields, 'values')), '[0.2, 0.5]');
  const stated = reader.list(fields.values.weights, '[1, 2]')?.map((item) => readWeight(reader, item));
  if (items === undefined) return undefined;
  const values = items.flatMap((item) => reader.number(item) ?? []);
  const weights = stated ?? items.map(() => 1);
  const owner = fields.values.weights ?? fields;
  if (weights.length !== items.length) {
    const cause = `The numbers of values (${items.length}) and weights (${weights.length}) differ`;
    return reader.refuse(owner, cause, 'Give one weight for each value.');
  }
  checkWeights(reader, owner, weights);
  return { size: items.length, expand: () => ({ kind: 'numeric', name, values, weights, place: fields.place }) };
}

function readOptions(reader: Reader, name: string, { values, place }: AxisFields): PendingAxis {
  const read = reader.named(reader.filled(values.options), `wind: ${OPTION.example}`, (item, option) => {
    const fields = layerFields(reader, item, OPTION);
    const { weight } = fields.values;
    const layer = readLayer(reader, fields);
    return { name: option, layer, weight: readWeight(reader, weight), statesWeight: !!weight };
  });
  const options = [...read.values()].map(({ weight, ...option }) => option);
  const weights = [...read.values()].map(({ weight }) => weight);
  checkWeights(reader, { place }, weights);
  const layers = options.map(({ layer }) => layer);
  return { size: options.length, layers, expand: () => ({ kind: 'options', name, options, weights, place }) };
}

function readAxis(reader: Reader, node: Node, name: string, definitions: Definitions): PendingAxis | undefined {
  const fields = reader.fields(node.kind === 'list' ? mapOf('values', node) : node, AXIS);
  const shape = reader.shape(fields);
  if (!(fields.values.options || shape === 'table') || name === FORBIDDEN_KEY)
    reader.names.define(name, node.place, definitions);
  if (shape === 'table') return new CaseTable(reader, name, fields, definitions);
  if (shape === 'options') return readOptions(reader, name, fields);
  if (shape) return shape === 'values' ? readValues(reader, name, fields) : readRange(reader, name, fields);
  reader.names.excuse(node);
  return undefined;
}

export function readAxes(reader: Reader, node: Node | undefined, definitions: Definitions): Map<string, PendingAxis> {
  return reader.named(node, '{ χ: [0.2, 0.5] }', (item, name) => readAxis(reader, item, name, definitions));
}
