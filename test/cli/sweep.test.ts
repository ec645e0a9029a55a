import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { CALIBRATION } from '../report/campaigns.ts';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

// Closed form: γ = 1 + target × V up to its bound 3, and today β = 0.5 / V.
function run(flags: string, campaign = CALIBRATION) {
  const folder = folderWith({ c: campaign });
  return { folder, ...gammacal(folder, 'sweep', 'c', ...flags.split(' ')) };
}

describe('gammacal sweep', () => {
  it('prints a grid of each calibrated factor, or of β where there is none, and writes no files', () => {
    const { stdout, status, folder } = run('--vary V=0.1:0.2:2 --vary target=3,4');
    expect(stdout).toMatch(/proposed: γ against V.*\n.*3 +4\n.*\n +0\.1 +1\.3000 +1\.4000\n +0\.2 +1\.6000 +1\.8000\n/);
    expect(stdout).toMatch(/today: least β against V.*\n.*\n.*\n +0\.1 +5\.000 +5\.000\n/);
    expect([status, readdirSync(folder)]).toEqual([0, ['c']]);
  });

  it('marks failures and bounds in every output, and exits with 3', async () => {
    const { stdout, stderr, status, folder } = run('--format proposed --vary V=-0.1,0.2,0.6 --out o');
    expect(status).toBe(3);
    expect(stdout).toMatch(/-0\.1 +invalid.*\n +0\.2 +1\.8000 .*\n +0\.6 +3\.0000!/);
    expect(stderr).toContain('format proposed, at V = -0.1: c:');
    expect(read(join(folder, 'o/sweep.csv'))).toMatch(/^\ufeffformat,V,status,γ,γM,.*\nproposed,-0\.1,invalid,,/);
    expect(JSON.parse(read(join(folder, 'o/sweep.json'))).formats[0].points).toHaveLength(3);
    const [table, points] = (await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'o/sweep.xlsx'))).worksheets;
    const cells = ['B5', 'B6', 'B7'].map((address) => table.getCell(address));
    expect(cells.map(({ value }) => value)).toEqual(['invalid', expect.closeTo(1.8, 5), expect.closeTo(3, 6)]);
    expect(cells[2].numFmt).toBe('0.0000"!"');
    expect(points.getCell('D3').value).toBeCloseTo(1.8, 5);
  });

  it('gives rounded factors before the optimum, and marks those that are not determined', () => {
    const stepped = run('--format proposed --vary V=0.21', CALIBRATION.replace('max: 3', 'max: 3, step: 0.1'));
    expect(stepped.stdout).toMatch(/0\.21 +1\.80 +3\.810 .*before rounding.*0\.21 +1\.8400 +4\.000 /s);
    const product = run('--format proposed --vary V=0.2', CALIBRATION.replace('γM: 1', 'γM: { value: 1, min: 0.5 }'));
    expect(product.stdout).toMatch(/0\.2 +[\d.]+\? +[\d.]+\? /);
  });

  it('keeps a name that looks like a formula as text in CSV', () => {
    const { stdout } = run('--vary V=0.1 --evaluate --csv', CALIBRATION.replace('today:', `'=SUM(1,"2")':`));
    expect(stdout.split('\n')[1]).toMatch(/^"'=SUM\(1,""2""\)",0\.1,evaluated,1\.5,1,4,/);
  });

  it.each([
    ['--evaluate', '--vary'],
    ['--vary V=1:2', 'FROM:TO:COUNT'],
    ['--vary V=0,05', 'decimal point'],
    ['--vary V=1 --vary V=2', 'varied twice'],
    ['--vary V=1 --csv --json', 'cannot be used with'],
  ])('refuses %s', (flags, message) => {
    expect(run(flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
