// The property is the definition of an enclosure: no value within the box lies outside it.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { add, divide, ifAtMost, max, min, multiply, negate, subtract } from '../../src/formula/arithmetic.ts';
import { toVectorFunction } from '../../src/formula/compile.ts';
import { enclosure } from '../../src/formula/enclosure.ts';
import { constant, slot } from '../../src/formula/expression.ts';
import { call, FUNCTIONS, PUBLIC_FUNCTIONS, power } from '../../src/formula/functions.ts';

const [x, y] = [slot(), slot()];
const number = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);

function boundsOf(formula, ends) {
  const box = new Map([x, y].map((variable, i) => [variable, ends[i].map(constant)]));
  return [...toVectorFunction(enclosure(formula, box), [])(new Float64Array(0))];
}

it('bounds a product and a quotient by their corners, and gives up across a pole', () => {
  expect(
    boundsOf(subtract(multiply(x, y), 1), [
      [2, -1],
      [3, 4],
    ]),
  ).toEqual([-5, 7]);
  expect(
    boundsOf(divide(x, y), [
      [1, 2],
      [-4, -2],
    ]),
  ).toEqual([-1, -0.25]);
  expect(
    boundsOf(divide(x, y), [
      [1, 2],
      [-1, 1],
    ]),
  ).toEqual([-Infinity, Infinity]);
});

it('never leaves out a value of any formula', () => {
  const binary = fc.constantFrom(add, subtract, multiply, divide, min, max, power, (a, b) =>
    ifAtMost(a, b, negate(b), a),
  );
  const unary = fc.constantFrom(...PUBLIC_FUNCTIONS.filter((name) => !FUNCTIONS[name].parameters));
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constantFrom(x, y, x, y), number.map(constant)),
      fc.tuple(binary, tie('formula'), tie('formula')).map(([join, a, b]) => join(a, b)),
      fc.tuple(unary, tie('formula')).map(([name, a]) => call(name, a)),
    ),
  }));
  const ends = fc.tuple(number, number);
  let finite = 0;
  const holds = fc.property(formula, fc.tuple(ends, ends), (root, box) => {
    const [lower, upper] = boundsOf(root, box);
    const valueAt = toVectorFunction([root], [x, y]);
    if (Number.isFinite(lower + upper)) finite++;
    for (let k = 0; k < 25; k++) {
      const point = [k % 5, Math.floor(k / 5)].map((step, i) => (box[i][0] * (4 - step) + box[i][1] * step) / 4);
      const [value] = valueAt(Float64Array.from(point));
      const slack = 1e-9 * (1 + Math.abs(value));
      expect(value < lower - slack || value > upper + slack).toBe(false);
    }
  });
  fc.assert(holds, { seed: 15, numRuns: 1500 });
  expect(finite).toBeGreaterThan(700);
});
