/** This file reads a layer's factors. A key such as `φ[clay]` changes one class of a factor that has `per`. */

import { splitClass } from '../../formula/tokens.ts';
import { multiplesWithin } from '../../numerics/optimise/grid.ts';
import type { Place } from '../../util/fault.ts';
import type { Factor } from '../campaign.ts';
import { FACTOR } from '../inner-keys.ts';
import { worded } from '../wording.ts';
import type { Reader } from './reader.ts';
import { type Node, valuesOf } from './tree.ts';

/** A class takes the bounds and the step that it does not state from the node of its `whole` factor. */
function readFactor(reader: Reader, node: Node, whole?: Node): Factor | undefined {
  const { place } = node;
  if (node.kind === 'text') {
    const value = reader.number(node);
    return value === undefined ? undefined : { value, place };
  }
  const own = reader.fields(node, FACTOR);
  const fields = whole ? { ...own, values: { ...valuesOf(whole, FACTOR), ...own.values } } : own;
  const value = reader.value(fields, 'value');
  const min = fields.values.min ? reader.value(fields, 'min') : 0;
  const max = fields.values.max ? reader.value(fields, 'max') : Infinity;
  const step = reader.value(fields, 'step');
  const per = readPer(reader, own.values.per, whole !== undefined);
  if (value === undefined || min === undefined || max === undefined) return undefined;
  const note = fields.values.min ? '' : ' Without min, the lower bound is 0.';
  if (min > max) return reader.refuse(node, `min (${min}) is above max (${max})`, `Correct the bounds.${note}`);
  if (value < min || value > max) {
    const bound = value < min ? `below min (${min})` : `above max (${max})`;
    return reader.refuse(node, `The value ${value} is ${bound}`, `Change the value, or widen the bounds.${note}`);
  }
  if (min === max) return { value, ...per, place };
  const multiples = step === undefined ? undefined : multiplesWithin(min, max, step);
  if (multiples && multiples.first > multiples.last) {
    const cause = `No multiple of ${step} lies from ${min} to ${max}`;
    return reader.refuse(node, cause, 'Widen the bounds, or make the step finer.');
  }
  return { value, range: { min, max }, step, ...per, place };
}

function readPer(reader: Reader, node: Node | undefined, isClass: boolean): Pick<Factor, 'per'> | undefined {
  if (!node || !reader.filled(node)) return undefined;
  if (isClass) return reader.refuse(node, 'One class cannot have a per of its own', "Add this to the factor's per.");
  const names = reader.read(node, FACTOR.keys.per) as string[];
  if (new Set(names).size < names.length) reader.refuse(node, 'A name stands twice in per', 'Keep one.');
  return { per: { names, classes: new Map(), place: node.place } };
}

export function readFactors(
  reader: Reader,
  node: Node | undefined,
  definitions: Map<string, Place>,
): Map<string, Factor> {
  const nodes = reader.named(node, `γG: ${FACTOR.example}`, (item) => item);
  const factors = new Map<string, Factor>();
  for (const [name, item] of nodes) {
    if (splitClass(name)) continue;
    reader.names.define(name, item.place, definitions);
    const factor = readFactor(reader, item);
    if (factor) factors.set(name, factor);
  }
  for (const [key, item] of nodes) {
    const { name, label } = splitClass(key) ?? {};
    if (name === undefined || label === undefined) continue;
    const whole = nodes.get(name);
    if (!whole || !valuesOf(whole, FACTOR).per) {
      const where = worded(item.place, 'among the same factors', 'in a row with the same "applies to"');
      reader.refuse(
        item,
        `${key} is a class of ${name}, which has no per here`,
        `State ${name} with its per ${where}.`,
      );
      continue;
    }
    const own = readFactor(reader, item, whole);
    const factor = factors.get(name);
    if (own && factor?.per)
      factors.set(name, { ...factor, per: { ...factor.per, classes: new Map(factor.per.classes).set(label, own) } });
  }
  return factors;
}
