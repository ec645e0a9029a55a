/** This file says how a key is described, and describes the keys of the maps that stand inside a campaign's keys. */
import { FAMILY_NAMES, type ParameterKey, type PulseKey } from '../probability/law.ts';
import { SAMPLERS, SETTING_RULES } from '../reliability/settings.ts';

export interface NumberRule {
  holds(value: number): boolean;
  /** This completes the sentence "It must be …". */
  readonly needed: string;
}

/** `Reader.read` reads these kinds from their description alone. `example` and `noun` go into its messages. */
type PlainValue =
  | { readonly kind: 'text' | 'name'; readonly example?: string }
  | { readonly kind: 'number'; readonly rule?: NumberRule }
  | { readonly kind: 'formula' | 'flag' }
  | { readonly kind: 'choice'; readonly choices: readonly string[]; readonly noun: string }
  | { readonly kind: 'map'; readonly table: KeyTable };

type DefinitionsKind = 'formulas' | 'variables' | 'factors';
type LayerValueKind = 'correlations' | 'limitState' | 'combination' | 'beta' | 'target' | 'design' | 'checks';
type OutlineKind = 'catalogues' | 'axes' | 'components' | 'formats' | 'formatComponents' | 'objective' | 'constraints';
type InnerKind = 'family' | 'modelId' | 'targetId' | 'numbers' | 'options' | 'elements' | 'strengths' | 'entries';

/** A structure has a reader function of its own. read/layer.ts finds those of a layer's values by their kind. */
interface StructuredValue {
  readonly kind: DefinitionsKind | LayerValueKind | OutlineKind | InnerKind;
  /** Lists and forms offer these words. */
  readonly choices?: readonly string[];
  /** The value may be a map of these keys. */
  readonly table?: KeyTable;
}

export type Key = (PlainValue | StructuredValue) & {
  /** The schema, the workbook and messages show this sentence as help. */
  readonly meaning: string;
  readonly isRequired?: boolean;
  /** The key takes one value or a list of them. */
  readonly isRepeated?: boolean;
};

export interface KeyTable<Keys extends Record<string, Key> = Record<string, Key>> {
  /** Messages call a map with these keys by this name. */
  readonly owner: string;
  readonly example: string;
  readonly keys: Keys;
  /** A map takes its keys from just one of these groups, and a required key is required only within its group. */
  readonly shapes?: readonly (readonly string[])[];
  /** This table adds keys to that one. */
  readonly base?: KeyTable;
}

export function table<const Keys extends Record<string, Key>>(
  owner: string,
  example: string,
  keys: Keys,
  ...shapes: (keyof NoInfer<Keys> & string)[][]
): KeyTable<Keys> {
  return { owner, example, keys, ...(shapes.length > 0 && { shapes }) };
}

/** Each of these keys holds a number or a formula, and is given by its meaning. */
export function formulaKeys<Name extends string>(
  meanings: Record<Name, string>,
): Record<Name, { kind: 'formula'; meaning: string }> {
  const keys = Object.entries(meanings).map(([name, meaning]) => [name, { kind: 'formula', meaning }]);
  return Object.fromEntries(keys);
}

export const YEARS: NumberRule = { holds: (years) => years > 0, needed: 'a positive number of years' };
const STEP: NumberRule = { holds: (size) => size > 0, needed: 'a positive number, such as 0.05' };
const PROBABILITY: NumberRule = { holds: (p) => p > 0 && p < 1, needed: 'a probability above 0 and below 1' };
const COUNT: NumberRule = { holds: (n) => Number.isInteger(n) && n >= 1, needed: 'a whole number, 1 or more' };

export const SAMPLING = table('the sampling settings', '{ cov: 0.02 }', {
  cov: {
    kind: 'number',
    rule: SETTING_RULES.cov,
    meaning: 'The coefficient of variation of pf to reach; 0.01 by default.',
  },
  max_samples: { kind: 'number', rule: SETTING_RULES.maxSamples, meaning: 'The cap on evaluations for each case.' },
  sampler: {
    kind: 'choice',
    choices: SAMPLERS,
    noun: 'sampler',
    meaning: 'The estimator; by default it is chosen case by case.',
  },
});

export const PULSES = table('the pulses', '{ rate: 2, duration: 0.005 }', {
  rate: { kind: 'formula', isRequired: true, meaning: 'The mean number of pulses a year.' },
  duration: { kind: 'formula', isRequired: true, meaning: 'The mean length of a pulse, in years.' },
});

export const VARIABLE = table('a variable', '{ dist: normal, mean: 1, cov: 0.1 }', {
  dist: { kind: 'family', choices: FAMILY_NAMES, meaning: 'The family of the distribution.' },
  ...formulaKeys<Exclude<ParameterKey, PulseKey>>({
    mean: 'The mean.',
    bias: 'The mean divided by the characteristic value.',
    char: 'The characteristic value; a formula may use mean and sd.',
    fractile: 'The probability of a value below the characteristic one.',
    cov: 'The coefficient of variation.',
    sd: 'The standard deviation.',
    median: 'The median of a lognormal variable.',
    log_sd: 'The standard deviation of the logarithm of a lognormal variable.',
    location: 'The mode of a Gumbel variable.',
    scale: 'The scale of a Gumbel, Weibull, Fréchet or gamma variable.',
    shape: 'The shape of a Weibull, Fréchet or gamma variable.',
    rate: 'The rate of an exponential variable.',
    value: 'The value of a constant.',
    lower: 'The lower bound.',
    upper: 'The upper bound.',
    max_of: 'The limit state sees the greatest of this many independent values.',
    min_of: 'The limit state sees the least of this many independent values.',
    renewals: 'To combine loads: the stated law is the maximum of this many equal intervals.',
  }),
  max_period: {
    kind: 'number',
    rule: YEARS,
    meaning: 'The years of which the stated law is the maximum. It changes no figure, but is held against the period.',
  },
  use: { kind: 'modelId', meaning: 'A catalogue entry to start from.' },
  pulses: {
    kind: 'map',
    table: PULSES,
    meaning: 'For combination: wen. The stated law is that of one pulse: { rate, duration }.',
  },
});

export const DESIGN = table('the design parameter', 'z, or { name: z, min: 1, max: 100 }', {
  name: { kind: 'name', example: 'a name, such as z', isRequired: true, meaning: 'The name that formulas use.' },
  min: { kind: 'formula', meaning: 'The least value; by default any positive one.' },
  max: { kind: 'formula', meaning: 'The greatest value.' },
  values: { kind: 'numbers', meaning: 'The sizes that are available.' },
});

export const FACTOR = table('a factor', '1.35, or { value: 1.35, min: 1, max: 2 }', {
  value: { kind: 'number', isRequired: true, meaning: 'The present value, and the start of the search.' },
  min: { kind: 'number', meaning: 'The lower bound; 0 by default.' },
  max: { kind: 'number', meaning: 'The upper bound; none by default.' },
  step: { kind: 'number', rule: STEP, meaning: 'The multiple to round to.' },
  per: {
    kind: 'name',
    example: 'an axis, or component',
    isRepeated: true,
    meaning: 'One factor for each option, row or value of this axis, or for each component. Several may be listed.',
  },
});

export const TARGET = table('the target', '3.8, { pf: 1e-6 }, { use: en1990/rc2-50y } or { match: mean_beta }', {
  pf: { kind: 'number', rule: PROBABILITY, meaning: 'The target failure probability.' },
  match: {
    kind: 'choice',
    choices: ['mean_beta', 'mean_pf'],
    noun: 'mean to match called',
    meaning: "The mean to keep, mean_beta or mean_pf: the baseline's, or in a format that format's own.",
  },
  use: { kind: 'targetId', meaning: 'A target from the catalogue.' },
  convert: { kind: 'flag', meaning: "true converts a catalogue target to the campaign's period." },
});

export const FORMAT_TARGET = table("a format's target", '{ match: mean_beta }', {
  match: { ...TARGET.keys.match, isRequired: true },
});

export const AXIS = table(
  'an axis',
  '[0.2, 0.5], { from, to, count }, { values, weights }, { options } or { table }',
  {
    from: { kind: 'number', isRequired: true, meaning: 'The first value.' },
    to: { kind: 'number', isRequired: true, meaning: 'The last value.' },
    count: {
      kind: 'number',
      rule: COUNT,
      isRequired: true,
      meaning: 'The number of equally spaced values, both ends included.',
    },
    values: { kind: 'numbers', isRequired: true, meaning: 'The values.' },
    weights: { kind: 'numbers', meaning: 'One relative frequency for each value.' },
    options: { kind: 'options', meaning: 'Named alternatives: name → layer.' },
    table: {
      kind: 'text',
      example: 'the name of a CSV or xlsx file',
      isRequired: true,
      meaning: 'A CSV or xlsx file with a row for each pick and a column for each name, relative to the campaign.',
    },
    sheet: {
      kind: 'text',
      example: 'the name of a sheet',
      meaning: "The table's sheet; by default the first that holds numbers.",
    },
    decimal: {
      kind: 'choice',
      choices: ['point', 'comma'],
      noun: 'decimal mark',
      meaning: "The table's decimal mark, point or comma; by default told from its numbers.",
    },
    delimiter: {
      kind: 'text',
      example: 'comma, semicolon, tab, space or none',
      meaning: "The table's delimiter: comma, semicolon, tab, space, none or one character.",
    },
    encoding: {
      kind: 'text',
      example: 'an encoding, such as windows-1252',
      meaning: "The table's encoding, such as windows-1253; by default UTF-8 or UTF-16.",
    },
    header: {
      kind: 'text',
      example: 'the number of a row, or none',
      meaning: "The line or row that names the table's columns, or none; by default told from the layout.",
    },
    rows: {
      kind: 'text',
      example: 'a range of rows, such as 5-64',
      meaning: "The table's lines or rows of data, such as 5-64; by default all below the header.",
    },
    columns: {
      kind: 'text',
      example: 'names with commas between them, such as "name, VR, -, aQ"',
      meaning: "Names for the table's columns by position, in place of its header; - leaves a column out.",
    },
    missing: {
      kind: 'text',
      example: 'a code, such as -999',
      meaning: 'The code by which the table marks a missing value, such as -999.',
    },
  },
  ['from', 'to', 'count'],
  ['values', 'weights'],
  ['options'],
  ['table', 'sheet', 'decimal', 'delimiter', 'encoding', 'header', 'rows', 'columns', 'missing'],
);

export const SYSTEM = table(
  'a system',
  '{ series: [R1 - S, R2 - S] }, or likewise parallel, at_least with of, or daniels with load',
  {
    series: { kind: 'elements', meaning: 'Fails when any element does.' },
    parallel: { kind: 'elements', meaning: 'Fails when all elements do.' },
    at_least: { kind: 'number', isRequired: true, meaning: 'Fails when this many elements do.' },
    of: { kind: 'elements', isRequired: true, meaning: 'The elements that at_least counts.' },
    daniels: { kind: 'strengths', isRequired: true, meaning: 'The strengths of brittle fibres that share a load.' },
    load: { kind: 'formula', isRequired: true, meaning: 'The load on the fibres.' },
  },
  ['series'],
  ['parallel'],
  ['at_least', 'of'],
  ['daniels', 'load'],
);
