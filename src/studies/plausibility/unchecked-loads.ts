/**
 * The kind `unchecked-load`. A check may hold a load as `Q.k`, as a nominal number, or as a bare share, and it rightly
 * lacks the model uncertainties. So the test is by experiment: everything else is switched off while the load stays
 * on. The load is unchecked if the checks then ask for no design, although the limit state needs one.
 */

import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import { mention } from '../../campaign/wording.ts';
import { cached } from '../../util/cached.ts';
import { moved, type Point, type Probe, scaled } from './probe.ts';
import {
  CASES_TRIED,
  definitionOf,
  type Finding,
  hasNominal,
  placeOfName,
  type ReviewedGroup,
  type SampledCase,
} from './sample.ts';

/** This multiplier switches a load off. It is not 0, so that a quotient such as Q / Q.k keeps its value. */
const OFF = 1e-30;
/** This multiplier makes a load govern the limit state. */
const DOMINANT = 1e3;
/** A load matters if it alone needs more than this share of the design. */
const MATERIAL = 0.02;
/** The checks ask for nothing if this share of the design passes. */
const NO_DESIGN = 1e-4;
/** An effect below this share of the design's is that of something which has been switched off. */
const NO_EFFECT = 1e-9;
/** Two laws or slopes are the same if they agree to this share. */
const SAME = 1e-9;

/** A load may also be a negative number whose slope is positive, as a suction is. */
function loadsOf({ slopes: { ofVariables, roles } }: SampledCase): number[] {
  return [...roles.keys()].filter((i) => ofVariables[i] < 0 || roles[i] < 0);
}

function acts(probe: Probe, point: Point, i: number): boolean {
  const { effects, ofDesign } = probe.slopes(point);
  return effects[i] < -NO_EFFECT * Math.abs(ofDesign);
}

function dominant(probe: Probe, point: Point, i: number): Point {
  return scaled(point, probe.variables[i].multiplier, DOMINANT);
}

type Change = readonly [position: number, value: number];

/** This makes those changes that leave load i on and ease the checks. It tries all at once, and then each half. */
function withChanges(probe: Probe, point: Point, i: number, changes: readonly Change[]): Point {
  const trial = point.slice();
  for (const [position, value] of changes) trial[position] = value;
  const small = scaled(dominant(probe, trial, i), DESIGN_INPUT, MATERIAL);
  const eases = probe.at(probe.margin, trial) >= probe.at(probe.margin, point);
  if (eases && probe.g(small) < 0 && acts(probe, small, i)) return trial;
  if (changes.length <= 1) return point;
  const half = changes.length >> 1;
  return withChanges(probe, withChanges(probe, point, i, changes.slice(0, half)), i, changes.slice(half));
}

/** This switches off the other loads, and then the numbers that the checks share with the limit state, but not load i. */
function isolate(probe: Probe, start: Point, i: number, loads: readonly number[]): Point {
  const others = loads.filter((other) => other !== i).map((other): Change => [probe.variables[other].scale, OFF]);
  const numbers = probe
    .inputsOf('let', 'axis')
    .filter((p) => probe.holds(probe.limitState, p) && probe.holds(probe.margin, p));
  const changes = [
    ...numbers.map((p): Change => [p, OFF * start[p]]),
    // A share of 1 switches off the load that has the rest.
    ...numbers.filter((p) => start[p] > 0 && start[p] < 1).map((p): Change => [p, 1]),
  ];
  return changes.reduce(
    (point, change) => (asksForNothing(probe, point) ? point : withChanges(probe, point, i, [change])),
    withChanges(probe, start, i, others),
  );
}

function asksForNothing(probe: Probe, point: Point): boolean {
  return probe.at(probe.margin, scaled(point, DESIGN_INPUT, NO_DESIGN)) >= 0;
}

/** A load fails a small design on its own, and greater strengths make up for it. They cannot for a loss of section. */
function needsDesign(probe: Probe, alone: Point, { slopes }: SampledCase, i: number): boolean {
  const small = scaled(alone, DESIGN_INPUT, MATERIAL);
  if (!(probe.g(small) < 0 && probe.g(scaled(small, probe.variables[i].multiplier, OFF)) > 0)) return false;
  const strengths = probe.variables.filter(
    ({ value }, k) => slopes.ofVariables[k] > 0 && !probe.holds(value, DESIGN_INPUT),
  );
  return strengths.length === 0 || strengths.some(({ multiplier }) => probe.g(scaled(small, multiplier, 1 / OFF)) > 0);
}

/**
 * A checked load may have a second variable. One is its copy in another element or place, with the same law. The other
 * is its accompanying value, which gives way when that load leads: it then either takes that load's place with a
 * smaller value, or acts when another checked load leads.
 */
function standsForChecked({ probe, cases }: ReviewedGroup, item: SampledCase, i: number): boolean {
  const { point } = item;
  const checked = loadsOf(item).filter((k) => probe.isNamedInChecks(k));
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= SAME * Math.abs(a);
  const quantile = (k: number, u: number): number =>
    probe.at(probe.variables[k].value, moved(point, probe.variables[k].standard, u));
  if (!acts(probe, dominant(probe, point, i), i)) return false;
  return checked.some((k) => {
    const leading = dominant(probe, point, k);
    const givesWay = !acts(probe, leading, i);
    const isInItsPlace = cases.every(({ slopes }) => same(slopes.ofVariables[i], slopes.ofVariables[k]));
    if ([0, 1].every((u) => same(quantile(i, u), quantile(k, u)))) return givesWay || isInItsPlace;
    if (!givesWay) return false;
    const accompanies = (other: number): boolean => {
      const led = dominant(probe, point, other);
      return !acts(probe, leading, other) && acts(probe, led, other) && acts(probe, led, i);
    };
    return (isInItsPlace && quantile(i, 1) < quantile(k, 1)) || checked.some(accompanies);
  });
}

/** Of the variables in one product, such as θ Q, the load is the one that is stated as loads are. */
function likenessToLoad(sample: ReviewedGroup, i: number): number {
  const definition = definitionOf(sample, i);
  return (
    Number(hasNominal(definition)) + Number(definition.dist !== 'lognormal') + Number(definition.dist === 'gumbel')
  );
}

/** The checks of a model hold these variables without naming them. That rests on the formulas, so one case settles it. */
const covered = new WeakMap<Probe, Set<number>>();

export function* uncheckedLoads(sample: ReviewedGroup): Generator<Finding> {
  const { probe, scope } = sample;
  const settled = cached(covered, probe, () => new Set<number>());
  const found: number[] = [];
  for (const item of sample.cases.filter(({ isAtLimit }) => isAtLimit).slice(0, CASES_TRIED)) {
    const loads = loadsOf(item);
    const candidates = loads.filter((i) => !settled.has(i) && !found.includes(i) && !probe.isNamedInChecks(i));
    for (const i of candidates.sort((a, b) => likenessToLoad(sample, b) - likenessToLoad(sample, a))) {
      // A load that has been reported is switched off, so that its model uncertainty is not reported too.
      const start = found.reduce((point, k) => moved(point, probe.variables[k].multiplier, OFF), item.point);
      if (!acts(probe, dominant(probe, start, i), i)) continue;
      const alone = isolate(probe, start, i, loads);
      const isCovered =
        !asksForNothing(probe, alone) ||
        sample.cases.slice(0, CASES_TRIED).some((other) => standsForChecked(sample, other, i));
      if (isCovered) settled.add(i);
      if (isCovered || !needsDesign(probe, alone, item, i)) continue;
      found.push(i);
      const { name } = probe.variables[i];
      const place = scope.checks.get(probe.checks[0].name)?.place ?? { path: 'checks' };
      const message = `${mention(place)}: no check${sample.ofFormat} sees ${name} (${mention(placeOfName(scope, name))}), which is a load of the limit state${sample.inCase(item)}. With that load alone, the checks pass a member of no size. Add a term in ${name}.k to a check.`;
      yield { kind: 'unchecked-load', place, subject: name, message };
    }
  }
}
