// This script measures the figures of docs/performance.md. It exits with 1 after a wrong result or a failed run.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { Capped, Missing } from './measure.js';
import { app } from './rows/app.js';
import { calibrate, slsqp } from './rows/calibrate.js';
import { fit } from './rows/fit.js';
import { form } from './rows/form.js';
import { page, reports } from './rows/reports.js';
import { huge, scale, vectorised } from './rows/scale.js';
import { shipped, studies } from './rows/studies.js';
import { threads } from './rows/threads.js';

/** A row maps the name of each piece of work to the function that measures it, or to that `measure` with its `bar`. */
const USUAL_ROWS = { studies, calibrate, shipped, scale, numpy: vectorised, fit, form, threads, reports, page, app };
/** The further rows take many minutes, and run only when they are named. */
const ROWS = { ...USUAL_ROWS, huge, slsqp };
const MANUAL = 'docs/performance.md';
const FIGURES = /(?<=<!-- figures -->\n)[\s\S]*(?=<!-- end of figures -->)/;
const HEADINGS = ['work', 'gammacal', 'against', 'figure', 'bar'];

function cellsOf(work, { measured = '', against = '', figure = '' }, bar = '') {
  return [work, measured, against, figure, bar];
}

function table(lines) {
  const widths = HEADINGS.map((heading, i) => Math.max(heading.length, ...lines.map((cells) => cells[i].length)));
  return [HEADINGS, widths.map((width) => '-'.repeat(width)), ...lines]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |\n`)
    .join('');
}

function machine() {
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model} with ${(totalmem() / 2 ** 30).toFixed(0)} GB`;
  return `${hardware}, ${type()}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)} at the start`;
}

const { values: flags, positionals: chosen } = parseArgs({
  options: { write: { type: 'boolean' }, picture: { type: 'string' } },
  allowPositionals: true,
});
const unknown = chosen.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row ${unknown}. Choose among ${Object.keys(ROWS).join(', ')}.`);
  process.exit(2);
}

const caption = `From \`${['npm run bench', ...(chosen.length > 0 ? ['--', ...chosen] : [])].join(' ')}\` on ${machine()}.`;
const rows = chosen.length > 0 ? chosen.map((name) => ROWS[name]) : Object.values(USUAL_ROWS);
const lines = [];
for (const [work, line] of rows.flatMap(Object.entries)) {
  const { measure = line, bar } = line;
  console.error(`measuring ${work}`);
  try {
    const cells = cellsOf(work, await measure(flags), bar);
    console.error(`  ${cells.slice(1, -1).filter(Boolean).join('; ')}`);
    lines.push(cells);
  } catch (error) {
    const measured = error instanceof Capped ? error.message : error instanceof Missing ? 'skipped' : 'FAILED';
    console.error(error instanceof Capped ? `  ${measured}` : `  ${measured}: ${error.message}`);
    lines.push(cellsOf(work, { measured }, bar));
    if (measured === 'FAILED') process.exitCode = 1;
  }
}

const figures = `\n${caption}\n\n${table(lines)}\n`;
console.log(figures);
if (flags.write && process.exitCode) console.error(`${MANUAL} is left as it was, as a run failed.`);
else if (flags.write) {
  const manual = readFileSync(MANUAL, 'utf8');
  if (!FIGURES.test(manual)) throw new Error(`${MANUAL} has lost the comments that mark its figures`);
  writeFileSync(
    MANUAL,
    manual.replace(FIGURES, () => figures),
  );
}
