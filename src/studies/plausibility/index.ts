/** The plausibility review looks for slips that leave a campaign valid. It evaluates formulas, and computes no β. */

import type { CompiledFormat } from '../../analysis/format-compiler.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { SLIP_KINDS } from '../../campaign/keys.ts';
import type { Model } from '../../campaign/model.ts';
import { mention, worded } from '../../campaign/wording.ts';
import type { Review } from '../../result/result.ts';
import { cached } from '../../util/cached.ts';
import { isInWorkbook } from '../../util/fault.ts';
import { factorsInLimitState, unusedDesign } from './dependence.ts';
import { missingWeights, oddTargets } from './layers.ts';
import { mixedPeriods } from './periods.ts';
import { Probe } from './probe.ts';
import { type Finding, type ReviewedGroup, sampleOf } from './sample.ts';
import { scalesApart } from './scale.ts';
import { sharesInPerCent } from './shares.ts';
import { uncheckedLoads } from './unchecked-loads.ts';
import { covsInPerCent, ExtremeSides } from './variables.ts';

/** One slip gives one remark: a rule is passed over where an earlier finding has taken away its footing. */
function* findingsIn(sample: ReviewedGroup, extremes: ExtremeSides): Generator<Finding> {
  const covs = [...covsInPerCent(sample)];
  const shares = [...sharesInPerCent(sample)];
  const unused = [...unusedDesign(sample)];
  yield* [...covs, ...shares, ...unused, ...factorsInLimitState(sample)];
  if (shares.length > 0) return;
  extremes.add(sample);
  if (unused.length > 0) return;
  const unchecked = [...uncheckedLoads(sample)];
  yield* unchecked;
  yield* scalesApart(sample, covs.length + unchecked.length > 0);
}

function* findingsOf(campaign: Campaign, formats: Iterable<CompiledFormat>): Generator<Finding> {
  const probes = new Map<Model, Probe>();
  const extremes = new ExtremeSides();
  for (const format of formats) {
    for (const group of format.groups) {
      const probe = cached(probes, group.model, () => new Probe(group.resolved, format.format.objective));
      const sample = sampleOf(format, group, probe, campaign.formats.length === 1);
      yield* mixedPeriods(campaign, sample);
      yield* findingsIn(sample, extremes);
    }
  }
  yield* extremes.findings();
  yield* oddTargets(campaign);
  yield* missingWeights(campaign);
}

/** The formats are reviewed at their present factors. The baseline is too, where the target comes from it. */
export function reviewCampaign(
  campaign: Campaign,
  formats: readonly CompiledFormat[],
  baseline?: CompiledFormat,
): Required<Review> & { warnings: string[] } {
  const distinct = new Map<string, Finding>();
  for (const finding of findingsOf(campaign, new Set(baseline && campaign.match ? [baseline, ...formats] : formats))) {
    cached(distinct, JSON.stringify([finding.kind, finding.place.path, finding.subject]), () => finding);
  }
  const findings = [...distinct.values()].sort((a, b) => SLIP_KINDS.indexOf(a.kind) - SLIP_KINDS.indexOf(b.kind));
  const top = campaign.layer.place;
  const plausibility = findings
    .filter(({ kind }) => !campaign.accept.includes(kind))
    .map(({ kind, place, message }) => {
      const accept = worded(top, `accept: [${kind}]`, `a row "accept" with the value ${kind} to the sheet Settings`);
      const cell = isInWorkbook(top) && { cell: mention(place) };
      return { kind, path: place.path, ...cell, message: `${message} If it is meant, add ${accept}.` };
    });
  const accepted = campaign.accept.map((kind) => {
    const places = findings.flatMap((finding) => (finding.kind === kind ? [finding.place] : []));
    const cells = isInWorkbook(top) && { cells: [...new Set(places.map((place) => mention(place)))] };
    return { kind, paths: [...new Set(places.map(({ path }) => path))], ...cells };
  });
  return { plausibility, accepted, warnings: plausibility.map(({ message }) => message) };
}
