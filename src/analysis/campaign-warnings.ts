/** These warnings are about the campaign as a whole: its use of the catalogue, and variables without effect. */

import type { Campaign, VariableDefinition } from '../campaign/campaign.ts';
import { mention, worded } from '../campaign/wording.ts';
import { slot, slotsOf } from '../formula/expression.ts';
import type { CompiledGroup } from './compiled-group.ts';
import type { CompiledFormat } from './format-compiler.ts';

interface Held {
  readonly name: string;
  readonly variable: VariableDefinition;
}

/** Only the variables that the limit state holds are listed. */
export function heldBy({ model, scope }: CompiledGroup): Held[] {
  return model.reliability.variables.flatMap(({ name }) => {
    const definition = scope.definitions.get(name);
    return definition?.kind === 'variable' ? [{ name, variable: definition.variable }] : [];
  });
}

export function label({ variable: { place, origin }, name }: Held): string {
  if (!origin) return worded(place, place.path, `${name} (${mention(place)})`);
  return worded(place, `${place.path} (${origin.id})`, `${name} (${origin.id}; ${mention(place)})`);
}

function* modelWarnings(group: CompiledGroup): Generator<string> {
  const all = heldBy(group).flatMap((held) => (held.variable.origin ? { ...held, ...held.variable.origin } : []));
  for (const [position, used] of all.entries()) {
    if (used.entry.stand_in) yield `${label(used)}: ${used.entry.stand_in}`;
    for (const other of all.slice(position + 1)) {
      const coefficient = used.entry.correlations?.[other.id] ?? other.entry.correlations?.[used.id];
      const pair = [used.name, other.name];
      const isStated = group.scope.correlations.some(
        ({ first, second }) => pair.includes(first) && pair.includes(second),
      );
      if (typeof coefficient !== 'number' || isStated) continue;
      const row = [...pair, coefficient].join(', ');
      const remedy =
        Math.abs(coefficient) === 1
          ? 'Write one as a formula of the other.'
          : worded(
              used.variable.place,
              `Add [${row}] to correlations.`,
              `Add the row ${row} to the sheet Correlations.`,
            );
      yield `The source correlates ${label(used)} and ${label(other)} by ${coefficient}, but here they are independent. ${remedy}`;
    }
  }
}

export function catalogueWarnings(campaign: Campaign, formats: readonly CompiledFormat[]): string[] {
  if (campaign.sources.length === 0) return [];
  return [...new Set(formats.flatMap(({ groups }) => groups.flatMap((group) => [...modelWarnings(group)])))];
}

/** A variable is idle if only its numbers are used, which is mostly `R.k` written for `R`. */
export function idleVariables(formats: readonly CompiledFormat[]): string[] {
  const models = new Set(formats.flatMap(({ groups }) => groups.map(({ model }) => model)));
  const random = new Set([...models].flatMap(({ reliability }) => reliability.variables.map(({ name }) => name)));
  const u = slot();
  const idle = [...models].flatMap(({ variables }) =>
    variables.filter(({ name, law }) => !random.has(name) && slotsOf([law.fromStandard(u)]).has(u)),
  );
  return [...new Set(idle.map(({ name }) => name))].map(
    (name) => `No limit state holds ${name} itself, only numbers such as ${name}.k, so its scatter has no effect on β.`,
  );
}
