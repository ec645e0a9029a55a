/** The kind `period`: the loads and the target must be for one reference period. */

import { heldBy, label } from '../../analysis/campaign-warnings.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { stating, worded } from '../../campaign/wording.ts';
import { years } from '../../catalog/entry.ts';
import type { Finding, ReviewedGroup } from './sample.ts';

/** This lets a rounded `max_of`, such as 7.14 for 50/7, pass. */
const PERIOD_TOLERANCE = 1e-3;

/** Loads are held against the campaign's period, else the target's, else the first load's of their limit state. */
export function* mixedPeriods(campaign: Campaign, { group, scope, probe, cases }: ReviewedGroup): Generator<Finding> {
  let reference = campaign.period ?? campaign.sources.find(({ kind }) => kind === 'target')?.period;
  let owner = campaign.period === undefined ? "the target's period" : "the campaign's period";
  for (const used of heldBy(group)) {
    const { period, parameters, place } = used.variable;
    if (period === undefined) continue;
    const finding = (text: string): Finding => ({
      kind: 'period',
      place,
      message: `${label(used)} ${text}`,
    });
    if (parameters.has('pulses.rate')) {
      yield finding(
        `is a maximum over ${years(period)}, but with pulses it is taken as the law of one pulse. State the law of one pulse.`,
      );
      continue;
    }
    const stated = parameters.get('max_of');
    const count = probe.model.variables.find(({ name }) => name === used.name)?.parameters.get('max_of');
    for (const { point } of cases) {
      const covered = period * (count ? probe.at(count, point) : 1);
      const fact = `is the maximum over ${years(covered)}${stated ? ` with ${stating(place, 'max_of', stated.text)}` : ''}`;
      if (reference === undefined) {
        [reference, owner] = [covered, `no period is stated, and that of ${used.name}`];
        if (scope.target === undefined) continue;
        yield finding(
          `${fact}, but the target β = ${Number(scope.target.toFixed(3))} has no stated period. ${worded(place, "Add period: with the target's years", `Write ${stating(campaign.layer.place, 'period', "the target's years")}`)}, so that the loads are held against it.`,
        );
      } else if (Math.abs(covered / reference - 1) > PERIOD_TOLERANCE) {
        const needed = Number.isInteger(reference / period) ? reference / period : `${reference}/${period}`;
        yield finding(
          `${fact}, but ${owner} is ${years(reference)}. Write ${stating(place, 'max_of', needed)}, unless it is meant as an accompanying load.`,
        );
      }
    }
  }
}
