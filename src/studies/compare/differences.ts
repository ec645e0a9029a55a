/** The inputs that differ, and the changes that they form, get their names. */
import type { Campaign } from '../../campaign/campaign.ts';
import type { Change, Difference, Pair } from '../../result/comparison.ts';
import { counted } from '../../util/text.ts';
import type { ChangedInput, InputGroup } from './changes.ts';

/** The reports know how an engineer would name a key path. */
export type NameOf = (path: string, campaign?: Campaign) => string;

const RUN_NAMES = new Map([
  ['command', 'command'],
  ['gammacal', 'release of gammacal'],
]);

export function describeInputs(
  inputs: readonly ChangedInput[],
  groups: readonly InputGroup[],
  campaigns: Pair<Campaign | undefined>,
  nameOf: NameOf,
): { differences: Difference[]; changes: Change[] } {
  const named = (path: readonly string[], side: 'a' | 'b' = 'b'): string =>
    path[0] === 'set'
      ? ['--set', ...path.slice(1)].join(' ')
      : (RUN_NAMES.get(path[0]) ?? nameOf(path.join('.'), campaigns[side]));
  const inputName = ({ path, b }: ChangedInput): string => named(path, b === null ? 'a' : 'b');

  /** Inputs of one variable, layer or table are called by that. */
  const groupName = ({ inputs: [first, ...others] }: InputGroup): string => {
    const depth = first.path.findIndex((step, k) => others.some(({ path }) => path[k] !== step));
    const common = first.path.slice(0, depth < 0 ? undefined : depth);
    if (others.length === 0) return inputName(first);
    if ([first, ...others].every(({ path }) => path.at(-1) === 'weight') && common.length > 0)
      return `weights of ${common.at(-1) === 'options' ? named(common.slice(0, -1)) : 'the components'}`;
    if (common.at(-2) === 'variables') return named(common);
    if (others.length === 1) return `${inputName(first)}, with ${inputName(others[0])}`;
    return `${inputName(first)}, with ${counted(others.length, 'other input')}`;
  };

  const ids = new Map(groups.flatMap((group, k) => group.inputs.map((input) => [input, k + 1] as const)));
  const differences = inputs.map((input): Difference => {
    const { path, a, b, source } = input;
    return {
      path: path.join('.'),
      name: inputName(input),
      a,
      b,
      change: ids.get(input) ?? null,
      ...(source && { source }),
    };
  });
  return {
    differences: differences.sort((one, other) => (one.change ?? ids.size + 1) - (other.change ?? ids.size + 1)),
    changes: groups.map((group, k) => ({
      id: k + 1,
      name: groupName(group),
      ...(group.together && { together: group.together }),
    })),
  };
}
