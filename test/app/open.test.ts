/** The worker's reader of dropped files runs here on Node. engine.test.ts tries it in Chromium. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writeFile } from '../../src/app/worker/download.ts';
import { readFiles } from '../../src/app/worker/open.ts';
import { evaluate, page, workbook } from '../../src/index.ts';
import { wordBytes } from '../../src/report/word/index.ts';
import { storedReport } from '../../src/studies/stored-result.ts';

const TEXT = readFileSync('templates/material-factor.yaml', 'utf8');
const withTable = (name: string) => TEXT.replace(/χ: \{ from.*/, `members: { table: ${name} }`);
const TABLE = 'χ\n0.3\n0.6\n';
const frozen = (name: string) => new Uint8Array(readFileSync(`test/frozen/${name}`));
const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);
const open = (files, encoding?: string) =>
  readFiles(
    Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) })),
    encoding,
  );

const REPORTS = {
  'report.html': (result) => page(result),
  'report.xlsx': (result) => workbook(result),
  'report.docx': (result) => wordBytes(storedReport(result).data, async () => new Uint8Array()),
  'result.json': async (result) => JSON.stringify(result),
};

function edited(content, from: string, to: string) {
  if (typeof content === 'string') return content.replaceAll(from, to);
  const parts = Object.entries(unzipSync(content));
  return zipSync(Object.fromEntries(parts.map(([name, part]) => [name, strToU8(edited(strFromU8(part), from, to))])));
}

describe('a campaign', () => {
  it('opens although it is faulty, and keeps the files beside it', () => {
    const { source } = open({ 'a.yaml': 'variables: [', 'm.csv': TABLE });
    expect(source).toEqual({ name: 'a.yaml', text: 'variables: [', files: { 'm.csv': strToU8(TABLE) } });
  });

  it('opens from UTF-16 under the name that Notepad gives it, and from JSON as YAML', () => {
    expect(open({ 'a.yaml.txt': Buffer.from(`\ufeff${TEXT}`, 'utf16le') }).source.text).toBe(TEXT);
    const { source } = open({ 'a.json': '{"variables": {"R": {"mean": 6.10}}}' });
    expect([source.name, source.text]).toEqual(['a.yaml', 'variables:\n  R: { mean: 6.10 }\n']);
  });

  it('asks for an old code page, and shows what each would give', () => {
    // E3 is ã in windows-1252 and γ in windows-1253.
    const files = { 'a.yaml': Buffer.from('version: 1\nfactors: { \xe3M: 1.3 }\n', 'latin1') };
    const { kind, file, choices } = open(files);
    expect([kind, file]).toEqual(['encoding', 'a.yaml']);
    expect(choices).toContainEqual({
      encoding: 'windows-1252',
      label: 'Western European',
      sample: 'factors: { ãM: 1.3 }',
    });
    expect(open(files, 'windows-1253').source.text).toContain('γM');
  });

  it('finds its table and its catalogue by their own names, and says what is missing or unused', () => {
    const text = `${withTable('data/Members.csv')}catalogue: own.yaml\n`;
    const all = open({ 'own.yaml': frozen('catalogue-v1.yaml'), 'a.yaml': text, 'members.csv': TABLE });
    expect([Object.keys(all.source.files).sort(), all.notes]).toEqual([['data/Members.csv', 'own.yaml'], []]);
    const some = open({ 'a.yaml': text, 'other.csv': TABLE });
    expect(some.missing.toSorted()).toEqual(['data/Members.csv', 'own.yaml']);
    expect(some.notes.join('\n')).toMatch(/data\/Members.csv, which did not come.*not used: other.csv/s);
  });

  it('does not take one file for two tables of the same name', () => {
    const text = TEXT.replace(/χ: \{ from.*/, 'a: { table: a/m.csv }\n  b: { table: b/m.csv }');
    expect(open({ 'a.yaml': text, 'm.csv': TABLE }).missing).toEqual(['a/m.csv', 'b/m.csv']);
  });

  it.each(['yaml', 'xlsx'])('comes back with its table from a zip, as %s', async (ending) => {
    const source = { name: 'a.yaml', text: withTable('../m.csv'), files: { '../m.csv': strToU8(TABLE) } };
    const { name, bytes } = await writeFile(`campaign.${ending}`, source);
    expect([name, ...Object.keys(unzipSync(bytes))]).toEqual(['a.zip', `a.${ending}`, '_/m.csv']);
    const { text, files } = open({ [name]: bytes }).source;
    expect(evaluate(text, { files }).formats).toEqual(evaluate(source.text, source).formats);
    expect(() => open({ [name]: bytes.subarray(0, 300) })).toThrow(/the zip is damaged/);
  });

  it('gives the faults of a workbook with their cells', async () => {
    const { bytes } = await writeFile('campaign.xlsx', { name: 'a.yaml', text: TEXT, files: {} });
    expect(() => open({ 'a.xlsx': edited(bytes, '>lognormal<', '>lognorml<') })).toThrow(
      /sheet Variables, cell [A-Z]\d/,
    );
  });

  it('is refused beside another', () => {
    expect(() => open({ 'a.yaml': TEXT, 'b.yaml': withTable('m.csv') })).toThrow(/different campaigns: a.yaml, b.yaml/);
  });
});

describe.each(Object.entries(REPORTS))('%s', (name, write) => {
  it('gives its campaign to the last character, and tells of the options of its run', async () => {
    const comments = `#\t<script>&amp; "_x0041_" \u202e\u00a0 </pre>\n#${' long'.repeat(500)} \n\n`;
    const text = `\n${TEXT}${comments}  `.replaceAll('\n', '\r\n');
    const { source, notes } = open({ [name]: await write(evaluate(text, { set: { γM: 1.25 } })) });
    expect(source.text).toBe(text);
    expect(notes[1]).toMatch(/settings that are not in the campaign.*γM.*1\.25/);
  });

  it('has its table, or says that it lacks it or has another', async () => {
    const report = await write(evaluate(withTable('m.csv'), { files: { 'm.csv': TABLE } }));
    expect(open({ [name]: report }).missing).toEqual(name === 'result.json' ? [] : ['m.csv']);
    if (name === 'result.json') return;
    expect(open({ [name]: report, 'm.csv': TABLE }).notes).toHaveLength(1);
    expect(open({ [name]: report, 'm.csv': `${TABLE}0.7\n` }).notes[1]).toContain('another SHA-256');
    expect(() => open({ [name]: edited(report, 'cov: 0.15', 'cov: 0.16') })).toThrow(/not have the recorded SHA-256/);
  });
});

it('opens the files of earlier releases, or says that they hold no campaign', () => {
  for (const name of ['campaign-v1.yaml', 'result-record-v1.json', 'workbook-v1.xlsx'])
    expect(open({ [name]: frozen(name) }).kind).toBe('campaign');
  // The hash is from sha256sum, of the campaign that the reports were written from.
  for (const name of ['report-v1.html', 'report-v1.xlsx', 'report-v1.docx'])
    expect(
      createHash('sha256')
        .update(open({ [name]: frozen(name) }).source.text)
        .digest('hex'),
    ).toBe('ebb3ffe8bcd179ee6e8a0a21109106f20135cbc93bbb43b60bd0600a485376ee');
  expect(open({ 'a.zip': frozen('campaign-v1.zip') }).source.files).toEqual({ 'data/members.csv': strToU8(TABLE) });
  for (const name of ['result-0.1.0.json', 'sweep-v1.json', 'comparison-v1.json', 'fit-v1.json'])
    expect(() => open({ [name]: frozen(name) })).toThrow(/holds no campaign/);
});

it('knows tables and catalogue files alone as data', () => {
  const { kind, files } = open({ 'tests.csv': TABLE, 'own.yaml': frozen('catalogue-v1.yaml') });
  expect([kind, files.length]).toEqual(['data', 2]);
  expect(() => open({ 'tests.xlsx': '' })).toThrow(/the file is empty/);
});
