/** Output files are replaced as a set: all of them, or none. */
import { type BigIntStats, closeSync, lstatSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { mkdir, open, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { explainFileError, fileFault } from './file-error.ts';
import { withCleanUp } from './interrupt.ts';
import { tell, warn } from './terminal.ts';

type Content = Uint8Array | Iterable<string>;

export interface Output {
  readonly name: string;
  /** A function is called when its file's turn comes. */
  readonly content: Content | (() => Promise<Content>);
}

const OTHER_FOLDER = 'Choose another folder with --out.';

function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw explainFileError(error, 'written', path);
  }
}

function existing(path: string): BigIntStats | undefined {
  return writing(path, () => statSync(path, { bigint: true, throwIfNoEntry: false }));
}

function hidden(folder: string, name: string, ending: 'tmp' | 'old'): string {
  return join(folder, `.${name}.${process.pid}.${ending}`);
}

/** Whether the path leads to one of these files, by whatever name or link. */
export function isAmong(path: string, files: readonly string[]): boolean {
  const target = existing(path);
  return (
    target !== undefined && files.map(existing).some((file) => file?.dev === target.dev && file.ino === target.ino)
  );
}

function refuseFolder(path: string): void {
  if (existing(path)?.isDirectory()) throw fileFault(path, 'a folder has this name', OTHER_FOLDER);
}

/** Permissions do not tell of a full or read-only disk, so a byte is written, in the nearest folder that exists. */
function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existing(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const probe = hidden(nearest, 'gammacal', 'tmp');
  writing(folder, () => {
    const file = openSync(probe, 'w');
    try {
      writeFileSync(file, '\n');
    } finally {
      closeSync(file);
      rmSync(probe);
    }
  });
}

/** Windows does not let a file that Excel has open be opened for writing. Other refusals need not hinder a rename. */
function checkUnlocked(path: string): void {
  if (!existing(path)?.isFile()) return;
  try {
    closeSync(openSync(path, 'r+'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EBUSY') throw explainFileError(error, 'written', path);
  }
}

/** Refuses, before any long work, outputs that cannot be written or that would replace an input. */
export function checkTargets(folder: string, names: readonly string[], ...inputs: string[]): void {
  for (const path of names.map((name) => join(folder, name))) {
    refuseFolder(path);
    if (isAmong(path, inputs)) throw fileFault(path, 'the output would overwrite an input', OTHER_FOLDER);
    checkUnlocked(path);
  }
  checkWritable(folder);
}

async function writeToDisk(path: string, content: Output['content']): Promise<void> {
  const data = typeof content === 'function' ? await content() : content;
  const file = await open(path, 'w');
  try {
    await writeFile(file, data);
    await file.sync();
  } finally {
    await file.close();
  }
}

/**
 * Moves all earlier files aside before any new one takes its place, and moves them back if a step fails. It is
 * synchronous, so that no signal is handled half way.
 */
function swapIn(folder: string, names: readonly string[], obsolete: readonly string[]): void {
  const moves: [from: string, to: string][] = [];
  const move = (name: string, from: string, to: string): void => {
    writing(join(folder, name), () => renameSync(from, to));
    moves.push([from, to]);
  };
  const earlier = [...names, ...obsolete].filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  for (const name of earlier) refuseFolder(join(folder, name));
  try {
    for (const name of earlier) move(name, join(folder, name), hidden(folder, name, 'old'));
    for (const name of names) move(name, hidden(folder, name, 'tmp'), join(folder, name));
  } catch (error) {
    for (const [from, to] of moves.reverse()) tidy(`${to} could not be renamed to ${from}`, () => renameSync(to, from));
    throw error;
  }
  for (const name of earlier) remove(hidden(folder, name, 'old'));
}

/** A failure to tidy up must neither hide the first fault nor stop the rest of the tidying. */
function tidy(failure: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    warn([`${failure} (${(error as NodeJS.ErrnoException).code}). Please do so yourself.`]);
  }
}

function remove(path: string): void {
  tidy(`${path} could not be removed`, () => rmSync(path, { force: true }));
}

/** Writes every output under a temporary name, and swaps them in when all are whole. `obsolete` files go with that. */
export async function writeOutputs(
  folder: string,
  outputs: readonly Output[],
  obsolete: readonly string[] = [],
): Promise<void> {
  const names = outputs.map(({ name }) => name);
  const explained =
    (path: string): ((error: unknown) => Promise<never>) =>
    (error) =>
      Promise.reject(explainFileError(error, 'written', path));
  await mkdir(folder, { recursive: true }).catch(explained(folder));
  await withCleanUp(
    async () => {
      for (const { name, content } of outputs) {
        await writeToDisk(hidden(folder, name, 'tmp'), content).catch(explained(join(folder, name)));
      }
      swapIn(folder, names, obsolete);
    },
    () => {
      for (const name of names) remove(hidden(folder, name, 'tmp'));
    },
  );
  tell(...names.map((name) => `wrote ${join(folder, name)}`));
  tell(...obsolete.map((name) => `removed ${join(folder, name)}, which an earlier run wrote`));
}
