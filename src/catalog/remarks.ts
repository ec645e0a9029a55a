/** What a reader must know about an entry beyond its figures, in whole sentences. */
import type { Figure, FigureKey, VariableEntry } from './entry.ts';

const SCATTER = ['cov', 'sd'];

function rangeRemarks(entry: VariableEntry, given: ReadonlySet<string>): string[] {
  return Object.entries(entry.ranges ?? {}).map(([key, [from, to]]) => {
    const isReplaced = (SCATTER.includes(key) ? SCATTER : [key]).some((other) => given.has(other));
    const value: Figure | undefined = entry.arguments?.[key]?.default ?? entry[key as FigureKey];
    const choice = isReplaced ? 'the campaign states its own' : `the unfavourable end, ${value}, is taken`;
    return `The source gives ${key} from ${from} to ${to}; ${choice}.`;
  });
}

function characteristicRule({ char, fractile, margin }: VariableEntry): string {
  if (fractile !== undefined) return `the ${fractile} fractile`;
  if (char !== undefined) return String(char);
  return margin === undefined ? 'the mean' : `mean − ${margin} × sd`;
}

/** `given` holds the keys whose values a campaign replaces; `fractile` stands for any new characteristic rule. */
export function remarksOn(entry: VariableEntry, given: ReadonlySet<string> = new Set()): string[] {
  const isConvention = entry.convention && !given.has('fractile');
  return [
    ...rangeRemarks(entry, given),
    isConvention && `The characteristic value, ${characteristicRule(entry)}, is a convention: the source gives none.`,
    entry.stand_in,
    ...Object.entries(entry.correlations ?? {}).map(
      ([id, coefficient]) => `The source correlates it with ${id} by ${coefficient}; use does not apply that.`,
    ),
    entry.note,
  ].filter((remark) => typeof remark === 'string');
}
