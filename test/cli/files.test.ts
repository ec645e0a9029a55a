import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CALIBRATION, manyCases, PROBLEM } from '../report/campaigns.ts';
import { atRequest, COMMAND, filesIn, folderWith, gammacal, hooked } from './harness.ts';

describe('the campaign file', () => {
  it.each([
    ['absent', 'absent: cannot be read: there is no such file'],
    ['.', 'it is a folder'],
    ['latin1', 'latin1:2: the text is not valid UTF-8'],
    ['zip', 'the workbook is damaged'],
    ['misspelt', 'misspelt:3: variables.R.dist'],
  ])('is refused with its cause when it is %s', (file, words) => {
    const folder = folderWith({
      latin1: Buffer.from('version: 1\ntitle: béton\n', 'latin1'),
      zip: 'PK\x03\x04',
      misspelt: PROBLEM.replace('normal', 'nromal'),
    });
    const { status, stderr } = gammacal(folder, 'evaluate', file);
    expect(status).toBe(2);
    expect(stderr).toContain(words);
    expect(stderr).not.toContain('    at ');
  });

  it('may start with a byte-order mark', () => {
    expect(gammacal(folderWith({ c: `\ufeff${PROBLEM.trim()}` }), 'evaluate', 'c').stdout).toContain('β = 3.000');
  });

  it('is never overwritten, by whatever path it is reached', () => {
    const folder = folderWith({ 'result.json': PROBLEM });
    symlinkSync(folder, join(folder, 'link'), 'junction');
    const { status, stderr } = gammacal(folder, 'evaluate', 'result.json', '--out', 'link');
    expect(status).toBe(2);
    expect(stderr).toContain('would overwrite an input');
    expect(readFileSync(join(folder, 'result.json'), 'utf8')).toBe(PROBLEM);
  });
});

describe('output files', () => {
  it('are refused before the work where their place is taken', () => {
    const folder = folderWith({ c: PROBLEM, taken: '' });
    mkdirSync(join(folder, 'out/report.xlsx'), { recursive: true });
    expect(gammacal(folder, 'evaluate', 'c', '--out', 'taken')).toMatchObject({ status: 2, stdout: '' });
    expect(gammacal(folder, 'evaluate', 'c', '--out', 'out')).toMatchObject({ status: 2, stdout: '' });
  });

  it('all stay as they were, with no temporary file beside them, if one fails half way', () => {
    const folder = folderWith({ c: PROBLEM, 'report.xlsx': 'earlier', 'result.json': 'earlier' });
    const hook = atRequest('create', 'result.json', "throw new Error('stopped')");
    const { status, stderr } = hooked(folder, hook, 'evaluate', 'c', '--out', '.');
    expect([status, stderr]).toEqual([1, expect.stringContaining('stopped')]);
    expect(filesIn(folder)).toEqual({ c: PROBLEM, 'report.xlsx': 'earlier', 'result.json': 'earlier' });
  });
});

describe('the standard streams', () => {
  it('deliver a result far larger than a pipe holds', () => {
    const { stdout } = gammacal(folderWith({ c: manyCases(5000) }), 'evaluate', 'c', '--json');
    expect(JSON.parse(stdout).formats[0].cases[4999].beta).toBeCloseTo(4, 6);
  });

  it('may be closed early by their reader, and the files are still written', async () => {
    const cwd = folderWith({ c: manyCases(5000) });
    const child = spawn(process.execPath, [COMMAND, 'evaluate', 'c', '--json', '--out', 'out'], { cwd });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['report.docx', 'report.html', 'report.xlsx', 'result.json']);
  });

  it.each(['calibrate c', 'calibrate c --json', 'check c', 'check c --format \x1b[2J', 'check c --\x1b[2J'])(
    'carry no control character of the user in %j',
    (line) => {
      const campaign = CALIBRATION.replace('Tie', '"\\e[2J\\x9b"').replace('proposed', '"a\\e[2J\\rb"');
      const { stdout, stderr } = gammacal(folderWith({ c: campaign }), ...line.split(' '));
      expect(stdout + stderr).toContain('\\u001b');
      expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
    },
  );
});
