import { type BigIntStats, rmSync, statSync } from 'node:fs';
import { mkdir, open, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { explainFileError, fileFault } from './file-error.ts';
import { tell } from './terminal.ts';

export interface Output {
  readonly name: string;
  readonly content: Uint8Array | Iterable<string>;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function existing(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw explainFileError(error, 'written', path);
  }
}

/** Refuses, before any long work, outputs that would replace a folder or the input under any of its names. */
export function checkTargets(folder: string, names: readonly string[], input: string): void {
  const source = existing(input);
  for (const path of names.map((name) => join(folder, name))) {
    const target = existing(path);
    if (!target) continue;
    if (target.isDirectory()) throw fileFault(path, 'a folder has this name', 'Choose another folder with --out.');
    if (target.dev === source?.dev && target.ino === source.ino) {
      throw fileFault(path, 'the output would overwrite the campaign', 'Choose another folder with --out.');
    }
  }
}

async function writeToDisk(path: string, content: Output['content']): Promise<void> {
  const file = await open(path, 'w');
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

function writing<T>(path: string, step: Promise<T>): Promise<T> {
  return step.catch((error: unknown) => Promise.reject(explainFileError(error, 'written', path)));
}

/** Writes every output under a temporary name, and renames them in order only when all are whole. */
export async function writeOutputs(folder: string, outputs: readonly Output[]): Promise<void> {
  const files = outputs.map(({ name, content }) => ({
    path: join(folder, name),
    temporary: join(folder, `.${name}.${process.pid}.tmp`),
    content,
  }));
  const removeTemporaries = (): void => {
    for (const { temporary } of files) rmSync(temporary, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    removeTemporaries();
    process.kill(process.pid, signal);
  };

  await writing(folder, mkdir(folder, { recursive: true }));
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for (const { path, temporary, content } of files) await writing(path, writeToDisk(temporary, content));
    for (const { path, temporary } of files) await writing(path, rename(temporary, path));
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    removeTemporaries();
  }
  tell(...files.map(({ path }) => `wrote ${path}`));
}
