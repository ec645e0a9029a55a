/** The keys of a variable must describe it exactly once. */

import type { Family } from '../families/family.ts';
import { FAMILIES } from '../families/index.ts';
import type { FamilyName, ParameterKey } from '../law.ts';
import { parameterName } from '../law.ts';

export interface ParameterFault {
  /** The key is absent where the fault is that one is missing. */
  readonly key?: ParameterKey;
  readonly cause: string;
  readonly remedy: string;
}

type Keys = ReadonlySet<ParameterKey>;

const LOCATION_KEYS: readonly ParameterKey[] = ['mean', 'bias', 'char', 'fractile'];
const TIME_KEYS: readonly ParameterKey[] = ['max_of', 'min_of', 'renewals', 'pulses.rate', 'pulses.duration'];
const SCATTER_KEYS: readonly ParameterKey[] = ['cov', 'sd'];
const MOMENT_KEYS: readonly ParameterKey[] = ['mean', 'bias', ...SCATTER_KEYS];

function boundKeys({ support, impliedSd }: Family): ParameterKey[] {
  if (support === 'interval') return ['lower', 'upper'];
  return support === 'shiftable' || impliedSd === 'excess' ? ['lower'] : [];
}

/** The text says how the family may be stated, and follows the word "Give". */
function usage(family: Family): string {
  const scatter = family.impliedSd ? '' : ' with cov or sd';
  const bounds = family.support === 'interval' ? ', and lower and upper' : '';
  const native = family.native ? `; or else ${family.native.keys.join(' and ')}` : '';
  return `a location (mean, or bias, or char and fractile)${scatter}${bounds}${native}`;
}

function conflict(keys: Keys, first: ParameterKey, second: ParameterKey, what: string): ParameterFault[] {
  if (!keys.has(first) || !keys.has(second)) return [];
  return [
    { key: second, cause: `${parameterName(first)} and ${second} both give ${what}`, remedy: 'Keep one of them.' },
  ];
}

function nativeFaults(family: Family, nativeKeys: readonly ParameterKey[], keys: Keys): ParameterFault[] {
  const given = nativeKeys.filter((key) => keys.has(key)).join(' and ');
  const remedy = `Give ${usage(family)}.`;
  const mixed = MOMENT_KEYS.filter((key) => keys.has(key));
  const missing = mixed.length > 0 ? [] : nativeKeys.filter((key) => !keys.has(key));
  return [
    ...mixed.map((key) => ({ key, cause: `${key} cannot be combined with ${given}`, remedy })),
    ...missing.map((key) => ({ cause: `${given} needs ${key} beside it`, remedy: `Add ${key}.` })),
    ...conflict(keys, 'char', 'fractile', 'the characteristic value'),
  ];
}

function locationFaults(family: Family, keys: Keys): ParameterFault[] {
  if (keys.has('mean')) {
    return [
      ...conflict(keys, 'mean', 'bias', 'the mean'),
      ...conflict(keys, 'char', 'fractile', 'the characteristic value'),
    ];
  }
  if (keys.has('bias') && keys.has('fractile')) {
    const cause = 'bias and fractile both fix the mean relative to the characteristic value (char, 1 by default)';
    const remedy = 'Remove fractile, or replace bias by mean (to give the mean) or by char (to solve for it).';
    return [{ key: 'fractile', cause, remedy }];
  }
  if (keys.has('bias') || (keys.has('char') && keys.has('fractile'))) return [];
  const remedy = keys.has('char') ? 'Add bias (mean = bias × char), fractile or mean.' : `Give ${usage(family)}.`;
  return [{ cause: 'nothing fixes the mean', remedy }];
}

function scatterFaults(family: Family, keys: Keys): ParameterFault[] {
  const scatter = SCATTER_KEYS.find((key) => keys.has(key));
  if (scatter === undefined) {
    return family.impliedSd ? [] : [{ cause: 'nothing fixes the scatter', remedy: 'Add cov or sd.' }];
  }
  return [
    ...conflict(keys, 'cov', 'sd', 'the scatter'),
    ...(family.impliedSd === 'excess' ? conflict(keys, scatter, 'lower', 'the scatter, as sd = mean − lower') : []),
  ];
}

function missingBounds(dist: FamilyName, keys: Keys): ParameterFault[] {
  const needed = FAMILIES[dist].support === 'interval' ? boundKeys(FAMILIES[dist]) : [];
  return needed
    .filter((key) => !keys.has(key))
    .map((key) => ({ cause: `a ${dist} distribution needs its ${key} bound`, remedy: `Add ${key}.` }));
}

/** The faults are missing, conflicting and inapplicable keys. Where there is none, every stated key has its effect. */
export function parameterFaults(dist: FamilyName, keys: Keys): ParameterFault[] {
  const family = FAMILIES[dist];
  const nativeKeys = family.native?.keys ?? [];
  const scatterKeys = family.impliedSd === 'zero' ? [] : SCATTER_KEYS;
  const allowed = new Set([...LOCATION_KEYS, ...TIME_KEYS, ...scatterKeys, ...boundKeys(family), ...nativeKeys]);
  const usable = new Set([...keys].filter((key) => allowed.has(key)));
  const inapplicable = [...keys].filter((key) => !allowed.has(key));
  return [
    ...inapplicable.map((key) => ({
      key,
      cause: `${key} does not apply to the ${dist} distribution`,
      remedy: `Remove it, or change dist. For ${dist}, give ${usage(family)}.`,
    })),
    ...(nativeKeys.some((key) => keys.has(key))
      ? nativeFaults(family, nativeKeys, usable)
      : [...locationFaults(family, usable), ...scatterFaults(family, usable), ...missingBounds(dist, usable)]),
    ...conflict(keys, 'max_of', 'min_of', 'the extreme that the limit state sees'),
    ...conflict(keys, 'pulses.rate', 'renewals', 'the variation in time'),
  ];
}
