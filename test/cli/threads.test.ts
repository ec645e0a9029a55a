import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { campaignSource, loadCampaign } from '../../src/cli/system/input.ts';
import { casesSetup, shareWith } from '../../src/cli/threads/executor.ts';
import { WorkerPool } from '../../src/cli/threads/pool.ts';
import { NEXT } from '../../src/cli/threads/protocol.ts';
import { runStudy } from '../../src/studies/calibrate.ts';
import { runSweep } from '../../src/studies/sweep/index.ts';
import { folderWith, gammacal } from './harness.ts';

const STUDY = `
version: 1
target: 3.8
let: { V: 0.1 }
variables:
  R: { dist: lognormal, mean: 1, cov: V }
  G: { dist: normal, mean: 1, cov: 0.1 }
  Q: { dist: gumbel, mean: 1, cov: 0.3 }
cases: { rows: { table: rows.csv } }
factors: { γ: { value: 2, min: 1, max: 5 } }
design: z
checks: { strength: z >= γ }
limit_state: z * R - (1 - a) * G - a * Q
formats: { single: {}, split: { checks: { strength: z >= γ * (1 + a / 2) } } }
`;
const ROWS = `a\n${Array.from({ length: 12 }, (_, row) => (row + 1) / 16).join('\n')}\n`;
const studyFolder = () => folderWith({ 'study.yaml': STUDY, 'rows.csv': ROWS });
const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

function poolOf(script, setup, size) {
  const pool = new WorkerPool(pathToFileURL(script), setup, size);
  onTestFinished(() => pool.terminate());
  return pool;
}

/** The command's thread is held in its first task until the workers have taken all the others. */
function leavingAllToWorkers(pool, own = []) {
  const share = shareWith(pool);
  const offer = pool.offer.bind(pool);
  let list = null;
  pool.offer = (next) => {
    list = next;
    offer(next);
  };
  return (tasks) =>
    share({
      ...tasks,
      leastMs: 1000,
      run(position) {
        for (let wait = 0; wait < 3000 && Atomics.load(list.counters, NEXT) < list.count; wait++) pause(10);
        own.push(position);
        return tasks.run(position);
      },
    });
}

describe('--threads', () => {
  it.each([
    'evaluate --method sampling --cov 0.004 --seed 7 --set V=0.15 --set split:V=0.2',
    'calibrate --method sampling --cov 0.006',
    'calibrate --verify --cov 0.006 --format split',
    'design-values --method sampling --cov 0.008 --format single',
    'sweep --vary V=-0.05,0.05,0.1,0.2 --vary target=3:4.5:8 --set split:V=0.1',
  ])('gives the same bytes on 1, 2 and 3 threads: %s', (line) => {
    const folder = studyFolder();
    const [one, ...others] = ['1', '2', '3'].map((threads) => {
      const { status, stdout, stderr } = gammacal(
        folder,
        ...line.split(' '),
        'study.yaml',
        '--json',
        '--threads',
        threads,
      );
      return { status, stdout, stderr };
    });
    expect(one.stdout).toContain('mean_beta');
    expect(others).toEqual([one, one]);
  });

  it.each(['0', '1.5', 'all'])('refuses %s', (count) => {
    const { status, stderr } = gammacal(studyFolder(), 'evaluate', 'study.yaml', '--threads', count);
    expect(status).toBe(2);
    expect(stderr).toContain('a whole number from 1');
  });
});

describe('a worker', () => {
  const campaigns = [
    ['text with a table', () => join(studyFolder(), 'study.yaml'), { V: 0.15 }],
    ['a workbook', () => 'templates/load-factors.xlsx', { γM: 1.1 }],
  ];

  it.each(campaigns)("samples as the command's thread does, from %s", async (_, place, set) => {
    const file = place();
    const campaign = await loadCampaign(file);
    const options = { method: 'sampling', cov: 0.05, seed: 3, set };
    const own = [];
    const executor = leavingAllToWorkers(poolOf('dist/worker.cjs', casesSetup(file, campaign, options), 2), own);
    const [shared, alone] = [{ ...options, executor }, options].map((given) =>
      runStudy(campaign, 'calibrate', given).formats.map(({ factors, cases }) => [factors, [...cases]]),
    );
    expect(shared).toEqual(alone);
    expect(own).toContain(0);
    expect(own).not.toContain(1);
  });

  it("analyses many cases at first order as the command's thread does", async () => {
    const text = `
variables: { R: { dist: normal, mean: 5, cov: 0.1 }, S: { dist: normal, mean: 1, cov: 0.2 } }
cases: { a: { from: 1, to: 3, count: 10001 }, kind: { options: { one: {}, two: { limit_state: "min(R - a * S, 2.5 - S)" } } } }
limit_state: R - a * S`;
    const file = join(folderWith({ 'many.yaml': text }), 'many.yaml');
    const campaign = await loadCampaign(file);
    const own = [];
    const executor = leavingAllToWorkers(poolOf('dist/worker.cjs', casesSetup(file, campaign, {}), 1), own);
    const [shared, alone] = [{ executor }, {}].map((given) =>
      JSON.stringify([...runStudy(campaign, 'evaluate', given).formats[0].cases]),
    );
    expect(shared === alone).toBe(true);
    expect(own).toEqual([0]);
  });

  it.each(campaigns)("sweeps as the command's thread does, from %s", async (_, place, set) => {
    const file = place();
    const source = await campaignSource(file);
    const options = { vary: { target: [3, 3.5, 4, 4.5] }, set, files: { 'rows.csv': ROWS } };
    const own = [];
    const pool = poolOf('dist/worker.cjs', { work: 'sweep', file, source: readFileSync(file) }, 1);
    expect(runSweep(source, options, { file }, leavingAllToWorkers(pool, own))).toEqual(
      runSweep(source, options, { file }),
    );
    expect(own).not.toContain(1);
  });
});

describe('sharing', () => {
  const squares = { order: null, count: 4, leastMs: 1000, run: (position) => position ** 2 };
  const poolRunning = (body) => {
    const code = `const { port } = require('node:worker_threads').workerData; port.on('message', (list) => { ${body} });`;
    return poolOf(join(folderWith({ 'worker.cjs': code }), 'worker.cjs'), null, 1);
  };

  it.each(['process.exit(1)', 'throw new Error()', 'for (;;);'])(
    'takes back the tasks of a worker that does %s',
    (end) => {
      const pool = poolRunning(`Atomics.add(list.counters, ${NEXT}, 3); ${end}`);
      expect(leavingAllToWorkers(pool)(squares)).toEqual([0, 1, 4, 9]);
    },
  );

  it('ignores a reply to another list', () => {
    const reply = 'port.postMessage({ listId: list.id - 1, position: 2, result: -1 })';
    const pool = poolRunning(`${reply}; Atomics.add(list.counters, ${NEXT}, 3)`);
    expect(leavingAllToWorkers(pool)(squares)).toEqual([0, 1, 4, 9]);
  });

  it('does all the work, and reports progress, where no worker can start', () => {
    const done = new Set();
    const share = shareWith(poolOf(join(folderWith(), 'missing.js'), null, 2));
    expect(share({ ...squares, tick: (count) => done.add(count) })).toEqual([0, 1, 4, 9]);
    expect([...done]).toEqual([1, 2, 3, 4]);
  });
});
