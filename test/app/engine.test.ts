/** The engine runs in Chromium, in a file that is built as the app is, and is held to the library on Node. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { calibrate, compare, designValues, evaluate, page, sweep, word, workbook } from '../../src/index.ts';
import { comparisonPage } from '../../src/report/comparison/page.ts';
import { comparisonWorkbook } from '../../src/report/comparison/workbook.ts';
import { sweepCsv } from '../../src/report/sweep/text.ts';
import { sweepWorkbook } from '../../src/report/sweep/workbook.ts';
import { describeApp, openApp, takeIncidents } from './browser.ts';

const text = readFileSync('templates/material-factor.yaml', 'utf8');
const source = { name: 'timber.yaml', text, files: {} };
const STUDIES = readdirSync('calibrations').filter((name) => name.endsWith('.yaml'));
const ENDLESS = { command: 'evaluate', options: { method: 'sampling', cov: 1e-4, maxSamples: 1e11 } };

/** The date of writing is left out, and a picture is known by its size. */
const partsOf = (bytes) =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, part]) => [
      name,
      name.endsWith('.png') ? part.subarray(0, 24) : strFromU8(part).replace(/\d{4}-\d\d-\d\dT[\d:]+Z/g, ''),
    ]),
  );

/** Two releases of V8 may differ in the last bit of exp or pow. */
const near = (factors) =>
  Object.fromEntries(Object.entries(factors).map(([name, value]) => [name, expect.closeTo(value, 6)]));

const DECIMAL = /(-?\d+(?:\.\d+)?e-\d+|-?\d+\.\d+)/;

/** A report's curves are computed anew, so its decimals may differ likewise. All else is the same. */
function expectAlike(ours: string, theirs: string) {
  const [a, b] = [ours, theirs].map((text) => text.split(DECIMAL));
  const isApart = (piece, k) => piece !== b[k] && !(k % 2 && Math.abs(piece - b[k]) < 1e-9 * (1 + Math.abs(piece)));
  expect(a.flatMap((piece, k) => (isApart(piece, k) ? [[piece, b[k]]] : [])).slice(0, 3)).toEqual([]);
  expect(a.length).toBe(b.length);
}

function expectAlikeParts(ours: Uint8Array, theirs: Uint8Array) {
  expectAlike(...[ours, theirs].map((bytes) => Object.entries(partsOf(bytes)).sort().join('\n')));
}

const scriptOf = (file: string) => /id="worker">(.*?)<\/script>/s.exec(readFileSync(file, 'utf8'))[1];

describeApp(
  "the app's engine",
  () => {
    let [folder, file, tab, result] = [];
    const whole = (request, from = source) =>
      tab.evaluate(([from, request]) => engine.startRun(from, request).whole, [from, request]);
    const download = (kind, from) => tab.evaluate(([kind, from]) => engine.download(kind, from), [kind, from]);

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'gammacal-app-'));
      file = join(folder, 'engine.html');
      execFileSync(process.execPath, ['scripts/app.js', file, 'test/app/engine-entry.ts']);
      tab = await openApp({ url: pathToFileURL(file).href });
      ({ result } = (await whole({ command: 'calibrate' })).value);
    }, 120_000);
    afterAll(() => rmSync(folder, { recursive: true, force: true }));

    it('is the one in the shipped file, which can be mailed and carries its licences', () => {
      expect(scriptOf(file) === scriptOf('dist/gammacal.html')).toBe(true);
      expect(statSync('dist/gammacal.html').size).toBeLessThan(5e6);
      expect(readFileSync('dist/gammacal.html', 'utf8')).toMatch(/^exceljs 4.*^preact \d/ms);
    });

    it.each(STUDIES)("gives the library's factors for %s", async (name) => {
      const answered = tab.evaluate(async (name) => {
        const { source } = engine.STARTERS.find((starter) => starter.source.name === name);
        const run = engine.startRun(source, { command: 'calibrate' });
        return run.answer.finally(run.stop);
      }, name);
      // The page gets its task before Node starts on its own.
      await tab.evaluate(() => {});
      const { formats } = calibrate(readFileSync(join('calibrations', name), 'utf8'), { optimumOnly: true });
      expect((await answered).value.formats).toEqual(
        formats.map(({ name, status, factors }) => ({ name, status, factors: near(factors) })),
      );
    });

    it('answers before the whole result, with the same table of factors', async () => {
      const { order, early, late } = await tab.evaluate(async (source) => {
        const order = [];
        const run = engine.startRun(source, { command: 'calibrate' });
        const ends = ['whole', 'answer'].map((stage) => run[stage].finally(() => order.push(stage)));
        const [late, early] = (await Promise.all(ends)).map(({ value }) => value);
        return { order, early, late: late.answer };
      }, source);
      expect(order).toEqual(['answer', 'whole']);
      expect(early.opening[0]).toContain(`γM = ${calibrate(text).formats[0].rounded.factors.γM.toFixed(2)}`);
      expect(early.tables[0]).toEqual(late.tables[0]);
      expect(result.formats[0].intervals).toBeDefined();
    });

    it.each([
      ['evaluate', evaluate, { set: { γM: 1.2 }, method: 'sorm' }],
      ['design-values', designValues, {}],
    ])('runs %s with its options', async (command, library, options) => {
      const [ours, theirs] = [(await whole({ command, options })).value.result, library(text, options)];
      expect(ours.record.command).toBe(command);
      expect(ours.formats[0].cases.map(({ design, beta }) => ({ design, beta }))).toEqual(
        theirs.formats[0].cases.map(({ design, beta }) => near({ design, beta })),
      );
    });

    it('stops a run that would take minutes, and runs the next', async () => {
      const endings = await tab.evaluate(
        async ([source, request]) => {
          const run = engine.startRun(source, request);
          setTimeout(run.stop, 200);
          const next = await run.whole.then(() => engine.startRun(source, { command: 'evaluate' }).whole);
          return [await run.answer, await run.whole, next].map(({ kind }) => kind);
        },
        [source, ENDLESS],
      );
      expect(endings).toEqual(['stopped', 'stopped', 'done']);
    });

    it('gives bad input as faults, and a bug as a message', async () => {
      const changed = (from, to) => whole({ command: 'calibrate' }, { ...source, text: text.replace(from, to) });
      expect(await changed('lognormal', 'lognorml')).toMatchObject({
        kind: 'faults',
        faults: [{ file: 'timber.yaml', line: 10 }],
      });
      expect((await changed('count: 7', 'count: 100001')).faults[0].cause).toMatch(/100001 cases.*memory/);
      expect(await whole({ command: 'evaluate' }, null)).toEqual({
        kind: 'failed',
        message: expect.stringContaining('not in your campaign'),
      });
    });

    it('tells of a worker that dies, and starts another', async () => {
      const run = await tab.evaluateHandle(([source, request]) => engine.startRun(source, request), [source, ENDLESS]);
      await tab.evaluate(() => {
        for (const worker of workers) worker.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' }));
      });
      expect((await run.evaluate(({ whole }) => whole)).message).toContain('too little memory');
      expect((await whole({ command: 'evaluate' })).kind).toBe('done');
    });

    it("writes the library's reports", async () => {
      const [xlsx, docx, html, json] = await Promise.all(
        ['report.xlsx', 'report.docx', 'report.html', 'result.json'].map((kind) => download(kind, result)),
      );
      expect([docx.name, html.type]).toEqual(['timber-report.docx', 'text/html']);
      expectAlikeParts(xlsx.bytes, await workbook(result));
      expectAlikeParts(docx.bytes, await word(result));
      expectAlike(strFromU8(html.bytes), await page(result));
      expect(JSON.parse(strFromU8(json.bytes))).toEqual(JSON.parse(JSON.stringify(result)));
    });

    it('opens the campaign again from each file that it writes', async () => {
      const opened = await tab.evaluate(
        ([source, result]) =>
          Promise.all(
            ['campaign.yaml', 'report.xlsx', 'report.docx', 'report.html', 'result.json', 'campaign.xlsx'].map(
              async (kind) => {
                const { name, bytes } = await engine.download(kind, kind.startsWith('campaign') ? source : result);
                return (await engine.openFiles([new File([bytes], name)])).source;
              },
            ),
          ),
        [source, result],
      );
      expect(calibrate(opened.pop().text).formats[0].factors).toEqual(near(result.formats[0].factors));
      expect(opened).toEqual(Array(5).fill(source));
    });

    it('sweeps, and writes the files of the sweep', async () => {
      const options = { vary: { 'R.cov': [0.1, 0.2] } };
      const { result, answer } = (await whole({ command: 'sweep', options })).value;
      const factorsOf = ({ formats }) => formats[0].points.map(({ factors }) => factors);
      expect(factorsOf(result)).toEqual(factorsOf(sweep(text, options)).map(near));
      expect(answer.tables[0].rows).toHaveLength(2);
      expectAlikeParts((await download('sweep.xlsx', result)).bytes, await sweepWorkbook(result));
      expect(strFromU8((await download('sweep.csv', result)).bytes)).toBe(sweepCsv(result));
    });

    it('compares a pinned result with the present one, and writes the files of the comparison', async () => {
      const changed = { ...source, text: text.replace('cov: 0.15', 'cov: 0.25') };
      const present = (await whole({ command: 'calibrate' }, changed)).value.result;
      const { value } = await tab.evaluate(([a, b]) => engine.startComparison(a, b).ended, [result, present]);
      const { comparison, html } = value;
      expect(html).toBe(comparisonPage(compare(result, present, { a: { name: 'pinned' }, b: { name: 'present' } })));
      const [xlsx, docx] = await Promise.all(
        ['xlsx', 'docx'].map((kind) => download(`comparison.${kind}`, comparison)),
      );
      expectAlikeParts(xlsx.bytes, await comparisonWorkbook(comparison));
      expect(Object.keys(partsOf(docx.bytes)).some((name) => name.endsWith('.png'))).toBe(true);
    });

    it('writes the same record where the browser has no crypto.subtle', async () => {
      for (const worker of tab.workers())
        await worker.evaluate(() => Object.defineProperty(crypto, 'subtle', { value: undefined }) && null);
      expectAlike(strFromU8((await download('report.html', result)).bytes), await page(result));
    });

    it('is refused connections, in the page and in a worker, and foreign scripts', async () => {
      const tryFetch = () => fetch('data:,').then(() => 'fetched', String);
      for (const scope of [tab, tab.workers().at(-1)])
        expect(await scope.evaluate(tryFetch)).toMatch(/Failed to fetch/);
      const hasRun = await tab.evaluate(() => {
        document.body.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
        return 'hasRun' in window;
      });
      expect(hasRun).toBe(false);
      await tab.close();
      expect(takeIncidents().join()).toContain('Content Security Policy');
    });
  },
  { sharesTabs: true },
);
