import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const COMMAND = resolve('dist/cli.js');

/** A folder with these files in it, removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'gammacal-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function gammacal(folder: string, ...args: string[]): SpawnSyncReturns<string> {
  const env = { ...process.env, COLUMNS: '100' };
  return spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, env, encoding: 'utf8', maxBuffer: 1 << 28 });
}
