// The values are invented, and a right reading gives exactly them. The statistics are from Python's statistics module.
import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readAllCells, readTable } from '../../src/io/table/index.ts';
import { readData } from '../../src/report/fit/data.ts';
import { refusal } from '../support.ts';
import { sheetData, workbook } from './table-support.ts';

const F = [28.8, 30, 29.9, 32.9, 27.1, 33.4, 31.1, 36.7, 36.9, 38.2];
const lines = (line: (f: string, i: number) => string, values = F) =>
  values.map((f, i) => line(f.toFixed(1), i + 1)).join('\n');
const TESTS = `id,f\n${lines((f, i) => `T${i},${f}`)}`;
const YEARS = lines((f, i) => `${1989 + i},${f}`);
const BARE = lines((f) => f);
const NAMES = ['Aalto', 'Berg', 'Costa', 'Dvořák', 'Evans', 'Faber', 'Gallo', 'Horn', 'Ito', 'Jung'];
const NAMED = `by,f\n${lines((f, i) => `${NAMES[i - 1]},${f}`)}`;

function read(content: string | Uint8Array, flags) {
  const wanted = [flags.column, flags.predicted, flags.by].filter(Boolean);
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  return readData((flags.allCells ? readAllCells : readTable)(bytes, { file: 'data', wanted, ...flags }), flags);
}
const values = (content, flags = {}) => read(content, flags).samples.flatMap((sample) => sample.values);
const f = { column: 'f' };

const PROSE =
  'Mast 12, "Heath", kept since 1977.\n"Gusts as read\nYEARS ON RECORD = 10 (1990 TO 1999)\n   1. Speed\n   SKIP 25\n   READ MAST.DAT Y X\n\n';

describe('the ten values are found', () => {
  it.each([
    ['beside labels with spaces', `series,f,specimen\n${lines((f, i) => `A,${f},Beam ${i}`)}`, {}],
    ['beside such labels, with no header', lines((f, i) => `A,${f},Beam ${i}`), {}],
    [
      'beside labels with spaces and semicolons',
      `Probe Nr;f\n${lines((f, i) => `Balken ${i};${f.replace('.', ',')}`)}`,
      {},
    ],
    ['beside a time', `when,f\n${lines((f, i) => `2020-01-${10 + i} 12:00,${f}`)}`, {}],
    ['between spaces, with decimal commas', `id f\n${lines((f, i) => `T${i} ${f.replace('.', ',')}`)}`, {}],
    [
      'in aligned columns whose cells hold spaces',
      `Test name   Wind speed   Year\n${lines((f, i) => `Mast ${i}    ${f}   ${1989 + i}`)}`,
      { column: 'Wind speed' },
    ],
    ['between tabs that align', `id\t\tf\n${lines((f, i) => (i % 2 ? `T${i}\t\t${f}` : `Specimen${i}\t${f}`))}`, f],
    ['below prose and a rule', `${PROSE}f   YEAR\n---------\n${lines((f, i) => ` ${f}   ${1989 + i}`)}`, f],
    [
      'below prose, with no name asked for',
      `${PROSE}f   YEAR\n---------\n${lines((f, i) => ` ${f}   ${1989 + i}`)}`,
      { column: '1' },
    ],
    ['as one column below prose', `${PROSE}Strength\n   Y\n--------\n${BARE}`, {}],
    ['in a CSV below prose', `${PROSE}${TESTS}`, {}],
    ['below keys and values', `Project,1234\nOperator,AB\nHeight,31\n\n${TESTS}`, f],
    ['below keys and values with colons', `Operator:,AB\nHeight:,31\n${NAMED}`, {}],
    ['below widths', `#\n# USGS\nagency\tyear\tf\n5s\t10d\t28s\n${lines((f, i) => `AB\t${1989 + i}\t${f}`)}`, f],
    ['below units that are on no list', `Jahr;f\nAD;Knoten\n${YEARS.replaceAll(',', ';')}`, f],
    ['below a unit of 1', `b,h,f\nmm,mm,1\n${lines((f, i) => `100,${200 + i},${f}`)}`, f],
    ['below numbered columns', `id,b,f\n1,2,3\n${lines((f, i) => `T${i},100,${f}`)}`, f],
    ['below a second line of names', `b,f\nwidth,strength\n${lines((f) => `100,${f}`)}`, f],
    ['below a header in a comment', `# gusts\n# year f\n${YEARS.replaceAll(',', ' ')}`, f],
    ['in a Markdown table', `| id | f |\n|---|--:|\n${lines((f, i) => `| T${i} | ${f} |`)}`, {}],
    ['beside quoted row names', `"year"\t"f"\n${lines((f, i) => `"${i}"\t${1989 + i}\t${f}`)}`, f],
    ['as R prints them', `   year    f\n${lines((f, i) => `${String(i).padEnd(2)} ${1989 + i} ${f}`)}`, f],
    ['by position', YEARS, { column: '2' }],
    ['under a header that is named', `1,2\n7,28\n${YEARS}`, { header: '2', column: '28' }],
    ['in rows that are named', `${TESTS}\nT11,99\n\nid,g\nU1,5`, { rows: '2-11' }],
    ['several to a line', '28.8 30.0 29.9 32.9 27.1 33.4\n31.1 36.7 36.9 38.2', { allCells: true }],
    [
      'several to a line, below prose',
      `${PROSE}28.8 30.0 29.9 32.9 27.1 33.4\n31.1 36.7 36.9 38.2`,
      { allCells: true },
    ],
    [
      'several to a line, with decimal commas',
      '28,8 30,0 29,9\n32,9 27,1 33,4\n31,1 36,7 36,9\n38,2',
      { allCells: true },
    ],
    ['on one line', F.join(', '), { allCells: true }],
    ['beside the labels of their lines', 'A;28.8;30.0;29.9;32.9;27.1\nB;33.4;31.1;36.7;36.9;38.2', { allCells: true }],
    ['without their codes', `year,f\n1987,M\n1988,-999.0\n${YEARS}\n2001,−999`, { ...f, missing: ['-999', 'm'] }],
    ['above statistics', `${TESTS}\n,\nMean,32.500\nSt. dev.,3.775\nC.o.V.,0.116\nn,10`, {}],
    ['above statistics in Finnish', `${TESTS}\nKeskiarvo,32.5\nKeskihajonta,3.8\nOminaisarvo,26.3`, {}],
    ['above extremes and a mean', `${TESTS}\n最小,27.1\n最大,38.2\n平均,32.50`, {}],
    ['above a CoV in per cent', `${TESTS}\nV,11.6 %\nx05,26.3`.replace('x05', '5%-Wert'), {}],
    ['above statistics beside years', `year,f\n${YEARS}\nsnitt,32.5\nantall,10`, f],
    ['above statistics without labels', `${BARE}\n\n32.5\n3.775`, {}],
    [
      'above statistics whose labels hold spaces',
      `id f\n${lines((f, i) => `T${i} ${f}`)}\nvaleur moyenne 32.5\nécart type 3.775`,
      {},
    ],
    ['below their statistics', TESTS.replace('\n', '\nśrednia,32.5\nodchylenie,3.775\n'), {}],
    ['between the means of their series', TESTS.replace('\nT6', '\nmedel,29.74\nT6').concat('\nmedel,35.26'), {}],
    [
      'between subtotals that a second column labels',
      `lot,no,f\n${lines((f, i) => `${i > 5 ? 'B' : 'A'},${i},${f}`).replace('\nB', '\nA,MW,29.7\nB')}\nB,MW,35.3`,
      f,
    ],
    ['between subtotals without labels', `${TESTS.replace('\nT6', '\n,29.7\nT6')}\n,35.3`, {}],
    ['though the last was tested again', TESTS.replace('T10', 'T3 retest'), {}],
    ['though the last group is called Average', `level,f\n${lines((f, i) => `${i > 7 ? 'Average' : 'Low'},${f}`)}`, {}],
    ['beside a shorter column', `a,f\n${lines((f, i) => `${i > 8 ? '' : 40 + (i % 3)},${f}`)}`, f],
    [
      'though words follow the last rows',
      `year f\n${lines((f, i) => `${1989 + i} ${f}${i > 8 ? ' Provisional' : ''}`)}`,
      f,
    ],
    [
      'below a name with its unit, between spaces',
      `year f (m/s) dir\n${lines((f, i) => `${1989 + i} ${f} 200`)}`,
      { column: 'f (m/s)' },
    ],
    [
      'in padded columns below a commented header',
      `Source: KNMI\n# STN,DATE,    f\n\n${lines((f, i) => `  260,200001${10 + i},  ${f}`)}`,
      f,
    ],
    [
      'though the first row has a word for a number',
      lines((f, i) => `T${i},${f},${i > 1 ? 400 + i : 'cracked'}`),
      { column: '2' },
    ],
    [
      'among all cells, beside counters',
      F.slice(0, 5)
        .map((f, i) => `${i + 1},${f},${i + 6}`)
        .join('\n')
        .concat(
          `\n${F.slice(5)
            .map((f, i) => `${i + 6},${f},${i + 11}`)
            .join('\n')}`,
        ),
      { allCells: true },
    ],
    [
      'among all cells, between lines of prose',
      'Columns 1 through 5\n28.8 30.0 29.9 32.9 27.1\nColumns 6 through 10\n33.4 31.1 36.7 36.9 38.2',
      { allCells: true, skipText: true },
    ],
    [
      'above the summary that pandas writes',
      `${TESTS}\ncount,10\nmean,32.5\nmin,27.1\n25%,29.925\n50%,32\n75%,35.875\nmax,38.2`,
      {},
    ],
    ['beside a counter from 0', `n,f\n${lines((f, i) => `${i - 1},${f}`)}`, f],
    [
      'in a database with odd ids, above its extremes',
      `author,id,b,f\n${lines((f, i) => `Kani (1967),${['Control', 'IIa', 'IVb', 'No. 10'][i - 1] ?? `B${i}`},${100 + 13 * ((i * 7) % 10)},${f}`)}\nLeast,,100,27.1\nGreatest,,217,38.2`,
      f,
    ],
    [
      'in a database with subheadings',
      `id,b,d,f\nKani\n${lines((f, i) => `${i === 6 ? '\nTaylor\n' : ''}B${i},150,${200 + (i % 3)},${f}`)}`,
      f,
    ],
    [
      'above statistics that are labelled further right',
      `id,b,d,f\n${lines((f, i) => `B${i},150,${200 + (i % 3)},${f}`)}\n,,moy,32.50\n,,éc,3.775\n,,V,0.116`,
      f,
    ],
    ['above a mean that a total has counted', `${TESTS}\nErgebnis,32.5\nTotal,357.5`, {}],
    ['with a control among them', TESTS.replace('T4', 'Control'), {}],
    [
      'several to a line, below their count',
      'Great Falls\n10 values\n\n28.8 30.0 29.9 32.9 27.1\n33.4 31.1 36.7 36.9 38.2',
      { allCells: true },
    ],
    ['above a footnote', `${BARE}\n\nSource: the laboratory`, {}],
    ['though the last has a label of its own', `${TESTS.replace('T10', 'Extra')}\nmedel,32.50\nspridning,3.775`, {}],
    [
      'though the first has a label of its own',
      `by,year,f\n${lines((f, i) => `${i > 1 ? 'AB' : 'ÅB'},${1989 + i},${f}`)}`,
      f,
    ],
    ['though an empty line parts them', TESTS.replace('\nT8', '\n\nT8'), {}],
  ])('%s', (_, content, flags) => expect(values(content, flags)).toEqual(F));

  const formula = (text, value, more = '') => `<c><f${more}>${text}</f><v>${value}</v></c>`;
  const tests = (more: (i: number) => (string | number)[] = () => []) =>
    F.map((value, i) => [`T${i}`, value, ...more(i)]);
  it.each([
    ['under a header in row 2', [['Specimen', 'Result'], ['id', 'f'], ...tests()]],
    ['above a fractile by formula', [['id', 'f'], ...tests(), ['T11', formula('PERCENTILE(B2:B11,0.05)', 27.865)]]],
    [
      'above a formula that builds on statistics',
      [['id', 'f'], ...tests(), ['T11', formula('AVERAGE($B$2:$B$11)', 32.5)], ['T12', formula('B12*0.8', 26)]],
    ],
    [
      'above a formula that was filled to the right',
      [
        ['g', 'f'],
        ...F.map((value) => [5, value]),
        [formula('MAX(A2:A11)', 5, ' t="shared" si="0"'), formula('', 38.2, ' t="shared" si="0"')],
      ],
    ],
    [
      'beside a sum in a side column',
      [['id', 'f', 'mix'], ...tests((i) => [[300], [180], [1900], [formula('SUM(C2:C4)', 2380)]][i] ?? [])],
    ],
    ['as ratios to a mean', [['g', 'f'], ...F.map((value, i) => [i, formula(`A${i + 2}/AVERAGE(A$2:A$11)`, value)])]],
  ])('in a workbook, %s', (_, rows) => expect(values(workbook(sheetData(...rows)), f)).toEqual(F));
});

describe('a second reading is refused, and the flag that it names settles it', () => {
  it.each([
    [
      'a code',
      `year,f\n1988,-999\n${YEARS}`,
      f,
      /data:2.*-999 lies far outside.*\n.*--missing -999/,
      { missing: ['-999'] },
    ],
    ['a code just above the values', `${BARE}\n99.9`, {}, /--missing 99.9/, { missing: ['99,9'] }],
    ['nines that a heavy tail could reach', `${BARE}\n70\n99.9`, {}, /--missing 99.9/, { missing: ['99.9', '70'] }],
    ['two codes', `9999\n${BARE}\n-1`, {}, /--missing -1 --missing 9999/, { missing: ['-1', '9999'] }],
    ['a slipped decimal mark', `${BARE}\n312`, {}, /312 lies far outside/, { rows: '1-10' }],
    ['statistics that nothing sets apart', `${BARE}\n32.5\n3.775`, {}, /line 11.*\n.*--rows 1-10 /, { rows: '1-10' }],
    ['a fractile alone', `${TESTS}\nfk,26.3`, {}, /"fk 26.3".*\n.*--rows 2-11 /, { rows: '2-11' }],
    [
      'nominal values among the tests',
      TESTS.replace('\n', '\nLSL,25\n').replace('\nT6', '\nAge,28\nT6'),
      {},
      /--rows 3-7,9-13 /,
      { rows: '3-7,9-13' },
    ],
    [
      'many closing rows',
      `${TESTS}\n5%-fraktil,24.2\nKrav,30\nDim,21\nTryck,25\nTemp,20`,
      {},
      /--rows 2-11 /,
      { rows: '2-11' },
    ],
    ['a second block under a title', `${TESTS}\n\nMoisture\nM1,26.3\nM2,25.2`, {}, /--rows 2-11 /, { rows: '2-11' }],
    ['a second header of numbers', TESTS.replace('\n', '\n,28\n'), {}, /--rows 3-12 /, { rows: '3-12' }],
    ['a fractile that is named like an id', `${TESTS}\nf0.05,26.3`, {}, /--rows 2-11 /, { rows: '2-11' }],
    ['the code −1 beside wide data', `${BARE}\n90\n-1`, {}, /--missing -1/, { missing: ['-1', '90'] }],
    ['a count above the values', `10\n${BARE}`, {}, /--rows 2-11 /, { rows: '2-11' }],
    ['a mean among free labels', `${NAMED}\nKeskiarvo,32.5`, {}, /Keskiarvo/, { rows: '2-11' }],
    [
      'a header of numbers',
      `age,28\n${lines((f, i) => `T${i},${f}`)}`.replace('28', '7'),
      {},
      /--rows 2-11 /,
      { header: '1' },
    ],
    ['two headers', `Operator,AB\nHeight,31\n${TESTS}`, {}, /--header 1 or --header 3/, { header: '3' }],
    [
      'a second table',
      `${TESTS}\n\nid,g\nU1,5\nU2,6`,
      {},
      /--rows 2-11 for the first table, or --header 13/,
      { rows: '2-11' },
    ],
    [
      'commas or spaces',
      lines((f) => `A ${f.replace('.', ',')}`),
      {},
      /--delimiter comma or --delimiter space/,
      { delimiter: 'space' },
    ],
    [
      'a header that lacks a name',
      `id\tf\n${lines((f, i) => `${i}\t${f}\t0.5`)}`,
      f,
      /--header none/,
      { header: 'none', column: '2' },
    ],
    [
      'lines of unequal length',
      '28.8 30.0 29.9 32.9 27.1 33.4\n31.1 36.7 36.9 38.2',
      {},
      /--all-cells/,
      { allCells: true },
    ],
  ])('%s', (_, content, flags, message, settling) => {
    expect(refusal(() => read(content, flags))).toMatch(message);
    expect(values(content, { ...flags, ...settling })).toEqual(F);
  });

  it.each([
    [
      'decimal commas between commas',
      `id,f\n${lines((f, i) => `${i},${f.replace('.', ',')}`)}`,
      f,
      /has 3 cells, but line 1 has 2/,
    ],
    ['a list with decimal commas', '28,8, 30,0, 29,9, 32,9', { allCells: true }, /may be decimal commas/],
    [
      'a header with spaces over labels with spaces',
      `Specimen Load (kN)\n${lines((f, i) => `Beam ${i} ${f}`)}`,
      { column: 'Load' },
      /has 3 cells, but line 1 has 2/,
    ],
    [
      'a known label that the numbers do not bear out',
      'state,v\nMN,51\nIA,56\nNE,58\nKS,61\nSD,59',
      {},
      /"SD 59".*may be no data/,
    ],
    ['a slip among four values', '30.1\n312\n25.2\n34.9', {}, /312 lies far outside/],
    ['a common factor', `F =\n   1.0e+03 *\n${BARE}`, {}, /multiplies the numbers/],
    [
      'one name with a comma over decimal commas',
      `Strength, MPa\n${BARE.replaceAll('.', ',')}`,
      {},
      /--delimiter none/,
    ],
    ['a spoilt first value', `f\nabout 30\n${BARE}`, {}, /data:2.*"about 30" is not a number/],
    ['a spoilt first row', TESTS.replace('28.8', 'broke'), {}, /data:2.*"broke" is not a number/],
    [
      'a code among predictions',
      `t,p\n${lines((f, i) => `${f},${i === 4 ? 9999 : 30 + i}`)}`,
      { column: 't', predicted: 'p' },
      /data:5: p: 9999/,
    ],
    ['rows above the header', TESTS, { header: '3', rows: '2-11' }, /below the header/],
    ['a range that falls', TESTS, { rows: '11-2' }, /no range of rows/],
    ['a header in an empty line', `\n${TESTS}`, { header: '1' }, /is empty/],
  ])('%s', (_, content, flags, message) => expect(refusal(() => read(content, flags))).toMatch(message));

  it('keeps a far value when told to', () =>
    expect(values(`${BARE}\n312`, { keepOutliers: true })).toEqual([...F, 312]));
});

it('takes a short last line of whole numbers, and leaves out a column of means', () => {
  expect(values('49 56 49 61\n53 50 52 56\n53 51 61', { allCells: true })).toHaveLength(11);
  expect(values('A,30,34,35,33.0\nB,28,29,36,31.0\nC,31,32,39,34.0', { allCells: true })).toEqual([
    30, 34, 35, 28, 29, 36, 31, 32, 39,
  ]);
});

it('never loses a control beside the means of series, whichever range is chosen', () => {
  const series = [
    [48.2, 47.4, 36.6, 34.7],
    [37.1, 40.2, 44.9, 39.8],
    [45.5, 36.2, 49.3, 43.2],
  ];
  const text = series.map(([control, ...tests], k) => {
    const mean = tests.reduce((sum, value) => sum + value, control) / 4;
    return [
      `Control,${control}`,
      ...tests.map((value, i) => `T${3 * k + i},${value}`),
      `Medel,${mean.toFixed(2)}`,
    ].join('\n');
  });
  const content = `id,f\n${text.join('\n')}`;
  const [, rows] = /--rows (\S+) keeps it. Both leave out line 6/.exec(refusal(() => read(content, {})));
  expect(values(content, { rows })).toEqual(series.flat());
});

it('names a last row of a wide table that is labelled by a word', () => {
  const content = `id,b,d,f\n${lines((f, i) => `B${i},150,${200 + (i % 3)},${f}`)}\nSoll,140,190,26.3`;
  expect(read(content, f).source.notes.join()).toMatch(/labelled unlike the rest: line 12/);
});

it('shows the header, the rows and the first and last values', () => {
  expect(read(`Beams\n${TESTS}\nMean,32.5`, {}).source.taken).toEqual({
    header_row: 2,
    first_row: 3,
    last_row: 12,
    first_values: ['28.8', '30.0', '29.9'],
    last_values: ['36.7', '36.9', '38.2'],
  });
});

it('joins the Unicode forms of a name, and names other spellings', () => {
  const grades = ['C24', 'c24', 'Lärche', 'La\u0308rche', '\u042124'];
  const { samples, source } = read(`grade,f\n${lines((f, i) => `${grades[i % 5]},${f}`)}`, { by: 'grade' });
  expect(samples.map(({ name, values }) => [name, values.length])).toEqual([
    ['c24', 2],
    ['Lärche', 4],
    ['\u042124', 2],
    ['C24', 2],
  ]);
  expect(source.notes.join()).toContain('"c24", "\u042124", "C24" were fitted apart');
});

it('takes every value of sound samples, and refuses few of them', () => {
  let state = 14;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const laws = [
    () => 30 + 3 * normal(),
    () => 400 * Math.exp(normal()),
    () => 20 - 4 * Math.log(-Math.log(uniform())),
    () => 1 + 0.1 * normal(),
  ];
  const labels = [() => '', (i) => `T${i};`, (i) => `${1950 + i};`, (i) => `${i % 7 ? '' : '\n'}T${i};`];
  const runs = 2000;
  let refused = 0;
  for (let run = 0; run < runs; run++) {
    const law = Math.floor(4 * uniform());
    const digits = Math.floor(3 * uniform()) + (law === 3 ? 2 : 0);
    const sample = Array.from({ length: 3 + Math.floor(40 * uniform() ** 2) }, () => laws[law]().toFixed(digits));
    const text = `${run % 4 ? 'id;' : ''}f\n${sample.map((value, i) => labels[run % 4](i) + value).join('\n')}`;
    let taken: number[];
    try {
      taken = values(text, { ...f, decimal: 'point' });
    } catch {
      refused++;
      continue;
    }
    expect(taken, text).toEqual(sample.map(Number));
  }
  expect(refused / runs).toBeLessThan(0.003);
});
