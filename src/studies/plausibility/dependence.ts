/** The limit state must follow the design (`design-unused`), and no factor of the checks (`factor-in-limit-state`). */

import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import { letName, mention } from '../../campaign/wording.ts';
import { scaled } from './probe.ts';
import { adversePoint, type Finding, placeOfName, type ReviewedGroup } from './sample.ts';

/** A change of g below this share of the variables' effects is rounding, as where a factor cancels. */
const ROUNDING = 1e-9;
/** The design is moved this far, so that it comes to govern a system in which it sizes one mode only. */
const DESIGN_RATIOS = [1e-3, 1e3];
const FACTOR_RATIOS = [0.5, 2];

/** The adverse point also shows an input that enters through a scatter alone. An undefined g counts as a change. */
function dependsOn({ probe, cases }: ReviewedGroup, input: number, ratios: readonly number[]): boolean {
  if (!probe.holds(probe.limitState, input)) return false;
  return cases.some((item) => {
    const point = adversePoint(probe, item);
    const { g, effects } = probe.slopes(point);
    const noise = ROUNDING * effects.reduce((sum, effect) => sum + Math.abs(effect), Math.abs(g));
    // An input of 0, such as ψ2, is moved to the ratio itself.
    if (point[input] === 0) point[input] = 1;
    return ratios.some((ratio) => !(Math.abs(probe.g(scaled(point, input, ratio)) - g) <= noise));
  });
}

export function* unusedDesign(sample: ReviewedGroup): Generator<Finding> {
  const { design, limitState } = sample.scope;
  if (!design || !limitState || dependsOn(sample, DESIGN_INPUT, DESIGN_RATIOS)) return;
  const { place } = limitState;
  const message = `${mention(place, 'The limit state')} does not depend on the design parameter ${design.name}${sample.inCase(sample.cases[0])}, so no check and no factor can change β. Use ${design.name} in the limit state, or in the mean of a variable.`;
  yield { kind: 'design-unused', place, message };
}

export function* factorsInLimitState(sample: ReviewedGroup): Generator<Finding> {
  const { probe, scope } = sample;
  for (const input of probe.inputsOf('factor')) {
    const check = probe.model.checks.find(({ margin }) => probe.holds(margin, input));
    if (!check || !scope.limitState || !dependsOn(sample, input, FACTOR_RATIOS)) continue;
    const name = probe.nameOfInput(input);
    const { place } = scope.limitState;
    const message = `${mention(place, 'The limit state')} depends on the factor ${name} (${mention(placeOfName(scope, name))}), which the check ${check.name}${sample.ofFormat} also uses. The limit state describes the real structure, which no partial factor changes. Take ${name} out of it, or make ${name} ${letName(place)} if it is a physical number.`;
    yield { kind: 'factor-in-limit-state', place, subject: name, message };
  }
}
