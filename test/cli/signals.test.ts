/** Real signals stop work that would otherwise outlast the test, so no time is asserted. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CALIBRATION, manyCases, PROBLEM } from '../report/campaigns.ts';
import { atRequest, COMMAND, filesIn, folderWith, hooked, preload } from './harness.ts';

const EARLIER = { 'report.xlsx': 'earlier', 'report.html': 'earlier', 'result.json': 'earlier' };
const INTERRUPTED = 'interrupted: no file was written, and earlier results are as they were\n';

/** A hook tells the test on file descriptor 3 that its stage has been reached. */
const REACHED = "require('node:fs').writeSync(3, '.');";
const FOR_EVER = `${REACHED} for (;;);`;
/** The command's thread has id 1, and starts a worker only when the work is under way. */
const ONCE_A_WORKER_STARTS = `if (require('node:worker_threads').threadId === 2) ${REACHED}`;

/** Each of the 50 cases takes 1e11 samples. */
const ENDLESS = `${CALIBRATION.replace('cov: V', 'cov: V + m')}cases: { m: { from: 0, to: 0.01, count: 50 } }`;
const SAMPLING = '--method sampling --sampler monte-carlo --cov 0.0001 --max-samples 1e11 --threads 2';

function start(cwd: string, line: string, hook = '') {
  const out = folderWith(EARLIER);
  const args = [...preload(hook), COMMAND, ...line.split(' '), '--out', out];
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [exited, told] = [once(child, 'exit'), child.stderr.toArray()];
  async function expectStopBy(signal: NodeJS.Signals) {
    child.kill(signal);
    expect(await exited).toEqual([null, signal]);
    expect((await told).join('')).toContain(INTERRUPTED);
    expect(filesIn(out)).toEqual(EARLIER);
  }
  return { child, expectStopBy };
}

describe.skipIf(process.platform === 'win32')('a signal ends the command, and leaves the earlier files alone', () => {
  it('while it reads a silent pipe', async () => {
    const folder = folderWith();
    execFileSync('mkfifo', [join(folder, 'c')]);
    const writer = await open(join(folder, 'c'), 'r+');
    onTestFinished(() => writer.close());
    const hook = `const fs = require('node:fs'), { openSync } = fs;
      fs.openSync = (...args) => { if (args[0] === 'c') ${REACHED} return openSync(...args); };`;
    const { child, expectStopBy } = start(folder, 'evaluate c', hook);
    await once(child.stdio[3], 'data');
    await expectStopBy('SIGTERM');
  });

  it.each([
    ['SIGINT', 'samples on threads', ENDLESS, `evaluate c ${SAMPLING}`, ONCE_A_WORKER_STARTS],
    ['SIGTERM', 'calibrates', ENDLESS, `calibrate c --format proposed ${SAMPLING}`, ONCE_A_WORKER_STARTS],
    ['SIGHUP', 'sweeps', ENDLESS, `sweep c --vary V=0.1:0.3:200 ${SAMPLING}`, atRequest('columns', 'stderr', REACHED)],
    ['SIGTERM', "derives the reports' data", PROBLEM, 'evaluate c', atRequest('writeOut', '', FOR_EVER)],
    ['SIGTERM', 'builds the workbook', PROBLEM, 'evaluate c', atRequest('create', 'report.xlsx', FOR_EVER)],
    ['SIGHUP', 'builds the page', PROBLEM, 'evaluate c', atRequest('create', 'report.html', FOR_EVER)],
    ['SIGINT', 'writes the result', PROBLEM, 'evaluate c', atRequest('append', '"formats": [', FOR_EVER)],
  ] as const)('%s, while it %s', async (signal, _, campaign, line, hook) => {
    const { child, expectStopBy } = start(folderWith({ c: campaign }), line, hook);
    await once(child.stdio[3], 'data');
    await expectStopBy(signal);
  });

  it('while it waits for a reader that takes nothing', async () => {
    const { child, expectStopBy } = start(folderWith({ c: manyCases(5000) }), 'evaluate c --json');
    await once(child.stdout, 'readable');
    await expectStopBy('SIGTERM');
  });
});

it.skipIf(process.platform === 'win32')('a signal in the middle of the swap waits for its end', () => {
  const folder = folderWith({ ...EARLIER, c: PROBLEM });
  const hook = `const fs = require('node:fs'), { renameSync } = fs;
    let count = 0;
    fs.renameSync = (from, to) => { if (++count === 4) process.kill(process.pid, 'SIGTERM'); renameSync(from, to); };`;
  const { signal, stderr } = hooked(folder, hook, 'evaluate', 'c', '--out', '.');
  expect([signal, stderr]).toEqual(['SIGTERM', expect.stringContaining('interrupted: all files were written')]);
  expect(readdirSync(folder).sort()).toEqual(['c', 'report.docx', 'report.html', 'report.xlsx', 'result.json']);
  expect(Object.values(filesIn(folder))).not.toContain('earlier');
});

describe("the command's thread", () => {
  it('has at least the heap of the main thread', () => {
    const hook = "require('node:fs').writeSync(2, require('node:v8').getHeapStatistics().heap_size_limit + ' ');";
    const [main, command] = hooked('.', hook, '--version').stderr.split(' ').map(Number);
    expect(command).toBeGreaterThanOrEqual(main);
  });

  it('leaves no temporary file when its memory runs out', () => {
    const folder = folderWith({ ...EARLIER, c: PROBLEM });
    const limit =
      "if (require('node:worker_threads').isMainThread) require('node:v8').setFlagsFromString('--max-old-space-size=80');";
    const fill = atRequest('create', 'report.html', 'for (const kept = []; ; ) kept.push(new Array(1000).fill(0));');
    const { status, stderr } = hooked(folder, limit + fill, 'evaluate', 'c', '--out', '.');
    expect([status, stderr]).toEqual([1, expect.stringContaining('the memory ran out')]);
    expect(filesIn(folder)).toEqual({ ...EARLIER, c: PROBLEM });
  });
});
