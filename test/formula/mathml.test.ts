import { expect, it } from 'vitest';
import { mathml } from '../../src/formula/mathml.ts';
import { parseFormula } from '../../src/formula/parse.ts';

/** The signs in reading order, with a stacked element's parts in braces after its name. */
const outline = (text: string) =>
  mathml(parseFormula(text).value)
    .replace(/<m(frac|sup|sub|sqrt)>/g, '$1{')
    .replace(/<\/m(frac|sup|sub|sqrt)>/g, '}')
    .replace(/<[^>]*>/g, '');

it.each([
  ['a - (b - c)', 'a−(b−c)'],
  ['(a - b) - c', 'a−b−c'],
  ['(a + b) * -c', '(a+b)·(−c)'],
  ['-(a + b)', '−(a+b)'],
  ['(a + b) / c', 'frac{a+bc}'],
  ['-x^2', '−sup{x2}'],
  ['(-x)^2', 'sup{(−x)2}'],
  ['(a / b)^2', 'sup{(frac{ab})2}'],
  ['(a^b)^c', 'sup{(sup{ab})c}'],
  ['2.5e7^2', 'sup{(2.5×sup{107})2}'],
  ['if(a <= b, 1, 2) + c', '({1if&#160;a≤b2otherwise)+c'],
])('has brackets in %s only where they are needed', (text, expected) => {
  expect(outline(text)).toBe(expected);
});

it.each([
  ['γG', 'sub{γG}'],
  ['fy.k', 'sub{fy,k}'],
  ['f_ck', 'sub{fck}'],
  ['R.k', 'sub{Rk}'],
  ['Rk', 'Rk'],
  ['span', 'span'],
  ['sd', 'sd'],
  ['Δσ', 'Δσ'],
])('sets the name %s as %s', (text, expected) => {
  expect(outline(text)).toBe(expected);
});
