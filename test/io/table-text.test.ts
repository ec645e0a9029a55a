// The expected values are those written in each sample.
import { describe, expect, it } from 'vitest';
import { parseNumber } from '../../src/io/number.ts';
import { findColumn } from '../../src/io/table/index.ts';
import { refusal } from '../support.ts';
import { contents, notes, table } from './table-support.ts';

const CLEAN = 'id,load\nA,1.5\nB,-1250.25\nC,3\n';
const EXPECTED = { id: ['A', 'B', 'C'], load: [1.5, -1250.25, 3] };
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('a table reads the same', () => {
  it.each([
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in marked UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['in unmarked UTF-16', Buffer.from(CLEAN, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['with CR LF and a DOS end mark', `${CLEAN.replaceAll('\n', '\r\n')}\x1a`],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with tabs', CLEAN.replaceAll(',', '\t')],
    ['aligned with spaces', ' id   load\n A    1,5\n B -1250,25\n C \t 3'],
    ['with semicolons and decimal commas', 'id;load\nA;1,5\nB;−1.250,25\nC;3'],
    ['with quoted decimal commas', '"id", "load"\nA,"1,5"\n"B","-1\u202f250,25"\nC,3'],
    ['with a declared delimiter', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
    ['with empty rows and columns', ',,,\n,id,,load\n\n,A,,1.5\n,,,\n,B,,-1250.25\n,C,,3\n'],
  ])('%s, and needs no note', (_, content) => {
    expect(contents(content)).toEqual(EXPECTED);
    expect(notes(content)).toBe('');
  });

  it.each([
    ['titles', `Slab tests, series 2\nYear:,2020\n\n${CLEAN}`, /titles: line 1.*line 2/],
    ['units', CLEAN.replace('\n', '\n-,kN/m²\n'), /units: line 2/],
    ['units in brackets', CLEAN.replace('\n', '\n,[-]\n'), /units: line 2/],
    ['dashes for units', CLEAN.replace('\n', '\n,-\n'), /units: line 2/],
    ['comments', `# by rig 2\n${CLEAN}`, /comments: line 1/],
    ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\``, /comments: line 1, line 6/],
    ['a repeated header', CLEAN.replace('C', 'id,load\nC'), /header again: line 4/],
    ['totals', `${CLEAN}Total,-1245.75\nMean,-415.25`, /totals.*line 5.*line 6/],
  ])('with %s, and says what it passed over', (_, content, note) => {
    expect(contents(content)).toEqual(EXPECTED);
    expect(notes(content)).toMatch(note);
  });
});

describe('numbers', () => {
  it.each([
    ['1.1 %', 'point', 0.011],
    ['–2,5E-3', 'comma', -0.0025],
    ["1'234'567.5", 'point', 1234567.5],
    ['1\u00a0234,5', 'comma', 1234.5],
    ['1.5D+02', 'point', 150],
    ['１.５', 'point', 1.5],
    ...['1,23', '1 2', '0,123', '1e999', '0x10', '.', '', '10²', '1.2.3', 'Infinity'].map((text) => [
      text,
      'point',
      undefined,
    ]),
  ])('%s with a decimal %s is %s', (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

  it('names the option where 1,234 is ambiguous, and follows it', () => {
    const text = 'id;x\n1.10;1,234\n1.20;987';
    expect(contents(text).x[0]).toMatch(/ambiguous.*--decimal/);
    expect(contents(text, { decimal: 'comma' })).toEqual({ id: ['1.10', '1.20'], x: [1.234, 987] });
    expect(contents(text, { decimal: 'point' }).x).toEqual([1234, 987]);
    expect(contents('1.234\n987')['column 1'][0]).toMatch(/ambiguous/);
  });

  it('settles 1,234 by the column, then by the table with a note', () => {
    expect(contents('x\n1,234\n0,987').x).toEqual([1.234, 0.987]);
    expect(contents('x;y\n1.234;0,5').x).toEqual([1234]);
    expect(notes('x;y\n1.234;0,5')).toMatch(/1.234 was read as 1234/);
    expect(contents('x,y\n1.234,5').x).toEqual([1.234]);
  });

  it('keeps the text of an id', () => expect(table('id,x\n1.10,2.5').columns[0].cell(0).text).toBe('1.10'));

  it('tells missing, bad and text cells apart', () => {
    const { x } = contents('n;x\n1;2\n2;-\n3;NA\n4;\n5;#DIV/0!\n6;01. Feb\n7;(0,5)\n8;0,5-\n9;about 2');
    const bad = [/error #DIV/, /is a date/, /negative/, /negative/].map((cause) => expect.stringMatching(cause));
    expect(x).toEqual([2, null, null, null, ...bad, 'about 2']);
  });
});

describe('a plain column', () => {
  it('needs no header, and may start with a missing value', () => {
    expect(table('20.58\n15.43').header).toBeUndefined();
    expect(contents('NA\n20.58\n15.43')).toEqual({ 'column 1': [null, 20.58, 15.43] });
  });
  it('is not split at its decimal commas or at the spaces of its header', () => {
    expect(contents('Wind speed\n20,58\n15,43')).toEqual({ 'Wind speed': [20.58, 15.43] });
    expect(contents('Speed, m/s\n20,58\n15')).toEqual({ 'Speed, m/s': [20.58, 15] });
  });
  it('says when its header may be a spoilt number', () => expect(notes('about 20.58\n15.43')).toMatch(/as the header/));
  it.each(['1990,25\n1991,31\n1992,28', 'Speed, m/s\n20,58\n15,43', '100 200\n300 400'])(
    'asks for the delimiter where %j may be two columns',
    (text) => expect(refusal(() => table(text))).toMatch(/--delimiter none/),
  );
});

describe('encodings', () => {
  it('says that it guessed a code page, and takes another', () => {
    const bytes = latin1('\xe3M \x80;x\n\x962,5;1');
    expect(contents(bytes)['ãM €']).toEqual([-2.5]);
    expect(notes(bytes)).toMatch(/windows-1252.*"ãM" on line 1.*--encoding/);
    expect(contents(bytes, { encoding: 'cp1253' })['γM €']).toEqual([-2.5]);
  });
  it('names the line of a stray byte in UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('Stütze,Fläche\n'), latin1('\xe9,1')]);
    expect(refusal(() => table(bytes))).toMatch(/data:2: the file is UTF-8, but/);
  });
});

it.each([
  ['a,b\n1.5,2\n1,5,2\n3.5,4', /data:3: the row has 3 cells, but line 1 has 2/],
  ['a b c\n1.5 2 3\n1.5 3\n4.5 5 6', /data:3: the row has 2 cells/],
  ['a;b;c\n1,5;"x;2,5\n2,5;y;3,5', /data:2: a quote is opened/],
  ['\n\n', /empty/],
  ['a,b\n', /no rows of data/],
  ['<html><table>', /web page/],
])('refuses %j by its cause', (text, message) => expect(refusal(() => table(text))).toMatch(message));

it('counts lines through quoted line ends and empty rows', () => {
  const text = 'a,b\n"x\r\n""y""",1\n\nz,2';
  expect(contents(text).a).toEqual(['x\r\n"y"', 'z']);
  expect(table(text).rowPlaces(1).line).toBe(5);
});

it('finds a column by its exact name first, then loosely, and never picks one of two', () => {
  const tests = table('v_Rd,V_Rd,V Test\n1,2,3');
  expect(['V_Rd', 'v_test'].map((name) => findColumn(tests, name).cell(0).value)).toEqual([2, 3]);
  expect(refusal(() => findColumn(tests, 'vrd'))).toMatch(/fits 2 columns/);
  expect(refusal(() => findColumn(tests, 'V tset'))).toMatch(/Did you mean V Test/);
});
