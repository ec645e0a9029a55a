import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { filesInMemory } from '../../src/campaign/read/files.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { openCampaignWorkbook } from '../../src/campaign/sheets/index.ts';
import { checkReadsBack } from '../../src/campaign/sheets/read-back.ts';
import { calibrate } from '../../src/index.ts';
import { Faults } from '../../src/util/fault.ts';
import { lacksLibreOffice, open, savedAgain } from '../report/spreadsheet.ts';
import { read, refusal } from '../support.ts';
import { FILES, meaning, toWorkbook } from './sheets-support.ts';

const EVERY_KIND = 'test/frozen/workbook-v1.yaml';
const CAMPAIGNS = ['calibrations', 'templates']
  .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
  .filter((path) => path.endsWith('.yaml'))
  .concat(EVERY_KIND, 'test/frozen/campaign-v1.yaml');
const CALIBRATED = /load-factors|compare-formats|combination-factor\.|campaign-v1/;

describe('a campaign written as a workbook', () => {
  it.skipIf(lacksLibreOffice)(
    'is the same campaign after LibreOffice has saved it, and again as YAML',
    { timeout: 240_000 },
    async () => {
      const written = await Promise.all(CAMPAIGNS.map((path) => toWorkbook(read(path))));
      for (const [index, bytes] of (await savedAgain(written)).entries()) {
        const path = CAMPAIGNS[index];
        const opened = openCampaignWorkbook(bytes);
        expect(opened.text, path).toBe(openCampaignWorkbook(written[index]).text);
        expect(meaning(opened), path).toEqual(meaning(read(path)));
        expect(meaning(opened.text), path).toEqual(meaning(read(path)));
        if (CALIBRATED.test(path)) expect(calibrate(bytes).formats, path).toEqual(calibrate(read(path)).formats);
      }
    },
  );

  it.each([
    ['test/frozen/workbook-v1.xlsx', EVERY_KIND],
    ['templates/load-factors.xlsx', 'templates/load-factors.yaml'],
  ])('%s says what %s says', (workbook, yaml) => {
    expect(meaning(openCampaignWorkbook(readFileSync(workbook)))).toEqual(meaning(read(yaml)));
  });

  it('has text cells and drop-down lists in its empty rows too, and comments as notes', async () => {
    const book = await open(await toWorkbook('let:\n  a: "1 # text"\n  b: 2 # why'));
    const sheet = book.getWorksheet('Definitions');
    expect([sheet.getCell('D4').value, sheet.getCell('D5').value]).toEqual([null, 'why']);
    expect(sheet.getCell('C50').numFmt).toBe('@');
    expect(book.getWorksheet('Variables').getCell('C50').dataValidation.type).toBe('list');
  });

  it('prints its headings on every page, and no page of empty rows', async () => {
    for (const sheet of (await open(await toWorkbook(read(EVERY_KIND)))).worksheets) {
      const printTitlesRow = sheet.name === 'Lists' ? '1:1' : '1:3';
      expect(sheet.pageSetup, sheet.name).toMatchObject({ fitToPage: true, fitToHeight: 0, printTitlesRow });
      expect(sheet.pageSetup.printArea, sheet.name).toBeUndefined();
      expect(sheet.getSheetValues().flat(), sheet.name).not.toContain('');
    }
  });

  it('refuses a text that a cell would cut short', () => {
    expect(() => toWorkbook(`description: ${'a'.repeat(40_000)}`)).toThrow('does not fit a cell');
  });
});

describe('a converted campaign', () => {
  const options = { readFile: filesInMemory(FILES) };
  const readsBack = (yaml: string, written) =>
    checkReadsBack(readCampaign(yaml, new Faults(), options), written, options);

  const ODD =
    "TRUE|1.10|1.1|=x|+1|-x|@a|1e5|007|1,5|50%|'a|a'| a|a\nb|a\tb|a  b|A b|a, b|a = b|\"|a\\|#N/A|1-Mar|_x000D_|<b>&amp;|é|荷重|😀|none|campaign|format|component|name|notes|option a = b|constructor|\u0001";
  const label = fc.oneof(
    fc.constantFrom(...ODD.split('|')),
    fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `n${text}`),
  );
  const named = (value, maxLength = 4) =>
    fc
      .uniqueArray(fc.tuple(label, value), {
        minLength: 1,
        maxLength,
        selector: ([name]) => name.normalize('NFKC').trim(),
      })
      .map(Object.fromEntries);
  const number = fc.oneof(
    fc.double({ min: 1e-9, max: 1e22, noNaN: true }),
    fc.constantFrom('1.10', '1e5', '1/3', '1,5', '10 %', '0.12345678901234567'),
  );
  const formula = fc.oneof(
    number,
    fc.constantFrom('-TRUE^2', 'SQRT(TRUE)', 'TRUE', '1 +\n2', `${'TRUE + '.repeat(2000)}1`),
  );
  const some = (keys) => fc.record(keys, { requiredKeys: [] });
  const mode = fc.constantFrom('R - TRUE', 'R', 'none');
  const members = (element) => fc.oneof(named(element), fc.array(element, { minLength: 1, maxLength: 3 }));
  const system = (element) =>
    fc.oneof(
      mode,
      fc.record({ series: members(element) }),
      fc.record({ at_least: fc.constant(1), of: members(element) }),
      fc.record({ daniels: members(mode), load: formula }),
    );
  const shared = {
    let: fc.record({ none: formula }),
    checks: named(fc.constant('R.k >= TRUE')),
    design: fc.oneof(
      fc.constant('z'),
      fc.record({ name: fc.constant('z'), values: fc.array(number, { minLength: 1 }) }),
    ),
    amount: formula,
  };
  const structural = {
    ...shared,
    weight: number,
    limit_state: system(system(mode)),
    correlations: fc.constantFrom([], [['none', 'R', 0.5]]),
  };
  const axis = fc.record({ options: named(some(structural), 2) });
  const campaigns = named(some({ ...structural, cases: named(axis, 2) })).chain((components) => {
    const changes = some(Object.fromEntries(Object.keys(components).map((name) => [name, some(shared)])));
    const format = some({
      ...shared,
      factors: fc.record({ γ: fc.oneof(number, fc.record({ value: number })) }),
      components: changes,
    });
    return named(format).chain((formats) =>
      fc.record({
        title: label,
        description: label,
        baseline: fc.constantFrom(...Object.keys(formats)),
        let: fc.record({ TRUE: number, none: formula }),
        variables: fc.record({ R: fc.record({ dist: fc.constant('normal'), mean: formula, sd: number }) }),
        cases: fc.record({ E: fc.array(number, { minLength: 1 }) }),
        components: fc.constant(components),
        formats: fc.constant(formats),
      }),
    );
  });

  it('is read back from its workbook, whatever its names and numbers', { timeout: 240_000 }, async () => {
    const property = fc.asyncProperty(campaigns, async (campaign) => {
      const json = JSON.stringify(campaign, null, 1);
      const bytes = await toWorkbook(json);
      const opened = openCampaignWorkbook(bytes);
      readsBack(json, bytes);
      readsBack(json, opened.text);
      // The workbook keeps no trace of a component for which a format changes nothing, nor of their order.
      const plain = ({ formats, baseline, ...others }) => ({
        ...others,
        formats: formats.map(({ components, ...format }) => format),
        baseline: baseline.name,
      });
      expect(plain(meaning(opened))).toEqual(plain(meaning(json)));
    });
    await fc.assert(property, { seed: 14, numRuns: 10, endOnFailure: true });
  });

  it.each([
    ['title: "a\\rb"', 'title: This cannot be written to a workbook'],
    ['let: { R: 1 }\nlimit_state: { series: { "": R } }', 'line 2: limit_state: This cannot be written to a workbook'],
  ])('is refused where a workbook cannot hold it: %s', async (yaml, message) => {
    const bytes = await toWorkbook(yaml);
    expect(refusal(() => readsBack(yaml, bytes))).toContain(message);
  });

  it.each([
    ['sd: 0.1,', 'sd: 0.11,', 'cases.load.options.pulsed.variables.Q.sd'],
    ['[0.2, 0.4]', '[0.4, 0.2]', 'cases.χ'],
    ['{ Rd: z * R.k }', '{}', 'formats.6.1.components.2'],
    ['seed: 7', 'seed: 8', 'read back otherwise'],
    ['dist: gumbel', 'dist: gumble', 'refused there'],
  ])('is refused if %s came back as %s', (stated, changed, message) => {
    const yaml = read(EVERY_KIND);
    expect(refusal(() => readsBack(yaml, yaml.replace(stated, changed)))).toContain(message);
  });
});
