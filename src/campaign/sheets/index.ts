/** A campaign workbook is read into the same tree as its YAML would give. docs/campaign-workbook.md gives the rules. */

import { refuse } from '../../io/table.ts';
import { openWorkbook } from '../../io/xlsx/workbook.ts';
import { cached } from '../../util/cached.ts';
import { Faults, type Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { OpenedWorkbook } from '../read/files.ts';
import type { Node } from '../read/tree.ts';
import { toYaml } from '../read/yaml.ts';
import { quote } from '../spelling.ts';
import { MapBuilder, needed } from './builder.ts';
import {
  addAxis,
  addConstraint,
  addCorrelation,
  addDesign,
  addFactor,
  addNamed,
  addSetting,
  addVariable,
} from './entries.ts';
import { Layers } from './layers.ts';
import { layerLabel, type SheetName, spelt, VERSION_SETTING, WORKBOOK_VERSION } from './layout.ts';
import { type CampaignRow, findSheets, readRows } from './rows.ts';
import { addLimitState } from './systems.ts';

/** Nothing is said about the other sheets of a later version, as they may mean something else. */
function checkLayoutVersion(settings: readonly CampaignRow[], top: Place, faults: Faults): void {
  const row = settings.find(({ cells }) => spelt(cells.get('setting')?.text ?? '', [VERSION_SETTING]));
  const version = row?.cells.get('value');
  if (!version) {
    faults.throwIfAny();
    const cause = `This is not a campaign workbook: no sheet Settings gives the "${VERSION_SETTING}"`;
    refuse(top, cause, 'Start from one that gammacal init TEMPLATE --out FILE.xlsx writes.');
  }
  if (Number(version.text.replace(',', '.')) === Number(WORKBOOK_VERSION)) return;
  const cause = `This release reads workbook version ${WORKBOOK_VERSION}, not ${quote(version.text)}`;
  refuse(version.place, cause, 'Update gammacal.');
}

function addOption(row: CampaignRow, owner: MapBuilder, layers: Layers): void {
  const [axis, name] = ['axis', 'option'].map((heading) => needed(row, heading, owner.faults));
  if (!axis || !name) return;
  const axes = owner.map('cases', axis.place);
  if (!axes.node.entries.has(axis.text)) {
    const remedy = 'Give it a row in the sheet Axes, with the same "applies to".';
    const cause = `There is no axis ${quote(axis.text)}`;
    owner.faults.add(axis.place, cause, withSuggestion(axis.text, axes.node.entries.keys(), remedy));
  }
  const option = axes.map(axis.text, axis.place).map('options', axis.place).newMap(name.text, name.place);
  option.locateAll(row);
  option.setText('weight', row.cells.get('weight'));
  layers.declare(owner, layerLabel('option', axis.text, name.text), name.text, option);
}

function declareLayers(campaign: MapBuilder, rowsOf: (name: SheetName) => readonly CampaignRow[]): Layers {
  const layers = new Layers(campaign);
  for (const row of rowsOf('Components')) {
    const name = needed(row, 'component', campaign.faults);
    if (!name) continue;
    const component = campaign.map('components', name.place).newMap(name.text, name.place);
    component.locateAll(row);
    component.setText('weight', row.cells.get('weight'));
    layers.declare(campaign, layerLabel('component', name.text), name.text, component);
  }
  for (const row of rowsOf('Formats')) {
    const name = needed(row, 'format', campaign.faults);
    if (name) layers.declareFormat(name.text, campaign.map('formats', name.place).newMap(name.text, name.place));
  }
  layers.each(rowsOf('Axes'), addAxis);
  layers.each(rowsOf('Options'), (row, owner) => addOption(row, owner, layers));
  return layers;
}

function buildTree(rowsOf: (name: SheetName) => readonly CampaignRow[], top: Place, faults: Faults): Node {
  const campaign = new MapBuilder(top, faults);
  const layers = declareLayers(campaign, rowsOf);
  layers.each(rowsOf('Settings'), addSetting);
  layers.each(rowsOf('Variables'), addVariable);
  layers.each(rowsOf('Correlations'), addCorrelation);
  layers.each(rowsOf('Definitions'), addNamed('let', 'formula'));
  const limitStates = new Map<MapBuilder, CampaignRow[]>();
  layers.each(rowsOf('Limit states'), (row, layer) => cached(limitStates, layer, () => []).push(row));
  for (const [layer, rows] of limitStates) addLimitState(layer, rows);
  layers.each(rowsOf('Design'), addDesign);
  layers.each(rowsOf('Checks'), addNamed('checks', 'inequality'));
  layers.each(rowsOf('Factors'), addFactor);
  layers.each(rowsOf('Constraints'), addConstraint);
  // The layers had to come first, but read best last.
  const isLayers = ([key]: [string, Node]): number => Number(['components', 'cases', 'formats'].includes(key));
  return { ...campaign.node, entries: new Map([...campaign.node.entries].sort((a, b) => isLayers(a) - isLayers(b))) };
}

/** Faults of the sheets throw `InputError`. Those of the campaign itself are left to `readCampaign`. */
export function openCampaignWorkbook(bytes: Uint8Array, file?: string): OpenedWorkbook {
  const top: Place = { file, path: '' };
  const faults = new Faults();
  const warnings: string[] = [];
  const tabs = findSheets(openWorkbook(bytes, file ?? 'the workbook'), top, faults, warnings);
  const rows = new Map([...tabs].map(([name, tab]) => [name, readRows(tab.read(), name, top, faults, warnings)]));
  checkLayoutVersion(rows.get('Settings') ?? [], top, faults);
  faults.throwIfAny();
  const tree = buildTree((name) => rows.get(name) ?? [], top, faults);
  faults.throwIfAny();
  return new OpenedWorkbook(tree, toYaml(tree), bytes, warnings);
}
