/** Each quantity of a format has a move from A to B, with its noise and its shares. */
import { definitionOf, type MethodName } from '../../reliability/methods.ts';
import { type FormatComparison, isAnswer, LEAST_MOVE, type Move, type Pair } from '../../result/comparison.ts';
import type { Sharing } from './between.ts';
import { blendMaps } from './choice.ts';
import { noiseOf } from './noise.ts';
import {
  byClass,
  type ComparedFormat,
  compareCases,
  type Quantities,
  type QuantityName,
  quantitiesOf,
  quantityOf,
} from './quantities.ts';
import { mapPair, SIDES } from './sides.ts';

export interface FormatSide {
  readonly format: ComparedFormat;
  readonly method: MethodName;
  /** The side's campaign gives these today, with its own seed and with others. */
  readonly today?: Quantities;
  readonly repeats?: readonly Quantities[];
}

/** `sharing` is a sentence where the format has no shares. */
export function compareFormat(sides: Pair<FormatSide>, sharing: Sharing | string): FormatComparison {
  const stated = mapPair(sides, ({ format }) => quantitiesOf(format));
  const sampled = SIDES.filter((side) => definitionOf(sides[side]).isSampled);
  const all = [...blendMaps(stated.b, stated.a, (_, one, other) => one ?? other)].flatMap(([key, quantity]) =>
    byClass(quantity, stated.b.has(key) ? stated.a : stated.b),
  );
  const distinct = new Map(all.map((quantity) => [`${quantity.kind} ${quantity.name}`, quantity]));
  const pairs = [...distinct.values()].map((quantity) => ({
    quantity,
    ...mapPair(stated, (side) => quantityOf(side, quantity)),
  }));
  // A factor that the other side divides into classes is shown under theirs.
  const divided = new Set<QuantityName>(pairs.flatMap(({ a, b }) => (a && b ? [a, b] : [])));
  const moves = pairs
    .filter(({ quantity, a, b }) => (a && b) || !divided.has(quantity))
    .map(({ quantity: { kind, name }, a, b }): Move => {
      if (!a || !b) return { kind, name, a: a?.value ?? null, b: b?.value ?? null, move: null };
      const move = b.value - a.value;
      const noises = sampled.map((side) => {
        const { format, today, repeats } = sides[side];
        const own = { a, b }[side];
        const isFixed = (kind === 'factor' || kind === 'rounded') && !format.free_factors.includes(own.name);
        return isFixed ? 0 : noiseOf(own, today, repeats);
      });
      const noise = noises.every((one) => one !== null) ? Math.hypot(...noises) : null;
      const isNoise = Math.abs(move) >= LEAST_MOVE && Math.abs(move) <= (noise ?? 0);
      const doubt: Move['doubt'] =
        a.isUndetermined || b.isUndetermined ? 'undetermined' : isNoise ? 'noise' : undefined;
      const explanation =
        typeof sharing === 'string' ? undefined : sharing.explain({ kind, name }, { a: a.value, b: b.value });
      const extras = {
        ...(sampled.length > 0 && { noise }),
        ...(doubt && { doubt }),
        ...(explanation && { explanation }),
      };
      return { kind, name, a: a.value, b: b.value, move, ...extras };
    });
  const status = mapPair(sides, ({ format }) => format.status);
  const unshared = { rule: null, reason: String(sharing), runs: 0, failed_runs: [] };
  const { rule, reason, runs, failed_runs } = typeof sharing === 'string' ? unshared : sharing;
  return {
    name: sides.b.format.name,
    status,
    rule,
    ...(reason && { reason }),
    runs,
    failed_runs,
    moves,
    ...(isAnswer(status.a) && isAnswer(status.b) && { cases: compareCases(sides.a.format, sides.b.format) }),
  };
}
