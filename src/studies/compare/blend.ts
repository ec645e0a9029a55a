/** A study between A and B takes each input from one of them. It is built from the campaigns as read, not from their text. */
import type { Axis, Campaign, Component, Format, Layer } from '../../campaign/campaign.ts';
import { fieldName, KEY_ENTRIES } from '../../campaign/keys.ts';
import { flagOf } from '../../campaign/method.ts';
import { definitionOf, type Method } from '../../reliability/methods.ts';
import { InputError } from '../../util/fault.ts';
import { blendAxes } from './axes.ts';
import { blendFields, blendMaps, blendWeighted, byName, type Choose, keyOf, type Path } from './choice.ts';
import { blendLayer } from './layers.ts';
import { meaningOf, wordsOf } from './meaning.ts';

/** These are all the inputs of one run. */
export interface Study {
  readonly campaign: Campaign;
  readonly command: string;
  readonly method: Method;
  /** The keys are `NAME` or `FORMAT:NAME`. */
  readonly set: ReadonlyMap<string, number>;
}

const COMMENTARY = ['title', 'description', 'accept'] as const;
/** These fields follow from the others, or say how the campaign was written. */
const DERIVED = ['sources', 'warnings', 'names', 'text', 'workbook', 'labelOf', 'files'] as const;

function isShared(axis: Axis): boolean {
  return !axis.place.path.startsWith('components');
}

function blendComponents(choose: Choose, a: Campaign, b: Campaign): Component[] {
  const [ownA, ownB] = [a, b].map(({ components }) =>
    components.map((component) => ({ ...component, axes: component.axes.filter((axis) => !isShared(axis)) })),
  );
  // Each component lists the campaign's axes but for those that it replaces.
  const [sharedA, sharedB] = [a, b].map(({ components }) => {
    const lists = components.map(({ axes }) => axes.filter(isShared)).sort((one, other) => other.length - one.length);
    return [
      ...lists
        .map(byName)
        .reduce((all, list) => blendMaps(all, list, (_, one, other) => one ?? other))
        .values(),
    ];
  });
  const shared = blendAxes(choose, ['cases'], sharedA, sharedB);
  const components = blendWeighted(choose, ['components'], [ownA, ownB], (path, one, other) => ({
    ...blendFields(choose, path, one, other, ['name', 'weight', 'statesWeight', 'layer', 'axes']),
    layer: blendLayer(choose, path, one.layer, other.layer),
    axes: blendAxes(choose, [...path, 'cases'], one.axes, other.axes),
  }));
  return components.map((component) => {
    const own = byName(component.axes);
    return { ...component, axes: [...shared.filter(({ name }) => !own.has(name)), ...component.axes] };
  });
}

function blendFormats(choose: Choose, a: Campaign, b: Campaign, inherited: Campaign['constraints']): Format[] {
  const [inA, inB] = [byName(a.formats), byName(b.formats)];
  const common = a.formats.filter(({ name }) => inB.has(name));
  // A format does not say whether its objective is the campaign's, so one that all formats share is taken for that.
  const objectives = new Set(
    common.map(({ name, objective }) => meaningOf({ a: objective, b: inB.get(name)?.objective })),
  );
  const components = [a, b].map((campaign) => byName(campaign.components));
  // What a format says of a component comes and goes with that component.
  const tiedTo = (component: string): Choose =>
    components.every((known) => known.has(component))
      ? choose
      : (path, one, other, about) => choose(path, one, other, { ...about, ties: [keyOf(['components', component])] });
  const blended = blendMaps(inA, inB, (name, one, other): Format | undefined => {
    const path = ['formats', name];
    if (!one || !other) return choose(path, one, other, { words: () => 'present', meaning: () => 'present' });
    const empty: Layer = { let: new Map(), variables: new Map(), factors: new Map(), place: one.layer.place };
    const [ownA, ownB] = [one, other].map((format) => (format.inheritsConstraints ? undefined : format.constraints));
    const own = choose([...path, 'constraints'], ownA, ownB, { defines: 'constraints' });
    const handled = [
      'name',
      'layer',
      'components',
      'match',
      'objective',
      'constraints',
      'inheritsConstraints',
    ] as const;
    return {
      ...blendFields(choose, path, one, other, handled),
      layer: blendLayer(choose, path, one.layer, other.layer),
      components: blendMaps(one.components, other.components, (component, first = empty, second = empty) =>
        blendLayer(tiedTo(component), [...path, 'components', component], first, second),
      ),
      objective: choose([...(objectives.size > 1 ? path : []), 'objective'], one.objective, other.objective),
      match: choose([...path, 'target'], one.match, other.match, { words: (mean) => `its own ${mean}` }),
      constraints: own ?? inherited,
      inheritsConstraints: own === undefined,
    };
  });
  return [...blended.values()];
}

/** A campaign without a title is called after its file, which is no input. */
function statedTitle({ title, layer: { place } }: Campaign): string | undefined {
  const stem = place.file?.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, '');
  return title === (stem || 'Campaign') ? undefined : title;
}

function blendCampaign(choose: Choose, a: Campaign, b: Campaign): Campaign {
  const [statedA, statedB] = [a, b].map((campaign) => ({ ...campaign, title: statedTitle(campaign) }));
  for (const key of COMMENTARY) choose([key], statedA[key], statedB[key], { isIdle: true });
  const [targetA, targetB] = [a, b].map(({ match, layer }) => match ?? layer.target);
  const target = choose(['target'], targetA, targetB, {
    defines: 'target',
    words: (stated) => (typeof stated === 'number' ? wordsOf(stated) : `the baseline's ${stated}`),
  });
  const layer = blendLayer(choose, [], { ...a.layer, target: undefined }, { ...b.layer, target: undefined });
  const components = blendComponents(choose, a, b);
  const [listA, listB] = [a, b].map(({ constraints }) => (constraints.length > 0 ? constraints : undefined));
  const constraints = choose(['constraints'], listA, listB, { defines: 'constraints' }) ?? [];
  const formats = blendFormats(choose, a, b, constraints);
  const name = choose(['baseline'], a.baseline.name, b.baseline.name);
  const baseline = byName(formats).get(name);
  if (!baseline) throw new InputError([{ path: 'baseline', cause: `there is no format ${name}`, remedy: 'Add it.' }]);
  const outline = ['method', 'layer', 'match', 'components', 'formats', 'baseline', 'constraints'] as const;
  return {
    ...blendFields(choose, [], a, b, [...COMMENTARY, ...DERIVED, ...outline]),
    layer: { ...layer, target: typeof target === 'number' ? target : undefined },
    match: typeof target === 'string' ? target : undefined,
    components,
    formats,
    baseline,
    constraints,
    names: new Set([...a.names, ...b.names]),
    // A run copies these into its record, which no comparison keeps.
    workbook: undefined,
    files: new Map(),
  };
}

/** A setting is known by its key in a campaign, such as `sorm_formula` or `sampling.cov`. */
function settingPath(setting: keyof Method): Path {
  const key = flagOf(setting).slice(2).replaceAll('-', '_');
  return KEY_ENTRIES.some(([name]) => fieldName(name) === setting) ? [key] : ['sampling', key];
}

/** Only the settings that a method reads count, and those of another method come with it. */
function blendMethod(choose: Choose, a: Method, b: Method): Method {
  const method = choose(['method'], a.method, b.method);
  if (a.method !== b.method) return method === a.method ? a : b;
  const settings = definitionOf(a).settings.map((key) => [key, choose(settingPath(key), a[key], b[key])]);
  return { ...a, ...Object.fromEntries(settings) };
}

export function blendStudy(choose: Choose, a: Study, b: Study): Study {
  return {
    campaign: blendCampaign(choose, a.campaign, b.campaign),
    set: blendMaps(a.set, b.set, (key, one, other) => choose(['set', key], one, other)),
    method: blendMethod(choose, a.method, b.method),
    command: choose(['command'], a.command, b.command),
  };
}
