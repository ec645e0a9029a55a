/** The tree of a valid campaign is written as the rows of its sheets. */

import { refuse } from '../../io/table.ts';
import type { Place } from '../../util/fault.ts';
import { AXIS, DESIGN, FACTOR, type KeyTable, SYSTEM, VARIABLE } from '../inner-keys.ts';
import { ANY_LAYER } from '../keys.ts';
import { entriesOf, itemsOf, type Node, valuesOf } from '../read/tree.ts';
import {
  ARGUMENT_PREFIX,
  AXIS_COLUMNS,
  LAYER_COLUMN,
  layerLabel,
  NONE,
  SETTINGS,
  SHEETS,
  type SheetName,
  SYSTEM_KINDS,
} from './layout.ts';

export interface WrittenRow {
  readonly sheet: SheetName;
  readonly cells: Record<string, string | undefined>;
  readonly place: Place;
}

type Values = Partial<Record<string, Node>>;
type Cells = Record<string, Node | string | undefined>;
type Write = (sheet: SheetName, from: Node, cells: Cells) => void;

const LONGEST_CELL = 32_767;

function cellText(value: Node | string | undefined, place: Place): string | undefined {
  const text = typeof value === 'object' ? (value.kind === 'text' ? value.text.trim() : null) : value;
  if (text !== null && (text ?? '').length <= LONGEST_CELL) return text;
  return refuse(place, 'This does not fit a cell', `A cell holds one value of at most ${LONGEST_CELL} characters.`);
}

/** The values of an inner map go under `outer inner`, as the workbook's settings and columns have them. */
function flattened(values: Values, { keys }: KeyTable): Values {
  const entries = Object.entries(values).flatMap(([outer, node]) => {
    const key = keys[outer];
    if (node?.kind !== 'map' || !('table' in key) || !key.table) return [[outer, node]];
    return Object.entries(valuesOf(node, key.table)).map(([inner, value]) => [`${outer} ${inner}`, value]);
  });
  return Object.fromEntries(entries);
}

function writeSettings(values: Values, write: Write): void {
  for (const [setting, stated] of Object.entries(flattened(values, ANY_LAYER)))
    if (setting in SETTINGS) for (const value of itemsOf(stated)) write('Settings', value, { setting, value });
}

function variableCells(node: Node): Cells {
  const values = valuesOf(node, VARIABLE);
  const others = entriesOf(node).filter(([, value]) => !Object.values(values).includes(value));
  const catalogueArguments = Object.fromEntries(others.map(([name, value]) => [ARGUMENT_PREFIX + name, value]));
  return { ...flattened(values, VARIABLE), ...catalogueArguments };
}

function writeLimitState(top: Node, write: Write): void {
  let systems = 0;
  const writeElement = (node: Node, position: Cells): void => {
    const values = valuesOf(node, SYSTEM);
    const system = SYSTEM_KINDS.find((kind) => values[kind]);
    if (!system) {
      write('Limit states', node, { ...position, formula: node });
      return;
    }
    const label = `system ${++systems}`;
    write('Limit states', node, { ...position, system, label, at_least: values.at_least, load: values.load });
    const members = values.of ?? values[system];
    for (const [name, member] of entriesOf(members)) writeElement(member, { 'part of': label, name });
    if (members?.kind === 'list') for (const member of members.items) writeElement(member, { 'part of': label });
  };
  writeElement(top, {});
}

function writeDesign(node: Node, write: Write): void {
  const { values: sizes, name = node, ...bounds } = valuesOf(node, DESIGN);
  if (!sizes) write('Design', node, { name, ...bounds });
  for (const size of itemsOf(sizes)) write('Design', size, { name, size });
}

function writeAxis(name: string, node: Node, write: Write): void {
  const stated = node.kind === 'list' ? { values: node } : valuesOf(node, AXIS);
  const weights = itemsOf(stated.weights);
  const plain = Object.fromEntries(Object.entries(stated).filter(([key]) => key in AXIS_COLUMNS));
  if (!stated.values) write('Axes', node, { name, ...plain });
  for (const [index, value] of itemsOf(stated.values).entries()) {
    write('Axes', value, { name, value, weight: weights[index] });
  }
}

function writeLists({ correlations, constraints }: Values, write: Write): void {
  if (correlations && itemsOf(correlations).length === 0) write('Correlations', correlations, { first: NONE });
  for (const triple of itemsOf(correlations)) {
    const [first, second, coefficient] = itemsOf(triple);
    write('Correlations', triple, { first, second, coefficient });
  }
  if (constraints && itemsOf(constraints).length === 0) write('Constraints', constraints, { constraint: NONE });
  for (const constraint of itemsOf(constraints)) write('Constraints', constraint, { constraint });
}

function writeOwnKeys(values: Values, write: Write): void {
  writeSettings(values, write);
  for (const [name, node] of entriesOf(values.variables)) write('Variables', node, { name, ...variableCells(node) });
  for (const [name, formula] of entriesOf(values.let)) write('Definitions', formula, { name, formula });
  if (values.limit_state) writeLimitState(values.limit_state, write);
  if (values.design) writeDesign(values.design, write);
  for (const [name, inequality] of entriesOf(values.checks)) write('Checks', inequality, { name, inequality });
  for (const [name, node] of entriesOf(values.factors)) {
    const { per, ...stated } = valuesOf(node, FACTOR);
    const cells = node.kind === 'map' ? { kind: 'free', ...stated } : { kind: 'fixed', value: node };
    const axes = itemsOf(per).map((axis) => cellText(axis, axis.place));
    write('Factors', node, { name, ...cells, per: per && axes.join(', ') });
  }
  for (const [name, node] of entriesOf(values.cases)) writeAxis(name, node, write);
  writeLists(values, write);
}

/** `layers` is all that "applies to" says in these rows or their sheets declare. */
export function toRows(tree: Node): { rows: WrittenRow[]; layers: string[] } {
  const rows: WrittenRow[] = [];
  const layers: string[] = [];

  function writeLayer(layer: Node, steps: readonly string[]): void {
    const label = steps.join(', ') || 'campaign';
    layers.push(label);
    const write: Write = (sheet, { place }, stated) => {
      const all = LAYER_COLUMN in SHEETS[sheet].columns ? { [LAYER_COLUMN]: label, ...stated } : stated;
      const cells = Object.entries(all).map(([heading, value]) => [heading, cellText(value, place)]);
      rows.push({ sheet, cells: Object.fromEntries(cells), place });
    };
    const values = valuesOf(layer);
    writeOwnKeys(values, write);
    for (const [axis, stated] of entriesOf(values.cases)) {
      for (const [option, node] of entriesOf(valuesOf(stated, AXIS).options)) {
        write('Options', node, { axis, option, weight: valuesOf(node).weight });
        writeLayer(node, [...steps, layerLabel('option', axis, option)]);
      }
    }
    for (const [component, node] of entriesOf(values.components)) {
      if (steps.length === 0) write('Components', node, { component, weight: valuesOf(node).weight });
      writeLayer(node, [...steps, layerLabel('component', component)]);
    }
    for (const [format, node] of entriesOf(values.formats)) {
      write('Formats', node, { format });
      writeLayer(node, [layerLabel('format', format)]);
    }
  }

  writeLayer(tree, []);
  return { rows, layers };
}
