import { describe, expect, it } from 'vitest';
import { SETTINGS as SETTING_KEYS, SHEETS } from '../../src/campaign/sheets/layout.ts';
import { calibrate, check, designValues, evaluate, InputError, sweep } from '../../src/index.ts';
import { cautions } from '../../src/report/document/notices.ts';
import { expectNear, onlyCase, read, refusal } from '../support.ts';
import { FILES, SETTINGS, SMALLEST, sheetsOf, typed } from './sheets-support.ts';

/** These are YAML's words, key paths, brackets, and keys with values. */
const YAML =
  /\bkeys?\b|yaml|indent|\bline \d|\blet\b|limit_state|\b(?:variables|factors|cases|checks|formats|components|design|target|pulses|sampling|options)\.[^\s,]|[{}[\]]|(?<!no )\b(?:target|period|design|combination|accept|max_of|convert|mean|cov): |\bunder [a-z]+[,.]|a map\b|a list\b/i;

/** The result holds the faults of a run, or else its warnings. */
function messages(bytes: Uint8Array, run = check): string[] {
  try {
    const { warnings, formats } = run(bytes, { files: FILES });
    return [...warnings, ...formats.flatMap((format) => format.warnings ?? [])];
  } catch (error) {
    if (error instanceof InputError) return error.message.split(/\n(?! )/);
    throw error;
  }
}

const TIE = `
variables:
  R: { dist: lognormal, mean: 1, cov: 0.1, fractile: 0.05 }
  S: { dist: gumbel, mean: 1, cov: 0.2, fractile: 0.98 }
limit_state: z * R - S
design: z
checks: { strength: z * R.k >= γ * S.k }
factors: { γ: { value: 1.5 } }
target: 3.8
`;
const GUMBEL = 'dist: gumbel, mean: 1, cov: 0.2, fractile: 0.98';
const PULSES = 'pulses: { rate: 1, duration: 0.1 }';

describe('the messages on a workbook', () => {
  it.each([
    ['lognormal', 'lognromal', 'sheet Variables, cell C2: There is no distribution'],
    ['dist: lognormal, ', '', 'sheet Variables, cell C2: This row has no "dist"'],
    ['R - S', 'R - T', 'Define it in the sheet Definitions, Variables, Factors, Design or Axes.'],
    ['R - S', 'R -', 'sheet Limit states, cell B2: A value is missing'],
    ['limit_state: z * R - S', '', 'such as R - S in the sheet Limit states'],
    ['design: z', 'let: { z: 1 }', 'such as z in the sheet Design'],
    [/checks.*/, '', 'γS * S.k in the sheet Checks'],
    ['target: 3.8', '', 'such as 3.8 for "target" (sheet Settings)', calibrate],
    ['target: 3.8', '', 'sheet Settings: there is no target to design to', designValues],
    ['3.8', '1e-5', 'the setting "target pf"'],
    ['3.8', '{ pf: 1e-5, match: mean_beta }', 'exactly one of "target pf"'],
    ['3.8', '{ use: en1990/rc2-1y }\nperiod: 50', 'true for "target convert"'],
    ['3.8', '{ use: en1990/rc2-1y, convert: true }', 'the years for "period"'],
    ['3.8', '38', 'The target (sheet Settings, cell C3) is β = 38'],
    [/$/, 'let: { R: 1 }', 'R is also defined in sheet Definitions, cell C2'],
    [/$/, 'let: { a: 1 }', 'a is defined but never used (sheet Definitions, cell C2)'],
    [/$/, 'constraints: [z >= 1]', 'own names in the sheet Definitions'],
    [/$/, 'cases: { a: {} }', 'give it rows in the sheet Options'],
    [/$/, 'cases: { a: { from: 1, to: 2, count: 1 } }', '1 for "value" (sheet Axes, cell C2)'],
    [/$/, 'formats: { a: { period: 1 } }', 'The setting "period" cannot apply to a format'],
    [/$/, 'components: { a: { factors: { b: 1 } } }', 'A row of the sheet Factors cannot apply to a component'],
    [/$/, 'components: { a: { weight: 3 }, b: {} }', 'b (sheet Components, cell A3) has no weight'],
    [/$/, 'combination: wen', '"pulses rate" and "pulses duration" in the sheet Variables'],
    ['0.98', `0.98, ${PULSES}`, 'Write wen for "combination" (sheet Settings)'],
    ['0.98', `0.98, renewals: 5, ${PULSES}`, 'pulses rate and renewals'],
    ['0.98', '0.98, pulses: { rate: 1 }', 'This row has no "pulses duration"'],
    ['0.98 }', '0.98, pulses: { rate: -1, duration: 1 } }\ncombination: wen\nperiod: 1', 'pulses rate must be'],
    [/(0.05|0.98) }/g, '$1, renewals: 5 }', 'turkstra or ferry-borges for "combination"'],
    [
      '0.98 }',
      '0.98, renewals: 5 }\n  T: { dist: normal, mean: 0, cov: 1 }',
      'T (sheet Variables, cell B4) has the mean 0',
    ],
    ['0.98', '0.98, area: 5', 'This variable takes no argument "area"'],
    [`${GUMBEL} }`, 'use: own/permanent }\ncatalogue: own.yaml', 'in a column headed "argument scatter"'],
    [`${GUMBEL} }`, 'use: proqua/wind-50y, char: 1 }\nperiod: 100', 'Write 2 for "max_of" (sheet Variables, cell'],
    [GUMBEL, 'use: proqua/wind-50y, char: 1', 'years for "period" (sheet Settings)'],
    ['cov: 0.2', 'cov: 20', 'add a row "accept" with the value cov to the sheet Settings'],
    ['0.05', '0.05, max_of: 5', 'The max_of of R (sheet Variables, cell'],
    ['z * R - S', 'R - S', 'The limit state (sheet Limit states, cell B2) does not depend'],
    ['R - S', 'R - γ * S', 'the factor γ (sheet Factors, cell B2)'],
    ['R - S', 'R - 1000 * S', 'sheet Checks, cell C2: the check'],
    [
      / }\nlimit_state.*/,
      ' }\n  Q: { dist: gumbel, mean: 1, cov: 0.3 }\nlimit_state: z * R - S - Q',
      'no check sees Q (sheet Variables, cell B4)',
    ],
    ['R - S', 'R - (1 - a) * S - a\nlet: { a: 30 }', 'sheet Definitions, cell C2: a = 30 looks like a share'],
    ['R - S', 'R - S * exp(-0.1^2)', '(sheet Limit states, cell B2): -x^2 is -(x^2) here, but (-x)^2 in Excel'],
  ])('name sheets and cells where %s became %j', (stated, slip, expected, run?) => {
    const text = messages(typed(sheetsOf(TIE.replace(stated, slip))), run).join('\n');
    expect(text).toContain(expected);
    expect(text).not.toMatch(YAML);
  });

  it.each([
    ['a\n1\n2', ', sheet: x', 'the sheet column of the sheet Axes'],
    ['a\n1\n2', ', encoding: x', 'write windows-1252 for "encoding" (sheet Axes)'],
    ['a\n1\n2', ', rows: x', 'Give "rows" (sheet Axes)'],
    ['a\n1\n2', ', columns: "a, b"', 'sheet Axes, cell'],
    ['1\n2\n3', '', '"VR, aQ" for "columns" (sheet Axes, cell'],
    ['n;a\nx;1,234\ny;2,345', '', 'Write point for "decimal" (sheet Axes) or comma for'],
    ['a\n1\n2', ' } }\nlet: { a: 1 }\n#', 'sheet Definitions, cell C2 both define a'],
  ])('name the columns of Axes for the case table %j with %j', (csv, options, expected) => {
    const bytes = typed(sheetsOf(`${TIE.replace('R - S', 'R - a * S')}cases: { t: { table: t.csv${options} } }`));
    const text = messages(bytes, (source) => check(source, { files: { 't.csv': csv } })).join('\n');
    expect(text).toContain(expected);
    expect(text).not.toMatch(YAML);
    expect(text).not.toContain('--');
  });

  it('point to the empty cell of a setting', () => {
    const sheets = sheetsOf(TIE.replace('target: 3.8', ''));
    sheets.Settings.push(['campaign', 'target']);
    expect(refusal(() => calibrate(typed(sheets)))).toContain('sheet Settings, cell C3: there is no target');
  });

  it('name the cell of a remark at the head of a report, and keep its key path for programs', () => {
    const outline = check(typed(sheetsOf(`${TIE.replace('cov: 0.2', 'cov: 20').replace('3.8', '38')}accept: target`)));
    expect(outline.plausibility[0].path).toBe('variables.S.cov');
    expect(cautions(outline).join()).toMatch(/cov \(sheet Variables, cell G3\).*target \(sheet Settings, cell C3\)/);
  });

  it('name sheets for what is set or varied', () => {
    const bytes = typed(sheetsOf(TIE));
    expect(refusal(() => evaluate(bytes, { set: { a: 1 } }))).toContain('a name of the sheet Definitions');
    const { warnings, formats } = sweep(bytes, { vary: { 'R.sd': [0.1, -1] }, evaluate: true });
    expect(warnings.join()).toContain('takes the place of cov in sheet Variables, cell B2');
    expect(formats[0].points[1].warnings.join()).toContain('sheet Variables, cell H2: sd must not be negative');
  });

  it('never speak of YAML, whichever cell or sheet is damaged', { timeout: 120_000 }, () => {
    const sheets = sheetsOf(read('test/frozen/workbook-v1.yaml'));
    const SLIPS = ['', 'x', '-1', '0', 'R', '1 +', 'campaign', 'format bare', 'component 2', 'daniels', '25'];
    const seen = new Set<string>();
    let turn = 0;
    for (const [name, rows] of Object.entries(sheets)) {
      for (const text of messages(typed({ ...sheets, [name]: null }))) seen.add(text);
      for (const [r, row] of rows.entries()) {
        for (const [c, entry] of row.entries()) {
          if (r === 0 || entry === '' || turn++ % 2 === 1) continue;
          const damaged = rows.with(r, row.with(c, SLIPS[turn % SLIPS.length]));
          for (const text of messages(typed({ ...sheets, [name]: damaged }))) seen.add(text);
        }
      }
    }
    expect(seen.size).toBeGreaterThan(50);
    expect([...seen].filter((text) => YAML.test(text))).toEqual([]);
  });

  it('have help without YAML', () => {
    const help = Object.values(SHEETS).flatMap(({ help, columns }) => [help, ...Object.values(columns)]);
    const meanings = Object.values(SETTING_KEYS).map(({ meaning }) => meaning);
    expect([...help, ...meanings].filter((text) => YAML.test(text))).toEqual([]);
  });
});

describe("a column of the user's own", () => {
  const [HEAD, R, S] = SMALLEST.Variables;
  const withColumn = (title, entry) => typed({ Variables: [[...HEAD, title], [...R, entry], S] });

  it.each(['unit', 'Units', 'Einheit', 'my remarks', 'Comments', 'meaning', 'date', 'mean unit', 'source', ''])(
    'is told to be unread under the heading %j',
    (title) => {
      const { warnings, formats } = evaluate(withColumn(title, 'kN/m²'));
      expectNear(formats[0].cases[0].beta, 1, 1e-6);
      expect(warnings).toEqual([expect.stringMatching(/\(sheet Variables, cell E\d\) is not read/)]);
    },
  );

  it('is taken on every sheet, with numbers too where no column is missing', () => {
    const sheets = sheetsOf(read('test/frozen/workbook-v1.yaml'));
    const widened = Object.entries(sheets).map(([name, rows]) => [
      name,
      rows.map((row, r) => [r ? 'kN' : 'Einheit', ...row, r ? 12 : 'page', r ? 'why' : 'Notes 2']),
    ]);
    const [plain, wide] = [sheets, Object.fromEntries(widened)].map((book) => check(typed(book), { files: FILES }));
    expect(wide.formats).toEqual(plain.formats);
    expect(wide.warnings.filter((text) => text.includes('is not read'))).toHaveLength(2 * widened.length);
  });

  it.each([
    ['covv', 'VR', 'Did you mean cov?'],
    ['C.o.V. [-]', 0.1, 'Did you mean cov?'],
    ['characteristic', 'Rk', 'Did you mean char?'],
    ['arguement area', 'A', 'Did you mean argument area?'],
    ['quantile', 0.05, 'There is no column "quantile"'],
    ['Quantil', '0,05', 'There is no column "Quantil"'],
    ['gilt für', 'component steel', 'Did you mean applies to?'],
    ['component', 'steel', 'Did you mean applies to?'],
  ])('is refused under the heading %j', (title, entry, message) => {
    expect(refusal(() => check(withColumn(title, entry)))).toContain(message);
  });

  it('is refused where a heading inside the table was deleted', () => {
    const bytes = typed({
      Variables: [
        ['', ...HEAD],
        ['Rk', ...R],
        ['', ...S],
      ],
    });
    expect(refusal(() => check(bytes))).toContain('cell A2: This cell is in a column with no heading');
  });

  it('does not hide a renamed sheet', () => {
    const { warnings } = check(
      typed({
        Bauteile: [
          ['component', 'weight', 'unit'],
          ['steel', 1, 't'],
        ],
      }),
    );
    expect(warnings).toEqual(['The sheet "Bauteile" is not read. If it is to be, name it Components.']);
  });

  it('is not C.o.V., which is read', () => {
    const Variables = [
      ['name', 'dist', 'mean', 'C.o.V.'],
      ['R', 'normal', 10, 0.3],
      ['S', 'normal', 5, 0.8],
    ];
    expectNear(onlyCase(typed({ Variables })).beta, 1, 1e-6);
  });
});

describe('what Excel users type', () => {
  const withLimitState = (formula, ...names) =>
    typed({
      'Limit states': [['formula'], [formula]],
      Definitions: [['name', 'formula'], ...names.map((name) => [name, 1])],
    });

  it('gives β = 1 with functions in capitals, beside names such as MAX, PI and E', () => {
    expectNear(
      onlyCase(withLimitState('R * SQRT(E) * PI + S * COS(PI()) * MAX(MAX, 0)', 'E', 'PI', 'MAX')).beta,
      1,
      1e-6,
    );
  });

  it('is refused where a call may be a product', () => {
    expect(refusal(() => check(withLimitState('R - Gamma(S + 1)', 'Gamma')))).toContain('Gamma(…) is ambiguous');
  });

  it('finds the baseline by its name as displayed', () => {
    const shown = '<c s="3"><v>6.1</v></c>';
    const bytes = typed({ Settings: [...SETTINGS, ['baseline', shown]], Formats: [['format'], [6.1], [shown]] });
    expect(evaluate(bytes).baseline).toBe('6.10');
  });
});

it.each([
  ['cases: { t: { table: lost.csv } }', /no such file.*\n.*named in sheet Axes, cell [A-Z]+\d+/],
  ['correlations: [[R, S, 1.2]]', /sheet Correlations, cell D\d+: a correlation of 1.2/],
])('names the cell that holds %s', (line, expected) => {
  expect(messages(typed(sheetsOf(TIE + line))).join('\n')).toMatch(expected);
});
