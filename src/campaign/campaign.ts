/** These types hold a campaign whose form has been checked, but whose names are not resolved. Maps keep their order. */

import type { VariableEntry } from '../catalog/entry.ts';
import type { Comparison, Syntax } from '../formula/syntax.ts';
import type { Excerpt } from '../io/table.ts';
import type { FamilyName, ParameterKey } from '../probability/law.ts';
import type { CombinationRule } from '../reliability/details.ts';
import type { Method } from '../reliability/methods.ts';
import type { Structure } from '../reliability/structure.ts';
import type { Place } from '../util/fault.ts';
import type { KeyTable } from './inner-keys.ts';
import type { CampaignKey, FieldName, KEYS, OBJECTIVE_NAMES, SLIP_KINDS } from './keys.ts';
import type { Provenance } from './provenance.ts';

/** A plain number, negative ones too, has the syntax `{ kind: 'number' }`. */
export interface Formula {
  readonly text: string;
  readonly syntax: Syntax;
  /** The formula comes from a catalogue entry. All its names are the campaign's, even `mean` and `sd` in a `char`. */
  readonly isDerived?: boolean;
  readonly place: Place;
}

export interface Condition extends Comparison {
  readonly relation: '<=' | '>=' | '==';
  readonly text: string;
  readonly place: Place;
}

export interface LimitState {
  readonly structure: Structure<Formula>;
  /** The text is the formula, or the whole system on one line. */
  readonly text: string;
  readonly place: Place;
}

export interface Combination {
  readonly rule: CombinationRule;
  readonly place: Place;
}

export interface VariableDefinition {
  readonly dist: FamilyName;
  readonly parameters: ReadonlyMap<ParameterKey, Formula>;
  /** `use` names this catalogue entry. */
  readonly origin?: { readonly id: string; readonly entry: VariableEntry };
  /** The stated law is the maximum over this many years. */
  readonly period?: number;
  readonly place: Place;
}

export interface Correlation {
  readonly first: string;
  readonly second: string;
  readonly coefficient: Formula;
  readonly place: Place;
}

export interface Design {
  readonly name: string;
  /** Without `min`, the parameter is any positive value. */
  readonly min?: Formula;
  readonly max?: Formula;
  /** Discrete sizes, in ascending order, take the place of the bounds. */
  readonly values?: readonly number[];
  readonly place: Place;
}

export interface Factor {
  readonly value: number;
  /** Only a free factor has a range. A bound that is not stated is 0 below and Infinity above. */
  readonly range?: { readonly min: number; readonly max: number };
  /** At least one multiple of a free factor's step lies within the bounds. */
  readonly step?: number;
  readonly per?: Per;
  readonly place: Place;
}

/** The cases that agree in some labels form a class, and each class has a factor of its own. */
export interface Per {
  /** Each is the name of an axis, of a table's column, or the word `component`. */
  readonly names: readonly string[];
  /** These classes are stated apart, each under the text in its brackets. */
  readonly classes: ReadonlyMap<string, Factor>;
  readonly place: Place;
}

/** A key of each kind is read as a value of this type. */
export interface ValueTypes {
  text: string;
  name: string;
  number: number;
  flag: boolean;
  formula: Formula;
  correlations: readonly Correlation[];
  limitState: LimitState;
  combination: Combination;
  /** In the campaign's own layer, `{ pf }` and `{ use }` have been turned into β, and `{ match }` is in `Campaign`. */
  beta: number;
  design: Design;
  checks: ReadonlyMap<string, Condition>;
}

type OneValue<Key> = Key extends { kind: 'choice'; choices: readonly (infer Word)[] }
  ? Word
  : Key extends { kind: 'map'; table: KeyTable<infer Keys> }
    ? ValuesOf<Keys>
    : ValueTypes[Key[keyof Key & 'kind'] & keyof ValueTypes];

export type ValueOf<Key> = Key extends { isRepeated: true } ? readonly OneValue<Key>[] : OneValue<Key>;

/** This has an optional field for each of a table's keys that fits `Filter`. */
type ValuesOf<Keys, Filter = unknown> = {
  readonly [Name in keyof Keys as Keys[Name] extends Filter ? FieldName<Name> : never]?: ValueOf<Keys[Name]>;
};

export type RoleValues<Role extends CampaignKey['role']> = ValuesOf<typeof KEYS, { role: Role }>;

/** A layer is what the campaign, a component, an option or a format itself states. */
export interface Layer extends RoleValues<'layer'> {
  readonly let: ReadonlyMap<string, Formula>;
  readonly variables: ReadonlyMap<string, VariableDefinition>;
  readonly factors: ReadonlyMap<string, Factor>;
  readonly place: Place;
}

interface AxisBase {
  readonly name: string;
  /** Each pick has a weight of zero or more, as stated. Their sum is positive, and not normalised. */
  readonly weights: readonly number[];
  readonly place: Place;
}

export interface NumericAxis extends AxisBase {
  readonly kind: 'numeric';
  readonly values: readonly number[];
}

export interface OptionAxis extends AxisBase {
  readonly kind: 'options';
  readonly options: readonly { readonly name: string; readonly layer: Layer; readonly statesWeight: boolean }[];
}

/** A row is a pick. Each column that a formula uses acts as a numeric axis, and all of them share the pick. */
export interface TableAxis extends AxisBase {
  readonly kind: 'table';
  readonly file: string;
  /** The rows' names are as typed. Without them a row is known by its number, from 1. */
  readonly names?: readonly string[];
  readonly columns: readonly NumericAxis[];
  /** A factor's `per` names each of these columns, and no formula does. They hold text. */
  readonly classes: readonly { readonly name: string; readonly values: readonly string[] }[];
  /** Each column that was read has an excerpt, by its name. */
  readonly excerpts: ReadonlyMap<string, Excerpt>;
  readonly warnings: readonly string[];
}

export type Axis = NumericAxis | OptionAxis | TableAxis;

export interface Component {
  readonly name: string;
  /** The weight is as stated, and not normalised. */
  readonly weight: number;
  /** This is false where the weight is the default. */
  readonly statesWeight: boolean;
  readonly layer: Layer;
  /** The campaign's axes come first, but for those that the component replaces by one of the same name. */
  readonly axes: readonly Axis[];
}

export type ObjectiveName = (typeof OBJECTIVE_NAMES)[number];

export type SlipKind = (typeof SLIP_KINDS)[number];

export interface Format {
  readonly name: string;
  readonly layer: Layer;
  readonly components: ReadonlyMap<string, Layer>;
  /** In place of the campaign's target, the format has this mean of its own at its stated factors. */
  readonly match?: Campaign['match'];
  /** The objective is the format's own, else the campaign's, else `beta-squared`. */
  readonly objective: ObjectiveName | Formula;
  readonly constraints: readonly Condition[];
  /** The format states no constraints, so it has the campaign's. */
  readonly inheritsConstraints: boolean;
  /** `simplify` made the format from the one of this name, whose settings it takes. In each list, the factors become one. */
  readonly derived?: { readonly from: string; readonly shared: readonly (readonly string[])[] };
}

export interface Campaign extends RoleValues<'campaign'> {
  readonly title: string;
  /** The plausibility review makes no remark of these kinds. */
  readonly accept: readonly SlipKind[];
  readonly method: Partial<Method>;
  readonly layer: Layer;
  /** The target is this mean of the baseline. */
  readonly match?: 'mean_beta' | 'mean_pf';
  /** There is at least one component, and at least one format. */
  readonly components: readonly Component[];
  readonly formats: readonly Format[];
  readonly baseline: Format;
  readonly constraints: readonly Condition[];
  /** Each use of the catalogue has an entry. */
  readonly sources: readonly Provenance[];
  /** The warnings tell what was read, but may have been meant otherwise. */
  readonly warnings: readonly string[];
  /** Some layer defines each of these names. */
  readonly names: ReadonlySet<string>;
  /** The text is the file's own, JSON for a campaign given as an object, or the equivalent YAML for a workbook. */
  readonly text: string;
  readonly workbook?: Uint8Array;
  /** A workbook's reports show this in place of a key path. */
  readonly labelOf?: (path: string) => string;
  /** The campaign names these files. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** A campaign past these sizes is refused before it fills the memory. docs/limits.md states them. */
export const LIMITS = {
  cases: 2_000_000,
  /** Each combination of options has a scope of its own in each format. */
  scopes: 100_000,
  /** This counts the names defined, summed over the scopes. */
  definitions: 5_000_000,
  /** A model is compiled for each scope that differs from the others in more than plain numbers. */
  models: 5000,
  variables: 1000,
  /** One factor with `per` stands for at most this many. */
  classes: 200,
  /** Each case has an α and a design point for each variable, in each format that is run. */
  results: 100_000_000,
} as const;
