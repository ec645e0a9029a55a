/** The numbers of a variable, whether it stands alone or overrides a catalogue entry. */
import { type FamilyName, PARAMETER_KEYS, type ParameterKey } from '../../probability/law.ts';
import { parameterFaults } from '../../probability/variable.ts';
import type { Formula } from '../campaign.ts';
import type { VARIABLE } from './keys.ts';
import type { Fields, Reader } from './reader.ts';

type VariableFields = Fields<keyof typeof VARIABLE.keys>;

export const CHAR_WORDS = ['mean', 'sd'];

/** `keys` also holds those whose formula was refused. */
export function readParameters(
  reader: Reader,
  { values }: VariableFields,
): { keys: ParameterKey[]; parameters: Map<ParameterKey, Formula> } {
  const keys = Object.keys(values).flatMap((stated) => PARAMETER_KEYS.filter((key) => key === stated));
  const parameters = new Map<ParameterKey, Formula>();
  for (const key of keys) {
    const formula = reader.formula(values[key], { words: key === 'char' ? CHAR_WORDS : [] });
    if (formula) parameters.set(key, formula);
  }
  return { keys, parameters };
}

export function checkParameters(
  reader: Reader,
  fields: VariableFields,
  dist: FamilyName,
  keys: readonly ParameterKey[],
): void {
  for (const { key, cause, remedy } of parameterFaults(dist, new Set(keys))) {
    reader.refuse((key && fields.values[key]) || fields, cause, remedy);
  }
}
