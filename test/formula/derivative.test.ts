import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile, toFunction } from '../../src/formula/compile.ts';
import { derivative, gradient, isAffine } from '../../src/formula/derivative.ts';
import { slot } from '../../src/formula/expression.ts';
import { lower } from '../../src/formula/lower.ts';
import { parseFormula } from '../../src/formula/parse.ts';

const [x, y] = [slot(), slot()];

function expression(text: string) {
  const parsed = parseFormula(text);
  if (!parsed.ok) throw new Error(parsed.cause);
  return lower(parsed.value, ({ name }) => (name === 'y' ? y : x));
}

/** Formulas that are smooth and defined everywhere. */
const { smooth } = fc.letrec((tie) => ({
  smooth: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('x', 'y', '0.7', '2', 'pi'),
    fc.tuple(tie('smooth'), fc.constantFrom('+', '-', '*'), tie('smooth')).map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('smooth'), tie('smooth')).map(([a, b]) => `${a} / (2 + sin(${b}))`),
    fc.tuple(tie('smooth'), tie('smooth')).map(([a, b]) => `(2 + cos(${a})) ^ atan(${b})`),
    fc
      .tuple(fc.constantFrom('sqrt', 'ln', 'log10', 'gamma', 'exp'), tie('smooth'))
      .map(([f, a]) => `${f}(2 + sin(${a}))`),
    fc.tuple(fc.constantFrom('tan', 'PhiInv', 'Phi'), tie('smooth')).map(([f, a]) => `${f}(0.5 + 0.3 * cos(${a}))`),
  ),
}));

describe('derivatives', () => {
  it('agree with central differences, to the second order too', () => {
    const coordinate = fc.integer({ min: -200, max: 200 }).map((n) => n / 100);
    const property = fc.property(smooth, coordinate, coordinate, (text, a, b) => {
      const root = expression(text as string);
      for (const parent of [root, derivative(root, x)]) {
        const f = toFunction(parent, [x, y]);
        const [dx, dy] = gradient(parent, [x, y]).map((partial) => toFunction(partial, [x, y])(a, b));
        const h = 1e-6;
        const size = 1 + Math.abs(f(a, b)) + Math.abs(dx) + Math.abs(dy);
        expect(Math.abs(dx - (f(a + h, b) - f(a - h, b)) / (2 * h))).toBeLessThan(1e-6 * size);
        expect(Math.abs(dy - (f(a, b + h) - f(a, b - h)) / (2 * h))).toBeLessThan(1e-6 * size);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each([
    ['if(x > 0, sqrt(x), 3 * x)', -1, 3],
    ['if(x >= 0, sqrt(x), 3 * x)', 4, 0.25],
    ['if(x == 2, x^2, x)', 2, 4],
    ['if(x < 2, x^2, x)', 2, 1],
    ['max(x, 2 * x, 1)', 3, 2],
    ['min(x, 2 * x, 1)', -3, 2],
    ['abs(3 * x)', -1, -3],
    ['x^3', -2, 12],
    ['x^0', 0, 0],
  ])('of %s at %d follow the branch that is taken (closed form: %d)', (text, at, slope) => {
    expect(toFunction(derivative(expression(text), x), [x])(at)).toBe(slope);
  });

  it('tell an affine formula from one that only has a constant slope', () => {
    expect(isAffine(expression('-(x * y - 2) / sqrt(y) + x'), x)).toBe(true);
    for (const text of ['x * x', 'y / x', 'x + if(x < 1, 0, 5)']) expect(isAffine(expression(text), x)).toBe(false);
  });
});

describe('compiled code', () => {
  it('holds none of the names that the user wrote', () => {
    expect(String(compile([expression('process * 2 + Phi(constructor)')], [x]))).not.toMatch(/process|constructor/);
  });

  it('is one function for formulas of the same shape', () => {
    expect(compile([expression('a * y - 1')], [x, y])).toBe(compile([expression('b*y-1')], [x, y]));
  });

  it('leaves a choice undefined where its condition is', () => {
    expect(toFunction(expression('if(sqrt(x) <= 1, 1, 2)'), [x])(-1)).toBeNaN();
  });
});
