/** The reports show a format at each of its sets of factors: at the rounded set, which is the proposal, and at the optimum. */
import type { CaseList } from './case.ts';
import type { FormatResult } from './result.ts';

export interface FactorSet extends FormatResult<CaseList> {
  /** The format has this position in the result. */
  readonly position: number;
  /** A format has stages only where it has both sets. */
  readonly stage?: 'rounded' | 'optimum';
  /** The label names the stage. `name` does so for the rounded set only, as sheets and ids know the optimum by the format's name. */
  readonly label: string;
}

export const ROUNDED_SUFFIX = ' (rounded)';

/** The rounded set stands as a format that was evaluated. A result that an earlier release stored lacks its cases, and has none. */
export function roundedFormat(format: FormatResult<CaseList>): FormatResult<CaseList> | undefined {
  const { name, target, free_factors, rounded } = format;
  if (!rounded?.cases) return undefined;
  const { factors, objective, summary, breakdown, cases } = rounded;
  const outcome = { factors, objective, summary, breakdown, cases };
  return { name: name + ROUNDED_SUFFIX, status: 'evaluated', target, free_factors, warnings: [], ...outcome };
}

/** A rounded set comes before its optimum. No two sets have the same name. */
export function factorSets(formats: readonly FormatResult<CaseList>[]): FactorSet[] {
  const taken = new Set(formats.map(({ name }) => name));
  const unused = (wanted: string): string => {
    let name = wanted;
    // The loop ends within `taken.size + 1` rounds, as each tries a longer name.
    while (taken.has(name)) name += '′';
    taken.add(name);
    return name;
  };
  return formats.flatMap((format, position): FactorSet[] => {
    const rounded = roundedFormat(format);
    if (!rounded) return [{ ...format, position, label: format.name }];
    const name = unused(rounded.name);
    return [
      { ...rounded, name, position, stage: 'rounded', label: name },
      { ...format, position, stage: 'optimum', label: unused(`${format.name} (optimum)`) },
    ];
  });
}
