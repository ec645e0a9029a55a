/** Random variables and their correlations. */
import type { Correlation, VariableDefinition } from '../campaign.ts';
import { VARIABLE } from './keys.ts';
import { checkParameters, readParameters } from './parameters.ts';
import type { Reader } from './reader.ts';
import type { Node } from './tree.ts';
import { readUsedVariable } from './use.ts';

const PAIR = '[A, B, 0.5]';

export function readVariable(reader: Reader, node: Node): VariableDefinition | undefined {
  if (node.kind === 'map' && node.entries.has('use')) return readUsedVariable(reader, node);
  const fields = reader.fields(node, VARIABLE);
  const dist = reader.family(reader.required(fields, 'dist', VARIABLE));
  const { keys, parameters } = readParameters(reader, fields);
  if (dist === undefined || !fields.complete) return undefined;
  checkParameters(reader, fields, dist, keys);
  const [mean, cov] = (['mean', 'cov'] as const).map((key) => parameters.get(key)?.syntax);
  if (mean?.kind === 'number' && mean.value === 0 && cov && !(cov.kind === 'number' && cov.value === 0)) {
    reader.warnings.push(
      `${node.place.path} has the mean 0, so its cov gives no scatter and it is a constant. Give sd if it varies.`,
    );
  }
  return { dist, parameters, place: node.place };
}

function readCorrelation(reader: Reader, node: Node): Correlation | undefined {
  const items = reader.list(node, PAIR);
  if (items === undefined) return undefined;
  if (items.length !== 3) {
    const remedy = `Write two variables and a coefficient with a decimal point, not a comma: ${PAIR}.`;
    return reader.refuse(node, `A correlation has three entries, not ${items.length}`, remedy);
  }
  const [first, second] = items.slice(0, 2).map((item) => {
    const typed = reader.name(item, 'the name of a variable');
    const name = typed && reader.names.asDefined(typed);
    if (name !== undefined) reader.names.use({ kind: 'name', name }, item.place);
    return name;
  });
  const coefficient = reader.formula(items[2]);
  if (first === undefined || second === undefined || coefficient === undefined) return undefined;
  if (first === second)
    return reader.refuse(node, `${first} is correlated with itself`, 'Name two different variables.');
  return { first, second, coefficient, place: node.place };
}

/** An empty list is allowed: it removes the correlations of an earlier layer. */
export function readCorrelations(reader: Reader, node: Node | undefined): Correlation[] | undefined {
  const items = reader.list(node, `[${PAIR}, …]`);
  if (node === undefined || items === undefined) return undefined;
  if (items.length > 0 && items.every((item) => item.kind === 'text')) {
    return reader.refuse(node, 'Each correlation is a list of its own', `Write [${PAIR}], with two pairs of brackets.`);
  }
  const pairs = new Map<string, Correlation>();
  for (const correlation of items.flatMap((item) => readCorrelation(reader, item) ?? [])) {
    const pair = [correlation.first, correlation.second].sort().join(' and ');
    if (pairs.has(pair))
      reader.refuse(correlation, `The correlation of ${pair} is given twice`, 'Keep one of the two.');
    pairs.set(pair, correlation);
  }
  return [...pairs.values()];
}
