/** A result knows an input by its key path. The reports name it as an engineer would: `imposed load: mean of θQ`. */

import type { Axis, Campaign, Layer } from '../../campaign/campaign.ts';
import { AXIS } from '../../campaign/inner-keys.ts';
import { KEYS } from '../../campaign/keys.ts';
import { cached, grouped } from '../../util/cached.ts';
import { placedAxes } from './components.ts';
import { show } from './digits.ts';
import { own } from './table.ts';

/** A key that is missing from these tables is named by itself. */
const KEY_WORDS: Record<string, string> = {
  target: 'target β',
  period: 'reference period',
  limit_state: 'limit state',
  combination: 'rule of load combination',
  design: 'design parameter',
  amount: 'amount of material',
  let: 'definitions',
  cases: 'axes',
  method: 'method for β',
  sorm_formula: 'SORM formula',
  accept: 'accepted remarks',
};
const PARAMETER_WORDS: Record<string, string> = {
  dist: 'distribution',
  use: 'catalogue entry',
  cov: 'CoV',
  sd: 'standard deviation',
  log_sd: 'log standard deviation',
  char: 'characteristic value',
  fractile: 'characteristic fractile',
  value: 'stated value',
  lower: 'lower limit',
  upper: 'upper limit',
  min: 'lower bound',
  max: 'upper bound',
  max_of: 'repetitions for the maximum',
  min_of: 'repetitions for the minimum',
  'pulses.rate': 'pulse rate',
  'pulses.duration': 'pulse duration',
  from: 'first value',
  to: 'last value',
  count: 'number of values',
  match: 'matched mean',
  per: 'grouping',
};

/** A campaign's names may hold dots, so its layers and axes are looked up by their whole paths. */
interface Outline {
  readonly layers: ReadonlyMap<string, Layer>;
  readonly axes: ReadonlyMap<string, Axis>;
  /** A `let` name is the whole of these parameters, in some layer. */
  readonly roles: ReadonlyMap<string, readonly { readonly variable: string; readonly key: string }[]>;
}

const outlines = new WeakMap<Campaign, Outline>();

function outlineOf(campaign: Campaign): Outline {
  const axes = new Map(placedAxes(campaign).map(({ axis }) => [axis.place.path, axis]));
  const layers = new Map([['', campaign.layer]]);
  for (const { name, layer } of campaign.components) layers.set(`components.${name}`, layer);
  for (const [path, axis] of axes)
    for (const { name, layer } of axis.kind === 'options' ? axis.options : [])
      layers.set(`${path}.options.${name}`, layer);
  for (const { name, layer, components } of campaign.formats) {
    layers.set(`formats.${name}`, layer);
    for (const [component, inner] of components) layers.set(`formats.${name}.components.${component}`, inner);
  }
  const uses = [...layers.values()].flatMap(({ variables }) =>
    [...variables].flatMap(([variable, { parameters }]) =>
      [...parameters].flatMap(([key, { syntax }]) =>
        syntax.kind === 'name' ? { name: syntax.name, variable, key } : [],
      ),
    ),
  );
  return { layers, axes, roles: grouped(uses, ({ name }) => name) };
}

/** A word for a kind reads well before its axis, as `imposed load` does. A code or a number follows it: `class CC2`. */
function optionWords(axis: string, option: string): string {
  const isWords = (text: string): boolean => /^[a-zß-ž]{3,}(?:[ -][a-zß-ž]+)*$/.test(text);
  if (!isWords(axis) || !isWords(option)) return `${axis} ${option}`;
  return option.split(' ').includes(axis) ? option : `${option} ${axis}`;
}

/**
 * The user's name that starts at `start` ends where the path does, or before one of `keys`. The longest name that the
 * campaign has is taken, and without one the shortest.
 */
function endOfName(path: string, start: number, keys: object, known?: ReadonlyMap<string, unknown>): number {
  const steps = [...path.matchAll(/\.(\w+)(?=$|[.[])|\[\d+\]$/g)].filter(({ index }) => index > start);
  const ends = steps.filter(([, key]) => key === undefined || Object.hasOwn(keys, key)).map(({ index }) => index);
  return [...ends, path.length].findLast((end) => known?.has(path.slice(0, end))) ?? ends[0] ?? path.length;
}

function partWords(key: string, whole: string): string {
  const entry = /^(.*)\[(\d+)\]$/.exec(key);
  if (entry) return `entry ${Number(entry[2]) + 1} of ${entry[1] ? `the ${partWords(entry[1], whole)}` : whole}`;
  return key === '' ? whole : `${own(PARAMETER_WORDS, key) ?? key} of ${whole}`;
}

/** A pick is known by its value or its row's name, unless another pick has the same. */
function pickWords(name: string, axis: Axis | undefined, pick: number): string {
  const labels = axis?.kind === 'numeric' ? axis.values.map((value) => show(value, 'stated')) : undefined;
  const names = labels ?? (axis?.kind === 'table' ? axis.names : undefined) ?? [];
  if (names.filter((other) => other === names[pick]).length !== 1)
    return `${axis?.kind === 'table' ? 'row' : 'entry'} ${pick + 1} of ${name}`;
  return labels ? `${name} = ${names[pick]}` : `${names[pick]} in ${name}`;
}

function axisWords(name: string, axis: Axis | undefined, key: string): string {
  const pick = /^weights\[(\d+)\]$/.exec(key);
  return pick ? `weight of ${pickWords(name, axis, Number(pick[1]))}` : partWords(key, `axis ${name}`);
}

/** A path is read as far as the layer that states it. `owners` are the words for the layers on the way. */
interface Reading {
  readonly owners: readonly string[];
  readonly layerPath: string;
  readonly subject: string;
  /** The subject is this `let` name, in other words. */
  readonly symbol?: string;
}

/** A name that is one parameter of one variable, and of no other, is called by that. */
function letWords(name: string, layerPath: string, outline?: Outline): Pick<Reading, 'subject' | 'symbol'> {
  const [role, ...others] = outline?.roles.get(name) ?? [];
  const local = role && outline?.layers.get(layerPath)?.variables.get(role.variable);
  const isReplaced = local && ![...local.parameters.values()].some(({ text }) => text.trim() === name);
  if (role && !isReplaced && others.every(({ variable, key }) => variable === role.variable && key === role.key))
    return { subject: partWords(role.key, role.variable), symbol: name };
  return { subject: Object.hasOwn(KEYS, name) ? `value of ${name}` : name };
}

function keyWords(keys: string, layerPath: string, outline?: Outline): Pick<Reading, 'subject' | 'symbol'> {
  const [, key = '', rest = ''] = /^([^.[]*)\.?(.*)$/s.exec(keys) ?? [];
  // The class in a factor's brackets may hold dots.
  const [, name = '', part = ''] = /^([^.[]*(?:\[.*\])?)\.?(.*)$/s.exec(rest) ?? [];
  const position = /^\[(\d+)\]/.exec(rest);
  if (key === 'let' && name) return letWords(rest, layerPath, outline);
  if (key === 'variables' && name) return { subject: part ? partWords(part, name) : `variable ${name}` };
  if (key === 'factors' && name) return { subject: part ? partWords(part, name) : `factor ${name}` };
  if (key === 'checks' && rest) return { subject: `check ${rest}` };
  if (key === 'constraints' && position) return { subject: `constraint ${Number(position[1]) + 1}` };
  if (key === 'correlations' && position) {
    const pair = outline?.layers.get(layerPath)?.correlations?.[Number(position[1])];
    const whole = pair ? `correlation of ${pair.first} and ${pair.second}` : `correlation ${Number(position[1]) + 1}`;
    const inner = rest.slice(position[0].length);
    return { subject: partWords(inner === '[2]' ? '' : inner, whole) };
  }
  const whole = own(KEY_WORDS, key) ?? key;
  return { subject: rest ? partWords(rest, `the ${whole}`) : whole };
}

/** Each step passes one layer, and so shortens what is left of the path. */
function read(path: string, outline?: Outline, layerPath = '', owners: readonly string[] = []): Reading {
  const keys = path.slice(layerPath.length + (layerPath ? 1 : 0));
  const [step, key] = /^(components|formats|cases)\./.exec(keys) ?? [];
  if (step === undefined) return { owners, layerPath, ...keyWords(keys, layerPath, outline) };
  const start = path.length - keys.length + step.length;
  const enter = (from: number, words: (name: string) => string): Reading => {
    const end = endOfName(path, from, KEYS, outline?.layers);
    const name = words(path.slice(from, end));
    const inner = path.slice(end + 1);
    if (inner === 'weight') return { owners, layerPath: path.slice(0, end), subject: `weight of ${name}` };
    if (inner !== '') return read(path, outline, path.slice(0, end), [...owners, name]);
    return { owners, layerPath: path, subject: key === 'components' ? `component ${name}` : name };
  };
  if (key !== 'cases') return enter(start, (name) => (key === 'formats' ? `format ${name}` : name));
  const end = endOfName(path, start, AXIS.keys, outline?.axes);
  const axis = path.slice(start, end);
  if (path.startsWith('.options.', end)) return enter(end + '.options.'.length, (name) => optionWords(axis, name));
  const table = outline?.axes.get(path.slice(0, path.lastIndexOf('.')));
  if (table?.kind === 'table' && end === path.length)
    return { owners, layerPath, subject: `column ${path.slice(table.place.path.length + 1)} of ${table.name}` };
  const subject = axisWords(axis, outline?.axes.get(path.slice(0, end)), path.slice(end).replace(/^\./, ''));
  return { owners, layerPath, subject };
}

const sharedWords = new WeakMap<Outline, ReadonlySet<string>>();

/** These layers have the same words as another, as the component `wind load` has with the option `wind` of `load`. */
function namesakes(outline: Outline): ReadonlySet<string> {
  const paths = [...outline.layers.keys()].filter(Boolean);
  const alike = grouped(paths, (path) => read(`${path}.target`, outline).owners.join(', '));
  return new Set([...alike.values()].filter((same) => same.length > 1).flat());
}

/**
 * This names any key path of a campaign, even one that the campaign lacks. With the campaign it adds a workbook's cell,
 * and the path itself where another layer has the same words.
 */
export function assumptionName(path: string, campaign?: Campaign): string {
  const outline = campaign && cached(outlines, campaign, () => outlineOf(campaign));
  const { owners, layerPath, subject, symbol } = read(path, outline);
  const cell = /\((sheet [^()]*)\)$/.exec(campaign?.labelOf?.(path) ?? '')?.[1];
  const isShared = outline && cached(sharedWords, outline, () => namesakes(outline)).has(layerPath);
  const asides = [symbol, cell ?? (isShared && path)].filter(Boolean).join(', ');
  return `${owners.length > 0 ? `${owners.join(', ')}: ` : ''}${subject}${asides && ` (${asides})`}`;
}

/** Different paths get different names, even without the campaign: those that would share one add their paths. */
export function assumptionNames(paths: readonly string[], campaign?: Campaign): string[] {
  const names = paths.map((path) => assumptionName(path, campaign));
  const alike = grouped(paths.keys(), (k) => names[k]);
  return names.map((name, k) => (alike.get(name)?.some((j) => paths[j] !== paths[k]) ? `${name} (${paths[k]})` : name));
}
