/** A layer between two others takes each definition, parameter and key from one of them. */
import type { Formula, Layer, VariableDefinition } from '../../campaign/campaign.ts';
import { parameterFaults } from '../../probability/variable/parameter-faults.ts';
import { InputError } from '../../util/fault.ts';
import { blendFields, blendMaps, type Choose, keyOf, type Path } from './choice.ts';
import { factorWords, meaningOf, variableWords } from './meaning.ts';

/**
 * Parameters change together where the distribution changes, where one key replaces another, and where a catalogue
 * entry gives some of them. An entry that was edited is one change, wherever it is used.
 */
function blendVariable(choose: Choose, path: Path, a: VariableDefinition, b: VariableDefinition): VariableDefinition {
  const isDerived = (formula: Formula | undefined, owner: VariableDefinition): boolean =>
    formula !== undefined && owner.origin !== undefined && formula.place === owner.place;
  const derived = [...new Set([...a.parameters.keys(), ...b.parameters.keys()])].filter((key) => {
    const [one, other] = [a.parameters.get(key), b.parameters.get(key)];
    return (isDerived(one, a) || isDerived(other, b)) && meaningOf(one) !== meaningOf(other);
  });
  const id = a.origin?.id === b.origin?.id ? a.origin?.id : undefined;
  const isEdited = id !== undefined && meaningOf(a.origin?.entry) !== meaningOf(b.origin?.entry);
  const isWhole = a.dist !== b.dist || derived.length > 0;
  const ties = [keyOf(path), ...(isEdited && isWhole ? [`entry ${id}`] : [])];

  choose([...path, 'use'], a.origin?.id, b.origin?.id, { ties, isIdle: !isWhole });
  const dist = choose([...path, 'dist'], a.dist, b.dist, { ties });
  const parameters = blendMaps(a.parameters, b.parameters, (key, one, other) =>
    choose([...path, key], one, other, {
      ties: isWhole || !one || !other ? ties : [],
      source: derived.includes(key) ? id : undefined,
    }),
  );
  const faults = parameterFaults(dist, new Set(parameters.keys()));
  if (faults.length > 0)
    throw new InputError(faults.map(({ cause, remedy }) => ({ path: path.join('.'), cause, remedy })));
  return { ...blendFields(choose, path, a, b, ['dist', 'parameters', 'origin', 'place']), dist, parameters };
}

/** Checks are replaced as a whole, so they are taken one by one only where both layers have the same ones. */
function blendChecks(choose: Choose, path: Path, a: Layer['checks'], b: Layer['checks']): Layer['checks'] {
  if (!a || !b || meaningOf([...a.keys()]) !== meaningOf([...b.keys()]))
    return choose(path, a, b, { defines: 'checks' });
  return blendMaps(a, b, (name, one, other) => choose([...path, name], one, other));
}

export function blendLayer(choose: Choose, path: Path, a: Layer, b: Layer): Layer {
  return {
    ...blendFields(choose, path, a, b, ['variables', 'let', 'factors', 'checks', 'place']),
    variables: blendMaps(a.variables, b.variables, (name, one, other) => {
      const at = [...path, 'variables', name];
      if (one && other) return blendVariable(choose, at, one, other);
      return choose(at, one, other, { defines: name, words: variableWords });
    }),
    let: blendMaps(a.let, b.let, (name, one, other) => choose([...path, 'let', name], one, other, { defines: name })),
    factors: blendMaps(a.factors, b.factors, (name, one, other) =>
      choose([...path, 'factors', name], one, other, { defines: name, words: factorWords }),
    ),
    checks: blendChecks(choose, [...path, 'checks'], a.checks, b.checks),
  };
}
