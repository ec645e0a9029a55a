/** This file reads one layer: its definitions, and every key whose role is `layer`. */

import { COMBINATION_RULES } from '../../reliability/details.ts';
import type { Place } from '../../util/fault.ts';
import type { Combination, Design, Layer, ValueTypes } from '../campaign.ts';
import { DESIGN, VARIABLE } from '../inner-keys.ts';
import type { LayerTable } from '../keys.ts';
import { worded } from '../wording.ts';
import { readFactors } from './factors.ts';
import { readTargetBeta } from './goals.ts';
import { readLimitState } from './limit-state.ts';
import { type Fields, isBlank, type Reader } from './reader.ts';
import { mapOf, type Node } from './tree.ts';
import { readCorrelations, readVariable } from './variables.ts';

/** One layer defines these names, at these places. */
export type Definitions = Map<string, Place>;

/** A component, option or format may be a name with nothing after it. */
export function layerFields(reader: Reader, node: Node, table: LayerTable): Fields<LayerTable> {
  return isBlank(node) ? { table, values: {}, complete: true, place: node.place } : reader.fields(node, table);
}

function readDesign(reader: Reader, node: Node, definitions: Definitions): Design | undefined {
  const fields = reader.fields(node.kind === 'text' ? mapOf('name', node) : node, DESIGN);
  const name = reader.value(fields, 'name');
  const [min, max] = [reader.value(fields, 'min'), reader.value(fields, 'max')];
  const sizes = reader.list(reader.filled(fields.values.values), '[160, 180, 200]');
  const values = sizes?.flatMap((size) => reader.number(size) ?? []).sort((a, b) => a - b);
  if (values && (min || max))
    reader.refuse(
      node,
      `The design has both ${worded(node.place, 'values', 'sizes')} and bounds`,
      'Remove min and max: the list sets the range.',
    );
  if (name === undefined) return undefined;
  reader.names.define(name, node.place, definitions);
  return { name, min, max, values, place: node.place };
}

function readCombination(reader: Reader, node: Node): Combination | undefined {
  const rule = reader.choice(node, COMBINATION_RULES, 'combination rule');
  return rule && { rule, place: node.place };
}

function readChecks(reader: Reader, node: Node): ValueTypes['checks'] {
  return reader.named(reader.filled(node), '{ strength: Rd >= Ed }', (item) => reader.condition(item, ['>=', '<=']));
}

type ReadStructure<Value> = (reader: Reader, node: Node, definitions: Definitions) => Value | undefined;

/** The table of keys names these functions by the kind of value that each reads. */
const STRUCTURES: Partial<Record<string, ReadStructure<unknown>>> = {
  correlations: readCorrelations,
  limitState: readLimitState,
  combination: readCombination,
  beta: readTargetBeta,
  design: readDesign,
  checks: readChecks,
} satisfies { [Kind in keyof ValueTypes]?: ReadStructure<ValueTypes[Kind]> };

export function readLayer(reader: Reader, fields: Fields<LayerTable>, definitions: Definitions = new Map()): Layer {
  const { values, place } = fields;
  const defining = <T>(
    node: Node | undefined,
    example: string,
    read: (item: Node, name: string) => T | undefined,
  ): Map<string, T> =>
    reader.named(node, example, (item, name) => {
      reader.names.define(name, item.place, definitions);
      return read(item, name);
    });
  return {
    let: defining(values.let, '{ b: 300, A: b^2 }', (item) => reader.formula(item)),
    variables: defining(values.variables, `R: ${VARIABLE.example}`, (item, name) => readVariable(reader, item, name)),
    factors: readFactors(reader, values.factors, definitions),
    ...reader.ofRole(fields, 'layer', (node, key) => {
      const readStructure = STRUCTURES[key.kind];
      return readStructure ? readStructure(reader, node, definitions) : reader.read(node, key);
    }),
    place,
  };
}
