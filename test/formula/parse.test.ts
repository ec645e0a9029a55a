import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateConstant } from '../../src/formula/lower.ts';
import { type Parsed, parseComparison, parseFormula } from '../../src/formula/parse.ts';
import { referencesOf } from '../../src/formula/syntax.ts';
import { didYouMean } from '../../src/util/suggest.ts';

function accepted<T>(result: Parsed<T>): T {
  if (!result.ok) throw new Error(result.cause);
  return result.value;
}

function message<T>(result: Parsed<T>): string {
  return result.ok ? 'accepted' : `${result.cause}. ${result.remedy}`;
}

describe('parseFormula', () => {
  // The values are mental arithmetic.
  it.each([
    ['1 + 2 * 3', 7],
    ['10 - 4 - 3', 3],
    ['24 / 4 / 3', 2],
    ['-2^2', -4],
    ['(-2)^2', 4],
    ['2^3^2', 512],
    ['2**-1 * 4', 2],
    ['3 × 2 · 2 − +1', 11],
    ['.5 + 2. + 1E+1 + 25e−2', 12.75],
    ['cos(pi)', -1],
    ['SQRT(16) + Abs(-2) + LN(EXP(0)) + LOG10(100)', 8],
    ['COS(PI()) + MAX(1, 2) * MIN(3, 4) + IF(1 > 2, 10, 20)', 25],
    ['POWER(-2, 2) + NORMSDIST(0) + NORMSINV(0.5)', 4.5],
    ['ABS(-(2^2)) + ABS((-2)^2) + (2^3)^2 + 2^(3^2) + -2^3 - 1^2 + 2^-1', 575.5],
    ['max(0,1) + min(3,2,4)', 3],
    ['if(1 ≤ 2, 3,4) + if(1 > 2, 10, 20)', 23],
  ])('reads %s as %d', (text, value) => {
    expect(evaluateConstant(accepted(parseFormula(text)))).toBe(value);
  });

  it('reads a negative literal as a number', () => {
    expect(accepted(parseFormula('-1.5'))).toEqual({ kind: 'number', value: -1.5 });
  });

  it('reads names in any script, composed, and a function name without a bracket as a name', () => {
    const uses = referencesOf(accepted(parseFormula('γG * ψ₀ * e\u0301.k + gamma * gamma(荷重) + fractile(R, p)')));
    expect(uses.map(({ name }) => name)).toEqual(['γG', 'ψ₀', '\u00e9', 'gamma', '荷重', 'R', 'p']);
  });

  it.each([
    ['log(R)', /ln .*log10/],
    ['LOG(R)', /base 10 in Excel/],
    ['LOG(R, 2)', /base 10 in Excel/],
    ['PHI(u)', /PHI in Excel is the density/],
    ['phi(u)', /ambiguous/],
    ['NORM.S.INV(p)', /PhiInv/],
    ['EXP(-x^2 / 2)', /\(-x\)\^2 in Excel/],
    ['-x^n * PI()', /in Excel/],
    ['SQRT(2^3^2)', /\(a\^b\)\^c in Excel/],
    ['ABS(2^-3^3)', /\(a\^b\)\^c in Excel/],
    ['PI(2)', /no argument/],
    ['POWER(x)', /2 arguments/],
    ['MAX(x, 1,5)', /decimal comma/],
    ['constructor(x)', /no function/],
    ['2 R', /2 \* R/],
    ['2(R + 1)', /2 \* \(/],
    ['=R - S', /does not begin with "="/],
    ['(R - S', /never closed/],
    ['R - S)', /no "\("/],
    ['[R - S]', /round brackets/],
    ['1,35 * G', /decimal comma.*1\.35/],
    ['sqrt(2,5)', /decimal comma/],
    ['max(x, 1,5)', /decimal comma/],
    ['1 000', /no spaces/],
    ['sqr(x)', /Did you mean sqrt\?/],
    ['R.K', /Did you mean k\?/],
    ['sqrt(a, b)', /one argument/],
    ['min(a)', /two arguments or more/],
    ['if(a, b, c)', /comparison/],
    ['if(a < b, c)', /comparison and two values/],
    ['fractile(2 * R, 0.05)', /name of a variable/],
    ['R >= S', /R - S/],
    ['R -', /missing after "-"/],
    ['x²^3', /\(x\^2\)\^3/],
    ['\u00ad5', /U\+00AD/],
    ['1e999', /out of range/],
    ['1e-999', /out of range/],
    [' ', /empty/],
  ])('refuses %j and says what to write', (text, expected) => {
    expect(message(parseFormula(text))).toMatch(expected);
  });

  it('gives the column of the fault', () => {
    expect(parseFormula('R - 2 S')).toMatchObject({ ok: false, column: 7 });
  });

  it('takes 2,000 terms and 200 brackets, in trees that recursive walkers survive', () => {
    const text = `${'abs('.repeat(200)}${Array(2000).fill(1).join('+')}${')'.repeat(200)}`;
    expect(evaluateConstant(accepted(parseFormula(text)))).toBe(2000);
  });

  it.each([
    ['length', 'x'.repeat(100_001), /characters/],
    ['brackets', `${'('.repeat(201)}x${')'.repeat(201)}`, /nested/],
    ['signs', `${'-'.repeat(50_000)}x`, /nested/],
    ['powers', `${'x^'.repeat(40_000)}x`, /nested/],
    ['terms', `${'x+'.repeat(40_000)}x`, /chains/],
  ])('has a cap on %s', (_, text, expected) => {
    expect(message(parseFormula(text))).toMatch(expected);
  });

  it('answers any run of tokens with a tree, or with a refusal that points into the text', () => {
    const piece = fc.constantFrom(...'1 2.5 x γ pi if max sqrt fractile k ( ( ) ) , . + - * ^ <= == ='.split(' '), ' ');
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const text = pieces.join('');
      return [parseFormula(text), parseComparison(text)].every(
        (result) => result.ok || (result.column >= 1 && result.column <= text.length + 1 && result.remedy !== ''),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

describe('parseComparison', () => {
  it('returns the relation and both sides', () => {
    expect(accepted(parseComparison('a ≥ 2'))).toEqual({
      relation: '>=',
      left: { kind: 'name', name: 'a' },
      right: { kind: 'number', value: 2 },
    });
  });

  it.each([
    ['a = b', /==/],
    ['a => b', />=/],
    ['a <= b <= c', /two comparisons/],
    ['a - b', /comparison is needed/],
    ['1,5 * a >= b', /decimal comma/],
  ])('refuses %j', (text, expected) => {
    expect(message(parseComparison(text))).toMatch(expected);
  });
});

describe('didYouMean', () => {
  const known = ['γQ', 'γG', 'G', 'μ', 'limit_state', 'sd', 'lognormal'];

  it.each([
    ['yG', 'γG'],
    ['gammaG', 'γG'],
    ['gamma_G', 'γG'],
    ['g', 'G'],
    ['\u00b5', 'μ'],
    ['limitState', 'limit_state'],
    ['lognromal', 'lognormal'],
    ['sdev', 'sd'],
  ])('takes %s for %s', (word, meant) => {
    expect(didYouMean(word, known)).toBe(`Did you mean ${meant}?`);
  });

  it.each(['X', 'thickness'])('suggests nothing for %s', (word) => {
    expect(didYouMean(word, known)).toBe('');
  });
});
