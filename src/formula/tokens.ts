/** Formula text → tokens. */

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** A symbol is in its ASCII spelling: `×` is `*`, `**` is `^`. */
  readonly text: string;
  /** Counted from 1. */
  readonly column: number;
}

/** Ends the reading of one formula. It never leaves the parser. */
export class Refusal extends Error {
  readonly remedy: string;
  readonly column: number;

  constructor(cause: string, remedy: string, column: number) {
    super(cause);
    this.remedy = remedy;
    this.column = column;
  }
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?`;
const SYMBOL = String.raw`\*\*|<=|>=|==|[-+*/^(),.<>×·−≥≤]`;
const TOKEN = new RegExp(String.raw`(${NUMBER})|(${NAME})|(${SYMBOL})|(\S)`, 'gu');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

const SPELLINGS: Readonly<Record<string, string>> = { '**': '^', '×': '*', '·': '*', '−': '-', '≥': '>=', '≤': '<=' };

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/=/, 'Write ==, >= or <= to compare. A formula does not begin with "=" or with "name =".'],
  [/[[\]{}]/, 'Group with round brackets: ( ).'],
  [/;/, 'Separate arguments with a comma, and write decimals with a point: max(1.5, x).'],
  [/%/, 'Write a fraction, such as 0.1 for 10 %.'],
  [/[⁰¹²³⁴-⁹]/, 'Write a power with ^, as in x^2.'],
  [/\p{Pd}/u, 'Write a minus sign: -.'],
  [/[⋅∙•∗]/, 'Write * to multiply.'],
  [/[÷:]/, 'Write / to divide.'],
  [/√/, 'Write sqrt(x).'],
  [/\|/, 'Write abs(x) for an absolute value.'],
];

function strayCharacter(character: string, column: number): Refusal {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `The invisible character U+${code}` : `"${character}"`;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(character))?.[1];
  return new Refusal(
    `${shown} cannot stand in a formula`,
    remedy ?? 'Remove it. A formula has numbers, names, functions, + - * / ^ and round brackets.',
    column,
  );
}

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The last token is always `end`. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [, number, name, symbol, stray] = match;
    const column = match.index + 1;
    if (number) tokens.push({ kind: 'number', text: number.replace('−', '-'), column });
    else if (name) tokens.push({ kind: 'name', text: name, column });
    else if (symbol) tokens.push({ kind: 'symbol', text: SPELLINGS[symbol] ?? symbol, column });
    else throw strayCharacter(stray, column);
  }
  tokens.push({ kind: 'end', text: '', column: text.length + 1 });
  return tokens;
}
