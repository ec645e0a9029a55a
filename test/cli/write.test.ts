import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { CALIBRATION, PROBLEM } from '../report/campaigns.ts';
import { folderWith, gammacal } from './harness.ts';

const filesUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.includes('.'))
    .sort();

it('writes the kinds that are named, in a folder of its own without --out', () => {
  const folder = folderWith({ c: PROBLEM });
  const { status, stderr } = gammacal(folder, 'evaluate', 'c', '--write', 'DOCX json', '--write', 'figures');
  expect([status, stderr]).toEqual([0, expect.stringContaining('has no plots')]);
  expect(filesUnder(folder)).toEqual(['results/c-evaluate/report.docx', 'results/c-evaluate/result.json']);
});

it('refuses a kind that it does not write, and a file in the place of figures/, before the work', () => {
  const folder = folderWith({ c: PROBLEM, figures: '' });
  const refusal = (words: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(gammacal(folder, 'evaluate', 'c', '--write', 'docx,pdf')).toMatchObject(refusal('writes no "pdf"'));
  expect(gammacal(folder, 'evaluate', 'c', '--write', 'figures', '--out', '.')).toMatchObject(refusal('figures'));
});

it('keeps the files of the same result, and moves those of another aside with nothing lost', () => {
  const folder = folderWith({ c: CALIBRATION });
  const run = (...args: string[]) => gammacal(folder, 'evaluate', 'c', '--format', 'today', '--out', '.', ...args);
  const figures = ['figures/today-by-component.png', 'figures/today-by-component.svg'];
  run('--write', 'json');
  writeFileSync(join(folder, 'report.docx'), 'edited');
  mkdirSync(join(folder, 'figures'));
  writeFileSync(join(folder, 'figures/own.svg'), '<svg/>');
  run('--write', 'figures');
  expect(filesUnder(folder)).toEqual(['figures/own.svg', ...figures, 'report.docx', 'result.json']);

  mkdirSync(join(folder, 'earlier-1'));
  expect(run('--write', 'html', '--set', 'V=0.3').stderr).toMatch(/moved report\.docx, .* to earlier-2.report\.docx/);
  const moved = [...figures, 'report.docx', 'result.json'].map((name) => `earlier-2/${name}`);
  expect(filesUnder(folder)).toEqual([...moved, 'figures/own.svg', 'report.html']);
  expect(readFileSync(join(folder, 'earlier-2/report.docx'), 'utf8')).toBe('edited');
});

it('lets report copy a result on request, and warns of another one beside its reports', () => {
  const stored = JSON.stringify(evaluate(PROBLEM));
  const folder = folderWith({ r: stored, 'result.json': 'another' });
  expect(gammacal(folder, 'report', 'r', '--write', 'docx').stderr).toContain('result.json differs from r');
  expect(gammacal(folder, 'report', 'r', '--write', 'json', '--out', 'o').status).toBe(0);
  const contents = ['result.json', 'o/result.json'].map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(contents).toEqual(['another', stored]);
});
