/** A key beside `use` takes other numbers of the catalogue entry along: a new `char` rescales the mean, for one. */

import type { CompiledGroup } from '../../analysis/compiled-group.ts';
import type { VariableDefinition } from '../../campaign/campaign.ts';
import type { Provenance } from '../../campaign/provenance.ts';
import { isCharRule } from '../../campaign/read/variables.ts';
import { ResolvedGroup } from '../../campaign/resolved-group.ts';
import { DESIGN_INPUT, Resolver } from '../../campaign/resolver.ts';
import { inherit } from '../../catalog/override.ts';
import { toVectorFunction } from '../../formula/compile.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Syntax } from '../../formula/syntax.ts';

/** A follower is a parameter that the entry supplies, with its formulas before and after a key is multiplied. */
export interface Follower {
  readonly path: string;
  readonly formulas: readonly Syntax[];
}

/** A number that the campaign leaves to the entry has no followers: it is multiplied alone. */
export function followersOf(variable: VariableDefinition, source: Provenance, key: string, ratio: number): Follower[] {
  const { dist, parameters, origin, place } = variable;
  if (!origin) return [];
  const { dist: _, ...typed } = source.overrides;
  const charIsRule = isCharRule(typed.char ? parameters.get('char') : undefined, (other) => other in typed);
  // A `mean` or a `char` may stand for an argument of the entry, such as `nominal`.
  const argument = !typed[key] && (key === 'mean' || key === 'char') ? String(origin.entry[key]) : undefined;
  const [before, after] = [1, ratio].map((multiplier): Partial<Record<string, string>> => {
    const scaled = (texts: Record<string, string>, name?: string): [string, string][] =>
      Object.entries(texts).map(([other, text]) => [other, other === name ? `${multiplier} * (${text})` : text]);
    const inherited = inherit(origin.entry, {
      dist,
      charIsRule,
      parameters: Object.fromEntries(scaled(typed, key)),
      arguments: new Map(scaled(source.arguments, argument)),
    });
    return 'cause' in inherited ? {} : inherited.parameters;
  });
  return Object.keys(before)
    .filter((other) => other !== key && before[other] !== after[other])
    .map((other) => ({
      path: `${place.path}.${other}`,
      formulas: [before, after].map((texts) => {
        const parsed = parseFormula(texts[other] ?? '');
        if (!parsed.ok) throw new Error(`The entry's ${other} cannot be read again: ${parsed.cause}`);
        return parsed.value;
      }),
    }));
}

/** Each case has the ratio of the follower's new value to its old one, at the design that the factors give. */
export function ratiosOf(
  { formulas }: Follower,
  compiled: CompiledGroup,
  factors: readonly number[],
): Map<number, number> {
  const { group, scope, model } = compiled.resolved;
  // The formulas hold only names that the model has resolved, so there can be no complaint.
  const resolver = new Resolver(scope, () => {});
  const outputs = formulas.map((syntax) => resolver.number(syntax, { path: '' }));
  const { inputs } = resolver;
  const compute = toVectorFunction(
    outputs,
    inputs.map(({ slot }) => slot),
  );
  const loader = new ResolvedGroup(group, scope, { ...model, inputs }, compiled.resolved.positionOf);
  const values = new Float64Array(inputs.length);
  return new Map(
    Array.from(group.cases, (index) => {
      loader.load(index, factors, values);
      values[DESIGN_INPUT] = compiled.designed(index, factors).item.design;
      const [before, after] = compute(values);
      return [index, after === before ? 1 : after / before];
    }),
  );
}
