import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { manyCases, PROBLEM } from '../report/campaigns.ts';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

it('writes the cases of a large campaign as CSV, and removes them after a small one', { timeout: 120_000 }, () => {
  const folder = folderWith({ 'large.yaml': manyCases(250_001), 'small.yaml': PROBLEM });
  expect(gammacal(folder, 'evaluate', 'large.yaml', '--out', 'o').status).toBe(0);
  expect(read(join(folder, 'o/cases.csv')).trimEnd().split('\n')).toHaveLength(250_002);
  expect(gammacal(folder, 'evaluate', 'small.yaml', '--out', 'o').stderr).toMatch(/removed o.cases\.csv/);
  expect(readdirSync(join(folder, 'o')).sort()).toEqual(['report.docx', 'report.html', 'report.xlsx', 'result.json']);
});

it("leaves a user's own cases.csv alone", () => {
  const folder = folderWith({ 'a.yaml': PROBLEM, 'cases.csv': 'name,weight\nbeam,1\n' });
  expect(gammacal(folder, 'evaluate', 'a.yaml', '--out', '.').status).toBe(0);
  expect(existsSync(join(folder, 'cases.csv'))).toBe(true);
});

it('does not overwrite a file that the campaign reads', () => {
  const own = '{ "version": 1, "source": "Ours", "targets": { "own/a": { "title": "A", "beta": 4, "period": 1 } } }';
  const folder = folderWith({ 'a.yaml': `${PROBLEM}catalogue: result.json`, 'result.json': own });
  const { status, stderr } = gammacal(folder, 'evaluate', 'a.yaml', '--out', '.');
  expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
  expect(read(join(folder, 'result.json'))).toBe(own);
});

describe('the terminal says where a report loses its live cells to a size limit', () => {
  const TIE = {
    variables: { U: { dist: 'normal', mean: 0, sd: 1 } },
    design: 'z',
    limit_state: 'z - U',
    checks: { c: 'z >= 2 * γ' },
    factors: { γ: 1.5 },
  };
  const cases = (count) => ({ m: { from: 0, to: 1e-3, count } });
  const doublings = Object.fromEntries(Array.from({ length: 10 }, (_, k) => [`f${k + 1}`, `(f${k} + f${k}) / 2`]));
  const sizes = Array.from({ length: 2000 }, (_, k) => (k + 1) / 1000 + 2);

  function warningsOf(changes) {
    const folder = folderWith({ 'a.json': JSON.stringify({ ...TIE, ...changes }) });
    const { status, stderr } = gammacal(folder, 'evaluate', 'a.json', '--out', 'o');
    expect(status, stderr).toBe(0);
    return stderr.split('\n').filter((line) => line.includes('cannot follow other factors'));
  }

  it.each([
    [
      'cases',
      { cases: cases(10_001), formats: { a: {}, b: {} } },
      /workbook and the page, formats a, b .* 20000 cases/,
    ],
    ['pieces of a table', { limit_state: 'z + if(z > 3.1, 1, 0) - U' }, /workbook and the page, format .* abruptly/],
    ['cells', { cases: cases(1200), design: { name: 'z', values: sizes } }, /the workbook, format .* 2000000 cells/],
    ['a formula', { let: { f0: 'γ', ...doublings }, checks: { c: 'z >= 2 * f10' } }, /the workbook, format .* 8192/],
  ])('of %s', { timeout: 60_000 }, (_, changes, warning) => {
    expect(warningsOf(changes)).toEqual([expect.stringMatching(warning)]);
  });

  it('and not where the cells are live, or there is no factor to follow', { timeout: 60_000 }, () => {
    expect(warningsOf({})).toEqual([]);
    expect(warningsOf({ cases: cases(20_001), factors: {}, checks: { c: 'z >= 3' } })).toEqual([]);
  });
});
