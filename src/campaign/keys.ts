/**
 * This is the table of a campaign's keys. The reader, the types `Campaign`, `Layer` and `Scope`, the merging of layers,
 * the cache keys of models, the JSON Schema and the settings of the campaign workbook all follow from it.
 * docs/contributing.md shows how to add a key.
 */
import { COMBINATION_RULES } from '../reliability/details.ts';
import { METHOD_NAMES } from '../reliability/methods.ts';
import { SETTING_RULES, SORM_FORMULAS } from '../reliability/settings.ts';
import { FORMAT_TARGET, type Key, type KeyTable, SAMPLING, TARGET, YEARS } from './inner-keys.ts';

export const OBJECTIVE_NAMES = ['beta-squared', 'log-pf-squared', 'pf-squared', 'lind', 'material'] as const;

/** These are the kinds of likely slip that the plausibility review reports, in the order of its remarks. */
export const SLIP_KINDS = [
  'cov',
  'share',
  'unchecked-load',
  'period',
  'scale',
  'extreme-side',
  'design-unused',
  'factor-in-limit-state',
  'target',
  'weights',
] as const;

type LayerKind = 'campaign' | 'component' | 'option' | 'format' | 'formatComponent';

/** These layers describe the structure and its loads, which no code format may change. */
const CASE_LAYERS = ['campaign', 'component', 'option'] as const;
const FORMAT_LAYERS = ['campaign', 'format'] as const;
const ALL_LAYERS = [...CASE_LAYERS, 'format', 'formatComponent'] as const;

/**
 * A key's role says how layers merge it, and where its value is found, under its name in camel case:
 * - `campaign`: only the campaign states it, and it is a field of `Campaign`.
 * - `method`: only the campaign states it, and it is a field of `Campaign.method`.
 * - `layer`: the last layer that states it gives the whole value. It is a field of `Layer` and of `Scope`.
 * - `definitions`: layers merge it name by name, into `Scope.definitions`.
 * - `outline`: it lays out the cases and the formats, so `readCampaign` reads it in an order of its own.
 * `in` lists the layers that may state the key. Without it, only the campaign may.
 */
export type CampaignKey = Key & {
  /** In these layers the key has another kind or meaning. */
  readonly except?: Partial<Record<LayerKind, Partial<Key>>>;
} & (
    | { readonly role: 'campaign' | 'method' }
    | { readonly role: 'definitions' | 'outline'; readonly in?: readonly LayerKind[] }
    | {
        readonly role: 'layer';
        readonly in: readonly LayerKind[];
        /**
         * Cases that differ in the key are compiled apart, which is always safe. To save time they may share the
         * reliability `problem` if no limit state sees the key, and the whole `model` if no formula does.
         */
        readonly shares?: 'problem' | 'model';
      }
  );

/** Messages, the schema and the workbook list the keys in this order. */
export const KEYS = {
  version: { role: 'outline', kind: 'number', meaning: 'The version of the file format: 1.' },
  title: { role: 'campaign', kind: 'text', example: 'a line of text', meaning: 'The heading of the reports.' },
  description: { role: 'campaign', kind: 'text', meaning: 'Free text about the study.' },
  period: { role: 'campaign', kind: 'number', rule: YEARS, meaning: 'The reference period in years.' },
  catalogue: {
    role: 'outline',
    kind: 'catalogues',
    isRepeated: true,
    meaning: 'Your own catalogue file, or a list of them, relative to the campaign.',
  },
  weight: {
    role: 'outline',
    in: ['component', 'option'],
    kind: 'number',
    rule: { holds: (weight: number) => weight >= 0, needed: 'a weight of zero or more' },
    meaning: 'The relative frequency; 1 by default.',
  },
  variables: {
    role: 'definitions',
    in: CASE_LAYERS,
    kind: 'variables',
    meaning: 'The random variables: name → distribution.',
  },
  correlations: {
    role: 'layer',
    in: CASE_LAYERS,
    kind: 'correlations',
    meaning: 'Pearson correlations: a list of [A, B, coefficient].',
  },
  limit_state: { role: 'layer', in: CASE_LAYERS, kind: 'limitState', meaning: 'A formula that is ≤ 0 at failure.' },
  combination: {
    role: 'layer',
    in: CASE_LAYERS,
    kind: 'combination',
    choices: COMBINATION_RULES,
    meaning: 'The rule that combines loads which vary in time.',
  },
  target: {
    role: 'layer',
    in: [...CASE_LAYERS, 'format'],
    shares: 'model',
    kind: 'beta',
    except: {
      campaign: { kind: 'target', table: TARGET },
      format: {
        kind: 'map',
        table: FORMAT_TARGET,
        meaning: "The format's own mean at its stated factors, as its target.",
      },
    },
    meaning: 'The target reliability index β.',
  },
  let: { role: 'definitions', in: ALL_LAYERS, kind: 'formulas', meaning: 'Named numbers and formulas, in any order.' },
  design: {
    role: 'layer',
    in: ALL_LAYERS,
    shares: 'problem',
    kind: 'design',
    meaning: 'The design parameter: a name, or { name, min, max }.',
  },
  checks: {
    role: 'layer',
    in: ALL_LAYERS,
    shares: 'problem',
    kind: 'checks',
    meaning: 'The design equations: name → inequality.',
  },
  amount: {
    role: 'layer',
    in: ALL_LAYERS,
    shares: 'problem',
    kind: 'formula',
    meaning: 'A formula for the material used; by default the design parameter.',
  },
  cases: {
    role: 'outline',
    in: ['campaign', 'component'],
    kind: 'axes',
    meaning: 'The axes whose picks make the cases: name → axis.',
  },
  factors: {
    role: 'definitions',
    in: FORMAT_LAYERS,
    kind: 'factors',
    meaning: 'The partial factors: name → a fixed number, or { value, min, max }.',
  },
  objective: {
    role: 'outline',
    in: FORMAT_LAYERS,
    kind: 'objective',
    choices: OBJECTIVE_NAMES,
    meaning: 'The penalty to minimise: a name or a formula.',
  },
  constraints: {
    role: 'outline',
    in: FORMAT_LAYERS,
    kind: 'constraints',
    meaning: 'A list of conditions on the factors and the resulting reliability.',
  },
  components: {
    role: 'outline',
    in: FORMAT_LAYERS,
    kind: 'components',
    meaning: 'The kinds of member or material: name → layer.',
    except: {
      format: { kind: 'formatComponents', meaning: 'What this format changes for single components: name → layer.' },
    },
  },
  formats: {
    role: 'outline',
    kind: 'formats',
    meaning: 'The code formats to compare: name → layer.',
  },
  baseline: { role: 'outline', kind: 'name', meaning: 'The format that is the present code; by default the first.' },
  method: {
    role: 'method',
    kind: 'choice',
    choices: METHOD_NAMES,
    noun: 'method',
    meaning: 'How β is computed: form, sorm or sampling.',
  },
  sorm_formula: {
    role: 'method',
    kind: 'choice',
    choices: SORM_FORMULAS,
    noun: 'second-order formula',
    meaning: 'What gives β under the method sorm; by default the exact content of the paraboloid.',
  },
  seed: { role: 'method', kind: 'number', rule: SETTING_RULES.seed, meaning: 'The seed for sampling; 1 by default.' },
  sampling: {
    role: 'method',
    kind: 'map',
    table: SAMPLING,
    meaning: 'How far sampling goes: { cov, max_samples, sampler }.',
  },
  accept: {
    role: 'campaign',
    kind: 'choice',
    choices: SLIP_KINDS,
    noun: 'kind of remark',
    isRepeated: true,
    meaning: 'The kinds of plausibility remark to silence, such as [cov].',
  },
} as const satisfies Record<string, CampaignKey>;

/** Its type has every key, since a layer's values are optional anyway. */
export type LayerTable = KeyTable<typeof KEYS>;

export type FieldName<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<FieldName<Tail>>}`
  : Name;

/** The value of the key `limit_state` is in the field `limitState`. */
export function fieldName<Name extends string>(name: Name): FieldName<Name> {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()) as FieldName<Name>;
}

export const KEY_ENTRIES: readonly [name: string, key: CampaignKey][] = Object.entries(KEYS);

function layerTable(layer: LayerKind, owner: string, example: string): LayerTable {
  const allowed = KEY_ENTRIES.filter(([, key]) => (('in' in key && key.in) || ['campaign']).includes(layer));
  const keys = Object.fromEntries(allowed.map(([name, key]) => [name, { ...key, ...key.except?.[layer] }]));
  return { owner, example, keys: keys as typeof KEYS };
}

export const CAMPAIGN = layerTable('campaign', 'the campaign', 'variables: … and limit_state: … on lines of their own');
export const COMPONENT = layerTable('component', 'a component', '{ weight: 2, let: { VR: 0.1 } }');
export const OPTION = layerTable('option', 'an option', '{ weight: 2, let: { VQ: 0.2 } }');
export const FORMAT = layerTable('format', 'a format', '{ checks: { strength: Rd >= Ed } }');
export const FORMAT_COMPONENT = layerTable('formatComponent', "a format's component", '{ let: { γM: γSteel } }');

export const LAYERS: readonly KeyTable[] = [CAMPAIGN, COMPONENT, OPTION, FORMAT, FORMAT_COMPONENT];

/** This table has every key that some layer may have, as the campaign has it where it may. */
export const ANY_LAYER: LayerTable = { ...CAMPAIGN, keys: { ...KEYS, ...CAMPAIGN.keys } };
