/** A formula's text is split into tokens. Typographic signs are accepted where they have only one meaning. */

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** A symbol is in its ASCII spelling: `×` is `*`, `**` is `^`. */
  readonly text: string;
  /** Columns count from 1. */
  readonly column: number;
}

/** A refusal ends the reading of one formula. It never leaves the parser. */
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
const DASHES = '−‐‑‒–—﹣－';
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+${DASHES}]?\d+)?`;
const RAISED_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const SYMBOL = String.raw`\*\*|<=|>=|==|[-+*/^(),.<>×·⋅∙∗÷∕≥≤⩾⩽≧≦${DASHES}]`;
const [TOKEN, TOKEN_WITH_CLASS] = [NAME, String.raw`${NAME}(?:\[[^\]]+\])?`].map(
  (name) => new RegExp(String.raw`(${NUMBER})|(${name})|(${SYMBOL})|([⁺⁻]?[${RAISED_DIGITS}]+)|(\S)`, 'gu'),
);
const NAME_AND_CLASS = new RegExp(String.raw`^(${NAME})\[(.+)\]$`, 'su');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

const SPELLINGS: Readonly<Record<string, string>> = Object.fromEntries([
  ['**', '^'],
  ...Object.entries({ '*': '×·⋅∙∗', '/': '÷∕', '-': DASHES, '>=': '≥⩾≧', '<=': '≤⩽≦' }).flatMap(([plain, signs]) =>
    [...signs].map((sign) => [sign, plain]),
  ),
]);

/** A soft hyphen is kept, and so refused, where it may be what a PDF has made of a minus sign. */
const UNSEEN = /(?!\u00ad)\p{Cf}|(?<=\p{L})\u00ad(?=\p{L})|\u00ad$/gu;
/** 0.1–0.2 is a range in print. With spaces it is taken for one only where it is the whole formula. */
const RANGE = /(?<![\p{L}\d_.])[\d.]+[‒–—][\d.]|^[\d.]+\s*[‒–—]\s*[\d.]+$/u;

export const LOST_LETTER =
  'If a letter such as γ stood here, it was lost when the file was saved in a code page without it. ' +
  'Type it again, and save the file as UTF-8.';

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/[?\ufffd]/, LOST_LETTER],
  [/\u00ad/, 'It is a soft hyphen. Write - if a minus sign is meant, and otherwise remove it.'],
  [/["'“”„‘’]/, 'Remove it. A formula holds no quotation marks.'],
  [/=/, 'Write ==, >= or <= to compare. A formula does not begin with "=" or with "name =".'],
  [/[[\]{}]/, 'Group with round brackets: ( ). Only a constraint can name the factor of one class.'],
  [/;/, 'Separate arguments with a comma, and write decimals with a point: max(1.5, x).'],
  [/[%‰]/, 'Inside a formula write a fraction, such as 0.1 for 10 %.'],
  [/[⁺⁻]/, 'Write a power with ^, as in x^2.'],
  [/\p{Pd}/u, 'Write a minus sign: -.'],
  [/•/, 'Write * to multiply.'],
  [/:/, 'Write / to divide.'],
  [/√/, 'Write sqrt(x).'],
  [/\|/, 'Write abs(x) for an absolute value.'],
];

function strayCharacter(character: string, column: number): Refusal {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `The invisible character U+${code}` : `"${character}"`;
  const remedy =
    REMEDIES.find(([pattern]) => pattern.test(character))?.[1] ??
    'Remove it. A formula has numbers, names, functions, + - * / ^ and round brackets.';
  return new Refusal(`${shown} cannot stand in a formula`, remedy, column);
}

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** `φ[clay]` is the factor φ for the class with the label clay. A plain name has no such parts. */
export function splitClass(text: string): { name: string; label: string } | undefined {
  const [, name, label] = NAME_AND_CLASS.exec(text) ?? [];
  return name === undefined ? undefined : { name, label };
}

/** Formulas know the factor `φ[clay]` as `φ`. */
export function symbolIn(name: string): string {
  return splitClass(name)?.name ?? name;
}

/** `²` is `^ 2`. Nothing may raise it further: b²^3 would be read as b^(2^3). */
function raised(power: string, column: number, rest: string): Token[] {
  if (/^\s*(?:\^|\*\*|[⁺⁻⁰¹²³⁴-⁹])/.test(rest)) {
    throw new Refusal('A power follows a raised number', 'Write it with ^ and brackets: (x^2)^3.', column);
  }
  const text = power.normalize('NFKC').replace('−', '-');
  return [
    { kind: 'symbol', text: '^', column },
    { kind: 'number', text, column },
  ];
}

/** The last token is always `end`. With `hasClasses`, `φ[clay]` is one name. */
export function tokenize(typed: string, hasClasses = false): Token[] {
  const text = typed.replace(UNSEEN, '');
  const range = RANGE.exec(hasClasses ? text.replace(/\[[^\]]+\]/g, (label) => ' '.repeat(label.length)) : text);
  if (range) {
    const remedy = 'Write one number in place of a range, or - for a difference.';
    throw new Refusal('A dash between two numbers may mean a range', remedy, range.index + 1);
  }
  const tokens: Token[] = [];
  for (const match of text.matchAll(hasClasses ? TOKEN_WITH_CLASS : TOKEN)) {
    const [, number, name, symbol, power, stray] = match;
    const column = match.index + 1;
    if (number) tokens.push({ kind: 'number', text: number.replace(/[^\d.eE+]/, '-'), column });
    else if (name) tokens.push({ kind: 'name', text: name, column });
    else if (symbol) tokens.push({ kind: 'symbol', text: SPELLINGS[symbol] ?? symbol, column });
    else if (power) tokens.push(...raised(power, column, text.slice(match.index + power.length)));
    else throw strayCharacter(stray, column);
  }
  tokens.push({ kind: 'end', text: '', column: text.length + 1 });
  return tokens;
}
