import type { Sensitivity } from '../reliability/problem.ts';
import type { BatchRunner } from './batch-runner.ts';
import type { BetaCurves } from './beta-curves.ts';
import type { CompiledFormat, Workshop } from './workshop.ts';
import type { Yardstick } from './yardstick.ts';

/** A batch of cases, made ready for many surveys. */
export interface Section {
  readonly runner: BatchRunner;
  /** For each of the model's factors, its position in the format. */
  readonly positions: Int32Array;
  /** Each case's invariants, in turn. */
  readonly prepared: Float64Array;
  /** Absent where a free factor enters the limit state or a distribution. */
  readonly curves: BetaCurves | undefined;
  /** The model's factors that do so, and dβ with respect to the design parameter and to them. */
  readonly direct: readonly number[];
  readonly sensitivity: Sensitivity;
}

export function prepareCases(
  format: CompiledFormat,
  group: number,
  { targets, baselineAmounts }: Yardstick,
): Float64Array {
  const runner = format.runners[group];
  const { cases } = runner.batch.group;
  const { preparedLength } = runner.program;
  const factors = format.factors.map(({ value }) => value);
  const prepared = new Float64Array(cases.length * preparedLength);
  for (let position = 0; position < cases.length; position++) {
    runner.load(cases[position], factors);
    prepared.set(runner.prepare(targets[group], baselineAmounts[cases[position]]), position * preparedLength);
  }
  return prepared;
}

export function buildSections(format: CompiledFormat, yardstick: Yardstick, workshop: Workshop): Section[] {
  const factors = format.factors.map(({ value }) => value);
  return format.runners.map((runner, group) => {
    const { batch, program, problem } = runner;
    const direct = batch.factors.flatMap(({ input, factor }, k) =>
      problem.usedParameters.includes(input) && format.factors[factor].range ? [k] : [],
    );
    return {
      runner,
      positions: Int32Array.from(batch.factors, ({ factor }) => factor),
      prepared: prepareCases(format, group, yardstick),
      curves: direct.length === 0 && program.designer ? workshop.curvesOf(runner, factors) : undefined,
      direct,
      sensitivity: problem.sensitivity([0, ...direct.map((k) => batch.factors[k].input)]),
    };
  });
}
