/** A comparison opens with these few sentences: what differs, what moved, and what explains it. */
import { listed } from '../../io/table.ts';
import type { Comparison, Difference, FormatComparison, Move } from '../../result/comparison.ts';
import { counted } from '../../util/text.ts';
import { show } from '../document/digits.ts';
import { inWords } from '../document/outcome.ts';
import {
  hasMoved,
  isCompared,
  isFactor,
  leadingFormat,
  moveName,
  partsOf,
  ranked,
  shows,
  statistics,
} from './moves.ts';

const OWN_BASELINES =
  'Each side’s material is relative to its own baseline, which may have moved too, so this is not the change in the members’ size.';

const MOST_FACTORS = 2;
const SHORT_VALUE = 16;

export function titleOf({ a, b }: Comparison): string {
  return `Comparison: ${a.title === b.title || !b.title ? a.title : `${a.title} and ${b.title}`}`.replace(/\s+/g, ' ');
}

export function sidesLine({ a, b }: Comparison): string {
  const [one, other] = [a, b].map(({ name, given }) => name ?? `a ${given === 'result' ? 'stored result' : given}`);
  return `A is ${one}, and B is ${other}.`;
}

function inputWords({ name, a, b }: Difference): string {
  const isShort = a !== null && b !== null && a.length <= SHORT_VALUE && b.length <= SHORT_VALUE;
  return isShort ? `${name}, from ${a} to ${b}` : name;
}

function inputSentences({ a, b, differences, changes }: Comparison): string[] {
  const { length } = differences;
  const unknown = [...(a.has_campaign ? [] : 'A'), ...(b.has_campaign ? [] : 'B')];
  if (unknown.length > 0) {
    return [
      `The ${unknown.length > 1 ? 'campaigns' : 'campaign'} of ${inWords(unknown)} ${unknown.length > 1 ? 'are' : 'is'} not known, so no move can be explained.`,
      `Of the inputs that the results show, ${length || 'none'} ${length > 1 ? 'differ' : 'differs'}; others may.`,
    ];
  }
  if (length === 0) return ['A and B have the same inputs.'];
  if (length === 1) return [`A and B differ in one input (${inputWords(differences[0])}).`];
  const grouping =
    changes.length > 0 && changes.length < length ? `, which count as ${counted(changes.length, 'change')}` : '';
  return [`A and B differ in ${length} inputs${grouping}.`];
}

/** The two values have the fewest decimals, from `least`, that give their difference to about a tenth. */
function movement(move: Move, least: number): string {
  const [a, b] = [move.a ?? 0, move.b ?? 0];
  const name = moveName(move);
  if (!shows(b - a)) return `${name} stays at ${a.toFixed(least)}`;
  const decimals = Math.abs(b - a) < 0.01 ? 4 : Math.abs(b - a) < 0.1 ? 3 : least;
  const [from, to] = [a, b].map((value) =>
    move.kind === 'rounded' ? show(value, 'rounded') : value.toFixed(decimals),
  );
  return `${name} ${b > a ? 'rises' : 'falls'} from ${from} to ${to}${move.doubt === 'noise' ? ' (within the sampling noise)' : ''}`;
}

function factorClause(moves: readonly Move[]): string {
  const shown = ranked(moves).slice(0, moves.length > MOST_FACTORS + 1 ? MOST_FACTORS : undefined);
  const rest = moves.length - shown.length;
  return inWords([
    ...shown.map((move) => movement(move, 3)),
    ...(rest > 0 ? [`${counted(rest, 'other factor')} ${rest > 1 ? 'move' : 'moves'}`] : []),
  ]);
}

function causeSentences(comparison: Comparison, move: Move | undefined): string[] {
  const parts = move ? partsOf(comparison, move, [move]) : [];
  if (!move || move.doubt || parts.some(({ value }) => value === null)) return [];
  const [first, ...others] = parts
    .filter(({ value }) => shows(value))
    .sort((p, q) => Math.abs(q.value ?? 0) - Math.abs(p.value ?? 0));
  if (!first?.change) return [];
  const of = `the move of ${moveName(move)}`;
  if (others.length === 0) return parts.length > 1 ? [`All of ${of} comes from “${first.name}”.`] : [];
  const against = others.find(({ value }) => (value ?? 0) * (first.value ?? 0) < 0);
  const counter = against ? `; “${against.name}” works against it, with ${show(against.value, 'change')}` : '';
  return [
    `The greatest part of ${of} comes from “${first.name}”: ${show(first.value, 'change')} of ${show(move.move, 'change')}${counter}.`,
  ];
}

function formatSentences(comparison: Comparison, format: FormatComparison): string[] {
  const isRounded = format.moves.some(({ kind }) => kind === 'rounded');
  const place = comparison.formats.length > 1 && `In format ${format.name}, `;
  const where = isRounded ? (place ? `${place}before rounding, ` : 'Before rounding, ') : place || '';
  const real = format.moves.filter(({ move, doubt }) => move !== null && doubt !== 'undetermined');
  const factors = real.filter((move) => isFactor(move) && shows(move.move));
  // A factor that is only stated needs no explaining.
  const found = factors.filter(({ kind }) => kind === 'implied' || Object.values(format.status).includes('optimal'));
  const rounded = real.filter(({ kind }) => kind === 'rounded');
  const movedRounded = rounded.filter(({ move }) => shows(move));
  const isAllCompared = format.moves.every((move) => move.kind !== 'rounded' || real.includes(move));
  const { matched, unmatched } = format.cases ?? {};
  const isSingle = matched === 1 && !unmatched?.a && !unmatched?.b;
  const betas = statistics(format, isSingle ? ['mean_beta'] : ['mean_beta', 'min_beta']);
  const material = statistics(format, ['material']).filter(({ move }) => shows(move));
  // A single case has only one β.
  const clauses = [...betas, ...material].map((move) =>
    `the ${movement(move, 2)}`.replace(isSingle ? 'the mean ' : '', ''),
  );
  const effects = inWords(clauses);
  const lone = format.moves.filter((move) => isFactor(move) && move.move === null);
  const owned = (side: 'a' | 'b'): string[] => {
    const names = lone.filter((move) => move[side] !== null).map(({ name }) => name);
    return names.length > 0 ? [`Only ${side.toUpperCase()} has ${listed(names)}.`] : [];
  };
  return [
    ...(factors.length > 0 ? [factorClause(factors), effects] : [effects]).map((clause, k) =>
      `${k === 0 ? where : ''}${clause}.`.replace(/^the /, 'The '),
    ),
    ...(material.length > 0 ? [OWN_BASELINES] : []),
    ...(movedRounded.length > 0 ? [`Rounded, ${factorClause(movedRounded)}.`] : []),
    ...(rounded.length > 0 && movedRounded.length === 0 && isAllCompared
      ? ['The rounded factors stay as they were.']
      : []),
    ...owned('a'),
    ...owned('b'),
    ...causeSentences(comparison, ranked(found)[0] ?? betas.find(({ move }) => shows(move))),
  ];
}

export function openingOf(comparison: Comparison): string[] {
  const { formats } = comparison;
  const failed = formats.filter((format) => !isCompared(format));
  const still = formats.filter((format) => isCompared(format) && !hasMoved(format));
  const leading = leadingFormat(comparison);
  const named = (some: readonly { name: string }[]): string =>
    `format${some.length > 1 ? 's' : ''} ${listed(some.map(({ name }) => name))}`;
  const stale = (['a', 'b'] as const).filter((side) => comparison[side].stale_formats.length > 0);
  return [
    ...inputSentences(comparison),
    ...(formats.length === 0 ? ['They have no format in common.'] : []),
    ...(failed.length > 0
      ? [`A or B has no trustworthy answer for ${named(failed)}, so nothing is compared there.`]
      : []),
    ...(leading && isCompared(leading) && hasMoved(leading) ? formatSentences(comparison, leading) : []),
    ...(still.length > 0
      ? [still.length === formats.length ? 'No factor and no β moves.' : `Nothing moves in ${named(still)}.`]
      : []),
    ...stale.map(
      (side) =>
        `${side.toUpperCase()} is not what its campaign gives today, and that part of each move is shown apart.`,
    ),
    ...(['a', 'b'] as const).flatMap((side) => {
      const names = comparison[side].own_formats.map((name) => ({ name }));
      return names.length > 0 ? `Only ${side.toUpperCase()} has ${named(names)}.` : [];
    }),
  ];
}
