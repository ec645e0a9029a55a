// These rows time the Eurocode study's workbook and page, and the page's answer to a slider.
import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { digits, duration, EUROCODE, inChromium, jsonFrom, median, scratch } from '../measure.js';

const MOVES = 41;

/** The first call of the library's `page` or `workbook` is timed, with the loading of its code. */
function write(report) {
  const file = scratch(report === 'page' ? 'report.html' : 'report.xlsx');
  const seconds = jsonFrom(process.execPath, ['bench/write-report.js', EUROCODE, report, file]);
  return { measured: `${duration(seconds)} for ${digits(statSync(file).size / 1e6)} MB` };
}

/** The browser times each input event until the frame that follows it has been painted. */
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
  return times;
}

function moveSlider({ picture }) {
  if (!existsSync(scratch('report.html'))) write('page');
  return inChromium({ width: 1190, height: 705 }, async (tab) => {
    await tab.goto(`${pathToFileURL(scratch('report.html'))}#plots`);
    await tab.selectOption('#format', { label: '8.13 per load' });
    if (picture) await tab.screenshot({ path: picture });
    const times = await tab.evaluate(drag, MOVES);
    return { measured: `median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms` };
  });
}

export const reports = {
  'writing the workbook': () => write('workbook'),
};

export const page = {
  'writing the page': () => write('page'),
  "a move of the page's slider": moveSlider,
};
