import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { filesIn, folderWith, gammacal } from './harness.ts';

const APP = 'dist/gammacal.html';

// The command only copies the app, so any build of it serves.
beforeAll(() => void (existsSync(APP) || execFileSync(process.execPath, ['scripts/app.js'])), 120_000);

const isApp = (text: string) => text === readFileSync(APP, 'utf8');

it('writes the app, over an earlier one too', () => {
  const earlier = readFileSync(APP, 'utf8').slice(0, 300);
  const folder = folderWith({ 'gammacal.html': earlier });
  expect(gammacal(folder, 'app').status).toBe(0);
  expect(Object.values(filesIn(folder)).map(isApp)).toEqual([true]);
});

it('replaces another file only when forced', () => {
  const folder = folderWith({ 'index.html': 'ours' });
  const refused = gammacal(folder, 'app', '--out', 'index.html');
  expect([refused.status, filesIn(folder)]).toEqual([2, { 'index.html': 'ours' }]);
  expect(refused.stderr).toContain('--force');
  expect(gammacal(folder, 'app', '--out', 'index.html', '--force').status).toBe(0);
  expect(isApp(filesIn(folder)['index.html'])).toBe(true);
});
