/** Text, bytes, a workbook or an object is read into a campaign whose form has been checked. */

import { cached } from '../../util/cached.ts';
import type { Faults, Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import type { Campaign, Format, Layer } from '../campaign.ts';
import { CAMPAIGN, COMPONENT, FORMAT, FORMAT_COMPONENT } from '../keys.ts';
import { quote } from '../spelling.ts';
import { checkWeights, readAxes, readWeight } from './axes.ts';
import { loadCaseTables } from './case-table.ts';
import { addCatalogueFile } from './catalogue-file.ts';
import { decodeDocument, filesInMemory, OpenedWorkbook, type ReadFile } from './files.ts';
import { readCampaignTarget, readConstraints, readFormatTarget, readObjective } from './goals.ts';
import { type Definitions, layerFields, readLayer } from './layer.ts';
import { pathLabels } from './path-labels.ts';
import { Reader } from './reader.ts';
import { respell } from './rewrite.ts';
import { checkSize, type PendingAxis, type PendingComponent } from './size.ts';
import { itemsOf, mapOf, type Node, toJson, treeFromObject, valueAt } from './tree.ts';
import { treeFromYaml } from './yaml.ts';

type Goals = Pick<Format, 'objective' | 'constraints'>;

/** This stands for `components` or `formats` where the campaign has none. */
function onlyDefault(place: Place): Node {
  return mapOf('default', { kind: 'text', text: '', place });
}

function readCatalogues(reader: Reader, node: Node | undefined, readFile: ReadFile, encoding?: string): void {
  for (const item of itemsOf(node)) {
    const file = reader.text(item, 'the name of a catalogue file');
    if (file !== undefined) addCatalogueFile(reader.catalogue, file, readFile, encoding);
  }
}

function readComponents(reader: Reader, node: Node, shared: ReadonlyMap<string, PendingAxis>): PendingComponent[] {
  const byName = reader.named(reader.filled(node), `steel: ${COMPONENT.example}`, (item, name) => {
    const fields = layerFields(reader, item, COMPONENT);
    const definitions: Definitions = new Map();
    const layer = readLayer(reader, fields, definitions);
    const own = readAxes(reader, fields.values.cases, definitions);
    const inherited = [...shared].flatMap(([key, axis]) => (own.has(key) ? [] : axis));
    const { weight } = fields.values;
    const axes = [...inherited, ...own.values()];
    return { name, weight: readWeight(reader, weight), statesWeight: !!weight, layer, axes };
  });
  const components = [...byName.values()];
  const weights = components.map(({ weight }) => weight);
  checkWeights(reader, node, weights);
  return components;
}

function readFormatComponents(reader: Reader, node: Node | undefined, known: readonly string[]): Map<string, Layer> {
  return reader.named(node, `steel: ${FORMAT_COMPONENT.example}`, (item, name) => {
    if (known.length > 0 && !known.includes(name)) {
      const remedy = withSuggestion(name, known, `The components are ${known.join(', ')}.`);
      reader.refuse(item, `There is no component ${quote(name)}`, remedy);
    }
    return readLayer(reader, layerFields(reader, item, FORMAT_COMPONENT));
  });
}

function readFormats(reader: Reader, node: Node, components: readonly string[], inherited: Goals): Format[] {
  const byName = reader.named(reader.filled(node), `present: ${FORMAT.example}`, (item, name): Format => {
    const fields = layerFields(reader, item, FORMAT);
    const { target, ...values } = fields.values;
    return {
      name,
      layer: readLayer(reader, { ...fields, values }),
      match: readFormatTarget(reader, target),
      components: readFormatComponents(reader, fields.values.components, components),
      objective: readObjective(reader, fields.values.objective) ?? inherited.objective,
      constraints: readConstraints(reader, fields.values.constraints) ?? inherited.constraints,
      inheritsConstraints: !fields.values.constraints,
    };
  });
  return [...byName.values()];
}

function defaultTitle(file: string | undefined): string {
  return file?.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, '') || 'Campaign';
}

/** Every fault of form is added to `faults`, and `InputError` is thrown if it then holds any. */
export function readCampaign(
  given: string | Uint8Array | object,
  faults: Faults,
  options: { file?: string; readFile?: ReadFile; encoding?: string; edit?: (tree: Node) => Node } = {},
): Campaign {
  const source = given instanceof Uint8Array ? decodeDocument(given, options.file, options.encoding) : given;
  const top: Place = { file: options.file, path: '' };
  const workbook = source instanceof OpenedWorkbook ? source : undefined;
  const warnings = [...(workbook?.warnings ?? [])];
  const stated =
    typeof source === 'string'
      ? treeFromYaml(source, top, faults, warnings)
      : (workbook?.tree ?? treeFromObject(source, top, faults));
  const reader = new Reader(faults);
  reader.checkVersion(stated);
  const files = new Map<string, Uint8Array>();
  const readFile: ReadFile = (name) => cached(files, name, () => (options.readFile ?? filesInMemory())(name));
  readCatalogues(reader, valueAt(stated, 'catalogue'), readFile, options.encoding);
  const standard = respell(stated, reader.catalogue);
  const tree = options.edit?.(standard) ?? standard;
  reader.names.expect(tree);
  const fields = reader.fields(tree, CAMPAIGN);
  const { target, ...values } = fields.values;
  const settings = reader.ofRole(fields, 'campaign');
  const { sampling, ...method } = reader.ofRole(fields, 'method');

  const { beta, match } = readCampaignTarget(reader, target, settings.period);
  const definitions: Definitions = new Map();
  const layer = { ...readLayer(reader, { ...fields, values }, definitions), target: beta };
  const axes = readAxes(reader, values.cases, definitions);
  const components = readComponents(reader, values.components ?? onlyDefault(tree.place), axes);

  const objective = readObjective(reader, values.objective) ?? 'beta-squared';
  const constraints = readConstraints(reader, values.constraints) ?? [];
  const componentNames = components.map(({ name }) => name);
  const formatsNode = values.formats ?? onlyDefault(tree.place);
  const formats = readFormats(reader, formatsNode, componentNames, { objective, constraints });
  const formatNames = formats.map(({ name }) => name);
  const baseline = formats.length > 0 ? reader.nameAmong(values.baseline, formatNames, 'format') : undefined;

  loadCaseTables(reader, readFile, components, [layer, ...formats.map((format) => format.layer)]);
  checkSize(reader, values.cases ?? values.components ?? tree, layer, components, formats);
  reader.names.reportUnknown();
  faults.throwIfAny();
  return {
    ...settings,
    title: settings.title ?? defaultTitle(options.file),
    accept: settings.accept ?? [],
    method: { ...method, ...sampling },
    layer,
    match,
    components: components.map((component) => ({ ...component, axes: component.axes.map((axis) => axis.expand()) })),
    formats,
    baseline: formats.find(({ name }) => name === baseline) ?? formats[0],
    constraints,
    sources: reader.sources,
    files,
    warnings: [...warnings, ...reader.warnings, ...reader.names.lookAlikes()],
    names: reader.names.defined,
    text: typeof source === 'string' ? source : (workbook?.text ?? `${toJson(tree)}\n`),
    workbook: workbook?.bytes,
    labelOf: workbook && pathLabels(workbook.tree),
  };
}
