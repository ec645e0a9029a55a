/** Output files are replaced as a set: all of them, or none. Only the main thread writes them. */
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { grouped } from '../../util/cached.ts';
import { explainFileError, fileFault, onFile, writeLines } from './faults.ts';

const OTHER_FOLDER = 'Choose another folder with --out.';

function existing(path: string): fs.BigIntStats | undefined {
  return onFile(path, 'written', () => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
}

function hidden(path: string, ending: 'tmp' | 'old'): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.${ending}`);
}

/** Some virtual drives cannot give a file's final name. Windows ignores case, so the name is then put in lower case. */
function realName(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return onFile(path, 'read', () => fs.realpathSync(path).toLowerCase());
  }
}

/** A file is known by its device and inode, so that no link hides it. Some drives give every file the inode 0. */
export function isAmong(path: string, files: readonly string[]): boolean {
  const identity = (name: string): string | undefined => {
    const file = existing(name);
    return file && (file.ino === 0n ? realName(name) : `${file.dev} ${file.ino}`);
  };
  const target = identity(path);
  return target !== undefined && files.some((file) => identity(file) === target);
}

function refuseFolder(path: string): void {
  if (existing(path)?.isDirectory()) throw fileFault(path, 'a folder has this name', OTHER_FOLDER);
}

function writeProbe(folder: string): void {
  const probe = hidden(join(folder, 'gammacal'), 'tmp');
  const file = fs.openSync(probe, 'w');
  try {
    fs.writeFileSync(file, '\n');
  } finally {
    fs.closeSync(file);
    fs.rmSync(probe);
  }
}

/**
 * Permissions do not tell of a full or read-only disk, so a byte is written. A temporary folder stands in for one that
 * is yet to be made, as C:\ lets an ordinary user make folders but no files.
 */
function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existing(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  onFile(folder, 'written', () => {
    if (nearest === resolve(folder)) return writeProbe(nearest);
    const standIn = fs.mkdtempSync(join(nearest, '.gammacal.'));
    try {
      writeProbe(standIn);
    } finally {
      remove(standIn, { recursive: true });
    }
  });
}

/** Windows does not let a file that Excel has open be opened for writing. Other refusals need not hinder a rename. */
function checkUnlocked(path: string): void {
  if (!existing(path)?.isFile()) return;
  try {
    fs.closeSync(fs.openSync(path, 'r+'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EBUSY') throw explainFileError(error, 'written', path);
  }
}

/** Outputs that cannot be written, or that would replace an input, are refused before any long work. */
export function checkTargets(folder: string, names: readonly string[], inputs: readonly string[]): void {
  for (const path of names.map((name) => join(folder, name))) {
    refuseFolder(path);
    if (isAmong(path, inputs)) throw fileFault(path, 'the output would overwrite an input', OTHER_FOLDER);
    checkUnlocked(path);
  }
  checkWritable(folder);
}

/** A failure to tidy up must neither hide the first fault nor stop the rest of the tidying. */
function tidy(failure: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    writeLines([`warning: ${failure} (${(error as NodeJS.ErrnoException).code}). Please do so yourself.`]);
  }
}

function remove(path: string, options?: fs.RmOptions): void {
  tidy(`${path} could not be removed`, () => fs.rmSync(path, { force: true, ...options }));
}

/** A longer list of the files in one folder would push the answer off the screen. */
const MOST_NAMED = 8;

/** These files of a folder may belong to another run. The names are paths from the folder. */
interface EarlierFiles {
  readonly folder: string;
  readonly names: readonly string[];
}

/** The files may have been edited, so they are kept, in the first of `earlier-1`, `earlier-2`, … that does not exist. */
function setAside({ folder, names }: EarlierFiles): void {
  const taken = new Set(fs.readdirSync(folder).map((name) => name.toLowerCase()));
  let count = 1;
  while (taken.has(`earlier-${count}`)) count++;
  for (const name of names) {
    const [from, to] = [join(folder, name), join(folder, `earlier-${count}`, name)];
    tidy(`${from} is from an earlier run, and could not be moved away`, () => {
      fs.mkdirSync(dirname(to), { recursive: true });
      fs.renameSync(from, to);
      writeLines([`moved ${from}, which an earlier run wrote, to ${to}`]);
    });
  }
}

/** These files are written one after another under temporary names, until they are swapped in or discarded. */
export class PendingFiles {
  isSwappedIn = false;
  private readonly paths: string[] = [];
  private readonly opened: { readonly descriptor: number; readonly fail: (error: unknown) => Promise<never> }[] = [];

  /** Creation is synchronous, so that no file can appear after a signal has had the others discarded. */
  create(path: string): void {
    // Windows refuses to make the root of a drive, even where it exists.
    if (!existing(dirname(path)))
      onFile(dirname(path), 'written', () => fs.mkdirSync(dirname(path), { recursive: true }));
    const descriptor = onFile(path, 'written', () => fs.openSync(hidden(path, 'tmp'), 'w'));
    this.paths.push(path);
    this.opened.push({ descriptor, fail: (error) => Promise.reject(explainFileError(error, 'written', path)) });
  }

  /** The data go to the end of the newest file. */
  append(data: string | Uint8Array): Promise<void> {
    const { descriptor, fail } = this.opened[this.opened.length - 1];
    return promisify(fs.writeFile)(descriptor, data).catch(fail);
  }

  /** All earlier files, the `obsolete` too, move aside before any new one takes its place, and back if a step fails. */
  async swapIn(obsolete: readonly string[], others?: EarlierFiles): Promise<void> {
    for (const { descriptor, fail } of this.opened) await promisify(fs.fsync)(descriptor).catch(fail);
    // The rest is synchronous, so that no signal is handled half way.
    for (const { descriptor } of this.opened.splice(0)) fs.closeSync(descriptor);
    const moves: [from: string, to: string][] = [];
    const move = (path: string, from: string, to: string): void => {
      onFile(path, 'written', () => fs.renameSync(from, to));
      moves.unshift([from, to]);
    };
    const earlier = [...this.paths, ...obsolete].filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }));
    for (const path of earlier) refuseFolder(path);
    try {
      for (const path of earlier) move(path, path, hidden(path, 'old'));
      for (const path of this.paths) move(path, hidden(path, 'tmp'), path);
    } catch (error) {
      for (const [from, to] of moves) tidy(`${to} could not be renamed to ${from}`, () => fs.renameSync(to, from));
      throw error;
    }
    this.isSwappedIn = true;
    for (const path of earlier) remove(hidden(path, 'old'));
    const folders = [...grouped(this.paths.splice(0), (path) => dirname(path))];
    writeLines(
      folders.flatMap(([folder, paths]) =>
        paths.length > MOST_NAMED ? `wrote ${paths.length} files in ${folder}` : paths.map((path) => `wrote ${path}`),
      ),
    );
    writeLines(obsolete.map((path) => `removed ${path}, which an earlier run wrote`));
    if (others) setAside(others);
  }

  discard(): void {
    for (const { descriptor } of this.opened.splice(0)) fs.closeSync(descriptor);
    for (const path of this.paths.splice(0)) remove(hidden(path, 'tmp'));
  }
}
