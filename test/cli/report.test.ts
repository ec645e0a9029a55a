import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { check, evaluate } from '../../src/index.ts';
import { CALIBRATION, NEVER_FAILS, PROBLEM } from '../report/campaigns.ts';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const frozen = (name: string) => resolve('test/frozen', name);
const STORED = JSON.stringify(evaluate(CALIBRATION));

/** A workbook's properties hold the time at which it was written. */
function reportsIn(folder: string) {
  const parts = unzipSync(readFileSync(join(folder, 'report.xlsx')), {
    filter: ({ name }) => name !== 'docProps/core.xml',
  });
  const texts = Object.entries(parts).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]);
  return {
    ...Object.fromEntries(texts),
    page: read(join(folder, 'report.html')),
    word: readFileSync(join(folder, 'report.docx'), 'base64'),
  };
}

describe('report', () => {
  it.each([
    'calibrate c --set V=0.3',
    'evaluate c --method sampling --cov 0.1 --seed 3 --format proposed',
    'design-values c',
    'evaluate book.xlsx',
  ])('writes the files of %s again, without the campaign', (line) => {
    const folder = folderWith({ c: CALIBRATION, 'book.xlsx': readFileSync('templates/load-factors.xlsx') });
    gammacal(folder, ...line.split(' '), '--out', '.');
    const elsewhere = folderWith({ 'kept.json': readFileSync(join(folder, 'result.json')) });
    expect(gammacal('.', 'report', join(elsewhere, 'kept.json'))).toMatchObject({ status: 0, stdout: '' });
    expect(reportsIn(elsewhere)).toEqual(reportsIn(folder));
  });

  it("reads a byte-order mark, and the UTF-16 of PowerShell's >", () => {
    const marked = `\ufeff${STORED}\r\n`;
    const folder = folderWith({ plain: STORED, marked, wide: Buffer.from(marked, 'utf16le') });
    const [plain, ...others] = ['plain', 'marked', 'wide'].map((name) => {
      expect(gammacal(folder, 'report', name).status).toBe(0);
      return reportsIn(folder);
    });
    expect(others).toEqual([plain, plain]);
  });

  it('reports the frozen result that holds its campaign', () => {
    const { status, stderr } = gammacal(folderWith(), 'report', frozen('result-record-v1.json'), '--out', '.');
    expect([status, stderr]).toEqual([0, 'wrote report.xlsx\nwrote report.html\nwrote report.docx\n']);
  });

  it('says what a result of release 0.1.0 lacks, and reports it whole beside its campaign', () => {
    const folder = folderWith();
    const alone = gammacal(folder, 'report', frozen('result-0.1.0.json'), '--out', '.');
    expect(alone).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/lack the stochastic.*\n.*report .* CAMPAIGN/),
    });
    const whole = gammacal(folder, 'report', frozen('result-0.1.0.json'), frozen('campaign-v1.yaml'), '--out', '.');
    expect([whole.status, whole.stderr]).toEqual([0, 'wrote report.xlsx\nwrote report.html\nwrote report.docx\n']);
    expect(read(join(folder, 'report.html'))).toContain('Stochastic models');
  });

  it.each([
    ['a campaign that gives other numbers', STORED, ['c'], 'does not give this result again'],
    ['a format without an answer', JSON.stringify(evaluate(NEVER_FAILS)), [], 'no trustworthy answer'],
  ])('exits with 3 for %s, and still writes', (_, result, beside, words) => {
    const folder = folderWith({ r: result, c: CALIBRATION.replace('V: 0.2', 'V: 0.25') });
    const { status, stderr } = gammacal(folder, 'report', 'r', ...beside, '--out', 'out');
    expect([status, stderr]).toEqual([3, expect.stringContaining(words)]);
    expect(readdirSync(join(folder, 'out'))).toEqual(['report.docx', 'report.html', 'report.xlsx']);
  });

  it('removes the cases.csv of an earlier, larger run', () => {
    const folder = folderWith({ r: STORED, 'cases.csv': '\ufeffformat,component,weight,β,pf,status,reason\n' });
    expect(gammacal(folder, 'report', 'r').stderr).toContain('removed cases.csv');
  });

  it.each([
    ['a result that is cut short', { r: STORED.slice(0, 200) }, 'r', 'r: it is not JSON'],
    ['an empty file', { r: '' }, 'r', 'r: it is not JSON'],
    ['a campaign', { r: PROBLEM }, 'r', 'any campaign after it'],
    ['a campaign in JSON', { r: '{ "version": 1, "limit_state": "R" }' }, 'r', 'not a result'],
    ['a workbook', { r: readFileSync('templates/load-factors.xlsx') }, 'r', 'it is a workbook'],
    ['a sweep', { r: read(frozen('sweep-v1.json')) }, 'r', 'not a result'],
    ['a fit', { r: read(frozen('fit-v1.json')) }, 'r', 'not a result'],
    ['an outline', { r: JSON.stringify(check(CALIBRATION)) }, 'r', 'not a result'],
    ['a stream with no --out', {}, '/dev/stdin', 'Name one with --out'],
    ['to overwrite the result', { 'report.html': STORED }, 'report.html', 'would overwrite an input'],
    [
      'to overwrite the campaign',
      { r: STORED, 'report.xlsx': CALIBRATION },
      'r report.xlsx',
      'would overwrite an input',
    ],
  ])('refuses %s', (_, files, line, words) => {
    const folder = folderWith(files);
    const { status, stderr } = gammacal(folder, 'report', ...line.split(' '));
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  });
});
