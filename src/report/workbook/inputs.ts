import type { Axis, Campaign, Format, Formula, Layer } from '../../campaign/campaign.ts';
import type { Value } from '../columns.ts';
import { cell, type Sheet } from './sheet.ts';

type Input = [where: string, kind: string, name: Value, key: Value, value: Value];

function stated(formula: Formula | undefined): Value {
  return formula?.syntax.kind === 'number' ? formula.syntax.value : formula?.text;
}

function* layerInputs(where: string, layer: Layer): Generator<Input> {
  yield [where, 'target', null, 'β', layer.target];
  for (const [name, { dist, parameters, origin }] of layer.variables) {
    yield [where, 'variable', name, 'use', origin?.id];
    yield [where, 'variable', name, 'dist', dist];
    for (const [key, formula] of parameters) yield [where, 'variable', name, key, stated(formula)];
  }
  for (const { first, second, coefficient } of layer.correlations ?? []) {
    yield [where, 'correlation', `${first}, ${second}`, null, stated(coefficient)];
  }
  for (const [name, formula] of layer.let) yield [where, 'let', name, null, stated(formula)];
  yield [where, 'limit state', null, null, layer.limitState?.text];
  yield [where, 'design', null, 'name', layer.design?.name];
  yield [where, 'design', null, 'min', stated(layer.design?.min)];
  yield [where, 'design', null, 'max', stated(layer.design?.max)];
  for (const [name, { text }] of layer.checks ?? []) yield [where, 'check', name, null, text];
  yield [where, 'amount', null, null, stated(layer.amount)];
  for (const [name, { value, range }] of layer.factors) {
    yield [where, 'factor', name, range ? 'value' : 'fixed', value];
    yield [where, 'factor', name, 'min', range?.min];
    if (range?.max !== Infinity) yield [where, 'factor', name, 'max', range?.max];
  }
}

/** A numeric axis may be long, and the sheets of cases list it, so one that is gets its extent only. */
const MOST_VALUES = 100;

function* axisInputs(where: string, axis: Axis): Generator<Input> {
  if (axis.kind === 'options') {
    for (const [index, { name, layer }] of axis.options.entries()) {
      const option = `${where}, ${axis.name} ${name}`;
      yield [option, 'weight', null, null, axis.weights[index]];
      yield* layerInputs(option, layer);
    }
  } else if (axis.values.length > MOST_VALUES) {
    yield [where, 'axis', axis.name, 'first', axis.values[0]];
    yield [where, 'axis', axis.name, 'last', axis.values.at(-1)];
    yield [where, 'axis', axis.name, 'count', axis.values.length];
  } else {
    const isWeighted = axis.weights.some((weight) => weight !== axis.weights[0]);
    for (const [index, value] of axis.values.entries()) {
      yield [where, 'axis', axis.name, `value ${index + 1}`, value];
      if (isWeighted) yield [where, 'axis', axis.name, `weight ${index + 1}`, axis.weights[index]];
    }
  }
}

function* formatInputs({ name, layer, components, objective, constraints }: Format): Generator<Input> {
  const where = `format ${name}`;
  yield* layerInputs(where, layer);
  yield [where, 'objective', null, null, typeof objective === 'string' ? objective : objective.text];
  for (const { text } of constraints) yield [where, 'constraint', null, null, text];
  for (const [component, part] of components) yield* layerInputs(`${where}, component ${component}`, part);
}

function* inputs(campaign: Campaign): Generator<Input> {
  yield ['campaign', 'description', null, null, campaign.description];
  yield ['campaign', 'period', null, 'years', campaign.period];
  yield ['campaign', 'target', null, 'match', campaign.match];
  yield* layerInputs('campaign', campaign.layer);
  const isShared = ({ place }: Axis): boolean =>
    campaign.components.every(({ axes }) => axes.some((axis) => axis.place.path === place.path));
  for (const axis of campaign.components[0].axes.filter(isShared)) yield* axisInputs('campaign', axis);
  for (const { name, weight, layer, axes } of campaign.components) {
    const where = `component ${name}`;
    yield [where, 'weight', null, null, weight];
    yield* layerInputs(where, layer);
    for (const axis of axes) if (!isShared(axis)) yield* axisInputs(where, axis);
  }
  for (const format of campaign.formats) yield* formatInputs(format);
}

/** All that the campaign states, layer by layer, a value a row. */
export function inputsSheet(campaign: Campaign): Sheet {
  return {
    name: 'Inputs',
    widths: [34, 13, 14, 11, 70],
    frozen: { rows: 1, columns: 0 },
    rows: [
      ['where', 'kind', 'name', 'key', 'value'].map((heading) => cell(heading, 'heading')),
      ...[...inputs(campaign)]
        .filter((input) => input.at(-1) !== undefined)
        .map((input) => input.map((value) => cell(value, 'input'))),
    ],
  };
}
