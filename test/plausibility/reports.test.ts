import { describe, expect, it } from 'vitest';
import { openCampaignWorkbook } from '../../src/campaign/sheets/index.ts';
import { calibrate, check, evaluate, page, workbook } from '../../src/index.ts';
import { outlineText, resultText } from '../../src/report/terminal/result.ts';
import { toWorkbook } from '../campaign/sheets-support.ts';
import { open } from '../report/spreadsheet.ts';
import { normal } from '../support.ts';

/** The design is z = γ, so β = (γ − 1) / V in closed form. */
const member = (changes: object) => ({
  target: 4,
  variables: { S: normal(1, 'V') },
  let: { V: 0.2 },
  design: 'z',
  checks: { strength: 'z >= γ * S.k' },
  limit_state: 'z - S',
  factors: { γ: { value: 1.5, min: 1, max: 4 } },
  ...changes,
});
const within = (min: number, max: number) => ({ factors: { γ: { value: (min + max) / 2, min, max } } });
const targets = (a: number, b: number) => ({ components: { a: { target: a }, b: { target: b } } });

describe('an optimum far from its target', () => {
  it.each([
    ['below it', within(1, 1.6), /mean β is 3.00, which is 1.00 below the target of 4.00/],
    ['above it', within(2, 3), /mean β is 5.00, which is 1.00 above/],
    ['above it in pf too', { ...within(2, 3), objective: 'lind' }, /1.00 above/],
    ['below a floor', { ...within(1.4, 3), objective: 'material' }, /mean β is 2.00, which is 2.00 below/],
    [
      'for the cases of one target',
      targets(1.5, 4.5),
      /one group of cases \(a\) is 3.00, which is 1.50 above their target/,
    ],
  ])('says so first when it is %s', (_, changes, sentence) => {
    const [{ status, warnings, off_target }] = calibrate(member(changes)).formats;
    expect([status, warnings[0], off_target]).toEqual(['optimal', expect.stringMatching(sentence), warnings[0]]);
  });

  it.each([
    ['it is near', within(1, 1.72), 3.6],
    ['the targets differ by a class', targets(3.3, 4.3), 3.8],
    // The weaker case has β = 4 at γ = 2.2, and the other has 6.
    [
      'the target is a floor',
      { objective: 'material', constraints: ['min_beta >= target'], cases: { V: [0.2, 0.3] }, let: {} },
      5,
    ],
    // The pf of the stronger case is all but 0, so the weaker has β = 4 as before.
    ['the weakest case rules pf', { objective: 'pf-squared', cases: { V: [0.2, 0.3] }, let: {} }, 5],
  ])('says nothing when %s', (_, changes, mean) => {
    const [format] = calibrate(member(changes)).formats;
    expect(format).toMatchObject({ status: 'optimal', summary: { mean_beta: expect.closeTo(mean, 2) } });
    expect(format).not.toHaveProperty('off_target');
  });

  it('says nothing of factors that were only evaluated', () => {
    expect(evaluate(member({})).formats[0].warnings).toEqual([]);
  });
});

describe('the reports', () => {
  const doubtful = member({
    ...within(1, 1.6),
    components: { a: { weight: 3, target: 38 }, b: {} },
    accept: ['weights', 'cov'],
  });
  const EXPECTED = [
    'misses the target',
    'slip: target (components.a.target)',
    'cov (nothing found), weights (components.b)',
  ];

  it('give the cautions before the first factor', async () => {
    const result = calibrate(doubtful);
    const summary = (await open(await workbook(result))).getWorksheet('Summary').getColumn(1).values.join('\n');
    const html = await page(result);
    const heads = [
      resultText(result, 100).split('\nγ ')[0],
      summary.split('\nγ\n')[0],
      /<header>.*<\/header>/s.exec(html)[0],
    ];
    for (const head of heads) for (const words of EXPECTED) expect(head).toContain(words);
    for (const whole of [summary, html]) expect(whole).toContain('is β = 38, but codes ask');
    expect(outlineText(check(doubtful), 100)).toContain(EXPECTED[2]);
  });

  it('keep accept through a campaign workbook and back to YAML', async () => {
    const bytes = await toWorkbook(JSON.stringify(doubtful, null, 1));
    for (const source of [bytes, openCampaignWorkbook(bytes).text]) {
      expect(check(source).accepted.map(({ kind }) => kind)).toEqual(['cov', 'weights']);
    }
  });
});
