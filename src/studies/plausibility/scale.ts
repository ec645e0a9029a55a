/**
 * The kind `scale`: the checks and the limit state must ask for designs of one order of magnitude. A design counts as
 * too large only at the adverse point, and as too small only at the medians, so that wide scatter raises no remark.
 */

import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import { mention } from '../../campaign/wording.ts';
import { divide } from '../../formula/arithmetic.ts';
import { cached } from '../../util/cached.ts';
import type { Place } from '../../util/fault.ts';
import { type Point, type Probe, type ProbedCheck, type Slopes, scaled } from './probe.ts';
import { adversePoint, type Finding, type ReviewedGroup, roughly, type SampledCase } from './sample.ts';

/** No code leaves a design this many times too weak for its median loads. */
const TOO_WEAK = 4;
/** The greatest factors of safety in use, those of lift ropes, are about 12. */
const TOO_STRONG = 20;
/** A check for another limit state may govern some cases by far, and one load may count for little. Neither reaches this. */
const FAR_APART = 100;
/** A design this near to the limit state needs no closer look. */
const NEAR_IN_DESIGN = 2;
/** Where loads nearly cancel, the designs can be far apart while one variable within this factor closes the gap. */
const NEAR_IN_VARIABLE = 3;
/** A load counts if it accounts for this share of the design, in the checks or in the limit state. */
const SUBSTANTIAL = 0.05;
/** An effect below this share of the design's is rounding, as where Q.k cancels. */
const ROUNDING = 1e-12;

const REMEDY = 'Look for mixed units, such as kN in one formula and N in the other.';

/** This is the demand of a check over its capacity, or NaN where its two sides are not both positive. */
function utilisation(probe: Probe, { margin }: ProbedCheck, point: Point): number {
  if (margin.kind !== 'application' || margin.operator.name !== 'subtract') return Number.NaN;
  const [capacity, demand] = margin.args.map((side) => probe.at(side, point));
  return capacity > 0 && demand > 0 ? demand / capacity : Number.NaN;
}

function oneVariableCloses(probe: Probe, point: Point, ratio: number): boolean {
  const sign = Math.sign(probe.g(point));
  return probe.variables.some(({ multiplier }) =>
    [ratio, 1 / ratio].some((change) => sign * probe.g(scaled(point, multiplier, change)) <= 0),
  );
}

/** A gap is the factor between the checks and the limit state: that of the governing check, and the least of any check. */
interface Gap {
  readonly governing: number;
  readonly least: number;
}

const NO_GAP: Gap = { governing: 1, least: 1 };

/**
 * `side` is 1 to ask whether the design is too large, and −1 for too small. The gap is the greater of the ratio of the
 * designs and the ratio of the check's sides, since a stiffness in z⁴ turns a factor of 1000 into one of 5.6 in z.
 */
function gapOf(probe: Probe, { isAtLimit }: SampledCase, point: Point, side: 1 | -1): Gap {
  if (isAtLimit) {
    const isFar = [NEAR_IN_DESIGN ** -side, 1].every((ratio) => side * probe.g(scaled(point, DESIGN_INPUT, ratio)) > 0);
    if (!isFar || oneVariableCloses(probe, point, NEAR_IN_VARIABLE)) return NO_GAP;
  } else if (side < 0 || !(probe.at(probe.margin, point) < 0)) return NO_GAP;
  const ratio = probe.multiplierToZero(probe.limitState, point, DESIGN_INPUT, probe.g(point) > 0 ? -1 : 1);
  if (Number.isNaN(ratio)) {
    const isOutOfReach = isAtLimit && (side < 0 || !oneVariableCloses(probe, point, FAR_APART));
    return isOutOfReach ? { governing: Number.POSITIVE_INFINITY, least: Number.POSITIVE_INFINITY } : NO_GAP;
  }
  const used = probe.checks
    .map((check) => utilisation(probe, check, scaled(point, DESIGN_INPUT, ratio)))
    .filter(Number.isFinite);
  const ofDesigns = isAtLimit ? ratio ** -side : 1;
  const governing = used.length > 0 ? Math.max(ofDesigns, Math.max(...used) ** side) : ofDesigns;
  return { governing, least: used.length > 1 ? Math.min(...used) : governing };
}

function governingPlace({ probe, scope }: ReviewedGroup, point: Point): Place {
  const least = probe.at(probe.margin, point);
  const { name } = probe.checks.find(({ margin }) => probe.at(margin, point) === least) ?? probe.checks[0];
  return scope.checks.get(name)?.place ?? { path: 'checks' };
}

function designsApart(sample: ReviewedGroup, item: SampledCase): Finding {
  const { probe, scope } = sample;
  const { point, isAtLimit, slopes } = item;
  const z = (ratio: number): string => `${scope.design?.name} = ${roughly(ratio * point[DESIGN_INPUT])}`;
  const ratio = probe.multiplierToZero(probe.limitState, point, DESIGN_INPUT, slopes.g > 0 ? -1 : 1);
  const place = governingPlace(sample, point);
  const asked = isAtLimit ? `asks for ${z(1)}` : 'passes no design';
  const needed = ratio > 0 ? `is 0 at ${z(ratio)}` : `${slopes.g > 0 ? 'holds' : 'fails'} whatever the design`;
  const message = `${mention(place)}: the check${sample.ofFormat} ${asked}${sample.inCase(item)}, but with every variable at its median the limit state ${needed}. ${REMEDY}`;
  return { kind: 'scale', place, message };
}

/** These entries scale variable i in a check: its own scale, and each number that is its nominal value and nothing else. */
function scalesOf(probe: Probe, i: number): number[] {
  const { variables, reliability } = probe.model;
  const locations = (['mean', 'char', 'median', 'value'] as const).flatMap(
    (key) => variables[i].parameters.get(key) ?? [],
  );
  const isNominal = (p: number): boolean =>
    locations.some((location) => probe.holds(location, p)) &&
    !probe.holds(reliability.limitState, p) &&
    probe.variables.every(({ value }, k) => k === i || !probe.holds(value, p));
  return [probe.variables[i].scale, ...probe.inputsOf('let', 'axis').filter(isNominal)];
}

/** For each check and each entry that scales a variable in it, `at` gives ∂ln z/∂ln x but for its sign. */
interface SharesInChecks {
  readonly variables: readonly number[];
  readonly at: (point: Point) => Float64Array;
}

const sharesInChecks = new WeakMap<Probe, SharesInChecks>();

function compileShares(probe: Probe): SharesInChecks {
  const entries = probe.variables.flatMap((_, i) => scalesOf(probe, i).map((position) => ({ i, position })));
  const shares = probe.checks.flatMap(({ margin }) => {
    const held = entries.filter(({ position }) => probe.holds(margin, position));
    const [ofDesign, ...effects] = probe.effectsOn(margin, [DESIGN_INPUT, ...held.map(({ position }) => position)]);
    return held.map(({ i }, k) => ({ i, share: divide(effects[k], ofDesign) }));
  });
  return { variables: shares.map(({ i }) => i), at: probe.compile(shares.map(({ share }) => share)) };
}

/** One load in other units leaves the designs close, so each load's share of the design, ∂ln z/∂ln x, is compared too. */
function loadApart(sample: ReviewedGroup, item: SampledCase, adverse: Point): Finding | undefined {
  const { probe } = sample;
  const { variables, at } = cached(sharesInChecks, probe, () => compileShares(probe));
  const shares = at(item.point);
  const shareOf = ({ effects, ofDesign }: Slopes, i: number): number => -effects[i] / ofDesign;
  for (const i of new Set(variables)) {
    const low = shareOf(item.slopes, i);
    let [least, greatest] = [Number.POSITIVE_INFINITY, 0];
    for (let k = 0; k < shares.length; k++) {
      const share = Math.abs(shares[k]);
      if (variables[k] !== i || !(share > ROUNDING) || !Number.isFinite(share)) continue;
      least = Math.min(least, share);
      greatest = Math.max(greatest, share);
    }
    if (!(low > ROUNDING) || greatest === 0) continue;
    const isLostInChecks = low > Math.max(SUBSTANTIAL, FAR_APART * greatest);
    // A rare load has little effect at its median, so it must have little at the adverse point too.
    const isSlight = (share: number): boolean => share > ROUNDING && least > Math.max(SUBSTANTIAL, FAR_APART * share);
    if (!isLostInChecks && !(isSlight(low) && isSlight(shareOf(probe.slopes(adverse), i)))) continue;
    const place = governingPlace(sample, item.point);
    const times = isLostInChecks ? `${roughly(low / greatest)} times less` : `${roughly(least / low)} times more`;
    const message = `${mention(place)}: the check${sample.ofFormat} gives the load ${probe.variables[i].name} ${times} effect on the design than the limit state does${sample.inCase(item)}. ${REMEDY}`;
    return { kind: 'scale', place, message };
  }
  return undefined;
}

/** `isWeakened` says that another slip has been found which explains a design that is too small. */
export function* scalesApart(sample: ReviewedGroup, isWeakened: boolean): Generator<Finding> {
  const { probe, cases } = sample;
  if (probe.checks.length === 0) return;
  let isAlwaysTooStrong = true;
  for (const item of cases) {
    const adverse = adversePoint(probe, item);
    const excess = gapOf(probe, item, adverse, 1);
    isAlwaysTooStrong &&= excess.least >= TOO_STRONG;
    const isTooWeak = !isWeakened && gapOf(probe, item, item.point, -1).governing >= TOO_WEAK;
    const isApart = isTooWeak || excess.governing >= FAR_APART;
    const finding = isApart
      ? designsApart(sample, item)
      : item.isAtLimit && !isWeakened && loadApart(sample, item, adverse);
    if (!finding) continue;
    yield finding;
    return;
  }
  if (isAlwaysTooStrong) yield designsApart(sample, cases[0]);
}
