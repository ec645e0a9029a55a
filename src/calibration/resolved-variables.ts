import type { Model } from '../campaign/model.ts';
import { toVectorFunction } from '../formula/compile.ts';
import { constant } from '../formula/expression.ts';
import { cached } from '../numerics/cached.ts';
import type { BatchRunner } from './batch-runner.ts';
import type { ResolvedVariable } from './result.ts';
import { orNull } from './summary.ts';

const EXTREMES = ['max_of', 'min_of'] as const;
const moments = new WeakMap<Model, (inputs: Float64Array) => Float64Array>();

/** The variables of the case that the runner has loaded. */
export function resolvedVariables({ batch: { model, scope }, inputs }: BatchRunner): Record<string, ResolvedVariable> {
  const values = cached(moments, model, () =>
    toVectorFunction(
      model.variables.flatMap(({ law, parameters }) => [
        law.stated.mean,
        law.stated.sd,
        law.characteristic,
        ...EXTREMES.map((key) => parameters.get(key) ?? constant(Number.NaN)),
      ]),
      model.inputs.map((input) => input.slot),
    ),
  )(inputs);
  return Object.fromEntries(
    model.variables.map(({ name }, i) => {
      const [mean, sd, char, ...extremes] = Array.from(values.subarray(5 * i, 5 * i + 5), orNull);
      const definition = scope.definitions.get(name);
      const variable: ResolvedVariable = {
        dist: definition?.kind === 'variable' ? definition.variable.dist : '',
        mean,
        sd,
        char,
      };
      for (const [k, key] of EXTREMES.entries()) if (extremes[k] !== null) variable[key] = extremes[k];
      return [name, variable];
    }),
  );
}
