/** Under sampling a move may be noise. The intervals of the cases give that of β, and runs with other seeds that of the rest. */
import { definitionOf } from '../../reliability/methods.ts';
import type { RunOptions } from '../../result/options.ts';
import type { Study } from './blend.ts';
import { type Quantities, type Quantity, quantitiesOf, quantityOf } from './quantities.ts';
import { runFormats } from './run.ts';

const OTHER_SEEDS = 3;
/** This is the 97.5 % point of Student's t with three degrees of freedom, as four values have. */
const STUDENT = 3.182;

/** Each format has its quantities under each of the other seeds. A study that is not sampled has none. */
export function reseeded(
  study: Study,
  formats: readonly string[],
  onProgress: RunOptions['onProgress'],
): Map<string, Quantities[]> {
  const runs = Array.from({ length: definitionOf(study.method).isSampled ? OTHER_SEEDS : 0 }, (_, k) => {
    const method = { ...study.method, seed: (study.method.seed + k + 1) % 2 ** 32 };
    return runFormats({ ...study, method }, formats, onProgress).formats;
  }).flat();
  return new Map(formats.map((name) => [name, runs.filter((format) => format.name === name).map(quantitiesOf)]));
}

/** The noise is the half width of a 95 % interval. `today` and `repeats` have the quantity under four seeds. */
export function noiseOf(stated: Quantity, today?: Quantities, repeats: readonly Quantities[] = []): number | null {
  if (stated.noise !== undefined) return stated.noise;
  const values = [today, ...repeats].flatMap((quantities) => quantityOf(quantities, stated)?.value ?? []);
  if (values.length <= OTHER_SEEDS) return null;
  const offsets = values.map((value) => value - values[0]);
  const mean = offsets.reduce((sum, offset) => sum + offset, 0) / values.length;
  return STUDENT * Math.sqrt(offsets.reduce((sum, offset) => sum + (offset - mean) ** 2, 0) / OTHER_SEEDS);
}
