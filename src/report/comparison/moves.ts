/** The tables, sentences and plots of a comparison name its moves alike, and agree on which matter most. */
import {
  type Comparison,
  type Explanation,
  type FormatComparison,
  isAnswer,
  LEAST_MOVE,
  type Move,
} from '../../result/comparison.ts';
import { own, type Quantity } from '../document/table.ts';

const STATISTIC_WORDS: Record<string, string> = {
  mean_beta: 'mean β',
  min_beta: 'least β',
  max_beta: 'greatest β',
  sd_beta: 'sd of β',
  target: 'target β',
};

/** A part of a move has this name. It has no value where `reason` says why. */
export interface Part {
  readonly name: string;
  readonly change?: number;
  readonly value: number | null;
  readonly reason?: string;
}

/** The only format of a campaign that names none needs no mention. */
export function titleIn(format: string, subject: string): string {
  return format === 'default'
    ? subject.replace(/^[a-z]/, (letter) => letter.toUpperCase())
    : `Format ${format}: ${subject}`;
}

export function moveName({ kind, name }: Pick<Move, 'kind' | 'name'>): string {
  return kind === 'summary' || kind === 'rounded_summary' ? (own(STATISTIC_WORDS, name) ?? name) : name;
}

export function isFactor({ kind }: Move): boolean {
  return kind === 'factor' || kind === 'implied';
}

export function isRounded({ kind }: Move): boolean {
  return kind === 'rounded' || kind === 'rounded_summary';
}

/** β has four decimals like its shares, so that a reader can add them up. An objective may be too small for that. */
export function digitsOf(move: Move | undefined): { value: Quantity; move: Quantity } {
  const isObjective = move?.kind.endsWith('summary') && move.name === 'objective';
  if (isObjective && Math.min(Math.abs(move?.a ?? 1), Math.abs(move?.b ?? 1)) < 0.01)
    return { value: 'measure', move: 'measure' };
  return { value: move?.kind === 'rounded' ? 'rounded' : 'factor', move: 'change' };
}

export function shows(value: number | null | undefined): boolean {
  return Math.abs(value ?? 0) >= LEAST_MOVE;
}

/** A quantity whose shares cancel has not moved, but is still worth a look. */
export function isStirred(move: Move): boolean {
  const { shares = [], stored_a, stored_b } = move.explanation ?? {};
  return move.move === null || [move.move, stored_a, stored_b, ...shares.map(({ share }) => share)].some(shows);
}

export function isCompared({ status }: FormatComparison): boolean {
  return isAnswer(status.a) && isAnswer(status.b);
}

/** What only one side holds has not moved, unless it is a factor. */
export function hasMoved({ moves, cases }: FormatComparison): boolean {
  const isTelling = (move: Move): boolean => isStirred(move) && (move.move !== null || isFactor(move));
  return moves.some(isTelling) || (cases?.moved.length ?? 0) > 0;
}

function size({ a, move, doubt }: Move): number {
  return doubt ? 0 : Math.abs((move ?? 0) / (a || 1));
}

/** The move that is greatest for the size of its quantity comes first. */
export function ranked(moves: readonly Move[]): Move[] {
  return moves.toSorted((one, other) => size(other) - size(one));
}

/** At most `count` of the moves that are stirred are kept, in their order. */
export function greatest(moves: readonly Move[], count: number): Move[] {
  const kept = ranked(moves.filter(isStirred)).slice(0, count);
  return moves.filter((move) => kept.includes(move));
}

export function statistics({ moves }: FormatComparison, names: readonly string[], kind = 'summary'): Move[] {
  return moves.filter((move) => move.kind === kind && names.includes(move.name));
}

/** The reports lead with a format that moved: a calibrated one if there is any, whose factors moved most, or else its β. */
export function leadingFormat({ formats }: Comparison): FormatComparison | undefined {
  const most = (moves: readonly Move[]): number => Math.max(0, ...moves.filter(({ move }) => shows(move)).map(size));
  const scored = formats.map((format) => ({
    format,
    factors: most(format.moves.filter(isFactor)),
    beta: most(statistics(format, ['mean_beta', 'min_beta'])),
    rank: !isCompared(format) ? 0 : !hasMoved(format) ? 1 : format.status.b === 'optimal' ? 3 : 2,
  }));
  return scored.sort((p, q) => q.rank - p.rank || q.factors - p.factors || q.beta - p.beta)[0]?.format;
}

/** These changes are left beyond the `most` that matter most to any of the explanations. One without a share is never left. */
function minorChanges(all: readonly Explanation[], most: number): Set<number> {
  const weights = new Map<number, number>();
  for (const { shares } of all) {
    const total = shares.reduce((sum, { share }) => sum + Math.abs(share ?? 0), LEAST_MOVE);
    for (const { change, share } of shares)
      weights.set(change, Math.max(weights.get(change) ?? 0, share === null ? 1 : Math.abs(share) / total));
  }
  const minor = [...weights]
    .sort(([, one], [, other]) => other - one)
    .slice(most - 1)
    .filter(([, weight]) => weight < 1);
  return new Set(minor.length > 1 ? minor.map(([change]) => change) : []);
}

/** The parts sum to the move, and are the same for each of `among`. The least shares beyond `most` are one part. */
export function partsOf(
  { changes }: Comparison,
  { explanation }: Move,
  among: readonly Move[],
  most = Infinity,
): Part[] {
  if (!explanation) return [];
  const all = among.flatMap((move) => move.explanation ?? []);
  const beside = (key: 'stored_a' | 'stored_b' | 'remainder', name: string): Part[] =>
    all.some((other) => shows(other[key])) ? [{ name, value: explanation[key] }] : [];
  const lacksShare = all.some(({ shares }) => shares.some(({ share }) => share === null));
  const minor = minorChanges(all, most);
  const shares = explanation.shares.map(
    ({ change, share, ...why }): Part => ({ name: changes[change - 1].name, change, value: share, ...why }),
  );
  const rest = shares.reduce((sum, { change = 0, value }) => sum + (minor.has(change) ? (value ?? 0) : 0), 0);
  return [
    ...beside('stored_a', 'A as stored against today'),
    ...shares.filter(({ change = 0 }) => !minor.has(change)),
    ...(minor.size > 0 ? [{ name: `${minor.size} other changes`, value: rest }] : []),
    ...beside('remainder', lacksShare || shares.length === 0 ? 'not explained' : 'interaction'),
    ...beside('stored_b', 'B as stored against today'),
  ];
}
