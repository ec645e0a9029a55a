import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mathml } from '../../src/formula/mathml.ts';
import { omml } from '../../src/formula/omml.ts';
import { parseComparison, parseFormula } from '../../src/formula/parse.ts';
import { all, textOf, treeOf } from '../report/word-support.ts';

const equation = (text: string, room?: number) => treeOf(omml(parseFormula(text).value, room));

/** The equation is read as its reader would: a fraction's bar and a root group their parts, and a power its base alone. */
function javaScript(node): string {
  const parts = (node.children ?? []).filter(({ name }) => !name?.endsWith('Pr')).map(javaScript);
  const fence = node.name === 'm:d' && all(node, 'm:begChr')[0].attributes['m:val'];
  if (node.name === 'm:t') return textOf(node).replace('·', '*').replace('−', ' - ');
  if (node.name === 'm:f') return `((${parts[0]})/(${parts[1]}))`;
  if (node.name === 'm:sSup') return `(${parts[0]}**(${parts[1]}))`;
  if (node.name === 'm:rad') return `Math.sqrt(${parts[1]})`;
  return fence ? `${fence === '|' ? 'Math.abs' : ''}(${parts[0]})` : parts.join('');
}

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5, depthSize: 'xlarge' },
    fc.constantFrom('a', 'b', 'c', '2.5'),
    {
      weight: 4,
      arbitrary: fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '/'), tie('formula'))
        .map((parts) => `(${parts.join(' ')})`),
    },
    fc
      .tuple(fc.constantFrom('(-#)', '(#**2)', 'sqrt(abs(#))'), tie('formula'))
      .map(([pattern, inner]) => pattern.replace('#', inner)),
  ),
}));

it('has the value of its formula, however narrow its lines', () => {
  const evaluated = (code: string) => new Function('a', 'b', 'c', 'sqrt', 'abs', `return ${code}`);
  const value = (code: string) => evaluated(code)(1.37, 0.61, 2.93, Math.sqrt, Math.abs);
  const holds = fc.property(formula, fc.constantFrom(3, 10, Infinity), (text, room) => {
    const expected = value(text);
    fc.pre(Math.abs(expected) < 1e6);
    expect(value(javaScript(equation(text, room)))).toBeCloseTo(expected, 6);
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});

it('breaks a sum between its terms, and a list after a comma', () => {
  const lines = (text: string, room: number) =>
    all(equation(text, room), 'm:eqArr')[0].children.map((line) => textOf(line).trim());
  expect(lines('a * b * c + d * e * f - g * h', 6)).toEqual(['a·b·c', '+d·e·f', '−g·h']);
  expect(lines('max(a + b, c + d, e + f)', 8)).toEqual(['a+b,', 'c+d,', 'e+f']);
});

it.each([
  ['φ[clay]', 'φ', 'clay'],
  ['γQ[wind, snow]', 'γ', 'Q,wind, snow'],
  ['gamma_m[<b> & c]', 'gamma_m', '<b> & c'],
])('sets the factor %s with its class in the subscript, as MathML does', (name, base, lowered) => {
  const constraint = parseComparison(`${name} >= 1`, true).value;
  expect(all(treeOf(omml(constraint)), 'm:sSub')[0].children.map(textOf)).toEqual([base, lowered]);
  const [{ children }] = all(treeOf(mathml(constraint)), 'msub');
  expect(children.map((token) => token.children.join(''))).toEqual([base, lowered]);
});
