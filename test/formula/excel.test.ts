import { describe, expect, it } from 'vitest';
import * as arithmetic from '../../src/formula/arithmetic.ts';
import { toFunction } from '../../src/formula/compile.ts';
import { excelFormula, excelObstacle, isInExcel } from '../../src/formula/excel.ts';
import { apply, slot } from '../../src/formula/expression.ts';
import * as functions from '../../src/formula/functions.ts';
import { packSheets } from '../../src/report/spreadsheet/pack.ts';
import { cell } from '../../src/report/spreadsheet/sheet.ts';
import { edited, lacksLibreOffice, recalculated } from '../report/spreadsheet.ts';
import { expectNear } from '../support.ts';

const { add, subtract, multiply, divide, negate, power, abs, expm1 } = { ...arithmetic, ...functions };
const [a, b] = [slot(), slot()];
const printed = (expr) => excelFormula(expr, (one) => (one === a ? 'A1' : 'B1'));

/** By the order of operators in Excel's manual: negation, then ^ from the left, then * and /, then + and −. */
const BRACKETS = [
  ['-(A1^2)', negate(power(a, 2))],
  ['(-A1)^2', power(negate(a), 2)],
  ['A1^(-2)', power(a, -2)],
  ['IF(B1^2=0,1,A1^(B1^2))', power(a, power(b, 2))],
  ['A1-(B1-1)', subtract(a, subtract(b, 1))],
  ['A1/(B1*2)', divide(a, multiply(b, 2))],
  ['A1*B1+A1/B1-1', subtract(add(multiply(a, b), divide(a, b)), 1)],
  ['-A1*(-1E-7)', multiply(negate(a), -1e-7)],
  ['2*(EXP(A1)-1)', multiply(2, expm1(a))],
  ['_xlfn.GAMMA(A1+1)', functions.gamma(add(a, 1))],
] as const;

it.each(BRACKETS)('prints %s', (text, expr) => {
  expect(printed(expr)).toBe(text);
});

it("brackets an argument inside a function's own formula, unless it stands alone", () => {
  const operator = { name: 'f', excel: (x, y) => `MAX(${x}^2,${y},${y}*${x})` };
  expect(printed(apply(operator, add(a, b), negate(b)))).toBe('MAX((A1+B1)^2,-B1,(-B1)*(A1+B1))');
});

it('refuses more than 64 levels of functions', () => {
  const nested = (levels: number) => printed(Array.from({ length: levels }).reduce((expr) => abs(expr), a));
  expect(excelObstacle(nested(64))).toBeUndefined();
  expect(excelObstacle(nested(65))).toMatch(/64 functions/);
});

it('refuses a function of over 255 arguments', () => {
  const call = (count: number) => `IF(A1,MAX(${Array(count).fill('MIN(1,2)')}),",")`;
  expect(excelObstacle(call(255))).toBeUndefined();
  expect(excelObstacle(call(256))).toMatch(/255 arguments/);
});

it('refuses a formula of over 16384 bytes', () => {
  // In an xlsb file, as SheetJS reads it, a number with decimals takes 9 bytes and a plus sign 1.
  const terms = (count: number) => Array(count).fill('0.5').join('+');
  expect(excelObstacle(terms(1638))).toBeUndefined();
  expect(excelObstacle(terms(1639))).toMatch(/16384 bytes/);
});

it('refuses a number that Excel cannot read', () => {
  for (const value of [1e-310, -1e308]) expect(excelObstacle(printed(multiply(a, value)))).toMatch(/range of numbers/);
  for (const value of [3e-308, -9e307]) expect(excelObstacle(printed(multiply(a, value)))).toBeUndefined();
});

it('writes _xlfn before every function that Excel 2007 lacks', () => {
  // These are among the functions of ECMA-376 part 1, 18.17.7. Add another only if it is there too.
  const old = 'ABS ATAN COS EXP IF LN LOG10 MAX MIN NORMSDIST NORMSINV SIN SQRT TAN'.split(' ');
  const called = [...functions.OPERATORS.values()].flatMap(
    ({ excel }) => excel?.('', '', '', '').match(/[\w.]+(?=\()/g) ?? [],
  );
  expect(called).toContain('_xlfn.GAMMA');
  expect(called.filter((name) => !old.includes(name) && !name.startsWith('_xlfn.'))).toEqual([]);
});

it('refuses a formula that doubles 100 times, without writing it out', () => {
  expect(excelObstacle(printed(Array.from({ length: 100 }).reduce((expr) => add(expr, expr), a)))).toMatch(/8192/);
});

describe.skipIf(lacksLibreOffice)('LibreOffice', () => {
  it('computes every operator as the engine does', async () => {
    const arity = ({ name, evaluate }) => (functions.FUNCTIONS[name] ? functions.parametersOf(name) : evaluate).length;
    const calls = [...functions.OPERATORS.values()]
      .filter(isInExcel)
      .map((operator) => apply(operator, ...[a, b, 2, 3].slice(0, arity(operator))));
    const exprs = [...calls, ...BRACKETS.map(([, expr]) => expr)];
    const rows = [[cell(0.3), cell(1.7)], ...exprs.map((expr) => [{ ...cell(0), formula: printed(expr) }])];
    const bytes = await packSheets([{ name: 'Operators', widths: [9, 9], frozen: { rows: 0, columns: 0 }, rows }]);
    const [{ worksheets }] = await recalculated([await edited(bytes)]);
    for (const [k, expr] of exprs.entries())
      expectNear(worksheets[0].getCell(k + 2, 1).result, toFunction(expr, [a, b])(0.3, 1.7), 1e-12, printed(expr));
  });
});
