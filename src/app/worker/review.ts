/** A campaign is validated as `gammacal check` does it, and each finding is given the place of its field. */
import type { ResolvedVariable } from '../../result/case.ts';
import { outlineCampaign } from '../../studies/outline.ts';
import { InputError } from '../../util/fault.ts';
import { Places } from '../places.ts';
import type { Notice, Source } from '../source.ts';
import { campaignOf } from './campaign.ts';

export interface Review {
  /** A remark has its kind, which the campaign's `accept` may list. */
  readonly notices: (Notice & { readonly kind?: string })[];
  /** A campaign with a fault has no outline. */
  readonly outline?: {
    readonly title: string;
    readonly baseline: string;
    readonly formats: readonly {
      readonly name: string;
      readonly factors: Readonly<Record<string, number>>;
      readonly freeFactors: readonly string[];
      readonly caseCount: number;
    }[];
    /** These are the figures that the first case of the first format sees. */
    readonly variables: Readonly<Record<string, ResolvedVariable>>;
  };
}

export function reviewSource(source: Source): Review {
  const places = new Places(source);
  try {
    const campaign = campaignOf(source);
    const { title, plausibility = [], warnings, formats } = outlineCampaign(campaign, {});
    const remarked = new Set(plausibility.map(({ message }) => message));
    const [first] = formats[0].cases;
    return {
      notices: [
        ...plausibility.map((remark) => ({ ...places.ofRemark(remark), kind: remark.kind })),
        ...warnings.filter((message) => !remarked.has(message)).map((message) => places.ofWarning(message)),
      ],
      outline: {
        title,
        baseline: campaign.baseline.name,
        formats: formats.map(({ name, factors, free_factors, cases }) => ({
          name,
          factors,
          freeFactors: free_factors,
          caseCount: cases.length,
        })),
        variables: first.variables,
      },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { notices: error.faults.map((fault) => places.ofFault(fault)) };
  }
}
