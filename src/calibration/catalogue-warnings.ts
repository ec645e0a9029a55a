/** Warnings on how a campaign uses catalogue entries: reference periods, correlations and stand-in laws. */
import type { Campaign, VariableDefinition } from '../campaign/campaign.ts';
import { years } from '../catalog/period.ts';
import type { BatchRunner } from './batch-runner.ts';
import { resolvedVariables } from './resolved-variables.ts';
import type { CompiledFormat } from './workshop.ts';

type Used = Required<VariableDefinition>['origin'] & { readonly name: string; readonly variable: VariableDefinition };

/** Lets a rounded `max_of`, such as 7.14 for 50/7, pass. */
const PERIOD_TOLERANCE = 1e-3;

/** The catalogue variables that the limit state holds. */
function usedBy({ batch: { model, scope } }: BatchRunner): Used[] {
  return model.reliability.variables.flatMap(({ name }) => {
    const definition = scope.definitions.get(name);
    const variable = definition?.kind === 'variable' ? definition.variable : undefined;
    return variable?.origin ? [{ ...variable.origin, name, variable }] : [];
  });
}

function label({ variable, id }: Used): string {
  return `${variable.place.path} (${id})`;
}

function differ(a: number, b: number): boolean {
  return Math.abs(a / b - 1) > PERIOD_TOLERANCE;
}

/** The values of a variable's `max_of` over a batch's cases. */
function* repetitions(runner: BatchRunner, { name, variable }: Used, factors: readonly number[]): Generator<number> {
  const syntax = variable.parameters.get('max_of')?.syntax;
  if (syntax === undefined || syntax.kind === 'number') {
    yield syntax?.value ?? 1;
    return;
  }
  for (const index of runner.batch.group.cases) {
    runner.design(index, factors);
    const count = resolvedVariables(runner)[name].max_of;
    if (count !== undefined) yield count;
  }
}

/** Loads are held against the campaign's period, else the target's, else the first load's of their limit state. */
function* periodWarnings(campaign: Campaign, runner: BatchRunner, factors: readonly number[]): Generator<string> {
  let reference = campaign.period ?? campaign.sources.find(({ kind }) => kind === 'target')?.period;
  let owner = campaign.period === undefined ? "the target's period" : "the campaign's period";
  for (const used of usedBy(runner)) {
    const { period } = used.entry;
    if (period === undefined) continue;
    if (used.variable.parameters.has('pulses.rate')) {
      yield `${label(used)} is a maximum over ${years(period)}, but with pulses it is taken as the law of one pulse.`;
      continue;
    }
    for (const count of repetitions(runner, used, factors)) {
      if (reference === undefined)
        [reference, owner] = [period * count, `no period is stated, and that of ${used.name}`];
      if (!differ(period * count, reference)) continue;
      const needed = Number.isInteger(reference / period) ? reference / period : `${reference}/${period}`;
      const stated = used.variable.parameters.get('max_of');
      yield `${label(used)} is the maximum over ${years(period * count)}${stated ? ` with max_of: ${stated.text}` : ''}, but ${owner} is ${years(reference)}. Write max_of: ${needed}, unless it is meant as an accompanying load.`;
      break;
    }
  }
}

function* modelWarnings(runner: BatchRunner): Generator<string> {
  const all = usedBy(runner);
  for (const [position, used] of all.entries()) {
    if (used.entry.stand_in) yield `${label(used)}: ${used.entry.stand_in}`;
    for (const other of all.slice(position + 1)) {
      const coefficient = used.entry.correlations?.[other.id] ?? other.entry.correlations?.[used.id];
      const pair = [used.name, other.name];
      const isStated = runner.batch.scope.correlations.some(
        ({ first, second }) => pair.includes(first) && pair.includes(second),
      );
      if (typeof coefficient !== 'number' || isStated) continue;
      const remedy =
        Math.abs(coefficient) === 1
          ? 'Write one as a formula of the other.'
          : `Add [${pair.join(', ')}, ${coefficient}] to correlations.`;
      yield `The source correlates ${label(used)} and ${label(other)} by ${coefficient}, but here they are independent. ${remedy}`;
    }
  }
}

export function catalogueWarnings(campaign: Campaign, formats: readonly CompiledFormat[]): string[] {
  if (campaign.sources.length === 0) return [];
  const warnings = formats.flatMap(({ runners, factors }) => {
    const values = factors.map(({ value }) => value);
    return runners.flatMap((runner) => [...periodWarnings(campaign, runner, values), ...modelWarnings(runner)]);
  });
  return [...new Set(warnings)];
}
