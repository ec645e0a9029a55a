import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { filesInMemory } from '../../src/campaign/read/files.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { casesCsv, isCasesCsv } from '../../src/report/csv.ts';
import { documentOf } from '../../src/report/document/index.ts';
import { recordOf } from '../../src/report/document/record.ts';
import { tablesSheet } from '../../src/report/spreadsheet/tables.ts';
import { runStudy } from '../../src/studies/calibrate.ts';
import { runDesignValues } from '../../src/studies/design-values/study.ts';
import { Faults } from '../../src/util/fault.ts';
import { read, reportDataOf } from '../support.ts';
import { CALIBRATION, manyCases, NEVER_FAILS, PROBLEM } from './campaigns.ts';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const near = (value) => expect.closeTo(value, 3);

function study(text, options = {}, file = undefined, mode = 'calibrate') {
  return reportDataOf(
    runStudy(readCampaign(text, new Faults(), { file, readFile: filesInMemory(options.files) }), mode, options),
  );
}

async function rowsOf(name, run) {
  const { tables } = documentOf({ ...run, record: await recordOf(run) }).find(({ title }) => title === name);
  const [sheet] = tablesSheet(name, tables);
  return [...sheet.rows].map((row) => row.map(({ value }) => value));
}

it('resolves a model once where all cases agree, by component where they differ, and else as a range', async () => {
  const text = `
variables:
  R: { dist: normal, mean: 10, cov: V }
  S: { dist: normal, mean: 4, sd: 1, fractile: 0.95 }
  T: { dist: normal, mean: m, cov: 0.1 }
limit_state: R - S - T
cases: { m: [1, 2] }
components: { a: { let: { V: 0.1 } }, b: { let: { V: 0.2 } } }`;
  const rows = (await rowsOf('Models', study(text, {}, undefined, 'evaluate'))).slice(5);
  expect(rows.map((row) => row.slice(0, 7))).toEqual([
    ['R', 'a', 'normal', 10, 0.1, 10, 'mean: 10, cov: V'],
    ['R', 'b', 'normal', 10, 0.2, 10, 'mean: 10, cov: V'],
    // 4 + Φ⁻¹(0.95) = 5.645
    ['S', 'all', 'normal', 4, 0.25, near(5.645), expect.stringContaining('fractile: 0.95')],
    ['T', 'all', 'normal', '1 to 2', 0.1, '1 to 2', 'mean: m, cov: 0.1'],
  ]);
});

it('shows the values that were set, in the models and beside the formulas', async () => {
  const campaign = readCampaign(CALIBRATION, new Faults());
  for (const run of [
    study(CALIBRATION, { set: { V: 0.3 } }),
    reportDataOf(runDesignValues(campaign, { set: { V: 0.3 } })),
  ]) {
    expect((await rowsOf('Models', run))[5].slice(0, 5)).toEqual(['S', 'all', 'normal', 1, 0.3]);
    expect(await rowsOf('Checks', run)).toContainEqual(['this run', 'V', 0.3]);
  }
});

it('states the checks, the factors and the weights', async () => {
  const run = study(`${CALIBRATION}cases: { k: [1, 2] }\ncomponents: { a: { weight: 3 }, b: {} }`);
  const checks = await rowsOf('Checks', run);
  expect(checks).toContainEqual(['campaign', 'tension', 'z / γM >= γ * S.k']);
  expect(checks).toContainEqual(['format today', 'γ', '1.5, fixed']);
  const components = await rowsOf('Components', run);
  expect(components).toContainEqual(['a', 2, 'k', 3, 0.75]);
  expect(components.filter((row) => row[2] === '1, 2')).toEqual([['all', 'k', '1, 2', '1/2 each']]);
});

it('gives the sensitivities', async () => {
  // γ = 1 + 4 V, so 1 % more V adds 0.008.
  const rows = await rowsOf('Sensitivities', study(CALIBRATION));
  expect(rows.find(([, assumption]) => assumption === 'CoV of S').at(-1)).toEqual(near(0.008));
});

it('records the command without the folder, and the version of the package', async () => {
  const options = { formats: ['proposed'], set: { V: 0.25 }, optimumOnly: true };
  expect(await recordOf(study(CALIBRATION, options, 'some/where/my tie.yaml'))).toMatchObject({
    version: JSON.parse(read('package.json')).version,
    command: 'gammacal calibrate "my tie.yaml" --format proposed --set V=0.25 --method form --optimum-only',
    campaign: { name: 'my tie.yaml', sha256: sha256(CALIBRATION), text: CALIBRATION },
  });
});

it('records the call, and the hash of each file that was read', async () => {
  const own = 'version: 1\nvariables:\n  own/load: { title: Load, source: Ours, dist: normal, mean: 1, cov: 0.1 }\n';
  const record = await recordOf(
    study(`${CALIBRATION}catalogue: own.yaml`, { set: { V: 0.25 }, files: { 'own.yaml': own, unread: '' } }),
  );
  expect(record.command).toBe('calibrate(campaign, { set: {"V":0.25}, files })');
  expect(record.files).toEqual([{ name: 'own.yaml', sha256: sha256(own) }]);
});

it('holds the whole campaign, with its indentation and a line too long for a cell', async () => {
  const text = `${CALIBRATION}# ${'𝛾x'.repeat(20_000)}\n`;
  const rows = await rowsOf('Record', study(text));
  const lines = rows.slice(rows.findIndex(([first]) => first === 'line') + 1);
  expect(lines.map(([line, piece]) => (line === 'continued' ? '' : '\n') + (piece ?? '')).join('')).toBe(`\n${text}`);
  expect(lines.every(([, piece]) => (piece ?? '').length <= 32_767 && (piece ?? '').isWellFormed())).toBe(true);
});

const csvOf = (text) => [...casesCsv(study(text, {}, undefined, 'evaluate').result)];

it('streams every case as CSV for Excel', () => {
  const chunks = csvOf(manyCases(3000));
  const lines = chunks.join('').trimEnd().split('\n');
  expect(chunks.length).toBeGreaterThan(3);
  expect(lines[0]).toBe('\ufeffformat,component,m,weight,design,check,target β,β,pf,status,reason,α R,x* R');
  expect(lines).toHaveLength(3001);
  expect(Number(lines[3000].split(',')[7])).toEqual(near(4));
  expect([lines[0], 'format,component,weight'].map(isCasesCsv)).toEqual([true, false]);
});

it('keeps names as text in the CSV, and gives a reason in place of a missing β', () => {
  expect(csvOf(`${PROBLEM}components: { '=1+1,"x"': {} }`).join('')).toContain(`\ndefault,"'=1+1,""x""",1,`);
  expect(csvOf(NEVER_FAILS).join('')).toMatch(/\ndefault,default,1,,,,,,[a-z-]+,.+\n$/);
});
