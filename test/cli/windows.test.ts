/** These tests imitate what Windows and PowerShell do, so that they run on any system. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { addVaried } from '../../src/cli/commands/flags.ts';
import { checkTargets, isAmong, PendingFiles } from '../../src/cli/system/files.ts';
import { blocksOf, PAGES } from '../docs/manual.ts';
import { CALIBRATION } from '../report/campaigns.ts';
import { read, refusal } from '../support.ts';
import { filesIn, folderWith, gammacal } from './harness.ts';

vi.mock('node:fs', { spy: true });
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const real = await vi.importActual<typeof fs>('node:fs');
function fail(code: string): never {
  throw Object.assign(new Error(code), { code, syscall: 'mock' });
}

describe('the root of a drive', () => {
  it('takes files, although it cannot be made', async () => {
    const root = folderWith();
    vi.mocked(fs.mkdirSync).mockImplementation(() => fail('EPERM'));
    const pending = new PendingFiles();
    pending.create(join(root, 'result.json'));
    await pending.append('new');
    await pending.swapIn([]);
    expect(filesIn(root)).toEqual({ 'result.json': 'new' });
  });

  it('may allow a new folder, although it allows no files', () => {
    const root = folderWith();
    vi.mocked(fs.openSync).mockImplementation((path: string, flags) =>
      dirname(path) === root ? fail('EPERM') : real.openSync(path, flags),
    );
    checkTargets(join(root, 'results', 'study'), ['result.json'], []);
    expect(refusal(() => checkTargets(root, ['result.json'], []))).toContain('permission is denied');
    expect(fs.readdirSync(root)).toEqual([]);
  });

  it('may allow no new folder, which is found before the work', () => {
    const root = folderWith();
    vi.mocked(fs.mkdtempSync).mockImplementation(() => fail('EACCES'));
    expect(refusal(() => checkTargets(join(root, 'new'), ['result.json'], []))).toContain('permission is denied');
  });
});

it.each([true, false])('tells files apart where every inode is 0 (the drive gives final names: %s)', (hasNames) => {
  const folder = folderWith({ campaign: '', other: '' });
  fs.symlinkSync(folder, join(folder, 'link'), 'junction');
  vi.mocked(fs.statSync).mockImplementation((path, options) =>
    Object.assign(real.statSync(path, options), { ino: 0n }),
  );
  if (!hasNames) vi.spyOn(fs.realpathSync, 'native').mockImplementation(() => fail('EISDIR'));
  const isInput = (name: string) => isAmong(join(folder, name), [join(folder, 'campaign')]);
  expect(['other', 'campaign', 'link/campaign'].map(isInput)).toEqual([false, true, true]);
});

// By PowerShell's NativeCommandParameterBinder, an array within the shim's $args becomes one text, joined by spaces.
describe('a list that has lost its commas', () => {
  it.each([
    ['a=3.3 3.8 4.3', [3.3, 3.8, 4.3]],
    ['a=0 0.5 1', [0, 0.5, 1]],
    ['a=1 -2 1E-05', [1, -2, 1e-5]],
    ['a=1, 2', [1, 2]],
  ])('is read from %s', (text, values) => {
    expect(addVaried(text).get('a')).toEqual(values);
  });

  it.each([
    ['a=1 2', '"NAME=1,2"'],
    ['a=0.5 0 5', 'leading zeros'],
    ['a=1 500.5', 'in doubt'],
    ['a=0.1 0.2,0.3', 'not a number'],
    ['a=0 05:0 25:5', 'not a number'],
  ])('is refused in %s', (text, words) => {
    expect(() => addVaried(text)).toThrow(words);
  });

  it('serves sweep and fit', () => {
    const folder = folderWith({ c: CALIBRATION, t: '31\n35\n32\n38\n36\n33\n' });
    const run = (...args: string[]) => gammacal(folder, ...args, '--json');
    const { points } = JSON.parse(run('sweep', 'c', '--evaluate', '--vary', 'V=0.1 0.2').stdout).formats[0];
    // Closed form: β = 0.5 / V.
    expect(points.map(({ summary }) => summary.mean_beta)).toEqual([expect.closeTo(5, 6), expect.closeTo(2.5, 6)]);
    const { stdout } = run('fit', 't', '--dist', 'normal,gumbel');
    expect(run('fit', 't', '--dist', 'normal gumbel')).toMatchObject({ status: 0, stdout });
  });

  it.each([
    [['sweep', 'c', '--vary', 'V=0.1', '0.2'], 'double quotes'],
    [['evaluate', 'c', '--set', 'γ=1 350'], 'must be a number'],
    [['evaluate', 'c', '--format', 'today proposed'], 'today proposed'],
  ])('is refused in %j', (args, words) => {
    const outcome = gammacal(folderWith({ c: CALIBRATION }), ...args);
    expect(outcome).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  });
});

describe('setting up', () => {
  const commandsOf = (page: string) =>
    blocksOf(page).flatMap(({ language, text }) =>
      language === 'sh' ? text.replace(/#.*/g, '').trim().split('\n') : [],
    );

  it('needs no command in the manual that only some shells understand', () => {
    const commands = PAGES.flatMap(commandsOf).map((line) => line.replace(/"[^"]*"/g, ''));
    expect(commands.filter((line) => /[&|;,<>$'`\\]|^\w+=/.test(line))).toEqual([]);
  });

  it("is done by each of the README's first two commands, and the full check runs the second", () => {
    const [example, test] = commandsOf('README.md');
    expect(JSON.parse(read('package.json')).scripts[example.replace('npm run ', '')]).toMatch(/^npm ci && node /);
    expect(test).toBe('npm install-ci-test');
    expect(read('.ci/run').split('\n')).toContain(test);
  });

  it("finds every system's packages in the lock file, without which npm ci stops, and no registry", () => {
    const { packages } = JSON.parse(read('package-lock.json'));
    const entries = Object.values<{ optionalDependencies?: object; resolved?: string }>(packages);
    const optional = entries.flatMap(({ optionalDependencies = {} }) => Object.keys(optionalDependencies));
    expect(optional).toContain('@esbuild/win32-x64');
    expect(optional.filter((name) => !packages[`node_modules/${name}`])).toEqual([]);
    expect(entries.filter(({ resolved }) => resolved)).toEqual([]);
  });

  it('gives LF line ends and whole workbooks under core.autocrlf=true', () => {
    const files = { 'a.ts': Buffer.from('a\nb\n'), 'b.xlsx': fs.readFileSync('templates/load-factors.xlsx') };
    const checkedOut = (attributes: string) => {
      const cwd = folderWith({ ...files, '.gitattributes': attributes });
      for (const line of ['init', 'add .', 'checkout-index --all --prefix=clone/'])
        execFileSync('git', ['-c', 'core.autocrlf=true', '-c', 'core.safecrlf=false', ...line.split(' ')], {
          cwd,
          stdio: 'pipe',
        });
      return Object.keys(files).map((name) => fs.readFileSync(join(cwd, 'clone', name)).equals(files[name]));
    };
    expect(checkedOut(read('.gitattributes'))).toEqual([true, true]);
    expect(checkedOut('')).toEqual([false, true]);
  });
});
