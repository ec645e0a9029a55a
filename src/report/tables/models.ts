/** The stochastic models: as stated, and with the numbers that the cases really had. */
import { resolvedVariables } from '../../calibration/resolved-variables.ts';
import type { Study } from '../../calibration/study.ts';
import { type CompiledFormat, Workshop } from '../../calibration/workshop.ts';
import type { VariableDefinition } from '../../campaign/campaign.ts';
import type { CaseGroup } from '../../campaign/cases.ts';
import { planCampaign } from '../../campaign/plan.ts';
import { cached } from '../../numerics/cached.ts';
import type { Value } from '../columns.ts';
import { show } from '../digits.ts';
import { keyList } from '../sources.ts';
import { column, type Table, tableOf } from './table.ts';

const FIGURES = ['mean', 'CoV', 'characteristic'];
const NOTE =
  'Mean, CoV and characteristic value are those of the stated law, before max_of or min_of. ' +
  'A range shows that they differ between cases or formats; a dash, that there is no such number in some case.';

/** The least and greatest of each figure. NaN where a case has none. */
type Extents = { min: number; max: number }[];

interface Use {
  readonly name: string;
  readonly groups: Map<CaseGroup, Extents>;
}

interface Designed {
  readonly format: CompiledFormat;
  readonly factors: readonly number[];
  readonly designs?: Float64Array;
}

function designedFormats({ engine, campaign, run }: Study): readonly Designed[] {
  if (engine) return engine.assessments;
  const workshop = new Workshop();
  return planCampaign(campaign, run.options).formats.map((plan) => ({
    format: workshop.compile(plan),
    factors: plan.factors.map(({ value }) => value),
  }));
}

function usesOf(study: Study): Map<VariableDefinition, Use> {
  const uses = new Map<VariableDefinition, Use>();
  for (const { format, factors, designs } of designedFormats(study)) {
    for (const runner of format.runners) {
      const { group, scope, model } = runner.batch;
      const tallies = model.variables.flatMap(({ name }) => {
        const definition = scope.definitions.get(name);
        if (definition?.kind !== 'variable') return [];
        const { groups } = cached(uses, definition.variable, (): Use => ({ name, groups: new Map() }));
        return { name, extents: cached(groups, group, () => FIGURES.map(() => ({ min: Infinity, max: -Infinity }))) };
      });
      for (const index of group.cases) {
        runner.load(index, factors, designs?.[index] ?? Number.NaN);
        const variables = resolvedVariables(runner);
        for (const { name, extents } of tallies) {
          const { mean, sd, char } = variables[name];
          const cov = mean && sd !== null ? sd / Math.abs(mean) : null;
          for (const [k, value] of [mean, cov, char].entries()) {
            extents[k].min = Math.min(extents[k].min, value ?? Number.NaN);
            extents[k].max = Math.max(extents[k].max, value ?? Number.NaN);
          }
        }
      }
    }
  }
  return uses;
}

/** Equal to six digits counts as equal, since a CoV comes back from sd / mean with rounding errors. */
function figure({ min, max }: Extents[number]): Value {
  if (Number.isNaN(min)) return show(null, 'stated');
  const [least, greatest] = [show(min, 'stated'), show(max, 'stated')];
  return least === greatest ? Number(least) : `${least} to ${greatest}`;
}

/** The fewest rows that tell the figures: one, else one for each component, else one for each group of cases. */
function parts({ groups }: Use): { cases?: string; figures: Value[] }[] {
  const all = [...groups].map(([group, extents]) => ({ group, figures: extents.map(figure) }));
  for (const label of [(): undefined => undefined, (group: CaseGroup): string => group.component.name]) {
    const merged = new Map(all.map(({ group, figures }) => [label(group), figures]));
    if (all.every(({ group, figures }) => String(merged.get(label(group))) === String(figures))) {
      return [...merged].map(([cases, figures]) => ({ cases, figures }));
    }
  }
  return all.map(({ group, figures }) => ({ cases: group.description, figures }));
}

/** `components.steel.variables.R` is stated for `steel`, and `cases.load.options.wind.variables.Q` for `load wind`. */
function statedFor({ place }: VariableDefinition, name: string): string {
  const owner = place.path.slice(0, place.path.lastIndexOf(`variables.${name}`));
  const words = owner.replace(/^components\.|^cases\.|\.$/g, '').replaceAll('.options.', ' ');
  return words.replaceAll('.cases.', ', ') || 'all';
}

export function modelTables(study: Study): Table[] {
  const uses = [...usesOf(study)];
  const names = [...new Set(uses.map(([, { name }]) => name))];
  const rows = uses
    .sort(([, a], [, b]) => names.indexOf(a.name) - names.indexOf(b.name))
    .flatMap(([definition, use]) => {
      const source = study.result.sources.find(({ path }) => path === definition.place.path);
      return parts(use).map((part) => ({ ...part, name: use.name, definition, source }));
    });
  type Row = (typeof rows)[number];
  const stated = ({ definition: { parameters }, source }: Row): string =>
    keyList(source ? source.arguments : Object.fromEntries([...parameters].map(([key, { text }]) => [key, text])));
  return tableOf<Row>(
    'Stochastic models',
    rows,
    [
      column('variable', 'text', ({ name }) => name),
      column('for', 'text', ({ cases, definition, name }) => cases ?? statedFor(definition, name)),
      column('distribution', 'text', ({ definition }) => definition.dist),
      ...FIGURES.map((heading, k) => column<Row>(heading, 'stated', ({ figures }) => figures[k])),
      column('as stated', 'text', stated),
      column('source', 'text', ({ source }) => source?.use ?? 'the campaign'),
      column('overrides', 'text', ({ source }) => source && keyList(source.overrides)),
    ],
    NOTE,
  );
}
