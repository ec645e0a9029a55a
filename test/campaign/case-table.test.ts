import { describe, expect, it } from 'vitest';
import { planCampaign } from '../../src/campaign/plan.ts';
import { filesInMemory } from '../../src/campaign/read/files.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { calibrate, evaluate } from '../../src/index.ts';
import { ruleTables } from '../../src/report/document/rules.ts';
import { Faults } from '../../src/util/fault.ts';
import { contents, notes, sheetData, table, workbook } from '../io/table-support.ts';
import { expectNear, normal, refusal } from '../support.ts';

// R − load with R ~ N(meanR, 1), so that β = meanR − load.
const campaign = (keys = {}, more = {}) => ({
  variables: { R: normal('meanR', 1) },
  limit_state: 'R - load',
  cases: { member: { table: 't', ...keys } },
  ...more,
});
const run = (t, keys = {}, more = {}) => evaluate(campaign(keys, more), { files: { t } });
const casesOf = (...args) => run(...args).formats[0].cases;
const CLEAN = 'name,meanR,load,weight\n1.10,5.5,1.5,3\n1.1,4.25,1.25,1\n';

describe('a case table', () => {
  it.each([
    ['as plain CSV', CLEAN],
    ['with semicolons and decimal commas', '\ufeffname;meanR;load;weight\r\n1.10;5,5;1,5;75 %\r\n1.1;4,25;1,25;25 %'],
    [
      'with a title and loose headers',
      `Members\n\n${CLEAN.replace('name,meanR,load,weight', 'Name, Mean R ,LOAD,Weight')}`,
    ],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    [
      'as a workbook',
      workbook(sheetData(['name', 'meanR', 'load', 'weight'], ['1.10', 5.5, '1,5', 3], ['1.1', 4.25, 1.25, 1])),
    ],
  ])('gives a case for each row %s', (_, content) => {
    const cases = casesOf(content);
    expect(cases.map(({ labels, weight }) => [labels, weight])).toEqual([
      [{ member: '1.10', meanR: 5.5, load: 1.5 }, 0.75],
      [{ member: '1.1', meanR: 4.25, load: 1.25 }, 0.25],
    ]);
    for (const [index, beta] of [4, 3].entries()) expectNear(cases[index].beta, beta, 1e-6);
  });

  it.each([
    ['below prose, units and a rule', 'Members of 2 halls\n\nmeanR load\nkN kN\n----------\n5.5 1.5\n4.25 1.25', {}],
    ['above a line of descriptions', 'meanR,load\nstrength,action\n5.5,1.5\n4.25,1.25', {}],
    ['beside row names', '"meanR","load"\n"1",5.5,1.5\n"2",4.25,1.25', {}],
    ['by position', 'a,5.5,1.5\nb,4.25,1.25', { columns: '-, meanR, load' }],
    ['in the rows that are named', '1,2\nmeanR,load\n5.5,1.5\n4.25,1.25\n9,9', { header: 2, rows: '3-4' }],
  ])('finds its rows %s', (_, content, keys) => {
    expect(casesOf(content, keys).map(({ beta }) => beta)).toEqual([expect.closeTo(4, 6), expect.closeTo(3, 6)]);
  });

  it('passes over statistics, and names a code or a row in doubt', () => {
    const rows = `name,meanR,load\n${[5.1, 5.7, 4.9, 6.2, 5.6].map((mean, i) => `B${i},${mean},1.5`).join('\n')}`;
    expect(casesOf(`${rows}\nmoyen,5.500,1.5\nécart,0.515,`)).toHaveLength(5);
    expect(run(`${rows}\nB6,999,1.5`).warnings.join()).toMatch(/999 lies far outside/);
    expect(run(`${rows}\nleast,4.9,1.5`).warnings.join()).toMatch(/may be no data.*rows: 2-6/);
    expect(refusal(() => run(`${rows}\nB6,999,1.5`, { missing: 999 }))).toMatch(/t:7.*missing/);
    expect(refusal(() => run(rows, { columns: 'meanR, load' }))).toMatch(/2 names, but the table has 3 columns/);
  });

  it('shows in the reports what it took', () => {
    const read = readCampaign(campaign(), new Faults(), { readFile: filesInMemory({ t: `Members\n${CLEAN}` }) });
    const { rows } = ruleTables(read).find(({ id }) => id === 'case-files');
    expect(rows[1].map(({ value }) => value)).toEqual(['t', 'meanR', 'row 2', '2, from 3 to 4', '5.5; 4.25']);
  });

  it('numbers rows without names, and crosses them with other axes', () => {
    const cases = casesOf('meanR\n5\n6', {}, { cases: { member: { table: 't' }, load: [1, 3] } });
    expect(cases.map(({ labels, beta }) => [labels.member, Math.round(beta)]).join(' ')).toBe('1,4 1,2 2,5 2,3');
  });

  it('wins over earlier layers and loses to later ones', () => {
    const formats = { plain: {}, heavy: { let: { load: 2.5 } } };
    const result = run(CLEAN, {}, { let: { meanR: 9 }, formats });
    expect(result.formats.map(({ cases }) => Math.round(cases[0].beta))).toEqual([4, 3]);
    expect(result.warnings.join()).toContain('let.meanR both define meanR');
  });

  it('warns of a set name that a column hides', () => {
    const { warnings } = evaluate(campaign({}, { let: { load: 0 } }), { files: { t: CLEAN }, set: { load: 2 } });
    expect(warnings.join()).toContain('load was set, but');
  });

  it('has one model for all its rows', () => {
    const t = `meanR,load\n${'5.5,1\n'.repeat(5000)}`;
    const plan = planCampaign(readCampaign(campaign(), new Faults(), { readFile: filesInMemory({ t }) }), {});
    expect([plan.cases.count, plan.baseline.groups.length]).toEqual([5000, 1]);
  });

  it('is calibrated with its weights, and broken down by row and by column', () => {
    // β = γ − load, so the least squares give γ = 3 + the weighted mean load = 3 + 1.4375.
    const more = { limit_state: 'z + R - meanR - load', design: 'z', checks: { a: 'z >= γ' }, target: 3 };
    const [format] = calibrate(campaign({}, { ...more, factors: { γ: { value: 4 } } }), {
      files: { t: CLEAN },
    }).formats;
    expectNear(format.factors.γ, 4.4375, 1e-4);
    expect(format.breakdown.axes.member.map(({ label }) => label)).toEqual(['1.10', '1.1']);
    expect(format.breakdown.axes.load.map(({ label }) => label)).toEqual([1.25, 1.5]);
  });

  it('warns of unused columns and of what was passed over, and lets no column r replace the variable R', () => {
    const { warnings, formats } = run('Members\nmeanR,load,r,note\n5,1,7,#REF!\n6,1,,');
    expect(warnings).toEqual([
      expect.stringMatching(/^t: Passed over as titles/),
      't: No formula uses the columns "r", "note".',
    ]);
    expectNear(formats[0].cases[0].beta, 4, 1e-6);
  });

  it('takes the keys that its remedies name', () => {
    const t = 'meanR;load\n5,000;1';
    expect(refusal(() => run(t))).toMatch(
      /t:2: meanR: .*ambiguous.*\n.*beside table: decimal: point or decimal: comma/,
    );
    expectNear(casesOf(t, { decimal: 'comma', delimiter: 'semicolon', encoding: 'cp1252' })[0].beta, 4, 1e-6);
  });

  it.each([
    ['meanR,load\n5.5,1\n6.5,NA', /^t:3: load: the value is missing\n.*$/],
    ['meanR,load\n5.5,1\n6.5,2\n6.5,1 kN', /t:4: load: "1 kN" is not a number/],
    [
      workbook(sheetData(['meanR', 'load'], [5, 1], [5, '-'])),
      /sheet Tests, row 3, load: the value is missing \(cell B3\)/,
    ],
    ['meanR,load,weight\n5,1,-1', /t:2: weight: the weight -1 is negative/],
    ['meanR,load,weight\n5,1,0', /weights add up to 0/],
    ['name,meanR,load\na,5,1\n,5,1', /t:3: name: the name is missing/],
    ['meanR,load,load\n5,1,2', /both stand for load/],
    ['5,1,2\n6,1,2', /no header/],
    ['a,b,c\n5,1,2', /no formula uses any column/],
    ['meanR,laod,c\n5,1,2', /The name load is not defined/],
    [`meanR,load,c\n5,1,1\n${'5,,1\n'.repeat(50)}`, /t:13: more cells cannot be used/],
  ])('is refused with the place and the cause: %#', (content, message) => {
    expect(refusal(() => run(content))).toMatch(message);
  });

  it('is refused where a header fits two names', () => {
    const more = { limit_state: 'R - load - Load' };
    expect(refusal(() => run('meanR;LOAD\n5;1', {}, more))).toContain('fits load, Load');
  });
});

describe('the layout of a table', () => {
  it('takes rising years for a header, with a note', () => {
    const text = 'site,2020,2021\nA,1.5,2.5\nB,3.5,4.5';
    expect(contents(text)).toEqual({ site: ['A', 'B'], 2020: [1.5, 3.5], 2021: [2.5, 4.5] });
    expect(notes(text)).toContain('Taken as the header');
  });

  it.each(['inf', 'about 30.5'])('keeps the header above a first row that holds %s', (spoilt) => {
    expect(contents(`id,f\nA1,${spoilt}\nA2,31.5\nA3,28.5`).f).toEqual([spoilt, 31.5, 28.5]);
  });

  it('notes a first row with words that it takes for data', () => {
    expect(notes('site,10,20\nA,1.5,2.5')).toContain('No header was found');
  });

  it('refuses a second table below the first', () => {
    expect(refusal(() => table('id,f\na,1.5\nb,2.5\n\nSteel\nno,fy\nc,355\nd,360'))).toMatch(/data:6: a second table/);
  });

  it('notes a second table beside the first', () => {
    expect(notes('id,f,,no,fy\na,1.5,,c,355\nb,2.5,,,')).toContain('A second table may begin at the column "no"');
  });
});
