/** Two values of a campaign are compared by what they mean, and shown as they were stated. */
import type { Correlation, Factor, VariableDefinition } from '../../campaign/campaign.ts';
import { evaluateConstant } from '../../formula/lower.ts';
import type { Comparison, Syntax } from '../../formula/syntax.ts';

/** These fields say where or how a value was written. */
const WRITING = new Set(['place', 'text', 'isDerived', 'origin', 'statesWeight', 'file', 'excerpts', 'warnings']);
const ITEMS_SHOWN = 6;

/** Twelve digits drop the noise of binary fractions, by which 7 % may differ from 0.07. */
export function numberText(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/** The terms of a sum, or the factors of a product, are listed with the operator that joins each. */
function operands(syntax: Syntax, operators: '+-' | '*/', isInverse = false): string[] {
  const [direct, inverse] = operators;
  if (syntax.kind !== 'binary' || (syntax.operator !== direct && syntax.operator !== inverse))
    return [(isInverse ? inverse : direct) + formulaMeaning(syntax)];
  return [
    ...operands(syntax.left, operators, isInverse),
    ...operands(syntax.right, operators, isInverse !== (syntax.operator === inverse)),
  ];
}

/** Brackets, arithmetic on plain numbers, and the order of terms and of factors make no difference. */
function formulaMeaning(syntax: Syntax): string {
  const value = evaluateConstant(syntax);
  if (value !== undefined) return numberText(value);
  const listed = (args: readonly Syntax[]): string[] => args.map(formulaMeaning);
  switch (syntax.kind) {
    case 'binary':
      if (syntax.operator === '^') return `^(${listed([syntax.left, syntax.right])})`;
      return `(${operands(syntax, '+-'.includes(syntax.operator) ? '+-' : '*/').sort()})`;
    case 'negate':
      return `-(${formulaMeaning(syntax.operand)})`;
    case 'function':
      return `${syntax.name}(${listed(syntax.args)})`;
    case 'extreme':
      return `${syntax.name}(${listed(syntax.args).sort()})`;
    case 'if':
      return `if(${conditionMeaning(syntax.condition)},${listed([syntax.yes, syntax.no])})`;
    default:
      return JSON.stringify(syntax);
  }
}

function conditionMeaning({ relation, left, right }: Comparison): string {
  const sides = [left, right].map(formulaMeaning);
  if (relation === '==') return sides.sort().join('==');
  return relation.startsWith('<') ? sides.join(relation) : sides.reverse().join(relation.replace('>', '<'));
}

/** Two values mean the same if this text is the same. A list of constraints, correlations or elements has no order. */
export function meaningOf(value: unknown): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? '';
  if (Array.isArray(value)) {
    const items = value.map(meaningOf);
    return `[${typeof value[0] === 'number' ? items : items.sort()}]`;
  }
  if ('syntax' in value) return formulaMeaning(value.syntax as Syntax);
  if ('relation' in value) return conditionMeaning(value as Comparison);
  if ('coefficient' in value) {
    const { first, second, coefficient } = value as Correlation;
    return `${[first, second].sort()}:${meaningOf(coefficient)}`;
  }
  const entries = value instanceof Map ? [...value] : Object.entries(value).filter(([field]) => !WRITING.has(field));
  const stated = entries.filter(([, item]) => item !== undefined);
  return `{${stated.map(([key, item]) => `${JSON.stringify(key)}:${meaningOf(item)}`).sort()}}`;
}

/** The value defines or uses these names, among other words. */
export function namesIn(value: unknown, found: Set<string> = new Set()): Set<string> {
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && typeof value[0] === 'number'))
    return found;
  if (value instanceof Map) for (const key of value.keys()) found.add(key);
  for (const [field, item] of value instanceof Map ? value : Object.entries(value)) {
    if (typeof item === 'string' && ['name', 'first', 'second'].includes(field)) found.add(item);
    else if (value instanceof Map || !WRITING.has(field)) namesIn(item, found);
  }
  return found;
}

export function someOf(items: readonly string[], separator = ', '): string {
  const rest = items.length - ITEMS_SHOWN;
  return rest > 1 ? `${items.slice(0, ITEMS_SHOWN).join(separator)} and ${rest} more` : items.join(separator);
}

/** Of a long list, the items are shown that `others` lacks. */
export function listWords(items: readonly string[], others: readonly string[] = [], separator = ', '): string {
  const known = new Set(items.length > ITEMS_SHOWN + 1 ? others : []);
  const own = items.filter((item) => !known.has(item));
  if (own.length === items.length) return someOf(items, separator) || 'none';
  return `${items.length} in all${own.length > 0 ? `, with ${someOf(own, separator)}` : ''}`;
}

/** A number that was worked out, such as a catalogue's, is shown to six digits. */
export function wordsOf(value: unknown, other?: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(6)));
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    const [items, others] = [value, other].map((list) =>
      Array.isArray(list) ? list.map((item) => wordsOf(item)) : [],
    );
    return listWords(items, others, typeof value[0] === 'object' ? '; ' : ', ');
  }
  if (value instanceof Map)
    return Array.from(value, ([name, item]) => `${name}: ${wordsOf(item)}`).join('; ') || 'none';
  if ('text' in value) return /^-?\d\.\d{12,}$/.test(`${value.text}`) ? wordsOf(Number(value.text)) : `${value.text}`;
  if ('coefficient' in value) {
    const { first, second, coefficient } = value as Correlation;
    return `${first} with ${second}: ${wordsOf(coefficient)}`;
  }
  const fields = Object.entries(value).filter(([field, item]) => !WRITING.has(field) && item !== undefined);
  return fields.map(([field, item], k) => (k === 0 ? '' : `${field} `) + wordsOf(item)).join(', ');
}

export function variableWords({ dist, parameters }: VariableDefinition): string {
  return [dist, ...Array.from(parameters, ([key, formula]) => `${key} ${wordsOf(formula)}`)].join(', ');
}

export function factorWords({ value, range, per, ...others }: Factor): string {
  const upper = range && range.max < Infinity ? ` to ${range.max}` : '';
  const stated = `${value}, ${range ? `free from ${range.min}${upper}` : 'fixed'}`;
  const classes = Array.from(per?.classes ?? [], ([label, factor]) => `[${label}] ${factorWords(factor)}`);
  return someOf([wordsOf({ stated, ...others, per: per?.names }), ...classes], '; ');
}
