/** The campaigns between A and B are run, and each format's moves are shared among the changes that bear on it. */
import type { CaseList } from '../../result/case.ts';
import {
  type Explanation,
  type FailedRun,
  type FormatComparison,
  isAnswer,
  type Pair,
  type Share,
  type ShareRule,
} from '../../result/comparison.ts';
import type { Result } from '../../result/result.ts';
import { cached } from '../../util/cached.ts';
import { counted } from '../../util/text.ts';
import { type ComparedFormat, type Quantities, type QuantityName, quantitiesOf, quantityOf } from './quantities.ts';
import { orFault } from './run.ts';
import { effectsOf, runsNeeded, type Subset } from './shares.ts';

export type Failure = Omit<FailedRun, 'changes'>;
export type Answer = { readonly quantities: Quantities } | Failure;

export interface Sharing extends Pick<FormatComparison, 'rule' | 'reason' | 'runs' | 'failed_runs'> {
  /** `stated` is the quantity as the two sides give it. */
  explain(name: QuantityName, stated: Pair<number>): Explanation | undefined;
}

export interface SharedFormat {
  readonly name: string;
  /** The changes with these ids bear on the format. */
  readonly changes: readonly number[];
  /** The campaigns of A and B give these today. */
  readonly ends: Pair<Quantities>;
}

/** This runs the formats with B's values for the changes of these ids. It is the run after `done` others, of `total`. */
export type RunBetween = (
  changes: readonly number[],
  formats: readonly string[],
  count: { done: number; total: number },
) => Result<CaseList>;

const STATUS_WORDS: Record<FailedRun['status'], string> = {
  invalid: 'is invalid',
  infeasible: 'is infeasible',
  'not-converged': 'did not converge',
};

export function answerOf(format: ComparedFormat): Answer {
  const { status, stopped, warnings } = format;
  if (isAnswer(status) && format.summary) return { quantities: quantitiesOf(format) };
  const reason = warnings[0] ?? `It stopped as ${stopped ?? status}.`;
  return { status: status === 'infeasible' ? status : 'not-converged', reason };
}

export function failureWords({ status }: Failure): string {
  return STATUS_WORDS[status];
}

/** The subsets between the ends come once each. */
function subsetsOf(rule: ShareRule, count: number): Subset[] {
  const all = Array.from({ length: count }, (_, change) => effectsOf(rule, change, count)).flat();
  const inner = all.flatMap((effect) => [effect.without, effect.with]).filter(({ length }) => length % count > 0);
  return [...new Map(inner.map((subset) => [String(subset), subset])).values()];
}

function shareOf(
  rule: ShareRule,
  change: number,
  format: SharedFormat,
  at: (subset: Subset) => number | string,
): Share {
  let share = 0;
  for (const effect of effectsOf(rule, change, format.changes.length)) {
    const [before, after] = [at(effect.without), at(effect.with)];
    if (typeof before === 'string' || typeof after === 'string')
      return {
        change: format.changes[change],
        share: null,
        reason: String(typeof before === 'string' ? before : after),
      };
    share += effect.weight * (after - before);
  }
  return { change: format.changes[change], share };
}

/** Every share of Shapley's needs every campaign, so after a failure the cheaper rule gives those that it can. */
function sharingOf(
  format: SharedFormat,
  planned: ShareRule,
  answers: ReadonlyMap<string, Answer>,
  cap: number,
): Sharing {
  const { changes, ends } = format;
  const failed_runs = [...answers].flatMap(([ids, answer]): FailedRun[] =>
    'status' in answer ? [{ changes: ids.split(',').map(Number), ...answer }] : [],
  );
  const rule = failed_runs.length > 0 ? 'first-and-last' : planned;
  const reason =
    planned === 'first-and-last'
      ? `Shapley's shares of ${changes.length} changes need ${runsNeeded('shapley', changes.length)} campaigns between A and B, and the cap is ${cap}.`
      : `Shapley's shares need every campaign between A and B, and ${counted(failed_runs.length, 'campaign')} gave no answer.`;

  const explain = (name: QuantityName, stated: Pair<number>): Explanation | undefined => {
    const [first, last] = [ends.a, ends.b].map((end) => quantityOf(end, name)?.value);
    if (first === undefined || last === undefined) return undefined;
    const at = (subset: Subset): number | string => {
      const answer = answers.get(String(subset.map((k) => changes[k]))) ?? {
        quantities: subset.length === 0 ? ends.a : ends.b,
      };
      if ('status' in answer) return `a campaign between A and B ${failureWords(answer)}`;
      const quantity = quantityOf(answer.quantities, name);
      if (!quantity) return 'a campaign between A and B has no such value';
      return quantity.isUndetermined ? 'the factor is undetermined in A, in B or between them' : quantity.value;
    };
    const shares = changes.map((_, change) => shareOf(rule, change, format, at));
    const isWhole = rule === 'shapley' && shares.length > 0 && shares.every(({ share }) => share !== null);
    const remainder = isWhole ? 0 : shares.reduce((rest, { share }) => rest - (share ?? 0), last - first);
    return { shares, remainder, stored_a: first - stated.a, stored_b: stated.b - last };
  };
  return { rule, ...(rule !== 'shapley' && { reason }), runs: answers.size, failed_runs, explain };
}

/** Formats that need the same campaign share its run. Each needs at most `cap`. */
export function shareMoves(formats: readonly SharedFormat[], cap: number, run: RunBetween): Map<string, Sharing> {
  const needed = new Map<string, { changes: number[]; formats: string[] }>();
  const rules = formats.map(({ name, changes }): ShareRule => {
    const rule = runsNeeded('shapley', changes.length) <= cap ? 'shapley' : 'first-and-last';
    for (const subset of subsetsOf(rule, changes.length)) {
      const ids = subset.map((k) => changes[k]);
      cached(needed, String(ids), () => ({ changes: ids, formats: [] as string[] })).formats.push(name);
    }
    return rule;
  });
  const answers = new Map(formats.map(({ name }) => [name, new Map<string, Answer>()]));
  for (const [done, [ids, wanted]] of [...needed].entries()) {
    const result = orFault(() => run(wanted.changes, wanted.formats, { done, total: needed.size }));
    if (typeof result !== 'string')
      for (const format of result.formats) answers.get(format.name)?.set(ids, answerOf(format));
    else for (const name of wanted.formats) answers.get(name)?.set(ids, { status: 'invalid', reason: result });
  }
  return new Map(
    formats.map((format, k) => [format.name, sharingOf(format, rules[k], answers.get(format.name) ?? new Map(), cap)]),
  );
}
