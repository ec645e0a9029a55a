// Times the writing of the Eurocode study's page, and its answer to a slider. `--picture FILE` also takes a screenshot.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { calibrate, page } from '../dist/index.js';
import { launchOptions } from '../scripts/chromium.js';

const BARS = { write: 700, drag: 100 };
const MOVES = 41;

function judge(name, milliseconds, bar, remark) {
  console.log(
    `${milliseconds < bar ? 'met   ' : 'MISSED'}  ${name}: ${milliseconds.toFixed(0)} ms (bar ${bar}; ${remark})`,
  );
  if (!(milliseconds < bar)) process.exitCode = 1;
}

/** In the browser: from each input event until the frame that follows it has been painted. */
async function drag(moves) {
  const slider = document.querySelector('input[type=range]');
  const times = [];
  for (let move = 0; move < moves; move++) {
    const start = performance.now();
    slider.value = Number(slider.min) + ((slider.max - slider.min) * move) / moves;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

const { values: flags } = parseArgs({ options: { picture: { type: 'string' } } });
const options = launchOptions();
if (!options) throw new Error('There is no Chromium on PATH or in CHROMIUM.');
console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`);

const result = calibrate(readFileSync('calibrations/eurocode-2021.yaml', 'utf8'));
const start = performance.now();
const text = await page(result);
judge('writing', performance.now() - start, BARS.write, `${(Buffer.byteLength(text) / 1e6).toFixed(1)} MB`);

const folder = mkdtempSync(join(tmpdir(), 'gammacal-page-'));
const browser = await chromium.launch(options);
try {
  writeFileSync(join(folder, 'report.html'), text);
  const tab = await browser.newPage({ viewport: { width: 1190, height: 705 } });
  await tab.goto(`${pathToFileURL(join(folder, 'report.html'))}#plots`);
  await tab.selectOption('#format', { label: '8.13 per load' });
  if (flags.picture) await tab.screenshot({ path: flags.picture });
  const times = await tab.evaluate(drag, MOVES);
  judge(
    'a move of a slider',
    times[(MOVES - 1) / 2],
    BARS.drag,
    `median of ${MOVES}, slowest ${times.at(-1).toFixed(0)}`,
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
