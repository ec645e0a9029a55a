/** Each end of a comparison has its numbers as given, and as its campaign gives them today. */
import type { CaseList } from '../../result/case.ts';
import { isAnswer, LEAST_MOVE } from '../../result/comparison.ts';
import type { RunOptions } from '../../result/options.ts';
import type { Result } from '../../result/result.ts';
import { answerOf, failureWords } from './between.ts';
import { byName } from './choice.ts';
import type { FormatSide } from './moves.ts';
import { reseeded } from './noise.ts';
import { compareCases, quantitiesOf } from './quantities.ts';
import { COMMANDS, orFault, runFormats } from './run.ts';
import type { Side } from './sides.ts';

export interface FormatEnd extends FormatSide {
  /** This completes the sentence "A …" with why the format's moves can have no shares. */
  readonly obstacle?: string;
  /** The stored numbers are not those that the campaign gives today. */
  readonly isStale?: boolean;
}

export interface End extends Side {
  readonly result: Result<CaseList>;
  readonly byFormat: ReadonlyMap<string, FormatEnd>;
}

/** A search finds an optimum to about this share of its value, and a report shows β to three decimals. */
const SAME = 10 * LEAST_MOVE;

/** A text completes the sentence "A …" with why a stored result cannot be run again. */
function runAgain(
  { study, command }: Side,
  formats: readonly string[],
  onProgress: RunOptions['onProgress'],
): Result<CaseList> | string {
  if (typeof study === 'string') return study;
  if (!COMMANDS.includes(command))
    return `was made by ${command}, which a comparison does not run, so no move has shares`;
  const result = orFault(() => runFormats(study, formats, onProgress));
  return typeof result === 'string' ? `cannot be run again from its campaign (${result})` : result;
}

function isStale({ format, today }: FormatSide, again: FormatSide['format']): boolean {
  const [stored, { moved, unmatched }] = [quantitiesOf(format), compareCases(format, again)];
  const differs = ([key, { value }]: [string, { value: number }]): boolean =>
    !(Math.abs((today?.get(key)?.value ?? Number.NaN) - value) <= SAME * Math.max(1, Math.abs(value) / 4));
  return [...stored].some(differs) || unmatched.a + unmatched.b > 0 || Math.abs(moved[0]?.move ?? 0) > SAME;
}

/** With no formats to compare, a campaign is run for its first, so that it still shows what a result does. */
export function runEnd(side: Side, formats: readonly string[], onProgress: RunOptions['onProgress']): End {
  const { stored, study } = side;
  const wanted = formats.length > 0 ? formats : side.formats.slice(0, 1);
  const today =
    stored || typeof study === 'string' ? runAgain(side, wanted, onProgress) : runFormats(study, wanted, onProgress);
  const result = stored ?? (today as Result<CaseList>);
  const isRun = typeof today !== 'string' && typeof study !== 'string';
  const repeats = isRun && formats.length > 0 ? reseeded(study, formats, onProgress) : undefined;
  const fresh = byName(isRun ? today.formats : []);
  const compared = result.formats.filter(({ name }) => formats.includes(name));
  const ends = compared.map((format): [string, FormatEnd] => {
    const { name, status } = format;
    const given = { format, method: result.method };
    const again = fresh.get(name);
    if (!isAnswer(status)) return [name, { ...given, obstacle: `has no trustworthy answer (${status})` }];
    if (!again) return [name, { ...given, obstacle: String(today) }];
    const answer = answerOf(again);
    if ('status' in answer) return [name, { ...given, obstacle: `has a campaign that ${failureWords(answer)} today` }];
    const end = { ...given, today: answer.quantities, repeats: repeats?.get(name) };
    return [name, { ...end, isStale: stored && isStale(end, again) }];
  });
  return { ...side, result, byFormat: new Map(ends) };
}

export function staleFormats(byFormat: End['byFormat']): string[] {
  return [...byFormat].flatMap(([name, end]) => (end.isStale ? name : []));
}
