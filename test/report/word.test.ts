import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { calibrate, designValues, evaluate } from '../../src/index.ts';
import { documentOf } from '../../src/report/document/index.ts';
import { openingOf } from '../../src/report/document/opening.ts';
import { abridged, column, tableOf } from '../../src/report/document/table.ts';
import { tableBlocks } from '../../src/report/word/content.ts';
import { renderWord } from '../../src/report/word/render.ts';
import { read, reportDataOf } from '../support.ts';
import { CALIBRATION, NEVER_FAILS, PROBLEM } from './campaigns.ts';
import {
  all,
  HOSTILE_CAMPAIGN,
  onePixel,
  partOf,
  settingOf,
  styled,
  tablesOf,
  textOf,
  wordOf,
} from './word-support.ts';

const STUDY = calibrate(read('templates/compare-formats.yaml'));
const BYTES = await wordOf(STUDY);
const DOCUMENT = partOf(BYTES);

const instructionsOf = (document) => all(document, 'w:instrText').map(({ children }) => children.join('').trim());
const rendered = async (tables) =>
  partOf(
    await renderWord({ title: 'T', opening: [], sections: [{ title: 'S', blocks: tableBlocks(tables) }] }, onePixel),
  );

describe('the numbers', () => {
  it('are those of the closed form, β = (γ − 1) / V', async () => {
    const [{ parts }] = tablesOf(partOf(await wordOf(calibrate(CALIBRATION))));
    expect(parts[0]).toContainEqual(['mean β', '2.500', '4.000']);
    // Φ(−2.5) and Φ(−4), from the tables of the normal distribution.
    expect(parts[0]).toContainEqual(['mean pf', '6.21×10^−3', '3.17×10^−5']);
    expect(parts[0]).toContainEqual(['γ', expect.stringMatching(/^1\.50*\*$/), expect.stringMatching(/^1\.80*$/)]);
  });

  it.each([
    ['a calibration', STUDY],
    ['design values', designValues(CALIBRATION)],
  ])('of %s are the document’s, each in its row and under its heading', async (_, result) => {
    const found = tablesOf(partOf(await wordOf(result)));
    const tables = documentOf(reportDataOf(result))
      .flatMap((section) => section.tables.flatMap((table) => abridged(table, 'printed')))
      .filter(({ title, layout, rows }) => title && !layout && rows.length > 0);
    let count = 0;
    for (const { title, columns, rows } of tables) {
      const { parts } = found.splice(
        found.findIndex((table) => table.title === title),
        1,
      )[0];
      const shown = parts.flatMap(([headings, ...body]) =>
        headings.map((heading, k) => ({ heading: heading.replace(/[_,]/g, ''), cells: body.map((row) => row[k]) })),
      );
      for (const [k, { heading }] of columns.entries()) {
        const position = shown.findIndex((other) => other.heading === heading.replace(/[_,]/g, ''));
        const [{ cells }] = shown.splice(position, 1);
        for (const [i, row] of rows.entries()) {
          if (typeof row[k].value !== 'number') continue;
          const [, digits, decimals = '', power = '0'] = /^([-+]?\d+(?:\.(\d+))?)(?:×10\^(-?\d+))?\*?$/.exec(
            cells[i].replaceAll('−', '-'),
          );
          const error = Math.abs(Number(digits) - row[k].value / 10 ** Number(power));
          expect(error, `${title}: ${heading}`).toBeLessThanOrEqual(0.5001 * 10 ** -decimals.length);
          count++;
        }
      }
    }
    expect(count).toBeGreaterThan(20);
  });
});

describe('the structure', () => {
  it('opens with the title and the plain sentences', () => {
    const [title, , , ...rest] = all(DOCUMENT, 'w:p').map(textOf);
    const sentences = openingOf(reportDataOf(STUDY)).map((sentence) => sentence.replaceAll('\u00a0', ' '));
    expect(title).toBe(STUDY.title);
    expect(rest.slice(0, sentences.length)).toEqual(sentences);
  });

  it('has contents that link to every heading, with its number and no guess at its page', () => {
    const counts = [0, 0];
    const headings = styled(DOCUMENT, /^Heading/).map((heading) => {
      const isFirstLevel = settingOf(heading, 'w:pStyle') === 'Heading1';
      [counts[0], counts[1]] = isFirstLevel ? [counts[0] + 1, 0] : [counts[0], counts[1] + 1];
      const number = isFirstLevel ? counts[0] : counts.join('.');
      return [all(heading, 'w:bookmarkStart')[0].attributes['w:name'], number + textOf(heading)];
    });
    expect(headings.length).toBeGreaterThan(10);
    expect(all(DOCUMENT, 'w:hyperlink').map((link) => [link.attributes['w:anchor'], textOf(link)])).toEqual(headings);
    expect(all(partOf(BYTES, 'word/settings.xml'), 'w:updateFields')).toEqual([]);
  });

  it.each(['Table', 'Figure'])('numbers each %s by a field, in order', (label) => {
    const captions = styled(DOCUMENT, /^Caption/).filter((caption) => textOf(caption).startsWith(label));
    expect(captions.length).toBeGreaterThan(2);
    for (const [k, caption] of captions.entries()) {
      expect(textOf(caption)).toMatch(new RegExp(`^${label} ${k + 1} – .`));
      expect(instructionsOf(caption)).toEqual([`SEQ ${label} \\* ARABIC`]);
    }
  });

  it('gives each figure an SVG, a PNG and a description', () => {
    const links = all(partOf(BYTES, 'word/_rels/document.xml.rels'), 'Relationship').map((link) => link.attributes);
    const target = (picture, name: string) =>
      `word/${links.find(({ Id }) => Id === all(picture, name)[0].attributes['r:embed']).Target}`;
    const pictures = all(DOCUMENT, 'w:drawing');
    expect(pictures.length).toBeGreaterThan(2);
    for (const picture of pictures) {
      expect(all(partOf(BYTES, target(picture, 'asvg:svgBlip')), 'svg')).toHaveLength(1);
      expect(Object.keys(unzipSync(BYTES))).toContain(target(picture, 'a:blip'));
      expect(all(picture, 'wp:docPr')[0].attributes.descr).toContain('β');
    }
  });

  it('plots the proposal at its rounded factors, by class where the targets differ', async () => {
    const classes = 'cases: { cc: { options: { low: { target: 3 }, high: { target: 4.2 } } } }';
    const result = calibrate(CALIBRATION.replace('max: 3', 'max: 3, step: 0.25') + classes);
    const pictures = all(partOf(await wordOf(result)), 'wp:docPr').map(({ attributes }) => attributes.descr);
    // The mean target is 3.6, so the optimum is γ = 1.72.
    expect(pictures.slice(1)).toEqual([
      expect.stringMatching(/by class.*proposed \(rounded\): γ = 1\.75,/),
      expect.stringMatching(/against case.*proposed \(rounded\): γ = 1\.75,/),
    ]);
  });

  it('has the limit state as an equation, the campaign in the record, and no empty section', async () => {
    const document = partOf(await wordOf(evaluate(PROBLEM)));
    expect(all(document, 'm:oMath').map(textOf)).toContain('R−S');
    expect(styled(document, /^Listing/).map(textOf)).toEqual(PROBLEM.trimEnd().split('\n'));
    const headings = styled(document, /^Heading/).map(textOf);
    expect(headings.filter((heading) => /Plots|Warnings|Analysis|Sources/.test(heading))).toEqual([]);
  });

  it('says before the contents that a case has no β', async () => {
    const [first] = styled(partOf(await wordOf(evaluate(NEVER_FAILS))), /^Problem|^TOC/);
    expect(textOf(first)).toContain('without a β');
  });

  it('has the same bytes on another day', async () => {
    vi.setSystemTime(new Date(2040, 5, 6));
    const later = await wordOf(STUDY).finally(vi.useRealTimers);
    expect(Buffer.compare(later, BYTES)).toBe(0);
  });
});

it('keeps a user’s text as text', async () => {
  const bytes = await wordOf(calibrate(HOSTILE_CAMPAIGN, { optimumOnly: true }));
  for (const [name, part] of Object.entries(unzipSync(bytes)).filter(([name]) => !name.endsWith('.png'))) {
    expect(new TextDecoder('utf-8', { fatal: true }).decode(part), name).not.toMatch(/(?![\n\t])[\p{Cc}\uffff]/u);
    expect(all(partOf(bytes, name), 'w:fldSimple')).toEqual([]);
  }
  const document = partOf(bytes);
  for (const instruction of instructionsOf(document)) expect(instruction).toMatch(/^(SEQ|TOC|REF _RefTable)/);
  for (const place of ['title', 'Description', 'check', 'component', 'format'])
    expect(textOf(document)).toContain(`${place} </w:t><w:fldSimple w:instr="DDE x"/>&amp;`);
});

it('fits any table on the page, with every value once, in its row and under its heading', async () => {
  const columns = fc.array(fc.record({ width: fc.nat(40), group: fc.option(fc.constantFrom('a', 'b')) }), {
    minLength: 1,
    maxLength: 50,
    size: 'max',
  });
  const fits = fc.asyncProperty(columns, fc.nat(120), async (shapes, keyWidth) => {
    const keys = ['first', 'k'.repeat(keyWidth + 1)];
    const table = tableOf({ id: 'wide', title: 'Wide' }, keys, [
      column('key', 'text', (key) => key),
      ...shapes.map(({ width, group }, k) =>
        column(`${k}${'h'.repeat(width)}`, 'stated', (key) => 1000 * keys.indexOf(key) + k, {
          group: group ?? undefined,
        }),
      ),
    ]);
    const document = await rendered(table);
    // A4 is 11,906 twips wide, and each margin takes 1,134.
    for (const grid of all(document, 'w:tblGrid'))
      expect(grid.children.reduce((sum, { attributes }) => sum + +attributes['w:w'], 0)).toBeLessThanOrEqual(9638);
    const cells = tablesOf(document)[0].parts.flatMap(([[, ...headings], ...rows]) =>
      headings.flatMap((heading, k) => rows.map((row) => [Number.parseInt(heading, 10), row[0], Number(row[k + 1])])),
    );
    expect(cells).toEqual(shapes.flatMap((_, k) => keys.map((key, i) => [k, key, 1000 * i + k])));
  });
  await fc.assert(fits, { seed: 1, numRuns: 30 });
});

it('says how many rows of a long table are left out', async () => {
  const rows = Array.from({ length: 230 }, (_, k) => k);
  const document = await rendered(tableOf({ id: 'long', title: 'Long' }, rows, [column('k', 'stated', (k) => k)]));
  expect(tablesOf(document)[0].parts[0]).toHaveLength(201);
  expect(textOf(document)).toContain('30 further items');
});

it('gives each of many factors a row, where the table has few of its own', async () => {
  const factors = Array.from({ length: 13 }, (_, k) =>
    column(`φ[c${k}]`, 'stated', (rank) => 100 * rank + k, { isSymbol: true }),
  );
  const names = [column('rank', 'stated', (rank) => rank), column('what', 'text', (rank) => 'ab'[rank - 1])];
  const [{ parts }] = tablesOf(await rendered(tableOf({ id: 'many', title: 'Many' }, [1, 2], [...names, ...factors])));
  expect(parts).toEqual([
    [['rank: what', '1: a', '2: b'], ...factors.map((_, k) => [`φ_c${k}`, `${100 + k}`, `${200 + k}`])],
  ]);
});

it('states a factor once for all its classes, where they have one value', async () => {
  const classes = 'cases: { soil: { options: { clay: {}, sand: {} } } }';
  const result = evaluate(CALIBRATION.replace('γM: 1', 'γM: { value: 1, min: 1, max: 2, per: soil }') + classes);
  expect(textOf(partOf(await wordOf(result)))).toContain('is format today with γ = 1.5, γM = 1.');
});
