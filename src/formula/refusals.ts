/** These messages tell the user where the tokens do not fit the grammar. */
import { withSuggestion } from '../util/suggest.ts';
import { PUBLIC_FUNCTIONS, parametersOf } from './functions.ts';
import type { Relation } from './syntax.ts';
import { Refusal, type Token } from './tokens.ts';

export const FUNCTION_NAMES: readonly string[] = [...PUBLIC_FUNCTIONS, 'min', 'max', 'if', 'fractile'];

/** Excel has these names for functions of ours. `POWER(a, b)` is a^b. */
const EXCEL_NAMES: Readonly<Record<string, string>> = {
  normsdist: 'Phi',
  normsinv: 'PhiInv',
  power: 'power',
  pi: 'pi',
};

/** A function may be typed in any letter case, but for Phi, as PHI is the density in Excel. */
export function standardFunction(typed: string): string | undefined {
  const lower = typed.toLowerCase();
  if (Object.hasOwn(EXCEL_NAMES, lower)) return EXCEL_NAMES[lower];
  return FUNCTION_NAMES.find((name) => (name === 'Phi' ? name === typed : name.toLowerCase() === lower));
}

/** Excel applies a sign before a power, and takes a chain of powers from the left. */
export function unlikeExcel(kind: 'sign' | 'chain', column: number): Refusal {
  return kind === 'sign'
    ? new Refusal('-x^2 is -(x^2) here, but (-x)^2 in Excel', 'Write one of the two, with its brackets.', column)
    : new Refusal('a^b^c is a^(b^c) here, but (a^b)^c in Excel', 'Write one of the two, with its brackets.', column);
}

export function isRelation(text: string): text is Relation {
  return ['<=', '>=', '<', '>', '=='].includes(text);
}

/** `tokens[at]` is refused if it is a comma that touches a whole number on its left and digits on its right. */
export function decimalComma(tokens: readonly Token[], at: number): Refusal | undefined {
  const [left, comma, right] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (comma.text !== ',' || !/^\d+$/.test(left.text) || !/^\d+([eE].*)?$/.test(right.text)) return undefined;
  if (left.column + left.text.length !== comma.column || right.column !== comma.column + 1) return undefined;
  return new Refusal(
    `${left.text},${right.text} looks like a number with a decimal comma`,
    `Write ${left.text}.${right.text} with a point; between two arguments, put a space after the comma.`,
    comma.column,
  );
}

export function missingValue(found: Token, previous: Token | undefined): Refusal {
  if (previous === undefined && found.kind === 'end') {
    return new Refusal('The formula is empty', 'Write a number or a formula.', found.column);
  }
  const where = previous === undefined ? `before "${found.text}"` : `after "${previous.text}"`;
  return new Refusal(`A value is missing ${where}`, 'Put a number, a name or a bracket there.', found.column);
}

/** `tokens[at]` follows a complete value, and is neither an operator nor what should end that value. */
export function unexpected(tokens: readonly Token[], at: number): Refusal {
  const { text, column, kind } = tokens[at];
  const previous = tokens[at - 1];
  const refuse = (cause: string, remedy: string): Refusal => new Refusal(cause, remedy, column);
  if (text === ')') return refuse('This ")" has no "(" before it', 'Remove it, or add the opening bracket.');
  if (text === '.') return refuse('A point is out of place', 'It belongs in a number (1.5) or after a variable (R.k).');
  if (text === ',') {
    const remedy = 'Commas only separate the arguments of a function.';
    return decimalComma(tokens, at) ?? refuse('A comma is out of place', remedy);
  }
  if (isRelation(text)) {
    const remedy = 'Write a difference such as R - S, or choose between values with if(a <= b, x, y).';
    return refuse(`"${text}" compares, but a value is needed here`, remedy);
  }
  if (kind === 'number' && previous.kind === 'number') {
    const remedy = 'Write one number with no spaces and at most one point, or put an operator between the two.';
    return refuse(`The number ${previous.text} is followed by the number ${text}`, remedy);
  }
  const next = text === '(' ? '(…)' : text;
  const call = standardFunction(previous.text) ? `${previous.text}(${text}) for the function, or ` : '';
  return refuse(
    `An operator is missing between "${previous.text}" and "${text}"`,
    `Write ${call}${previous.text} * ${next} for a product. Numbers carry no units, and names no spaces.`,
  );
}

export function unknownFunction({ text, column }: Token): Refusal {
  if (text.toLowerCase() === 'log') {
    const cause = `${text} is ambiguous: it has base 10 in Excel and base e in Python`;
    return new Refusal(cause, 'Write ln for the natural logarithm, or log10.', column);
  }
  if (text.toLowerCase() === 'phi') {
    const cause = `${text} is ambiguous: Phi is the normal distribution function, and PHI in Excel is the density`;
    return new Refusal(cause, `Write Phi for the distribution function, or ${text} * (…) for a product.`, column);
  }
  const remedy = `For a product write ${text} * (…). The functions are ${FUNCTION_NAMES.join(', ')}.`;
  return new Refusal(`There is no function "${text}"`, withSuggestion(text, FUNCTION_NAMES, remedy), column);
}

export function wrongArguments({ text, column }: Token, name: string): Refusal {
  const refuse = (takes: string, example: string): Refusal =>
    new Refusal(`${text} takes ${takes}`, `Write ${text}(${example}).`, column);
  if (name === 'pi') return refuse('no argument', '');
  if (name === 'if') return refuse('a comparison and two values', 'a <= b, x, y');
  if (name === 'fractile') return refuse('the name of a variable and a probability', 'R, 0.05');
  if (name === 'min' || name === 'max') return refuse('two arguments or more', 'a, b');
  const parameters = parametersOf(name);
  return refuse(parameters.length === 1 ? 'one argument' : `${parameters.length} arguments`, parameters.join(', '));
}
