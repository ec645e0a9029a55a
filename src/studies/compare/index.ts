/** `compare` lists the inputs that differ between A and B, the moves of their results, and each change's share of each move. */
import { CaseSet } from '../../campaign/cases.ts';
import { formatRemedy } from '../../campaign/settings.ts';
import { cleanKey } from '../../campaign/spelling.ts';
import { refuse } from '../../io/table.ts';
import { definitionOf } from '../../reliability/methods.ts';
import type { ComparedSide, Comparison, ComparisonSettings, FormatComparison, Pair } from '../../result/comparison.ts';
import type { Progress } from '../../result/options.ts';
import { type SharedFormat, type Sharing, shareMoves } from './between.ts';
import { blendStudy, type Study } from './blend.ts';
import { bearsOn, type ChangedInput, changedInputs, groupInputs, type InputGroup, studyWith } from './changes.ts';
import { describeInputs, type NameOf } from './differences.ts';
import { type End, runEnd, staleFormats } from './ends.ts';
import { heldDifferences } from './held.ts';
import { compareFormat } from './moves.ts';
import { orFault, runFormats, validate } from './run.ts';
import { runsNeeded } from './shares.ts';
import { mapPair, openSides, SIDES, type Side } from './sides.ts';
import type { Source } from './sources.ts';
import { comparisonWarnings } from './warnings.ts';

/** The build sets this from package.json. */
declare const PACKAGE_VERSION: string;

/**
 * A run costs its cases and a start, times a factor for its method. The default cap on a format's runs is the budget
 * over that cost, and at least what Shapley's shares of three changes need. It rests on no clock, so it repeats.
 */
const WORK = { budget: 25_000, start: 100, refined: 2, sampled: 20, leastRuns: 6 };
const MOST_RUNS = 10_000;

function defaultCap(studies: Pair<Study>): number {
  const costs = [studies.a, studies.b].map(({ campaign, method }) => {
    const { isFirstOrder, isSampled } = definitionOf(method);
    return (new CaseSet(campaign).count + WORK.start) * (isSampled ? WORK.sampled : isFirstOrder ? 1 : WORK.refined);
  });
  return Math.max(WORK.leastRuns, Math.floor(WORK.budget / Math.max(...costs)));
}

function formatsToCompare({ a, b }: Pair<Side>, { formats = [] }: ComparisonSettings): string[] {
  const common = b.formats.filter((name) => a.formats.includes(name));
  const asked = formats.map(cleanKey);
  for (const name of asked.filter((one) => !common.includes(one))) {
    const remedy = common.length > 0 ? formatRemedy(name, common) : 'They have no format in common.';
    refuse({ path: '--format' }, `A and B do not both have a format ${name}`, remedy);
  }
  return common.filter((name) => asked.length === 0 || asked.includes(name));
}

/** The formats that both campaigns answer today get shares. */
function shareFormats(
  studies: Pair<Study>,
  inputs: readonly ChangedInput[],
  ends: Pair<End>,
  formats: readonly string[],
  { maxRuns, onProgress }: ComparisonSettings,
): { groups: InputGroup[]; sharings: Map<string, Sharing> } {
  const answered = formats.flatMap((name) => {
    const { a, b } = mapPair(ends, ({ byFormat }) => byFormat.get(name)?.today);
    return a && b ? { name, ends: { a, b } } : [];
  });
  if (answered.length === 0) return { groups: [], sharings: new Map() };
  const names = answered.map(({ name }) => name);
  const cap = maxRuns ?? defaultCap(studies);
  let most = 1;
  while (runsNeeded('first-and-last', most + 1) <= cap) most++;
  const isValid = (made: readonly InputGroup[]): boolean => !orFault(() => validate(studyWith(studies, made), names));
  const groups = groupInputs(studies, inputs, names, most, isValid);
  const shared = answered.map(
    (format): SharedFormat => ({
      ...format,
      changes: groups.flatMap((group, k) => (bearsOn(studies, group, format.name) ? k + 1 : [])),
    }),
  );
  const sharings = shareMoves(shared, cap, (ids, wanted, count) => {
    const study = studyWith(
      studies,
      ids.map((id) => groups[id - 1]),
    );
    const tell = ({ format }: Pick<Progress, 'format'>): void =>
      onProgress?.({ format, task: 'running campaigns between A and B', ...count });
    tell({ format: wanted[0] });
    return runFormats(study, wanted, tell);
  });
  return { groups, sharings };
}

function describeSide({ name, stored, command, formats, study, result, byFormat }: End, other: Side): ComparedSide {
  const ofFormats = [...byFormat].flatMap(([format, end]) =>
    end.format.warnings.map((text) => `Format ${format}: ${text}`),
  );
  return {
    name: name ?? null,
    title: result.title,
    given: stored ? 'result' : 'campaign',
    command,
    method: result.method,
    gammacal: result.record?.gammacal ?? null,
    has_campaign: typeof study !== 'string',
    own_formats: formats.filter((format) => !other.formats.includes(format)),
    stale_formats: staleFormats(byFormat),
    warnings: [...result.warnings, ...ofFormats],
  };
}

export function compareSources(sources: Pair<Source>, settings: ComparisonSettings, nameOf: NameOf): Comparison {
  const { maxRuns = 0, onProgress } = settings;
  if (!Number.isInteger(maxRuns) || maxRuns < 0 || maxRuns > MOST_RUNS)
    refuse(
      { path: '--max-runs' },
      'this number of runs is not possible',
      `Write a whole number from 0 to ${MOST_RUNS}.`,
    );
  const sides = openSides(sources, settings);
  const names = formatsToCompare(sides, settings);
  const ends = mapPair(sides, (side) => runEnd(side, names, onProgress));
  const [a, b] = [describeSide(ends.a, sides.b), describeSide(ends.b, sides.a)];

  const known = mapPair(sides, ({ study }) => (typeof study === 'string' ? undefined : study));
  const studies = known.a && known.b && { a: known.a, b: known.b };
  const inputs = studies
    ? changedInputs((choose) => blendStudy(choose, studies.a, studies.b))
    : heldDifferences(ends, names);
  const { groups, sharings } = studies ? shareFormats(studies, inputs, ends, names, settings) : { groups: [] };
  if (a.gammacal && b.gammacal && a.gammacal !== b.gammacal)
    inputs.push({ path: ['gammacal'], a: a.gammacal, b: b.gammacal });

  const formats = names.flatMap((name): FormatComparison[] => {
    const pair = mapPair(ends, ({ byFormat }) => byFormat.get(name));
    if (!pair.a || !pair.b) return [];
    const obstacles = SIDES.flatMap((side) =>
      pair[side]?.obstacle ? `${side.toUpperCase()} ${pair[side].obstacle}.` : [],
    );
    return [compareFormat({ a: pair.a, b: pair.b }, sharings?.get(name) ?? obstacles.join(' '))];
  });
  return {
    version: 1,
    kind: 'comparison',
    gammacal: PACKAGE_VERSION,
    a,
    b,
    warnings: comparisonWarnings(ends, formats),
    ...describeInputs(
      inputs,
      groups,
      mapPair(known, (study) => study?.campaign),
      nameOf,
    ),
    formats,
  };
}
