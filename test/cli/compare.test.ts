import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { campaign, optimum } from '../compare/problem.ts';
import { folderWith, gammacal } from './harness.ts';

const FILES = {
  'a.json': JSON.stringify(campaign()),
  'b.json': JSON.stringify(campaign({ target: 4.3, VR: 0.15 })),
  'infeasible.json': JSON.stringify(campaign({}, { constraints: ['min_beta >= 20'] })),
  'old.json': readFileSync('test/frozen/result-v1.json'),
  'old.yaml': readFileSync('test/frozen/campaign-v1.yaml'),
  'sweep.json': readFileSync('test/frozen/sweep-v1.json'),
};

it("compares a result's folder with a campaign, and sets the reports of another comparison aside", () => {
  const folder = folderWith(FILES);
  gammacal(folder, 'calibrate', 'a.json', '--write', 'json', '--out', 'stored');
  const { status, stdout } = gammacal(folder, 'compare', 'stored', 'b.json', '--out', 'out');
  expect(status).toBe(0);
  expect(stdout).toContain(
    `γ rises from ${optimum({}).toFixed(3)} to ${optimum({ target: 4.3, VR: 0.15 }).toFixed(3)}.`,
  );
  const written = ['comparison.docx', 'comparison.html', 'comparison.json', 'comparison.xlsx'];
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(written);

  const again = gammacal(folder, 'compare', 'b.json', 'a.json', '--out', 'out', '--write', 'json,figures', '--json');
  expect(again.stdout).toBe(readFileSync(join(folder, 'out/comparison.json'), 'utf8'));
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['comparison.json', 'earlier-1', 'figures']);
  expect(readdirSync(join(folder, 'out/figures'))).toContain('shares-of-factors-default.png');
});

it('says how to supply the campaign of an earlier result, and takes it', () => {
  const folder = folderWith(FILES);
  const without = gammacal(folder, 'compare', 'old.json', 'old.yaml', '--format', 'today');
  expect(without).toMatchObject({ status: 0, stderr: expect.stringContaining('add --campaign-a FILE.') });
  const supplied = gammacal(folder, 'compare', 'old.json', 'old.yaml', '--format', 'today', '--campaign-a', 'old.yaml');
  expect(supplied.stdout).toContain('A and B have the same inputs. No factor and no β moves.');
});

it('ends with 3 where a side has no answer, and with 2 for bad input', () => {
  const folder = folderWith(FILES);
  const failed = gammacal(folder, 'compare', 'a.json', 'infeasible.json');
  expect(failed).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('no trustworthy answer in B (infeasible)'),
  });
  const refused = gammacal(folder, 'compare', 'a.json', 'sweep.json');
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('sweep.json: it is a sweep') });
});

it('never writes over an input', () => {
  const folder = folderWith(FILES);
  mkdirSync(join(folder, 'out'));
  writeFileSync(join(folder, 'out/comparison.json'), FILES['b.json']);
  const { status, stderr } = gammacal(folder, 'compare', 'a.json', 'out/comparison.json', '--out', 'out');
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('would overwrite an input') });
  expect(readFileSync(join(folder, 'out/comparison.json'), 'utf8')).toBe(FILES['b.json']);
});
