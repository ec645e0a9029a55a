import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { manyCases, PROBLEM } from '../report/campaigns.ts';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

it('writes the cases of a large campaign as CSV, and removes them after a small one', { timeout: 120_000 }, () => {
  const folder = folderWith({ 'large.yaml': manyCases(250_001), 'small.yaml': PROBLEM });
  expect(gammacal(folder, 'evaluate', 'large.yaml', '--out', 'o').status).toBe(0);
  expect(read(join(folder, 'o/cases.csv')).trimEnd().split('\n')).toHaveLength(250_002);
  expect(gammacal(folder, 'evaluate', 'small.yaml', '--out', 'o').stderr).toMatch(/removed o.cases\.csv/);
  expect(readdirSync(join(folder, 'o')).sort()).toEqual(['report.html', 'report.xlsx', 'result.json']);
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
