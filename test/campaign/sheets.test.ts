import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SHEETS } from '../../src/campaign/sheets/layout.ts';
import { check, evaluate, InputError, sweep } from '../../src/index.ts';
import { sheetData } from '../io/table-support.ts';
import { expectNear, onlyCase, refusal } from '../support.ts';
import { SETTINGS, SMALLEST, typed } from './sheets-support.ts';

const [HEAD, R, S] = SMALLEST.Variables;
const withMean = (mean) => ({ Variables: [HEAD, ['R', 'normal', mean, 3], S] });
const COMPONENTS = { Components: [['component'], ['steel'], ['timber']] };
const SYSTEM = ['system', 'label', 'part of', 'name', 'formula'];

describe('a campaign workbook', () => {
  it.each([
    ['only the sheets and columns that it needs', {}],
    ['a formula with a stored value', withMean('<c><f>2*5</f><v>10</v></c>')],
    ['a number stored as text', withMean(' 10.0 ')],
    ['a decimal comma', withMean('10,0')],
    ['a number shown as a percentage', withMean('<c s="2"><v>10</v></c>')],
    ['titles and empty rows', { Variables: [['Name'], ['Project:', 'Bridge'], [], HEAD, R, [], S] }],
    ['notes, and an unknown column that is empty', { Variables: [[...HEAD, 'Notes', 'unit'], [...R, 'why'], S] }],
    [
      'names in any case and order',
      { Variables: null, ' VARIABLES': [['SD ', 'Mean', 'Dist', 'NAME'], R.toReversed(), S.toReversed()] },
    ],
    [
      'sheets of its own',
      {
        Workings: [
          ['name', 'mean'],
          ['R', 99],
        ],
        'Notes on variables': [['applies to', 'name']],
      },
    ],
  ])('gives β = 1 with %s', (_, changes) => {
    expectNear(onlyCase(typed(changes)).beta, 1, 1e-6);
  });

  it('holds a layer that is merged down a column for each row', () => {
    const rows = sheetData(['applies to', 'name', 'formula'], ['Component Timber', 'a', 5], ['', 'b', 10]);
    const bytes = typed({
      ...COMPONENTS,
      Settings: SETTINGS,
      'Limit states': [
        ['applies to', 'formula'],
        ['campaign', 'R - S'],
        ['timber', 'R - S - a + b'],
      ],
      Definitions: `${rows}<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`,
    });
    const [steel, timber] = evaluate(bytes).formats[0].cases;
    expectNear(steel.beta, 1, 1e-6);
    expectNear(timber.beta, 2, 1e-6);
  });

  it('keeps a name as it is displayed', () => {
    const { formats } = evaluate(typed({ Formats: [['format'], ['<c s="3"><v>6.1</v></c>'], [6.1]] }));
    expect(formats.map(({ name }) => name)).toEqual(['6.10', '6.1']);
  });

  it('can be swept', () => {
    const [{ points }] = sweep(typed(), { vary: { 'R.mean': [15] }, evaluate: true }).formats;
    expectNear(points[0].summary.mean_beta, 2, 1e-6);
  });

  it.each([
    [withMean('<c><f>2*5</f></c>'), 'sheet Variables, cell C2: the formula has no stored value'],
    [withMean('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'), 'cell C2: the cell holds the error "#DIV/0!"'],
    [withMean('<c s="1"><v>45200</v></c>'), 'cell C2: the cell holds a date or time, 2023-10-01'],
    [withMean('=2*5'), 'cell C2: The cell is formatted as text, so its = was not calculated'],
    [withMean('ten'), 'sheet Variables, cell C2: The name ten is not defined'],
    [
      { Variables: [[...HEAD, 'fractle'], [...R, 0.05], S] },
      'cell E1: There is no column "fractle" in this sheet\n  Did you mean fractile?',
    ],
    [{ Variables: [HEAD, [...R, 0.05], S] }, 'cell E2: This cell is in a column with no heading'],
    [{ Variables: [[...HEAD, 'Mean'], R, S] }, 'cell E1: Two columns are "mean"'],
    [{ Variables: [R, HEAD, S] }, 'cell A1: This row stands above the headings'],
    [{ Variables: [R, S] }, 'No row of headings has the column "name"'],
    [{ Variables: [HEAD, R, S, R] }, 'cell A4: "R" is also given in cell A2'],
    [{ Variables: [HEAD, R, ['', 'normal', 5, 4]] }, 'cell A3: This row has no "name"'],
    [{ Corelations: [['anything']] }, 'sheet Corelations: This looks like a sheet of the campaign'],
    [
      {
        Bauteile: [
          ['component', 'weight'],
          ['steel', 1],
        ],
      },
      'sheet Bauteile: This looks like',
    ],
    [{ 'Variables (2)': [['applies to', 'name']] }, 'sheet Variables (2): This looks like'],
    [{ Variables: [HEAD, ['', '', 'kN', 'kN'], R, S] }, 'cell A2: This row has no "name"'],
    [{ Variables: [HEAD, R, S, ['Total', '', 15]] }, 'cell B4: This row has no "dist"'],
    [withMean('n/a'), 'cell C2: The name n is not defined'],
    [{ Settings: null }, 'This is not a campaign workbook'],
    [
      { Settings: [SETTINGS[0], ['workbook version', 2]], Checks: [['new']] },
      'cell B2: This release reads workbook version 1, not "2"',
    ],
    [{ Settings: [...SETTINGS, ['traget', 3]] }, 'Did you mean target?'],
    [{ Settings: [...SETTINGS, ['target', 3], ['target pf', 0.1]] }, '"target" is also given in cell B3'],
    [
      {
        ...COMPONENTS,
        Definitions: [
          ['applies to', 'name', 'formula'],
          ['component stel', 'a', 1],
        ],
      },
      'Did you mean component steel?',
    ],
    [
      {
        ...COMPONENTS,
        Definitions: [
          ['applies to', 'name', 'formula'],
          ['steel', 'a', 1],
          ['', 'b', 1],
        ],
      },
      'cell A3: An empty "applies to"',
    ],
    [
      {
        Factors: [
          ['name', 'kind', 'value', 'min'],
          ['γ', 'fixed', 1, 1],
        ],
      },
      'cell D2: "min" has no meaning for a fixed factor',
    ],
    [
      {
        Axes: [
          ['name', 'value', 'weight'],
          ['a', 1, 2],
          ['a', 2],
        ],
      },
      'values (2) and weights (1) differ',
    ],
    [
      {
        Options: [
          ['axis', 'option'],
          ['load', 'wind'],
        ],
      },
      'cell A2: There is no axis "load"',
    ],
    [{ Constraints: [['constraint'], ['none'], ['min_beta >= 1']] }, 'is also given in cell A2'],
    [{ 'Limit states': [['formula'], ['R - S'], ['R']] }, 'cell A3: Cell A2 has a limit state'],
    [
      { 'Limit states': [SYSTEM, ['', '', '', '', 'R - S'], ['series', 'a', 'a']] },
      'cell C3: The limit state has no system "a"',
    ],
    [
      { 'Limit states': [SYSTEM, ['series', 'a'], ['', '', 'a', 'x', 'R'], ['', '', 'a', '', 'S']] },
      'cell D4: Other elements',
    ],
  ])('names the place and the cause: %#', (changes, message) => {
    expect(refusal(() => check(typed(changes)))).toContain(message);
  });
});

describe('random workbooks', () => {
  const endsWell = (bytes: Uint8Array) => {
    try {
      expect(check(bytes).formats.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  const WORDS =
    '|||a|a|b|R|R - S|R.k >= a|none|campaign|component a|format a|format a, a|option a = b|series|daniels|at_least|free|target|target pf|catalogue|__proto__|constructor|"|,|normal|1,5';
  const entry = fc.oneof(fc.constantFrom(...WORDS.split('|')), fc.constantFrom(0, 1, -1, 0.5, 1e308));

  it('end in a campaign or an input error, whatever their cells hold', () => {
    const sheet = fc.constantFrom(...Object.entries(SHEETS)).chain(([name, { key, columns }]) =>
      fc.shuffledSubarray(Object.keys(columns).filter((heading) => heading !== key)).chain((others) => {
        const row = fc.array(entry, { minLength: others.length + 1, maxLength: others.length + 1 });
        const start =
          name === 'Settings' ? [['workbook version', ...others.map((other) => (other === 'value' ? 1 : ''))]] : [];
        return fc.array(row, { maxLength: 4 }).map((rows) => [name, [[key, ...others], ...start, ...rows]]);
      }),
    );
    const property = fc.property(fc.array(sheet, { maxLength: 3 }), (sheets) =>
      endsWell(typed(Object.fromEntries(sheets))),
    );
    fc.assert(property, { seed: 8, numRuns: 600 });
  });

  it('end in a campaign or an input error, whichever byte is damaged', () => {
    const whole = typed();
    const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => endsWell(whole.with(at, byte)));
    fc.assert(property, { seed: 8, numRuns: 300 });
  });
});
