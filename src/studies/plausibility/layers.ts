/** These slips show in the campaign's layers as they are stated: `target` and `weights`. */

import type { Campaign, Layer, OptionAxis } from '../../campaign/campaign.ts';
import { mention, placeOfKey } from '../../campaign/wording.ts';
import { type Finding, roughly } from './sample.ts';

/**
 * Codes ask for β from 0.5 (durability) to 5.2 (EN 1990, class RC3, one year), and pf = 1e-9 is β = 6. The target 0 of
 * ISO 2394 for reversible serviceability also passes.
 */
const TARGETS = { least: 0.5, greatest: 7 };
/** A target that is stated as pf = 0.5 is 0 only to rounding. */
const ZERO_TARGET = 1e-9;

function optionAxes({ components }: Campaign): OptionAxis[] {
  return [...new Set(components.flatMap(({ axes }) => axes))].filter((axis) => axis.kind === 'options');
}

export function* oddTargets(campaign: Campaign): Generator<Finding> {
  const owners: { layer: Layer }[] = [
    campaign,
    ...campaign.components,
    ...optionAxes(campaign).flatMap((axis) => axis.options),
  ];
  for (const { target, place: owner } of owners.map(({ layer }) => layer)) {
    if (target === undefined || Math.abs(target) < ZERO_TARGET) continue;
    if (target >= TARGETS.least && target <= TARGETS.greatest) continue;
    const place = placeOfKey(owner, 'target');
    const remedy =
      target < 0
        ? 'Check its sign, and that a pf is the probability of failure and not of survival.'
        : 'Check its decimal point.';
    const message = `${mention(place, 'The target')} is β = ${roughly(target)}, but codes ask for about ${TARGETS.least} to 5.2. ${remedy}`;
    yield { kind: 'target', place, message };
  }
}

interface Sibling {
  readonly name: string;
  readonly layer: Layer;
  readonly weight: number;
  readonly statesWeight: boolean;
}

const NAMES_LISTED = 5;

export function* missingWeights(campaign: Campaign): Generator<Finding> {
  const families: (readonly Sibling[])[] = [
    campaign.components,
    ...optionAxes(campaign).map(({ options, weights }) =>
      options.map((option, i) => ({ ...option, weight: weights[i] })),
    ),
  ];
  for (const siblings of families) {
    const lacking = siblings.filter(({ statesWeight }) => !statesWeight);
    // A stated 1 agrees with the default, and a 0 only switches its owner off.
    const weighted = siblings.find(({ weight }) => weight !== 0 && weight !== 1);
    if (lacking.length === 0 || !weighted) continue;
    const [{ name, layer }, ...others] = lacking;
    const { place } = layer;
    const share = roughly(100 / siblings.reduce((sum, { weight }) => sum + weight, 0));
    const names = others.slice(0, NAMES_LISTED).map((other) => other.name);
    const likewise =
      others.length > 0 ? ` The same holds for ${names.join(', ')}${others.length > NAMES_LISTED ? ', …' : ''}.` : '';
    const message = `${mention(place, name)} has no weight and falls back on 1, or ${share} % of the whole, while ${weighted.name} has the weight ${roughly(weighted.weight)}.${likewise} Give each a weight.`;
    yield { kind: 'weights', place, message };
  }
}
