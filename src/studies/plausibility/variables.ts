/** These slips lie in the definition of one variable: `cov` and `extreme-side`. */

import type { VariableDefinition } from '../../campaign/campaign.ts';
import { mention, placeOfKey } from '../../campaign/wording.ts';
import type { FamilyName } from '../../probability/law.ts';
import { scaled } from './probe.ts';
import {
  definitionOf,
  type Finding,
  hasNominal,
  placeOfName,
  type ReviewedGroup,
  roughly,
  type SampledCase,
} from './sample.ts';

/** No model in use has a CoV of this size. Annual seismic demand, the widest, reaches about 3. */
const ALWAYS_PER_CENT = 5;
/** A Gumbel law reaches 1.1 for a 5-year imposed load, and a strength or a stiffness stays below 1. */
const SELDOM_REAL = 2;
/** A normal law with a CoV of 1 has the wrong sign one time in six, which only a load can bear. */
const NORMAL_LIMIT = { resistance: 1, load: 1.5 };
/** The mean of a load model's uncertainty lies within this of 1. */
const MODEL_BIAS = 0.3;
/** A `log_sd` of 3 is a CoV of 90. */
const LOG_SD_LIMIT = 3;
/** These laws stay positive however wide they are, so that they can describe a really large CoV. */
const SKEWED: readonly FamilyName[] = ['lognormal', 'gamma', 'weibull', 'frechet', 'exponential', 'beta'];
/** An S-N curve has a slope of 3 or more, so a stress has at least this many times the effect of the life. */
const FATIGUE_SLOPE = 2.5;
/** A resistance with a mean of this size may be a number of cycles. The modulus of steel in MPa lies below it. */
const MANY_CYCLES = 5e5;

/** A fatigue life is the one resistance with a really large CoV. It is known by its size, or by the power law. */
function mayBeFatigueLife({ probe }: ReviewedGroup, { point }: SampledCase, i: number): boolean {
  if (probe.at(probe.model.variables[i].law.stated.mean, point) >= MANY_CYCLES) return true;
  // Effects are comparable, whatever the form of the limit state, only where it is 0.
  const { multiplier } = probe.variables[i];
  const ratio = probe.multiplierToZero(probe.limitState, point, multiplier);
  const { ofDesign, effects } = probe.slopes(scaled(point, multiplier, ratio));
  const loads = effects.filter((effect) => effect < 0);
  const ofStress = loads.length > 0 ? -Math.min(...loads) : ofDesign;
  return ofStress >= FATIGUE_SLOPE * effects[i];
}

/** A model uncertainty has a mean near 1 and no characteristic value, and the checks leave it out. */
function isModelUncertainty(sample: ReviewedGroup, { point }: SampledCase, i: number): boolean {
  const { probe } = sample;
  const isNearOne = Math.abs(probe.at(probe.model.variables[i].law.stated.mean, point) - 1) <= MODEL_BIAS;
  return isNearOne && !hasNominal(definitionOf(sample, i)) && probe.checks.length > 0 && !probe.isNamedInChecks(i);
}

function isTooWide(sample: ReviewedGroup, item: SampledCase, i: number, cov: number): boolean {
  const { dist } = definitionOf(sample, i);
  const isResistance = item.slopes.roles[i] > 0;
  if (dist === 'normal') return cov >= NORMAL_LIMIT[isResistance ? 'resistance' : 'load'];
  if (!(cov >= SELDOM_REAL)) return false;
  if (cov >= ALWAYS_PER_CENT || !SKEWED.includes(dist)) return true;
  return isResistance ? !mayBeFatigueLife(sample, item, i) : isModelUncertainty(sample, item, i);
}

/** A catalogue entry's own figures bear the place of the whole variable. */
function typedScatter({ parameters, place }: VariableDefinition): 'cov' | 'sd' | 'log_sd' | undefined {
  return (['cov', 'sd', 'log_sd'] as const).find(
    (key) => (parameters.get(key)?.place.path ?? place.path) !== place.path,
  );
}

export function* covsInPerCent(sample: ReviewedGroup): Generator<Finding> {
  const { probe, cases } = sample;
  for (const [i, { name, law, parameters }] of probe.model.variables.entries()) {
    const definition = definitionOf(sample, i);
    const key = typedScatter(definition);
    const scatter = key && parameters.get(key);
    const stated = key && definition.parameters.get(key);
    if (!scatter || !stated) continue;
    const { mean } = law.stated;
    // An sd far above the mean is usual for an imperfection, unless it is written as a multiple of that mean.
    const followsMean = (): boolean =>
      probe.inputsOf('let', 'axis').some((p) => probe.holds(scatter, p) && probe.holds(mean, p));
    if (key === 'sd' && !SKEWED.includes(definition.dist) && !followsMean()) continue;
    const ratioIn = ({ point }: SampledCase): number =>
      probe.at(scatter, point) / (key === 'sd' ? Math.abs(probe.at(mean, point)) : 1);
    const found = cases.find((item) => {
      const ratio = ratioIn(item);
      if (key === 'cov') return isTooWide(sample, item, i, ratio);
      return Number.isFinite(ratio) && ratio >= (key === 'sd' ? ALWAYS_PER_CENT : LOG_SD_LIMIT);
    });
    if (!found) continue;
    const { place } = stated;
    const ratio = ratioIn(found);
    const origin = stated.syntax.kind === 'number' ? '' : ` (${stated.text})`;
    const size = key === 'sd' ? `${roughly(ratio)} times the mean` : roughly(ratio);
    const message = `${mention(place, `The ${key} of ${name}`)}${origin} is ${size}${origin && sample.inCase(found)}, which means a scatter of ${roughly(100 * ratio)} %. For ${roughly(ratio)} %, write the ratio ${roughly(ratio / 100)}.`;
    yield { kind: 'cov', place, message };
  }
}

/** An extreme is on the wrong side only if it is so in every case, as a load may relieve some members and burden others. */
export class ExtremeSides {
  private readonly wrong = new Map<string, Finding>();
  private readonly right = new Set<string>();

  add({ probe, scope, cases }: ReviewedGroup): void {
    for (const [i, { name, parameters }] of probe.model.variables.entries()) {
      const [key, other] = parameters.has('max_of') ? (['max_of', 'min_of'] as const) : (['min_of', 'max_of'] as const);
      const repetitions = parameters.get(key);
      if (!repetitions) continue;
      const place = placeOfKey(placeOfName(scope, name), key);
      const { path } = place;
      for (const { point, slopes } of cases) {
        const count = probe.at(repetitions, point);
        if (!(count > 1) || Number.isNaN(slopes.g)) continue;
        const gain = (key === 'max_of' ? 1 : -1) * slopes.ofVariables[i];
        if (gain < 0) this.right.add(path);
        if (!(gain > 0) || this.wrong.has(path)) continue;
        const [extreme, role] = key === 'max_of' ? ['greatest', 'a resistance'] : ['least', 'a load'];
        const message = `${mention(place, `The ${key} of ${name}`)} takes the ${extreme} of ${roughly(count)} values, but ${name} acts as ${role}, so this raises β. For the worst of them, write ${other}.`;
        this.wrong.set(path, { kind: 'extreme-side', place, message });
      }
    }
  }

  findings(): Finding[] {
    return [...this.wrong.values()].filter(({ place }) => !this.right.has(place.path));
  }
}
