import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FILES, SETTINGS, typed } from '../campaign/sheets-support.ts';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const SLOW = { timeout: 120_000 };

describe('gammacal init --from', SLOW, () => {
  it('converts through every form and folder, and still finds the files that the campaign names', () => {
    const folder = folderWith({ ...FILES, 'a.yaml': read('test/frozen/workbook-v1.yaml') });
    const outline = (file: string) => JSON.parse(gammacal(folder, 'check', file, '--json').stdout).formats;
    const first = gammacal(folder, 'init', '--from', 'a.yaml', '--out', 'deep/er/b.xlsx');
    expect(first.stderr).toContain('is now named as ../../members.csv');
    const second = gammacal(folder, 'init', '--from', 'deep/er/b.xlsx', '--out', 'deep/c.json');
    expect(second.stderr).toContain('other sheets are left out');
    gammacal(folder, 'init', '--from', 'deep/c.json', '--out', 'd.yaml');
    expect(outline('d.yaml')).toEqual(outline('a.yaml'));
  });

  it.each([
    [['--from', 'a.xlsx', '--out', './a.xlsx', '--force'], 'would overwrite the campaign'],
    [['--from', 'a.xlsx', '--out', 'b.yaml'], '--force'],
    [['--from', 'a.xlsx'], 'needs --out'],
    [['lrfd', '--from', 'a.xlsx', '--out', 'c.yaml'], 'exclude each other'],
    [['lrfd', '--out', 'a.xlsx'], '--force'],
    [['--from', 'b.yaml', '--out', 'c.xlsx'], 'b.yaml:1'],
  ])('refuses %j and changes nothing', (args, message) => {
    const folder = folderWith({ 'a.xlsx': typed(), 'b.yaml': 'mine' });
    expect(gammacal(folder, 'init', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(readdirSync(folder)).toEqual(['a.xlsx', 'b.yaml']);
    expect([read(join(folder, 'b.yaml')), readFileSync(join(folder, 'a.xlsx'))]).toEqual([
      'mine',
      Buffer.from(typed()),
    ]);
  });
});

describe('a line break in a title', SLOW, () => {
  it('is shown as one, although Excel stores it with a carriage return', () => {
    const folder = folderWith({ 'a.xlsx': typed({ Settings: [...SETTINGS, ['title', 'Steel_x000D_\ntie']] }) });
    expect(gammacal(folder, 'evaluate', 'a.xlsx').stdout).toMatch(/^Steel\ntie\n/);
  });

  it('is not converted if the workbook would give another', () => {
    const folder = folderWith({ 'a.yaml': 'title: "Steel\\rtie"' });
    const { status, stderr } = gammacal(folder, 'init', '--from', 'a.yaml', '--out', 'a.xlsx');
    expect([status, readdirSync(folder)]).toEqual([2, ['a.yaml']]);
    expect(stderr).toContain('title: This cannot be written to a workbook');
  });
});

describe('a workbook from a template', SLOW, () => {
  it('is taken by every command, and its hash and YAML are recorded', () => {
    const folder = folderWith();
    expect(gammacal(folder, 'init', 'material-factor', '--out', 'a.xlsx').status).toBe(0);
    for (const [command, ...flags] of [
      ['check'],
      ['evaluate'],
      ['design-values'],
      ['sweep', '--vary', 'target=3.8'],
      ['calibrate'],
    ])
      expect(gammacal(folder, command, 'a.xlsx', ...flags).status, command).toBe(0);
    const page = read(join(folder, 'results/a/report.html'));
    expect(page).toContain(
      createHash('sha256')
        .update(readFileSync(join(folder, 'a.xlsx')))
        .digest('hex'),
    );
    expect(page).toContain('\nlimit_state: ');
    expect(page).toMatch(/target \(sheet Settings, cell C\d+\)/);
    expect(page).not.toMatch(/>variables\.\w/);
  });
});
