/** The campaign decides which runs make sense, and what they can be asked. */
import { planCampaign } from '../../campaign/plan.ts';
import { definitionOf } from '../../reliability/methods.ts';
import { sweepableNames } from '../../studies/sweep/parameters.ts';
import type { Source } from '../source.ts';
import { campaignOf } from './campaign.ts';

export interface RunChoices {
  readonly formats: readonly { readonly name: string; readonly hasFreeFactors: boolean }[];
  /** The count is over all formats. */
  readonly cases: number;
  readonly isSampled: boolean;
  /** A sweep can vary these names. */
  readonly names: readonly string[];
}

export function runChoices(source: Source): RunChoices {
  const plan = planCampaign(campaignOf(source), {});
  return {
    formats: plan.formats.map(({ format, factors }) => ({
      name: format.name,
      hasFreeFactors: factors.some(({ range }) => range),
    })),
    cases: plan.cases.count * plan.formats.length,
    isSampled: plan.formats.some(({ method }) => definitionOf(method).isSampled),
    names: sweepableNames(plan),
  };
}
