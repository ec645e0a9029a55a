import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const run = (data: string, ...flags: string[]) =>
  gammacal(folderWith({ 'data.csv': data }), 'fit', 'data.csv', ...flags);

/** Later releases may add fields and reword sentences. */
function kept(stored, key = '') {
  if (key === 'warnings' || key === 'notes') return expect.any(Array);
  if (key === 'reason') return expect.any(String);
  if (typeof stored === 'number') return expect.closeTo(stored, 5);
  if (stored === null || typeof stored !== 'object') return stored;
  if (Array.isArray(stored)) return stored.map((item) => kept(item));
  return Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, kept(value, name)]));
}

it('prints a line that a campaign accepts', () => {
  const { stdout, status } = run('8\n10\n12\n', '--dist', 'normal', '--method', 'moments');
  expect(status).toBe(0);
  const line = '  X: { dist: normal, mean: 10, cov: 0.2, fractile: 0.05 }';
  expect(stdout).toContain(line);
  const folder = folderWith({ 'study.yaml': `variables:\n${line}\nlimit_state: X - 4` });
  expect(JSON.parse(gammacal(folder, 'evaluate', 'study.yaml', '--json').stdout).formats[0].cases[0].beta).toBeCloseTo(
    3,
  );
});

it('refuses text among numbers, and lists it as skipped only when told to', () => {
  const data = 'id,f\na,10\nb,broke\nc,\nd,12\ne,17\n';
  expect(run(data)).toMatchObject({ status: 2, stderr: expect.stringMatching(/data.csv:3.*"broke" is not a number/) });
  const { stdout } = run(data, '--skip-text');
  expect(stdout).toContain('3 rows used, 2 skipped\n  1 row with text in f: 3\n  1 row with no value in f: 4');
});

it("lists a workbook's skipped rows as the sheet numbers them", async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Series 2').addRows([[], ['id', 'f'], ['a', 10], ['b', '-'], ['c', 12], ['d', 17]]);
  const folder = folderWith({ 'data.xlsx': new Uint8Array(await book.xlsx.writeBuffer()) });
  const { skipped, groups } = JSON.parse(gammacal(folder, 'fit', 'data.xlsx', '--json').stdout);
  expect(skipped).toEqual([{ reason: 'no value in f', rows: [4] }]);
  expect(groups[0].sample.mean).toBe(13);
});

it('shows what it took, and follows the flags that settle a reading', () => {
  const data = 'Mast\n7 28\n8 10\n-999 12\nM\n99 99';
  const { stdout } = run(data, '--header', '2', '--rows', '3-5', '--all-cells', '--missing', '-999', '--missing', 'M');
  expect(stdout).toContain('3 rows used, 2 skipped');
  expect(stdout).toContain('Header in line 2; values from line 3 to line 4: 8; 10; 12');
});

it('gives the notes as warnings beside JSON', () => {
  expect(run('g,f\nC24,8\nc24,9', '--by', 'g', '--json').stderr).toMatch(/warning: The groups "C24", "c24"/);
});

it('reads decimal commas', () => {
  const { groups } = JSON.parse(run('id;f\na;1,500\nb;2,500\nc;5,000\n', '--decimal', 'comma', '--json').stdout);
  expect(groups[0].sample.mean).toBe(3);
});

it.each([
  [[], 'Choose with --column: a, b'],
  [['--column', 'a', '--known-cov', '10'], '--known-cov: must be above 0'],
  [['--column', 'a', '--predicted', 'b'], 'must be above 0, not 0'],
])('refuses %j', (flags, words) => {
  expect(run('a,b\n1,2\n3,0\n', ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

it("plots every value and law, with the user's words as text", () => {
  const folder = folderWith({ 'data.csv': 'f<b>&\n10\n12\n17\n21\n' });
  expect(gammacal(folder, 'fit', 'data.csv', '--dist', 'normal,gamma', '--out', 'out').status).toBe(0);
  const svg = read(join(folder, 'out/fit.svg'));
  expect(svg).toContain('&lt;b&gt;&amp;');
  expect(svg).not.toMatch(/<b>|NaN|Infinity/);
  expect(svg.match(/<polyline/g)).toHaveLength(2);
  // One more stands in the legend.
  expect(svg.match(/<circle/g)).toHaveLength(5);
});

// The stored result is our own output. It guards the format; test/fit checks the numbers against scipy.
it('keeps every field of version 1, and exits with 3 for a group without a fit', () => {
  const flags = '--predicted model --by series --dist lognormal --known-cov 0.1 --json'.split(' ');
  const { stdout, status } = run(read('test/frozen/fit-v1.csv'), ...flags);
  expect(JSON.parse(stdout)).toMatchObject(kept(JSON.parse(read('test/frozen/fit-v1.json'))));
  expect(status).toBe(3);
});
