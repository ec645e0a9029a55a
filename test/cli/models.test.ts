import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const FILES = {
  'own.yaml': read('test/frozen/catalogue-v1.yaml'),
  'study.yaml':
    'catalogue: own.yaml\ntarget: { use: own/bridges }\nlimit_state: 5 - S\nvariables:\n  S: { use: own/snow, altitude: 600, cov: 0.3 }',
};

it('searches the catalogue, and shows one entry in full', () => {
  const folder = folderWith(FILES);
  const { entries } = JSON.parse(gammacal(folder, 'models', 'proqua', 'snow', '--json').stdout);
  expect(entries.map(({ id }) => id)).toEqual(['proqua/snow-1y', 'proqua/snow-50y']);
  expect(gammacal(folder, 'models', 'own/snow', '--catalogue', 'own.yaml').stdout).toMatch(
    /Table 2.*altitude in m.*unfavourable/s,
  );
  expect(gammacal(folder, 'models', 'proqua/wnd-50y')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('proqua/wind-50y'),
  });
});

it('finds a catalogue beside the campaign, and reports sources and overrides', async () => {
  const folder = folderWith(FILES);
  const { stdout } = gammacal(folderWith(), 'evaluate', '--details', join(folder, 'study.yaml'), '--out', folder);
  expect(stdout).toMatch(/target: own\/bridges.*overridden: cov: 0.3.*An example committee/s);
  const book = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'report.xlsx'));
  expect(book.getWorksheet('Sources')?.getRow(6).values).toEqual(
    expect.arrayContaining(['own/snow', 'altitude: 600', 'cov: 0.3']),
  );
});
