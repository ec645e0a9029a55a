// This row times the app, opened from disk, from a key press in the Eurocode study to its answer on the screen.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { agree, duration, EUROCODE, inChromium, median, run, scratch } from '../measure.js';

/** Each is typed over the last digit of the target, 3.8. */
const DIGITS = ['7', '6', '5', '4', '3', '2', '9'];
const FACTOR = { format: '8.13 per load', name: 'γSnow' };

/** The browser times the next key press until the frame after the answer has become up to date. */
function timeNextEdit() {
  const state = document.getElementById('state');
  window.timed = new Promise((resolve) => {
    let [start, wasStale] = [0, false];
    addEventListener('keydown', ({ timeStamp }) => (start = timeStamp), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      wasStale ||= state.textContent === 'Out of date';
      if (!wasStale || state.textContent !== 'Up to date') return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
    });
    observer.observe(state, { characterData: true, childList: true, subtree: true });
    setTimeout(resolve, 60_000);
  });
}

async function editEurocode(tab) {
  const file = scratch('gammacal.html');
  run(process.execPath, ['scripts/app.js', file]);
  await tab.goto(pathToFileURL(file).href);
  await tab.getByRole('button', { name: 'Eurocode load factors' }).click();
  await tab.getByRole('tab', { name: 'Text' }).click();
  await tab.locator('#state', { hasText: 'Up to date' }).waitFor();
  await tab.locator('.cm-line', { hasText: /^target: 3.8$/ }).click();
  const times = [];
  for (const [k, digit] of DIGITS.entries()) {
    // Every other edit comes while the last report is still being made.
    if (k % 2 === 0) await tab.getByRole('button', { name: 'Stop' }).waitFor({ state: 'hidden' });
    for (const key of ['End', 'Shift+ArrowLeft']) await tab.keyboard.press(key);
    await tab.evaluate(timeNextEdit);
    await tab.keyboard.press(digit);
    times.push(await tab.evaluate(() => window.timed));
    if (times.includes(undefined)) throw new Error('The app did not answer an edit within a minute.');
  }
  const shown = new RegExp(`${FACTOR.name} = ([\\d.]+\\d)`).exec(await tab.locator('.answer .lead').textContent());
  const { calibrate } = await import('../../dist/index.js');
  const edited = readFileSync(EUROCODE, 'utf8').replace('target: 3.8', `target: 3.${DIGITS.at(-1)}`);
  const [{ factors }] = calibrate(edited, { formats: [FACTOR.format], optimumOnly: true }).formats;
  agree(FACTOR.name, Number(shown?.[1]), factors[FACTOR.name], 1e-4);
  return { measured: `median ${duration(median(times))}, slowest ${duration(Math.max(...times))}` };
}

export const app = {
  'the app, from an edit to the factors': {
    measure: () => inChromium({ width: 1280, height: 720 }, editEurocode),
    bar: '2 s',
  },
};
