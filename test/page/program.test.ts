import { expect, it } from 'vitest';
import { LIVE_OPERATORS } from '../../src/calibration/live/types.ts';
import { divide, ifAtMost, min, power } from '../../src/formula/arithmetic.ts';
import { slot } from '../../src/formula/expression.ts';
import { OPERATORS, toProgram, toRunnable } from '../../src/report/page/trial/program.ts';

it('knows every operator that a live formula may hold', () => {
  expect([...OPERATORS.keys()].sort()).toEqual([...LIVE_OPERATORS].sort());
});

it('runs a program that has been through JSON, infinite constants too', () => {
  const [x, y] = [slot(), slot()];
  const program = toProgram([ifAtMost(x, y, power(x, 3), divide(x, y)), min(y, Infinity)], [x, y]);
  const run = toRunnable(JSON.parse(JSON.stringify(program)));
  expect([...run(Float64Array.of(2, 5))]).toEqual([8, 5]);
  expect([...run(Float64Array.of(6, 4))]).toEqual([1.5, 4]);
});
