// The rows share these ways of timing a process, comparing answers and writing a figure.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchOptions } from '../scripts/chromium.js';

export const EUROCODE = 'calibrations/eurocode-2021.yaml';

/** A tool that a line needs is not installed. The message says what to install. */
export class Missing extends Error {}

/** A run was stopped at its cap on time. */
export class Capped extends Error {
  constructor(seconds) {
    super(`stopped at ${duration(seconds)}`);
    this.seconds = seconds;
  }
}

/** The caps are in seconds. The long one is for the rows that run only when they are named. */
export const CAP = { usual: 60, long: 1800 };
/** A command is not repeated once its runs have taken this many seconds. */
const ENOUGH = 8;

const scratchFolder = mkdtempSync(join(tmpdir(), 'gammacal-bench-'));
process.on('exit', () => rmSync(scratchFolder, { recursive: true }));

export function scratch(name) {
  return join(scratchFolder, name);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The program runs to its end or to the cap, with standard output in a file. */
export function run(program, args, cap = CAP.usual) {
  const file = openSync(scratch('output'), 'w');
  const start = performance.now();
  const done = spawnSync(program, args, {
    stdio: ['ignore', file, 'pipe', 'pipe'],
    timeout: 1000 * cap,
    killSignal: 'SIGKILL',
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(file);
  if (done.error?.code === 'ETIMEDOUT') throw new Capped(cap);
  if (done.status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${done.error ?? done.stderr}`);
  return { seconds, megabytes: Number(done.output[3]) / 1024 };
}

/** The latest `run` printed these bytes. */
export function lastOutput() {
  return readFileSync(scratch('output'));
}

export function jsonFrom(program, args, cap) {
  run(program, args, cap);
  return JSON.parse(lastOutput());
}

/** The result is the median time of the whole process, and its greatest resident memory. `prefix` runs the command. */
export function timeCommand(args, count, { prefix = [], cap } = {}) {
  const [program, ...command] = [
    ...prefix,
    process.execPath,
    '--require',
    './bench/peak-memory.cjs',
    'dist/cli.js',
    ...args,
  ];
  const runs = [];
  const start = performance.now();
  while (runs.length < count && performance.now() - start < 1000 * ENOUGH) runs.push(run(program, command, cap));
  return {
    seconds: median(runs.map((each) => each.seconds)),
    megabytes: Math.max(...runs.map((each) => each.megabytes)),
  };
}

/** The work gets a tab of this size in a browser of its own. */
export async function inChromium(viewport, work) {
  const options = launchOptions();
  if (!options) throw new Missing('install Chromium, or name its program in CHROMIUM');
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch(options);
  try {
    return await work(await browser.newPage({ viewport }));
  } finally {
    await browser.close();
  }
}

export function succeeds(program, args) {
  return spawnSync(program, args, { stdio: 'ignore', timeout: 1000 * CAP.usual }).status === 0;
}

/** A comparison of times means nothing unless both programs solved the same problem. */
export function agree(name, ours, theirs, tolerance) {
  if (!(Math.abs(ours - theirs) <= tolerance)) throw new Error(`The programs disagree on ${name}: ${ours}, ${theirs}`);
}

export function digits(value) {
  return Number(value.toPrecision(3)).toLocaleString('en');
}

export function duration(seconds) {
  if (seconds < 1e-3) return `${digits(seconds * 1e6)} µs`;
  return seconds < 0.1 ? `${digits(seconds * 1e3)} ms` : `${digits(seconds)} s`;
}

export function cost({ seconds, megabytes }) {
  return `${duration(seconds)}, ${megabytes.toFixed(0)} MB`;
}

export function ratio(ours, theirs) {
  return `${digits(ours / theirs)} ×`;
}
