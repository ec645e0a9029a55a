/** The inputs that differ are gathered into changes, each of which can be made or left on its own. */
import { STATISTIC_NAMES } from '../../campaign/constraints.ts';
import { splitKey } from '../../campaign/settings.ts';
import { symbolIn } from '../../formula/tokens.ts';
import type { Change, Pair } from '../../result/comparison.ts';
import { grouped } from '../../util/cached.ts';
import { blendStudy, type Study } from './blend.ts';
import { type About, type Choose, keyOf, type Path } from './choice.ts';
import { meaningOf, namesIn, wordsOf } from './meaning.ts';

export interface ChangedInput extends Pair<string | null>, Omit<About<never>, 'words' | 'meaning'> {
  readonly path: Path;
  /** The input's values define or use these names. */
  readonly names?: ReadonlySet<string>;
}

export interface InputGroup extends Pick<Change, 'together'> {
  readonly inputs: readonly ChangedInput[];
}

/** The search for changes that need each other takes this many groups, and tests this many campaigns. */
const MOST_TESTED = { groups: 40, campaigns: 400 };

/** `walk` offers every input of two sides to a choice, and those that differ are listed. */
export function changedInputs(walk: (choose: Choose) => unknown): ChangedInput[] {
  const found = new Map<string, ChangedInput>();
  walk((path, a, b, { words = wordsOf, meaning = meaningOf, ...about } = {}) => {
    const meanings = [a, b].map((value) => (value == null ? null : meaning(value)));
    if (meanings[0] === meanings[1]) return a;
    let shown = [a == null ? null : words(a, b ?? undefined), b == null ? null : words(b, a ?? undefined)];
    // Numbers that agree in the digits that are shown get all theirs.
    if (shown[0] === shown[1])
      shown = meanings.every((text) => Number.isFinite(Number(text))) ? meanings : [shown[0], `${shown[1]} (changed)`];
    const names = namesIn([a, b, { name: about.defines }]);
    found.set(keyOf(path), { path, a: shown[0], b: shown[1], names, ...about });
    return a;
  });
  return [...found.values()];
}

/** The study has B's values for the inputs of these groups, and A's for all others. */
export function studyWith({ a, b }: Pair<Study>, groups: readonly InputGroup[]): Study {
  const taken = new Set(groups.flatMap(({ inputs }) => inputs.map(({ path }) => keyOf(path))));
  return blendStudy((path, one, other) => (taken.has(keyOf(path)) ? other : one), a, b);
}

/** The `joined` groups become one, in the place of the first. */
function merged(groups: readonly InputGroup[], joined: readonly InputGroup[], why: Change['together']): InputGroup[] {
  if (joined.length < 2) return [...groups];
  const members = groups.filter((group) => joined.includes(group));
  const together = members.some((group) => group.together === 'bundled') ? 'bundled' : why;
  const union: InputGroup = { inputs: members.flatMap(({ inputs }) => inputs), together };
  return groups.flatMap((group) => (group === members[0] ? union : joined.includes(group) ? [] : group));
}

/**
 * Besides their own ties, these belong together: all that defines or uses a name which one campaign lacks, a
 * definition that left one layer and came to another, and a value that is set with the definition that it replaces.
 */
function tiedGroups({ a, b }: Pair<Study>, inputs: readonly ChangedInput[]): InputGroup[] {
  const isSet = ({ path }: ChangedInput): boolean => path[0] === 'set';
  const definedBy = (input: ChangedInput): string | undefined =>
    isSet(input) ? symbolIn(splitKey(input.path[1]).name) : input.defines;
  const definitions = grouped(inputs, definedBy);
  const tiesOf = (input: ChangedInput): string[] => {
    const name = definedBy(input);
    const alike = (name !== undefined && definitions.get(name)) || [];
    const hasMoved = alike.some((other) => other.a === null) && alike.some((other) => other.b === null);
    const isTied = (hasMoved && (input.a === null || input.b === null)) || alike.some(isSet);
    const lacking = [...(input.names ?? [])].filter(
      (used) => a.campaign.names.has(used) !== b.campaign.names.has(used),
    );
    return [...(input.ties ?? []), ...[...lacking, ...(isTied ? [name] : [])].map((tied) => `name ${tied}`)];
  };
  const tagged = inputs.flatMap((input) => tiesOf(input).map((tie) => ({ tie, input })));
  let groups = inputs.map((input): InputGroup => ({ inputs: [input] }));
  for (const items of grouped(tagged, ({ tie }) => tie).values()) {
    const tied = new Set(items.map(({ input }) => input));
    const joined = groups.filter((group) => group.inputs.some((input) => tied.has(input)));
    groups = merged(groups, joined, 'dependent');
  }
  return groups;
}

/**
 * A change that gives an invalid campaign when it alone is made, or when it alone is left, is joined with the fewest
 * others that mend it. They are found by dropping one change after another from the whole, which is valid.
 */
function withNeeded(stated: InputGroup[], isValid: (made: readonly InputGroup[]) => boolean): InputGroup[] {
  let groups = stated;
  let tests = 0;
  for (const isMade of [true, false]) {
    const holds = (some: readonly InputGroup[]): boolean =>
      ++tests <= MOST_TESTED.campaigns && isValid(groups.filter((group) => some.includes(group) === isMade));
    for (const group of groups) {
      if (groups.length < 2 || !groups.includes(group) || holds([group])) continue;
      let needed = groups;
      for (let size = Infinity; needed.length < size; ) {
        size = needed.length;
        for (const other of needed) {
          const fewer = needed.filter((kept) => kept !== other);
          if (other !== group && holds(fewer)) needed = fewer;
        }
      }
      if (tests <= MOST_TESTED.campaigns) groups = merged(groups, needed, 'dependent');
    }
  }
  return groups;
}

/** Groups whose inputs lie nearest each other in the campaign are bundled, until `crowd` names at most `most`. */
function bundled(stated: InputGroup[], most: number, crowd: (groups: InputGroup[]) => InputGroup[]): InputGroup[] {
  let groups = stated;
  let depth = groups.reduce((deepest, { inputs }) => Math.max(deepest, inputs[0].path.length), 0);
  for (let crowded = crowd(groups); crowded.length > most; crowded = crowd(groups)) {
    const neighbours = [...grouped(crowded, ({ inputs }) => keyOf(inputs[0].path.slice(0, depth))).values()];
    const largest = neighbours.reduce((one, other) => (other.length > one.length ? other : one));
    if (largest.length < 2) depth--;
    else groups = merged(groups, depth > 0 ? largest : largest.slice(most - 1), 'bundled');
  }
  return groups;
}

/**
 * An input of one format moves no other, unless it is the baseline's. An inherited constraint on factors is the
 * exception, as it is left out where only other formats use its factors.
 */
export function bearsOn({ a, b }: Pair<Study>, { inputs }: InputGroup, format: string): boolean {
  const campaigns = [a.campaign, b.campaign];
  const constrained = [...namesIn(campaigns.map(({ constraints }) => constraints))];
  const joinsFormats = constrained.some((name) => !STATISTIC_NAMES.some((statistic) => statistic === name));
  return inputs.some(({ path: [key, name] }) => {
    const owner = key === 'formats' ? name : key === 'set' ? splitKey(name).format : undefined;
    if (owner === undefined || owner === format || (joinsFormats && key === 'formats')) return true;
    return campaigns.some(({ baseline }) => baseline.name === owner);
  });
}

/** The groups bear on the `formats`, and at most `most` on any one. */
export function groupInputs(
  studies: Pair<Study>,
  inputs: readonly ChangedInput[],
  formats: readonly string[],
  most: number,
  isValid: (made: readonly InputGroup[]) => boolean,
): InputGroup[] {
  const active = inputs.filter(({ isIdle }) => !isIdle);
  const tied = bundled(tiedGroups(studies, active), Math.max(most, MOST_TESTED.groups), (groups) => groups);
  const bearing = (groups: InputGroup[]): InputGroup[][] =>
    formats.map((format) => groups.filter((group) => bearsOn(studies, group, format)));
  const groups = bundled(withNeeded(tied, isValid), most, (all) =>
    bearing(all).reduce((one, other) => (other.length > one.length ? other : one), []),
  );
  const used = new Set(bearing(groups).flat());
  return groups.filter((group) => used.has(group));
}
