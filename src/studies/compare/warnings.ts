/** A comparison warns of what cannot be known, of moves that mean nothing, and of likely slips in either campaign. */
import { definitionOf } from '../../reliability/methods.ts';
import type { FormatComparison, Move, Pair } from '../../result/comparison.ts';
import { grouped } from '../../util/cached.ts';
import { failureWords } from './between.ts';
import { type End, staleFormats } from './ends.ts';
import { someOf } from './meaning.ts';
import { SIDES } from './sides.ts';

function formatWords(names: readonly string[]): string {
  return `format${names.length > 1 ? 's' : ''} ${someOf(names)}`;
}

function endWarnings(label: string, { study, byFormat, result }: End): string[] {
  if (typeof study === 'string') {
    const noise = definitionOf(result).isSampled ? ' Nor can the sampling noise of its factors.' : '';
    return [
      `${label} ${study}. So changes to its variables, formulas, bounds and constraints cannot be known, nor what explains a move.${noise}`,
    ];
  }
  const stale = staleFormats(byFormat);
  const obstacles = grouped(byFormat.keys(), (name) => byFormat.get(name)?.obstacle);
  const staleWords = `${label} is not what its campaign gives today, in ${formatWords(stale)}. Either was changed, or this release has corrected a fault. That part of each move is shown apart.`;
  return [
    ...(stale.length > 0 ? [staleWords] : []),
    ...[...obstacles].flatMap(([obstacle, names]) =>
      obstacle ? `In ${formatWords(names)}, ${label} ${obstacle}.` : [],
    ),
  ];
}

function formatWarnings({ name, moves, failed_runs: [failed, ...others] }: FormatComparison): string[] {
  const factors = (has: (move: Move) => boolean | undefined): string[] =>
    moves.filter((move) => (move.kind === 'factor' || move.kind === 'implied') && has(move)).map((move) => move.name);
  const undetermined = factors(({ doubt }) => doubt === 'undetermined');
  const unshared = factors(
    ({ doubt, explanation }) => !doubt && explanation?.shares.some(({ share }) => share === null),
  );
  const noisy = [
    ...factors(({ doubt }) => doubt === 'noise'),
    ...(moves.some((move) => move.kind === 'summary' && move.name === 'mean_beta' && move.doubt) ? ['mean β'] : []),
  ];
  const sentences = [
    undetermined.length > 0 &&
      `A or B does not determine ${someOf(undetermined)}: other values are as good, so such a move means nothing.`,
    noisy.length > 0 &&
      `sampling noise is as large as the move of ${someOf(noisy)}. Sample further, with a lower --cov.`,
    failed
      ? `the campaign with only change${failed.changes.length > 1 ? 's' : ''} ${failed.changes.join(', ')} ${failureWords(failed)}${others.length > 0 ? `, and ${others.length} more gave no answer` : ''}: ${failed.reason}`
      : unshared.length > 0 &&
        `a campaign between A and B does not determine ${someOf(unshared)}, so shares are missing.`,
  ];
  return sentences.flatMap((sentence) => (sentence ? `In format ${name}, ${sentence}` : []));
}

/** A stored result gave its warnings when it was made, so only those that put its numbers in doubt are repeated. */
function remarksOf({ stored, result, byFormat }: End): string[] {
  const formats = [...byFormat].flatMap(([name, { format }]) => [
    ...(format.off_target ? [`format ${name}: ${format.off_target}`] : []),
    ...(format.rounded === null ? [`format ${name}: No rounded factors keep the constraints.`] : []),
  ]);
  return [...(stored ? (result.plausibility ?? []).map(({ message }) => message) : result.warnings), ...formats];
}

export function comparisonWarnings(ends: Pair<End>, formats: readonly FormatComparison[]): string[] {
  const remarks = SIDES.flatMap((side) => remarksOf(ends[side]).map((text) => ({ text, label: side.toUpperCase() })));
  return [
    ...(formats.length === 0 ? ['A and B have no format in common. Formats are matched by their names.'] : []),
    ...SIDES.flatMap((side) => endWarnings(side.toUpperCase(), ends[side])),
    ...formats.flatMap(formatWarnings),
    ...Array.from(
      grouped(remarks, ({ text }) => text),
      ([text, items]) => {
        return `In ${[...new Set(items.map(({ label }) => label))].join(' and ')}: ${text}`;
      },
    ),
  ];
}
