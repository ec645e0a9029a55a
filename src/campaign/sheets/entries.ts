/** Each of these functions adds one row of a plain sheet to its layer. */
import { chosen, ListBuilder, leaveEmpty, type MapBuilder, needed } from './builder.ts';
import {
  ARGUMENT_PREFIX,
  AXIS_COLUMNS,
  FACTOR_KINDS,
  LAYER_COLUMN,
  NONE,
  SETTINGS,
  spelt,
  VARIABLE_COLUMNS,
  VERSION_SETTING,
} from './layout.ts';
import type { CampaignRow } from './rows.ts';

type AddRow = (row: CampaignRow, layer: MapBuilder) => void;

const RANGE = ['min', 'max', 'step'];

export function addSetting(row: CampaignRow, layer: MapBuilder): void {
  const value = row.cells.get('value');
  const unset = !value && spelt(row.cells.get('setting')?.text ?? '', Object.keys(SETTINGS));
  if (unset && row.headings.includes('value')) layer.locate(unset, row.at('value'));
  const stated = value && needed(row, 'setting', layer.faults);
  const setting = stated && chosen(stated, Object.keys(SETTINGS), layer.faults);
  if (!value || !setting || setting === VERSION_SETTING) return;
  if (SETTINGS[setting].isRepeated) layer.list(setting, value.place).addText(value);
  else layer.setNested(setting, value);
}

export function addVariable(row: CampaignRow, layer: MapBuilder): void {
  const name = needed(row, 'name', layer.faults);
  if (!name) return;
  const variable = layer.map('variables', name.place).newMap(name.text, name.place);
  variable.locateAll(row);
  for (const heading of Object.keys(VARIABLE_COLUMNS)) variable.setNested(heading, row.cells.get(heading));
  if (variable.node.entries.has('pulses')) variable.map('pulses', name.place).locateAll(row, 'pulses ');
  for (const [heading, cell] of row.cells) {
    if (heading.startsWith(ARGUMENT_PREFIX)) variable.setText(heading.slice(ARGUMENT_PREFIX.length), cell);
  }
}

/** This serves a sheet of names and one column of formulas. */
export function addNamed(key: string, heading: string): AddRow {
  return (row, layer) => {
    const [name, formula] = ['name', heading].map((column) => needed(row, column, layer.faults));
    if (name) layer.map(key, name.place).setText(name.text, formula);
  };
}

export function addFactor(row: CampaignRow, layer: MapBuilder): void {
  const [name, value] = ['name', 'value'].map((column) => needed(row, column, layer.faults));
  if (!name) return;
  const factors = layer.map('factors', name.place);
  const kind = row.cells.get('kind');
  const isFree = kind ? chosen(kind, FACTOR_KINDS, layer.faults) !== 'fixed' : RANGE.some((key) => row.cells.has(key));
  const per = row.cells.get('per');
  if (!isFree) leaveEmpty(row, RANGE, 'a fixed factor', layer.faults);
  if (!isFree && !per) {
    factors.setText(name.text, value);
    return;
  }
  const factor = factors.newMap(name.text, name.place);
  if (isFree) for (const key of ['value', ...RANGE]) factor.setText(key, row.cells.get(key));
  else for (const key of ['value', 'min', 'max']) factor.setText(key, value);
  if (per) for (const text of per.text.split(/[,;]/)) factor.list('per', per.place).addText({ ...per, text });
}

export function addDesign(row: CampaignRow, layer: MapBuilder): void {
  const name = needed(row, 'name', layer.faults);
  if (!name) return;
  const design = layer.map('design', name.place);
  const earlier = design.node.entries.get('name');
  if (!earlier) design.setText('name', name);
  else if (earlier.kind === 'text' && earlier.text !== name.text) {
    const cause = `Cell ${earlier.place.cell} names another design parameter, with the same "${LAYER_COLUMN}"`;
    layer.faults.add(name.place, cause, 'Keep one, and write any other size as a formula of it.');
  }
  for (const key of ['min', 'max']) design.setText(key, row.cells.get(key));
  const size = row.cells.get('size');
  if (size) design.list('values', size.place).addText(size);
}

export function addAxis(row: CampaignRow, layer: MapBuilder): void {
  const name = needed(row, 'name', layer.faults);
  if (!name) return;
  const axis = layer.map('cases', name.place).map(name.text, name.place);
  if (axis.node.entries.size === 0) axis.locateAll(row);
  for (const key of Object.keys(AXIS_COLUMNS)) axis.setText(key, row.cells.get(key));
  const weight = row.cells.get('weight');
  const value = weight ? needed(row, 'value', layer.faults) : row.cells.get('value');
  if (value) axis.list('values', value.place).addText(value);
  if (weight) axis.list('weights', weight.place).addText(weight);
}

function saysNone({ cells }: CampaignRow, heading: string): boolean {
  const isAlone = [...cells.keys()].every((other) => other === heading || other === LAYER_COLUMN);
  return isAlone && spelt(cells.get(heading)?.text ?? '', [NONE]) !== undefined;
}

/** An emptied list takes its key for itself, so that a further row for the same layer is refused. */
function listFor(row: CampaignRow, layer: MapBuilder, key: string, heading: string): ListBuilder | undefined {
  if (!saysNone(row, heading)) return layer.list(key, row.at(heading));
  layer.add(key, row.at(heading), (place) => new ListBuilder(place).node);
  return undefined;
}

export function addCorrelation(row: CampaignRow, layer: MapBuilder): void {
  listFor(row, layer, 'correlations', 'first')?.add(row.at('first'), (place) => {
    const triple = new ListBuilder(place);
    const cells = ['first', 'second', 'coefficient'].flatMap((heading) => needed(row, heading, layer.faults) ?? []);
    for (const cell of cells) triple.addText(cell);
    return triple.node;
  });
}

export function addConstraint(row: CampaignRow, layer: MapBuilder): void {
  const constraint = needed(row, 'constraint', layer.faults);
  if (constraint) listFor(row, layer, 'constraints', 'constraint')?.addText(constraint);
}
