/** The least design parameter, within its bounds or among its sizes, that meets one condition. */
import type { DesignFailure } from '../assessment.ts';
import type { BatchRunner } from '../batch-runner.ts';
import { firstPassing } from '../first-passing.ts';
import { caseFunctions } from './case-functions.ts';

/** For the runner's present inputs: the margin, which is ≥ 0 where the condition is met, and its slope in the design. */
export type Margin = () => readonly [margin: number, slope: number];

/** What decided a design: the margin's root, the parameter's `min`, or the list of sizes. */
export type Decider = 'root' | 'min' | 'size';

export function noDesign(message: string): DesignFailure {
  return { status: 'no-design', message };
}

const LARGER = Array.from({ length: 12 }, (_, k) => 1.1 ** (k + 1));
const MAX_POLES = 5;

/**
 * A formula such as 1 / (1 − P / Pe) passes again on the wrong side of its pole, for a member that has buckled. Such
 * a design is followed by larger ones that fail, and gives way to the next that passes.
 */
function beyondPoles(marginAt: (design: number) => ReturnType<Margin>, first: number, upper: number): number {
  let design = first;
  for (let pole = 0; pole < MAX_POLES && design > 0; pole++) {
    const failing = LARGER.map((ratio) => ratio * design).find((larger) => larger < upper && marginAt(larger)[0] < 0);
    const next = failing === undefined ? undefined : firstPassing(marginAt, failing, upper);
    if (typeof next !== 'number') break;
    design = next;
  }
  return design;
}

/** Leaves the design in the runner's inputs. `goal` completes a sentence such as "no size …". */
export function leastDesign(runner: BatchRunner, margin: Margin, goal: string): Decider | DesignFailure {
  const { inputs } = runner;
  const { model } = runner.batch;
  const marginAt = (design: number): ReturnType<Margin> => {
    inputs[0] = design;
    return margin();
  };
  const sizes = model.design?.values;
  if (sizes)
    return sizes.some((size) => marginAt(size)[0] >= 0) ? 'size' : noDesign(`none of the listed sizes ${goal}`);

  const [lower, upper] = caseFunctions(model).bounds(inputs);
  if (!(lower <= upper)) return noDesign('a bound of the design parameter has no value, or its min is above its max');
  const least = marginAt(lower)[0] >= 0 ? lower : firstPassing(marginAt, lower, upper);
  if (typeof least !== 'number') return noDesign(`no value of the design parameter within its bounds ${goal}`);
  inputs[0] = beyondPoles(marginAt, least, upper);
  if (inputs[0] !== lower) return 'root';
  return model.design?.min
    ? 'min'
    : noDesign(`the design parameter ${goal} however small it is; mend the limit state, or give it a min`);
}
